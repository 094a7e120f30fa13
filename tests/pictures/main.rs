//! Pictures from the real binary, measured against the mathematics of each technique.

#[path = "../common/mod.rs"]
mod common;

mod camera;
mod combinations;
mod drawings;
mod figures;
mod filters;
mod finishes;
mod materials;
mod measure;
mod outlines;
mod patterns;
mod quads;
mod reference;
mod screen_inks;
mod shadings;
mod shadows;
mod stage;
mod strokes;
mod styles;
mod undefined;
mod whole_lines;
