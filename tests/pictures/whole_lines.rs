//! Lines are whole where parts touch, and none shows that should not.

use crate::common::Sandbox;
use crate::common::shapes::{ball, block, grid, leaf};
use crate::measure::{assert_near, crop, ink, middle, ring_widths, runs, tone};
use crate::stage::{FLAT_ON, RADIUS, WHITE, draw};
use image::RgbaImage;

const SIX: &str = "--ink silhouette --set silhouette.width=6";

fn drawn(obj: &str, arguments: &str) -> RgbaImage {
    let sandbox = Sandbox::new();
    sandbox.write("model.obj", obj);
    sandbox.render(&format!("model.obj {WHITE} {arguments}"))
}

fn column(picture: &RgbaImage, x: u32) -> Vec<usize> {
    runs((0..picture.height()).map(|y| tone(picture.get_pixel(x, y))))
}

#[test]
fn a_line_keeps_its_width_along_the_floor() {
    let floor = "v -1.5 0 2\nv 1.5 0 2\nv 1.5 0 -0.4\nv -1.5 0 -0.4\nf -4 -3 -2 -1\n";
    let log = grid([1, 48], |u, v| {
        let (sin, cos) = (std::f32::consts::TAU * (v % 1.0)).sin_cos();
        [2.0 * u - 1.0, 0.5 - 0.5 * cos, 0.5 * sin]
    });
    for thing in [block([-1.0, 0.0, -0.5], [1.0, 1.0, 0.5]), log] {
        for view in [
            "pitch=14",
            "pitch=30",
            "pitch=55",
            "pitch=20 --set camera.projection=perspective",
            "pitch=20 --samples 1",
        ] {
            let picture =
                drawn(&(thing.clone() + floor), &format!("{FLAT_ON} {SIX} --set camera.{view}"));
            // From the bottom: the floor's near border, and then the foot.
            let foot = column(&picture, 150).into_iter().nth_back(1).unwrap();
            assert!((5..=7).contains(&foot), "{view}: {foot}");
        }
    }
}

#[test]
fn a_sign_close_to_its_wall_has_all_its_border() {
    let sign = "v -.5 -.4 .001\nv .5 -.4 .001\nv .5 .4 .001\nv -.5 .4 .001\nf -4 -3 -2 -1\n";
    let wall = block([-1.0, -1.0, -0.01], [1.0, 1.0, 0.0]) + sign;
    let picture = drawn(&wall, &format!("{FLAT_ON} {SIX} --set camera.yaw=50"));
    let row = runs((105..195).map(|x| tone(picture.get_pixel(x, 150))));
    assert!(row.len() == 2 && row.iter().all(|width| (5..=7).contains(width)), "{row:?}");
}

#[test]
fn nothing_shows_through_a_thin_wall() {
    let rib = |x: f32| block([x, -0.5, -0.2], [x + 0.1, 0.5, 0.0]);
    let wall = block([-1.0, -1.0, 0.0], [1.0, 1.0, 0.01]) + &[-0.3, 0.0, 0.3].map(rib).concat();
    for size in [160, 400] {
        for (yaw, pitch) in [(0, 0), (25, 18), (50, 18), (-40, -35)] {
            let view = format!(
                "--look blank --size {size}x{size} {SIX} --set camera.yaw={yaw} --set camera.pitch={pitch}"
            );
            assert_eq!(ink(&middle(&drawn(&wall, &view), size * 3 / 10)), 0.0, "{view}");
        }
    }
    let by_pixel = drawn(
        &wall,
        &format!("{FLAT_ON} {SIX} --set camera.yaw=25 --set silhouette.visibility=pixel"),
    );
    assert!(ink(&middle(&by_pixel, 90)) > 100.0);
}

#[test]
fn the_corners_of_a_pocket_reach_its_rim() {
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    let ring = |z: f32| corners.map(|[x, y]: [f32; 2]| format!("v {x} {y} {z}\n")).concat();
    let pocket =
        ring(-1.0) + &ring(1.0) + "f 1 2 3 4\nf 1 5 6 2\nf 2 6 7 3\nf 3 7 8 4\nf 4 8 5 1\n";
    let picture = drawn(&pocket, &format!("--look blank --size 400x400 {SIX} --set camera.fov=70"));
    // Between the rim and the floor, a column crosses two borders and two diagonals.
    for x in (90..120).step_by(7) {
        let found = column(&picture, x);
        assert!(
            found.len() == 4 && found[1..3].iter().all(|run| (7..=10).contains(run)),
            "{x}: {found:?}"
        );
    }
}

#[test]
fn a_t_junction_gets_no_ink() {
    let square = |x: f32, y: f32, width: f32, height: f32| {
        grid([1, 1], |u, v| [x + width * u, y + height * v, 0.0])
    };
    let halves =
        square(-1.0, -1.0, 1.0, 2.0) + &square(0.0, -1.0, 1.0, 1.0) + &square(0.0, 0.0, 1.0, 1.0);
    let bricks = [(-1.0, -1.0, 0.8), (-0.2, -1.0, 1.2), (-1.0, 0.0, 1.3), (0.3, 0.0, 0.7)];
    for plate in [halves, bricks.map(|(x, y, width)| square(x, y, width, 1.0)).concat()] {
        assert_eq!(ink(&middle(&drawn(&plate, &format!("{FLAT_ON} {SIX}")), 180)), 0.0);
    }
}

#[test]
fn a_plan_view_has_even_circles() {
    let radius = |v: f32| if v % 1.0 == 0.0 { 0.0 } else { 1.0 };
    let can = grid([64, 3], |u, v| {
        let (sin, cos) = (std::f32::consts::TAU * (u % 1.0)).sin_cos();
        [radius(v) * sin, v.round(), radius(v) * cos]
    });
    for pitch in [90, -90] {
        for width in
            ring_widths(&drawn(&can, &format!("{FLAT_ON} {SIX} --set camera.pitch={pitch}")))
        {
            assert_near(width, 6.0, 0.8, "the circle");
        }
    }
}

#[test]
fn the_hull_keeps_its_width_in_any_lens() {
    for fov in [10, 100] {
        let view =
            format!("--look blank --size 240x240 --set camera.zoom=0.7 --set camera.fov={fov}");
        for width in
            ring_widths(&draw(&format!("sphere {view} {WHITE} --ink hull --set hull.width=6")))
        {
            assert_near(width, 6.0, 0.8, "the hull");
        }
    }
}

#[test]
fn a_leaf_is_outlined_and_no_ink_draws_its_card() {
    let sandbox = Sandbox::new();
    sandbox.write("leaf.obj", leaf(&sandbox));
    let radius = 0.7 * RADIUS / 2f32.sqrt();
    for yaw in [0, 180] {
        for ink in
            ["silhouette", "hull", "wire", "quads", "rim --set rim.angle=0", "pen", "regions"]
        {
            let mut picture =
                sandbox.render(&format!("leaf.obj {FLAT_ON} --ink {ink} --set camera.yaw={yaw}"));
            picture.pixels_mut().for_each(|pixel| pixel[0] = pixel[1]);
            let is_far = |x: u32, y: u32| (x as f32 - 149.5).hypot(y as f32 - 149.5) > radius + 6.0;
            assert!(
                picture.enumerate_pixels().all(|(x, y, pixel)| !is_far(x, y) || pixel[0] == 255),
                "{ink}"
            );
            if ink == "silhouette" {
                ring_widths(&picture)
                    .into_iter()
                    .for_each(|width| assert_near(width, 3.0, 1.0, "the rim"));
            }
        }
    }
}

#[test]
fn regions_meet_in_one_plane_and_along_an_intersection() {
    let half = |x: f32| grid([1, 1], |u, v| [x + u, 2.0 * v - 1.0, 0.0]);
    let lines = |obj: &str, more: &str| {
        let picture = drawn(obj, &format!("{FLAT_ON} --ink regions {more}"));
        runs((0..300).map(|x| tone(picture.get_pixel(x, 150)))).len()
    };
    let (named, plain) =
        (format!("o a\n{}o b\n{}", half(-1.0), half(0.0)), half(-1.0) + &half(0.0));
    assert_eq!(
        [lines(&named, ""), lines(&plain, ""), lines(&named, "--set regions.outline=false")],
        [3, 2, 1]
    );
    // Two solids with no names.
    assert_eq!(lines(&(block([-1.0, -1.0, -0.1], [1.0, 1.0, 0.1]) + &ball(32, |_| 0.5)), ""), 4);
}

#[test]
fn a_coarse_ball_casts_no_steps_on_itself() {
    let lit = |shadows: bool| {
        let view = "--look realistic --size 320x240 --set scene.ground=false";
        drawn(&ball(14, |_| 1.0), &format!("{view} --set light.shadows={shadows}"))
    };
    let (with, without) = (lit(true), lit(false));
    let steps =
        with.pixels().zip(without.pixels()).filter(|(a, b)| a[0].abs_diff(b[0]) > 8).count();
    assert!(steps < 50 && ink(&crop(&with, [170, 130], [40, 40])) > 100.0, "{steps}");
}

#[test]
fn a_finish_leaves_no_pale_fringe_round_a_black_outline() {
    for finish in ["xdog", "halftone", "halftone,paper", "kuwahara"] {
        let picture =
            draw(&format!("--finish {finish} --set output.background=transparent --size 480x360"));
        let edge: Vec<_> = picture.pixels().filter(|pixel| (31..255).contains(&pixel[3])).collect();
        let pale =
            edge.iter().filter(|pixel| pixel.0[..3].iter().all(|&channel| channel > 150)).count();
        assert!(edge.len() > 100 && pale == 0, "{finish}: {pale} of {}", edge.len());
    }
}
