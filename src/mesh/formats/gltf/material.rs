//! Of a glTF material, its colour, its transparency and its sides are used.

use super::document::{Document, data_uri};
use crate::mesh::formats::folder::Folder;
use crate::mesh::formats::paint::{self, Image, Layer, Paint, Painter, to_display};
use crate::mesh::raw::Raw;
use crate::mesh::{Alpha, Wrap};
use anyhow::{Context, Result};
use gltf::json::extensions::texture::TextureTransform;
use gltf::json::material::AlphaMode;
use gltf::json::texture::{Info, MagFilter, WrappingMode};
use gltf::json::validation::Checked::{self, Valid};
use gltf::json::{self, Index, Texture};
use nalgebra_glm::{self as glm, Vec2};
use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

/// The opacity of clear glass: enough to show that it is there.
const GLASS: f32 = 0.2;

pub struct Materials<'a> {
    document: &'a Document<'a>,
    folder: Folder,
    place: String,
    used: HashMap<usize, (Option<usize>, Mapping)>,
    painter: Painter,
}

/// Which set of uvs a material's texture uses, and how it moves them.
#[derive(Clone, Default)]
pub struct Mapping {
    pub set: u32,
    transform: TextureTransform,
}

impl Mapping {
    fn of(info: &Info) -> Self {
        let transform = info.extensions.as_ref().and_then(|all| all.texture_transform.clone());
        let transform = transform.unwrap_or_default();
        Self { set: transform.tex_coord.unwrap_or(info.tex_coord), transform }
    }

    pub fn apply(&self, [u, v]: [f64; 2]) -> [f32; 2] {
        let TextureTransform { offset, rotation, scale, .. } = &self.transform;
        let scaled = Vec2::new(u as f32 * scale.0[0], v as f32 * scale.0[1]);
        let uv = glm::rotate_vec2(&scaled, -rotation.0) + Vec2::from(offset.0);
        // glTF's origin is at the top, and ours at the bottom.
        [uv.x, 1.0 - uv.y]
    }
}

impl<'a> Materials<'a> {
    pub fn new(document: &'a Document, folder: Folder, path: &Path) -> Self {
        let place = path.display().to_string();
        Self { document, folder, place, used: HashMap::new(), painter: Painter::default() }
    }

    /// The material's index in `raw`, which it enters when it is first used.
    pub fn get(
        &mut self,
        index: Option<Index<json::Material>>,
        raw: &mut Raw,
    ) -> (Option<usize>, Mapping) {
        let Some(index) = index else { return Default::default() };
        if let Some(known) = self.used.get(&index.value()) {
            return known.clone();
        }
        let found = self.document.get(index, "material");
        let found = found.inspect_err(|error| raw.warnings.add(format!("{}: {error}", self.place)));
        let built = found.map(|json| self.build(json, index.value(), raw)).unwrap_or_default();
        self.used.entry(index.value()).or_insert(built).clone()
    }

    fn build(
        &mut self,
        json: &json::Material,
        number: usize,
        raw: &mut Raw,
    ) -> (Option<usize>, Mapping) {
        let (base, extensions) = (&json.pbr_metallic_roughness, json.extensions.as_ref());
        let other =
            |name: &str, field: &str| Some(extensions?.others.get(name)?[field].as_f64()? as f32);
        let older = extensions.and_then(|all| all.pbr_specular_glossiness.as_ref());
        let ([r, g, b, alpha], info) = match older {
            Some(older) => (older.diffuse_factor.0, &older.diffuse_texture),
            None => (base.base_color_factor.0, &base.base_color_texture),
        };
        let strength = other("KHR_materials_emissive_strength", "emissiveStrength").unwrap_or(1.0);
        let layers = [
            ([r, g, b], info.as_ref()),
            (json.emissive_factor.0.map(|x| x * strength), json.emissive_texture.as_ref()),
            older.map_or(([0.0; 3], None), |it| {
                (it.specular_factor.0, it.specular_glossiness_texture.as_ref())
            }),
        ];
        // One set of uvs has to serve all the layers.
        let first = layers
            .iter()
            .find_map(|&(color, info)| info.filter(|_| color != [0.0; 3]))
            .or(info.as_ref());
        let [base, emissive, specular] = layers.map(|(color, info)| {
            let image = info
                .filter(|info| first.is_some_and(|first| first.tex_coord == info.tex_coord))
                .and_then(|info| {
                    self.image(info.index)
                        .inspect_err(|error| raw.warnings.add(paint::skipped(&self.place, error)))
                        .ok()
                });
            (Layer { color: color.map(|x| to_display(x.into()) as f32), image }, info.is_some())
        });
        let whole = |(layer, has_texture): (Layer<'a>, bool)| {
            if has_texture && layer.image.is_none() { Layer::default() } else { layer }
        };
        let paint = Paint {
            base: base.0,
            emissive: whole(emissive),
            specular: whole(specular),
            mask: None,
        };
        let name = json.name.clone().unwrap_or_else(|| format!("material-{number}"));
        let mut material = self.painter.material(&name, paint, &self.folder, raw, &self.place);
        if json.normal_texture.is_some() {
            raw.warnings.add(format!("{}: normal maps are left out", self.place));
        }

        let root = &self.document.root;
        if let Some(sampler) = first.and_then(|info| root.get(root.get(info.index)?.sampler?)) {
            material.wrap = [&sampler.wrap_s, &sampler.wrap_t].map(wrap);
            material.is_crisp = sampler.mag_filter == Some(Valid(MagFilter::Nearest));
        }
        let clearness = other("KHR_materials_transmission", "transmissionFactor")
            .unwrap_or(0.0)
            .clamp(0.0, 1.0);
        let opacity = 1.0 - clearness * (1.0 - GLASS);
        match json.alpha_mode {
            Valid(AlphaMode::Blend) => {
                material.alpha = Alpha::Blended(opacity * alpha.clamp(0.0, 1.0))
            }
            _ if clearness > 0.0 => material.alpha = Alpha::Blended(opacity),
            Valid(AlphaMode::Mask) => {
                material.alpha_cutoff =
                    Some(json.alpha_cutoff.unwrap_or_default().0 / alpha.max(1e-6))
            }
            _ => {}
        }
        material.is_one_sided = !json.double_sided;
        raw.materials.push(material);
        (Some(raw.materials.len() - 1), first.map(Mapping::of).unwrap_or_default())
    }

    fn image(&mut self, index: Index<Texture>) -> Result<Image<'a>> {
        let document = self.document;
        let texture = document.get(index, "texture")?;
        // Extensions such as `EXT_texture_webp` name their image in place of the plain source.
        let extensions = texture.extensions.iter().flat_map(|all| all.others.values());
        let others =
            extensions.filter_map(|json| Some(Index::new(json["source"].as_u64()? as u32)));
        let mut sources = [texture.source].into_iter().chain(others);
        let found = sources.find_map(|source| Some((source.value(), document.root.get(source)?)));
        let (number, image) = found.with_context(|| format!("texture {index} has no image"))?;
        let bytes = match image.uri.as_deref() {
            Some(uri) if let Some(bytes) = data_uri(uri) => bytes.map(Cow::from),
            Some(uri) => return self.folder.find(uri, None).map(Image::File),
            None => image
                .buffer_view
                .context("it has no data")
                .and_then(|view| Ok(document.view(view)?.0.into())),
        };
        Ok(Image::Embedded(number, bytes.with_context(|| format!("image {number}"))?))
    }
}

fn wrap(mode: &Checked<WrappingMode>) -> Wrap {
    match mode {
        Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
        Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
        _ => Wrap::Repeat,
    }
}
