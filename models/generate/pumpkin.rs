//! A pumpkin as a scanner would give it: crests and furrows, under a little roughness.

use crate::curve::fractions;
use crate::obj::Model;
use crate::surface::{Surface, Vertex};
use nalgebra_glm::{DVec3, vec2, vec3};
use std::f64::consts::{PI, TAU};

const LOBES: f64 = 9.0;
const ROUGHNESS: f64 = 0.0011;

/// `u` goes round, and `v` up.
fn place(u: f64, v: f64) -> DVec3 {
    let (girth, depth) = (PI * v).sin_cos();
    let around = TAU * u + 0.09 * (2.0 * TAU * u).sin() + 0.07 * depth;
    let furrow = 0.13 * girth * (((LOBES * PI * u).sin().powi(2) + 0.02).sqrt() - 1.0);
    let (top, bottom) = ((1.0 - v).powi(2), v * v);
    let stalk = 0.52 * (-(top / 0.0011).powi(2)).exp();
    let height = -0.74 * depth - 0.27 * (-top / 0.03).exp() + 0.2 * (-bottom / 0.03).exp() + stalk;
    let radius = girth * (1.0 + furrow);
    let smooth = vec3(
        -radius * around.sin() + 0.35 * stalk * stalk,
        height + 0.5 * furrow * -depth,
        -radius * around.cos(),
    );

    let wave = |k: f64| {
        (smooth.dot(&vec3((7.0 * k).sin(), (11.0 * k).cos(), (5.0 * k).sin())) * 45.0 + k * k).sin()
    };
    smooth * (1.0 + ROUGHNESS * (1..=14).map(|k| wave(k.into())).sum::<f64>())
}

pub fn model() -> Model {
    let vertex = |u: f64, v: f64| {
        let (step, inside) = (1e-4, v.clamp(0.002, 0.998));
        let [along_u, along_v] = [(step, 0.0), (0.0, step)]
            .map(|(du, dv)| place(u + du, inside + dv) - place(u - du, inside - dv));
        let normal = if v == inside {
            along_u.cross(&along_v).normalize()
        } else {
            DVec3::y() * (2.0 * v - 1.0)
        };
        Vertex { position: place(u % 1.0, v), normal, uv: vec2(3.0 * u, 1.3 * v) }
    };
    // The rows crowd towards the top, for the stalk.
    let row = |t: f64| fractions(144).map(|u| vertex(u, 1.0 - (1.0 - t).powf(1.35))).collect();
    Model::plain("pumpkin", 0xff9a3c, Surface::grid(&fractions(64).map(row).collect::<Vec<_>>()))
}
