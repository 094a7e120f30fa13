//! The shading pass: fills in a `Surface` for each pixel, and hands it to the technique's `shade`.

use crate::gl::{Blend, State, Target};
use crate::look::{Show, keys};
use crate::render::chosen;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::material::{self, Textures};
use crate::render::shortcuts::portions;
use crate::shader::Stage;
use anyhow::Result;

pub fn draw(
    frame: &Frame,
    canvas: &Target,
    shadow_map: Option<&Target>,
    textures: &Textures,
) -> Result<()> {
    // For the ink alone, the model only hides what lies behind it.
    let write_color = frame.look.get(keys::SHOW) != Show::Ink;
    frame.pass("shading", || {
        for (part @ (look, batch), texture) in frame.batches().zip(textures) {
            let bind = |stages| material::bind(frame, stages, part, texture.as_deref(), shadow_map);
            if let Some(ink) =
                MeshInk::in_single_pass(frame, look)?.filter(|_| batch.suits_one_pass())
            {
                // One draw for both the shaded triangles and their lines.
                let stages = ink.recipe().after(Stage::Fragment, ["pass/surface.glsl"]);
                let program = ink.bind_with(frame, stages.define("SINGLE_PASS", true), bind)?;
                ink.prepare(frame, &program, batch, false);
                chosen::draw(frame, (ink, batch), canvas, State::INK, true)?;
            } else {
                bind(material::stages())?.set("cutout_samples", &[frame.samples as f32]);
                let blend = if batch.cutout { Blend::Coverage } else { Blend::Replace };
                let state = State { cull: frame.cull(batch), write_color, blend, ..State::SOLID };
                portions::draw(frame, canvas, state, batch)?;
            }
        }
        Ok(())
    })
}
