//! The one place where an action is carried out.

use super::action::Action;
use super::panels::{Column, Panels};
use super::session::Session;
use super::stage::Stage;
use super::{Course, Step};
use crate::io::{self, file};
use crate::lesson::is_lesson_file;
use crate::look::keys;
use crate::shader::Slot;
use anyhow::{Context, Result};
use std::path::Path;
use std::time::Instant;

/// The viewer without its window.
pub struct Viewer {
    pub session: Session,
    pub stage: Stage,
    pub panels: Panels,
    pub flips_full_screen: bool,
    /// A picture was asked for while a model was loading.
    pub owes_picture: bool,
    pub quitting: bool,
}

impl Viewer {
    pub fn act(&mut self, action: Action) {
        let outcome = self.attempt(action);
        self.session.notices.report(outcome);
    }

    fn attempt(&mut self, action: Action) -> Result<()> {
        let Viewer { session, panels, .. } = self;
        match action {
            Action::Raster => session.toggle_raster(),
            Action::Inks => session.toggle_inks(),
            Action::Texture => session.toggle_texture(),
            Action::Model(step) => {
                session.leave_model();
                session.models.step(step);
            }
            Action::Look(step) => session.step_look(step),
            Action::Shading(step) => session.step_shading(step),
            Action::ShadingNumber(index) => session.choose_shading(index),
            Action::Outline(step) => session.step_ink(step),
            Action::Kernel(step) => session.step_kernel(step),
            Action::Buffer(step) => session.step_buffer(step),
            Action::Arrow(step) => self.arrow(step),
            Action::TextSize(step) => panels.step_text_size(step),
            Action::Turntable => session.turned = session.turned.xor(Some(Instant::now())),
            Action::Play => session.toggle_play(),
            Action::Clip(step) => session.step_clip(step),
            Action::Fit => session.fit(),
            Action::FreezeEye => session.toggle_eye(),
            Action::Compare => {
                let present = (session.caption(), session.look.clone());
                session.pinned = session.pinned.take().xor(Some(present));
                if session.pinned.is_some() {
                    session.notices.say("Pinned on the left. Change the look, and drag the wipe");
                }
            }
            Action::Settings => panels.toggle_column(Column::Settings),
            Action::Glsl => {
                let was_hidden = panels.reveal() | std::mem::take(&mut panels.frame.open);
                panels.code.open = was_hidden || !panels.code.open;
            }
            Action::Frame => panels.frame.open = panels.reveal() || !panels.frame.open,
            Action::Thumbnails => panels.thumbnails = panels.reveal() || !panels.thumbnails,
            Action::Page(step)
                if session.probing.takes_clicker(&session.look, session.course.is_some()) =>
            {
                if !self.step_triangle(step) && self.session.course.is_some() {
                    self.page(step);
                }
            }
            Action::Course | Action::Page(_) if session.course.is_none() => {
                self.open_lesson(None)?
            }
            Action::Course => panels.toggle_column(Column::Lesson),
            Action::Page(step) => self.page(step),
            Action::GoTo(position) => session.go_to(position),
            Action::ShowExcerpt(excerpt) => {
                panels.frame.open = false;
                panels.code.show_excerpt(&excerpt, &session.look.catalog().library.files)
            }
            Action::ShowFile(file) => {
                (panels.frame.open, panels.code.open) = (false, true);
                panels.code.show(&file, None);
            }
            Action::StartExercise => session.start_exercise()?,
            Action::StepThrough(triangle) => {
                session.probing.pick(&mut session.look, Some(triangle))
            }
            Action::Reveal(which) => {
                session.course.iter_mut().for_each(|course| course.reveal(which))
            }
            Action::Help => panels.help = !panels.help,
            Action::Panels => panels.visible = !panels.visible,
            Action::FullScreen => self.flips_full_screen = !self.flips_full_screen,
            Action::Escape => self.escape(),
            Action::Browse(purpose) => panels.browser.open(purpose),
            Action::Open(path) if is_lesson_file(&path) => self.open_lesson(Some(&path))?,
            Action::Open(path) => session.open(&path)?,
            Action::SavePicture => self.save_picture()?,
            Action::Quit => self.quitting = true,
        }
        Ok(())
    }

    fn arrow(&mut self, step: Step) {
        let Viewer { session, panels, stage, .. } = self;
        if panels.frame.open && panels.visible {
            panels.frame.step(step, stage);
        } else if session.probing.can_step(&session.look) {
            self.step_triangle(step);
        } else {
            session.probing.step(&mut session.look, step);
            panels.code.follow_probe(session);
        }
    }

    /// Tells whether there was a moment to go to.
    fn step_triangle(&mut self, step: Step) -> bool {
        let Viewer { session, panels, stage, .. } = self;
        // Keys that came just before this one have not been drawn yet.
        if session.look.stepping.is_some() && stage.trace().is_none() {
            stage.refresh(session, &panels.order).ok();
        }
        session.probing.step_triangle(&mut session.look, stage.trace(), step)
    }

    /// The course, or a lesson of the user's.
    fn open_lesson(&mut self, file: Option<&Path>) -> Result<()> {
        self.session.open_course(Course::open(file)?);
        (self.panels.visible, self.panels.column) = (true, Some(Column::Lesson));
        Ok(())
    }

    /// A clicker has no wheel, so a long step scrolls before the next one comes.
    fn page(&mut self, step: Step) {
        let Viewer { session, panels, .. } = self;
        let was_read = panels.column.replace(Column::Lesson) == Some(Column::Lesson);
        if was_read && panels.visible && panels.lesson.page(step) {
            return;
        }
        if let Some(position) = session.course.as_ref().and_then(|course| course.neighbour(step)) {
            session.go_to(position);
        }
    }

    fn escape(&mut self) {
        let Viewer { session, panels, .. } = self;
        let look = &mut session.look;
        if panels.browser.is_open() {
            panels.browser.close();
        } else if panels.help {
            panels.help = false;
        } else if !session.notices.standing.is_empty() {
            session.notices.standing.clear();
        } else if panels.frame.open && panels.frame.chosen.is_some() {
            panels.frame.chosen = None;
        } else if panels.picture.pin.is_some() {
            panels.picture.pin = None;
        } else if look.probe.is_some() {
            look.probe = None;
        } else if look.get(keys::EYE_TRIANGLE) >= 0.0 {
            look.unset_in(None, keys::EYE_TRIANGLE.0);
        } else if look.get(keys::EYE_FROZEN) {
            look.unset_in(None, keys::EYE_FROZEN.0);
        } else {
            session.pinned = None;
        }
    }

    fn save_picture(&mut self) -> Result<()> {
        // Keys that came just before this one have not been drawn yet.
        self.session.update()?;
        self.owes_picture = self.session.models.is_loading();
        if self.owes_picture {
            return Ok(());
        }
        self.panels.order.hurried = false;
        self.stage.refresh(&mut self.session, &self.panels.order)?;
        let picture = self.stage.picture().context("there is no picture to save yet")?;
        let model =
            self.session.models.scene().and_then(|scene| Path::new(&scene.name).file_stem());
        let shading = self.session.look.chosen(Slot::Shading).concat();
        let stem = format!("{}-{shading}", model.unwrap_or_default().display());
        let path = file::unused_name(&stem, "png");
        io::image::write_png(&path, &picture.read())?;
        self.session.notices.say_saved("Saved", &path);
        Ok(())
    }

    pub fn title(&self) -> String {
        let session = &self.session;
        let model = session.models.scene().map_or("loading", |scene| &scene.name);
        let broken = self.stage.fault.is_some() || session.folder_fault.is_some();
        let shading = session.look.chosen(Slot::Shading).concat();
        let mut title = format!("inkpot - {model} - {shading}");
        if let Some(course) = &session.course {
            title += &format!(" - {}, step {}", course.here().0.title, course.position.step + 1);
        }
        if let Some(verdict) = &self.stage.examiner.verdict {
            title += if verdict.reason.is_none() { " (passed)" } else { " (not yet)" };
        }
        title += if broken { " (error)" } else { "" };
        title.replace(char::is_control, " ")
    }
}
