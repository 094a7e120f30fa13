//! The draws of a frame, each with the calls that led up to it, written down as they are made.

use image::RgbaImage;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub struct Draw {
    pub pass: String,
    /// Of the program, with their includes.
    pub files: Vec<String>,
    pub mode: String,
    /// Of indices, or with no index buffer, of vertices.
    pub count: usize,
    /// As `GL_PRIMITIVES_GENERATED` counts them: after a geometry shader, and before culling.
    pub primitives: u32,
    pub target: String,
    pub state: String,
    /// All since the draw before. The last is the draw call.
    pub calls: Vec<String>,
}

#[derive(Default)]
pub struct Journal {
    pub draws: Vec<Draw>,
    /// The target as it stood after the draw that was asked for.
    pub snapshot: Option<RgbaImage>,
    /// These three are for the draw that comes next.
    pub pass: String,
    pub(super) files: Vec<String>,
    pub calls: Vec<String>,
    wanted: Option<usize>,
}

impl Journal {
    /// `wanted` is the index of a draw whose result is to be kept.
    pub fn new(wanted: Option<usize>) -> Journal {
        Journal { wanted, ..Journal::default() }
    }

    pub(super) fn end_draw(
        &mut self,
        mode: String,
        count: usize,
        primitives: u32,
        target: String,
        state: String,
    ) {
        let (pass, files, calls) =
            (self.pass.clone(), self.files.clone(), std::mem::take(&mut self.calls));
        self.draws.push(Draw { pass, files, mode, count, primitives, target, state, calls });
    }

    pub(super) fn keep_if_wanted(&mut self, snapshot: impl FnOnce() -> Option<RgbaImage>) {
        if self.wanted.is_some_and(|index| index + 1 == self.draws.len()) {
            self.snapshot = snapshot();
        }
    }
}
