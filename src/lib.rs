//! inkpot, a raw-OpenGL teaching renderer for non-photorealistic rendering.
//!
//! The product is the `inkpot` command; this library holds only its entry point.

mod cli;
mod exercise;
#[cfg(fuzzing)]
pub mod fuzz;
mod gl;
mod io;
mod lesson;
mod lines;
mod look;
mod mesh;
mod pattern;
mod render;
mod shader;
mod viewer;

pub use cli::run;
