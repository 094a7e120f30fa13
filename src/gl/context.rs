//! The context: what every other object needs in order to exist, and to be deleted.

use super::Journal;
use anyhow::{Result, anyhow, bail, ensure};
use glow::HasContext;
use glutin::context::{
    ContextApi, ContextAttributes, ContextAttributesBuilder, GlProfile, Version,
};
use glutin::display::GlDisplay;
use raw_window_handle::RawWindowHandle;
use std::any::Any;
use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

/// A shared handle to the current context. The context lives until the last object lets go.
#[derive(Clone)]
pub struct Gl(Rc<Shared>);

struct Shared {
    calls: glow::Context,
    journal: RefCell<Option<Journal>>,
    _context: Rc<dyn Any>,
}

impl Deref for Gl {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        &self.0.calls
    }
}

impl Gl {
    /// `context` has just been made current on `display`.
    pub(super) fn load(display: &impl GlDisplay, context: Rc<dyn Any>) -> Result<Gl> {
        let calls = unsafe {
            glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name))
        };
        let (major, minor) = (calls.version().major, calls.version().minor);
        ensure!((major, minor) >= (3, 3), "the driver has only OpenGL {major}.{minor}");
        Ok(Gl(Rc::new(Shared { calls, journal: RefCell::default(), _context: context })))
    }

    /// From now on, every call that draws or sets state is written down.
    pub fn start_journal(&self, journal: Journal) {
        self.0.journal.replace(Some(journal));
    }

    pub fn take_journal(&self) -> Option<Journal> {
        self.0.journal.take()
    }

    pub fn is_recording(&self) -> bool {
        self.0.journal.borrow().is_some()
    }

    /// With no journal, `entry` is not even worked out.
    #[inline]
    pub fn record(&self, entry: impl FnOnce(&mut Journal)) {
        self.0.journal.borrow_mut().as_mut().map(entry);
    }

    /// Runs what only looks at the frame, and is no part of it.
    pub(super) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let journal = self.take_journal();
        let result = work();
        self.0.journal.replace(journal);
        result
    }

    /// The driver's name for the hardware.
    pub fn renderer(&self) -> String {
        unsafe { self.get_parameter_string(glow::RENDERER) }
    }

    pub fn is_software(&self) -> bool {
        let renderer = self.renderer().to_lowercase();
        ["llvmpipe", "softpipe", "software", "basic render"]
            .iter()
            .any(|name| renderer.contains(name))
    }

    /// The longest side of a texture or a target.
    pub fn max_side(&self) -> u32 {
        let limits = [glow::MAX_TEXTURE_SIZE, glow::MAX_RENDERBUFFER_SIZE];
        limits.into_iter().fold(u32::MAX, |least, limit| {
            least.min(unsafe { self.get_parameter_i32(limit) } as u32)
        })
    }

    pub fn max_samples(&self) -> u32 {
        unsafe { self.get_parameter_i32(glow::MAX_SAMPLES) as u32 }
    }

    /// Waits until everything asked for has been drawn.
    pub fn wait(&self) {
        unsafe { self.finish() }
    }

    /// Fails if any call since the last check did.
    pub fn check(&self) -> Result<()> {
        match unsafe { self.get_error() } {
            glow::NO_ERROR => Ok(()),
            glow::OUT_OF_MEMORY => bail!(
                "the graphics driver is out of memory; try a smaller picture or fewer samples"
            ),
            code => bail!("OpenGL reported error {code:#06x}"),
        }
    }
}

pub(super) fn core_3_3(window: Option<RawWindowHandle>) -> ContextAttributes {
    ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
        .with_profile(GlProfile::Core)
        .build(window)
}

/// The one message for a machine that cannot run inkpot.
pub(super) fn no_opengl(cause: &anyhow::Error) -> anyhow::Error {
    let remedy = if cfg!(target_os = "linux") {
        "Install Mesa, which works even with no graphics card: `sudo apt install libegl1 libgl1 libgl1-mesa-dri` \
         on Debian and Ubuntu, `sudo dnf install mesa-libEGL mesa-libGL mesa-dri-drivers` on Fedora"
    } else {
        "Install the newest driver for your graphics card"
    };
    anyhow!("inkpot needs OpenGL 3.3 and found none that works ({cause:#}). {remedy}.")
}
