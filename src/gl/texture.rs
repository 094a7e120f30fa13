//! Textures. But for an `Icon`'s, none is sRGB: a texel is read as the number that was stored.

use super::Gl;
use crate::mesh::Wrap;
use anyhow::{Error, Result};
use glow::{HasContext, PixelUnpackData};
use image::RgbaImage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    R8,
    Rgba8,
    Rgba16F,
    Rgba32F,
    Rgba32Ui,
    Depth,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sampling {
    Nearest,
    Linear,
    /// Makes mipmaps from the present content, and blends between them.
    Mipmapped,
}

pub struct Texture {
    gl: Gl,
    pub(super) id: glow::Texture,
    /// `TEXTURE_2D` or `TEXTURE_2D_ARRAY`.
    kind: u32,
    pub size: [u32; 2],
}

impl Format {
    /// The sized format, and a layout and type that OpenGL accepts with it.
    pub(super) fn codes(self) -> (u32, u32, u32) {
        match self {
            Format::R8 => (glow::R8, glow::RED, glow::UNSIGNED_BYTE),
            Format::Rgba8 => (glow::RGBA8, glow::RGBA, glow::UNSIGNED_BYTE),
            Format::Rgba16F => (glow::RGBA16F, glow::RGBA, glow::FLOAT),
            Format::Rgba32F => (glow::RGBA32F, glow::RGBA, glow::FLOAT),
            Format::Rgba32Ui => (glow::RGBA32UI, glow::RGBA_INTEGER, glow::UNSIGNED_INT),
            Format::Depth => (glow::DEPTH_COMPONENT24, glow::DEPTH_COMPONENT, glow::UNSIGNED_INT),
        }
    }
}

impl Texture {
    fn new(gl: &Gl, kind: u32, size: [u32; 2]) -> Result<Texture> {
        let id = unsafe { gl.create_texture() }.map_err(Error::msg)?;
        let texture = Texture { gl: gl.clone(), id, kind, size };
        texture.bind(0);
        Ok(texture)
    }

    /// To be drawn into. Past its edge, it repeats the edge.
    pub(super) fn empty(gl: &Gl, size: [u32; 2], format: Format) -> Result<Texture> {
        let texture = Texture::new(gl, glow::TEXTURE_2D, size)?;
        let (sized, layout, number) = format.codes();
        let [width, height] = size.map(|side| side as i32);
        unsafe {
            call!(gl.tex_image_2d(
                glow::TEXTURE_2D,
                0,
                sized as i32,
                width,
                height,
                0,
                layout,
                number,
                None::<&[u8]>
            ))
        };
        texture.set_sampling(Sampling::Linear);
        texture.set_wrap([Wrap::Clamp; 2]);
        Ok(texture)
    }

    /// From an image and as many of its mipmaps as are given; OpenGL averages the rest.
    pub fn of_image(gl: &Gl, levels: &[&RgbaImage]) -> Result<Texture> {
        let texture = Texture::new(gl, glow::TEXTURE_2D, levels[0].dimensions().into())?;
        for (level, image) in (0..).zip(levels) {
            let (width, height, texels) = bottom_up(image);
            let (sized, layout, number) = Format::Rgba8.codes();
            unsafe {
                call!(gl.tex_image_2d(
                    glow::TEXTURE_2D,
                    level,
                    sized as i32,
                    width,
                    height,
                    0,
                    layout,
                    number,
                    Some(&texels[..])
                ))
            };
            if level == 0 {
                texture.set_sampling(Sampling::Mipmapped);
            }
        }
        Ok(texture)
    }

    /// An array texture, from layers of one size that are each given as to `of_image`.
    pub fn of_layers(gl: &Gl, layers: &[&[RgbaImage]]) -> Result<Texture> {
        const ARRAY: u32 = glow::TEXTURE_2D_ARRAY;
        let texture = Texture::new(gl, ARRAY, layers[0][0].dimensions().into())?;
        let (sized, layout, number) = Format::Rgba8.codes();
        let [width, height] = texture.size.map(|side| side as i32);
        unsafe {
            gl.tex_image_3d(
                ARRAY,
                0,
                sized as i32,
                width,
                height,
                layers.len() as i32,
                0,
                layout,
                number,
                None::<&[u8]>,
            )
        };
        for level in 0..layers.iter().map(|levels| levels.len()).max().unwrap_or(0) {
            for (layer, levels) in (0..).zip(layers) {
                let Some((width, height, texels)) = levels.get(level).map(bottom_up) else {
                    continue;
                };
                let texels = PixelUnpackData::Slice(&texels);
                unsafe {
                    gl.tex_sub_image_3d(
                        ARRAY,
                        level as i32,
                        0,
                        0,
                        layer,
                        width,
                        height,
                        1,
                        layout,
                        number,
                        texels,
                    )
                };
            }
            if level == 0 {
                texture.set_sampling(Sampling::Mipmapped);
            }
        }
        Ok(texture)
    }

    pub fn set_sampling(&self, sampling: Sampling) {
        let (shrunk, enlarged) = match sampling {
            Sampling::Nearest => (glow::NEAREST, glow::NEAREST),
            Sampling::Linear => (glow::LINEAR, glow::LINEAR),
            Sampling::Mipmapped => (glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR),
        };
        self.bind(0);
        unsafe {
            call!(self.gl.tex_parameter_i32(self.kind, glow::TEXTURE_MIN_FILTER, shrunk as i32));
            call!(self.gl.tex_parameter_i32(self.kind, glow::TEXTURE_MAG_FILTER, enlarged as i32));
            if sampling == Sampling::Mipmapped {
                call!(self.gl.generate_mipmap(self.kind));
            }
        }
    }

    /// Whether its texels stay square when it is enlarged.
    pub fn set_crisp(&self, is_crisp: bool) {
        let enlarged = if is_crisp { glow::NEAREST } else { glow::LINEAR };
        self.bind(0);
        unsafe {
            call!(self.gl.tex_parameter_i32(self.kind, glow::TEXTURE_MAG_FILTER, enlarged as i32))
        }
    }

    pub fn set_wrap(&self, wrap: [Wrap; 2]) {
        self.bind(0);
        for (axis, wrap) in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T].into_iter().zip(wrap) {
            let mode = match wrap {
                Wrap::Repeat => glow::REPEAT,
                Wrap::Mirror => glow::MIRRORED_REPEAT,
                Wrap::Clamp => glow::CLAMP_TO_EDGE,
            };
            unsafe { call!(self.gl.tex_parameter_i32(self.kind, axis, mode as i32)) };
        }
    }

    /// OpenGL's name for it, which is also how imgui refers to it.
    pub fn name(&self) -> u32 {
        self.id.0.get()
    }

    pub(super) fn bind(&self, unit: u32) {
        unsafe {
            call!(self.gl.active_texture(glow::TEXTURE0 + unit));
            call!(self.gl.bind_texture(self.kind, Some(self.id)));
        }
    }
}

/// Image files start at the top row; OpenGL and uv start at the bottom.
fn bottom_up(image: &RgbaImage) -> (i32, i32, Vec<u8>) {
    let rows: Vec<&[u8]> = image.rchunks_exact(4 * image.width() as usize).collect();
    (image.width() as i32, image.height() as i32, rows.concat())
}

impl Drop for Texture {
    fn drop(&mut self) {
        unsafe { self.gl.delete_texture(self.id) }
    }
}
