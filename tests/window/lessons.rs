use crate::desk::Desk;

const LESSON: &str = "# Mine\n\n## One\n\n<!-- settings\nmodel = \"cube\"\n-->\n\n\
                      ## Two\n\n<!-- settings\nshading = \"gooch\"\n-->\n\n";

#[test]
fn a_clicker_walks_the_whole_course_with_no_error() {
    let desk = Desk::with("lesson");
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/lessons");
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
    files.retain(|file| file.file_name().unwrap().to_string_lossy().starts_with(char::is_numeric));
    files.sort();
    assert!(files.len() > 20);
    for file in files {
        let text = std::fs::read_to_string(file).unwrap();
        let title = text.lines().next().unwrap().trim_start_matches("# ");
        for step in 1..=text.lines().filter(|line| line.starts_with("## ")).count() {
            desk.wait_for_title(&format!(" - {title}, step {step}"));
            desk.press("Next");
        }
    }
    assert_eq!(desk.quit(), "");
}

#[test]
fn going_back_gives_the_same_picture_whatever_was_changed() {
    let desk = Desk::with("lesson welcome");
    desk.press("u");
    desk.press("Next");
    desk.wait_for_title("teapot - toon - Welcome, step 2");
    desk.press("p r i m s Next Prior p");
    let saved = |name: &str| {
        desk.wait(name, || desk.sandbox.path(name).exists());
        desk.sandbox.open(name)
    };
    assert!(saved("teapot-toon.png") == saved("teapot-toon-2.png"));
}

#[test]
fn a_lecturers_own_lesson_opens_and_a_long_step_scrolls_first() {
    let mut desk = Desk::new();
    desk.sandbox.write("mine.md", format!("{LESSON}{}## Three\n", "A line.\n\n".repeat(30)));
    desk.start("lesson mine.md", 1.0);
    assert_eq!(desk.title(), "inkpot - cube - toon - Mine, step 1");
    desk.press("Prior Next Next 1");
    desk.wait("the key after the scroll", || {
        !desk.title().contains("cube") && !desk.title().contains("gooch")
    });
    assert!(desk.title().ends_with("step 2"), "{}", desk.title());
    desk.press("Next");
    desk.wait_for_title("step 3");
    assert_eq!(desk.quit(), "");
}

#[test]
fn the_wipe_outlasts_a_step_so_that_a_flaw_stands_beside_its_cure() {
    let mut desk = Desk::new();
    let step = |title: &str, color: &str| {
        format!("## {title}\n<!-- settings output.background = {color} -->\n")
    };
    desk.sandbox.write("mine.md", step("Flaw", "[1, 0, 0]") + &step("Cure", "[0, 0, 1]"));
    desk.start("lesson mine.md", 1.0);
    desk.press("w Next");
    let sides = || [510, 1270].map(|x| desk.screen()[(x, 400)].0);
    desk.wait("both steps", || sides() == [[255, 0, 0, 255], [0, 0, 255, 255]]);
}

#[test]
fn a_setting_that_the_text_names_is_adjusted_right_there() {
    let mut desk = Desk::new();
    desk.sandbox.write("mine.md", "## Try it\n\nRaise `toon.bands`.\n");
    desk.start("lesson mine.md", 1.0);
    desk.act("mousemove 300 160 mousedown 1 mousemove 600 160 mouseup 1");
    assert_eq!(desk.settings()["toon"]["bands"].as_integer(), Some(8));
}
