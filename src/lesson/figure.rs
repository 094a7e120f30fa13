//! The diagrams and images that a lesson shows.

use super::{Home, course};
use crate::io::file::{self, MIB};
use crate::io::{self, drawing, text};
use anyhow::{Context, Result};
use image::RgbaImage;
use image::imageops::{self, FilterType};
use resvg::{tiny_skia, usvg};
use std::path::PathBuf;

const MAX_BYTES: u64 = 64 * MIB;

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// Relative to the lesson.
    pub path: String,
    pub description: String,
    pub line: usize,
}

/// A figure, read.
pub enum Art {
    Drawing(Box<usvg::Tree>),
    Image(RgbaImage),
}

impl Figure {
    /// Only a PNG in such a folder is inkpot's to draw, so a refresh never overwrites a photograph.
    pub(super) fn is_step_picture(&self) -> bool {
        format!("/{}", self.path).contains("/pictures/lessons/") && self.path.ends_with(".png")
    }

    pub(super) fn is_drawing(&self) -> bool {
        self.path.to_lowercase().ends_with(".svg")
    }

    pub fn file(&self, home: &Home) -> PathBuf {
        io::path::join(home.folder(), &self.path)
    }

    pub fn load(&self, home: &Home) -> Result<Art> {
        let load = || {
            let bytes = match home {
                Home::File(_) => file::read(&self.file(home), MAX_BYTES)?,
                Home::BuiltIn(_) => {
                    let file = course::BUILT_IN.get_file(&self.path);
                    file.with_context(|| format!("{} is not built in", self.path))?
                        .contents()
                        .into()
                }
            };
            let art = match self.is_drawing() {
                true => drawing::parse(&text::decode(&bytes)).map(|tree| Art::Drawing(tree.into())),
                false => io::image::decode(&bytes).map(Art::Image),
            };
            art.with_context(|| self.path.clone())
        };
        load().with_context(|| home.place(self.line))
    }
}

impl Art {
    pub fn size(&self) -> [f32; 2] {
        match self {
            Art::Drawing(tree) => [tree.size().width(), tree.size().height()],
            Art::Image(image) => [image.width() as f32, image.height() as f32],
        }
    }

    /// Opaque, on white.
    pub fn pixels(&self, [width, height]: [u32; 2]) -> Result<RgbaImage> {
        match self {
            Art::Drawing(tree) => {
                drawing::pixels(tree, [width, height], Some(tiny_skia::Color::WHITE))
            }
            Art::Image(image) => {
                let mut sheet = RgbaImage::from_pixel(width, height, image::Rgba([255; 4]));
                let resized = imageops::resize(image, width, height, FilterType::Triangle);
                imageops::overlay(&mut sheet, &resized, 0, 0);
                Ok(sheet)
            }
        }
    }
}
