//! A model after loading and cleaning: what every other part of the program sees.

use super::derived::Derived;
use super::geometry::{corner_angle, face_normal, next, unit_or};
use super::motion::Motion;
use super::{Adjacency, Clip, Material, Source};
use image::RgbaImage;
use nalgebra_glm::Vec3;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

/// Positions are centred on their bounding box and scaled to a bounding sphere of radius 1; with
/// a clip, those of all its poses together.
/// Winding is consistent, and counter-clockwise from outside wherever there is an outside.
#[derive(Default)]
pub struct Scene {
    /// The built-in name, or the file's name without its folder.
    pub name: String,
    pub positions: Vec<[f32; 3]>,
    /// Unit length, one for each position.
    pub normals: Vec<[f32; 3]>,
    /// Origin at the bottom left. Empty if no part has any.
    pub uvs: Vec<[f32; 2]>,
    /// Display values. Empty if the file has none.
    pub colors: Vec<[u8; 4]>,
    /// For each vertex, the one vertex that stands for all at its position.
    pub welded: Vec<u32>,
    /// Sorted by part.
    pub triangles: Vec<[u32; 3]>,
    pub parts: Vec<Part>,
    pub materials: Vec<Material>,
    /// Distinct colour images, top row first.
    pub textures: Vec<Arc<RgbaImage>>,
    pub clips: Vec<Clip>,
    /// For each vertex, if a clip plays.
    pub anchors: Vec<Anchor>,
    /// With the angle for missing normals. The scene itself is at rest, and `at` poses it.
    pub(super) motion: Option<(Motion, f32)>,
    /// Surface area in the file's own units.
    pub area: f64,
    pub warnings: Vec<String>,
    /// All the models of its archive, if that has several, and which of them this is.
    pub companions: Option<(Vec<Source>, usize)>,
    pub survey: Survey,
    /// The part of the load that went into welding and finding neighbours.
    pub adjacency_time: Duration,
    pub(super) adjacency: Adjacency,
    pub(super) derived: Derived,
}

/// What stays the same of a vertex, all through a clip.
#[derive(Clone, Copy)]
pub struct Anchor {
    /// These two are as at rest.
    pub position: [f32; 3],
    pub normal: [f32; 3],
    /// When its triangles were wound.
    pub(super) is_mirrored: bool,
    /// The lowest and the highest corner of the box that it stays in.
    pub reach: [Vec3; 2],
}

impl Scene {
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    /// The lowest and the highest corner of the bounding box.
    pub fn bounds(&self) -> [Vec3; 2] {
        super::bounds(self.positions.iter().map(|&point| Vec3::from(point)))
    }

    /// The lowest and the highest corner of the box that a vertex stays in, all through the clip.
    pub fn reach(&self, vertex: u32) -> [Vec3; 2] {
        let still = [self.positions[vertex as usize].into(); 2];
        self.anchors.get(vertex as usize).map_or(still, |anchor| anchor.reach)
    }

    /// The names by which it can have a style. Its object's comes last, and so wins.
    pub fn names_of<'a>(&'a self, part: &'a Part) -> [&'a str; 2] {
        [&self.materials[part.material].name, &part.object]
    }

    pub fn part_of(&self, triangle: usize) -> &Part {
        &self.parts[self.parts.partition_point(|part| part.triangles.end <= triangle)]
    }

    /// The six indices of `GL_TRIANGLES_ADJACENCY`: each corner, then the far corner of the
    /// neighbour across the edge that starts there. Across a border lies the triangle's own
    /// opposite corner, as if the surface were folded flat.
    #[inline]
    pub fn with_neighbours(&self, triangle: usize) -> [u32; 6] {
        let [a, b, c] = self.triangles[triangle];
        let far = |edge: usize, own: u32| match self.adjacency.far_corner(triangle, edge) {
            Some(corner) => {
                let far = self.triangles.as_flattened()[corner];
                // The rim of a two-sided sheet is a border too.
                if self.welded[far as usize] == self.welded[own as usize] { own } else { far }
            }
            None => own,
        };
        [a, far(0, c), b, far(1, a), c, far(2, b)]
    }

    /// The triangle across an edge, if it has the same two ends and is wound the same way.
    #[inline]
    pub fn proper_neighbour(&self, triangle: usize, edge: usize) -> Option<usize> {
        let (half, corners) = (3 * triangle + edge, self.triangles.as_flattened());
        let other = self.adjacency.across(half)?;
        let point = |corner: usize| self.welded[corners[corner] as usize];
        let meet = |a: usize, b: usize| corners[a] == corners[b] || point(a) == point(b);
        let ends_meet = || meet(half, next(other)) && meet(next(half), other);
        (self.adjacency.is_regular || ends_meet()).then_some(other / 3)
    }

    /// For each vertex, the angle-weighted normal of all faces at its position, hard edge or not.
    pub fn welded_normals(&self) -> Vec<[f32; 3]> {
        let mut sums = vec![Vec3::zeros(); self.positions.len()];
        for (number, &triangle) in self.triangles.iter().enumerate() {
            let normal = unit_or(face_normal(&self.positions, triangle), Vec3::zeros());
            for (corner, vertex) in (3 * number..).zip(triangle) {
                let angle = corner_angle(&self.positions, &self.triangles, corner);
                sums[self.welded[vertex as usize] as usize] += normal * angle;
            }
        }
        let normal = |&vertex: &u32| {
            unit_or(sums[vertex as usize], self.normals[vertex as usize].into()).into()
        };
        self.welded.iter().map(normal).collect()
    }
}

/// What the file held, and what cleaning did about it.
#[derive(Default)]
pub struct Survey {
    /// Before any were dropped.
    pub triangles: usize,
    /// The bounding box, in the file's own units.
    pub size: [f64; 3],
    pub degenerate_triangles: usize,
    pub duplicate_triangles: usize,
    pub flipped_triangles: usize,
    pub stitched_vertices: usize,
    pub generated_normals: usize,
    /// As most scans are. There are then no shells to look for.
    pub(super) is_one_piece: bool,
}

/// A run of triangles with one object name and one material.
#[derive(Clone)]
pub struct Part {
    pub object: String,
    /// Index into `Scene::materials`.
    pub material: usize,
    pub triangles: Range<usize>,
    pub uv: Uv,
    /// Every triangle belongs to a shell with no border that faces outwards, so that from
    /// outside the model no back face can be seen.
    pub closed: bool,
    /// It is of a closed shell that the author turned to face inwards: a sky, or a baked outline.
    pub is_inward: bool,
}

impl Part {
    pub fn range(&self) -> Range<usize> {
        self.triangles.clone()
    }
}

/// What a part's texture coordinates are good for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Uv {
    #[default]
    Missing,
    /// They find colours in a texture, but a pattern laid out by them would smear or vanish.
    Uneven,
    /// About one unit of uv to the model's diameter, with little stretch.
    Even,
}
