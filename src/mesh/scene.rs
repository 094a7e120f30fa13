//! A model after loading and cleaning: what every other part of the program sees.

use super::curvature::{Shape, shape};
use super::cutout::{self, Rim};
use super::geometry::{corner_angle, face_normal, next, unit_or};
use super::shells::Shells;
use super::{Adjacency, Alpha, Material, Source};
use image::RgbaImage;
use nalgebra_glm::Vec3;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

/// Positions are centred on their bounding box and scaled to a bounding sphere of radius 1.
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

/// What only some inks need, worked out when one first asks.
#[derive(Default)]
pub(super) struct Derived {
    shells: OnceLock<Shells>,
    regions: OnceLock<Vec<u32>>,
    rims: OnceLock<Vec<Rim>>,
    blanks: OnceLock<Vec<usize>>,
    /// The last few, each with its blur.
    shapes: Mutex<Vec<(f32, Arc<Shape>)>>,
}

impl Scene {
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    pub fn shells(&self) -> &Shells {
        self.derived.shells.get_or_init(|| Shells::of(self))
    }

    pub fn regions(&self) -> &[u32] {
        self.derived.regions.get_or_init(|| self.shells().regions(self))
    }

    /// The rims of the cut-outs.
    pub fn rims(&self) -> &[Rim] {
        self.derived.rims.get_or_init(|| cutout::rims(self))
    }

    /// The triangles of which nothing can be seen, in order.
    pub fn blanks(&self) -> &[usize] {
        self.derived.blanks.get_or_init(|| cutout::blanks(self))
    }

    /// Whether the holes in these triangles lie so close that lines round them would fill them.
    pub fn is_lace(&self, triangles: &Range<usize>, pixel_size: f32) -> bool {
        const PIXELS: f32 = 6.0;
        let rims = &self.rims()[self.rims_of(triangles)];
        let cards = rims
            .chunk_by(|a, b| a.triangle == b.triangle)
            .map(|own| self.triangles[own[0].triangle]);
        let area: f32 = cards.map(|card| face_normal(&self.positions, card).norm() / 2.0).sum();
        area < PIXELS
            * pixel_size
            * rims.iter().map(|rim| (rim.ends[1] - rim.ends[0]).norm()).sum::<f32>()
    }

    /// Where among the rims those of these triangles are.
    pub fn rims_of(&self, triangles: &Range<usize>) -> Range<usize> {
        let before = |triangle| self.rims().partition_point(|rim| rim.triangle < triangle);
        before(triangles.start)..before(triangles.end)
    }

    /// The curvature, blurred over about that distance. The steps are coarse, so that a zoom seldom has to wait.
    pub fn shape(&self, blur: f32) -> Arc<Shape> {
        let blur = ((2.0 * blur.min(0.06).log2()).round() / 2.0).exp2();
        let mut shapes = self.derived.shapes.lock().unwrap_or_else(PoisonError::into_inner);
        let known = shapes.iter().position(|(known, _)| *known == blur);
        let found = known.map_or_else(|| Arc::new(shape(self, blur)), |at| shapes.remove(at).1);
        shapes.truncate(2);
        shapes.insert(0, (blur, found.clone()));
        found
    }

    /// Glass has lines if it is a vessel, and not too faint. A sheet may be a decal or a painted shadow.
    pub fn is_outlined_glass(&self, part: &Part) -> bool {
        let material = &self.materials[part.material];
        let is_plain = material.texture.is_none() && self.colors.is_empty();
        is_plain
            && matches!(material.alpha, Alpha::Blended(0.15..))
            && self.shells().is_closed(part.triangles.start)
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
        (meet(half, next(other)) && meet(next(half), other)).then_some(other / 3)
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
}

/// A run of triangles with one object name and one material.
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
