//! The real window under Xvfb. What it shows is compared, pixel for pixel, with `inkpot render`.

#[path = "../common/mod.rs"]
mod common;
mod desk;
mod display;
mod exercises;
mod files;
mod inspecting;
mod keys;
mod lessons;
mod mouse;
mod platforms;
mod recovery;
mod shaders;
mod text;
