//! From a stroke's many points to the few curves of an SVG path.

use super::stroke::{Point, direction, is_loop, outward};
use nalgebra_glm::{Vec2, rotate_vec2};

/// How far, in pixels, dropping points and rounding corners may each move a line.
const TOLERANCE: f32 = 0.25;

/// The `d` attribute of a stroke moved outwards by `shift` pixels.
pub fn data(stroke: &[Point], shift: f32) -> String {
    let mut corners = simplified(stroke);
    if is_loop(stroke) {
        // Start in the middle of a side, so that every corner is treated alike.
        corners[0] = (corners[0] + corners[1]) / 2.0;
        corners.push(corners[0]);
    }
    if shift > 0.0 {
        corners = shifted(&corners, shift);
    }
    let text = |point: Vec2| format!("{:.2} {:.2}", point.x, point.y);
    let (mut data, mut pen) = (format!("M{}", text(corners[0])), corners[0]);
    for three in corners.windows(3) {
        let (back, ahead) = (three[0] - three[1], three[2] - three[1]);
        let sharpness = (direction(back) + direction(ahead)).norm();
        let cut = |side: Vec2| {
            three[1] + direction(side) * (side.norm() / 2.0).min(4.0 * TOLERANCE / sharpness)
        };
        if (cut(back) - pen).norm() > 0.01 {
            data += &format!("L{}", text(cut(back)));
        }
        pen = cut(ahead);
        data += &format!("Q{} {}", text(three[1]), text(pen));
    }
    data + "L" + &text(corners[corners.len() - 1]) + if is_loop(stroke) { "Z" } else { "" }
}

/// Douglas and Peucker's rule: keep the point farthest from the chord, and look at both halves.
fn simplified(stroke: &[Point]) -> Vec<Vec2> {
    let mut kept = vec![stroke[0].xy()];
    let mut spans = vec![stroke];
    while let Some(span) = spans.pop() {
        let (start, end) = (span[0].xy(), span[span.len() - 1].xy());
        let (along, length) = (direction(end - start), (end - start).norm());
        let distances = span.iter().map(|point| {
            let offset = point.xy() - start;
            (offset - along * offset.dot(&along).clamp(0.0, length)).norm()
        });
        match distances.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((i, distance)) if distance > TOLERANCE => spans.extend([&span[i..], &span[..=i]]),
            _ => kept.push(end),
        }
    }
    kept
}

/// A parallel line: round outside a corner, mitred inside it.
fn shifted(corners: &[Vec2], shift: f32) -> Vec<Vec2> {
    let normals: Vec<_> =
        corners.windows(2).map(|side| outward(direction(side[1] - side[0]))).collect();
    let mut line = Vec::new();
    for (i, corner) in corners.iter().enumerate() {
        let (before, after) = (normals[i.saturating_sub(1)], normals[i.min(normals.len() - 1)]);
        let turn = before.perp(&after).atan2(before.dot(&after));
        let steps = (-turn / 0.6).ceil().max(1.0);
        let reach = shift / (turn / steps / 2.0).cos().max(0.6);
        let angles = (0..steps as u32).map(|step| turn * (step as f32 + 0.5) / steps);
        line.extend(angles.map(|angle| corner + rotate_vec2(&before, angle) * reach));
    }
    line
}
