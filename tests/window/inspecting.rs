//! Stepping through a triangle, and through the frame's draws.

use crate::desk::{BARE, Desk};

const VIEW: &str =
    "model = 'cube'\ninks = ['quads']\nquads.width = 0.1\ncamera.yaw = 35\ncamera.pitch = 28\n";

/// How many pixels have the colour of an emitted corner's label.
fn emitted(desk: &Desk) -> usize {
    desk.screen().pixels().filter(|pixel| pixel.0 == [0x6a, 0x2f, 0xb5, 255]).count()
}

#[test]
fn a_corner_appears_at_each_emit_vertex_and_goes_on_the_way_back() {
    let mut desk = Desk::new();
    let step = format!("## A\n<!-- settings\n{VIEW}eye.triangle = 0\nmoment = 'EmitVertex'\n-->\n");
    desk.sandbox.write("mine.md", step);
    desk.start("lesson mine.md", 1.0);
    desk.wait("the first corner", || emitted(&desk) > 500);
    let one = emitted(&desk);
    // Once the user has stepped, the clicker steps too.
    desk.press("Right Next Next");
    desk.wait("four corners", || emitted(&desk) > 7 * one / 2);
    desk.press("Left Left Left Left");
    desk.wait("no corner", || emitted(&desk) == 0);
    assert_eq!(desk.quit(), "");
}

#[test]
fn a_click_on_a_triangle_and_the_arrow_keys_step_through_it() {
    let desk = Desk::with(&format!("cube {BARE} --ink quads --set quads.width=0.1"));
    desk.press("e");
    desk.act("mousemove 150 190 click 1");
    desk.wait("a corner", || {
        desk.press("Right");
        emitted(&desk) > 100
    });
    desk.press("Escape Escape");
    desk.expect("cube --ink quads --set quads.width=0.1");
}

#[test]
fn a_chosen_draw_shows_the_picture_as_it_stood_then() {
    let desk = Desk::with("--set ink.color=[0,1,0]");
    let ink = || desk.screen().pixels().filter(|pixel| pixel.0 == [0, 255, 0, 255]).count();
    desk.press("d");
    // The settings have a swatch of that colour, so they go.
    desk.act("mousemove 40 15 click 1");
    for (draw, has_ink) in [("the shading", false), ("the silhouette", true)] {
        desk.press("Down");
        desk.wait(draw, || if has_ink { ink() > 500 } else { ink() == 0 });
    }
    assert_eq!(desk.quit(), "");
}
