use crate::desk::{BARE, Desk};

#[test]
fn r_i_and_m_show_the_raster_the_ink_and_the_next_model() {
    let desk = Desk::with(BARE);
    assert_eq!(desk.title(), "inkpot - teapot - toon");
    desk.expect("");
    for (key, arguments) in [
        ("r", "--set raster=true"),
        ("r i", "--ink none"),
        ("i m", "knot"),
        ("shift+m", "teapot"),
        ("Caps_Lock r", "--set raster=true"),
    ] {
        desk.press(key);
        desk.expect(arguments);
    }
    assert_eq!(desk.quit(), "");
}

#[test]
fn the_other_keys_step_through_shadings_outlines_kernels_buffers_and_looks() {
    let desk = Desk::with(BARE);
    for (key, arguments) in [
        ("s", "--shading cel"),
        ("shift+s o", "--ink hull"),
        ("shift+o Tab", "--show normals"),
        ("shift+Tab t", "--texture flowers"),
        ("c", "--texture flowers --filter convolve --set convolve.kernel=sharpen"),
        (
            "c c",
            "--texture flowers --filter convolve --set convolve.kernel=emboss --set convolve.bias=0.5",
        ),
        ("l", "--look comic --set camera.yaw=25 --set camera.pitch=18"),
        ("shift+l e", "--set eye.frozen=true --set eye.yaw=25 --set eye.pitch=18"),
        ("Escape", ""),
    ] {
        desk.press(key);
        desk.expect(arguments);
    }
    let list: serde_json::Value =
        serde_json::from_slice(&desk.sandbox.succeed("list --json").stdout).unwrap();
    let shadings = list["techniques"].as_array().unwrap().iter().filter(|t| t["slot"] == "shading");
    for (number, shading) in (1..=9).zip(shadings) {
        desk.press(&number.to_string());
        desk.wait_for_title(shading["name"].as_str().unwrap());
    }
    assert_eq!(desk.quit(), "");
}

#[test]
fn help_and_the_panels_come_and_go() {
    let desk = Desk::with(BARE);
    let bare = desk.picture("");
    for key in ["h", "F1", "u"] {
        desk.expect("");
        desk.press(key);
        desk.wait(key, || {
            let screen = desk.screen();
            bare.enumerate_pixels().filter(|&(x, y, p)| screen.get_pixel(x, y) != p).count()
                > 20_000
        });
        desk.press(key);
    }
    desk.expect("");
}

#[test]
fn the_turntable_turns_only_while_it_is_on() {
    let desk = Desk::with(BARE);
    let yaw = || desk.settings()["camera"]["yaw"].to_string();
    assert_eq!(yaw(), "25");
    desk.press("space");
    desk.wait("a turn", || yaw() != "25");
    desk.press("space");
    desk.expect(&format!("--set camera.yaw={}", yaw()));
}

#[test]
fn letters_typed_into_a_field_are_not_keys() {
    let desk = Desk::with(BARE);
    desk.choose_file("ctrl+s", "rims");
    desk.wait("the file", || desk.sandbox.path("rims.toml").exists());
    desk.expect("");
}

#[test]
fn k_plays_and_pauses_and_n_goes_round_the_clips() {
    let desk = Desk::with(&format!("fish {BARE}"));
    desk.expect("fish");
    for (key, clip) in [("k", "swim"), ("n", "somersault")] {
        desk.press(key);
        let (rest, start) =
            (desk.picture("fish"), desk.picture(&format!("fish --set animation={clip}")));
        desk.wait("the fish to move", || {
            let screen = image::imageops::crop_imm(&desk.screen(), 0, 0, 400, 300).to_image();
            screen != rest && screen != start
        });
        desk.press("k");
        let settings = desk.settings();
        assert_eq!(settings["animation"].as_str(), Some(clip));
        desk.expect("fish --look saved.toml");
    }
    desk.press("n");
    desk.expect("fish");
    assert_eq!(desk.quit(), "");
}
