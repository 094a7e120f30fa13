//! Thin owners of OpenGL objects, with the real calls in sight. All `unsafe` is here.
//!
//! Every call is sound for one reason: it goes through a [`Gl`], which keeps its context alive
//! and current on this thread, and every pointer handed over is a slice of the right length.

#[macro_use]
mod spelling;

pub mod atlas;
mod buffer;
#[cfg(test)]
mod census;
mod context;
mod fence;
mod headless;
mod icon;
mod journal;
mod program;
mod readback;
mod screen;
mod state;
mod target;
mod texture;
mod timer;
mod vertex_array;
mod window;

pub use buffer::Buffer;
pub use context::{Gl, Refusal};
pub use fence::Fence;
pub use headless::headless;
pub use icon::Icon;
pub use journal::{Draw, Journal};
pub use program::Program;
pub use screen::Screen;
pub use state::{Area, Blend, Cull, Depth, State};
pub use target::{Layout, Target};
pub use texture::{Format, Sampling, Texture};
pub use timer::Timer;
pub use vertex_array::{Elements, VertexArray};
pub use window::Window;
