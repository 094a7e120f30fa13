//! From a raw mesh to a scene. [`clean`] lists the steps; each has a file of its own.

mod alpha;
mod detail;
mod faces;
mod fit;
mod fringe;
mod groups;
mod junctions;
mod normals;
mod parts;
mod pose;
mod weld;
mod winding;

use super::motion::Motion;
use super::raw::Raw;
use super::scene::Survey;
use super::vertices::Vertices;
use super::{Adjacency, Options, Scene};
use anyhow::{Result, ensure};
use std::time::Instant;

/// A mesh while it is being cleaned.
#[derive(Default)]
struct Mesh {
    vertices: Vertices,
    /// For each vertex, the first vertex at its position.
    welded: Vec<u32>,
    triangles: Vec<[u32; 3]>,
    /// For each triangle, its part.
    label_of: Vec<u32>,
    adjacency: Adjacency,
}

impl Mesh {
    fn connect(&mut self) {
        self.adjacency = Adjacency::default(); // Frees the old one first.
        self.adjacency = Adjacency::new(&self.vertices.positions, &self.welded, &self.triangles);
    }

    /// Runs a repair that says how much it changed. Only a mesh that needed it is connected again.
    fn repair(&mut self, step: impl FnOnce(&mut Self) -> usize) -> usize {
        let changes = step(self);
        if changes > 0 {
            self.connect();
        }
        changes
    }

    fn into_scene(self) -> Scene {
        let Mesh { vertices, welded, triangles, adjacency, .. } = self;
        let Vertices { positions, normals, uvs, colors, .. } = vertices;
        Scene { positions, normals, uvs, colors, welded, triangles, adjacency, ..Scene::default() }
    }

    /// The welded vertex at a corner, which is given as 3 × triangle + corner.
    #[inline]
    fn point(&self, corner: usize) -> u32 {
        self.welded[self.triangles.as_flattened()[corner] as usize]
    }
}

pub fn clean(
    mut raw: Raw,
    name: String,
    options: Options,
    progress: &dyn Fn(f32),
) -> Result<Scene> {
    let mut survey = Survey::default();
    alpha::settle(&mut raw);
    fringe::remove(&mut raw);
    detail::find_palettes(&mut raw);
    let grouped = if options.smooth_angle.is_none() { groups::apply(&mut raw) } else { 0 };
    let motion = Motion::measure(&mut raw, options.up);
    let (mut mesh, area) = fit::fit(&mut raw, options.up, &mut survey)?;
    parts::sort(&mut mesh, raw.labels.len());
    progress(0.1);

    let start = Instant::now();
    weld::weld(&mut mesh);
    faces::drop_collapsed(&mut mesh);
    mesh.connect();
    let adjacency_time = start.elapsed();
    progress(0.5);

    survey.stitched_vertices = mesh.repair(weld::stitch);
    survey.duplicate_triangles = mesh.repair(faces::drop_duplicates);
    let before = mesh.triangles.len();
    mesh.repair(junctions::split);
    let after = mesh.triangles.len();
    let one_sided = parts::whose_material(&raw, |material| material.is_one_sided);
    let has_holes = parts::whose_material(&raw, |material| material.alpha_cutoff.is_some());
    let mut shells = winding::repair(&mut mesh, &one_sided, &has_holes, &mut survey);
    faces::drop_needles(&mut mesh, &mut shells);
    ensure!(!mesh.triangles.is_empty(), "no face has any area");
    survey.degenerate_triangles =
        survey.triangles - survey.duplicate_triangles - before + after - mesh.triangles.len();
    progress(0.7);

    let smooth_angle = options.smooth_angle.unwrap_or(super::SMOOTH_ANGLE);
    survey.generated_normals = grouped + normals::complete(&mut mesh, smooth_angle);
    let parts = parts::describe(&mesh, &shells, &mut raw, &name);
    progress(1.0);

    let origins = std::mem::take(&mut mesh.vertices.origins);
    let mut scene = Scene {
        name,
        parts,
        materials: raw.materials,
        textures: raw.textures,
        clips: raw.clips,
        area,
        warnings: raw.warnings.into_list(),
        companions: raw.companions,
        survey,
        adjacency_time,
        ..mesh.into_scene()
    };
    if let Some(mut motion) = motion {
        motion.origins = origins;
        pose::set_moving(&mut scene, motion, smooth_angle);
    }
    Ok(scene)
}

/// Keeps the entries of `list` that are marked in `keep`.
fn retain<T>(list: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    list.retain(|_| keep.next() == Some(&true));
}
