//! The window tests that `tests/windows.sh` runs too.

use crate::common::native;
use crate::desk::{BARE, Desk};

#[test]
fn the_keys_work_and_the_window_is_the_rendered_picture() {
    let desk = Desk::with(BARE);
    desk.expect("");
    desk.press("r m");
    desk.expect("knot --set raster=true");
    assert_eq!(desk.quit(), "");
}

#[test]
fn a_save_reloads_the_shader() {
    let mut desk = Desk::new();
    let write = |desk: &Desk, color: &str| {
        desk.sandbox.write(
            "own/shading/flat.glsl",
            format!("vec3 shade(Surface s) {{\r\n return {color};\r\n}}"),
        );
    };
    write(&desk, "s.base");
    desk.start(&format!("{BARE} --shaders own --shading flat"), 1.0);
    desk.expect("--shaders own --shading flat");
    write(&desk, "s.N");
    desk.expect("--shaders own --shading flat");
    assert_eq!(desk.quit(), "");
}

#[test]
fn the_chooser_takes_a_whole_path_in_quotes_and_a_saved_look_travels_with_its_image() {
    let desk = Desk::with(BARE);
    let other = tempfile::tempdir().unwrap();
    std::fs::write(other.path().join("a b.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    desk.choose_file("ctrl+o", &format!("\"{}\"", native(other.path().join("a b.obj"))));
    desk.wait_for_title("a b.obj - toon");
    desk.sandbox.succeed("render cube --size 8x8 -o skin.png");
    desk.choose_file("ctrl+o", "skin.png");
    assert_eq!(desk.settings()["material"]["texture"].as_str(), Some("./skin.png"));
    assert_eq!(desk.quit(), "");
}
