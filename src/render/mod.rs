//! Settings and a model in, a picture out. `frame.rs` lists the passes.
//!
//! `renderer` stands on `inspect`, that on `frame` and the `passes`, and those on the rest.

mod batch;
mod cache;
mod chosen;
mod context;
mod easel;
mod floor;
mod frame;
mod gbuffer;
mod images;
mod ink;
mod inspect;
mod light;
mod maps;
mod material;
mod model;
mod pace;
mod passes;
mod picture;
mod renderer;
mod ribbons;
mod rims;
mod shortcuts;
mod store;

pub use easel::Easel;
pub use inspect::{Detail, Where};
pub use model::Model;
pub use pace::{Pace, coarser};
pub use picture::Picture;
pub use renderer::Renderer;
