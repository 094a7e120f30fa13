//! An FBX material, as one colour and one texture.

use crate::mesh::formats::folder::Folder;
use crate::mesh::formats::paint::{self, Image, Layer, Paint, Painter};
use crate::mesh::raw::Raw;
use crate::mesh::{Alpha, Material, Wrap};

/// The first image of a texture that may have layers.
pub fn texture(map: &ufbx::MaterialMap) -> Option<&ufbx::Texture> {
    map.texture.as_ref()?.file_textures.iter().next().map(|first| &**first)
}

pub fn material(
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
