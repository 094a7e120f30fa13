//! The finishes: each reads the whole picture and draws a new one.

use crate::gl::{Format, Layout, Sampling, State, Target};
use crate::render::context::{Frame, screen_recipe};
use crate::render::store::Compiled;
use crate::shader::{Slot, Technique, Trait, Unit};
use anyhow::Result;
use std::rc::Rc;

const FRAGMENT: &str = "pass/finish.frag";
/// The pixels along each side of a texel, under `#pragma coarse`.
const COARSE: f32 = 3.0;

pub fn draw(frame: &Frame, mut picture: Rc<Target>) -> Result<Rc<Target>> {
    for finish in frame.look.techniques(Slot::Finish)? {
        picture = frame.pass(&finish.name, || {
            let last = &finish.units[0];
            let previous = draw_before(frame, finish, last, &picture)?;
            draw_unit(frame, last, [&picture, &previous], Layout::new(frame.size, &[Format::Rgba8]))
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
    let is_able = !frame.look.catalog().library.files.is_users(FRAGMENT);
    let coarseness =
        if finish.has(Trait::Coarse) && is_able { (COARSE * frame.scale).max(1.0) } else { 1.0 };
    let size = frame.size.map(|side| (side as f32 / coarseness).ceil() as u32);
    // What one pass hands to the next need not be a colour, so it keeps its sign and range.
    earlier.try_fold(picture.clone(), |previous, unit| {
        draw_unit(frame, unit, [picture, &previous], Layout::new(size, &[Format::Rgba16F]))
    })
}

fn draw_unit(
    frame: &Frame,
    unit: &Unit,
    inputs: [&Target; 2],
    layout: Layout,
) -> Result<Rc<Target>> {
    let coarseness = [0, 1].map(|axis| frame.size[axis] as f32 / layout.size[axis] as f32);
    let next = frame.store.target(layout)?;
    bind(frame, unit, inputs)?.set("inkpot_coarseness", &coarseness);
    frame.fill(&next, State::FLAT);
    Ok(next)
}

pub fn bind(frame: &Frame, unit: &Unit, [picture, previous]: [&Target; 2]) -> Result<Rc<Compiled>> {
    let recipe = screen_recipe(&["lib/picture.glsl", &unit.file, FRAGMENT]);
    let finish = frame.look.catalog().library.unit(&unit.file).map(|(finish, _)| finish);
    let radius: Option<f32> = frame.look.read(finish.and_then(|it| it.parameter("radius")));
    let is_small = radius.is_some_and(|radius| radius <= 2.0);
    let program = frame.program(recipe.define("SMALL_RADIUS", is_small), frame.look)?;
    let is_nearest = finish.is_some_and(|finish| finish.has(Trait::Nearest));
    for (name, input) in [("picture_texture", picture), ("previous_texture", previous)] {
        input.texture().set_sampling(if is_nearest { Sampling::Nearest } else { Sampling::Linear });
        program.set_texture(name, input.texture());
    }
    program.set("inkpot_coarseness", &[1.0; 2]);
    Ok(program)
}
