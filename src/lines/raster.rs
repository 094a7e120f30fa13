//! A depth buffer on the CPU, which keeps for each texel the triangle that is nearest.

use super::edges::View;
use super::screen::Place;
use crate::mesh::Part;
use nalgebra_glm::{Vec2, vec2};
use rayon::prelude::*;

/// Texels to a pixel along one side, while there is room for them.
const FINENESS: f32 = 2.0;
const MOST_TEXELS: f32 = 40e6;
const EMPTY: u32 = u32::MAX;

/// A triangle in the picture, or a piece of one that the picture's edge has cut.
pub struct Facet {
    /// From the top down.
    corners: [Place; 3],
    /// How nearness changes along x and y.
    slope: Vec2,
    pub triangle: u32,
    has_holes: bool,
}

pub struct Raster {
    facets: Vec<Facet>,
    nearest: Vec<u32>,
    pub size: [usize; 2],
    fineness: f32,
    margin: f32,
}

impl Facet {
    fn new(mut corners: [Place; 3], triangle: usize, has_holes: bool) -> Option<Facet> {
        corners.sort_by(|a, b| a.y.total_cmp(&b.y));
        let normal = (corners[1] - corners[0]).cross(&(corners[2] - corners[0]));
        let (slope, triangle) = (-normal.xy() / normal.z, triangle as u32);
        slope.norm().is_finite().then_some(Facet { corners, slope, triangle, has_holes })
    }

    /// Of its plane, but never beyond that of its corners.
    #[inline]
    pub fn nearness(&self, at: Vec2) -> f32 {
        let [a, b, c] = self.corners;
        (a.z + self.slope.x * (at.x - a.x) + self.slope.y * (at.y - a.y))
            .max(a.z.min(b.z).min(c.z))
            .min(a.z.max(b.z).max(c.z))
    }

    /// Whether the point is surely on it.
    pub fn covers(&self, at: Vec2) -> bool {
        let [left, right] = self.span(at.y);
        !self.has_holes
            && (self.corners[0].y..self.corners[2].y).contains(&at.y)
            && (left..right).contains(&at.x)
    }

    /// Neighbours agree exactly on a shared edge.
    fn span(&self, y: f32) -> [f32; 2] {
        let [top, middle, bottom] = self.corners;
        let x = |from: Place, to: Place| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
        let short = if y < middle.y { x(top, middle) } else { x(middle, bottom) };
        [short.min(x(top, bottom)), short.max(x(top, bottom))]
    }
}

impl Raster {
    pub fn new(view: &View, shown: &[bool]) -> Raster {
        let (scene, screen, margin) = (view.scene, &view.screen, view.screen.margin);
        let whole = screen.size.map(|side| side + 2.0 * margin);
        let fineness = FINENESS.min((MOST_TEXELS / (whole[0] * whole[1])).sqrt());
        let size @ [width, height] = whole.map(|side| (side * fineness).ceil() as usize);

        let pieces = |(part, triangle): (&Part, usize)| {
            let has_holes = scene.materials[part.material].alpha_cutoff.is_some();
            let may_show = view.may_show(part, triangle);
            let polygon =
                if may_show { screen.project(view.corners(triangle)) } else { Vec::new() };
            (2..polygon.len()).filter_map(move |i| {
                Facet::new([polygon[0], polygon[i - 1], polygon[i]], triangle, has_holes)
            })
        };
        let hides = |&(part, &is_shown): &(&Part, &bool)| {
            is_shown && !scene.materials[part.material].is_nowhere_solid() && !view.is_lace(part)
        };
        let parts = scene.parts.par_iter().zip(shown).filter(hides);
        let triangles =
            parts.flat_map(|(part, _)| part.range().into_par_iter().map(move |t| (part, t)));
        let facets = triangles.flat_map_iter(pieces).collect();
        let raster = Raster { facets, nearest: Vec::new(), size, fineness, margin };

        let mut nearest = vec![EMPTY; width * height];
        let rows = height.div_ceil(4 * rayon::current_num_threads());
        let bands = nearest.par_chunks_mut(rows * width).enumerate();
        bands.for_each(|(band, texels)| raster.fill(view, band * rows, texels));
        Raster { nearest, ..raster }
    }

    /// Draws every facet into the rows from `top` on.
    fn fill(&self, view: &View, top: usize, texels: &mut [u32]) {
        let width = self.size[0];
        let (mut depths, bottom) = (vec![f32::MIN; texels.len()], top + texels.len() / width);
        let after = |pixels: f32| self.texel(pixels).ceil() as usize;
        let columns: Vec<f32> = (0..width).map(|x| self.centre([x, 0]).x).collect();
        for (number, facet) in (0..).zip(&self.facets) {
            let rows = after(facet.corners[0].y).max(top)..after(facet.corners[2].y).min(bottom);
            let triangle = facet.triangle as usize;
            let card = (facet.has_holes && !rows.is_empty()).then(|| view.card(triangle)).flatten();
            // With no branch, so that the processor takes several texels at once.
            let draw = |((depth, texel), at): ((&mut f32, &mut u32), Vec2)| {
                let nearness = facet.nearness(at);
                *texel = if nearness > *depth { number } else { *texel };
                *depth = nearness.max(*depth);
            };
            for row in rows {
                let y = self.centre([0, row]).y;
                let [left, right] = facet.span(y).map(|x| after(x).min(width));
                let span = (row - top) * width + left..(row - top) * width + right;
                let cells = depths[span.clone()].iter_mut().zip(&mut texels[span]);
                let cells = cells.zip(&columns[left..right]).map(|(cell, &x)| (cell, vec2(x, y)));
                match &card {
                    Some((card, weights)) => {
                        cells.filter(|(_, at)| !card.is_hole(weights(*at))).for_each(draw)
                    }
                    None => cells.for_each(draw),
                }
            }
        }
    }

    /// Whole numbers are the texels' centres.
    fn texel(&self, pixels: f32) -> f32 {
        (pixels + self.margin) * self.fineness - 0.5
    }

    pub fn centre(&self, texel: [usize; 2]) -> Vec2 {
        Vec2::from(texel.map(|n| (n as f32 + 0.5) / self.fineness - self.margin))
    }

    /// The numbers of the facets in one row of texels.
    pub fn row(&self, y: usize) -> &[u32] {
        &self.nearest[y * self.size[0]..][..self.size[0]]
    }

    #[inline]
    pub fn at(&self, [x, y]: [usize; 2]) -> Option<&Facet> {
        self.facets.get(self.nearest[y * self.size[0] + x] as usize)
    }

    /// What the four texels round a point have.
    pub fn around(&self, at: Vec2) -> [Option<&Facet>; 4] {
        let [x, y] = [0, 1].map(|axis| (self.texel(at[axis]) as usize).min(self.size[axis] - 2));
        [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]].map(|texel| self.at(texel))
    }
}
