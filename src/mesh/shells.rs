//! The connected pieces of a model, and its regions: what counts as one thing for an ink.

use super::derived::{Shell, Shells};
use super::geometry::corners;
use super::sets::Sets;
use super::{Alpha, Part, Scene};
use std::collections::HashMap;

impl Scene {
    pub fn shells(&self) -> &Shells {
        self.derived.shells.get_or_init(|| Shells::of(self))
    }

    pub fn regions(&self) -> &[u32] {
        self.derived.regions.get_or_init(|| self.shells().regions(self))
    }

    /// Glass has lines if it is a vessel, and not too faint. A sheet may be a decal or a painted shadow.
    pub fn is_outlined_glass(&self, part: &Part) -> bool {
        let material = &self.materials[part.material];
        let is_plain = material.texture.is_none() && self.colors.is_empty();
        is_plain
            && matches!(material.alpha, Alpha::Blended(0.15..))
            && self.shells().is_closed(part.triangles.start)
    }
}

impl Shells {
    fn of(scene: &Scene) -> Shells {
        let count = scene.triangles.len();
        if scene.survey.is_one_piece {
            let shell =
                Shell { bounds: scene.bounds(), is_closed: scene.adjacency.border_edges() == 0 };
            return Shells { numbers: Vec::new(), shells: vec![shell] };
        }
        let across = |half| scene.adjacency.across(half).map(|other| other / 3);
        let mut sets = Sets::new(count);
        (0..3 * count).for_each(|half| sets.join(half / 3, across(half).unwrap_or(half / 3)));

        let (mut numbers, mut shells) = (Vec::<u32>::with_capacity(count), Vec::new());
        for (triangle, &vertices) in scene.triangles.iter().enumerate() {
            let points = corners(&scene.positions, vertices);
            let number = numbers.get(sets.find(triangle)).copied().unwrap_or_else(|| {
                shells.push(Shell { bounds: [points[0]; 2], is_closed: true });
                shells.len() as u32 - 1
            });
            let Shell { bounds: [low, high], is_closed } = &mut shells[number as usize];
            points.iter().for_each(|point| (*low, *high) = (low.inf(point), high.sup(point)));
            *is_closed &= (0..3).all(|edge| across(3 * triangle + edge).is_some());
            numbers.push(number);
        }
        Shells { numbers, shells }
    }

    fn number(&self, triangle: usize) -> usize {
        self.numbers.get(triangle).map_or(0, |&number| number as usize)
    }

    /// The diagonal of the box round the triangle's shell.
    pub fn size(&self, triangle: usize) -> f32 {
        let [low, high] = self.shells[self.number(triangle)].bounds;
        (high - low).norm()
    }

    pub fn is_closed(&self, triangle: usize) -> bool {
        self.shells[self.number(triangle)].is_closed
    }

    /// For each triangle, a number from 1 that it shares with those of its object and material.
    /// Many files name no objects, so each closed solid counts as one.
    fn regions(&self, scene: &Scene) -> Vec<u32> {
        let (mut known, mut regions) = (HashMap::new(), Vec::with_capacity(scene.triangles.len()));
        for part in &scene.parts {
            let numbers = Vec::from_iter(part.range().map(|triangle| self.number(triangle)));
            for run in numbers.chunk_by(|a, b| a == b) {
                let solid = self.shells[run[0]].is_closed.then_some(run[0]);
                let next = known.len() as u32 + 1;
                let region = *known.entry((&part.object, part.material, solid)).or_insert(next);
                regions.extend(run.iter().map(|_| region));
            }
        }
        regions
    }
}
