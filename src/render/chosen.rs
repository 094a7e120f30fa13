//! The triangles that a mesh ink is sent: few, if it has asked for that, and with its specks struck out.

use super::batch::Batch;
use super::context::Frame;
use super::ink::MeshInk;
use super::model::Selection;
use super::shortcuts::edges;
use crate::gl::{State, Target};
use crate::lines::{self, Rules, View};
use anyhow::Result;
use std::collections::HashSet;

/// Half-edges.
pub struct Specks(HashSet<usize>);

impl Specks {
    /// Those that the ink's setting `speck_size` asks to be rid of.
    pub fn of(frame: &Frame, ink: MeshInk) -> Specks {
        let size: f32 = ink.look.read(ink.technique.parameter("speck_size")).unwrap_or(0.0);
        if size <= 0.0 || !edges::is_asked(ink) {
            return Specks(HashSet::new());
        }
        let (scene, camera) = (&frame.model.scene, ink.eye(frame));
        let rules = Rules { borders: true, crease_angle: ink.crease_angle(), hidden: false };
        let view = View::new(scene, &camera, frame.size.map(|side| side as f32 / frame.scale), 0.0);
        let suspects = edges::suspects(frame, ink, 0..scene.triangles.len(), true).into_iter();
        Specks(lines::specks(&view, &rules, suspects, size))
    }

    /// Across a speck, the far corner is the edge's own start.
    fn select(&self, frame: &Frame, triangles: impl Iterator<Item = usize>) -> Result<Selection> {
        let six = |triangle: usize| {
            let mut six = frame.model.scene.with_neighbours(triangle);
            for edge in (0..3).filter(|edge| self.0.contains(&(3 * triangle + edge))) {
                six[2 * edge + 1] = six[2 * edge];
            }
            six
        };
        Selection::new(&frame.store.gl, &triangles.flat_map(six).collect::<Vec<_>>(), 6)
    }
}

/// Draws `batch` with the ink's program, which is bound. With `needs_all`, no triangle is left out.
pub fn draw(
    frame: &Frame,
    (ink, batch, specks): (MeshInk, &Batch, &Specks),
    canvas: &Target,
    state: State,
    needs_all: bool,
) -> Result<()> {
    let few = if needs_all { None } else { edges::few(frame, ink, batch, canvas)? };
    let own = match few {
        Some(few) => Some(specks.select(frame, few.into_iter())?),
        None if specks.0.is_empty() => None,
        None => Some(specks.select(frame, batch.triangles.clone())?),
    };
    let elements =
        own.as_ref().map_or_else(|| ink.elements(frame, batch), |own| Ok(own.elements()))?;
    frame.model.draw(canvas, state, elements);
    Ok(())
}
