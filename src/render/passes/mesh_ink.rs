//! The inks that draw the model again, with stages of their own.

use crate::gl::{Depth, State, Target};
use crate::render::batch::Style;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::shortcuts::edges;
use anyhow::Result;

pub fn draw(frame: &Frame, canvas: &Target) -> Result<()> {
    for style in &frame.styles {
        for ink in MeshInk::all(&style.look)? {
            frame.pass(&ink.technique.name, || draw_ink(frame, canvas, style, ink))?;
        }
    }
    Ok(())
}

fn draw_ink(frame: &Frame, canvas: &Target, style: &Style, ink: MeshInk) -> Result<()> {
    let is_drawn = MeshInk::in_single_pass(frame, &style.look)?
        .is_some_and(|drawn| drawn.technique.name == ink.technique.name);
    // Hidden lines are those that fail the depth test.
    let behind = State { depth: Depth::Greater, write_depth: false, ..ink.state() };
    let draws =
        [ink.draws_hidden().then_some((true, behind)), (!is_drawn).then_some((false, ink.state()))];
    if draws.iter().all(Option::is_none) {
        return Ok(());
    }
    let program = ink.bind(frame, ink.recipe())?;
    for batch in &style.batches {
        let few = edges::choose(frame, ink, batch)?;
        for (is_hidden_pass, state) in draws.into_iter().flatten() {
            ink.prepare(frame, &program, batch, is_hidden_pass);
            let elements = match few.as_ref().filter(|few| few.is_enough(frame, canvas)) {
                Some(few) => few.kept.elements(),
                None => ink.elements(frame, batch)?,
            };
            frame.model.draw(canvas, state, elements);
        }
    }
    Ok(())
}
