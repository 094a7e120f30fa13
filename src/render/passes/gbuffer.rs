//! The G-buffer pass.

use crate::gl::{Format, Layout, State};
use crate::look::keys::{self, Bits};
use crate::render::context::Frame;
use crate::render::gbuffer::GBuffer;
use crate::render::shortcuts::portions;
use crate::render::{floor, material};
use crate::shader::Recipe;
use anyhow::Result;

/// Past this many pixels, lines are wide enough to do without a finer buffer, and its memory.
const MAX_SUPERSAMPLED_PIXELS: u32 = 9_000_000;
const FRAGMENT: &str = "pass/gbuffer.frag";

pub fn draw(frame: &Frame) -> Result<GBuffer> {
    let [width, height] = frame.size;
    let room = width * height <= MAX_SUPERSAMPLED_PIXELS
        && 2 * width.max(height) <= frame.store.gl.max_side();
    let fineness = if frame.samples > 1 && room { 2 } else { 1 };
    let ground = frame.look.get(keys::GROUND);
    let has_owners = ground || frame.styles.len() > 1;
    let format = if frame.look.get(keys::GBUFFER_BITS) == Bits::Byte {
        Format::Rgba8
    } else {
        Format::Rgba32F
    };
    let formats: Vec<Format> = [format]
        .into_iter()
        .chain(has_owners.then_some(Format::R8))
        .chain([Format::Depth])
        .collect();

    frame.pass("g-buffer", || {
        let target =
            frame.store.target(Layout::new([width * fineness, height * fineness], &formats))?;
        target.clear([0.5, 0.5, 1.0, 1.0]); // the far plane, facing the eye
        for (index, style) in frame.styles.iter().enumerate() {
            for batch in &style.batches {
                let program = material::bind_bare(frame, FRAGMENT, (&style.look, batch))?;
                program.set("style", &[index as f32]);
                let state = State { cull: frame.cull(batch), ..State::SOLID };
                portions::draw(frame, &target, state, batch)?;
            }
        }
        if ground {
            let program = frame.program(
                Recipe::new(floor::VERTEX, &[FRAGMENT]).define("GROUND", true),
                frame.look,
            )?;
            floor::draw(frame, &program, &target, State::SOLID);
        }
        Ok(GBuffer { target, fineness, has_owners })
    })
}
