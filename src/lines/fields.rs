//! Lines from curvature: the rules of `glsl/ink/suggestive.*` and `ridges.*`, on the CPU.
//! Each runs where a number, known at the vertices, passes through 0.

use super::edges::{Edge, Kind, View};
use crate::look::keys::Crests;
use crate::mesh::{Curvature, Part, Shape};
use nalgebra_glm::{Vec2, Vec3, vec2};
use rayon::prelude::*;

/// As in `ridges.geom`.
const SHARP: f32 = 16.0;

/// A vertex's curvature, and the way to the eye in its principal directions.
struct Bend {
    axes: [Vec3; 2],
    k: Vec2,
    change: [f32; 4],
    eye: Vec2,
    facing: f32,
}

impl Bend {
    fn new(numbers: &Curvature, eye: Option<Vec3>) -> Bend {
        let [normal, first] = [0, 3].map(|at| Vec3::from_row_slice(&numbers[at..at + 3]));
        let &[.., k1, k2, uuu, uuv, uvv, vvv] = numbers;
        let (axes, eye) = ([first, normal.cross(&first)], eye.unwrap_or(normal));
        let (facing, eye) = (eye.dot(&normal), axes.map(|axis| eye.dot(&axis)).into());
        Bend { axes, k: vec2(k1, k2), change: [uuu, uuv, uvv, vvv], eye, facing }
    }

    /// How the turning of the normal along `t` changes along `t`.
    fn change_along(&self, t: Vec2) -> Vec2 {
        let [uuu, uuv, uvv, vvv] = self.change;
        vec2(uuu, uuv) * t.x * t.x + vec2(uuv, uvv) * 2.0 * t.x * t.y + vec2(uvv, vvv) * t.y * t.y
    }
}

/// `least` is the rise that is just worth drawing.
pub fn suggestive(view: &View, part: &Part, shape: &Shape, least: f32) -> Vec<Edge> {
    let at = |vertex: u32| {
        let eye = view.towards_eye(view.position(vertex));
        let bend = Bend::new(&shape.vertices[vertex as usize], Some(eye));
        let sine = bend.eye.norm().max(1e-4);
        let w = bend.eye / sine;
        let torsion = (bend.k.y - bend.k.x) * w.x * w.y;
        let rise = bend.change_along(w).dot(&w) - 2.0 * torsion * torsion * bend.facing / sine;
        let aslant = ((0.95 - bend.facing) / 0.1).clamp(0.0, 1.0);
        (bend.k.dot(&w.component_mul(&w)), aslant * rise / least)
    };
    of_each(view, part, |triangle| {
        let corners = view.scene.triangles[triangle].map(at);
        crossing(view, Kind::Suggestive, triangle, corners.map(|c| c.0), corners.map(|c| c.1))
    })
}

/// `least` is the bend that is just worth drawing, in the model's typical curvature.
pub fn ridges(view: &View, part: &Part, shape: &Shape, crests: Crests, least: f32) -> Vec<Edge> {
    // Seen head on, an apparent ridge is a ridge or a valley.
    let at = |vertex: u32| {
        let eye = (crests == Crests::Apparent).then(|| view.towards_eye(view.position(vertex)));
        let bend @ Bend { k, eye, .. } = Bend::new(&shape.vertices[vertex as usize], eye);
        let facing = bend.facing.abs().max(0.05).copysign(bend.facing);
        let laid = |step: Vec2| step + eye * eye.dot(&step) / (facing.abs() * (1.0 + facing.abs()));
        let [x, y] = [Vec2::x(), Vec2::y()].map(|step| k.component_mul(&laid(step)));
        let (sin, cos) = (0.5 * (2.0 * x.dot(&y)).atan2(x.dot(&x) - y.dot(&y))).sin_cos();
        let t = laid(vec2(cos, sin)).normalize();

        let (turn, tilt) = (k.component_mul(&t), t.dot(&eye));
        let (amount, seen) = (turn.norm().max(1e-9), (1.0 - tilt * tilt).max(1e-4).sqrt());
        let slope = turn.dot(&bend.change_along(t)) / (amount * seen)
            - amount * tilt * turn.dot(&t) * facing / seen.powi(3);
        let is_wanted = crests != if k.x > 0.0 { Crests::Valleys } else { Crests::Ridges };
        let unevenness = ((k.x - k.y).abs() / k.x.abs().max(1e-9)).min(1.0);
        let strength = f32::from(is_wanted) * unevenness * amount / seen;
        (bend.axes[0] * t.x + bend.axes[1] * t.y, slope, strength)
    };
    of_each(view, part, |triangle| {
        let (corners, [a, b, c]) = (view.scene.triangles[triangle].map(at), view.corners(triangle));
        let across = corners[0].0;
        let slopes = corners.map(|(own, slope, _)| slope * own.dot(&across).signum());
        let normal = (b - a).cross(&(c - a));
        let sum = (c - b) * slopes[0] + (a - c) * slopes[1] + (b - a) * slopes[2];
        let fall = -normal.cross(&sum).dot(&across) / normal.norm_squared();
        let strengths = corners.map(|(.., bend)| bend.min(fall / SHARP) / (least * shape.typical));
        crossing(view, Kind::Ridge, triangle, slopes, strengths)
    })
}

fn of_each(
    view: &View,
    part: &Part,
    line: impl Fn(usize) -> Option<Edge> + Sync + Send,
) -> Vec<Edge> {
    let may_show = |&t: &usize| view.may_show(part, t);
    part.range().into_par_iter().with_min_len(1024).filter(may_show).filter_map(line).collect()
}

/// Where `values` are 0 on a triangle, if the line has any strength there.
fn crossing(
    view: &View,
    kind: Kind,
    triangle: usize,
    values: [f32; 3],
    strengths: [f32; 3],
) -> Option<Edge> {
    let corners = view.corners(triangle);
    let mut found = [(0, 1), (1, 2), (2, 0)].into_iter().filter_map(|(i, j)| {
        let share = (values[i] / (values[i] - values[j])).clamp(0.0, 1.0);
        let strength = strengths[i] + share * (strengths[j] - strengths[i]);
        ((values[i] < 0.0) != (values[j] < 0.0))
            .then(|| (corners[i].lerp(&corners[j], share), strength))
    });
    let (from, to) = (found.next()?, found.next()?);
    let edge =
        Edge { kind, ends: [from.0, to.0], strength: [from.1, to.1], triangle: Some(triangle) };
    (from.1.max(to.1) > 0.2).then_some(edge)
}
