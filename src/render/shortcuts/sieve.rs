//! Spares the geometry shader the triangles that cannot hold a line: on a smooth model, 99 in 100.
//! The same rough planes spare the vertex shader most back faces.
//!
//! This errs on the side of keeping. The shader still tests what is left, and draws the same picture.

use crate::lines::Screen;
use crate::mesh::{Scene, corners};
use nalgebra_glm::{Vec3, Vec4};
use rayon::prelude::*;
use std::ops::Range;

/// How far a shader's rounding may tilt a triangle, times the triangle's height.
const ROUNDING: f32 = 1e-5;
/// A shader may take a face that is so nearly edge-on for a back face.
const EDGE_ON: f32 = 0.021;
/// The steps from 0 to 1 of a number that is kept in a byte.
const STEPS: f32 = 127.0;
/// A margin so wide that the triangle passes every test.
const ALWAYS: u8 = u8::MAX;
/// The ways that a triangle may face, as bits.
const FRONT: u8 = 1;
const BACK: u8 = 2;
const EITHER: u8 = FRONT | BACK;
/// It may be a front face with a line on it.
const SUSPECT: u8 = 4;

pub struct Eye<'a> {
    /// A point, or with w = 0 a direction, scaled to length 1.
    place: Vec4,
    /// From far away, rounding counts for more.
    doubt: f32,
    /// With it, the shader's idea of edge-on is known to be `Screen::edge_on`.
    screen: Option<&'a Screen>,
}

impl<'a> Eye<'a> {
    pub fn at(place: Vec4) -> Self {
        Eye { place: place.normalize(), doubt: (place.norm() / 5.0).max(1.0), screen: None }
    }

    pub fn with_screen(self, screen: Option<&'a Screen>) -> Self {
        Eye { screen, ..self }
    }

    /// Positive if the triangle with this rough plane faces the eye.
    #[inline]
    fn facing(&self, [a, b, c, d]: [i8; 4]) -> f32 {
        let [x, y, z, w]: [f32; 4] = self.place.into();
        a as f32 * x + b as f32 * y + c as f32 * z + d as f32 * w
    }

    /// `FRONT` if a shader may take the triangle for a front face, and `BACK` if for a back face.
    #[inline]
    fn may_see(&self, corners @ [a, b, c]: [Vec3; 3]) -> u8 {
        let (normal, way) =
            ((b - a).cross(&(c - a)), self.place.xyz() - self.place.w * (a + b + c) / 3.0);
        let (facing, whole) =
            (normal.dot(&way), (normal.norm_squared() * way.norm_squared()).sqrt());
        let rounding = self.doubt * ROUNDING * longest_side(corners);
        let marks = |[least, most]: [f32; 2]| {
            marks(facing >= least * whole - rounding, facing <= most * whole + rounding)
        };
        match (marks([0.0, EDGE_ON]), self.screen) {
            (EITHER, Some(screen)) => marks([0.97, 1.03].map(|it| it * screen.edge_on(corners))),
            (plain, _) => plain,
        }
    }
}

/// Six bytes a triangle, so that a million can be sifted in a millisecond or two.
pub struct Sieve {
    /// A plane's dot product with an eye is positive if its triangle faces that eye.
    planes: Vec<[i8; 4]>,
    /// Within so much of zero, that dot product may have the wrong sign.
    doubts: Vec<u8>,
    /// No neighbour's plane differs from the triangle's own by more. So where that dot product
    /// is beyond the margin, the neighbours all face the same way.
    margins: Vec<u8>,
}

impl Sieve {
    pub fn of(scene: &Scene) -> Sieve {
        let (planes, doubts): (Vec<_>, Vec<_>) = scene
            .triangles
            .par_iter()
            .map(|&triangle| rough_plane(corners(&scene.positions, triangle)))
            .unzip();
        let gap = |own: usize, edge: usize| {
            let Some(other) = scene.proper_neighbour(own, edge) else { return ALWAYS };
            let step = |k: usize| i32::from(planes[own][k]) - i32::from(planes[other][k]);
            let square = step(0).pow(2) + step(1).pow(2) + step(2).pow(2) + step(3).pow(2);
            ((square as f32).sqrt() as u8).saturating_add(doubts[own]).saturating_add(doubts[other])
        };
        let margin = |triangle| gap(triangle, 0).max(gap(triangle, 1)).max(gap(triangle, 2));
        let margins = (0..planes.len()).into_par_iter().map(margin).collect();
        Sieve { planes, doubts, margins }
    }

    /// Those of `triangles` that may face the eye.
    pub fn fronts(&self, scene: &Scene, eye: &Eye, triangles: Range<usize>) -> Vec<[u32; 3]> {
        let rough = self.planes[triangles.clone()].iter().zip(&self.doubts[triangles.clone()]);
        let may_face = |(&plane, &doubt)| eye.facing(plane) > -f32::from(doubt) * eye.doubt;
        let marks: Vec<bool> = rough.map(may_face).collect();
        // Neighbours mostly face the same way, so whole runs are copied.
        let (mut fronts, mut start) = (Vec::with_capacity(marks.len()), triangles.start);
        for run in marks.chunk_by(|a, b| a == b) {
            if run[0] {
                fronts.extend_from_slice(&scene.triangles[start..start + run.len()]);
            }
            start += run.len();
        }
        fronts
    }

    pub fn may_face(&self, eye: &Eye, triangle: usize) -> bool {
        eye.facing(self.planes[triangle]) > -f32::from(self.doubts[triangle]) * eye.doubt
    }

    /// In order. Creases, which have an angle in degrees, count on back faces too.
    pub fn may_hold_a_line(
        &self,
        scene: &Scene,
        eye: &Eye,
        crease_angle: Option<f32>,
    ) -> Vec<usize> {
        const BLOCK: usize = 16_384;
        // The distance between two unit normals on either side of a crease.
        let crease = STEPS * 2.0 * (crease_angle.unwrap_or(180.0).to_radians() / 2.0).sin();

        // A rough look at all. It has no branch, so the processor takes many triangles at once.
        let roughly = |((&plane, &doubt), &margin): ((&[i8; 4], &u8), &u8)| {
            let facing = eye.facing(plane);
            let (doubt, margin) = (doubt as f32 * eye.doubt, margin as f32 * eye.doubt);
            let (front, turned) = (facing > -doubt, facing - 1.5 * EDGE_ON * STEPS);
            let is_suspect = front & (turned < margin) | (margin >= crease);
            marks(front, turned < doubt) | (SUSPECT * u8::from(is_suspect))
        };
        // A close look at those that may face either way.
        let mut seen = vec![0; self.planes.len()];
        let look = |(block, seen): (usize, &mut [u8])| {
            let start = block * BLOCK;
            let rough = self.planes[start..].iter().zip(&self.doubts[start..]);
            let rough = rough.zip(&self.margins[start..]);
            seen.iter_mut().zip(rough).for_each(|(own, rough)| *own = roughly(rough));
            let found =
                memchr::memchr3_iter(SUSPECT | FRONT, SUSPECT | BACK, SUSPECT | EITHER, seen);
            let suspects = Vec::from_iter(found.map(|it| start + it));
            // In a loop of their own, many are fetched from memory at once.
            let doubtful = suspects.iter().filter(|&it| seen[it - start] & EITHER == EITHER);
            let fetched = Vec::from_iter(
                doubtful.map(|&it| (it, corners(&scene.positions, scene.triangles[it]))),
            );
            fetched.into_iter().for_each(|(it, corners)| seen[it - start] = eye.may_see(corners));
            suspects
        };
        let mut blocks: Vec<_> = seen.par_chunks_mut(BLOCK).enumerate().map(look).collect();

        let keep = |&triangle: &usize| {
            let turns_away = |edge| {
                let neighbour = scene.adjacency().neighbour(triangle, edge);
                neighbour.is_none_or(|other| seen[other] & BACK != 0)
            };
            self.margins[triangle] as f32 * eye.doubt >= crease
                || seen[triangle] & FRONT != 0 && (0..3).any(turns_away)
        };
        blocks.par_iter_mut().for_each(|block| block.retain(keep));
        blocks.concat()
    }
}

#[inline]
fn marks(front: bool, back: bool) -> u8 {
    (FRONT * u8::from(front)) | (BACK * u8::from(back))
}

/// A triangle's plane in bytes, and by how many steps the shader's idea of it may differ.
#[inline]
fn rough_plane(corners @ [a, b, c]: [Vec3; 3]) -> ([i8; 4], u8) {
    let normal = (b - a).cross(&(c - a));
    let scale = STEPS / normal.norm();
    let byte = |x: f32| (x * scale + 0.5f32.copysign(x)) as i8;
    let plane = [byte(normal.x), byte(normal.y), byte(normal.z), byte(-normal.dot(&a))];
    // Bytes move the plane by up to 1 step, and cutting this sum and the gap loses up to 1.5 more.
    // A quick pose may stray out of the unit sphere, and past what a byte holds.
    let lost = (normal.dot(&a).abs() * scale - STEPS).max(0.0);
    (plane, (ROUNDING * longest_side(corners) * scale + lost + 2.5) as u8)
}

#[inline]
fn longest_side([a, b, c]: [Vec3; 3]) -> f32 {
    (b - a).norm_squared().max((c - b).norm_squared()).max((a - c).norm_squared()).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::{self, Options, Source};

    /// What an ink that asks for the shortcut may draw, with concave folds counted in.
    fn holds_a_line(scene: &Scene, eye: Vec4, triangle: usize, creases: Option<f32>) -> bool {
        let corners = scene.with_neighbours(triangle);
        let at = |corner: usize| Vec3::from(scene.positions[corners[corner % 6] as usize]);
        let normal = |a, b, c| (at(b) - at(a)).cross(&(at(c) - at(a))).normalize();
        let faces_eye = |a, b, c| normal(a, b, c).dot(&(eye.xyz() - eye.w * at(a))) > 0.0;
        let front = faces_eye(0, 2, 4);
        [0, 2, 4].into_iter().any(|e0| {
            let bend = normal(0, 2, 4).angle(&normal(e0, e0 + 1, e0 + 2)).to_degrees();
            let bent = creases.is_some_and(|least| bend > least);
            at(e0 + 1) == at(e0 + 4) || bent || front && !faces_eye(e0, e0 + 1, e0 + 2)
        })
    }

    fn built_in(name: &'static str) -> Scene {
        mesh::load(&Source::BuiltIn(name), Options::default(), &|_| {}).unwrap()
    }

    #[test]
    fn no_line_is_lost() {
        let mut random = fastrand::Rng::with_seed(1);
        for scene in mesh::built_in_names().into_iter().map(built_in) {
            let (sieve, all) = (Sieve::of(&scene), 0..scene.triangles.len());
            for (distance, w) in [(0.3, 1.0), (4.0, 1.0), (200.0, 1.0), (1.0, 0.0)].repeat(4) {
                let eye = (Vec3::from_fn(|_, _| random.f32() - 0.5).normalize() * distance).push(w);
                let lines = random.bool().then(|| 90.0 * random.f32());
                let kept = sieve.may_hold_a_line(&scene, &Eye::at(eye), lines);
                for triangle in all.clone().filter(|&t| holds_a_line(&scene, eye, t, lines)) {
                    assert!(kept.binary_search(&triangle).is_ok(), "{} {triangle}", scene.name);
                }
            }
        }
    }

    #[test]
    fn no_front_face_is_lost_and_most_back_faces_are() {
        let (sphere, place) = (built_in("sphere"), Vec4::new(1.0, 2.0, 3.0, 1.0));
        let all = 0..sphere.triangles.len();
        let kept = Sieve::of(&sphere).fronts(&sphere, &Eye::at(place), all.clone());
        assert!(kept.len() < all.len() / 2, "{}", kept.len());
        let kept = std::collections::HashSet::<[u32; 3]>::from_iter(kept);
        for triangle in &sphere.triangles {
            let [a, b, c] = triangle.map(|vertex| Vec3::from(sphere.positions[vertex as usize]));
            let is_front = (b - a).cross(&(c - a)).dot(&(place.xyz() - a)) > 0.0;
            assert!(!is_front || kept.contains(triangle));
        }
    }

    #[test]
    fn little_of_a_smooth_model_is_kept() {
        let (sphere, eye) = (built_in("sphere"), Eye::at(Vec4::new(1.0, 2.0, 3.0, 1.0)));
        let all = 0..sphere.triangles.len();
        let kept = Sieve::of(&sphere).may_hold_a_line(&sphere, &eye, Some(60.0));
        assert!((1..all.len() / 20).contains(&kept.len()), "{}", kept.len());
    }
}
