//! The one `draw` behind the window, files, lessons and tests, and the ways of looking into it.

use super::context::Frame;
use super::inspect::{self, Checks, Detail, Tracer, Where, pick};
use super::store::Store;
use super::{Model, Picture, frame};
use crate::gl::{Gl, Journal, Target};
use crate::look::Look;
use crate::mesh::Scene;
use crate::shader::Trace;
use anyhow::{Result, ensure};
use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

/// The most pixels in one picture.
const MAX_PIXELS: u64 = 100_000_000;

/// Pixels count from the top left.
pub struct Renderer {
    /// Whether each pass is timed, which can slow the frame a little.
    pub timing: bool,
    store: Store,
    checks: Checks,
    tracer: Tracer,
    told: RefCell<HashSet<String>>,
}

impl Renderer {
    pub fn new(gl: &Gl) -> Result<Renderer> {
        let (store, (checks, tracer, told)) = (Store::new(gl)?, Default::default());
        Ok(Renderer { timing: false, store, checks, tracer, told })
    }

    /// For a window, whose sliders must compile nothing.
    pub fn live(mut self) -> Renderer {
        self.store.is_live = true;
        self
    }

    pub fn gl(&self) -> &Gl {
        &self.store.gl
    }

    pub fn load(&self, scene: Arc<Scene>) -> Result<Model> {
        crate::io::memory::release_freed(); // to make room for the driver's copy
        Model::new(&self.store, scene)
    }

    /// A picture stays as it is for as long as it is held, whatever is drawn or fails after it.
    pub fn draw(&self, model: &Model, look: &Look, size: [u32; 2]) -> Result<Picture> {
        let lack = look.clip(&model.scene).err().map(|lack| format!("{lack:#}"));
        let notes = look
            .notes()
            .into_iter()
            .chain(lack)
            .filter(|note| self.told.borrow_mut().insert(note.clone()));
        self.store.news.borrow_mut().extend(notes);
        self.run(model, look, size, |frame| {
            let mut picture = Picture::new(probe_or_frame(frame)?, frame);
            picture.warnings.extend(self.checks.warnings(frame));
            picture.trace = inspect::stepping::draw(frame, &picture.target)?;
            Ok(picture)
        })
    }

    /// The frame's draws, and the target as it stood after the `wanted` one.
    pub fn record(
        &self,
        model: &Model,
        look: &Look,
        size: [u32; 2],
        wanted: Option<usize>,
    ) -> Result<Journal> {
        self.run(model, look, size, |frame| {
            self.gl().start_journal(Journal::new(wanted));
            let outcome = probe_or_frame(frame);
            let journal = self.gl().take_journal();
            outcome.map(|_| journal.unwrap_or_default())
        })
    }

    /// One run of a technique's `file`. None if it does not run there.
    pub fn trace(
        &self,
        model: &Model,
        look: &Look,
        size: [u32; 2],
        file: &str,
        place: Where,
        detail: Detail,
    ) -> Result<Option<Trace>> {
        let mut look = look.clone();
        (look.probe, look.stepping) = (None, None);
        self.run(model, &look, size, |frame| self.tracer.trace(frame, file, place, detail))
    }

    /// The least and the greatest number that the probe draws. None if it draws none.
    pub fn probe_extent(
        &self,
        model: &Model,
        look: &Look,
        size: [u32; 2],
    ) -> Result<Option<[f32; 2]>> {
        self.run(model, look, size, |frame| inspect::probe::extent(frame, &self.tracer))
    }

    /// The triangle that is seen at `pixel`, or on a line of that `ink`, the one that it came from.
    pub fn triangle_at(
        &self,
        model: &Model,
        look: &Look,
        size: [u32; 2],
        pixel: [u32; 2],
        ink: Option<&str>,
    ) -> Result<Option<usize>> {
        let mut look = look.clone();
        look.probe = None;
        self.run(model, &look, size, |frame| pick::behind(frame, frame.upturned(pixel), ink))
    }

    fn run<T>(
        &self,
        model: &Model,
        look: &Look,
        size: [u32; 2],
        work: impl FnOnce(&Frame) -> Result<T>,
    ) -> Result<T> {
        let ([width, height], side) = (size, self.gl().max_side());
        ensure!(
            size.iter().all(|length| (1..=side).contains(length))
                && u64::from(width) * u64::from(height) <= MAX_PIXELS,
            "a picture of {width}x{height} is past the limit of {side} pixels a side and {} million in all",
            MAX_PIXELS / 1_000_000
        );
        let posed = model.at(look.pose_time())?;
        let model = posed.as_deref().unwrap_or(model);
        let frame = Frame { timing: self.timing, ..Frame::new(&self.store, model, look, size)? };
        let outcome = work(&frame);
        self.gl().check()?;
        outcome
    }

    /// Frees what has gone out of use. Call it after each round of drawing.
    pub fn tidy(&self) {
        self.store.sweep();
        self.checks.sweep();
    }

    /// What the user should be told once, such as a texture that had to shrink.
    pub fn take_warnings(&self) -> Vec<String> {
        self.store.news.take()
    }
}

fn probe_or_frame(frame: &Frame) -> Result<Rc<Target>> {
    inspect::probe::draw(frame)?.map_or_else(|| frame::draw(frame), Ok)
}
