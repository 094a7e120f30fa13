use crate::desk::{BARE, Desk};

const STRIPES: &str = "#include \"lib/mine.glsl\"\n\
                       uniform float stripes_count = 6.0; // [1, 32] how many\n\
                       vec3 shade(Surface s) {\n\
                       \x20   float phase = fract(s.lit *\n\
                       \x20       stripes_count);\n\
                       \x20   float swing = phase - 0.5;\n\
                       \x20   return TINT * phase;\n\
                       }\n";
const CALL: &str = "--shaders own --shading stripes --set stripes.count=3";

fn desk(window: &str) -> Desk {
    let mut desk = Desk::new();
    desk.sandbox.write("own/shading/stripes.glsl", STRIPES);
    desk.sandbox.write("own/lib/mine.glsl", "const vec3 TINT = vec3(1, 0, 0);\n");
    desk.start(&format!("{window} {CALL}"), 1.0);
    desk
}

#[test]
fn the_arrow_keys_probe_line_by_line_with_a_range_that_fits() {
    let desk = desk(BARE);
    for (key, probe) in [
        ("Down", "--probe phase"),
        ("Down", "--probe swing --probe-range -1,1"),
        ("Up Up", "--probe lit"),
        ("Escape", ""),
    ] {
        desk.press(key);
        desk.expect(&format!("{CALL} {probe}"));
    }
}

#[test]
fn a_click_on_any_line_of_a_statement_probes_it() {
    let desk = desk("");
    desk.act("mousemove 900 148 key g click 1 key u");
    let picture = desk.sandbox.render(&format!("{CALL} --probe phase"));
    desk.expect_part("the probe", &picture, [0, 0], |_, _| true);
}

#[test]
fn a_broken_save_keeps_the_picture_and_mending_it_keeps_the_settings() {
    let desk = desk(BARE);
    let good = desk.picture(CALL);
    // Once the compiler refuses it, and once the reader of annotations.
    for (from, to, place) in [("- 0.5", "- half_", ":6: "), ("[1, 32]", "[1 32", ":2: ")] {
        desk.sandbox.write("own/shading/stripes.glsl", STRIPES.replace(from, to));
        desk.wait(place, || desk.log().contains(&format!("shading/stripes.glsl{place}")));
        desk.wait_for_title("(error)");
        desk.expect_part("the last good picture", &good, [0, 0], |_, y| y > 150);
    }
    // As Notepad saves it, and by renaming.
    let mended = STRIPES.replace("* phase", "* (1.0 - phase)").replace('\n', " // é\r\n");
    desk.sandbox.write("own/shading/stripes.tmp", format!("\u{feff}{mended}"));
    let path = |ending: &str| desk.sandbox.path(&format!("own/shading/stripes.{ending}"));
    std::fs::rename(path("tmp"), path("glsl")).unwrap();
    assert!(desk.picture(CALL) != good);
    desk.expect(CALL);

    desk.sandbox.write("own/lib/mine.glsl", "const vec3 TINT = vec3(0, 1, 0);\n");
    desk.expect(CALL);
    assert_eq!(desk.title(), "inkpot - teapot - stripes");
}

#[test]
fn one_click_copies_a_built_in_shader_out_and_its_saves_show() {
    let desk = Desk::with("");
    desk.press("g");
    desk.act("mousemove 1230 47 click 1 key u");
    let copy = desk.sandbox.path("shaders/shading/toon.glsl");
    desk.wait("the copy", || copy.exists());
    let text = std::fs::read_to_string(&copy).unwrap();
    assert_eq!(text, include_str!("../../glsl/shading/toon.glsl"));
    std::fs::write(copy, text.replace("return color", "return color.bgr")).unwrap();
    let edited = desk.sandbox.render("--shaders shaders");
    assert!(edited != desk.sandbox.render(""));
    desk.expect_part("the edit", &edited, [0, 0], |_, _| true);
}

/// Whether the top of the picture has lettering in the colour of an error, or of a warning.
fn has_message(desk: &Desk, color: [u8; 3]) -> bool {
    let is_near = |pixel: &image::Rgba<u8>| (0..3).all(|c| pixel[c].abs_diff(color[c]) < 40);
    desk.screen().enumerate_pixels().filter(|&(x, y, p)| x < 400 && y < 80 && is_near(p)).count()
        > 50
}

#[test]
fn the_first_error_and_a_warning_show_with_no_key_pressed() {
    let mut desk = Desk::new();
    let write = |desk: &Desk, head: &str, color: &str| {
        let text = format!("{head}\nvec3 shade(Surface s) {{ return {color}; }}");
        desk.sandbox.write("own/shading/flat.glsl", text);
    };
    write(&desk, "", "vec3(0, 0, 1)");
    desk.start(&format!("{BARE} --look blank --shaders own --shading flat"), 1.0);
    desk.expect("--look blank --shaders own --shading flat");
    write(&desk, "", "oops");
    desk.wait("the error", || has_message(&desk, [0xb3, 0x26, 0x1e]));
    write(&desk, "uniform vec3 tint;", "tint");
    desk.wait("the warning", || has_message(&desk, [0x8a, 0x5a, 0]));
    assert!(desk.log().contains("warning: shading/flat.glsl:1: "), "{}", desk.log());
}

#[test]
fn a_save_to_a_linked_shader_or_to_an_image_shows() {
    let mut desk = Desk::new();
    let paint = |desk: &Desk, name: &str| {
        desk.sandbox.succeed(&format!("render {name} --size 16x16 -o art/paint.png"))
    };
    desk.sandbox.write("art/linked.glsl", "vec3 shade(Surface s) { return s.base; }");
    std::fs::create_dir_all(desk.sandbox.path("own/shading")).unwrap();
    std::os::unix::fs::symlink(
        "../../art/linked.glsl",
        desk.sandbox.path("own/shading/linked.glsl"),
    )
    .unwrap();
    paint(&desk, "cube");
    let call = "--shaders own --shading linked --texture art/paint.png";
    desk.start(&format!("{BARE} {call}"), 1.0);
    desk.expect(call);
    desk.sandbox.write("art/linked.glsl", "vec3 shade(Surface s) { return s.base.bgr; }");
    desk.expect(call);
    paint(&desk, "knot");
    desk.expect(call);
}
