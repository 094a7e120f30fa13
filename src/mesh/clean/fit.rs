//! Moves a model into the unit sphere, before its numbers are cut to 32 bits.

use super::{Mesh, retain};
use crate::mesh::Up;
use crate::mesh::raw::Raw;
use crate::mesh::scene::Survey;
use crate::mesh::vertices::{NO_NORMAL, Vertices};
use anyhow::{Result, ensure};
use nalgebra_glm::DVec3;
use rayon::prelude::*;
use std::mem::take;

/// Takes the geometry out of `raw`. Also gives the surface area, in the file's units.
pub fn fit(raw: &mut Raw, up: Up, survey: &mut Survey) -> Result<(Mesh, f64)> {
    raw.vertices.pad();
    drop_unplaced(raw);
    ensure!(!raw.triangles.is_empty(), "there are no faces; export the model as a triangle mesh");
    // A vertex that no face uses must not pull the model off centre.
    let is_used = raw.used_vertices();
    let Vertices { positions, mut normals, uvs, colors, origins } = take(&mut raw.vertices);

    let area_of = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| DVec3::from(positions[vertex as usize]));
        (b - a).cross(&(c - a)).norm() / 2.0
    };
    let extent = || {
        let used = || positions.iter().zip(&is_used).filter(|v| *v.1).map(|v| DVec3::from(*v.0));
        let nothing = (DVec3::repeat(f64::MAX), DVec3::repeat(f64::MIN));
        let (low, high) = used().fold(nothing, |(low, high), p| (low.inf(&p), high.sup(&p)));
        let centre = (low + high) / 2.0;
        (high - low, centre, used().map(|p| (p - centre).norm_squared()).fold(0.0, f64::max).sqrt())
    };
    let triangles = &raw.triangles;
    let (area, (size, centre, radius)) =
        rayon::join(|| triangles.iter().map(area_of).sum::<f64>(), extent);
    ensure!(area.is_finite() && radius.is_finite(), "the coordinates are too large to measure");
    ensure!(radius > 0.0, "no face has any area");
    survey.triangles = raw.triangles.len();
    survey.size = size.into();

    let place = |&p: &[f64; 3]| up.upright(((DVec3::from(p) - centre) / radius).cast());
    let positions = positions.par_iter().map(place).collect();
    for normal in &mut normals {
        let unit = crate::mesh::geometry::unit_or((*normal).into(), NO_NORMAL.into());
        *normal = up.upright(unit);
    }
    let mesh = Mesh {
        vertices: Vertices { positions, normals, uvs, colors, origins },
        triangles: take(&mut raw.triangles),
        label_of: take(&mut raw.label_of),
        ..Mesh::default()
    };
    Ok((mesh, area))
}

/// Scanners write NaN for a point that they missed.
fn drop_unplaced(raw: &mut Raw) {
    if raw.is_all_placed() {
        return;
    }
    let keep: Vec<bool> = raw.triangles.iter().map(|t| raw.is_placed(t)).collect();
    retain(&mut raw.triangles, &keep);
    retain(&mut raw.label_of, &keep);
    let lost = keep.len() - raw.triangles.len();
    if lost > 0 {
        raw.warnings.add(format!("triangles left out for a NaN or infinite corner: {lost}"));
    }
}
