//! The lines between the areas of the picture: round the whole model, and where regions meet.

use super::edges::Edge;
use super::raster::Facet;
use super::sight::Sight;
use super::stroke::Stroke;
use crate::mesh::Part;
use nalgebra_glm::Vec2;
use rayon::prelude::*;

/// Texels that are compared at once.
const RUN: usize = 16;

/// Closed, whatever the mesh is like.
pub fn outline(sight: &Sight, parts: &[&Part]) -> Vec<Stroke> {
    cracks(sight, |_| 1, parts, true)
}

/// With `outline`, the background counts as a region.
pub fn borders(sight: &Sight, parts: &[&Part], outline: bool) -> Vec<Stroke> {
    let regions = sight.view.scene.regions();
    cracks(sight, |triangle| regions[triangle], parts, outline)
}

/// Marching squares, between texels whose triangles differ in `label`. A line belongs to the nearer,
/// which must be of `parts`.
fn cracks(
    sight: &Sight,
    label: impl Fn(usize) -> u32 + Sync,
    parts: &[&Part],
    outline: bool,
) -> Vec<Stroke> {
    let raster = &sight.raster;
    let [width, height] = raster.size;
    let is_ours = |triangle: usize| {
        let after = parts.partition_point(|part| part.triangles.end <= triangle);
        parts.get(after).is_some_and(|part| part.triangles.contains(&triangle))
    };
    let label = |facet: Option<&Facet>| facet.map_or(0, |facet| label(facet.triangle as usize));
    let crack = |texels: [[usize; 2]; 2]| {
        let facets @ [a, b] = texels.map(|texel| raster.at(texel));
        if label(a) == label(b) || !outline && a.and(b).is_none() {
            return None;
        }
        let at: Vec2 = (raster.centre(texels[0]) + raster.centre(texels[1])) / 2.0;
        let seen = facets.into_iter().flatten().map(|facet| (facet.nearness(at), facet.triangle));
        let (nearness, triangle) = seen.max_by(|a, b| a.0.total_cmp(&b.0))?;
        is_ours(triangle as usize).then(|| at.push(nearness).push(Edge::SURE))
    };
    let row = |y: usize| {
        let mut pieces = Vec::new();
        let (upper, lower) = (raster.row(y), raster.row(y + 1));
        // Most of a row is background, or lies within one triangle.
        let is_plain = |start: usize| {
            let end = (start + RUN + 1).min(width);
            upper[start..end]
                .iter()
                .chain(&lower[start..end])
                .fold(true, |all, &it| all & (it == upper[start]))
        };
        let runs = (0..width - 1).step_by(RUN).filter(|&start| !is_plain(start));
        for x in runs.flat_map(|start| start..(start + RUN).min(width - 1)) {
            let corners = [upper[x], upper[x + 1], lower[x], lower[x + 1]];
            if corners == [upper[x]; 4] {
                continue;
            }
            let cell = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
            if cell.iter().all(|&texel| label(raster.at(texel)) == label(raster.at(cell[0]))) {
                continue;
            }
            let found: Stroke =
                (0..4).filter_map(|k| crack([cell[k], cell[(k + 1) % 4]])).collect();
            pieces.extend(found.chunks_exact(2).map(<[_]>::to_vec));
        }
        pieces
    };
    (0..height - 1).into_par_iter().flat_map_iter(row).collect()
}
