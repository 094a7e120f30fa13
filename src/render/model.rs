//! A scene in OpenGL's buffers. What only some techniques need is built when one first asks.

use super::batch::Batch;
use super::cache::Cache;
use super::rims::Rims;
use super::shortcuts::sieve::Sieve;
use super::store::Store;
use crate::gl::{Buffer, Elements, Gl, Program, State, Target, Texture, VertexArray};
use crate::mesh::{Scene, Shape};
use anyhow::Result;
use nalgebra_glm::Vec3;
use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

// The attribute locations of glsl/lib/attributes.glsl.
const POSITION: u32 = 0;
const NORMAL: u32 = 1;
const UV: u32 = 2;
const COLOR: u32 = 3;
const WELDED_NORMAL: u32 = 4;
const CURVATURE: u32 = 5;
/// Those of glsl/lib/blurred_shape.glsl.
const SHAPE: u32 = 8;
/// The position and the normal at rest, for glsl/pass/anchor.vert.
const ANCHOR: [u32; 2] = [12, 15];
/// The uv and the colour once more, for glsl/pass/card.vert.
const CARD: u32 = 13;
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
    /// The last one that was asked for.
    shape: RefCell<Option<(Arc<Shape>, Buffer)>>,
    /// The triangles of each part sorted by region, and where each region's lie.
    by_region: OnceCell<(Buffer, Vec<Run>)>,
    rims: OnceCell<Rims>,
    /// By texture and cutoff.
    masks: Rc<Cache<(usize, u32), Rc<Texture>>>,
    sieve: OnceCell<Sieve>,
    bounds: OnceCell<[Vec3; 2]>,
    anchors: OnceCell<[Buffer; 2]>,
    /// The last pose that was asked for, with its time.
    posed: RefCell<Option<(f32, Rc<Model>)>>,
}

type Run = (u32, Range<usize>);

/// Some of the triangles.
pub(super) struct Selection {
    indices: Buffer,
    count: usize,
    each: usize,
}

impl Selection {
    pub fn new(gl: &Gl, indices: &[u32], each: usize) -> Result<Selection> {
        Ok(Selection { indices: Buffer::new(gl, indices)?, count: indices.len() / each, each })
    }

    pub fn elements(&self) -> Elements<'_> {
        let kind = if self.each == 6 { Elements::WithAdjacency } else { Elements::Triangles };
        kind(&self.indices, 0..self.count)
    }
}

impl Model {
    pub(super) fn new(store: &Store, scene: Arc<Scene>) -> Result<Model> {
        let textures =
            scene.textures.iter().map(|image| store.upload(image, &scene.name).map(Rc::new));
        let textures = textures.collect::<Result<_>>()?;
        Ok(Model { textures, ..Model::bare(&store.gl, scene)? })
    }

    /// The model at that time of its clip, as a still one. None if it does not move.
    pub(super) fn at(&self, time: f32) -> Result<Option<Rc<Model>>> {
        let mut posed = self.posed.take().filter(|(known, _)| *known == time);
        if posed.is_none()
            && let Some(scene) = self.scene.at(time)
        {
            let (textures, masks) = (self.textures.clone(), self.masks.clone());
            posed = Some((
                time,
                Rc::new(Model { textures, masks, ..Model::bare(&self.gl, Arc::new(scene))? }),
            ));
        }
        self.posed.replace(posed.clone());
        Ok(posed.map(|(_, model)| model))
    }

    fn bare(gl: &Gl, scene: Arc<Scene>) -> Result<Model> {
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
        let model = Model {
            gl: gl.clone(),
            vertices,
            attributes,
            textures: Vec::new(),
            scene,
            triangles: Buffer::new::<u32>(gl, &[])?,
            triangles_filled: Cell::new(false),
            with_adjacency: OnceCell::new(),
            welded_normals: OnceCell::new(),
            curvature: OnceCell::new(),
            shape: RefCell::default(),
            by_region: OnceCell::new(),
            rims: OnceCell::new(),
            masks: Rc::new(Cache::new(0)),
            sieve: OnceCell::new(),
            bounds: OnceCell::new(),
            anchors: OnceCell::new(),
            posed: RefCell::default(),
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
        Selection::new(&self.gl, &six.step_by(6 / each).collect::<Vec<_>>(), each)
    }

    /// Each region of `batch`, with its triangles.
    pub(super) fn regions(
        &self,
        batch: &Batch,
    ) -> Result<impl Iterator<Item = (u32, Elements<'_>)>> {
        let (scene, regions) = (&self.scene, self.scene.regions());
        let (indices, runs) = once(&self.by_region, || {
            let (mut sorted, mut runs) = (Vec::new(), Vec::new());
            for part in &scene.parts {
                let mut own: Vec<usize> = part.range().collect();
                own.sort_by_key(|&triangle| regions[triangle]);
                for run in own.chunk_by(|&a, &b| regions[a] == regions[b]) {
                    runs.push((regions[run[0]], sorted.len()..sorted.len() + run.len()));
                    sorted.extend(run.iter().map(|&triangle| scene.triangles[triangle]));
                }
            }
            Ok((Buffer::new(&self.gl, &sorted)?, runs))
        })?;
        let before = |triangle| runs.partition_point(|(_, run)| run.start < triangle);
        let own = &runs[before(batch.triangles.start)..before(batch.triangles.end)];
        Ok(own.iter().map(|(region, run)| (*region, Elements::Triangles(indices, run.clone()))))
    }

    /// The `cutout_texture` of `pass/cutout.glsl`.
    pub(super) fn mask(&self, store: &Store, texture: usize, cutoff: f32) -> Result<Rc<Texture>> {
        if cutoff > 1.0 {
            return Ok(self.textures[texture].clone());
        }
        self.masks.get(&(texture, cutoff.to_bits()), || {
            let mut image = (*self.scene.textures[texture]).clone();
            image
                .pixels_mut()
                .for_each(|texel| texel[0] = 255 * u8::from(f32::from(texel[3]) / 255.0 >= cutoff));
            store.upload(&image, &self.scene.name).map(Rc::new)
        })
    }

    pub(super) fn draw_rims(&self, target: &Target, state: State, batch: &Batch) -> Result<()> {
        let rims = once(&self.rims, || Rims::new(&self.gl, &self.scene))?;
        rims.draw(target, state, self.scene.rims_of(&batch.triangles));
        Ok(())
    }

    pub(super) fn sieve(&self) -> &Sieve {
        self.sieve.get_or_init(|| Sieve::of(&self.scene))
    }

    pub(super) fn bounds(&self) -> [Vec3; 2] {
        *self.bounds.get_or_init(|| self.scene.bounds())
    }

    /// Builds the rarer attributes, if `program` reads them. `blur` is that of the shape.
    pub(super) fn provide_for(&self, program: &Program, blur: f32) -> Result<()> {
        let reads =
            |locations: Range<u32>| program.attributes.iter().any(|at| locations.contains(at));
        if reads(CARD..CARD + 2) {
            let [has_uvs, has_colors] =
                [self.scene.uvs.len(), self.scene.colors.len()].map(|n| n > 0);
            has_uvs.then(|| self.vertices.attach_floats(&self.attributes[2], CARD, &[2]));
            let colors = self.attributes.last().filter(|_| has_colors);
            colors.inspect(|colors| self.vertices.attach_colors(colors, CARD + 1));
            self.vertices.set_constant(CARD + 1, [1.0; 4]);
        }
        if program.attributes.contains(&INSPECTED) {
            self.vertices.attach_floats(&self.attributes[0], INSPECTED, &[3]);
        }
        if program.attributes.contains(&WELDED_NORMAL) {
            let buffer =
                once(&self.welded_normals, || Buffer::new(&self.gl, &self.scene.welded_normals()))?;
            self.vertices.attach_floats(buffer, WELDED_NORMAL, &[3]);
        }
        if reads(CURVATURE..SHAPE) {
            let without_normals = || {
                let shape = self.scene.shape(0.0);
                let numbers = shape.vertices.iter().flat_map(|vertex| &vertex[3..]);
                Buffer::new(&self.gl, &numbers.copied().collect::<Vec<f32>>())
            };
            self.vertices.attach_floats(
                once(&self.curvature, without_normals)?,
                CURVATURE,
                &[3, 2, 4],
            );
        }
        if reads(SHAPE..SHAPE + 4) {
            let (shape, known) = (self.scene.shape(blur), self.shape.take());
            let known = known.filter(|(known, _)| Arc::ptr_eq(known, &shape));
            let buffer = known
                .map_or_else(|| Buffer::new(&self.gl, &shape.vertices), |known| Ok(known.1))?;
            self.vertices.attach_floats(&buffer, SHAPE, &[3, 3, 2, 4]);
            program.set("typical_curvature", &[shape.typical]);
            self.shape.replace(Some((shape, buffer)));
        }
        Ok(())
    }

    pub(super) fn provide_anchors(&self) -> Result<()> {
        let buffers = once(&self.anchors, || {
            let each = self.scene.anchors.iter().map(|anchor| (anchor.position, anchor.normal));
            let (positions, normals): (Vec<_>, Vec<_>) = each.unzip();
            Ok([Buffer::new(&self.gl, &positions)?, Buffer::new(&self.gl, &normals)?])
        })?;
        buffers.iter().zip(ANCHOR).for_each(|(it, at)| self.vertices.attach_floats(it, at, &[3]));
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

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}
