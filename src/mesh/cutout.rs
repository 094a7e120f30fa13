//! Where a cut-out material has its holes, and the rim that runs round what is left.

use super::derived::Rim;
use super::geometry::{corners, face_normal};
use super::{Alpha, Material, Part, Scene};
use nalgebra_glm::{Vec2, Vec3, vec2, vec3};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::iter::successors;
use std::ops::Range;

/// Over the whole model. A forest gets coarser rims than one leaf does.
const MOST_PROBES: f32 = 4e6;

/// A triangle of a material with holes.
#[derive(Clone, Copy)]
pub struct Card<'a> {
    scene: &'a Scene,
    material: &'a Material,
    vertices: [u32; 3],
}

impl Scene {
    /// The rims of the cut-outs.
    pub fn rims(&self) -> &[Rim] {
        self.derived.rims.get_or_init(|| rims(self))
    }

    /// The triangles of which nothing can be seen, in order.
    pub fn blanks(&self) -> &[usize] {
        self.derived.blanks.get_or_init(|| blanks(self))
    }

    /// Spares a pose the search for its holes, which are those of the scene at `rest`.
    pub(super) fn take_holes_of(&self, rest: &Scene) {
        // A card that rests at a scale of 0 has no rims to hand on.
        let cards =
            rest.parts.iter().filter(|it| rest.materials[it.material].alpha_cutoff.is_some());
        let is_point = |t: usize| face_normal(&rest.positions, rest.triangles[t]) == Vec3::zeros();
        if cards.flat_map(Part::range).any(is_point) {
            return;
        }
        self.derived.blanks.get_or_init(|| rest.blanks().to_vec());
        self.derived
            .rims
            .get_or_init(|| rest.rims().iter().filter_map(|rim| rim.carried(rest, self)).collect());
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
}

impl Rim {
    /// The same piece of its triangle, in another pose. None if that has no length.
    fn carried(&self, from: &Scene, to: &Scene) -> Option<Rim> {
        let [[a, b, c], [p, q, r]] =
            [from, to].map(|scene| corners(&scene.positions, scene.triangles[self.triangle]));
        let normal = (b - a).cross(&(c - a));
        let share = |u: Vec3, v: Vec3| u.cross(&v).dot(&normal) / normal.norm_squared();
        let ends = self
            .ends
            .map(|end| p + (q - p) * share(end - a, c - a) + (r - p) * share(b - a, end - a));
        ((ends[1] - ends[0]).norm() > 0.0).then_some(Rim { triangle: self.triangle, ends })
    }
}

impl<'a> Card<'a> {
    pub fn new(scene: &'a Scene, part: &Part, triangle: usize) -> Option<Card<'a>> {
        let material = &scene.materials[part.material];
        material.alpha_cutoff.map(|_| Card { scene, material, vertices: scene.triangles[triangle] })
    }

    fn uvs(&self) -> [Vec2; 3] {
        self.vertices.map(|v| self.scene.uvs.get(v as usize).map_or(Vec2::zeros(), |&uv| uv.into()))
    }

    fn alpha(&self, weights: Vec3) -> f32 {
        let alpha = |v: u32| self.scene.colors.get(v as usize).map_or(255.0, |c| f32::from(c[3]));
        let painted = Vec3::from(self.vertices.map(alpha)).dot(&weights) / 255.0;
        let ([a, b, c], material) = (self.uvs(), self.material);
        let uv = a * weights.x + b * weights.y + c * weights.z;
        painted * material.texel_at(&self.scene.textures, uv, material.is_crisp).w
    }

    /// As `glsl/pass/cutout.glsl` has it, at the point with these weights of the corners.
    pub fn is_hole(&self, weights: Vec3) -> bool {
        self.material
            .alpha_cutoff
            .is_some_and(|cutoff| cutoff > 1.0 || self.alpha(weights) < cutoff)
    }

    /// The same weights, off the edge, where a texture that repeats would show its far side.
    pub fn inside(weights: Vec3) -> Vec3 {
        (0.97 * weights).add_scalar(0.01)
    }

    fn is_blank(&self, steps: usize) -> bool {
        let mut grid = (0..=steps)
            .flat_map(|i| (0..=steps - i).map(move |j| vec3(steps - i - j, i, j).cast::<f32>()));
        grid.all(|counts| {
            let weights = Card::inside(counts / steps as f32);
            match self.material.alpha {
                Alpha::Blended(opacity) => opacity * self.alpha(weights) < 0.004,
                _ => self.is_hole(weights),
            }
        })
    }

    /// Into how many steps of about two texels its longest side falls.
    fn steps(&self) -> f32 {
        let image = self.material.texture.map(|index| &self.scene.textures[index]);
        let size = image.map_or(Vec2::zeros(), |i| vec2(i.width() as f32, i.height() as f32));
        let [a, b, c] = self.uvs().map(|uv| uv.component_mul(&size));
        ((b - a).norm().max((c - b).norm()).max((a - c).norm()) / 2.0).clamp(1.0, 400.0)
    }

    /// Marching triangles, over a grid with `steps` to a side.
    fn rim(&self, steps: usize) -> Vec<[Vec3; 2]> {
        let weights =
            |[i, j]: [usize; 2]| vec3((steps - i - j) as f32, i as f32, j as f32) / steps as f32;
        let row = |i| (0..=steps - i).map(|j| self.is_hole(weights([i, j]))).collect();
        let holes: Vec<Vec<bool>> = (0..=steps).map(row).collect();
        let [a, b, c] = corners(&self.scene.positions, self.vertices);
        let crossing = |solid, hole| {
            let (mut solid, mut hole) = (weights(solid), weights(hole));
            for _ in 0..6 {
                let middle = (solid + hole) / 2.0;
                *if self.is_hole(middle) { &mut hole } else { &mut solid } = middle;
            }
            a * solid.x + b * solid.y + c * solid.z
        };
        let piece = |cell: [[usize; 2]; 3]| {
            let is_hole = cell.map(|[i, j]| holes[i][j]);
            let leaves = (0..3).find(|&k| !is_hole[k] && is_hole[(k + 1) % 3])?;
            let enters = (0..3).find(|&k| is_hole[k] && !is_hole[(k + 1) % 3])?;
            Some([
                crossing(cell[leaves], cell[(leaves + 1) % 3]),
                crossing(cell[(enters + 1) % 3], cell[enters]),
            ])
        };
        let cells =
            (0..steps).flat_map(|i| (0..steps - i).map(move |j| (i, j))).flat_map(|(i, j)| {
                let upper = (i + j + 1 < steps).then_some([[i + 1, j], [i + 1, j + 1], [i, j + 1]]);
                [[[i, j], [i + 1, j], [i, j + 1]]].into_iter().chain(upper)
            });
        let cell = (b - a).norm().max((c - a).norm()) / steps as f32;
        let pieces: Vec<_> = cells.filter_map(piece).filter(|[from, to]| from != to).collect();
        chains(&pieces).into_iter().flat_map(|chain| straightened(chain, 0.25 * cell)).collect()
    }
}

fn chains(pieces: &[[Vec3; 2]]) -> Vec<Vec<Vec3>> {
    let key = |point: &Vec3| point.map(f32::to_bits);
    let mut onward: HashMap<_, Vec3> = pieces.iter().map(|[from, to]| (key(from), *to)).collect();
    let reached: HashSet<_> = pieces.iter().map(|[_, to]| key(to)).collect();
    // Open chains first, from their starts; what is left then is loops.
    let starts = pieces.iter().filter(|[from, _]| !reached.contains(&key(from))).chain(pieces);
    starts
        .map(|&[from, _]| successors(Some(from), |at| onward.remove(&key(at))).collect())
        .collect()
}

/// Takes out the texels' staircase, in whose corners a wide line would blot.
fn straightened(mut chain: Vec<Vec3>, tolerance: f32) -> Vec<[Vec3; 2]> {
    const MOST_IN_ONE: usize = 32;
    for _ in 0..3 {
        let means: Vec<Vec3> = chain.windows(3).map(|p| (p[0] + 2.0 * p[1] + p[2]) / 4.0).collect();
        chain.iter_mut().skip(1).zip(means).for_each(|(point, mean)| *point = mean);
    }
    let (mut pieces, mut rest) = (Vec::new(), &chain[..]);
    while rest.len() > 1 {
        let fits = |&end: &usize| {
            let way = (rest[end] - rest[0]).normalize();
            rest[1..end].iter().all(|point| (point - rest[0]).cross(&way).norm() < tolerance)
        };
        let end = (1..rest.len().min(MOST_IN_ONE)).take_while(fits).last().unwrap_or(1);
        pieces.extend((rest[0] != rest[end]).then_some([rest[0], rest[end]]));
        rest = &rest[end..];
    }
    pieces
}

/// Each with its triangle, and its share of the probes as steps to a side.
fn cards(scene: &Scene) -> Vec<(usize, Card<'_>, usize)> {
    let of_part =
        |part| Part::range(part).map_while(move |t| Some((t, Card::new(scene, part, t)?)));
    let cards: Vec<(usize, Card)> = scene.parts.iter().flat_map(of_part).collect();
    let probes: f32 = cards.iter().map(|(_, card)| card.steps().powi(2) / 2.0).sum();
    let share = (MOST_PROBES / probes).sqrt().min(1.0);
    let steps = |card: &Card| (share * card.steps()).ceil().max(1.0) as usize;
    cards.into_iter().map(|(triangle, card)| (triangle, card, steps(&card))).collect()
}

/// In the order of their triangles.
fn rims(scene: &Scene) -> Vec<Rim> {
    let solid =
        cards(scene).into_par_iter().filter(|(_, card, _)| !card.material.is_nowhere_solid());
    let of_card = |(triangle, card, steps): (usize, Card, usize)| {
        card.rim(steps).into_iter().map(move |ends| Rim { triangle, ends })
    };
    solid.flat_map_iter(of_card).collect()
}

fn blanks(scene: &Scene) -> Vec<usize> {
    cards(scene)
        .into_par_iter()
        .filter(|(_, card, steps)| card.is_blank(*steps))
        .map(|card| card.0)
        .collect()
}
