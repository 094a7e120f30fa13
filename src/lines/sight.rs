//! Hidden-line removal: which parts of an edge the eye can see.

use super::edges::{Edge, View};
use super::raster::{Facet, Raster};
use super::screen::Place;
use super::stroke::{self, Point, Stroke, outward};
use crate::look::Camera;
use crate::mesh::{Card, Scene};
use nalgebra_glm::{Vec2, rotate_vec2};

// In pixels.
const STEP: f32 = 0.5;
/// Keeps an edge clear of its own triangles.
const LIFT: f32 = 0.15;

pub struct Sight<'a> {
    pub view: View<'a>,
    pub raster: Raster,
}

impl<'a> Sight<'a> {
    /// `shown` has an entry for each part.
    pub fn new(
        scene: &'a Scene,
        shown: &[bool],
        camera: &Camera,
        size: [f32; 2],
        margin: f32,
    ) -> Self {
        let view = View::new(scene, camera, size, margin);
        Self { raster: Raster::new(&view, shown), view }
    }

    /// Exact where triangles are large. Where they are smaller than texels, the point must lie
    /// behind all that is seen round it.
    pub fn hides(&self, place: Place, lift: f32) -> bool {
        let (at, nearness) = (place.xy(), self.view.screen.lifted(place.z, lift));
        let in_front = |facet: Option<&Facet>| facet.is_some_and(|it| it.nearness(at) > nearness);
        let around = self.raster.around(at);
        around.into_iter().all(in_front)
            || around
                .into_iter()
                .any(|facet| in_front(facet) && facet.is_some_and(|it| it.covers(at)))
    }

    pub fn visible(&self, edge: &Edge) -> Vec<Stroke> {
        self.pieces(edge, |place| !self.hides(place, LIFT))
    }

    /// What only grazes the surface, by a few times the ink's `width`, does not count as hidden.
    pub fn hidden(&self, edge: &Edge, width: f32) -> Vec<Stroke> {
        self.pieces(edge, |place| self.hides(place, 1.0 + 4.0 * width))
    }

    fn pieces(&self, edge: &Edge, wanted: impl Fn(Place) -> bool) -> Vec<Stroke> {
        let [from, to] = self.view.screen.project(edge.ends)[..] else { return Vec::new() };
        let steps = ((to - from).xy().norm() / STEP).ceil();
        let card = edge.triangle.and_then(|triangle| self.view.card(triangle));
        let is_hole = |at: Vec2| {
            card.as_ref().is_some_and(|(card, weights)| card.is_hole(Card::inside(weights(at))))
        };
        let [from, to]: [Point; 2] = [from.push(edge.strength[0]), to.push(edge.strength[1])];
        let points = (0..=steps as u32).map(|step| from.lerp(&to, step as f32 / steps));
        let kept =
            points.map(|p| (steps > 0.0 && wanted(p.xyz()) && !is_hole(p.xy())).then_some(p));
        stroke::runs(&kept.collect::<Vec<_>>()).collect()
    }

    /// Draws back each end whose round cap would spill onto the surface that hides what follows.
    pub fn trimmed<'s>(&self, stroke: &'s [Point], radius: f32, shift: f32) -> &'s [Point] {
        let fits = |i: usize, sense: f32| {
            let heading = stroke::heading(stroke, i);
            let centre = outward(heading) * shift;
            [-0.7, 0.0, 0.7].iter().all(|&angle| {
                let rim = centre + rotate_vec2(&heading, angle) * sense * radius;
                !self.hides(stroke[i].xyz() + rim.push(0.0), 1.0 + 8.0 * radius)
            })
        };
        let spare = if stroke::is_loop(stroke) { 0 } else { (stroke.len() - 2) / 2 };
        let most = spare.min((8.0 * radius / STEP) as usize);
        let last = stroke.len() - 1;
        let start = (0..most).find(|&i| fits(i, -1.0)).unwrap_or(most / 8);
        let end = (0..most).find(|&i| fits(last - i, 1.0)).unwrap_or(most / 8);
        &stroke[start..=last - end]
    }
}
