//! Finds the vertices that are one point of the surface, whatever their normals and uvs.

use super::{Mesh, faces};
use crate::mesh::geometry::next;
use crate::mesh::vertices::Vertices;
use rayon::prelude::*;

const NONE: u32 = u32::MAX;

/// Merges the vertices that are alike in everything, and numbers them in the order of use.
/// Then notes which of them share a position.
pub fn weld(mesh: &mut Mesh) {
    let v = &mesh.vertices;
    let alike = first_equal(v.len(), |i| {
        let [x, y, z] = v.positions[i].map(f32::to_bits);
        let [nx, ny, nz] = v.normals.get(i).map_or([0; 3], |normal| normal.map(f32::to_bits));
        let [s, t] = v.uvs.get(i).map_or([0; 2], |uv| uv.map(f32::to_bits));
        let color = v.colors.get(i).map_or(0, |&color| u32::from_le_bytes(color));
        [x, y, z, nx, ny, nz, s, t, color]
    });
    let mut renumbered = vec![NONE; v.len()];
    let mut chosen = Vec::new();
    for vertex in mesh.triangles.as_flattened_mut() {
        let first = alike[*vertex as usize];
        let number = &mut renumbered[first as usize];
        if *number == NONE {
            *number = chosen.len() as u32;
            chosen.push(first);
        }
        *vertex = *number;
    }
    mesh.vertices.select(&chosen);
    let Vertices { positions, normals, uvs, colors, .. } = &mesh.vertices;
    mesh.welded = if normals.is_empty() && uvs.is_empty() && colors.is_empty() {
        (0..positions.len() as u32).collect()
    } else {
        first_equal(positions.len(), |i| positions[i].map(f32::to_bits))
    };
}

/// Closes the cracks that rounding leaves, by moving together the border vertices that share
/// a tiny cell of a grid. Gives the number that moved.
pub fn stitch(mesh: &mut Mesh) -> usize {
    const CELL: f32 = 1e-5;
    let mut is_loose = vec![false; mesh.welded.len()];
    for half in mesh.adjacency.borders() {
        is_loose[mesh.point(half) as usize] = true;
        is_loose[mesh.point(next(half)) as usize] = true;
    }
    let loose: Vec<usize> = (0..is_loose.len()).filter(|&vertex| is_loose[vertex]).collect();
    let positions = &mut mesh.vertices.positions;
    let mut places: Vec<[f32; 3]> = loose.iter().map(|&vertex| positions[vertex]).collect();
    // A wall of the grid can part two close points. Each of the three axes can do that in only
    // one of four shifted grids.
    for shift in [0.0, 0.25, 0.5, 0.75] {
        let cell = |i: usize| places[i].map(|x| (x / CELL + shift + 2.0 / CELL) as u32);
        places = first_equal(places.len(), cell).iter().map(|&i| places[i as usize]).collect();
    }
    let moved = loose.iter().zip(&places).filter(|&(&v, place)| positions[v] != *place).count();
    if moved > 0 {
        loose.iter().zip(places).for_each(|(&vertex, place)| positions[vertex] = place);
        *positions = mesh.welded.iter().map(|&vertex| positions[vertex as usize]).collect();
        weld(mesh);
        faces::drop_collapsed(mesh);
    }
    moved
}

/// For each of `count` items, the first item with the same key. The table holds only indices,
/// a fraction of the memory of a `HashMap`, which would hold the keys.
fn first_equal<const N: usize>(count: usize, key: impl Fn(usize) -> [u32; N] + Sync) -> Vec<u32> {
    let mut table = vec![NONE; (2 * count).next_power_of_two()];
    let mask = table.len() - 1;
    let seed = fastrand::u64(..);
    let mix = |hash: u64, word: &u32| {
        (hash.rotate_left(29) ^ u64::from(*word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let hash = |item: usize| (mix(key(item).iter().fold(seed, mix), &0) >> 32) as u32;
    let hashes: Vec<u32> = (0..count).into_par_iter().map(hash).collect();
    let differ = |a: usize, b: usize| hashes[a] != hashes[b] || key(a) != key(b);
    let find = |item: usize| {
        let mut slot = hashes[item] as usize & mask;
        while table[slot] != NONE && differ(table[slot] as usize, item) {
            slot = (slot + 1) & mask;
        }
        table[slot] = table[slot].min(item as u32);
        table[slot]
    };
    (0..count).map(find).collect()
}
