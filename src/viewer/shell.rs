//! The open window: what an event does to the viewer, and one round of drawing.

use super::action::Action;
use super::control::Viewer;
use super::interface::Interface;
use super::keys;
use super::notices::Level;
use super::panels::Panels;
use super::session::Session;
use super::stage::Stage;
use crate::gl::Window;
use anyhow::{Result, ensure};
use std::time::{Duration, Instant};
use winit::dpi::Size;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::ModifiersState;
use winit::window::Fullscreen;

/// A frame that OpenGL refuses is skipped this often, each time for twice as long, before the
/// error stands in the window. macOS refuses the first, while the window is not yet ready.
const RETRIES: u32 = 4;
const SKIPPED: &str = "a frame was skipped";
const FIRST_PAUSE: Duration = Duration::from_millis(50);

pub struct Shell {
    viewer: Viewer,
    interface: Interface,
    window: Window,
    held: ModifiersState,
    title: String,
    /// When the next round is wanted, whatever the session needs.
    due: Option<Instant>,
    /// What is on screen is not what was last drawn.
    is_stale: bool,
    /// Of the last rounds, in a row.
    failures: u32,
    /// With shaders of the user's, a look that cannot be drawn yet may be mended by a save.
    awaits_mending: bool,
}

impl Shell {
    pub fn open(
        events: &ActiveEventLoop,
        session: Session,
        mut panels: Panels,
        size: Size,
    ) -> Result<Shell> {
        let attributes = winit::window::Window::default_attributes().with_title("inkpot");
        let window = Window::open(events, attributes.with_inner_size(size))?;
        panels.code.follow_probe(&session);
        let interface = Interface::new(&window, panels.fit_to(window.winit()))?;
        let (awaits_mending, stage) = (session.shaders.is_in_use(), Stage::new(window.gl())?);
        let viewer = Viewer {
            session,
            stage,
            panels,
            flips_full_screen: false,
            owes_picture: false,
            quitting: false,
        };
        let (held, title, failures) = Default::default();
        let due = Some(Instant::now());
        Ok(Shell {
            viewer,
            interface,
            window,
            held,
            title,
            due,
            is_stale: true,
            failures,
            awaits_mending,
        })
    }

    pub fn is_quitting(&self) -> bool {
        self.viewer.quitting
    }

    pub fn stir(&mut self) {
        self.due = self.due.or(Some(Instant::now()));
    }

    pub fn next_round(&self) -> Option<Instant> {
        let Viewer { session, stage, .. } = &self.viewer;
        self.due.or(session.next_change().into_iter().chain(stage.pace.settles()).min())
    }

    pub fn request_redraw(&self) {
        self.window.winit().request_redraw();
    }

    pub fn take(&mut self, event: WindowEvent) {
        self.stir();
        match &event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.viewer.quitting = true,
            WindowEvent::Resized(_) => {
                self.window.fit_surface();
                self.is_stale = true;
            }
            WindowEvent::Occluded(_) | WindowEvent::Focused(_) => self.is_stale = true,
            WindowEvent::DroppedFile(path) => self.viewer.act(Action::Open(path.clone())),
            WindowEvent::ModifiersChanged(held) => self.held = held.state(),
            // A slider must see where a drag ended before it sees the button go up.
            WindowEvent::MouseInput { .. } => self.catch_up(),
            // A synthetic press is a key that was already down when the window got the focus.
            WindowEvent::KeyboardInput { event: key, is_synthetic, .. }
                if key.state.is_pressed() =>
            {
                // A click just before may have put the focus in a text field.
                self.catch_up();
                let action = keys::action(key, self.held);
                let quits = action == Some(Action::Quit)
                    || action == Some(Action::Escape) && self.viewer.panels.browser.is_open();
                if *is_synthetic {
                    return;
                } else if quits || !self.interface.is_typing() {
                    return self.press(action);
                } else if let Some(edit) = keys::edit(key, self.held) {
                    return self.interface.press_shortcut(edit);
                }
            }
            _ => {}
        }
        self.interface.take_event(&self.window, event);
    }

    fn catch_up(&mut self) {
        let outcome = self.interface.catch_up(&self.window, &mut self.viewer);
        self.viewer.session.notices.report(outcome);
    }

    fn press(&mut self, action: Option<Action>) {
        match action {
            Some(Action::Escape) if self.viewer.panels.has_menu => self.interface.press_escape(),
            Some(action) => self.viewer.act(action),
            None => {}
        }
    }

    /// It fails only if there is nothing to show, and never will be.
    pub fn redraw(&mut self, is_exposed: bool) -> Result<()> {
        self.is_stale |= is_exposed;
        self.viewer.session.update()?;
        self.viewer.panels.order.may_retry = self.failures < RETRIES;
        match self.round() {
            Ok(is_restless) => {
                let had_failed = std::mem::take(&mut self.failures) > 0;
                self.viewer.session.notices.standing.retain(|(_, text)| !text.starts_with(SKIPPED));
                self.due = (is_restless || had_failed).then(Instant::now);
            }
            Err(error) => self.skip(&format!("{error:#}")),
        }
        let title = self.viewer.title();
        if title != self.title {
            self.window.winit().set_title(&title);
            self.title = title;
        }
        let stage = &self.viewer.stage;
        self.awaits_mending |= stage.picture().is_some() || self.failures > 0;
        ensure!(self.awaits_mending || stage.fault.is_none(), "there is nothing to show");
        Ok(())
    }

    fn skip(&mut self, cause: &str) {
        let (notices, message) = (&mut self.viewer.session.notices, format!("{SKIPPED}: {cause}"));
        match self.failures {
            0 => {
                Level::Warning.print(&message);
                notices.say(message);
            }
            RETRIES => notices.post(Level::Error, &message),
            _ => {}
        }
        self.due = Some(Instant::now() + FIRST_PAUSE * 2u32.pow(self.failures.min(RETRIES + 1)));
        (self.failures, self.is_stale) = (self.failures.saturating_add(1), true);
    }

    /// Brings the window up to date, and tells whether it needs another round to come to rest.
    fn round(&mut self) -> Result<bool> {
        let Shell { viewer, interface, window, .. } = self;
        let winit = window.winit();
        if std::mem::take(&mut viewer.flips_full_screen) {
            winit.set_fullscreen(winit.fullscreen().xor(Some(Fullscreen::Borderless(None))));
        }
        if winit.inner_size().width == 0 || winit.inner_size().height == 0 {
            viewer.stage.pace.stop();
            return Ok(false);
        }
        #[cfg(debug_assertions)]
        window.gl().fail_if_asked(
            self.failures,
            viewer.stage.picture().is_none() && !viewer.session.models.is_loading(),
        );
        interface.text_size = viewer.panels.fit_to(winit);
        interface.catch_up(window, viewer)?;
        viewer.session.update()?;
        let drawn = match viewer.stage.refresh(&mut viewer.session, &viewer.panels.order) {
            Err(error) if viewer.panels.order.may_retry => return Err(error),
            drawn => drawn, // the panels must still show why there is no picture
        };
        (viewer.panels.order.pick, viewer.panels.order.frame) = (None, None);
        if viewer.owes_picture {
            viewer.act(Action::SavePicture);
        }
        let is_stale =
            std::mem::take(&mut viewer.stage.has_news) | std::mem::take(&mut self.is_stale);
        let is_restless = interface.present(window, viewer, is_stale);
        drawn.and(is_restless)
    }
}
