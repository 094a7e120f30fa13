//! FBX, binary and text. ufbx reads it, poses its skins, and turns it into metres with y up.

use super::Input;
use super::folder::Folder;
use super::paint::{self, Image, Layer, Paint, Painter};
use crate::mesh::raw::{Label, Raw};
use crate::mesh::vertices::{Vertex, byte};
use crate::mesh::{Alpha, Material, Wrap, limits};
use anyhow::{Result, anyhow};
use std::collections::HashMap;

pub fn read(mut input: Input) -> Result<Raw> {
    let mut bytes = Vec::with_capacity(input.length as usize);
    input.bytes.read_to_end(&mut bytes)?;
    let scene = parse(&bytes)?;
    let (mut raw, place) = (Raw::default(), input.path.display().to_string());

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
        let object: std::sync::Arc<str> =
            node.element.name.chars().take(1000).collect::<String>().into();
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
                node,
                mesh,
                part,
                given.and_then(|given| texture(&given.pbr.base_color)),
                &mut raw,
            )?;
        }
    }
    Ok(raw)
}

fn parse(bytes: &[u8]) -> Result<ufbx::SceneRoot> {
    let bounded = || ufbx::AllocatorOpts {
        memory_limit: limits::UNPACKED_BYTES as usize,
        ..Default::default()
    };
    let options = ufbx::LoadOpts {
        temp_allocator: bounded(),
        result_allocator: bounded(),
        file_format: ufbx::FileFormat::Fbx,
        node_depth_limit: limits::NODE_DEPTH as u32,
        ignore_animation: true,
        evaluate_skinning: true,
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
    node: &ufbx::Node,
    mesh: &ufbx::Mesh,
    part: &ufbx::MeshPart,
    texture: Option<&ufbx::Texture>,
    raw: &mut Raw,
) -> Result<()> {
    let to_world = Some(&node.geometry_to_world).filter(|_| mesh.skinned_is_local);
    let for_normals = to_world.map(ufbx::matrix_for_normals);
    let is_mirrored = ufbx::matrix_determinant(&node.geometry_to_world) < 0.0;
    let own_set =
        texture.and_then(|texture| mesh.uv_sets.iter().find(|set| *set.name == *texture.uv_set));
    let uvs = own_set.map_or(&mesh.vertex_uv, |set| &set.vertex_uv);
    let vertex = |corner: usize| {
        let at = mesh.skinned_position[corner];
        let at = to_world.map_or(at, |matrix| ufbx::transform_position(matrix, at));
        let normal = (mesh.vertex_normal.exists && mesh.skinned_normal.exists).then(|| {
            let own = mesh.skinned_normal[corner];
            let n =
                for_normals.as_ref().map_or(own, |matrix| ufbx::transform_direction(matrix, own));
            nalgebra_glm::vec3(n.x, n.y, n.z).normalize().cast::<f32>().into()
        });
        let uv = uvs.exists.then(|| {
            let own = ufbx::Vec3 { x: uvs[corner].x, y: uvs[corner].y, z: 0.0 };
            let uv = texture.map_or(own, |it| ufbx::transform_position(&it.uv_to_texture, own));
            [uv.x as f32, uv.y as f32]
        });
        let color = mesh.vertex_color.exists.then(|| mesh.vertex_color[corner]);
        Vertex {
            position: [at.x, at.y, at.z],
            normal,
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
        let first = raw.vertices.len() as u32;
        (0..face.num_indices)
            .for_each(|k| raw.vertices.push(vertex((face.index_begin + k) as usize)));
        let mut corners: Vec<u32> = (first..first + face.num_indices).collect();
        if is_mirrored {
            corners[1..].reverse();
        }
        raw.polygon(&corners)?;
    }
    Ok(())
}

/// The first image of a texture that may have layers.
fn texture(map: &ufbx::MaterialMap) -> Option<&ufbx::Texture> {
    map.texture.as_ref()?.file_textures.iter().next().map(|first| &**first)
}

fn material(
    given: &ufbx::Material,
    painter: &mut Painter,
    folder: &mut Folder,
    raw: &mut Raw,
    place: &str,
) -> Material {
    let ufbx::Material { pbr, fbx, element, .. } = given;
    let mut image = |map| {
        let texture = texture(map)?;
        if !texture.content.is_empty() {
            return Some(Image::Embedded(texture.file_index as usize, texture.content[..].into()));
        }
        let names = [&texture.relative_filename, &texture.absolute_filename, &texture.filename];
        let mut tries =
            names.into_iter().filter(|name| !name.is_empty()).map(|name| folder.find(name, None));
        let first = tries.next()?;
        let found = first.or_else(|error| tries.find_map(Result::ok).ok_or(error));
        found
            .inspect_err(|error| raw.warnings.add(paint::skipped(place, error)))
            .ok()
            .map(Image::File)
    };
    let rgb = |map: &ufbx::MaterialMap| {
        [map.value_vec4.x, map.value_vec4.y, map.value_vec4.z].map(|x| x.clamp(0.0, 1.0) as f32)
    };
    // A texture takes the place of its colour.
    let mut layer = |map, otherwise| {
        let image = image(map);
        let color = if image.is_some() {
            [1.0; 3]
        } else if map.has_value {
            rgb(map)
        } else {
            otherwise
        };
        Layer { color, image }
    };
    let base = layer(&pbr.base_color, Material::GREY);
    let glows = paint::is_dark(base.color) && pbr.emission_factor.value_vec4.x > 0.0;
    let emissive = if glows || pbr.emission_color.texture.is_some() {
        layer(&pbr.emission_color, [0.0; 3])
    } else {
        Layer::default()
    };
    let mask = [&pbr.opacity, &fbx.transparency_color, &fbx.transparency_factor]
        .into_iter()
        .find_map(image);
    if [&pbr.normal_map, &fbx.normal_map, &fbx.bump].iter().any(|map| map.texture.is_some()) {
        raw.warnings.add(format!("{place}: normal and bump maps are left out"));
    }

    let (opacity, has_mask) = (opacity(given), mask.is_some());
    let mut material = painter.material(
        &element.name,
        Paint { base, emissive, mask, ..Paint::default() },
        folder,
        raw,
        place,
    );
    material.alpha = if has_mask {
        Alpha::Blended(1.0)
    } else if opacity < 1.0 {
        Alpha::Blended(opacity)
    } else {
        Alpha::Unsaid
    };
    let wrap = |mode| if mode == ufbx::WrapMode::Clamp { Wrap::Clamp } else { Wrap::Repeat };
    texture(&pbr.base_color).inspect(|it| material.wrap = [it.wrap_u, it.wrap_v].map(wrap));
    material
}

/// Exporters disagree on which of three properties says it. A factor of 1 often means nothing.
fn opacity(given: &ufbx::Material) -> f32 {
    let stated = given.element.props.find_prop("Opacity").map(|prop| prop.value_vec4.x);
    let own = Some(&given.pbr.opacity).filter(|map| map.has_value).map(|map| map.value_vec4.x);
    let (factor, color) = (&given.fbx.transparency_factor, &given.fbx.transparency_color);
    let tint = if color.has_value {
        (color.value_vec4.x + color.value_vec4.y + color.value_vec4.z) / 3.0
    } else {
        1.0
    };
    let implied = Some(1.0 - factor.value_vec4.x * tint).filter(|&opacity| opacity > 0.0);
    stated.or(own).or(implied).unwrap_or(1.0).clamp(0.0, 1.0) as f32
}
