//! glTF 2 and GLB. The crate parses the document; every index in it is checked as it is used.

mod accessor;
mod animation;
mod document;
mod draco;
mod json;
mod material;
mod meshopt;
mod nodes;
mod primitive;
mod skin;

use super::Input;
use crate::mesh::limits;
use crate::mesh::raw::{Label, Raw};
use anyhow::{Context, Result};
use document::Document;
use material::Materials;
use primitive::Primitive;

pub fn read(mut input: Input) -> Result<Raw> {
    let mut bytes = Vec::with_capacity(input.length as usize);
    input.bytes.read_to_end(&mut bytes)?;
    let mut raw = Raw::default();
    let mut document = Document::open(&bytes, &mut input.folder)?;
    draco::unpack_all(&mut document)?;
    let (file, left_out) = (input.path.display(), json::left_out(&document.root).join(", "));
    if !left_out.is_empty() {
        raw.warnings.add(format!("{file}: these extensions are left out: {left_out}"));
    }
    animation::read(&document, input.clip, &file, &mut raw);
    let nodes = nodes::place(&document, &mut raw.rig)?;
    check_size(&document, &nodes.instances)?;

    let mut materials = Materials::new(&document, input.folder, input.path);
    let mut skins = skin::Skins::default();
    for instance in &nodes.instances {
        let mesh = document.get(instance.mesh, "mesh")?;
        let place = || format!("mesh {} `{}`", instance.mesh, instance.name);
        let joints = |skin| skins.joints(&document, skin, &nodes.joints, &mut raw.rig);
        let skin = instance.skin.map(joints).transpose().with_context(place)?.unwrap_or_default();
        let weights = instance.weights.or(mesh.weights.as_deref()).unwrap_or_default();
        for json in &mesh.primitives {
            let Some(primitive) = Primitive::new(&document, json).with_context(place)? else {
                raw.warnings
                    .add(format!("{file}: lines and points are left out; only faces are drawn"));
                continue;
            };
            let (material, mapping) = materials.get(json.material, &mut raw);
            let has_uv = primitive.has_uv(&mapping);
            raw.begin(Label { object: instance.name.clone(), material, has_uv });
            primitive.add(instance, &skin, weights, &mapping, &mut raw).with_context(place)?;
        }
    }
    Ok(raw)
}

/// Instances can make a small file huge, so they are counted before any is built.
fn check_size(document: &Document, instances: &[nodes::Instance]) -> Result<()> {
    let (mut primitives, mut triangles, mut vertices) = (0, 0, 0);
    for instance in instances {
        for json in &document.get(instance.mesh, "mesh")?.primitives {
            primitives += 1;
            limits::check(primitives, limits::INSTANCES, "instances")?;
            let primitive = Primitive::new(document, json);
            let Some(primitive) = primitive.with_context(|| format!("mesh {}", instance.mesh))?
            else {
                continue;
            };
            triangles += primitive.triangle_count();
            vertices += primitive.vertex_count();
            limits::check(triangles, limits::TRIANGLES, "triangles")?;
            limits::check(vertices, limits::VERTICES, "vertices")?;
        }
    }
    Ok(())
}
