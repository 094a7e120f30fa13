//! The finishes: each reads the whole picture and draws a new one.

use crate::gl::{Format, State, Target};
use crate::render::context::{Frame, screen_recipe};
use crate::render::store::Compiled;
use crate::shader::{Slot, Technique, Unit};
use anyhow::Result;
use std::rc::Rc;

pub fn draw(frame: &Frame, mut picture: Rc<Target>) -> Result<Rc<Target>> {
    for finish in frame.look.techniques(Slot::Finish)? {
        picture = frame.pass(&finish.name, || {
            let last = &finish.units[0];
            let previous = draw_before(frame, finish, last, &picture)?;
            draw_unit(frame, last, [&picture, &previous], Format::Rgba8)
        })?;
    }
    Ok(picture)
}

/// The passes of `finish` that come before `unit`.
pub fn draw_before(
    frame: &Frame,
    finish: &Technique,
    unit: &Unit,
    picture: &Rc<Target>,
) -> Result<Rc<Target>> {
    let mut earlier = finish.units[1..].iter().take_while(|other| other.file != unit.file);
    // What one pass hands to the next need not be a colour, so it keeps its sign and range.
    earlier.try_fold(picture.clone(), |previous, unit| {
        draw_unit(frame, unit, [picture, &previous], Format::Rgba16F)
    })
}

fn draw_unit(
    frame: &Frame,
    unit: &Unit,
    inputs: [&Target; 2],
    format: Format,
) -> Result<Rc<Target>> {
    let next = frame.sheet(format)?;
    bind(frame, unit, inputs)?;
    frame.fill(&next, State::FLAT);
    Ok(next)
}

pub fn bind(frame: &Frame, unit: &Unit, [picture, previous]: [&Target; 2]) -> Result<Rc<Compiled>> {
    let recipe = screen_recipe(&["lib/picture.glsl", &unit.file, "pass/finish.frag"]);
    let program = frame.program(recipe, frame.look)?;
    program.set_texture("picture_texture", picture.texture());
    program.set_texture("previous_texture", previous.texture());
    Ok(program)
}
