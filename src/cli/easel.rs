//! Draws the steps of lessons with no window, loading each model once.

use super::{progress, studio};
use crate::gl;
use crate::io::mistake::unknown;
use crate::lesson::Setup;
use crate::look::keys;
use crate::mesh::{Options, Source};
use crate::render::{Model, Renderer};
use anyhow::{Context, Result};
use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};
use std::sync::Arc;

/// Lines look as they do in a window whose picture is this high.
const DESIGN_HEIGHT: f32 = 500.0;

pub struct Easel {
    models: Vec<((Source, Options), Model)>,
    renderer: Renderer,
}

impl Easel {
    pub fn open() -> Result<Easel> {
        Ok(Easel { models: Vec::new(), renderer: Renderer::new(&gl::headless()?)? })
    }

    pub fn draw(&mut self, setup: Setup, size: [u32; 2]) -> Result<RgbaImage> {
        let Setup { mut look, model, draw } = setup;
        let key = (model, look.mesh_options());
        let index = self.models.iter().position(|(loaded, _)| *loaded == key);
        let index = index.unwrap_or(self.models.len());
        if index == self.models.len() {
            let model = self.renderer.load(Arc::new(progress::load(&key.0, key.1)?))?;
            self.models.push((key, model));
        }
        look.put(keys::SCALE, look.get(keys::SCALE) * size[1] as f32 / DESIGN_HEIGHT);
        let model = &self.models[index].1;
        let picture = studio::draw(&self.renderer, model, &look, size)?;
        let Some(pass) = draw else { return Ok(picture.read()) };
        let draws = self.renderer.record(model, &look, size, None)?.draws;
        let wanted = draws.iter().position(|draw| draw.pass == pass);
        let snapshot = self.renderer.record(model, &look, size, wanted)?.snapshot;
        let passes = || draws.iter().map(|draw| &draw.pass);
        Ok(fitted(&snapshot.with_context(|| unknown("pass in this frame", &pass, passes()))?, size))
    }
}

/// In the middle of a white sheet. The shadow map, for one, is square.
fn fitted(image: &RgbaImage, [width, height]: [u32; 2]) -> RgbaImage {
    let scale = (width as f32 / image.width() as f32).min(height as f32 / image.height() as f32);
    let [new_width, new_height] =
        [image.width(), image.height()].map(|side| (side as f32 * scale).round().max(1.0) as u32);
    let mut sheet = RgbaImage::from_pixel(width, height, Rgba([255; 4]));
    let [x, y] = [width - new_width, height - new_height].map(|spare| i64::from(spare / 2));
    imageops::replace(
        &mut sheet,
        &imageops::resize(image, new_width, new_height, FilterType::Triangle),
        x,
        y,
    );
    sheet
}
