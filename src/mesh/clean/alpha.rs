//! Settles what each material's alpha means, by looking at the alpha that its triangles really have.
//! Exporters call solid things blended, and leaves nothing at all.

use crate::mesh::geometry::random_weights;
use crate::mesh::raw::Raw;
use crate::mesh::{Alpha, Material};
use nalgebra_glm::Vec2;

/// Of one material.
const SAMPLES: usize = 40_000;
/// From this alpha up, a blended material counts as solid: it hides, casts shadows and gets lines.
const SOLID: f32 = 0.9;

#[derive(Clone, Default)]
struct Tally {
    clear: usize,
    between: usize,
    solid: usize,
}

pub fn settle(raw: &mut Raw) {
    let is_invisible = |material: &Material| material.alpha == Alpha::Blended(0.0);
    if raw
        .labels
        .iter()
        .all(|label| label.material.is_some_and(|it| is_invisible(&raw.materials[it])))
        && !raw.labels.is_empty()
    {
        raw.warnings.add("every material is wholly transparent, so all are drawn solid");
        raw.materials.iter_mut().for_each(|material| material.alpha = Alpha::Opaque);
    }
    let tallies = tallies(raw);
    for (material, Tally { clear, between, solid }) in raw.materials.iter_mut().zip(tallies) {
        (material.alpha, material.alpha_cutoff) = match material.alpha {
            Alpha::Unsaid if clear > 0 && solid > between => (Alpha::Opaque, Some(0.5)),
            Alpha::Blended(opacity) if opacity < 0.95 || solid < between => {
                (material.alpha, Some(Material::NOWHERE_SOLID))
            }
            Alpha::Blended(_) if between > 0 => (Alpha::Blended(1.0), Some(SOLID)),
            Alpha::Blended(_) if clear > 0 => (Alpha::Opaque, Some(0.5)),
            _ => (Alpha::Opaque, material.alpha_cutoff),
        };
    }
}

fn tallies(raw: &Raw) -> Vec<Tally> {
    let has_alpha: Vec<bool> =
        raw.textures.iter().map(|it| it.pixels().any(|pixel| pixel[3] < 255)).collect();
    let is_in_doubt = |material: &Material| match material.alpha {
        Alpha::Opaque => false,
        Alpha::Unsaid => material.texture.is_some_and(|image| has_alpha[image]),
        Alpha::Blended(_) => true,
    };
    let mut tallies = vec![Tally::default(); raw.materials.len()];
    let material_of = |&label: &u32| {
        raw.labels[label as usize].material.filter(|&it| is_in_doubt(&raw.materials[it]))
    };
    let count = raw.label_of.iter().filter_map(material_of).count();
    let (each, mut random) = (
        (SAMPLES * tallies.len().min(25) / count.max(1)).clamp(2, SAMPLES),
        fastrand::Rng::with_seed(1),
    );
    for (triangle, index) in raw
        .triangles
        .iter()
        .zip(&raw.label_of)
        .filter_map(|(t, label)| Some((t, material_of(label)?)))
    {
        let (material, tally, corners) =
            (&raw.materials[index], &mut tallies[index], triangle.map(|v| raw.vertices.get(v)));
        for _ in 0..each {
            let weights = random_weights(&mut random);
            let uv: Vec2 =
                (0..3).map(|k| weights[k] * Vec2::from(corners[k].uv.unwrap_or_default())).sum();
            let painted: f32 = (0..3)
                .map(|k| weights[k] * f32::from(corners[k].color.map_or(255, |c| c[3])) / 255.0)
                .sum();
            *match painted * material.texel_at(&raw.textures, uv, true).w {
                ..0.03 => &mut tally.clear,
                SOLID.. => &mut tally.solid,
                _ => &mut tally.between,
            } += 1;
        }
    }
    tallies
}
