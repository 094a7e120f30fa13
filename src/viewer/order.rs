//! What the panels ask of the stage.

use super::probing::range_for;
use super::session::Session;
use crate::render::{Model, Renderer};

/// What the panels want drawn.
#[derive(Clone, Default)]
pub struct Order {
    pub size: [u32; 2],
    /// The display's pixels to one of the settings'. Only the stage applies it, so that no saved look has it.
    pub density: f32,
    pub timing: bool,
    pub thumbnail_size: Option<[u32; 2]>,
    /// The technique's file and the pixel whose numbers are shown beside the GLSL.
    pub sample: Option<(String, [u32; 2])>,
    /// That pixel stays put, so it is worth reading each turn of its loops.
    pub is_pinned: bool,
    /// The frame's draws are wanted, and perhaps the target after one of them.
    pub draws: Option<Option<usize>>,
    /// A pixel whose triangle is to be picked.
    pub pick: Option<[u32; 2]>,
    /// A pixel whose object is to be framed.
    pub frame: Option<[u32; 2]>,
    /// In a drag, the main picture gets all the time, and may be coarse.
    pub hurried: bool,
    /// If OpenGL refuses the picture, it will be asked for again.
    pub may_retry: bool,
}

/// A picked triangle and a fitted range both change the look, so they come before the drawing.
/// If the look cannot be drawn they have no answer, and the drawing says why.
pub fn answer_questions(renderer: &Renderer, model: &Model, session: &mut Session, order: &Order) {
    if let Some(pixel) = order.frame {
        let triangle = renderer.triangle_at(model, &session.look, order.size, pixel, None);
        session.frame(triangle.ok().flatten().map(|it| &*model.scene.part_of(it).object));
    }
    let look = &mut session.look;
    // Widths and taps are to be as in the picture.
    let mut drawn = look.scaled(order.density);
    if let Some(pixel) = order.pick {
        let triangle =
            renderer.triangle_at(model, &drawn, order.size, pixel, session.probing.ink(look));
        session.probing.pick(look, triangle.ok().flatten());
    }
    if look.probe.is_some() && std::mem::take(&mut session.probing.awaits_range) {
        drawn.stepping = None;
        let extent = renderer.probe_extent(model, &drawn, order.size).ok().flatten();
        if let Some((probe, extent)) = look.probe.as_mut().zip(extent) {
            // Two values are easier to compare in one range.
            let fitted = range_for(extent);
            if fitted[1] < 2.0 || fitted.map(|end| 2.0 * end) != probe.range {
                probe.range = fitted;
            }
        }
    }
}
