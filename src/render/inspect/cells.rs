//! Draws one pixel of a large picture many times over, each time into its own cell of a small
//! target, so that one read brings them all back.

use crate::gl::{Area, Format, Layout, Program, State, Target};
use crate::render::context::Frame;
use anyhow::Result;
use std::rc::Rc;

pub struct Cells {
    pub target: Rc<Target>,
    /// Counted from the bottom left of a picture of `size`.
    pixel: [u32; 2],
    size: [u32; 2],
    /// Cells along one side.
    side: usize,
}

impl Cells {
    pub fn new(
        frame: &Frame,
        formats: &[Format],
        count: usize,
        pixel: [u32; 2],
        size: [u32; 2],
    ) -> Result<Cells> {
        let side = (count.isqrt() + 1).next_power_of_two();
        let layout = Layout::new([2 * side as u32; 2], &[formats, &[Format::Depth]].concat());
        let target = frame.store.target(layout)?;
        target.clear([-1.0; 4]);
        Ok(Cells { target, pixel, size, side })
    }

    /// Derivatives are taken within blocks of 2×2 pixels, so the pixel keeps its place in its block.
    fn place(&self, cell: usize) -> [u32; 2] {
        let [x, y] = [cell % self.side, cell / self.side].map(|n| 2 * n as u32);
        [x + self.pixel[0] % 2, y + self.pixel[1] % 2]
    }

    /// Where a cell is among the target's pixels.
    pub fn index(&self, cell: usize) -> usize {
        let [x, y] = self.place(cell).map(|n| n as usize);
        y * 2 * self.side + x
    }

    /// Moves the picture so that the pixel falls on the cell, and hides that from the shader.
    pub fn aim(&self, cell: usize, program: &Program, state: State) -> State {
        let place = self.place(cell);
        let [x, y] = [0, 1].map(|axis| self.pixel[axis] as i32 - place[axis] as i32);
        program.set("inkpot_shift", &[x as f32, y as f32]);
        let viewport = Some([-x, -y, self.size[0] as i32, self.size[1] as i32]);
        State { viewport, scissor: Some(Area::pixel(place)), ..state }
    }
}
