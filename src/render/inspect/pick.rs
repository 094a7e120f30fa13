//! Which triangle is seen at a pixel, counted from the bottom left. It is drawn with each
//! triangle's number as its colour.

use super::cells::Cells;
use crate::gl::{Blend, Format, State};
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::material;
use crate::shader::{Slot, Stage, Trait};
use anyhow::Result;

/// On a line of `ink`, the triangle that the line came from; elsewhere, the one that is seen.
pub fn behind(frame: &Frame, pixel: [u32; 2], ink: Option<&str>) -> Result<Option<usize>> {
    // A stroke comes from no one triangle.
    let library = &frame.look.catalog().library;
    let ink = ink
        .filter(|name| library.technique(Slot::Ink, name).is_ok_and(|it| !it.has(Trait::Strokes)));
    let inked = ink.map(|ink| inked_by(frame, pixel, ink, false)).transpose()?.flatten();
    inked.map_or_else(|| seen(frame, pixel), |triangle| Ok(Some(triangle)))
}

pub fn seen(frame: &Frame, pixel: [u32; 2]) -> Result<Option<usize>> {
    let cells = draw_model(frame, pixel, true)?;
    Ok(read(&cells, frame.batches().map(|(_, batch)| batch.triangles.start)))
}

/// With `keeps_all`, a fragment that the ink discards counts too.
pub fn inked_by(
    frame: &Frame,
    pixel: [u32; 2],
    name: &str,
    keeps_all: bool,
) -> Result<Option<usize>> {
    let (cells, batches) = (draw_model(frame, pixel, false)?, MeshInk::batches(frame, name)?);
    for (index, &(ink, batch)) in batches.iter().enumerate() {
        let program =
            ink.bind(frame, ink.recipe().wrapped(Stage::Fragment, "pick").define("PICK", true))?;
        ink.prepare(frame, &program, batch, false);
        program.set("inkpot_batch", &[index as f32]);
        program.set_flag("inkpot_keeps_all", keeps_all);
        let state = cells.aim(0, &program, State { blend: Blend::Replace, ..ink.state() });
        frame.model.draw(&cells.target, state, ink.elements(frame, batch)?);
    }
    Ok(read(&cells, batches.iter().map(|(_, batch)| batch.triangles.start)))
}

fn draw_model(frame: &Frame, pixel: [u32; 2], write_color: bool) -> Result<Cells> {
    let cells = Cells::new(frame, &[Format::Rgba32F], 1, pixel, frame.size)?;
    for (index, part @ (_, batch)) in frame.batches().enumerate() {
        let program = material::bind_bare(frame, "pass/pick.frag", part)?;
        program.set("batch", &[index as f32]);
        let state =
            cells.aim(0, &program, State { cull: frame.cull(batch), write_color, ..State::SOLID });
        frame.model.draw(&cells.target, state, frame.model.triangles(batch));
    }
    Ok(cells)
}

/// `starts` has the first triangle of each batch that was drawn.
fn read(cells: &Cells, mut starts: impl Iterator<Item = usize>) -> Option<usize> {
    let [batch, thousands, rest, _] = cells.target.read_floats()[cells.index(0)];
    let start = starts.nth(batch as usize).filter(|_| batch >= 0.0)?;
    Some(start + 1000 * thousands as usize + rest as usize)
}
