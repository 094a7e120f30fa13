//! A model's visible lines as strokes in the picture, for an SVG or for an ink. No OpenGL.
//!
//! `edges`, `fields` and `regions` find the lines, `sight` cuts them to what can be seen, and
//! `chain` joins the pieces. `svg` writes all that the inks would draw; `drawing` picks and chooses.

mod chain;
mod drawing;
mod edges;
mod fields;
mod grid;
mod path;
mod pen;
mod raster;
mod regions;
mod screen;
mod sight;
mod specks;
mod stroke;
mod svg;

pub use drawing::{Hand, Mark};
pub use edges::{Kind, Rules, View};
pub use screen::Screen;
pub use sight::Sight;
pub use specks::specks;
pub use stroke::{direction, is_loop, outward};
pub use svg::svg;
