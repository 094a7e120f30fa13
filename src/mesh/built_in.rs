//! The models and textures inside the binary.

use crate::io::image::decode;
use anyhow::{Context, Result};
use image::RgbaImage;

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_bytes!(concat!("../../models/", $name)))),*]
    };
}

/// In the order in which the viewer goes through them.
static FILES: &[(&str, &[u8])] = &embed![
    "teapot.obj",
    "teapot.mtl",
    "knot.obj",
    "knot.mtl",
    "sphere.obj",
    "sphere.mtl",
    "cube.obj",
    "cube.mtl",
    "bracket.obj",
    "bracket.mtl",
    "cup.obj",
    "cup.mtl",
    "still-life.obj",
    "still-life.mtl",
    "yard.obj",
    "yard.mtl",
    "pumpkin.obj",
    "pumpkin.mtl",
    "fish.glb",
    "textures/bricks.png",
    "textures/checker.png",
    "textures/flowers.png",
    "textures/tiles.png",
];

pub fn built_in_names() -> Vec<&'static str> {
    FILES.iter().filter_map(|(file, _)| model_in(file)).collect()
}

fn model_in(file: &str) -> Option<&str> {
    file.strip_suffix(".obj").or(file.strip_suffix(".glb"))
}

pub fn file_of(model: &str) -> &str {
    FILES.iter().map(|(file, _)| *file).find(|file| model_in(file) == Some(model)).unwrap_or(model)
}

pub fn built_in_texture_names() -> Vec<&'static str> {
    let stem = |name: &'static str| name.strip_prefix("textures/")?.strip_suffix(".png");
    FILES.iter().filter_map(|(name, _)| stem(name)).collect()
}

pub fn built_in_texture(name: &str) -> Option<Result<RgbaImage>> {
    file(&format!("textures/{name}.png")).ok().map(decode)
}

/// A file by its path under `models/`.
pub fn file(path: &str) -> Result<&'static [u8]> {
    let entry = FILES.iter().find(|(name, _)| *name == path);
    entry.map(|(_, bytes)| *bytes).with_context(|| format!("{path} is not built in"))
}
