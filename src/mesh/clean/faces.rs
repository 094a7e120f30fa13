//! Drops the triangles that add nothing to the picture but false ink.

use super::{Mesh, retain};
use crate::mesh::Adjacency;
use crate::mesh::geometry::{edge_squares, is_needle};
use rayon::prelude::*;

/// Drops the triangles with two corners at one position.
pub fn drop_collapsed(mesh: &mut Mesh) {
    let is_whole = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| mesh.welded[vertex as usize]);
        a != b && b != c && c != a
    };
    let keep: Vec<bool> = mesh.triangles.iter().map(is_whole).collect();
    drop_others(mesh, &keep);
}

/// Drops each triangle that repeats an earlier one, and gives their number. One that faces the
/// other way stays: it is the back of a sheet, or the wall of the next solid.
pub fn drop_duplicates(mesh: &mut Mesh) -> usize {
    // A repeat always troubles its edges, so only those need a look.
    let troubled = mesh.adjacency.clashes.iter().chain(&mesh.adjacency.crowded);
    let with_points = |half: &u32| {
        let triangle = *half as usize / 3;
        let [a, b, c] = [0, 1, 2].map(|corner| mesh.point(3 * triangle + corner));
        ([a, b, c].min([b, c, a]).min([c, a, b]), triangle)
    };
    let mut suspects: Vec<_> = troubled.map(with_points).collect();
    suspects.sort_unstable();
    suspects.dedup();
    let mut keep = vec![true; mesh.triangles.len()];
    for pair in suspects.windows(2) {
        keep[pair[1].1] = pair[0].0 != pair[1].0;
    }
    drop_others(mesh, &keep)
}

/// Drops the triangles whose corners lie on a line. They often plug a crack, so the faces on
/// either side become neighbours. `beside` has an entry for each triangle.
pub fn drop_needles<T>(mesh: &mut Mesh, beside: &mut Vec<T>) {
    const MOST_SIDE_BY_SIDE: usize = 64;
    let (positions, triangles) = (&mesh.vertices.positions, &mesh.triangles);
    let keep: Vec<bool> = triangles.par_iter().map(|&t| !is_needle(positions, t)).collect();
    if !keep.contains(&false) {
        return;
    }
    let look_through = |adjacency: &Adjacency, mut entry: usize| {
        for _ in 0..MOST_SIDE_BY_SIDE {
            // The longer of its other two edges is the needle's far side.
            let (needle, edge) = (entry / 3, entry % 3);
            let lengths = edge_squares(positions, triangles[needle]);
            let (a, b) = ((edge + 1) % 3, (edge + 2) % 3);
            entry = adjacency.across(3 * needle + if lengths[a] > lengths[b] { a } else { b })?;
            if keep[entry / 3] {
                return Some(entry);
            }
        }
        None
    };
    mesh.adjacency.retain(&keep, look_through);
    retain(beside, &keep);
    drop_others(mesh, &keep);
}

fn drop_others(mesh: &mut Mesh, keep: &[bool]) -> usize {
    if keep.contains(&false) {
        retain(&mut mesh.triangles, keep);
        retain(&mut mesh.label_of, keep);
    }
    keep.len() - mesh.triangles.len()
}
