//! Gives every vertex a unit normal on the front of its faces.

use super::{Mesh, weld};
use crate::mesh::geometry::{corner_angle, face_normal, next, previous, unit_or};
use crate::mesh::vertices::NO_NORMAL;
use nalgebra_glm::Vec3;
use rayon::prelude::*;

const NONE: u32 = u32::MAX;

/// Keeps the file's normals, generates the missing ones, and gives the number of those.
pub fn complete(mesh: &mut Mesh, smooth_angle: f32) -> usize {
    if !mesh.vertices.normals.is_empty() {
        turn_to_front(mesh);
    }
    mesh.vertices.normals.resize(mesh.vertices.len(), NO_NORMAL);
    if !mesh.vertices.normals.contains(&NO_NORMAL) {
        return 0;
    }
    let generated = generate(mesh, smooth_angle);
    // What is left belonged to dropped needles only.
    let unused = mesh.vertices.normals.iter_mut().filter(|normal| **normal == NO_NORMAL);
    unused.for_each(|normal| *normal = [0.0, 0.0, 1.0]);
    generated
}

/// Reverses the normals of each triangle that has all three on its back. Other triangles may
/// need them as they are, so it gets copies of its vertices.
fn turn_to_front(mesh: &mut Mesh) {
    let vertices = &mut mesh.vertices;
    let count = vertices.len();
    let mut reversed = vec![NONE; count];
    for triangle in &mut mesh.triangles {
        let front = face_normal(&vertices.positions, *triangle);
        let on_back =
            |&vertex: &u32| front.dot(&Vec3::from(vertices.normals[vertex as usize])) < 0.0;
        if triangle.iter().all(on_back) {
            for vertex in triangle {
                let copy = &mut reversed[*vertex as usize];
                if *copy == NONE {
                    *copy = vertices.copy(*vertex);
                    let normal = &mut vertices.normals[*copy as usize];
                    *normal = normal.map(|x| 0.0 - x);
                }
                *vertex = *copy;
            }
        }
    }
    if vertices.len() > count {
        weld::weld(mesh);
    }
}

/// The corners around a position, from one hard edge to the next, are a *fan* and share one
/// normal. A vertex that several fans use is copied, which is what keeps the edge hard.
fn generate(mesh: &mut Mesh, smooth_angle: f32) -> usize {
    let positions = &mesh.vertices.positions;
    let unit_normal = |&t: &[u32; 3]| unit_or(face_normal(positions, t), Vec3::z());
    let faces: Vec<Vec3> = mesh.triangles.par_iter().map(unit_normal).collect();

    // The margin lets all sides of a regular prism fall on the same side of the threshold.
    let least_cosine = (smooth_angle - 0.05).max(0.05).to_radians().cos();

    let is_smooth = |a: usize, b: usize| faces[a].dot(&faces[b]) > least_cosine;
    let share = |mesh: &Mesh, corner: usize| {
        faces[corner / 3] * corner_angle(&mesh.vertices.positions, &mesh.triangles, corner)
    };
    let (whole, mut generated) = (whole_fans(mesh, is_smooth, share), 0);
    for (normal, &point) in mesh.vertices.normals.iter_mut().zip(&mesh.welded) {
        if *normal == NO_NORMAL && whole[point as usize] != NO_NORMAL {
            (*normal, generated) = (whole[point as usize], generated + 1);
        }
    }
    if !mesh.vertices.normals.contains(&NO_NORMAL) {
        return generated;
    }

    let is_missing: Vec<bool> = mesh.vertices.normals.iter().map(|n| *n == NO_NORMAL).collect();
    // For each vertex, the last fan that used it, and the vertex or copy which that fan got.
    let mut last_use = vec![(NONE, NONE); mesh.vertices.len()];
    let mut is_done = vec![false; 3 * mesh.triangles.len()];
    let mut fan = Vec::new();
    for seed in 0..is_done.len() {
        if is_done[seed] || whole[mesh.point(seed) as usize] != NO_NORMAL {
            continue;
        }
        gather_fan(mesh, seed, is_smooth, &mut is_done, &mut fan);
        let normal = unit_or(fan.iter().map(|&corner| share(mesh, corner)).sum(), faces[seed / 3]);
        for &corner in &fan {
            let vertex = mesh.triangles.as_flattened()[corner];
            if !is_missing[vertex as usize] {
                continue;
            }
            let (user, given) = &mut last_use[vertex as usize];
            if *user != seed as u32 {
                *given = if *user == NONE { vertex } else { mesh.vertices.copy(vertex) };
                *user = seed as u32;
                mesh.vertices.normals[*given as usize] = normal.into();
                mesh.welded.resize(mesh.vertices.len(), mesh.welded[vertex as usize]);
                generated += 1;
            }
            mesh.triangles.as_flattened_mut()[corner] = *given;
        }
    }
    generated
}

/// The normal of each position that has one smooth fan all the way round, as most have. These need
/// no copies, so all cores can work on them.
fn whole_fans(
    mesh: &Mesh,
    is_smooth: impl Fn(usize, usize) -> bool + Sync,
    share: impl Fn(&Mesh, usize) -> Vec3 + Sync,
) -> Vec<[f32; 3]> {
    // Each position's first corner, and how many it has.
    let mut seeds = vec![(0, 0); mesh.welded.len()];
    for corner in (0..3 * mesh.triangles.len()).rev() {
        let seed = &mut seeds[mesh.point(corner) as usize];
        *seed = (corner as u32, seed.1 + 1);
    }
    let round = |&(seed, count): &(u32, u32)| {
        let (seed, mut corner, mut sum) = (seed as usize, seed as usize, Vec3::zeros());
        for left in (0..count).rev() {
            let other = next(mesh.adjacency.across(corner)?);
            let stays = mesh.adjacency.is_regular || mesh.point(other) == mesh.point(seed);
            let goes_on = stays && is_smooth(corner / 3, other / 3);
            sum += share(mesh, corner);
            corner = (goes_on && (other == seed) == (left == 0)).then_some(other)?;
        }
        Some(unit_or(sum, Vec3::zeros()).into())
    };
    seeds.par_iter().with_min_len(1024).map(|seed| round(seed).unwrap_or(NO_NORMAL)).collect()
}

/// Walks both ways around the position of the corner `seed`, as far as the edges are smooth.
fn gather_fan(
    mesh: &Mesh,
    seed: usize,
    is_smooth: impl Fn(usize, usize) -> bool,
    is_done: &mut [bool],
    fan: &mut Vec<usize>,
) {
    let point = mesh.point(seed);
    fan.clear();
    fan.push(seed);
    is_done[seed] = true;
    for forwards in [true, false] {
        let step = |corner: usize| match forwards {
            true => mesh.adjacency.across(corner).map(next),
            false => mesh.adjacency.across(previous(corner)),
        };
        let mut corner = seed;
        while let Some(other) = step(corner) {
            if is_done[other] || mesh.point(other) != point || !is_smooth(corner / 3, other / 3) {
                break;
            }
            is_done[other] = true;
            fan.push(other);
            corner = other;
        }
    }
}
