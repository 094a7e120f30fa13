//! The settings, their defaults and ranges, and look files. No OpenGL.

mod camera;
mod catalog;
mod clock;
mod file;
mod framing;
mod in_use;
mod inspection;
pub mod keys;
mod replaced;
mod settings;
mod spelling;
#[cfg(test)]
mod tests;
mod typed;

pub use camera::{Camera, GROUND_RADIUS};
pub use catalog::Catalog;
pub use file::Origin;
pub use framing::Framing;
pub use settings::{Look, Stepping};
pub use spelling::spell;
pub use typed::{Mapping, Projection, Show, TextureChoice};
