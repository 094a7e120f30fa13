//! What an edge ink needs to know of the whole model in one view. No OpenGL, so another thread can find it.

use super::sieve::{Eye, Sieve};
use crate::lines::{self, Rules, View};
use crate::look::Camera;
use crate::mesh::Scene;

#[derive(PartialEq)]
pub struct Search {
    pub eye: Camera,
    /// In the pixels of the settings.
    pub size: [f32; 2],
    pub crease_angle: Option<f32>,
    pub speck_size: f32,
    /// The shader tells front from back as `lines` does. A user's may have a rule of its own.
    pub is_built_in: bool,
}

pub struct Found {
    /// The triangles that may hold a line, in order.
    pub suspects: Vec<usize>,
    /// Half-edges, in order.
    pub specks: Vec<usize>,
}

impl Search {
    pub fn run(&self, scene: &Scene, sieve: &Sieve) -> Found {
        let (view, crease_angle) = (View::new(scene, &self.eye, self.size, 0.0), self.crease_angle);
        let eye = Eye::at(self.eye.eye()).with_screen(self.is_built_in.then_some(&view.screen));
        let suspects = sieve.may_hold_a_line(scene, &eye, crease_angle);
        let rules = Rules { borders: true, crease_angle, hidden: false };
        let specks = lines::specks(&view, &rules, suspects.iter().copied(), self.speck_size);
        let mut specks = Vec::from_iter(specks);
        specks.sort_unstable();
        Found { suspects, specks }
    }
}
