//! A scene in OpenGL's buffers. What only some techniques need is built when one first asks.

use super::batch::Batch;
use super::shortcuts::sieve::Sieve;
use super::store::Store;
use crate::gl::{self, Buffer, Elements, Gl, Program, State, Target, Texture, VertexArray};
use crate::mesh::{self, Scene};
use anyhow::Result;
use nalgebra_glm::Vec3;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::Arc;

// The attribute locations of glsl/lib/attributes.glsl.
const POSITION: u32 = 0;
const NORMAL: u32 = 1;
const UV: u32 = 2;
const COLOR: u32 = 3;
const WELDED_NORMAL: u32 = 4;
const CURVATURE: u32 = 5;
/// The position once more, for glsl/inspect/position.glsl.
const INSPECTED: u32 = 15;

pub struct Model {
    pub scene: Arc<Scene>,
    gl: Gl,
    vertices: VertexArray,
    /// The positions come first.
    attributes: Vec<Buffer>,
    pub(super) textures: Vec<Rc<Texture>>,
    triangles: Buffer,
    /// Empty until it is asked for: a model that is drawn in portions does without.
    triangles_filled: Cell<bool>,
    with_adjacency: OnceCell<Buffer>,
    welded_normals: OnceCell<Buffer>,
    curvature: OnceCell<Buffer>,
    sieve: OnceCell<Sieve>,
    bounds: OnceCell<[Vec3; 2]>,
}

/// Some of the triangles.
pub(super) struct Selection {
    indices: Buffer,
    count: usize,
    each: usize,
}

impl Selection {
    pub fn elements(&self) -> Elements<'_> {
        let kind = if self.each == 6 { Elements::WithAdjacency } else { Elements::Triangles };
        kind(&self.indices, 0..self.count)
    }
}

impl Model {
    pub(super) fn new(store: &Store, scene: Arc<Scene>) -> Result<Model> {
        gl::release_freed_memory();
        let gl = &store.gl;
        let vertices = VertexArray::new(gl)?;
        let mut attributes = Vec::new();
        let floats = [
            (POSITION, 3, scene.positions.as_flattened()),
            (NORMAL, 3, scene.normals.as_flattened()),
            (UV, 2, scene.uvs.as_flattened()),
        ];
        for (location, count, numbers) in
            floats.into_iter().filter(|(_, _, numbers)| !numbers.is_empty())
        {
            vertices.attach_floats(
                attributes.push_mut(Buffer::new(gl, numbers)?),
                location,
                &[count],
            );
        }
        if !scene.colors.is_empty() {
            vertices.attach_colors(attributes.push_mut(Buffer::new(gl, &scene.colors)?), COLOR);
        }
        let textures =
            scene.textures.iter().map(|image| store.upload(image, &scene.name).map(Rc::new));
        let model = Model {
            gl: gl.clone(),
            vertices,
            attributes,
            textures: textures.collect::<Result<_>>()?,
            scene,
            triangles: Buffer::new::<u32>(gl, &[])?,
            triangles_filled: Cell::new(false),
            with_adjacency: OnceCell::new(),
            welded_normals: OnceCell::new(),
            curvature: OnceCell::new(),
            sieve: OnceCell::new(),
            bounds: OnceCell::new(),
        };
        gl.check()?;
        Ok(model)
    }

    pub(super) fn triangles(&self, batch: &Batch) -> Elements<'_> {
        if !self.triangles_filled.replace(true) {
            self.triangles.fill(&self.scene.triangles);
        }
        Elements::Triangles(&self.triangles, batch.triangles.clone())
    }

    pub(super) fn with_adjacency(&self, batch: &Batch) -> Result<Elements<'_>> {
        let all = || Ok(self.select(0..self.scene.triangles.len(), 6)?.indices);
        Ok(Elements::WithAdjacency(once(&self.with_adjacency, all)?, batch.triangles.clone()))
    }

    /// An index buffer with `each` indices for each of `triangles`: 3, or with adjacency, 6.
    pub(super) fn select(
        &self,
        triangles: impl IntoIterator<Item = usize>,
        each: usize,
    ) -> Result<Selection> {
        let six = triangles.into_iter().flat_map(|triangle| self.scene.with_neighbours(triangle));
        let indices: Vec<u32> = six.step_by(6 / each).collect();
        Ok(Selection {
            indices: Buffer::new(&self.gl, &indices)?,
            count: indices.len() / each,
            each,
        })
    }

    pub(super) fn sieve(&self) -> &Sieve {
        self.sieve.get_or_init(|| Sieve::of(&self.scene))
    }

    /// The lowest and the highest corner of the bounding box.
    pub(super) fn bounds(&self) -> [Vec3; 2] {
        *self.bounds.get_or_init(|| {
            let points = self.scene.positions.iter().map(|&point| Vec3::from(point));
            let nothing = [Vec3::repeat(f32::MAX), Vec3::repeat(f32::MIN)];
            points.fold(nothing, |[low, high], point| [low.inf(&point), high.sup(&point)])
        })
    }

    /// Builds the rarer attributes, if `program` reads them.
    pub(super) fn provide_for(&self, program: &Program) -> Result<()> {
        if program.attributes.contains(&INSPECTED) {
            self.vertices.attach_floats(&self.attributes[0], INSPECTED, &[3]);
        }
        if program.attributes.contains(&WELDED_NORMAL) {
            let buffer =
                once(&self.welded_normals, || Buffer::new(&self.gl, &self.scene.welded_normals()))?;
            self.vertices.attach_floats(buffer, WELDED_NORMAL, &[3]);
        }
        if program.attributes.iter().any(|location| (CURVATURE..CURVATURE + 3).contains(location)) {
            let buffer =
                once(&self.curvature, || Buffer::new(&self.gl, &mesh::curvature(&self.scene)))?;
            self.vertices.attach_floats(buffer, CURVATURE, &[3, 2, 4]);
        }
        Ok(())
    }

    pub(super) fn vertices(&self) -> &VertexArray {
        self.vertices.set_constant(COLOR, [1.0; 4]);
        &self.vertices
    }

    /// Draws with the program that is bound.
    pub(super) fn draw(&self, target: &Target, state: State, elements: Elements) {
        self.vertices().draw(target, state, elements);
    }
}

fn once(cell: &OnceCell<Buffer>, make: impl FnOnce() -> Result<Buffer>) -> Result<&Buffer> {
    match cell.get() {
        Some(buffer) => Ok(buffer),
        None => make().map(|buffer| cell.get_or_init(|| buffer)),
    }
}
