//! The textures that settings name: built-in images, generated patterns and the user's files.

use super::store::{ImageKey, Place, Store};
use crate::gl::Texture;
use crate::io::{self, lettering};
use crate::look::{Catalog, spell};
use crate::shader::Value;
use crate::{mesh, pattern};
use anyhow::{Context, Result};
use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};
use std::rc::Rc;

/// Six tones are copied twice into one array, so keep each modest.
const MAX_TONE_SIDE: u32 = 2048;

impl Place {
    fn of(catalog: &Catalog, value: &Value) -> Place {
        match value {
            Value::File(path) => Place::File(path.clone(), catalog.library.id),
            name => Place::BuiltIn(spell(name)),
        }
    }
}

impl Store {
    pub fn image(&self, catalog: &Catalog, value: &Value) -> Result<Rc<Texture>> {
        let place = Place::of(catalog, value);
        self.cached(ImageKey::Image(place.clone()), || match &place {
            Place::File(path, _) => {
                self.upload(&io::image::read(path)?, &path.display().to_string())
            }
            Place::BuiltIn(name) => match mesh::built_in_texture(name) {
                Some(image) => self.upload(&image?, name),
                None => Texture::of_image(&self.gl, &generate(name)?[0].iter().collect::<Vec<_>>()),
            },
        })
    }

    /// An array of the tones with their own mipmaps, and then the same again with averaged ones.
    pub fn tones(&self, catalog: &Catalog, value: &Value) -> Result<Rc<Texture>> {
        let place = Place::of(catalog, value);
        self.cached(ImageKey::Tones(place.clone()), || {
            let tones = match &place {
                Place::BuiltIn(name) => generate(name)?,
                Place::File(folder, _) => {
                    let read =
                        (0..6).map(|tone| io::image::read(&folder.join(format!("{tone}.png"))));
                    alike(read.collect::<Result<_>>()?, MAX_TONE_SIDE.min(self.gl.max_side()))
                }
            };
            let layers: Vec<&[RgbaImage]> = tones
                .iter()
                .map(|levels| &levels[..])
                .chain(tones.iter().map(|levels| &levels[..1]))
                .collect();
            Texture::of_layers(&self.gl, &layers)
        })
    }

    pub fn white(&self) -> Result<Rc<Texture>> {
        self.cached(ImageKey::White, || {
            self.upload(&RgbaImage::from_pixel(1, 1, Rgba([255; 4])), "white")
        })
    }

    /// The digits 0 to 5, white on black, in a row of square cells.
    pub fn digits(&self) -> Result<Rc<Texture>> {
        self.cached(ImageKey::Digits, || {
            const CELL: f32 = 64.0;
            let mut image =
                RgbaImage::from_pixel(6 * CELL as u32, CELL as u32, Rgba([0, 0, 0, 255]));
            for digit in 0..6 {
                let centre = [(digit as f32 + 0.5) * CELL, 0.5 * CELL];
                lettering::write(&mut image, &digit.to_string(), centre, 0.8 * CELL, [255; 3]);
            }
            self.upload(&image, "digits")
        })
    }

    fn cached(&self, key: ImageKey, make: impl FnOnce() -> Result<Texture>) -> Result<Rc<Texture>> {
        self.images.get(&key, || make().map(Rc::new))
    }

    /// Shrinks an image that is too large for the driver, with a warning that names `owner`.
    pub fn upload(&self, image: &RgbaImage, owner: &str) -> Result<Texture> {
        let ((width, height), limit) = (image.dimensions(), self.gl.max_side());
        if width.max(height) <= limit {
            return Texture::of_image(&self.gl, &[image]);
        }
        let [new_width, new_height] = [width.min(limit), height.min(limit)];
        self.news.borrow_mut().push(format!(
            "{owner}: a texture of {width}x{height} is larger than the driver allows, and was scaled down to {new_width}x{new_height}"
        ));
        Texture::of_image(&self.gl, &[&imageops::thumbnail(image, new_width, new_height)])
    }
}

fn generate(name: &str) -> Result<Vec<Vec<RgbaImage>>> {
    Ok(pattern::generate(name)
        .with_context(|| format!("there is no built-in image `{name}`"))?
        .layers)
}

/// The layers of an array have one size. Strokes on a transparent ground get paper behind them.
fn alike(mut tones: Vec<RgbaImage>, limit: u32) -> Vec<Vec<RgbaImage>> {
    let [width, height] = [tones[0].width(), tones[0].height()].map(|side| side.min(limit));
    for Rgba([rgb @ .., alpha]) in tones.iter_mut().flat_map(|tone| tone.pixels_mut()) {
        *rgb = rgb.map(|value| 255 - (u16::from(255 - value) * u16::from(*alpha) / 255) as u8);
    }
    tones
        .iter()
        .map(|tone| vec![imageops::resize(tone, width, height, FilterType::Triangle)])
        .collect()
}
