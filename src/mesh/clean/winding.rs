//! Makes neighbours agree on which side is the front, and turns solids to face outwards.

use super::Mesh;
use crate::mesh::geometry::{corners, face_normal};
use crate::mesh::scene::Survey;
use rayon::prelude::*;
use std::collections::HashSet;

/// What a triangle is a part of.
#[derive(Clone, Copy, PartialEq)]
pub enum Shell {
    Open,
    Closed,
    /// Closed, and meant to be inside out.
    Inward,
}

/// Gives each triangle's shell. Of the parts that are
/// `one_sided`, the author has seen which way each triangle faces, and none is turned.
/// A shell that `has_holes` counts as open.
pub fn repair(
    mesh: &mut Mesh,
    one_sided: &[bool],
    has_holes: &[bool],
    survey: &mut Survey,
) -> Vec<Shell> {
    let is_kept: Vec<bool> = mesh.label_of.iter().map(|&label| one_sided[label as usize]).collect();
    let strays: Vec<bool> =
        find_strays(mesh).into_iter().zip(&is_kept).map(|(is, kept)| is && !kept).collect();
    mesh.repair(|mesh| flip(mesh, &strays));
    let (inside_out, shells) = survey_shells(mesh, &is_kept, has_holes, survey);
    mesh.repair(|mesh| flip(mesh, &inside_out));
    survey.flipped_triangles = strays.iter().zip(&inside_out).filter(|(a, b)| a != b).count();
    shells
}

fn flip(mesh: &mut Mesh, marked: &[bool]) -> usize {
    let chosen = mesh.triangles.iter_mut().zip(marked).filter(|(_, marked)| **marked);
    chosen.fold(0, |count, (triangle, _)| {
        triangle.swap(1, 2);
        count + 1
    })
}

/// Marks the triangles that are wound against the greater part of their patch.
fn find_strays(mesh: &Mesh) -> Vec<bool> {
    let mut is_stray = vec![false; mesh.triangles.len()];
    if mesh.adjacency.clashes.is_empty() {
        return is_stray;
    }
    // A patch ends at a non-manifold edge, where agreement means nothing.
    let mut is_crowded = vec![false; 3 * mesh.triangles.len()];
    mesh.adjacency.crowded.iter().for_each(|&half| is_crowded[half as usize] = true);
    let mut flood = Flood::new(mesh);
    for seed in mesh.adjacency.clashes.iter().map(|&half| half as usize / 3) {
        let patch = flood.fill(seed, |half, is_new| {
            let other = mesh.adjacency.across(half).filter(|_| !is_crowded[half])?;
            if is_new(other / 3) {
                is_stray[other / 3] = is_stray[half / 3] ^ (mesh.point(half) == mesh.point(other));
            }
            Some(other / 3)
        });
        let vote = |&t: &u32| {
            let area = face_normal(&mesh.vertices.positions, mesh.triangles[t as usize]).norm();
            f64::from(if is_stray[t as usize] { area } else { -area })
        };
        if patch.iter().map(vote).sum::<f64>() > 0.0 {
            patch.iter().for_each(|&t| is_stray[t as usize] ^= true);
        }
    }
    is_stray
}

/// Marks the triangles of closed shells that are inside out by mistake.
fn survey_shells(
    mesh: &Mesh,
    is_kept: &[bool],
    has_holes: &[bool],
    survey: &mut Survey,
) -> (Vec<bool>, Vec<Shell>) {
    let count = mesh.triangles.len();
    let (mut inside_out, mut shells) = (vec![false; count], vec![Shell::Open; count]);
    let (mut flood, doubled) = (Flood::new(mesh), doubled(mesh));
    for seed in 0..count {
        let mut is_closed = true;
        let shell = flood.fill(seed, |half, _| {
            let agrees = |&other: &usize| {
                mesh.adjacency.across(other) == Some(half) && mesh.point(half) != mesh.point(other)
            };
            let other =
                mesh.adjacency.across(half).filter(|it| mesh.adjacency.is_regular || agrees(it));
            is_closed &= other.is_some();
            Some(other? / 3)
        });
        survey.is_one_piece |= shell.len() == count;
        if is_closed && !shell.is_empty() {
            // Some exporters write each face twice, once for each side. The backs belong inside.
            let is_lining = 2 * shell.iter().filter(|t| doubled.contains(t)).count() > shell.len();
            let is_inside_out = !is_lining && encloses_negative_volume(mesh, shell);
            let is_opaque = shell.iter().all(|&t| !has_holes[mesh.label_of[t as usize] as usize]);
            let is_meant = is_inside_out && shell.iter().any(|&t| is_kept[t as usize]);
            for &triangle in shell {
                inside_out[triangle as usize] = is_inside_out && !is_meant;
                shells[triangle as usize] = if is_meant {
                    Shell::Inward
                } else if is_opaque {
                    Shell::Closed
                } else {
                    Shell::Open
                };
            }
        }
    }
    (inside_out, shells)
}

/// The triangles that lie back to back with another, on an edge of more than two.
fn doubled(mesh: &Mesh) -> HashSet<u32> {
    let with_points = |&half: &u32| {
        let mut points = [0, 1, 2].map(|corner| mesh.point(half as usize / 3 * 3 + corner));
        points.sort_unstable();
        (points, half / 3)
    };
    let mut all: Vec<_> = mesh.adjacency.crowded.iter().map(with_points).collect();
    all.sort_unstable();
    all.dedup();
    all.windows(2).filter(|pair| pair[0].0 == pair[1].0).flatten().map(|it| it.1).collect()
}

/// Sums the cones from one point to every face. A two-sided sheet encloses only rounding errors.
fn encloses_negative_volume(mesh: &Mesh, shell: &[u32]) -> bool {
    let at = |triangle: u32| corners(&mesh.vertices.positions, mesh.triangles[triangle as usize]);
    let apex = at(shell[0])[0];
    let cone = |&triangle: &u32| {
        let [a, b, c] = at(triangle);
        let normal = (b - a).cross(&(c - a));
        (f64::from(normal.dot(&(a - apex))), f64::from(normal.abs().sum()) * 1e-7)
    };
    let cones = shell.par_iter().with_min_len(8192).map(cone);
    let (volume, noise) = cones.reduce(|| (0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
    volume < -noise
}

/// A flood fill over triangles, which visits each only once however often it is started.
struct Flood {
    is_seen: Vec<bool>,
    region: Vec<u32>,
}

impl Flood {
    fn new(mesh: &Mesh) -> Self {
        Self { is_seen: vec![false; mesh.triangles.len()], region: Vec::new() }
    }

    /// The unseen triangles that can be reached from `seed`. For each half-edge on the way,
    /// `cross` gives the triangle to go on to; it can ask whether a triangle is still unseen.
    fn fill(
        &mut self,
        seed: usize,
        mut cross: impl FnMut(usize, &dyn Fn(usize) -> bool) -> Option<usize>,
    ) -> &[u32] {
        self.region.clear();
        self.visit(seed);
        let mut done = 0;
        while let Some(&triangle) = self.region.get(done) {
            for edge in 0..3 {
                if let Some(other) = cross(3 * triangle as usize + edge, &|t| !self.is_seen[t]) {
                    self.visit(other);
                }
            }
            done += 1;
        }
        &self.region
    }

    fn visit(&mut self, triangle: usize) {
        if !std::mem::replace(&mut self.is_seen[triangle], true) {
            self.region.push(triangle as u32);
        }
    }
}
