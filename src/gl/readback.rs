//! What a target holds, brought back from the GPU.

use super::{Format, Layout, Target};
use anyhow::Result;
use bytemuck::Pod;
use glow::{HasContext, PixelPackData};
use image::{Rgba, RgbaImage};

impl Target {
    /// All the pixels of one output, bottom row first.
    fn read_into(&self, output: Option<u32>, layout: u32, number: u32, bytes: &mut [u8]) {
        let [width, height] = self.layout.size.map(|side| side as i32);
        let first = glow::COLOR_ATTACHMENT0;
        self.bind();
        unsafe {
            output.inspect(|output| self.gl.read_buffer(first + output));
            self.gl.read_pixels(0, 0, width, height, layout, number, PixelPackData::Slice(bytes));
            output.inspect(|_| self.gl.read_buffer(first));
        }
    }

    fn read_as<T: Pod>(&self, output: Option<u32>, layout: u32, number: u32) -> Vec<T> {
        let [width, height] = self.layout.size.map(|side| side as usize);
        let mut pixels = vec![T::zeroed(); width * height];
        self.read_into(output, layout, number, bytemuck::cast_slice_mut(&mut pixels));
        pixels
    }

    /// The first output, top row first.
    pub fn read(&self) -> RgbaImage {
        let [width, height] = self.layout.size;
        let mut image = RgbaImage::new(width, height);
        self.read_into(Some(0), glow::RGBA, glow::UNSIGNED_BYTE, &mut image);
        let row = 4 * width as usize;
        let (upper, lower) = image.split_at_mut(row * (height as usize / 2));
        upper
            .chunks_exact_mut(row)
            .zip(lower.rchunks_exact_mut(row))
            .for_each(|(a, b)| a.swap_with_slice(b));
        image
    }

    /// The first output, unrounded, bottom row first.
    pub fn read_floats(&self) -> Vec<[f32; 4]> {
        self.read_as(Some(0), glow::RGBA, glow::FLOAT)
    }

    /// An output of whole numbers, bottom row first.
    pub fn read_whole(&self, output: u32) -> Vec<[u32; 4]> {
        self.read_as(Some(output), glow::RGBA_INTEGER, glow::UNSIGNED_INT)
    }

    /// Any target as an opaque picture. Depth, or a single channel, comes out grey.
    pub(super) fn snapshot(&self) -> Result<RgbaImage> {
        let (size @ [width, height], format) = (self.layout.size, self.layout.formats[0]);
        let mut image = if format == Format::Depth {
            let depths: Vec<f32> = self.read_as(None, glow::DEPTH_COMPONENT, glow::FLOAT);
            let at = |x: u32, y: u32| depths[((height - 1 - y) * width + x) as usize];
            RgbaImage::from_fn(width, height, |x, y| Rgba([(255.0 * at(x, y)).round() as u8; 4]))
        } else if self.layout.samples > 1 {
            let resolved = Target::new(&self.gl, &Layout::new(size, &[format]))?;
            self.resolve_into(&resolved);
            resolved.read()
        } else {
            self.read()
        };
        for Rgba(pixel) in image.pixels_mut() {
            let [red, green, blue, _] = *pixel;
            *pixel =
                if format == Format::R8 { [red, red, red, 255] } else { [red, green, blue, 255] };
        }
        Ok(image)
    }
}
