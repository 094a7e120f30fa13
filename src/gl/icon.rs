//! An image for imgui to show. Its shader wants linear light, so this one texture is sRGB.

use super::{Gl, Texture};
use anyhow::Result;
use glow::HasContext;
use image::RgbaImage;

pub struct Icon(Texture);

impl Icon {
    pub fn new(gl: &Gl, image: &RgbaImage) -> Result<Icon> {
        let texture = Texture::empty(gl, image.dimensions().into(), super::Format::Rgba8)?;
        let [width, height] = texture.size.map(|side| side as i32);
        let (srgb, rgba, bytes) = (glow::SRGB8_ALPHA8 as i32, glow::RGBA, glow::UNSIGNED_BYTE);
        // Top row first, as imgui counts.
        unsafe {
            gl.tex_image_2d(glow::TEXTURE_2D, 0, srgb, width, height, 0, rgba, bytes, Some(image))
        };
        Ok(Icon(texture))
    }

    pub fn size(&self) -> [u32; 2] {
        self.0.size
    }

    pub fn id(&self) -> imgui::TextureId {
        imgui::TextureId::new(self.0.name() as usize)
    }
}
