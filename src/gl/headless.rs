//! A context with nothing on screen: through EGL, or else behind a hidden window.

use super::context::no_opengl;
use super::{Gl, Window};
use anyhow::Result;
use std::time::Duration;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::window::WindowId;

pub fn headless() -> Result<Gl> {
    egl().or_else(|no_egl| {
        let mut hidden = Hidden(None);
        if let Ok(mut events) = EventLoop::new() {
            // The first round resumes, but on macOS it may take a few.
            for _ in 0..100 {
                events.pump_app_events(Some(Duration::from_millis(10)), &mut hidden);
                if hidden.0.is_some() {
                    break;
                }
            }
            std::mem::forget(events); // the window needs it to the end
        }
        hidden.0.unwrap_or_else(|| Err(no_opengl(&no_egl.context("no display, and no EGL device"))))
    })
}

struct Hidden(Option<Result<Gl>>);

impl ApplicationHandler for Hidden {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let attributes = winit::window::Window::default_attributes().with_visible(false);
        self.0 = Some(Window::open(events, attributes).map(|window| window.gl().clone()));
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}

#[cfg(not(any(target_vendor = "apple", windows)))]
fn egl() -> Result<Gl> {
    use anyhow::Context;
    use glutin::api::egl::{device::Device, display::Display};
    use glutin::config::{Api, ConfigSurfaceTypes, ConfigTemplateBuilder};
    use glutin::display::GlDisplay;

    let open = |device: Device| -> Result<Gl> {
        let display = unsafe { Display::with_device(&device, None) }?;
        let template = ConfigTemplateBuilder::new()
            .with_api(Api::OPENGL)
            .with_surface_type(ConfigSurfaceTypes::empty());
        let config = unsafe { display.find_configs(template.build()) }?
            .next()
            .context("it has no OpenGL")?;
        let context = unsafe { display.create_context(&config, &super::context::core_3_3(None)) }?;
        Gl::load(&display, std::rc::Rc::new(context.make_current_surfaceless()?))
    };
    // Graphics cards are listed before the software renderer.
    let mut outcome = Err(anyhow::anyhow!("none is listed"));
    for device in Device::query_devices()? {
        outcome = outcome.or_else(|_| open(device));
    }
    outcome
}

#[cfg(any(target_vendor = "apple", windows))]
fn egl() -> Result<Gl> {
    anyhow::bail!("this system has no EGL")
}
