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
        picture = frame.pass(&finish.name, || draw_until(frame, finish, None, &picture))?;
    }
    Ok(picture)
}

/// The passes of `finish` that come before `end`, or all.
pub fn draw_until(
    frame: &Frame,
    finish: &Technique,
    end: Option<&Unit>,
    picture: &Rc<Target>,
) -> Result<Rc<Target>> {
    let is_before = |unit: &&Unit| end.is_none_or(|end| end.file != unit.file);
    finish.units_in_order().take_while(is_before).try_fold(picture.clone(), |previous, unit| {
        let next = frame.store.target(layout(frame, finish, unit))?;
        bind(frame, finish, unit, [picture, &previous])?;
        frame.fill(&next, State::FLAT);
        Ok(next)
    })
}

/// Of the target that a pass draws into.
pub fn layout(frame: &Frame, finish: &Technique, unit: &Unit) -> Layout {
    if unit.file == finish.file() {
        return Layout::new(frame.size, &[Format::Rgba8]);
    }
    let is_able = !frame.look.catalog().library.files.is_users(FRAGMENT);
    let coarseness =
        if finish.has(Trait::Coarse) && is_able { (COARSE * frame.scale).max(1.0) } else { 1.0 };
    // What one pass hands to the next need not be a colour, so it keeps its sign and range.
    Layout::new(frame.size.map(|side| (side as f32 / coarseness).ceil() as u32), &[Format::Rgba16F])
}

pub fn bind(
    frame: &Frame,
    finish: &Technique,
    unit: &Unit,
    [picture, previous]: [&Target; 2],
) -> Result<Rc<Compiled>> {
    let mut recipe = screen_recipe(&["lib/picture.glsl", &unit.file, FRAGMENT]);
    if let Some(radius) = frame.look.read::<f32>(finish.parameter("radius")) {
        recipe = frame.either(recipe, "SMALL_RADIUS", radius <= 2.0);
    }
    let program = frame.program(recipe, frame.look)?;
    let is_nearest = finish.has(Trait::Nearest);
    for (name, input) in [("picture_texture", picture), ("previous_texture", previous)] {
        input.texture().set_sampling(if is_nearest { Sampling::Nearest } else { Sampling::Linear });
        program.set_texture(name, input.texture());
    }
    let size = layout(frame, finish, unit).size;
    program.set("inkpot_coarseness", &[0, 1].map(|k| frame.size[k] as f32 / size[k] as f32));
    Ok(program)
}
