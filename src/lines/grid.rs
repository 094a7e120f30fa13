//! Things by their place in the picture.

use super::stroke::Point;
use nalgebra_glm::Vec2;
use std::collections::HashMap;

/// Bounds the work where a whole model shrinks to a few pixels.
const MOST_IN_A_CELL: usize = 24;

pub struct Grid<T> {
    reach: f32,
    cells: HashMap<[i32; 2], Vec<(Vec2, T)>>,
}

impl<T: Copy> Grid<T> {
    pub fn new(reach: f32) -> Self {
        Self { reach, cells: HashMap::new() }
    }

    fn cell(&self, at: Vec2) -> [i32; 2] {
        [at.x, at.y].map(|x| (x / (2.0 * self.reach)).floor() as i32)
    }

    pub fn insert(&mut self, at: Point, thing: T) {
        let cell = self.cells.entry(self.cell(at.xy())).or_default();
        if cell.len() < MOST_IN_A_CELL {
            cell.push((at.xy(), thing));
        }
    }

    /// The things within reach, and the way to each.
    pub fn near(&self, at: Point) -> impl Iterator<Item = (Vec2, T)> {
        let [x, y] = self.cell(at.xy().add_scalar(-self.reach));
        let cells = [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]];
        let things = cells.into_iter().filter_map(|cell| self.cells.get(&cell)).flatten();
        let measured = things.map(move |(place, thing)| (place - at.xy(), *thing));
        measured.filter(|(way, _)| way.norm() <= self.reach)
    }
}
