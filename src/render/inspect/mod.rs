//! Ways of looking into a frame. All their numbers come from the shaders themselves, on the GPU.

mod cells;
mod checks;
pub mod pick;
pub mod probe;
mod sketch;
pub mod stepping;
mod subject;
mod trace;
mod triangle;

pub use checks::Checks;
pub use trace::{Detail, Tracer, Where};
