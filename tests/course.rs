//! The course itself, and the commands that check, refresh and print lessons.

use pulldown_cmark::{Event, Parser, Tag};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::{TempDir, tempdir};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SQUARE: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40'>\
    <script>alert(1)</script><rect width='9' height='9'/><text y='30'>a</text></svg>";
const EXCERPT: &str = "<!-- excerpt: lib/mine.glsl from \"two\" to \"three\" -->";

/// The exit status, standard output and standard error, on a context like that of macOS.
fn inkpot(folder: impl AsRef<Path>, args: &str) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_inkpot"))
        .args(args.split(' '))
        .current_dir(folder)
        .env("MESA_GL_VERSION_OVERRIDE", "3.3FC")
        .env("MESA_GLSL_VERSION_OVERRIDE", "330")
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn succeeds(folder: impl AsRef<Path>, args: &str) -> String {
    let (status, out, errors) = inkpot(folder, args);
    assert_eq!((status, errors.as_str()), (0, ""), "{args}");
    out
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn read(folder: impl AsRef<Path>, name: &str) -> String {
    fs::read_to_string(folder.as_ref().join(name)).unwrap()
}

fn names_in(folder: &Path, ending: &str) -> Vec<String> {
    let names =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(ending) && name != "README.md").collect()
}

/// All that stands between `start` and the next `end`.
fn each_between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split_once(end).unwrap().0)
}

fn course() -> Vec<(String, String)> {
    let folder = Path::new(ROOT).join("docs/lessons");
    names_in(&folder, ".md").into_iter().map(|name| (name.clone(), read(&folder, &name))).collect()
}

#[test]
fn the_course_is_in_step_with_the_shaders() {
    succeeds(ROOT, "lesson --check docs/lessons");
}

#[test]
fn each_lesson_has_four_to_eight_steps_and_links_that_lead_somewhere() {
    let folder = Path::new(ROOT).join("docs/lessons");
    let contents = read(&folder, "README.md");
    for (name, text) in course() {
        assert!((4..=8).contains(&text.matches("\n## ").count()), "{name}");
        assert!(contents.contains(&format!("({name})")), "the contents leave out {name}");
        for event in Parser::new(&text) {
            if let Event::Start(Tag::Link { dest_url, .. }) = event {
                let file = folder.join(dest_url.split('#').next().unwrap());
                assert!(dest_url.starts_with("http") || file.exists(), "{name}: {dest_url}");
            }
        }
    }
}

#[test]
fn every_technique_has_exactly_one_lesson() {
    let list: Value = serde_json::from_str(&succeeds(ROOT, "list --json")).unwrap();
    let (lessons, course) = (list["lessons"].as_array().unwrap(), course());
    assert_eq!(lessons.len(), course.len());
    let claims = course.iter().flat_map(|(_, text)| each_between(text, "<!-- teaches:", "-->"));
    let taught: Vec<&str> = claims.flat_map(|names| names.split(',')).map(str::trim).collect();
    for technique in list["techniques"].as_array().unwrap() {
        let name = &technique["name"];
        assert!(lessons.contains(&technique["lesson"]), "{name} has no lesson");
        assert_eq!(taught.iter().filter(|taught| name == *taught).count(), 1, "{name}");
    }
}

/// A GL error fails the command, and so does a shader that does not compile.
#[test]
fn every_step_draws_and_the_handout_is_complete() {
    let folder = tempdir().unwrap();
    succeeds(&folder, "handout --width 128 -o new/out");
    let out = folder.path().join("new/out");
    let whole = read(&out, "course.html");
    let pictures: Vec<&str> = each_between(&whole, "\"picture\"><img src=\"", "\"").collect();
    let steps: usize = course().iter().map(|(_, text)| text.matches("\n## ").count()).sum();
    assert!(steps > 0 && pictures.len() == steps);
    for name in pictures {
        let picture = image::open(out.join(name)).unwrap().into_rgb8();
        assert!(picture.pixels().any(|pixel| *pixel != picture[(0, 0)]), "{name} is blank");
    }
    for page in names_in(&out, ".html") {
        let html = read(&out, &page);
        let links = each_between(&html, " href=\"", "\"").filter(|link| !link.starts_with("http"));
        for address in each_between(&html, " src=\"", "\"").chain(links) {
            let (file, id) = address.split_once('#').unwrap_or((address, ""));
            let file = if file.is_empty() { &page } else { file };
            assert!(out.join(file).is_file(), "{page}: {address}");
            assert!(
                id.is_empty() || read(&out, file).contains(&format!("id=\"{id}\"")),
                "{address}"
            );
        }
    }
}

#[test]
fn a_mistake_is_named_by_file_and_line() {
    let deep = ">".repeat(5000);
    let cases = [
        ("<!-- settings\n\ntoon.bands = 99\n-->", 5, "toon.bands must be"),
        ("<!--\nsettings\nlook = 'ink'\ntoon.band = 3\n-->", 6, "did you mean `toon.bands`"),
        ("<!-- settings\nlook = 'cartoom'\n-->", 4, "did you mean `cartoon`"),
        ("<!-- settings\nlook = ink\n-->", 4, "quotes"),
        ("<!-- settings\nmodel = 'teapto'\n-->", 4, "did you mean `teapot`"),
        ("<!-- settings\nmodel = 'cow.obj'\n-->", 4, "cow.obj"),
        ("<!-- settings\nmodel = 3\n-->", 4, "a name in quotes"),
        ("<!-- settings\nprobe = 'bnad'\n-->", 4, "did you mean `band`"),
        ("<!-- settings\nprobe = 'band'\nprobe_range = [1, 0]\n-->", 5, "the lower first"),
        ("<!-- settings\nprobe_range = [0, 1]\n-->", 4, "needs a probe"),
        ("<!-- settings\n-->\n<!-- settings\n-->", 5, "one settings block"),
        ("<!-- setings\nraster = true\n-->", 3, "did you mean `settings`"),
        ("<!-- settings\nraster = true\n\n## Next\n<!-- settings\n-->", 3, "has no -->"),
        ("text <!-- settings raster = true -->", 3, "must start a line"),
        ("<!-- excerpt: shading/tonn.glsl from \"a\" -->", 3, "`shading/toon.glsl`"),
        ("<!-- excerpt: shading/toon.glsl from \"absent\" -->", 3, "has \"absent\""),
        (
            "<!-- excerpt: shading/toon.glsl from \"return\" to \"uniform\" -->",
            3,
            "has \"uniform\"",
        ),
        ("<!-- excerpt: shading/toon.glsl -->", 3, "an excerpt reads like"),
        ("<!-- excerpt: shading/toon.glsl from \"return\" -->", 3, "--refresh"),
        ("<!-- excerpt: shading/toon.glsl from \"return\" -->\n```glsl\nmy text", 4, "has no ```"),
        ("<!-- excerpt: shading/toon.glsl from \"return\" --> so", 3, "nothing may follow"),
        ("<!-- teaches: tonn -->", 3, "did you mean `toon`"),
        ("<!-- version: 2 -->", 3, "needs a newer inkpot"),
        ("a\n![b](gone.svg)", 4, "gone.svg"),
        ("![b](bad.md)", 3, "not an image"),
        (&deep, 3, "limit"),
    ];
    for (text, line, cause) in cases {
        let folder = folder_with(&[("bad.md", &format!("# Title\n## Step\n{text}\n"))]);
        let (status, _, errors) = inkpot(&folder, "lesson --check bad.md");
        let is_placed = errors.starts_with(&format!("error: bad.md:{line}: "));
        assert!(status == 1 && is_placed && errors.contains(cause), "{text}\n{errors}");
    }
}

#[test]
fn a_refresh_follows_the_shader_and_changes_nothing_else() {
    let lesson = |copy: &str| {
        let text = format!(
            "## Café\n![](pictures/lessons/a.png)\n![](d.svg)\n\n{EXCERPT}\n{copy}Kept  as is\n"
        );
        text.replace('\n', "\r\n")
    };
    let shader = "one;\n    two;\n      three;\nfour;\n";
    let folder =
        folder_with(&[("a.md", &lesson("")), ("d.svg", SQUARE), ("s/lib/mine.glsl", shader)]);
    let (refresh, check) = ("lesson --refresh a.md --shaders s", "lesson --check . --shaders s");
    assert_eq!(succeeds(&folder, refresh).lines().count(), 2);
    assert_eq!(read(&folder, "a.md"), lesson("```glsl\ntwo;\n  three;\n```\n"));
    assert_eq!(read(&folder, "d.svg"), SQUARE);
    let picture = folder.path().join("pictures/lessons/a.png");
    assert_eq!(image::image_dimensions(picture).unwrap(), (640, 400));
    succeeds(&folder, check);
    assert_eq!(succeeds(&folder, refresh), "", "nothing is written twice");

    fs::write(folder.path().join("s/lib/mine.glsl"), "two, three;").unwrap();
    assert!(inkpot(&folder, check).2.contains("a.md:5: the excerpt differs"));
    assert_eq!(succeeds(&folder, refresh), "a.md\n");
    assert_eq!(read(&folder, "a.md"), lesson("```glsl\ntwo, three;\n```\n"));
}

#[test]
fn a_lesson_finds_its_files_beside_it_in_any_encoding() {
    let text =
        "# Dürer\n## Café\n<!-- settings\nlook = 'red.toml'\nmodel = 'm/t.obj'\n-->\n![](d.svg)\n";
    let folder = folder_with(&[
        ("own/red.toml", "material.color = [1, 0, 0]"),
        ("own/m/t.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n"),
        ("own/d.svg", SQUARE),
    ]);
    let wide = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let encodings: [Vec<u8>; 7] = [
        text.into(),
        text.replace(" = ", "\u{a0}=\u{a0}").into(),
        wide.clone().into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|letter| letter as u8).collect(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        wide.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let pages = encodings.map(|bytes| {
        fs::write(folder.path().join("own/a.md"), bytes).unwrap();
        succeeds(&folder, "handout own/a.md --width 64 -o out");
        let picture = image::open(folder.path().join("out/pictures/01-a-1.png")).unwrap();
        assert_eq!(picture.into_rgb8()[(32, 20)].0, [255, 0, 0]);
        read(&folder, "out/01-a.html")
    });
    assert!(pages[0].contains("<h1>Dürer</h1>") && pages.iter().all(|page| *page == pages[0]));
}

#[test]
fn a_lesson_that_would_be_garbled_is_refused() {
    for (encoding, words) in [(encoding_rs::GBK, "卡通渲染"), (encoding_rs::WINDOWS_1251, "Силуэт")]
    {
        let (folder, text) = (tempdir().unwrap(), format!("# Title\n\n## {words}\n"));
        fs::write(folder.path().join("a.md"), &text).unwrap();
        succeeds(&folder, "lesson --check a.md");
        fs::write(folder.path().join("a.md"), encoding.encode(&text).0).unwrap();
        let (status, _, errors) = inkpot(&folder, "lesson --check a.md");
        assert!(status == 1 && errors.contains("a.md:3: ") && errors.contains("UTF-8"), "{errors}");
    }
}

#[test]
fn a_users_text_stays_text_in_the_handout() {
    let text = "# <script>a</script>\n\n<script>b</script>\n\n## <script>c\n\
        [d](JavaScript:alert(1)) <img src=x> ![\" onload=\"e](d.svg) ![f](https://example.org/f.png)\n\n\
        ```glsl\n</pre><script>\n```\n";
    let folder = folder_with(&[("index.md", text), ("d.svg", SQUARE)]);
    succeeds(&folder, "handout index.md --width 64 -o out");
    for file in ["index.html", "course.html", "01-index.html", "pictures/01-index-figure-1.svg"] {
        let html = read(folder.path().join("out"), file).to_lowercase();
        for live in ["<script", "javascript:", "<img src=x", "\" onload", "src=\"http"] {
            assert!(!html.contains(live), "{file} has {live}");
        }
    }
    assert!(read(&folder, "out/01-index.html").contains("&lt;script&gt;b&lt;/script&gt;"));
}

#[test]
fn a_wrong_name_or_no_display_gets_advice() {
    let folder = tempdir().unwrap();
    let (status, _, errors) = inkpot(&folder, "lesson tonn");
    assert!(status == 2 && errors.contains("did you mean `toon`"), "{errors}");
    let (status, _, errors) = inkpot(&folder, "lesson toon");
    assert!(status == 1 && errors.contains("inkpot handout"), "{errors}");
}

#[test]
fn every_question_to_try_has_an_answer() {
    for (name, text) in course().into_iter().filter(|(_, text)| !text.contains("<!-- exercise")) {
        let last = text.rsplit("\n## ").next().unwrap();
        let questions =
            last.split("\n**Source").next().unwrap().split("\n**Further").next().unwrap();
        let count = questions.matches("\n- ").count();
        assert!(count > 0 && count == questions.matches("\n  > **Answer:** ").count(), "{name}");
    }
}

#[test]
fn a_handout_of_some_lessons_keeps_their_numbers() {
    let folder = tempdir().unwrap();
    succeeds(&folder, "handout gooch toon toon --width 64 -o out");
    let page = read(&folder, "out/05-gooch.html");
    assert!(
        page.contains("Lesson 5<")
            && page.contains("<b>5.2</b>")
            && page.contains("<summary>Answer")
    );
    assert!(read(&folder, "out/index.html").contains("<b>3</b> Toon"));
    assert_eq!(names_in(&folder.path().join("out"), ".html").len(), 5);
}
