//! The rims of cut-outs, as small triangles that each have one border, for an ink to draw as any other.

use crate::gl::{Buffer, Elements, Gl, State, Target, VertexArray};
use crate::mesh::Scene;
use anyhow::Result;
use nalgebra_glm::Vec3;
use std::ops::Range;

/// Tall enough that rounding does not tilt it. The model's radius is 1.
const HEIGHT: f32 = 0.004;

pub struct Rims {
    vertices: VertexArray,
    _attributes: Buffer,
    indices: Buffer,
}

impl Rims {
    pub fn new(gl: &Gl, scene: &Scene) -> Result<Rims> {
        let (mut attributes, mut indices) = (Vec::<[[f32; 3]; 2]>::new(), Vec::<u32>::new());
        for rim in scene.rims() {
            let [p, q, r] =
                scene.triangles[rim.triangle].map(|v| Vec3::from(scene.positions[v as usize]));
            let ([a, b], normal) = (rim.ends, (q - p).cross(&(r - p)).normalize());
            let way = (b - a).normalize();
            let b = a + way * (b - a).norm().max(HEIGHT / 20.0);
            let c = (a + b) / 2.0 + normal.cross(&way) * HEIGHT;
            // Its other two sides have neighbours in its own plane.
            indices.extend([0, 2, 1, 3, 2, 4].map(|k| attributes.len() as u32 + k));
            attributes.extend(
                [a, b, c, c + way * HEIGHT, c - way * HEIGHT].map(|at| [at.into(), normal.into()]),
            );
        }
        let (vertices, attributes) = (VertexArray::new(gl)?, Buffer::new(gl, &attributes)?);
        vertices.attach_floats(&attributes, 0, &[3, 3]);
        Ok(Rims { vertices, _attributes: attributes, indices: Buffer::new(gl, &indices)? })
    }

    pub fn draw(&self, target: &Target, state: State, rims: Range<usize>) {
        self.vertices.draw(target, state, Elements::WithAdjacency(&self.indices, rims));
    }
}
