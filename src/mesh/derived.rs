//! What only some inks need of a scene. `curvature`, `cutout` and `shells` work it out when one first asks.

use nalgebra_glm::Vec3;
use std::sync::{Arc, Mutex, OnceLock};

#[derive(Default)]
pub(super) struct Derived {
    pub shells: OnceLock<Shells>,
    pub regions: OnceLock<Vec<u32>>,
    pub rims: OnceLock<Vec<Rim>>,
    pub blanks: OnceLock<Vec<usize>>,
    /// The last few, each with its blur.
    pub shapes: Mutex<Vec<(f32, Arc<Shape>)>>,
}

/// In order: the normal, the first principal direction e1 (e2 is normal × e1), the principal
/// curvatures k1 and k2 (|k1| ≥ |k2|; +1 on a unit sphere), and the derivative of curvature in
/// e1 and e2 (uuu, uuv, uvv, vvv).
pub type Curvature = [f32; 12];

pub struct Shape {
    /// One for each vertex of the scene.
    pub vertices: Vec<Curvature>,
    /// The mean of |k1| over the surface, but no less than that of the bounding sphere.
    pub typical: f32,
}

/// A short piece of rim. Seen from the front of its triangle, the material lies to its left.
pub struct Rim {
    pub triangle: usize,
    pub ends: [Vec3; 2],
}

pub struct Shells {
    /// Each triangle's. Empty if the model is all one shell.
    pub(super) numbers: Vec<u32>,
    pub(super) shells: Vec<Shell>,
}

#[derive(Clone)]
pub(super) struct Shell {
    pub(super) bounds: [Vec3; 2],
    pub(super) is_closed: bool,
}
