//! Runs a user's geometry shader on the side, to find the mistakes that show only as it runs.

use super::triangle;
use crate::gl::{Format, Layout};
use crate::look::{Look, keys};
use crate::mesh::{self, Source};
use crate::render::Model;
use crate::render::cache::Cache;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::store::PATIENCE;
use crate::shader::{Technique, Value};
use anyhow::Result;
use std::sync::Arc;

/// Between them they have silhouettes, creases and borders. A right shader may find nothing to draw
/// on the user's model, or with the user's settings, so it is judged on these.
const MODELS: [&str; 2] = ["cube", "cup"];
const TRIANGLE: &[u8] = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

#[derive(Clone)]
enum Verdict {
    Sound,
    Strays(String),
    Silent,
}

/// By library and ink.
pub struct Checks(Cache<(u64, String), Verdict>);

impl Default for Checks {
    fn default() -> Checks {
        Checks(Cache::new(PATIENCE))
    }
}

impl Checks {
    pub fn warnings(&self, frame: &Frame) -> Vec<String> {
        let mut inks: Vec<MeshInk> =
            frame.styles.iter().flat_map(|style| MeshInk::all(&style.look)).flatten().collect();
        inks.retain(|ink| ink.technique.is_users && ink.technique.geometry.is_some());
        inks.sort_by_key(|ink| &ink.technique.name);
        inks.dedup_by_key(|ink| &ink.technique.name);
        let warning = |ink: MeshInk| {
            let key = (ink.look.catalog().library.id, ink.technique.name.clone());
            match self.0.get(&key, || Ok(judge(frame, ink).unwrap_or(Verdict::Sound))).ok()? {
                Verdict::Sound => None,
                Verdict::Strays(message) => Some(message),
                Verdict::Silent => (!emits(&frame.inspecting(None).ok()?, ink.technique).ok()?)
                    .then(|| silence(ink.technique)),
            }
        };
        inks.into_iter().filter_map(warning).collect()
    }

    pub fn sweep(&self) {
        self.0.sweep();
    }
}

fn judge(frame: &Frame, MeshInk { technique, look }: MeshInk) -> Result<Verdict> {
    let mut plain = Look::blank(look.catalog());
    plain.set_in(None, keys::INKS.0, Value::Names(vec![technique.name.clone()]))?;
    plain.put(keys::YAW, 25.0);
    plain.put(keys::PITCH, 20.0);
    let mut verdict = Verdict::Silent;
    let load = |name| mesh::load(&Source::BuiltIn(name), mesh::Options::default(), &|_| {});
    for scene in
        MODELS.map(load).into_iter().chain([mesh::load_bytes(TRIANGLE, "triangle.obj", None)])
    {
        let model = Model::new(frame.store, Arc::new(scene?))?;
        for look in [look, &plain] {
            let frame = &Frame::new(frame.store, &model, look, frame.size)?.inspecting(None)?;
            for (ink, batch) in MeshInk::batches(frame, &technique.name)? {
                if let Ok(Some((site, index))) = triangle::stray_read(frame, ink, batch) {
                    let cure = match technique.vertices_in() {
                        3 if index > 0 => {
                            "without `layout(triangles_adjacency) in;` it has only 3 vertices, 0 to 2"
                        }
                        3 => "its vertices are 0 to 2",
                        _ => "its vertices are 0 to 5",
                    };
                    let (file, line, array) = (&site.file, site.lines[0], &site.name);
                    return Ok(Verdict::Strays(format!(
                        "{file}:{line}: this reads {array}[{index}], but {cure}"
                    )));
                }
            }
            if emits(frame, technique)? {
                verdict = Verdict::Sound;
            }
        }
    }
    Ok(verdict)
}

fn emits(frame: &Frame, technique: &Technique) -> Result<bool> {
    let nowhere = frame.store.target(Layout::new([1, 1], &[Format::Rgba8]))?;
    for (ink, batch) in MeshInk::batches(frame, &technique.name)? {
        let program = ink.bind(frame, ink.recipe())?;
        for is_hidden_pass in [false, true] {
            ink.prepare(frame, &program, batch, is_hidden_pass);
            if frame.model.vertices().count(&nowhere, ink.elements(frame, batch)?) > 0 {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn silence(technique: &Technique) -> String {
    let needs = match technique.geometry.map_or(3, |geometry| geometry.least_out) {
        1 => "a point needs an EmitVertex()",
        2 => "a line needs 2 calls of EmitVertex() before each EndPrimitive()",
        _ => "a triangle needs 3 calls of EmitVertex() before each EndPrimitive()",
    };
    let line = technique.units[0].entry_lines.map_or(1, |[first, _]| first);
    format!(
        "{}:{line}: this geometry shader emitted no whole primitive, so it draws nothing; {needs}",
        technique.file()
    )
}
