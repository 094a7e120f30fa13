//! The measures of one triangle. Its corner k, and the half-edge that starts there, are number
//! 3 × triangle + k.

use nalgebra_glm::{TVec, Vec3, vec3};
use std::f32::consts::PI;

/// The half-edge after this one in its triangle; also the corner at which this one ends.
#[inline]
pub fn next(half: usize) -> usize {
    if half % 3 == 2 { half - 2 } else { half + 1 }
}

/// The half-edge before this one; also the corner opposite this one.
#[inline]
pub fn previous(half: usize) -> usize {
    if half.is_multiple_of(3) { half + 2 } else { half - 1 }
}

#[inline]
pub fn corners(positions: &[[f32; 3]], [a, b, c]: [u32; 3]) -> [Vec3; 3] {
    let at = |vertex: u32| Vec3::from(positions[vertex as usize]);
    [at(a), at(b), at(c)]
}

/// Its length is twice the triangle's area.
#[inline]
pub fn face_normal(positions: &[[f32; 3]], triangle: [u32; 3]) -> Vec3 {
    let [a, b, c] = corners(positions, triangle);
    (b - a).cross(&(c - a))
}

/// The angle at a corner, given as 3 × triangle + corner, to about a ten-thousandth of a radian.
/// That is plenty for a weight, and far quicker than `acos` (Abramowitz and Stegun, 4.4.45).
#[inline]
pub fn corner_angle(positions: &[[f32; 3]], triangles: &[[u32; 3]], corner: usize) -> f32 {
    let indices = triangles.as_flattened();
    let [a, b, c] =
        corners(positions, [indices[corner], indices[next(corner)], indices[previous(corner)]]);
    let cosine = (b - a).dot(&(c - a)) / ((b - a).norm() * (c - a).norm());
    let x = cosine.abs().min(1.0);
    let acute =
        (1.0 - x).sqrt() * (1.570_728_8 + x * (-0.212_114_4 + x * (0.074_261 - x * 0.018_729_3)));
    if cosine < 0.0 { PI - acute } else { acute }
}

/// The squared length of each edge; edge k runs from corner k to corner k + 1.
#[inline]
pub fn edge_squares(positions: &[[f32; 3]], triangle: [u32; 3]) -> [f32; 3] {
    let [a, b, c] = corners(positions, triangle);
    [(b - a).norm_squared(), (c - b).norm_squared(), (a - c).norm_squared()]
}

/// A needle is so thin that rounding decides which way it faces. The model's radius is 1.
#[inline]
pub fn is_needle(positions: &[[f32; 3]], triangle: [u32; 3]) -> bool {
    let [ab, bc, ca] = edge_squares(positions, triangle);
    let base = ab.max(bc).max(ca).sqrt();
    let least_height = (base * 1e-3).min(2e-6);
    face_normal(positions, triangle).norm() <= base * least_height
}

/// `vector` at length 1, or `fallback` if it has no direction.
#[inline]
pub fn unit_or(vector: Vec3, fallback: Vec3) -> Vec3 {
    let length = vector.norm();
    if length.is_normal() { vector / length } else { fallback }
}

/// The weights of the corners at a point of a triangle. All its points are equally likely.
pub fn random_weights(random: &mut fastrand::Rng) -> Vec3 {
    let (s, t) = (random.f32().sqrt(), random.f32());
    vec3(1.0 - s, s * t, s * (1.0 - t))
}

/// The lowest and the highest corner of the box round the points.
pub fn bounds<const N: usize>(points: impl IntoIterator<Item = TVec<f32, N>>) -> [TVec<f32, N>; 2] {
    let nothing = [f32::MAX, f32::MIN].map(TVec::<f32, N>::repeat);
    points.into_iter().fold(nothing, |[low, high], point| [low.inf(&point), high.sup(&point)])
}
