//! Two pictures of the model that only some inks read: its depth, and its regions.

use super::context::{Frame, SceneDepth};
use super::material;
use super::shortcuts::portions;
use crate::gl::{Format, Layout, Program, State, Target};
use anyhow::Result;
use std::rc::Rc;

/// Keeps the depth of `canvas`. An ink cannot read the buffer that it is drawn into, so it is copied.
pub fn keep_depth(frame: &Frame, canvas: &Target) -> Result<SceneDepth> {
    if let Some(kept) = frame.depth.get() {
        return Ok(kept.clone());
    }
    let target = frame.sheet(Format::Depth)?;
    let sample = canvas.copy_depth_into(&target);
    let shift = [0, 1].map(|axis| (0.5 - sample[axis]) / frame.size[axis] as f32);
    Ok(frame.depth.get_or_init(|| SceneDepth { target, shift }).clone())
}

/// What was kept, or else the model is drawn for it.
pub fn depth(frame: &Frame) -> Result<SceneDepth> {
    let layout = Layout { samples: frame.samples, ..Layout::new(frame.size, &[Format::Depth]) };
    frame.depth.get().cloned().map(Ok).unwrap_or_else(|| {
        let canvas = frame.store.target(layout)?;
        canvas.clear([0.0; 4]);
        for part @ (_, batch) in frame.batches().filter(|(_, batch)| !batch.has_holes) {
            material::bind_bare(frame, "pass/depth.frag", part)?;
            portions::draw(
                frame,
                &canvas,
                State { cull: frame.cull(batch), ..State::SOLID },
                batch,
            )?;
        }
        keep_depth(frame, &canvas)
    })
}

impl SceneDepth {
    /// The uniforms of `lib/spine_test.glsl`.
    pub fn bind(&self, program: &Program) {
        program.set_texture("scene_depth", self.target.texture());
        program.set("scene_depth_shift", &self.shift);
    }
}

/// The `region_map` of `lib/region_map.glsl`.
pub fn regions(frame: &Frame, size: [u32; 2]) -> Result<Rc<Target>> {
    let map = frame.store.target(Layout::new(size, &[Format::Rgba8, Format::Depth]))?;
    map.clear([0.0; 4]);
    for part @ (_, batch) in frame.batches() {
        let program = material::bind_bare(frame, "pass/regions.frag", part)?;
        let state = State { cull: frame.cull(batch), ..State::SOLID };
        for (region, triangles) in frame.model.regions(batch)? {
            program.set("region", &region.to_le_bytes().map(|byte| f32::from(byte) / 255.0));
            frame.model.draw(&map, state, triangles);
        }
    }
    Ok(map)
}
