//! A line in the picture as a row of points: its measures, and smoothing.

use nalgebra_glm::{Vec2, Vec4, vec2};

/// A `Place`, and the line's strength there: 1 is just worth drawing.
pub type Point = Vec4;
/// Points about a pixel apart, or less. A loop ends with its first point.
pub type Stroke = Vec<Point>;

/// In radians, over a few pixels. A sharper turn is a corner.
const CORNER: f32 = 0.85;

pub fn length(stroke: &[Point]) -> f32 {
    stroke.windows(2).map(|pair| (pair[1] - pair[0]).xy().norm()).sum()
}

/// The longer side of the box round it.
pub fn extent(stroke: &[Point]) -> f32 {
    let [low, high] = crate::mesh::bounds(stroke.iter().copied());
    (high - low).xy().max()
}

pub fn is_loop(stroke: &[Point]) -> bool {
    stroke.len() > 2 && stroke.first() == stroke.last()
}

pub fn direction(side: Vec2) -> Vec2 {
    side.try_normalize(0.0).unwrap_or_default()
}

/// The direction of travel around point `i`.
pub fn heading(stroke: &[Point], i: usize) -> Vec2 {
    direction((stroke[(i + 3).min(stroke.len() - 1)] - stroke[i.saturating_sub(3)]).xy())
}

/// The side of an edge that is away from its triangle.
pub fn outward(heading: Vec2) -> Vec2 {
    vec2(-heading.y, heading.x)
}

/// The unbroken runs of two points or more.
pub fn runs(points: &[Option<Point>]) -> impl Iterator<Item = Stroke> {
    let runs = points.split(Option::is_none).filter(|run| run.len() > 1);
    runs.map(|run| run.iter().flatten().copied().collect())
}

/// The same line, with its points evenly spaced, a pixel apart or just under.
fn even(stroke: &[Point]) -> Stroke {
    let step = (length(stroke) / length(stroke).ceil()).max(0.01);
    let (mut points, mut next) = (vec![stroke[0]], step);
    for pair in stroke.windows(2) {
        let side = (pair[1] - pair[0]).xy().norm();
        while next < side {
            points.push(pair[0].lerp(&pair[1], next / side));
            next += step;
        }
        next -= side;
    }
    // Rounding may have left a point next to the end.
    points.truncate(points.len() - usize::from(next > step / 2.0 && points.len() > 1));
    points.push(stroke[stroke.len() - 1]);
    points
}

/// Blurred along its length by a Gaussian of that many pixels. Its ends stay put, and if it is to
/// `keep_corners`, so do they.
pub fn smoothed(stroke: &[Point], deviation: f32, keep_corners: bool) -> Stroke {
    let mut points = even(stroke);
    let (last, is_loop) = (points.len() - 1, is_loop(&points));
    let near = |i: usize, by: isize| match is_loop {
        true => (i as isize + by).rem_euclid(last as isize) as usize,
        false => i.saturating_add_signed(by).min(last),
    };
    let turn = |i: usize| {
        let [back, ahead] = [-3, 3].map(|by| direction((points[near(i, by)] - points[i]).xy()));
        if back.norm() * ahead.norm() > 0.0 {
            (-back.dot(&ahead)).clamp(-1.0, 1.0).acos()
        } else {
            0.0
        }
    };
    let turns: Vec<f32> = (0..=last).map(turn).collect();
    let is_corner =
        |i: usize| turns[i] > CORNER && (-3..=3).all(|by| turns[near(i, by)] <= turns[i]);
    let is_held = |i: usize| !is_loop && (i == 0 || i == last) || keep_corners && is_corner(i);
    let held: Vec<bool> = (0..=last).map(is_held).collect();

    // A small loop would shrink.
    let deviation = if is_loop { deviation.min(last as f32 / 24.0) } else { deviation };
    for _ in 0..(2.0 * deviation * deviation).round() as u32 {
        let mean = |i| (points[near(i, -1)] + points[near(i, 1)]) / 4.0 + points[near(i, 0)] / 2.0;
        points = (0..=last).map(|i| if held[i] { points[i] } else { mean(i) }).collect();
    }
    points
}
