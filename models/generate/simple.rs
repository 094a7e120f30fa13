//! The shapes that one formula describes.

use crate::curve::fractions;
use crate::lathe::Lathe;
use crate::obj::Model;
use crate::surface::{Surface, Vertex};
use crate::tube::Tube;
use nalgebra_glm::{DVec3, vec2, vec3};
use std::f64::consts::{PI, TAU};

pub fn sphere() -> Model {
    ball(104)
}

pub fn ball(sides: usize) -> Model {
    let ring = |v: f64| {
        let (radius, depth) = (PI * v).sin_cos();
        let vertex = |u: f64| {
            let (sin, cos) = (TAU * u).sin_cos();
            let position = -vec3(radius * sin, depth, radius * cos);
            Vertex { position, normal: position, uv: vec2(2.0 * u, v) }
        };
        fractions(sides).map(vertex).collect()
    };
    Model::plain(
        "sphere",
        0x62b8f5,
        Surface::grid(&fractions(sides / 2).map(ring).collect::<Vec<_>>()),
    )
}

pub fn cube() -> Model {
    let (x, y, z) = (DVec3::x(), DVec3::y(), DVec3::z());
    let mut surface = Surface::default();
    for (normal, up) in [(z, y), (x, y), (-z, y), (-x, y), (y, -z), (-y, z)] {
        let corner = |[u, v]: [f64; 2]| {
            let position = normal + up.cross(&normal) * (2.0 * u - 1.0) + up * (2.0 * v - 1.0);
            Vertex { position, normal, uv: vec2(u, v) }
        };
        surface.face(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(corner));
    }
    Model::plain("cube", 0xffcb47, surface)
}

/// A paper-thin cup: its lip is a border, and its inside is the back of its faces.
pub fn cup() -> Model {
    let lathe = Lathe { sides: 32, uv_unit: 2.4 };
    let foot = [[0.0, 0.0], [0.5, 0.0], [0.42, 0.16]];
    let bowl = [[0.42, 0.16], [0.8, 0.3], [0.86, 0.9], [1.0, 1.3]];
    Model::plain(
        "cup",
        0xff9d7a,
        [lathe.polyline(&foot), lathe.spline(&bowl, 12)].into_iter().collect(),
    )
}

/// The trefoil: the simplest torus knot.
pub fn knot() -> Model {
    const RADIUS: f64 = 0.16;
    let path = |t: f64| {
        let ((sin, cos), (sin2, cos2)) = ((TAU * t).sin_cos(), (2.0 * TAU * t).sin_cos());
        vec3(sin + 2.0 * sin2, 2.0 * cos2 - cos, 1.15 * (3.0 * TAU * t).sin()) * 0.28
    };
    let tube = Tube { sides: 28, steps: 204, uv_unit: TAU * RADIUS };
    Model::plain("knot", 0x45d1b5, tube.hoop(path, RADIUS))
}
