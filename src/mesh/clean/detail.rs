//! Finds the materials whose texture is only a palette: within any one triangle, it is flat or a plain gradient.

use crate::mesh::geometry::random_weights;
use crate::mesh::raw::Raw;
use nalgebra_glm::Vec2;

/// Of the whole model, and at the least of one material.
const SAMPLES: usize = 20_000;
const ENOUGH: usize = 200;

pub fn find_palettes(raw: &mut Raw) {
    if raw.textures.is_empty() || raw.vertices.uvs.is_empty() {
        return;
    }
    let (mut random, count) = (fastrand::Rng::with_seed(1), raw.triangles.len());
    // For each material, the strokes that were tried, and those that crossed some detail.
    let mut tallies = vec![[0, 0]; raw.materials.len()];
    for triangle in (0..SAMPLES * count.min(1)).map(|sample| sample * count / SAMPLES) {
        let Some(index) = raw.labels[raw.label_of[triangle] as usize].material else { continue };
        let uvs =
            raw.triangles[triangle].map(|v| Vec2::from(raw.vertices.get(v).uv.unwrap_or_default()));
        let [from, to]: [Vec2; 2] = std::array::from_fn(|_| {
            uvs.iter().zip(&random_weights(&mut random)).map(|(uv, weight)| uv * *weight).sum()
        });
        let at = |uv| raw.materials[index].texel_at(&raw.textures, uv, true);
        let bend = (at((from + to) / 2.0) - (at(from) + at(to)) / 2.0).amax();
        tallies[index] = [tallies[index][0] + 1, tallies[index][1] + usize::from(bend > 0.05)];
    }
    for (material, [tried, crossed]) in raw.materials.iter_mut().zip(tallies) {
        material.is_palette = tried >= ENOUGH && 500 * crossed < tried;
    }
}
