//! Textures along the silhouette, and hidden lines.

use crate::common::Sandbox;
use crate::measure::{assert_near, changed, ink, middle, ring_widths, runs, tone_at};
use crate::stage::{FLAT_ON, RADIUS, WHITE, draw};
use image::RgbaImage;
use std::f32::consts::TAU;

fn call(stroke: &str) -> String {
    format!(
        "sphere {FLAT_ON} {WHITE} --ink silhouette --set silhouette.width=8 --set camera.pitch=20 --set silhouette.stroke={stroke}"
    )
}

fn ball(stroke: &str, more: &str) -> RgbaImage {
    draw(&format!("{} {more}", call(stroke)))
}

#[test]
fn dashes_run_on_from_quad_to_quad() {
    let picture = ball("dashed", "");
    let steps = (TAU * (RADIUS + 4.0)) as u32;
    let mut dashes = runs(
        (0..steps).map(|step| tone_at(&picture, TAU * step as f32 / steps as f32, RADIUS + 4.0)),
    );
    // The outline has over a hundred quads, each shorter than a dash, and a period is 40 pixels.
    assert!((16..=26).contains(&dashes.len()), "{dashes:?}");
    dashes.sort_unstable();
    assert_near(dashes[dashes.len() / 2] as f32, 25.0, 4.0, "the median dash");
}

#[test]
fn strokes_hold_still_while_the_camera_moves() {
    for stroke in ["dashed", "brush", "pencil"] {
        let (before, after) = (ball(stroke, ""), ball(stroke, "--set camera.yaw=1"));
        assert!((changed(&before, &after) as f32) < 0.03 * ink(&before), "{stroke}");
    }
}

#[test]
fn the_brush_swells_but_never_breaks_and_the_pencil_is_lighter() {
    let [thinnest, thickest] = ring_widths(&ball("brush", ""));
    assert!(
        (1.0..4.0).contains(&thinnest) && (6.0..9.5).contains(&thickest),
        "{thinnest} {thickest}"
    );
    assert!((0.2..0.8).contains(&(ink(&ball("pencil", "")) / ink(&ball("solid", "")))));
}

#[test]
fn the_users_image_lies_with_its_bottom_row_against_the_model() {
    let sandbox = Sandbox::new();
    image::GrayImage::from_fn(32, 16, |_, y| [if y < 8 { 0 } else { 255 }].into())
        .save(sandbox.path("upper.png"))
        .unwrap();
    let picture = sandbox.render(&call("upper.png"));
    for angle in [0.3, 1.9, 4.0] {
        assert!(
            tone_at(&picture, angle, RADIUS + 2.0) > 0.9
                && tone_at(&picture, angle, RADIUS + 6.0) < 0.1
        );
    }
}

#[test]
fn hidden_edges_are_dashed_on_request() {
    let cube = format!(
        "cube --look blank --size 400x400 {WHITE} --ink silhouette --set silhouette.width=4"
    );
    // Face on and in perspective, the back square lies inside the front one.
    assert_eq!(ink(&middle(&draw(&cube), 220)), 0.0);
    let dashed = draw(&format!("{cube} --set silhouette.hidden=dashed"));
    let inkiest = (100..130)
        .map(|y| runs((130..270).map(|x| crate::measure::tone(dashed.get_pixel(x, y)))))
        .max_by_key(Vec::len)
        .unwrap();
    assert!((8..=11).contains(&inkiest.len()), "{inkiest:?}");
}
