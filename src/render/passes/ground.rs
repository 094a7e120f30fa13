//! The floor, in the model's shading. It writes no depth: it is under everything, and must not cut
//! the outline at the model's foot.

use crate::gl::{Blend, State, Target};
use crate::look::{Show, keys};
use crate::render::context::Frame;
use crate::render::{floor, material};
use crate::shader::Recipe;
use anyhow::Result;

pub fn draw(frame: &Frame, canvas: &Target, shadow_map: Option<&Target>) -> Result<()> {
    let look = frame.look;
    if !look.get(keys::GROUND) || look.get(keys::SHOW) == Show::Ink {
        return Ok(());
    }
    frame.pass("ground", || {
        let stages = Recipe::new(floor::VERTEX, &[material::FRAGMENT]).define("GROUND", true);
        let program = material::bind_shading(frame, stages, look, shadow_map)?;
        program.set("material_color", &look.get(keys::GROUND_COLOR));
        floor::draw(frame, &program, canvas, State { blend: Blend::Over, ..State::FLAT });
        Ok(())
    })
}
