//! The textbook's quads, flaws and all, and what any geometry shader gets without asking.

use crate::common::Sandbox;
use crate::measure::{assert_near, changed, ink, runs, tone};
use crate::stage::{FLAT_ON, WHITE, draw};
use image::RgbaImage;

const QUADS: &str = include_str!("../../glsl/ink/quads.geom");

/// Writes only `gl_Position`: each triangle that faces the eye, a little nearer.
const FRONTS: &str = "layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
void main() {
    vec3 a = gl_in[0].gl_Position.xyw, b = gl_in[1].gl_Position.xyw, c = gl_in[2].gl_Position.xyw;
    if (dot(a, cross(b, c)) <= 0.0) return;
    for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position - vec4(0, 0, 0.01, 0); EmitVertex(); }
}";

#[test]
fn it_fits_on_a_slide() {
    assert!(QUADS.lines().count() <= 45 && !QUADS.contains("#include"));
    // The pane beside the picture has room for 66 letters at 1366×768.
    assert!(QUADS.lines().all(|line| line.chars().count() <= 66));
}

fn cube(settings: &str) -> RgbaImage {
    draw(&format!("cube {FLAT_ON} {WHITE} --set output.size=400x200 --ink quads {settings}"))
}

#[test]
fn the_width_is_in_device_coordinates_and_so_follows_the_windows_shape() {
    let picture = cube("--set quads.width=0.1");
    assert_eq!(runs((0..400).map(|x| tone(&picture[(x, 100)]))), [20, 20]);
    assert_eq!(runs((0..200).map(|y| tone(&picture[(200, y)]))), [10, 10]);
}

#[test]
fn the_quads_leave_gaps_and_grow_by_a_share_of_their_edge() {
    let side = 2.0 * 90.0 / 3f32.sqrt();
    let bare = ink(&cube("--set quads.width=0.1 --set quads.extend=0"));
    assert_near(bare, side * 2.0 * (20.0 + 10.0), 40.0, "four quads and no corners");
    let long = cube("--set quads.width=0.1 --set quads.extend=0.4");
    let top = runs((0..400).map(|x| tone(&long[(x, 43)])));
    assert_near(top[0] as f32, 1.8 * side, 1.5, "the whiskers");
}

#[test]
fn the_frozen_eye_holds_for_a_shader_that_never_heard_of_it() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/ink/fronts.geom", FRONTS);
    let view = format!("sphere {FLAT_ON} {WHITE} --shaders mine --ink fronts --show ink");
    let frozen =
        |yaw: u32| sandbox.render(&format!("{view} --set eye.frozen=true --set camera.yaw={yaw}"));
    // From the side, the faces that the eye sees are the left half of the ball.
    let (side, whole) = (frozen(90), sandbox.render(&view));
    assert!(changed(&frozen(0), &whole) < 20);
    let half = |from: u32| ink(&crate::measure::crop(&side, [from, 0], [145, 300]));
    assert!(half(0) > 10_000.0 && half(155) == 0.0, "{} {}", half(0), half(155));
}
