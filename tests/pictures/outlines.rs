//! The inks that are geometry: their width, gaps and whiskers, measured in the picture.

use crate::common::Sandbox;
use crate::measure::{assert_near, changed, crop, ink, middle, ring_widths, tone};
use crate::stage::{FLAT_ON, RADIUS, WHITE, cube_soup, draw, square};
use image::RgbaImage;

const NINE: &str = "--ink silhouette --set silhouette.width=9";
const CORNER_ON: &str =
    "--look blank --size 360x300 --set camera.yaw=33 --set camera.pitch=27 --set camera.zoom=0.85";

#[test]
fn nine_pixels_all_the_way_round() {
    let views = [
        "--size 480x240",
        "--size 240x480",
        "--size 300x300 --set camera.projection=orthographic",
        "--size 300x300 --set camera.distance=4",
        "--size 300x300 --set camera.distance=0.45 --set camera.zoom=0.33",
    ];
    for name in ["silhouette", "hull", "wire"] {
        for view in views {
            let picture = draw(&format!(
                "sphere --look blank {WHITE} --ink {name} --set {name}.width=9 --set camera.pitch=20 {view}"
            ));
            for width in ring_widths(&picture) {
                assert_near(width, 9.0, 1.5, &format!("{name} {view}"));
            }
        }
    }
}

/// Outside the model: pixels within 7.5 of it that have no ink, and those beyond 10.5 that have.
fn gaps_and_whiskers(sandbox: &Sandbox, arguments: &str) -> [usize; 2] {
    let model = sandbox
        .render(&format!("{arguments} --ink none --set material.color=[0,0,0]").replace(NINE, ""));
    let inked = sandbox.render(&format!("{arguments} --set material.color=[0,0,0]"));
    let solid = |x: i32, y: i32| {
        model.get_pixel_checked(x as u32, y as u32).is_some_and(|pixel| tone(pixel) < 0.5)
    };
    let mut faults = [0, 0];
    for (x, y, pixel) in inked.enumerate_pixels().filter(|&(x, y, _)| !solid(x as i32, y as i32)) {
        let offsets = (-12..=12).flat_map(|dx| (-12..=12).map(move |dy| (dx, dy)));
        let nearest = offsets
            .filter(|(dx, dy)| solid(x as i32 + dx, y as i32 + dy))
            .map(|(dx, dy)| dx * dx + dy * dy)
            .min();
        // From the centre of the last solid pixel to the model's edge is half a pixel.
        let distance = nearest.map_or(99.0, |squared| (squared as f32).sqrt() - 0.5);
        faults[0] += usize::from(distance < 7.5 && tone(pixel) > 0.3);
        faults[1] += usize::from(distance > 10.5 && tone(pixel) < 0.7);
    }
    faults
}

#[test]
fn round_joins_leave_no_gap_and_no_whisker() {
    let sandbox = Sandbox::new();
    sandbox.write("soup.obj", cube_soup());
    for model in ["cube", "soup.obj", "teapot", "knot", "bracket"] {
        assert_eq!(
            gaps_and_whiskers(&sandbox, &format!("{model} {CORNER_ON} {NINE}")),
            [0, 0],
            "{model}"
        );
    }
}

#[test]
fn the_other_joins_have_their_flaws() {
    let joined = |joins| {
        gaps_and_whiskers(
            &Sandbox::new(),
            &format!("cube {CORNER_ON} {NINE} --set silhouette.joins={joins}"),
        )
    };
    let ([gaps, no_whiskers], [no_gaps, whiskers]) = (joined("none"), joined("extend"));
    assert!(gaps > 50 && whiskers > 50, "{gaps} {whiskers}");
    assert_eq!((no_whiskers, no_gaps), (0, 0));
}

#[test]
fn seams_get_no_ink() {
    for yaw in [0, 90, 180, 270] {
        let picture = draw(&format!(
            "sphere {FLAT_ON} {WHITE} {NINE} --set camera.yaw={yaw} --set camera.pitch=40"
        ));
        assert_eq!(ink(&middle(&picture, 180)), 0.0);
    }
}

fn column_ink(picture: &RgbaImage, x: u32, width: u32) -> f32 {
    ink(&crop(picture, [x, 140], [width, 20])) / 20.0
}

#[test]
fn a_crease_is_centred_and_as_thick_as_the_rest() {
    for yaw in [45f32, 20.0] {
        let cube = format!("cube {FLAT_ON} {WHITE} {NINE} --set camera.yaw={yaw}");
        let picture = draw(&cube);
        let edge = 150.0 + RADIUS / 3f32.sqrt() * (yaw.to_radians().cos() - yaw.to_radians().sin());
        let left = edge.round() as u32 - 15;
        assert_near(column_ink(&picture, left, 30), 9.0, 0.75, "width");
        assert_near(column_ink(&picture, left, 15), 4.5, 1.0, "left half");
        for off in ["creases=false", "crease_angle=100"] {
            assert_eq!(column_ink(&draw(&format!("{cube} --set silhouette.{off}")), left, 30), 0.0);
        }
    }
}

#[test]
fn borders_are_inked_from_either_side() {
    let (sandbox, _) = square(1);
    for (settings, width) in
        [("camera.yaw=0", 9.0), ("camera.yaw=180", 9.0), ("silhouette.borders=false", 0.0)]
    {
        let picture =
            sandbox.render(&format!("square.obj {FLAT_ON} {WHITE} {NINE} --set {settings}"));
        // The square's left side is at 54.5.
        assert_near(column_ink(&picture, 30, 25), width, 0.75, settings);
        assert_eq!(column_ink(&picture, 56, 180), 0.0);
    }
}

#[test]
fn a_fold_in_a_sheet_is_inked_from_either_side() {
    let sandbox = Sandbox::new();
    // In strips, so that the fold's middle is far from any triangle with a border.
    let mut sheet = String::new();
    for y in -3..=3 {
        sheet += &format!("v -3 {y} 0\nv 0 {y} 3\nv 3 {y} 0\n");
        if y > -3 {
            sheet += "f -6 -5 -2 -3\nf -5 -4 -1 -2\n";
        }
    }
    sandbox.write("fold.obj", sheet);
    for yaw in [0, 180] {
        let picture =
            sandbox.render(&format!("fold.obj {FLAT_ON} {WHITE} {NINE} --set camera.yaw={yaw}"));
        assert_near(column_ink(&picture, 135, 30), 9.0, 0.75, &format!("yaw {yaw}"));
    }
}

#[test]
fn debug_tells_the_kinds_apart() {
    let (sandbox, _) = square(1);
    let colors = |model: &str| {
        let picture = sandbox
            .render(&format!("{model} {CORNER_ON} {WHITE} {NINE} --set silhouette.debug=true"));
        [0, 1, 2].map(|c| {
            picture
                .pixels()
                .any(|pixel| pixel[c] > 150 && pixel[(c + 1) % 3] < 90 && pixel[(c + 2) % 3] < 90)
        })
    };
    assert_eq!((colors("cube"), colors("square.obj")), ([true, false, true], [false, true, false]));
}

#[test]
fn with_no_depth_bias_the_surface_bites_the_line() {
    // Concave creases suffer most. Come close, so that their lines do not run into others.
    let drawn = |bias| {
        ink(&draw(&format!(
            "bracket {CORNER_ON} --set camera.zoom=1.9 {WHITE} {NINE} --set silhouette.depth_bias={bias}"
        )))
    };
    assert!(drawn(0) < 0.9 * drawn(1));
}

#[test]
fn edges_that_pass_the_eye_are_clipped_not_mirrored() {
    let (sandbox, _) = square(1);
    // The square lies like a floor, and the camera stands over it.
    let inside = "--set camera.pitch=-75 --set camera.fov=100 --set camera.distance=0.35";
    let picture =
        sandbox.render(&format!("square.obj --look blank --size 360x300 {WHITE} {NINE} {inside}"));
    assert_eq!(ink(&crop(&picture, [0, 0], [360, 100])), 0.0, "ink in the sky");
    for x in [0, 359] {
        assert!(
            ink(&crop(&picture, [x, 0], [1, 300])) > 8.0,
            "a side does not run out of the picture"
        );
    }
}

#[test]
fn one_pass_and_the_shortcuts_change_nothing() {
    for model in [
        "teapot",
        "teapot --ink silhouette,rim --set rim.angle=1",
        "cup",
        "bracket --look technical",
        "knot --look blueprint --finish none",
        "still-life --look ink --set camera.projection=orthographic",
    ] {
        let drawn = |setting| draw(&format!("{model} --size 400x300 --set {setting}"));
        let plain = drawn("output.shortcuts=false");
        assert_eq!(changed(&plain, &drawn("output.shortcuts=true")), 0, "{model}");
        assert_eq!(changed(&plain, &drawn("silhouette.single_pass=true")), 0, "{model}");
    }
}

#[test]
fn the_hull_tears_on_shading_normals() {
    let least = |normals| {
        ring_widths(&draw(&format!(
            "cube {CORNER_ON} {WHITE} --ink hull --set hull.width=9 --set hull.normals={normals}"
        )))[0]
    };
    assert!(least("welded") > 4.0 && least("shading") < 1.0);
}

#[test]
fn wires_do_not_poke_through_a_thin_solid() {
    let sandbox = Sandbox::new();
    sandbox.write("plate.obj", cube_soup().replace(" 1\n", " 0.005\n"));
    let picture = sandbox.render(&format!(
        "plate.obj {FLAT_ON} {WHITE} --ink wire --set wire.width=9 --set camera.yaw=30"
    ));
    assert!(ink(&picture) > 5000.0);
    assert_eq!(ink(&middle(&picture, 140)), 0.0);
}

#[test]
fn the_rim_starts_at_its_angle() {
    for (setting, angle) in [("", 1.35f32), ("--set rim.angle=1", 1.0)] {
        for width in ring_widths(&draw(&format!("sphere {FLAT_ON} {WHITE} --ink rim {setting}"))) {
            assert_near(width, RADIUS * (1.0 - angle.sin()), 1.0, "rim");
        }
    }
}

#[test]
fn suggestive_contours_follow_the_inflection_of_a_bump_and_spare_a_sphere() {
    let sandbox = Sandbox::new();
    assert_eq!(
        ink(&sandbox.render(&format!(
            "sphere {FLAT_ON} {WHITE} --ink suggestive --set suggestive.threshold=0.5"
        ))),
        0.0
    );

    // A ridge z = 0.2 exp(-(x / 0.2)²) across a square. Its slopes are steepest at x = ±0.2 / √2.
    let mut obj = String::new();
    for (row, column) in (0..41).flat_map(|row| (0..201).map(move |column| (row, column))) {
        let (x, y) = (column as f32 / 100.0 - 1.0, row as f32 / 20.0 - 1.0);
        obj += &format!("v {x} {y} {}\n", 0.2 * (-(x / 0.2).powi(2)).exp());
        if row > 0 && column > 0 {
            obj += "f -203 -202 -1 -2\n";
        }
    }
    sandbox.write("ridge.obj", obj);
    let picture = sandbox
        .render(&format!("ridge.obj {FLAT_ON} {WHITE} --ink suggestive --set camera.yaw=30"));
    // Only the far slope is nearly a silhouette.
    let (x, z) = (-0.2 / 2f32.sqrt(), 0.2 * (-0.5f32).exp() - 0.1);
    let expected = 150.0 + RADIUS / 2.01f32.sqrt() * (x * 30f32.to_radians().cos() - z * 0.5);
    assert_near(column_ink(&picture, expected as u32 - 3, 7), 2.0, 0.7, "the line");
    assert_near(column_ink(&picture, 90, 120), 2.0, 0.7, "and no other");
}
