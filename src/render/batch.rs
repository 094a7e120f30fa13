//! Sorts a model's parts by the style that they get, into as few draws as possible.

use crate::look::{Look, keys};
use crate::mesh::{Scene, Uv};
use crate::shader::Trait;
use anyhow::{Result, ensure};
use std::collections::HashSet;
use std::ops::Range;

/// The G-buffer tells styles apart in one byte, and keeps one value for "none".
pub const MAX_STYLES: usize = 255;

#[derive(Clone)]
pub struct Style {
    pub look: Look,
    pub batches: Vec<Batch>,
}

/// Triangles that one draw can take.
#[derive(Clone, Default)]
pub struct Batch {
    pub triangles: Range<usize>,
    pub material: usize,
    pub uv: Uv,
    /// No back face can be seen from outside.
    pub closed: bool,
    pub is_one_sided: bool,
    pub is_inward: bool,
    /// The material has holes where its alpha is low.
    pub cutout: bool,
    /// The shading makes holes of its own.
    pub has_holes: bool,
    /// The shading reads `gl_PrimitiveID`, so the triangles must stay in one draw.
    pub is_counted: bool,
}

pub fn styles(scene: &Scene, look: &Look) -> Result<Vec<Style>> {
    let styled: HashSet<&str> = look.style_names().collect();
    let mut names: Vec<Vec<&str>> = vec![Vec::new()];
    let mut styles = vec![Style { look: look.styled(&[]), batches: Vec::new() }];
    for part in &scene.parts {
        let material = &scene.materials[part.material];
        let own = scene.names_of(part).into_iter().filter(|name| styled.contains(name));
        let own: Vec<&str> = own.collect();
        let index = names.iter().position(|known| *known == own).unwrap_or(names.len());
        if index == names.len() {
            ensure!(
                index < MAX_STYLES,
                "the look gives this model more styles than the limit of {}",
                MAX_STYLES - 1
            );
            styles.push(Style { look: look.styled(&own), batches: Vec::new() });
            names.push(own);
        }
        if !styles[index].look.get(keys::VISIBLE) {
            continue;
        }
        let cutout = material.alpha_cutoff.is_some();
        let shading = styles[index].look.shading().ok();
        let has = |wanted| shading.is_some_and(|shading| shading.has(wanted));
        let next = Batch {
            triangles: part.triangles.clone(),
            material: part.material,
            uv: part.uv,
            closed: part.closed && !cutout,
            is_one_sided: material.is_one_sided,
            is_inward: part.is_inward,
            cutout,
            has_holes: has(Trait::Holes),
            is_counted: has(Trait::CountsTriangles),
        };
        match styles[index].batches.last_mut() {
            Some(last) if last.goes_on_with(&next) => last.triangles.end = next.triangles.end,
            _ => styles[index].batches.push(next),
        }
    }
    Ok(styles)
}

impl Batch {
    /// A draw of both surface and lines can neither cut holes nor cull.
    pub fn suits_one_pass(&self) -> bool {
        !self.cutout && (self.closed || !self.is_one_sided)
    }

    fn goes_on_with(&self, next: &Batch) -> bool {
        (self.triangles.end, self.material, self.uv, self.closed, self.is_inward)
            == (next.triangles.start, next.material, next.uv, next.closed, next.is_inward)
    }
}
