//! The vertices of a mesh, one list for each attribute.

use super::geometry::unit_or;
use nalgebra_glm::Vec3;
use std::array::from_fn;

/// An attribute's list is empty, or as long as `positions` once [`Vertices::pad`] has run.
/// Files are read in `f64`, which survey coordinates need, and drawn in `f32`.
#[derive(Default)]
pub struct Vertices<Number = f32> {
    pub positions: Vec<[Number; 3]>,
    /// Zero where the file gives none.
    pub normals: Vec<[f32; 3]>,
    pub uvs: Vec<[f32; 2]>,
    pub colors: Vec<[u8; 4]>,
    /// Only while a clip plays.
    pub origins: Vec<Origin>,
}

/// Where a vertex lay before cleaning: at that share of the way between two vertices.
#[derive(Clone, Copy)]
pub struct Origin {
    pub ends: [u32; 2],
    pub share: f32,
}

impl Origin {
    pub fn at(vertex: u32) -> Origin {
        Origin { ends: [vertex; 2], share: 0.0 }
    }
}

pub const NO_NORMAL: [f32; 3] = [0.0; 3];
const NO_UV: [f32; 2] = [0.0; 2];
const NO_COLOR: [u8; 4] = [255; 4];

/// One vertex, with whatever its file says of it.
#[derive(Clone, Copy, Default)]
pub struct Vertex {
    pub position: [f64; 3],
    pub normal: Option<[f32; 3]>,
    pub uv: Option<[f32; 2]>,
    pub color: Option<[u8; 4]>,
}

impl Vertices<f64> {
    pub fn get(&self, vertex: u32) -> Vertex {
        let i = vertex as usize;
        let (normal, uv) = (self.normals.get(i).copied(), self.uvs.get(i).copied());
        Vertex { position: self.positions[i], normal, uv, color: self.colors.get(i).copied() }
    }

    #[inline]
    pub fn push(&mut self, vertex: Vertex) {
        fn set<T: Copy>(list: &mut Vec<T>, index: usize, value: Option<T>, blank: T) {
            if let Some(value) = value {
                list.resize(index, blank);
                list.push(value);
            }
        }
        let index = self.positions.len();
        let uv = vertex.uv.filter(|uv| uv.iter().all(|x| x.is_finite()));
        self.positions.push(vertex.position);
        set(&mut self.normals, index, vertex.normal, NO_NORMAL);
        set(&mut self.uvs, index, uv, NO_UV);
        set(&mut self.colors, index, vertex.color, NO_COLOR);
    }
}

impl<Number: Copy> Vertices<Number> {
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// Fills up the attributes that only the earlier vertices have.
    pub fn pad(&mut self) {
        fn pad<T: Copy>(list: &mut Vec<T>, length: usize, blank: T) {
            if !list.is_empty() {
                list.resize(length, blank);
            }
        }
        pad(&mut self.normals, self.positions.len(), NO_NORMAL);
        pad(&mut self.uvs, self.positions.len(), NO_UV);
        pad(&mut self.colors, self.positions.len(), NO_COLOR);
    }

    /// Adds a copy of a vertex, and gives its index.
    pub fn copy(&mut self, vertex: u32) -> u32 {
        fn copy<T: Copy>(list: &mut Vec<T>, vertex: u32) {
            list.extend(list.get(vertex as usize).copied());
        }
        copy(&mut self.positions, vertex);
        copy(&mut self.normals, vertex);
        copy(&mut self.uvs, vertex);
        copy(&mut self.colors, vertex);
        copy(&mut self.origins, vertex);
        self.len() as u32 - 1
    }

    /// Keeps only the `chosen` vertices, in that order.
    pub fn select(&mut self, chosen: &[u32]) {
        fn select<T: Copy>(list: &mut Vec<T>, chosen: &[u32]) {
            if !list.is_empty() {
                *list = chosen.iter().map(|&vertex| list[vertex as usize]).collect();
            }
        }
        select(&mut self.positions, chosen);
        select(&mut self.normals, chosen);
        select(&mut self.uvs, chosen);
        select(&mut self.colors, chosen);
        select(&mut self.origins, chosen);
    }
}

impl Vertices {
    /// Adds a vertex `at` that share of the way between two others, and gives its index.
    pub fn between(&mut self, ends: [u32; 2], share: f32, at: Vec3) -> u32 {
        let [from, to] = ends.map(|end| end as usize);
        let mix = |a: f32, b: f32| a + share * (b - a);
        self.positions.push(at.into());
        if let Some((a, b)) = self.normals.get(from).zip(self.normals.get(to)) {
            self.normals
                .push(unit_or(from_fn(|k| mix(a[k], b[k])).into(), NO_NORMAL.into()).into());
        }
        if let Some((a, b)) = self.uvs.get(from).zip(self.uvs.get(to)) {
            self.uvs.push(from_fn(|k| mix(a[k], b[k])));
        }
        if let Some((a, b)) = self.colors.get(from).zip(self.colors.get(to)) {
            self.colors.push(from_fn(|k| mix(a[k].into(), b[k].into()).round() as u8));
        }
        if let Some((a, b)) = self.origins.get(from).zip(self.origins.get(to)) {
            self.origins.push(Origin { ends: [a.ends[0], b.ends[0]], share });
        }
        self.len() as u32 - 1
    }
}

/// A colour channel from 0 to 1, as a byte.
pub fn byte(value: f64) -> u8 {
    (value * 255.0).round() as u8
}
