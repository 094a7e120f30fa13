//! FBX, binary and text. ufbx reads it, and turns it into metres with y up.

mod animation;
mod deformers;
mod material;

use super::Input;
use super::paint::{self, Painter};
use crate::mesh::limits;
use crate::mesh::raw::{Label, Raw};
use crate::mesh::rig::Placed;
use crate::mesh::vertices::{Vertex, byte};
use animation::bounded;
use anyhow::{Result, anyhow};
use deformers::Deformers;
use material::{material, texture};
use std::collections::HashMap;

pub fn read(mut input: Input) -> Result<Raw> {
    let mut bytes = Vec::with_capacity(input.length as usize);
    input.bytes.read_to_end(&mut bytes)?;
    let (mut raw, place) = (Raw::default(), input.path.display().to_string());
    let scene = parse(&bytes, true).or_else(|error| {
        raw.warnings.add(format!("{place}: its animations are left out: {error}"));
        parse(&bytes, false)
    })?;
    animation::read(&scene, input.clip, &place, &mut raw);
    let joints = deformers::joints(&scene, &mut raw.rig);

    // Instances can make a small file huge, so they are counted before any is built.
    let shown = || {
        scene
            .nodes
            .iter()
            .filter(|node| node.visible)
            .filter_map(|node| Some((node, node.mesh.as_ref()?)))
    };
    limits::check(
        shown().map(|(_, mesh)| mesh.num_triangles).sum(),
        limits::TRIANGLES,
        "triangles",
    )?;
    limits::check(shown().map(|(_, mesh)| mesh.num_indices).sum(), limits::VERTICES, "vertices")?;
    let has_lines = shown().any(|(_, mesh)| mesh.num_line_faces + mesh.num_point_faces > 0);
    if has_lines
        || scene.line_curves.count + scene.nurbs_curves.count + scene.nurbs_surfaces.count > 0
    {
        raw.warnings
            .add(format!("{place}: lines, points and NURBS are left out; export them as polygons"));
    }

    // Blender writes its colours as linear light.
    let is_linear = scene.metadata.exporter == ufbx::Exporter::BlenderBinary;
    let (mut painter, mut known) = (Painter::default(), HashMap::new());
    for (node, mesh) in shown() {
        let named = node.parent.as_ref().filter(|_| node.is_scale_helper).map_or(node, |it| it);
        let object = limits::name(&named.element.name);
        let deformers = Deformers::new(node, mesh, &joints, &mut raw.rig)?;
        for part in mesh.material_parts.iter().filter(|part| part.num_triangles > 0) {
            let given = node.materials.get(part.index as usize);
            let material = given.map(|given| {
                *known.entry(given.element.element_id).or_insert_with(|| {
                    let mut built =
                        material(given, &mut painter, &mut input.folder, &mut raw, &place);
                    if is_linear {
                        built.color = built.color.map(|x| paint::to_display(x.into()) as f32);
                    }
                    raw.materials.push(built);
                    raw.materials.len() - 1
                })
            });
            raw.begin(Label { object: object.clone(), material, has_uv: mesh.vertex_uv.exists });
            add_faces(
                &deformers,
                part,
                given.and_then(|given| texture(&given.pbr.base_color)),
                &mut raw,
            )?;
        }
    }
    Ok(raw)
}

fn parse(bytes: &[u8], with_animation: bool) -> Result<ufbx::SceneRoot> {
    let options = ufbx::LoadOpts {
        temp_allocator: bounded(),
        result_allocator: bounded(),
        file_format: ufbx::FileFormat::Fbx,
        node_depth_limit: limits::NODE_DEPTH as u32,
        ignore_animation: !with_animation,
        // So that every node is simply within its parent.
        inherit_mode_handling: ufbx::InheritModeHandling::HelperNodes,
        use_blender_pbr_material: true,
        target_axes: ufbx::CoordinateAxes::right_handed_y_up(),
        target_unit_meters: 1.0,
        ..Default::default()
    };
    ufbx::load_memory(bytes, options).map_err(|error| match error.type_ {
        ufbx::ErrorType::MemoryLimit | ufbx::ErrorType::OutOfMemory => {
            anyhow!(
                "the FBX unpacks to more than the limit of {} MiB",
                limits::UNPACKED_BYTES >> 20
            )
        }
        _ => anyhow!("the FBX is damaged ({}); export it again", error.description.to_lowercase()),
    })
}

fn add_faces(
    deformers: &Deformers,
    part: &ufbx::MeshPart,
    texture: Option<&ufbx::Texture>,
    raw: &mut Raw,
) -> Result<()> {
    let mesh = deformers.mesh;
    let own_set =
        texture.and_then(|texture| mesh.uv_sets.iter().find(|set| *set.name == *texture.uv_set));
    let uvs = own_set.map_or(&mesh.vertex_uv, |set| &set.vertex_uv);
    let vertex = |corner: usize, placed: Placed| {
        let uv = uvs.exists.then(|| {
            let own = ufbx::Vec3 { x: uvs[corner].x, y: uvs[corner].y, z: 0.0 };
            let uv = texture.map_or(own, |it| ufbx::transform_position(&it.uv_to_texture, own));
            [uv.x as f32, uv.y as f32]
        });
        let color = mesh.vertex_color.exists.then(|| mesh.vertex_color[corner]);
        Vertex {
            position: placed.position.into(),
            normal: placed.normal.map(Into::into),
            uv,
            color: color.map(|c| [c.x, c.y, c.z, 1.0].map(byte)),
        }
    };
    for face in part
        .face_indices
        .iter()
        .map(|&index| mesh.faces[index as usize])
        .filter(|face| face.num_indices > 2)
    {
        let (first, mut is_mirrored) = (raw.vertices.len() as u32, true);
        for corner in (face.index_begin as usize..).take(face.num_indices as usize) {
            let placed = deformers.place(corner, &mut raw.rig)?;
            is_mirrored &= placed.is_mirrored;
            raw.vertices.push(vertex(corner, placed));
        }
        let mut corners: Vec<u32> = (first..first + face.num_indices).collect();
        if is_mirrored {
            corners[1..].reverse();
        }
        raw.polygon(&corners)?;
    }
    Ok(())
}
