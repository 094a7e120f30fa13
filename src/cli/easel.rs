//! Draws the steps of lessons with no window.

use super::{progress, studio};
use crate::gl;
use crate::io::mistake::unknown;
use crate::lesson::{Lesson, Setup, Step};
use crate::look::Catalog;
use crate::render::Easel;
use anyhow::{Context, Result};
use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};
use std::sync::Arc;

/// Lines look as they do in a window whose picture is this high.
const DESIGN_HEIGHT: f32 = 500.0;

pub fn open() -> Result<Easel> {
    let mut easel = Easel::new(&gl::headless()?)?;
    easel.load = progress::load;
    Ok(easel)
}

pub fn draw_step(
    easel: &Easel,
    (lesson, step): (&Lesson, &Step),
    catalog: &Arc<Catalog>,
    size: [u32; 2],
) -> Result<RgbaImage> {
    let setup = lesson.setup(step, catalog)?;
    match step.exercise.as_ref().filter(|exercise| exercise.solution.is_none()) {
        Some(exercise) => exercise.stored(0).map(|wanted| fitted(&wanted, size)),
        None => draw(easel, setup, size),
    }
    .with_context(|| lesson.home.place(step.line))
}

fn draw(
    easel: &Easel,
    Setup { look, model, draw, .. }: Setup,
    size: [u32; 2],
) -> Result<RgbaImage> {
    let look = look.scaled(size[1] as f32 / DESIGN_HEIGHT);
    let (renderer, model) = (&easel.renderer, &easel.model(&model, &look)?);
    let picture = studio::draw(renderer, model, &look, size)?;
    let Some(pass) = draw else { return Ok(picture.read()) };
    let draws = renderer.record(model, &look, size, None)?.draws;
    let wanted = draws.iter().position(|draw| draw.pass == pass);
    let snapshot = renderer.record(model, &look, size, wanted)?.snapshot;
    let passes = || draws.iter().map(|draw| &draw.pass);
    Ok(fitted(&snapshot.with_context(|| unknown("pass in this frame", &pass, passes()))?, size))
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
