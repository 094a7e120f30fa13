//! The context: what every other object needs in order to exist, and to be deleted.

use super::Journal;
use anyhow::{Result, anyhow, ensure};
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

type GetMultisample = unsafe extern "system" fn(u32, u32, *mut f32);

struct Shared {
    calls: glow::Context,
    /// glow lacks this one.
    get_multisample: Option<GetMultisample>,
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
        let address = display.get_proc_address(c"glGetMultisamplefv");
        let get_multisample =
            unsafe { std::mem::transmute::<*const _, Option<GetMultisample>>(address) };
        Ok(Gl(Rc::new(Shared {
            calls,
            get_multisample,
            journal: RefCell::default(),
            _context: context,
        })))
    }

    /// From now on, the calls that draw, and that set a draw's state, are written down.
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

    /// Where in its pixel the first sample of the bound target lies, from 0 to 1.
    pub(super) fn first_sample(&self) -> [f32; 2] {
        let mut place = [0.5; 2];
        self.0
            .get_multisample
            .inspect(|get| unsafe { get(glow::SAMPLE_POSITION, 0, place.as_mut_ptr()) });
        place
    }

    /// Waits until everything asked for has been drawn.
    pub fn wait(&self) {
        unsafe { self.finish() }
    }

    /// The driver and its limits, by name.
    pub fn facts(&self) -> Vec<(&'static str, serde_json::Value)> {
        let words = [
            ("vendor", glow::VENDOR),
            ("renderer", glow::RENDERER),
            ("version", glow::VERSION),
            ("glsl_version", glow::SHADING_LANGUAGE_VERSION),
        ];
        let limits = [
            ("max_texture_size", glow::MAX_TEXTURE_SIZE),
            ("max_samples", glow::MAX_SAMPLES),
            ("max_texture_units", glow::MAX_TEXTURE_IMAGE_UNITS),
            ("max_geometry_vertices", glow::MAX_GEOMETRY_OUTPUT_VERTICES),
            ("max_geometry_components", glow::MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS),
        ];
        let words =
            words.map(|(name, code)| (name, unsafe { self.get_parameter_string(code) }.into()));
        let limits =
            limits.map(|(name, code)| (name, unsafe { self.get_parameter_i32(code) }.into()));
        words.into_iter().chain(limits).collect()
    }

    /// Fails if any call since the last check did.
    pub fn check(&self) -> Result<()> {
        // A driver may keep several, and one that has lost its context never runs out.
        let codes =
            (0..8).map(|_| unsafe { self.get_error() }).take_while(|&code| code != glow::NO_ERROR);
        codes.last().map_or(Ok(()), |code| Err(Refusal(code).into()))
    }

    /// For the tests: `INKPOT_FAIL_FRAMES=N` makes the first picture fail N times, as on macOS.
    #[cfg(debug_assertions)]
    pub fn fail_if_asked(&self, failures: u32, is_first_picture: bool) {
        let asked = std::env::var("INKPOT_FAIL_FRAMES").ok().and_then(|count| count.parse().ok());
        if asked.is_some_and(|count| failures < count && (is_first_picture || failures > 0)) {
            unsafe {
                let incomplete = self.create_framebuffer().ok();
                self.bind_framebuffer(glow::FRAMEBUFFER, incomplete);
                self.clear(glow::COLOR_BUFFER_BIT);
                incomplete.into_iter().for_each(|id| self.delete_framebuffer(id));
            }
        }
    }
}

/// An error from `glGetError`. The same calls may well work a moment later.
#[derive(Debug)]
pub struct Refusal(u32);

impl std::error::Error for Refusal {}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.0 {
            glow::OUT_OF_MEMORY => write!(
                f,
                "the graphics driver is out of memory; try a smaller picture or fewer samples"
            ),
            code => write!(f, "OpenGL reported error {code:#06x}"),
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
