//! A window with a context in it.

use super::Gl;
use super::context::{core_3_3, no_opengl};
use anyhow::{Context, Result, anyhow};
use glutin::config::{Config, ConfigTemplateBuilder, GlConfig};
use glutin::context::{NotCurrentGlContext, PossiblyCurrentContext};
use glutin::display::{GetGlDisplay, GlDisplay};
use glutin::surface::{GlSurface, Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use raw_window_handle::HasWindowHandle;
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowAttributes;

pub struct Window {
    gl: Gl,
    parts: Rc<Parts>,
}

/// Dropped in this order: under Wayland, a context that outlives its window crashes.
struct Parts {
    surface: Surface<WindowSurface>,
    context: PossiblyCurrentContext,
    window: winit::window::Window,
}

impl Window {
    pub fn open(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Window> {
        Window::try_open(events, attributes).map_err(|cause| no_opengl(&cause))
    }

    fn try_open(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Window> {
        // The picker must return a configuration even if it is offered none; unwinding is its only way out.
        let plainest = |configs: Box<dyn Iterator<Item = Config> + '_>| {
            let plain = |config: &Config| (config.num_samples(), config.supports_transparency());
            configs.min_by_key(plain).unwrap_or_else(|| resume_unwind(Box::new(())))
        };
        let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
        let template = ConfigTemplateBuilder::new().with_alpha_size(0);
        let built = catch_unwind(AssertUnwindSafe(|| builder.build(events, template, plainest)));
        let (window, config) =
            built.ok().context("no pixel format fits")?.map_err(|error| anyhow!("{error}"))?;
        let window = window.context("no window opened")?;

        let display = config.display();
        let context = unsafe {
            display.create_context(&config, &core_3_3(Some(window.window_handle()?.as_raw())))
        }?;
        let surface = unsafe {
            display.create_window_surface(
                &config,
                &window.build_surface_attributes(Default::default())?,
            )
        }?;
        let context = context.make_current(&surface)?;
        // Not every display can wait for its refresh, and nothing depends on it.
        surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)).ok();
        let parts = Rc::new(Parts { surface, context, window });
        Ok(Window { gl: Gl::load(&display, parts.clone())?, parts })
    }

    pub fn gl(&self) -> &Gl {
        &self.gl
    }

    pub fn winit(&self) -> &winit::window::Window {
        &self.parts.window
    }

    /// Makes the surface as large as the window now is.
    pub fn fit_surface(&self) {
        self.parts.window.resize_surface(&self.parts.surface, &self.parts.context);
    }

    pub fn swap(&self) -> Result<()> {
        Ok(self.parts.surface.swap_buffers(&self.parts.context)?)
    }
}
