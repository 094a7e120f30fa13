//! The event loop. It takes all waiting input, draws once, and sleeps until there is more.

use super::action::Action;
use super::control::Viewer;
use super::interface::Interface;
use super::panels::{Column, Panels};
use super::session::Session;
use super::stage::Stage;
use super::{Start, keys};
use crate::gl::Window;
use crate::look::keys::SIZE;
use anyhow::{Result, bail};
use std::sync::Arc;
use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::{KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::keyboard::ModifiersState;
use winit::window::{Fullscreen, WindowId};

struct App {
    viewer: Viewer,
    interface: Interface,
    window: Window,
    held: ModifiersState,
    title: String,
    /// Something has happened since the last round.
    stirred: bool,
    /// The window system has lost what was on screen.
    exposed: bool,
    /// With shaders of the user's, a look that cannot be drawn yet may be mended by a save.
    awaits_mending: bool,
    outcome: Result<()>,
}

pub fn run(events: EventLoop<()>, start: Start) -> Result<()> {
    let size: Size = match start.look.is_set(SIZE.0) {
        true => PhysicalSize::<u32>::from(start.look.size()).into(),
        false => LogicalSize::<u32>::from(start.look.size()).into(),
    };
    let column = if start.course.is_some() { Column::Lesson } else { Column::Settings };
    let mut panels = Panels::new(start.panels, column);
    let awaits_mending = start.shaders.is_some();
    let proxy = events.create_proxy();
    let mut session = Session::new(start, Arc::new(move || proxy.send_event(()).unwrap_or(())));
    session.update()?; // the model loads while the window opens

    let attributes = winit::window::Window::default_attributes().with_title("inkpot");
    panels.code.follow_probe(&session);
    let window = Window::open(&events, attributes.with_inner_size(size))?;
    let stage = Stage::new(window.gl())?;
    let mut viewer = Viewer {
        session,
        stage,
        panels,
        flips_full_screen: false,
        owes_picture: false,
        quitting: false,
    };
    let interface = Interface::new(&window, viewer.panels.fit_to(window.winit()))?;
    let mut app = App {
        viewer,
        interface,
        window,
        held: ModifiersState::empty(),
        title: String::new(),
        stirred: true,
        exposed: true,
        awaits_mending,
        outcome: Ok(()),
    };
    events.run_app(&mut app)?;
    app.outcome
}

impl App {
    fn catch_up(&mut self) {
        let outcome = self.interface.catch_up(&self.window, &mut self.viewer);
        self.viewer.session.notices.report(outcome);
    }

    fn press(&mut self, key: &KeyEvent) {
        match keys::action(key, self.held) {
            Some(Action::Escape) if self.viewer.panels.has_menu => self.interface.press_escape(),
            Some(action) => self.viewer.act(action),
            None => {}
        }
    }

    /// Brings the window up to date, and tells whether it needs another round to come to rest.
    fn round(&mut self) -> Result<bool> {
        let App { viewer, interface, window, .. } = self;
        let winit = window.winit();
        if std::mem::take(&mut viewer.flips_full_screen) {
            winit.set_fullscreen(winit.fullscreen().xor(Some(Fullscreen::Borderless(None))));
        }
        viewer.session.update()?;
        if winit.inner_size().width == 0 || winit.inner_size().height == 0 {
            return Ok(false);
        }
        interface.text_size = viewer.panels.fit_to(winit);
        interface.catch_up(window, viewer)?;
        viewer.session.update()?;

        viewer.stage.refresh(&mut viewer.session, &viewer.panels.order)?;
        viewer.panels.order.pick = None;
        if viewer.owes_picture {
            viewer.act(Action::SavePicture);
        }
        match (&viewer.stage.fault, viewer.stage.picture()) {
            (Some(_), None) if !self.awaits_mending => bail!("there is nothing to show"),
            (_, Some(_)) => self.awaits_mending = true,
            _ => {}
        }
        let is_stale =
            std::mem::take(&mut viewer.stage.has_news) | std::mem::take(&mut self.exposed);
        let changed = interface.present(window, viewer, is_stale)?;

        let title = viewer.title();
        if title != self.title {
            winit.set_title(&title);
            self.title = title;
        }
        Ok(changed)
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn user_event(&mut self, _: &ActiveEventLoop, (): ()) {
        self.stirred = true;
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.stirred = true;
        match &event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.viewer.quitting = true,
            WindowEvent::RedrawRequested => self.exposed = true,
            WindowEvent::Resized(_) => {
                self.window.fit_surface();
                self.exposed = true;
            }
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
                    return self.press(key);
                }
            }
            _ => {}
        }
        self.interface.take_event(&self.window, event);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let is_due =
            self.viewer.session.next_change().is_some_and(|at| at <= std::time::Instant::now());
        if !self.viewer.quitting && (self.stirred || is_due) {
            match self.round() {
                Ok(restless) => self.stirred = restless,
                Err(error) => (self.outcome, self.viewer.quitting) = (Err(error), true),
            }
        }
        if self.viewer.quitting {
            events.exit();
        }
        events.set_control_flow(match self.viewer.session.next_change() {
            _ if self.stirred => ControlFlow::Poll,
            Some(at) => ControlFlow::WaitUntil(at),
            None => ControlFlow::Wait,
        });
    }
}
