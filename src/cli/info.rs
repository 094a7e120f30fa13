//! `inkpot info`: what was loaded, and what is odd about it.

use super::progress;
use crate::mesh::{Options, Scene, Source, Uv};
use anyhow::Result;
use serde::Serialize;
use std::collections::HashSet;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// An OBJ, glTF, GLB, FBX, STL, PLY or zip file, or the name of a built-in model
    model: PathBuf,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<()> {
    let scene = progress::load(&Source::find(&args.model)?, Options::default())?;
    let report = Report::of(&scene);
    let text = if args.json { serde_json::to_string_pretty(&report)? } else { report.table() };
    super::print(&text)
}

#[derive(Serialize)]
struct Report<'a> {
    name: &'a str,
    triangles: usize,
    vertices: usize,
    area: f64,
    size: [f64; 3],
    border_edges: usize,
    nonmanifold_edges: usize,
    closed: bool,
    uv: &'static str,
    vertex_colors: bool,
    textures: usize,
    materials: usize,
    material_names: Vec<&'a str>,
    object_names: Vec<&'a str>,
    animations: Vec<Animation<'a>>,
    degenerate_triangles: usize,
    duplicate_triangles: usize,
    flipped_triangles: usize,
    stitched_vertices: usize,
    generated_normals: usize,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct Animation<'a> {
    name: &'a str,
    seconds: f32,
}

impl<'a> Report<'a> {
    fn of(scene: &'a Scene) -> Self {
        let survey = &scene.survey;
        let all_have = |uv| scene.parts.iter().all(|part| part.uv == uv);
        let kinds = [(Uv::Even, "even"), (Uv::Uneven, "uneven"), (Uv::Missing, "none")];
        let mut seen = HashSet::new();
        let objects = scene.parts.iter().map(|part| part.object.as_str());
        Self {
            name: &scene.name,
            triangles: survey.triangles,
            vertices: scene.positions.len(),
            area: scene.area,
            size: survey.size,
            border_edges: scene.adjacency().border_edges(),
            nonmanifold_edges: scene.adjacency().nonmanifold_edges(),
            closed: scene.parts.iter().all(|part| part.closed),
            uv: kinds.into_iter().find(|kind| all_have(kind.0)).map_or("mixed", |kind| kind.1),
            vertex_colors: !scene.colors.is_empty(),
            textures: scene.textures.len(),
            materials: scene.materials.len(),
            material_names: scene.materials.iter().map(|material| &*material.name).collect(),
            object_names: objects.filter(|name| seen.insert(*name)).collect(),
            animations: scene
                .clips
                .iter()
                .map(|it| Animation { name: &it.name, seconds: it.seconds })
                .collect(),
            degenerate_triangles: survey.degenerate_triangles,
            duplicate_triangles: survey.duplicate_triangles,
            flipped_triangles: survey.flipped_triangles,
            stitched_vertices: survey.stitched_vertices,
            generated_normals: survey.generated_normals,
            warnings: &scene.warnings,
        }
    }

    fn table(&self) -> String {
        let yes_or_no = |fact| if fact { "yes" } else { "no" }.to_owned();
        let facts = [
            ("triangles", self.triangles.to_string()),
            ("vertices", self.vertices.to_string()),
            ("size", self.size.map(rounded).join(" × ")),
            ("area", rounded(self.area)),
            ("closed", yes_or_no(self.closed)),
            ("border edges", self.border_edges.to_string()),
            ("non-manifold edges", self.nonmanifold_edges.to_string()),
            ("uv", self.uv.to_owned()),
            ("vertex colours", yes_or_no(self.vertex_colors)),
            ("textures", self.textures.to_string()),
            ("materials", some_of(&self.material_names)),
            ("objects", some_of(&self.object_names)),
        ];
        let repairs = [
            ("dropped", self.degenerate_triangles, "triangles with no area"),
            ("dropped", self.duplicate_triangles, "repeated triangles"),
            ("turned over", self.flipped_triangles, "triangles"),
            ("stitched", self.stitched_vertices, "vertices along cracks"),
            ("generated", self.generated_normals, "normals"),
        ];
        let repairs = repairs.into_iter().filter(|repair| repair.1 > 0);
        let repairs = repairs.map(|(done, count, things)| (done, format!("{count} {things}")));
        let clips =
            self.animations.iter().enumerate().map(|(number, Animation { name, seconds })| {
                (
                    if number == 0 { "animations" } else { "" },
                    format!("{number}: {name}, {seconds:.2} s"),
                )
            });
        let rows = facts.into_iter().chain(repairs).chain(clips);
        rows.fold(self.name.to_owned(), |text, (name, value)| format!("{text}\n  {name:20}{value}"))
    }
}

/// To six significant digits.
fn rounded(number: f64) -> String {
    let short: f64 = format!("{number:.5e}").parse().unwrap_or(number);
    if short == 0.0 || (1e-4..1e9).contains(&short) {
        short.to_string()
    } else {
        format!("{short:e}")
    }
}

fn some_of(names: &[&str]) -> String {
    const SHOWN: usize = 12;
    let more = if names.len() > SHOWN { ", …" } else { "" };
    format!("{}: {}{more}", names.len(), names[..names.len().min(SHOWN)].join(", "))
}
