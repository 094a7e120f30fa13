//! The small scene in which one technique is tried, and the picture that it should give.

use crate::io::image::decode;
use crate::look::{Catalog, Look};
use crate::mesh::Source;
use crate::render::Easel;
use crate::shader::{Slot, Technique};
use anyhow::{Context, Result};
use image::{RgbaImage, imageops};
use include_dir::{Dir, include_dir};
use std::sync::Arc;

static STORED: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/cli/doctor/pictures");

pub const SIZE: [u32; 2] = [240, 160];
/// Drivers put single dots and strokes in other places, so squares of this side are compared.
const BLOCK: u32 = 8;
/// Of 255: how far a few squares may differ, and how far all of them may on average.
const PLAIN: u8 = 40;
const MOST_PLAIN: usize = 4;
const MOST_MEAN: f32 = 2.5;

pub struct Trial<'a> {
    /// With none, the shadow map is tried.
    pub technique: Option<&'a Technique>,
}

impl<'a> Trial<'a> {
    pub fn all(catalog: &'a Catalog) -> Vec<Trial<'a>> {
        catalog
            .library
            .techniques
            .iter()
            .map(Some)
            .chain([None])
            .map(|technique| Trial { technique })
            .collect()
    }

    pub fn name(&self) -> &str {
        self.technique.map_or("shadows", |technique| &technique.name)
    }

    pub fn stored(&self) -> Result<RgbaImage> {
        decode(
            STORED
                .get_file(format!("{}.png", self.name()))
                .context("a stored picture is missing")?
                .contents(),
        )
    }

    /// With all else plain, so that one fault fails one trial.
    fn scene(&self, catalog: &Arc<Catalog>) -> Result<(Source, Look)> {
        let (model, settings) = match self.technique.map(|technique| technique.slot) {
            Some(Slot::Filter) => {
                ("cube", "camera.zoom=5 material.texture=flowers material.color=[1,1,1]")
            }
            Some(Slot::Shading) => {
                ("teapot", "camera.zoom=1.5 camera.pitch=20 output.background=#56637a")
            }
            Some(Slot::Ink) => {
                ("teapot", "camera.zoom=1.5 camera.yaw=65 camera.pitch=27 output.scale=2")
            }
            Some(Slot::Finish) => (
                "cube",
                "camera.zoom=2.5 material.texture=flowers material.color=[1,1,1] output.scale=2",
            ),
            None => ("teapot", "shading=toon camera.pitch=35 scene.ground=true"),
        };
        let mut look = Look::blank(catalog);
        settings.split(' ').try_for_each(|setting| look.assign(setting))?;
        Ok((Source::BuiltIn(model), look))
    }

    pub fn draw(&self, easel: &Easel, catalog: &Arc<Catalog>) -> Result<RgbaImage> {
        let (model, mut look) = self.scene(catalog)?;
        match self.technique {
            Some(technique) => look.switch_on(technique)?,
            None => look.assign("light.shadows=true")?,
        }
        Ok(easel.renderer.draw(&*easel.model(&model, &look)?, &look, SIZE)?.read())
    }
}

pub fn is_alike(one: &RgbaImage, other: &RgbaImage) -> bool {
    let [a, b] =
        [one, other].map(|picture| imageops::thumbnail(picture, SIZE[0] / BLOCK, SIZE[1] / BLOCK));
    let gaps = a
        .pixels()
        .zip(b.pixels())
        .map(|(a, b)| (0..3).map(|c| a[c].abs_diff(b[c])).max().unwrap_or(0));
    let gaps: Vec<u8> = gaps.collect();
    gaps.iter().filter(|&&gap| gap > PLAIN).count() <= MOST_PLAIN
        && gaps.iter().map(|&gap| f32::from(gap)).sum::<f32>() <= MOST_MEAN * gaps.len() as f32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::palette::small_png;

    /// `INKPOT_UPDATE=1` stores the pictures anew.
    #[test]
    fn a_technique_that_draws_nothing_fails_its_trial() {
        let (catalog, easel) = (Catalog::open(None).unwrap(), crate::cli::easel::open().unwrap());
        let mut unnoticed = Vec::new();
        for trial in Trial::all(&catalog) {
            let drawn = trial.draw(&easel, &catalog).unwrap();
            if std::env::var_os("INKPOT_UPDATE").is_some() {
                let path = format!(
                    "{}/src/cli/doctor/pictures/{}.png",
                    env!("CARGO_MANIFEST_DIR"),
                    trial.name()
                );
                std::fs::write(path, small_png(&drawn, usize::MAX).unwrap()).unwrap();
            }
            let (model, bare) = trial.scene(&catalog).unwrap();
            let without = easel
                .renderer
                .draw(&easel.model(&model, &bare).unwrap(), &bare, SIZE)
                .unwrap()
                .read();
            unnoticed.extend(is_alike(&drawn, &without).then(|| trial.name().to_owned()));
        }
        // That is the shading of the bare scene.
        assert_eq!(unnoticed, ["unlit"]);
    }
}
