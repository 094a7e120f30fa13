//! The event loop. It takes all waiting input, asks for one redraw, and sleeps until there is more.

use super::Start;
use super::panels::{Column, Panels};
use super::session::Session;
use super::shell::Shell;
use crate::look::keys::SIZE;
use anyhow::Result;
use std::sync::Arc;
use std::time::Instant;
use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::WindowId;

struct App {
    /// Until the system is ready for a window.
    waiting: Option<(Session, Panels, Size)>,
    shell: Option<Shell>,
    /// A redraw is on its way. One that comes unasked means that the screen has lost our pixels.
    has_asked: bool,
    outcome: Result<()>,
}

pub fn run(events: EventLoop<()>, start: Start) -> Result<()> {
    let size: Size = match start.look.is_set(SIZE.0) {
        true => PhysicalSize::<u32>::from(start.look.size()).into(),
        false => LogicalSize::<u32>::from(start.look.size()).into(),
    };
    let column = if start.course.is_some() { Column::Lesson } else { Column::Settings };
    let (panels, proxy) = (Panels::new(start.panels, column), events.create_proxy());
    let mut session = Session::new(start, Arc::new(move || proxy.send_event(()).unwrap_or(())));
    session.update()?; // the model loads while the window opens
    let waiting = Some((session, panels, size));
    let mut app = App { waiting, shell: None, has_asked: false, outcome: Ok(()) };
    events.run_app(&mut app)?;
    app.outcome
}

impl App {
    /// After each event, since Windows sends no `about_to_wait` while the window is dragged.
    fn plan(&mut self, events: &ActiveEventLoop) {
        let Some(shell) = self.shell.as_ref().filter(|shell| !shell.is_quitting()) else {
            return if self.waiting.is_none() {
                events.exit()
            };
        };
        let next = shell.next_round();
        if !self.has_asked && next.is_some_and(|at| at <= Instant::now()) {
            shell.request_redraw();
            self.has_asked = true;
        }
        events.set_control_flow(
            next.filter(|_| !self.has_asked).map_or(ControlFlow::Wait, ControlFlow::WaitUntil),
        );
    }

    fn fail(&mut self, error: anyhow::Error) {
        (self.outcome, self.shell) = (Err(error), None);
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        match self
            .waiting
            .take()
            .map(|(session, panels, size)| Shell::open(events, session, panels, size))
        {
            Some(Ok(shell)) => self.shell = Some(shell),
            Some(Err(error)) => self.fail(error),
            None => {}
        }
        self.plan(events);
    }

    fn user_event(&mut self, events: &ActiveEventLoop, (): ()) {
        self.shell.iter_mut().for_each(Shell::stir);
        self.plan(events);
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(shell) = self.shell.as_mut().filter(|shell| !shell.is_quitting()) else { return };
        if event != WindowEvent::RedrawRequested {
            shell.take(event);
        } else if let Err(error) = shell.redraw(!std::mem::take(&mut self.has_asked)) {
            self.fail(error);
        }
        self.plan(events);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        self.plan(events);
    }

    /// The context must go while the display is still there.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.shell = None;
    }
}
