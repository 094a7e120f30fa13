//! The window. It only edits settings: the picture comes from the same `draw` as a PNG does.
//!
//! The `shell` turns the `app`'s events into frames of the `panels`, and into `action`s that `control`
//! carries out. Both change the `session`, and the `stage` then draws whatever of it has changed.

mod action;
mod app;
mod clipboard;
mod control;
mod course;
mod display;
mod edits;
mod examiner;
mod interface;
mod keys;
mod kit;
mod lessons;
mod looks;
mod models;
mod notices;
mod order;
mod panels;
mod playing;
mod practice;
mod probing;
mod progress;
mod session;
mod shaders;
mod shell;
mod stage;
#[cfg(test)]
mod tests;

pub use app::run;
pub use course::Course;
pub use display::{NoDisplay, connect};

use crate::look::Look;
use crate::mesh::Source;
use std::path::PathBuf;
use std::sync::Arc;

/// What the viewer opens with.
pub struct Start {
    pub look: Look,
    pub look_name: String,
    /// With none, the first built-in model.
    pub models: Vec<Source>,
    /// The user's folder of GLSL, which need not exist yet.
    pub shaders: Option<PathBuf>,
    pub panels: bool,
    pub course: Option<Course>,
}

/// Wakes the sleeping viewer from another thread.
type Waker = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Next,
    Previous,
}

impl Step {
    /// One step round a ring of `count` places; from outside it, to its first or last.
    fn from(self, place: Option<usize>, count: usize) -> usize {
        let count = count.max(1);
        match (self, place) {
            (Step::Next, Some(place)) => (place + 1) % count,
            (Step::Next, None) => 0,
            (Step::Previous, place) => (place.unwrap_or(0) + count - 1) % count,
        }
    }

    /// The neighbour of `present` in `ring`.
    fn among<'a, T: PartialEq>(self, ring: &'a [T], present: Option<&T>) -> Option<&'a T> {
        ring.get(self.from(ring.iter().position(|entry| Some(entry) == present), ring.len()))
    }
}
