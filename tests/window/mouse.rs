use crate::common::shapes::block;
use crate::desk::{BARE, Desk};

fn number(value: &toml::Value) -> f64 {
    value.to_string().parse().unwrap()
}

fn drag(desk: &Desk, button: u8, [x0, y0]: [u32; 2], [x1, y1]: [u32; 2]) {
    desk.act(&format!(
        "mousemove {x0} {y0} mousedown {button} mousemove {x1} {y1} mouseup {button}"
    ));
}

#[test]
fn drags_orbit_pan_and_move_the_light_and_the_wheel_zooms() {
    let desk =
        Desk::with(&format!("{BARE} --look blank --shading toon --set light.direction=[0,0,1]"));
    drag(&desk, 1, [100, 100], [130, 115]);
    drag(&desk, 2, [100, 100], [130, 100]);
    desk.act("keydown shift");
    drag(&desk, 1, [100, 100], [100, 40]);
    desk.act("keyup shift");
    drag(&desk, 3, [100, 100], [150, 100]);
    let look = desk.settings();
    let camera = &look["camera"];
    assert!(number(&camera["yaw"]) < -10.0 && number(&camera["pitch"]) > 5.0, "{camera}");
    assert_eq!([number(&camera["pan"][0]), number(&camera["pan"][1])], [0.1, 0.2]);
    assert!(number(&look["light"]["direction"][0]) > 0.4);
    desk.expect("--look saved.toml");

    desk.act("mousemove 20 20 click --repeat 3 4");
    assert!(number(&desk.settings()["camera"]["zoom"]) > 1.2);
    desk.press("f");
    let camera = &desk.settings()["camera"];
    assert_eq!([number(&camera["zoom"]), number(&camera["pan"][0])], [1.0, 0.0]);
}

#[test]
fn a_slow_drag_ends_in_the_exact_picture_even_with_the_button_held() {
    let slow = "--look oil --finish daubs,kuwahara,watercolor,xdog --set kuwahara.radius=12";
    let desk = Desk::with(&format!("{BARE} {slow}"));
    desk.expect(slow);
    desk.act("mousemove 100 100 mousedown 1 mousemove 110 100 sleep 0.2 mousemove 130 115");
    desk.wait("the turn", || number(&desk.settings()["camera"]["pitch"]) > 20.0);
    desk.expect("--look saved.toml");
}

#[test]
fn the_wipe_has_the_pinned_look_on_its_left() {
    let desk = Desk::with(BARE);
    desk.press("w i");
    drag(&desk, 1, [200, 100], [260, 100]);
    // The rows with no label on them.
    let rows = 50..230;
    let (pinned, live) = (desk.picture(""), desk.picture("--ink none"));
    desk.expect_part("the left", &pinned, [0, 0], |x, y| x < 255 && rows.contains(&y));
    desk.expect_part("the right", &live, [0, 0], |x, y| x > 265 && rows.contains(&y));
}

#[test]
fn a_click_picks_a_triangle_while_the_eye_is_frozen() {
    let desk = Desk::with(&format!("cube {BARE}"));
    desk.press("e");
    desk.act("mousemove 190 160 click 1");
    desk.wait("a triangle", || number(&desk.settings()["eye"]["triangle"]) >= 0.0);
    desk.expect("cube --look saved.toml");
}

#[test]
fn the_panel_sets_resets_and_styles() {
    let desk = Desk::with("");
    drag(&desk, 1, [200, 140], [400, 140]);
    assert_eq!(number(&desk.settings()["toon"]["bands"]), 8.0);
    // The picture fills what the bar and the panel leave.
    let picture = desk.sandbox.render("--set toon.bands=8 --size 952x688");
    desk.expect_part("eight bands", &picture, [328, 32], |_, y| y < 600);
    desk.act("mousemove 298 140 click 1");
    assert_eq!(number(&desk.settings()["toon"]["bands"]), 3.0);

    // With several objects, a row for the style comes above the shading.
    desk.choose_file("ctrl+o", "two.obj");
    desk.wait("the complaint", || desk.log().contains("two.obj"));
    let corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\n";
    desk.sandbox.write("two.obj", format!("{corners}o a##b\nf 1 2 3\no other\nf 2 4 3\n"));
    desk.choose_file("ctrl+o", "two.obj");
    desk.wait_for_title("two.obj - toon");
    desk.act("mousemove 200 155 click 1 mousemove 200 204 click 1");
    drag(&desk, 1, [200, 218], [400, 218]);
    desk.press("s");
    let look = desk.settings();
    assert_eq!(look["styles"]["a##b"]["shading"].as_str(), Some("cel"));
    assert_eq!(look["shading"].as_str(), Some("toon"));
    assert_eq!(number(&look["styles"]["a##b"]["toon"]["bands"]), 8.0);
    assert_eq!(number(&look["toon"]["bands"]), 3.0);
}

#[test]
fn a_double_click_frames_an_object_and_f_the_whole_model() {
    let mut desk = Desk::new();
    let (near, far) = (block([-1.0; 3], [1.0; 3]), block([-4.0, -1.2, -4.0], [4.0, -1.1, 4.0]));
    desk.sandbox.write("a.obj", format!("o thing\n{near}o floor\n{far}"));
    desk.start(&format!("a.obj {BARE}"), 1.0);
    desk.expect("a.obj");
    let (width, height) = desk.picture("a.obj").dimensions();
    desk.act(&format!("mousemove {} {} click --repeat 2 --delay 40 1", width / 2, height / 2));
    desk.expect("a.obj --set styles.thing.framed=true");
    desk.press("f");
    desk.expect("a.obj");
}
