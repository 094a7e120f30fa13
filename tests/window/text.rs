//! Any keyboard, the clipboard, and any file name.

use crate::desk::{BARE, Desk};
use std::io::Write;
use std::process::{Command, Stdio};

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

fn tool(desk: &Desk, name: &str) -> Command {
    let mut command = Command::new(name);
    command.env("DISPLAY", &desk.display).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

#[test]
fn a_name_is_pasted_over_a_selection_with_a_russian_keyboard_too() {
    let desk = Desk::with(BARE);
    for (layout, name) in [("us", "茶壶.obj"), ("ru", "tri.obj")] {
        desk.sandbox.write(name, TRIANGLE);
        let mut copy = tool(&desk, "xclip")
            .args(["-selection", "clipboard"])
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        copy.stdin.take().unwrap().write_all(name.as_bytes()).unwrap();
        copy.wait().unwrap();
        desk.press("ctrl+o x y z");
        assert!(tool(&desk, "setxkbmap").arg(layout).status().unwrap().success());
        // The keys that are marked A and V.
        desk.press("37+38 37+55 Return");
        desk.wait_for_title(&format!("{name} - toon"));
    }
}

#[test]
fn the_chooser_knows_the_home_folder() {
    let mut desk = Desk::new();
    desk.sandbox.write("home/tri.obj", TRIANGLE);
    desk.start_with(BARE, ("HOME", desk.sandbox.path("home").to_str().unwrap()));
    desk.choose_file("ctrl+o", "~/tri.obj");
    desk.wait_for_title("tri.obj - toon");
}

#[test]
fn names_that_differ_only_in_rare_letters_look_different() {
    let names =
        ["茶壶", "花瓶", "ấm", "ẩm", "e\u{301}", "e\u{300}", "قط", "ثور", "\u{fdd0}", "\u{fdd1}"]
            .map(|name| format!("{name}.obj"));
    let mut desk = Desk::new();
    names.iter().for_each(|name| desk.sandbox.write(name, TRIANGLE));
    desk.start(&names.join(" "), 1.0);
    let mut rows = Vec::new();
    for name in &names {
        let row = || image::imageops::crop_imm(&desk.screen(), 0, 35, 320, 30).to_image();
        desk.wait(name, || desk.title().contains(name) && !rows.contains(&row()));
        rows.push(row());
        desk.press("m");
    }
    assert_eq!(desk.quit(), "");
}
