//! Wavefront OBJ. One thread rewrites the file into plain OBJ while tobj parses that on another.

mod face;
mod line;
mod map;
mod mtl;
mod normalise;
mod pipe;
mod plain_mtl;

use super::Input;
use crate::mesh::raw::{Group, Label, Raw};
use crate::mesh::vertices::{Vertex, byte};
use anyhow::{Context, Result, ensure};
use map::UvTransform;
use mtl::Library;
use normalise::{Batch, LateColor, Notes, normalise};
use std::io::{Read, Seek};
use std::path::Path;

pub fn read(Input { mut bytes, path, folder, .. }: Input) -> Result<Raw> {
    // tobj wants a colour on every vertex or on none. If one turns up late, start again.
    let (batches, mut notes) = match parse(&mut bytes, path, false) {
        Err(error) if error.is::<LateColor>() => {
            bytes.rewind()?;
            parse(bytes, path, true)?
        }
        first_try => first_try?,
    };
    ensure!(
        !notes.batches.is_empty(),
        "there are {} vertices but no faces; export the model as a triangle mesh",
        notes.vertices
    );
    let mut raw = Raw::default();
    raw.warnings = std::mem::take(&mut notes.warnings);
    let vertices = batches.iter().map(|it| it.mesh.positions.len() / 3).sum();
    raw.reserve(vertices, notes.triangles);
    let mut library = Library::open(&notes, path, folder, &mut raw.warnings);
    let is_grouped = batches.iter().all(|it| it.mesh.normals.is_empty())
        && notes.batches.iter().any(|it| !it.groups.is_empty());
    for (model, mut batch) in batches.into_iter().zip(notes.batches) {
        let (material, transform) = library.material(&batch, &mut raw);
        let has_uv = !model.mesh.texcoords.is_empty();
        raw.begin(Label { object: batch.object.clone(), material, has_uv });
        let first = raw.vertices.len() as u32;
        add_vertices(&model.mesh, transform, notes.has_byte_colors, &mut raw);
        batch.corners.iter_mut().for_each(|it| *it = first + model.mesh.indices[*it as usize]);
        add_faces(&batch, is_grouped, &mut raw)?;
    }
    Ok(raw)
}

fn parse(bytes: impl Read + Send, path: &Path, colors: bool) -> Result<(Vec<tobj::Model>, Notes)> {
    let (mut reader, writer) = pipe::pipe();
    let options = tobj::LoadOptions { single_index: true, ..Default::default() };
    std::thread::scope(|scope| {
        let normaliser = scope.spawn(move || normalise(bytes, writer, path, colors));

        let parsed = tobj::load_obj_buf(&mut reader, &options, |_| Ok(Default::default()));
        drop(reader);
        let notes = normaliser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        // The normaliser writes only whole statements, so its errors leave tobj nothing to refuse.
        Ok((parsed.context("tobj refused the normalised text")?.0, notes?))
    })
}

fn add_vertices(mesh: &tobj::Mesh, uv: UvTransform, byte_colors: bool, raw: &mut Raw) {
    let (normals, uvs) = (mesh.normals.as_chunks().0, mesh.texcoords.as_chunks().0);
    let colors: &[[f64; 3]] = mesh.vertex_color.as_chunks().0;
    let channel = |x: f64| byte(if byte_colors { x / 255.0 } else { x });
    for (i, &position) in mesh.positions.as_chunks().0.iter().enumerate() {
        let color = colors.get(i).filter(|color| !color[0].is_nan());
        raw.vertices.push(Vertex {
            position,
            normal: normals.get(i).map(|normal: &[f64; 3]| normal.map(|x| x as f32)),
            uv: uvs.get(i).map(|&given| uv.apply(given)),
            color: color.map(|&[r, g, b]| [channel(r), channel(g), channel(b), 255]),
        });
    }
}

/// The batch's corners have become indices of `raw`'s vertices.
fn add_faces(batch: &Batch, is_grouped: bool, raw: &mut Raw) -> Result<()> {
    let (mut rest, mut changes, mut group) =
        (batch.corners.as_slice(), batch.groups.iter().peekable(), Group::Unsaid);
    for (face, &count) in batch.faces.iter().enumerate() {
        let corners;
        (corners, rest) = rest.split_at(count as usize);
        raw.polygon(corners)?;
        if is_grouped {
            group = changes.next_if(|change| change.0 == face).map_or(group, |change| change.1);
            raw.groups.resize(raw.triangles.len(), group);
        }
    }
    Ok(())
}
