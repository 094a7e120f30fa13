//! The smooth patches of a surface: which vertices are one point of a patch, and its normal there.

use super::Scene;
use super::geometry::{face_normal, next, unit_or};
use super::sets::Sets;
use nalgebra_glm::Vec3;

/// The cosine of 42°. Faces that bend by more meet in a hard edge.
const SMOOTH: f32 = 0.743;

pub struct Patches {
    /// For each vertex, the one that stands for it.
    pub shared: Vec<usize>,
    pub normals: Vec<Vec3>,
}

impl Patches {
    /// By the file's normals, unless those are flat and so tell nothing of curvature.
    pub fn as_shaded(scene: &Scene) -> Patches {
        let normals: Vec<Vec3> = scene.normals.iter().map(|&normal| normal.into()).collect();
        let shared = share_across_seams(scene, &normals);
        let bends = gentle_edges(scene).filter(|&(_, cosine)| cosine < 0.9998);
        let votes = bends.map(|([[a, b], _], _)| if shared[a] == shared[b] { 1 } else { -3 });
        if votes.sum::<i64>() < 0 {
            Patches::by_geometry(scene)
        } else {
            Patches { shared, normals }
        }
    }

    /// By the faces alone.
    pub fn by_geometry(scene: &Scene) -> Patches {
        let mut sets = Sets::new(scene.positions.len());
        gentle_edges(scene).flat_map(|(ends, _)| ends).for_each(|[a, b]| sets.join(a, b));
        let shared: Vec<usize> =
            (0..scene.positions.len()).map(|vertex| sets.find(vertex)).collect();
        let mut sums = vec![Vec3::zeros(); shared.len()];
        for &triangle in &scene.triangles {
            let by_area = face_normal(&scene.positions, triangle);
            triangle.iter().for_each(|&vertex| sums[shared[vertex as usize]] += by_area);
        }
        let normals = shared.iter().map(|&vertex| unit_or(sums[vertex], Vec3::z())).collect();
        Patches { shared, normals }
    }
}

/// At each end of each edge that is not hard, the vertices of its two faces; and the cosine of its bend.
fn gentle_edges(scene: &Scene) -> impl Iterator<Item = ([[usize; 2]; 2], f32)> {
    let unit = |&triangle: &[u32; 3]| unit_or(face_normal(&scene.positions, triangle), Vec3::z());
    let faces: Vec<Vec3> = scene.triangles.iter().map(unit).collect();
    let vertex = |corner: usize| scene.triangles.as_flattened()[corner] as usize;
    (0..3 * faces.len()).filter_map(move |half| {
        let other = scene.adjacency.across(half).filter(|&other| other > half)?;
        let cosine = faces[half / 3].dot(&faces[scene.proper_neighbour(half / 3, half % 3)?]);
        let ends = [[half, next(other)], [next(half), other]].map(|end| end.map(vertex));
        (cosine > SMOOTH).then_some((ends, cosine))
    })
}

/// Joins vertices across uv seams but not across hard edges, so that flat faces stay flat.
fn share_across_seams(scene: &Scene, normals: &[Vec3]) -> Vec<usize> {
    /// Bounds the search where thousands of faces meet in a point.
    const MOST_NORMALS: usize = 16;
    // The distinct normals at each position form a linked list.
    let mut newest = vec![None; scene.positions.len()];
    let mut older = newest.clone();
    let share = |(vertex, &position): (usize, &u32)| {
        let known = std::iter::successors(newest[position as usize], |&other: &usize| older[other]);
        let is_alike = |&other: &usize| normals[other].dot(&normals[vertex]) > 0.9999;
        known.take(MOST_NORMALS).find(is_alike).unwrap_or_else(|| {
            older[vertex] = newest[position as usize].replace(vertex);
            vertex
        })
    };
    scene.welded.iter().enumerate().map(share).collect()
}
