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
    pub is_users: bool,
}

pub struct Found {
    /// The triangles that may hold a line, in order, if the shader tells front from back as `lines` does.
    pub suspects: Vec<usize>,
    /// For a user's shader, which may not: those by any rule.
    pub wider: Vec<usize>,
    /// Half-edges, in order.
    pub specks: Vec<usize>,
}

impl Search {
    pub fn run(&self, scene: &Scene, sieve: &Sieve) -> Found {
        let (view, crease_angle) = (View::new(scene, &self.eye, self.size, 0.0), self.crease_angle);
        let sift = |screen| {
            sieve.may_hold_a_line(scene, &Eye::at(self.eye.eye()).with_screen(screen), crease_angle)
        };
        let suspects = sift(Some(&view.screen));
        let wider = if self.is_users { sift(None) } else { Vec::new() };
        let rules = Rules { borders: true, crease_angle, hidden: false };
        let specks = lines::specks(&view, &rules, suspects.iter().copied(), self.speck_size);
        let mut specks = Vec::from_iter(specks);
        specks.sort_unstable();
        Found { suspects, wider, specks }
    }
}
