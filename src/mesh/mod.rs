//! Files in, a clean scene out. No OpenGL.
//!
//! `formats` reads any file into a `Raw` mesh, and `clean` makes a [`Scene`] of that.

mod adjacency;
mod built_in;
mod clean;
mod clip;
mod curvature;
mod cutout;
mod derived;
mod diffusion;
mod formats;
mod geometry;
mod limits;
mod material;
mod motion;
mod patches;
#[cfg(any(test, fuzzing))]
pub mod promises;
mod raw;
mod rig;
mod scene;
mod sets;
mod shells;
mod source;
#[cfg(test)]
mod tests;
mod vertices;

pub use adjacency::Adjacency;
pub use built_in::{built_in_names, built_in_texture, built_in_texture_names};
pub use clip::Clip;
pub use cutout::Card;
pub use derived::{Curvature, Shape};
pub use geometry::{bounds, corners};
pub use material::{Alpha, Material, Wrap};
pub use scene::{Part, Scene, Uv};
pub use sets::Sets;
pub use source::Source;

use crate::io::memory;
use anyhow::{Context, Result};
use nalgebra_glm::Vec3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// Missing normals are smoothed across edges that bend by less than this, in degrees.
    /// With none, an OBJ's smoothing groups decide, and else `SMOOTH_ANGLE`.
    pub smooth_angle: Option<f32>,
    pub up: Up,
    /// The name or number of the clip to play. A model that lacks it stays at rest.
    pub clip: Option<String>,
}

pub const SMOOTH_ANGLE: f32 = 45.0;

/// The axis that points up in the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Up {
    #[default]
    Y,
    Z,
}

impl Up {
    /// Adding 0 turns −0 into 0, so that equal numbers have equal bits.
    #[inline]
    fn upright(self, v: Vec3) -> [f32; 3] {
        match self {
            Up::Y => [v.x + 0.0, v.y + 0.0, v.z + 0.0],
            Up::Z => [v.x + 0.0, v.z + 0.0, 0.0 - v.y],
        }
    }
}

/// Reads and cleans a model, and tells `progress` how far it is, from 0 to 1.
pub fn load(source: &Source, options: Options, progress: &(dyn Fn(f32) + Sync)) -> Result<Scene> {
    const READING: f32 = 0.7;
    let raw = formats::read(source, options.clip.as_deref(), &|done| progress(READING * done))?;
    if size_of_val(&raw.triangles[..]) > memory::LARGE {
        memory::release_freed(); // Cleaning could not use what reading has freed.
    }
    let cleaning = |done| progress(READING + (1.0 - READING) * done);
    let chosen = raw.companions.as_ref().map(|(all, own)| all[*own].name());
    clean::clean(raw, chosen.unwrap_or_else(|| source.name()), options, &cleaning)
        .with_context(|| source.to_string())
}

/// A tetrahedron that is drawn by the same shaders as most large models: closed, and bare.
pub fn stand_in() -> Result<Scene> {
    let obj = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    load_bytes(obj, "stand-in.obj", None)
}

/// Loads a model from memory, with no disk to look for its materials on.
pub fn load_bytes(bytes: &[u8], name: &str, clip: Option<&str>) -> Result<Scene> {
    let raw = formats::read_embedded(bytes, name.as_ref(), clip)?;
    clean::clean(raw, name.to_owned(), Options::default(), &|_| {})
}
