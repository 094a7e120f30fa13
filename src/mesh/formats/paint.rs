//! One colour and one texture for a material, from all the places where formats keep its look.

use super::folder::Folder;
use crate::io::image::decode;
use crate::mesh::raw::Raw;
use crate::mesh::{Material, limits};
use anyhow::{Context, Result};
use image::{RgbaImage, imageops};
use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A colour with no channel above this looks black.
const DARK: f32 = 0.12;

#[derive(Clone)]
pub enum Image<'a> {
    File(PathBuf),
    /// With its number in the model's own file.
    Embedded(usize, Cow<'a, [u8]>),
}

/// A display colour, times an image.
#[derive(Clone, Default)]
pub struct Layer<'a> {
    pub color: [f32; 3],
    pub image: Option<Image<'a>>,
}

#[derive(Default)]
pub struct Paint<'a> {
    pub base: Layer<'a>,
    /// Shows where it is brighter than the base.
    pub emissive: Layer<'a>,
    /// Shows where the base is black, as it is in a metal or a mirror.
    pub specular: Layer<'a>,
    /// Takes the place of the base's alpha.
    pub mask: Option<Image<'a>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Name {
    File(PathBuf),
    Embedded(usize),
}

/// The images and the colours that went into a texture.
type Recipe = ([Option<Name>; 4], [[u32; 3]; 3]);

/// Decodes each image once, however many materials use it.
#[derive(Default)]
pub struct Painter {
    decoded: HashMap<Name, Option<Arc<RgbaImage>>>,
    /// Places in `Raw::textures`.
    textures: HashMap<Recipe, usize>,
    pixels: usize,
}

/// From linear light, as in glTF, to sRGB, as the display shows it.
pub fn to_display(linear: f64) -> f64 {
    let linear = linear.clamp(0.0, 1.0);
    if linear < 0.003_130_8 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

pub fn is_dark(color: [f32; 3]) -> bool {
    color.iter().all(|&channel| channel < DARK)
}

pub fn skipped(place: &str, error: &anyhow::Error) -> String {
    format!("{place}: texture skipped: {error:#}")
}

/// The same for all paths that lead to one file.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl Painter {
    /// An image that cannot be had is a warning about `place`, and the rest stays.
    pub fn material(
        &mut self,
        name: &str,
        paint: Paint,
        folder: &Folder,
        raw: &mut Raw,
        place: &str,
    ) -> Material {
        let Paint { base, emissive, specular, mask } = paint;
        let mut colors = [base.color, emissive.color, specular.color];
        let mut wanted = [base.image, emissive.image, specular.image, mask];
        // A plain specular colour over a texture is a gloss, and says nothing of its dark parts.
        let is_gloss = if wanted[0].is_some() { wanted[2].is_none() } else { !is_dark(colors[0]) };
        for layer in [1, 2] {
            if is_dark(colors[layer]) || layer == 2 && is_gloss {
                (colors[layer], wanted[layer]) = ([0.0; 3], None);
            }
        }
        let is_asked = wanted.each_ref().map(Option::is_some);
        let mut found = wanted.map(|image| self.decode(image?, folder, raw, place));
        for layer in [1, 2].into_iter().filter(|&layer| is_asked[layer] && found[layer].is_none()) {
            colors[layer] = [0.0; 3];
        }
        let names = found.each_ref().map(|image| image.as_ref().map(|(name, _)| name.clone()));
        found[3].take_if(|_| names[3] == names[0]);
        let images = found.map(|image| image.map(|(_, pixels)| pixels));
        let is_plain = colors[1..] == [[0.0; 3]; 2];
        let Some(largest) = images.iter().flatten().max_by_key(|image| image.len()) else {
            return Material::plain(name, mixed(colors));
        };

        // A plain colour stays a colour, so that materials can share their image.
        let (color, colors) =
            if is_plain { (colors[0], [[1.0; 3], [0.0; 3], [0.0; 3]]) } else { ([1.0; 3], colors) };
        let names = [0, 1, 2, 3].map(|k| images[k].as_ref().and(names[k].clone()));
        let key = (names, colors.map(|color| color.map(f32::to_bits)));
        let is_whole = is_plain && images[3].is_none();
        let texture = self.textures.get(&key).copied().or_else(|| {
            let image = if is_whole {
                largest.clone()
            } else {
                self.combine(largest, &images, colors, raw, place)?
            };
            raw.textures.push(image);
            Some(*self.textures.entry(key).or_insert(raw.textures.len() - 1))
        });
        Material { texture, ..Material::plain(name, color) }
    }

    fn decode(
        &mut self,
        image: Image,
        folder: &Folder,
        raw: &mut Raw,
        place: &str,
    ) -> Option<(Name, Arc<RgbaImage>)> {
        let name = match &image {
            Image::File(path) => Name::File(identity(path)),
            Image::Embedded(number, _) => Name::Embedded(*number),
        };
        let load = || -> Result<_> {
            limits::check(self.pixels, limits::TEXTURE_PIXELS, "texture pixels")?;
            match &image {
                Image::File(path) => decode(&folder.read(path, crate::io::image::MAX_BYTES)?)
                    .with_context(|| path.display().to_string()),
                Image::Embedded(number, bytes) => {
                    decode(bytes).with_context(|| format!("image {number}"))
                }
            }
        };
        if !self.decoded.contains_key(&name) {
            let pixels = load().inspect_err(|error| raw.warnings.add(skipped(place, error))).ok();
            self.pixels += pixels.as_ref().map_or(0, |pixels| pixels.len() / 4);
            self.decoded.insert(name.clone(), pixels.map(Arc::new));
        }
        self.decoded[&name].clone().map(|pixels| (name, pixels))
    }

    fn combine(
        &mut self,
        largest: &RgbaImage,
        images: &[Option<Arc<RgbaImage>>; 4],
        colors: [[f32; 3]; 3],
        raw: &mut Raw,
        place: &str,
    ) -> Option<Arc<RgbaImage>> {
        self.pixels += largest.len() / 4;
        let room = limits::check(self.pixels, limits::TEXTURE_PIXELS, "texture pixels");
        room.inspect_err(|error| raw.warnings.add(skipped(place, error))).ok()?;
        let (width, height) = largest.dimensions();
        let sized = images.each_ref().map(|image| {
            image.as_deref().map(|image| match image.dimensions() == (width, height) {
                true => Cow::Borrowed(image),
                false => Cow::Owned(imageops::resize(image, width, height, imageops::Triangle)),
            })
        });
        // A mask is its own alpha if it has any, or else its brightness.
        let is_grey = |mask: &RgbaImage| mask.pixels().all(|pixel| pixel[3] == 255);
        let (source, channel) =
            sized[3].as_ref().map_or((0, 3), |mask| (3, if is_grey(mask) { 1 } else { 3 }));
        Some(Arc::new(RgbaImage::from_fn(width, height, |x, y| {
            let texel =
                |layer: usize| sized[layer].as_ref().map_or([255; 4], |image| image[(x, y)].0);
            let layers = [0, 1, 2].map(|layer| {
                [0, 1, 2].map(|c| colors[layer][c] * f32::from(texel(layer)[c]) / 255.0)
            });
            let [red, green, blue] = mixed(layers).map(|channel| (255.0 * channel).round() as u8);
            [red, green, blue, texel(source)[channel]].into()
        })))
    }
}

fn mixed([base, emissive, specular]: [[f32; 3]; 3]) -> [f32; 3] {
    let metal = f32::from(is_dark(base) && specular.iter().any(|&channel| channel > 0.4));
    [0, 1, 2].map(|c| base[c].max(emissive[c]).max(metal * specular[c]))
}
