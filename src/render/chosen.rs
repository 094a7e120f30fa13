//! The triangles that a mesh ink is sent: few, if it has asked for that, and with its specks struck out.

use super::batch::Batch;
use super::context::Frame;
use super::ink::MeshInk;
use super::model::Selection;
use super::shortcuts::{edges, portions};
use crate::gl::{State, Target};
use anyhow::Result;

const LINES_A_PORTION: usize = 2048;

/// Across a speck, the far corner is the edge's own start.
fn select(
    frame: &Frame,
    specks: &[usize],
    triangles: impl Iterator<Item = usize>,
) -> Result<Selection> {
    let six = |triangle: usize| {
        let mut six = frame.model.scene.with_neighbours(triangle);
        let own = &specks[specks.partition_point(|half| half / 3 < triangle)..];
        for edge in own.iter().take_while(|&half| half / 3 == triangle).map(|half| half % 3) {
            six[2 * edge + 1] = six[2 * edge];
        }
        six
    };
    Selection::new(&frame.store.gl, &triangles.flat_map(six).collect::<Vec<_>>(), 6)
}

/// Draws `batch` with the ink's program, which is bound. With `needs_all`, no triangle is left out.
pub fn draw(
    frame: &Frame,
    (ink, batch): (MeshInk, &Batch),
    canvas: &Target,
    state: State,
    needs_all: bool,
) -> Result<()> {
    let mut own = None;
    if let Some(found) = edges::found(frame, ink) {
        let few = if needs_all { None } else { edges::few(frame, ink, (batch, &found), canvas)? };
        let of = |triangles: &[usize]| select(frame, &found.specks, triangles.iter().copied());
        own = match few {
            Some(few) if portions::suit(frame, batch) => {
                let draw = |some| of(some).map(|it| frame.model.draw(canvas, state, it.elements()));
                return portions::in_turn(frame, few.chunks(LINES_A_PORTION), draw);
            }
            Some(few) => Some(of(&few)?),
            None if found.specks.is_empty() => None,
            None => Some(select(frame, &found.specks, batch.triangles.clone())?),
        };
    }
    let elements =
        own.as_ref().map_or_else(|| ink.elements(frame, batch), |own| Ok(own.elements()))?;
    frame.model.draw(canvas, state, elements);
    Ok(())
}
