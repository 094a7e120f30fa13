//! `KHR_draco_mesh_compression`: each packed primitive is unpacked into plain accessors.

use super::document::Document;
use crate::mesh::limits;
use anyhow::{Context, Result, anyhow, bail};
use draco_core::{
    DataType, DecodeLimits, DecoderBuffer, Mesh, MeshDecoder, PointAttribute, PointIndex,
};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Index, mesh};
use serde_json::{Value, json};

pub const NAME: &str = "KHR_draco_mesh_compression";

pub fn unpack_all(document: &mut Document) -> Result<()> {
    let mut meshes = std::mem::take(&mut document.root.meshes);
    for (number, mesh) in meshes.iter_mut().enumerate() {
        for primitive in &mut mesh.primitives {
            let Some(packing) = primitive.extensions.as_ref().and_then(|all| all.others.get(NAME))
            else {
                continue;
            };
            // A file may have the same data unpacked too.
            let positions = primitive.attributes.get(&Valid(mesh::Semantic::Positions));
            if positions
                .and_then(|&list| document.root.get(list))
                .is_some_and(|list| list.buffer_view.is_none())
            {
                unpack(document, &packing.clone(), primitive)
                    .with_context(|| format!("mesh {number}: Draco"))?;
            }
        }
    }
    document.root.meshes = meshes;
    Ok(())
}

fn unpack(document: &mut Document, packing: &Value, primitive: &mut mesh::Primitive) -> Result<()> {
    let view = packing["bufferView"]
        .as_u64()
        .and_then(|view| view.try_into().ok())
        .context("it names no buffer view")?;
    let declared = |list| document.root.get::<gltf::json::Accessor>(list).map(|list| list.count.0);
    let (corners, points) = (
        primitive.indices.and_then(declared),
        primitive.attributes.values().find_map(|&list| declared(list)),
    );
    limits::check((corners.unwrap_or(0) / 3) as usize, limits::TRIANGLES, "triangles")?;
    limits::check(points.unwrap_or(0) as usize, limits::VERTICES, "vertices")?;
    // Packing may split vertices or drop faces, but not many times over.
    let most_faces = (corners.or(points).unwrap_or(0) + 64).min(limits::TRIANGLES as u64);
    let bounds = DecodeLimits::default()
        .with_max_faces(most_faces)
        .with_max_points(3 * most_faces + points.unwrap_or(0));
    let mut packed = DecoderBuffer::new(document.view(Index::new(view))?.0)
        .with_limits(bounds.with_max_decoded_bytes(document.room));
    let mut mesh = Mesh::new();
    MeshDecoder::new().decode(&mut packed, &mut mesh).map_err(|error| anyhow!("{error}"))?;

    for (semantic, list) in &mut primitive.attributes {
        let Valid(name) = semantic else { continue };
        let Some(id) = packing["attributes"][name.to_string()].as_u64() else { continue };
        let attribute = mesh
            .attribute_by_unique_id(id as u32)
            .with_context(|| format!("there is no attribute {id}"))?;
        let (width, count) = (attribute.num_components(), mesh.num_points());
        let shape = if width == 1 { "SCALAR".into() } else { format!("VEC{width}") };
        let normalized = document.root.get(*list).is_some_and(|list| list.normalized);
        let accessor = json!({"componentType": component_type(attribute)?, "type": shape, "count": count, "normalized": normalized});
        limits::unpack(
            (count as u64).saturating_mul(attribute.byte_stride() as u64),
            &mut document.room,
        )?;
        *list = document.add(items(attribute, count)?, accessor)?;
    }
    limits::unpack(12 * mesh.num_faces() as u64, &mut document.room)?;
    let corners = mesh.faces().iter().flatten().flat_map(|point| point.0.to_le_bytes()).collect();
    let accessor = json!({"componentType": 5125, "type": "SCALAR", "count": 3 * mesh.num_faces()});
    (primitive.indices, primitive.mode) =
        (Some(document.add(corners, accessor)?), Valid(mesh::Mode::Triangles));
    Ok(())
}

fn component_type(attribute: &PointAttribute) -> Result<u32> {
    Ok(match attribute.data_type() {
        DataType::Int8 => 5120,
        DataType::Uint8 => 5121,
        DataType::Int16 => 5122,
        DataType::Uint16 => 5123,
        DataType::Uint32 | DataType::Int32 => 5125,
        DataType::Float32 => 5126,
        other => bail!("glTF has no numbers of the type {other:?}"),
    })
}

/// One for each point.
fn items(attribute: &PointAttribute, count: usize) -> Result<Vec<u8>> {
    let (stride, mut bytes) = (attribute.byte_stride() as usize, Vec::new());
    for point in 0..count as u32 {
        let start = (attribute.mapped_index(PointIndex(point)).0 as usize).saturating_mul(stride);
        let item = attribute.buffer().data().get(start..).and_then(|rest| rest.get(..stride));
        bytes.extend(item.context("an attribute is cut short")?);
    }
    Ok(bytes)
}
