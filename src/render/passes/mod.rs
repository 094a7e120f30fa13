//! One file a pass. None imports another: `frame.rs` hands each what the earlier ones drew.

pub mod buffers;
pub mod filter;
pub mod finish;
pub mod gbuffer;
pub mod glass;
pub mod ground;
pub mod mesh_ink;
pub mod overlay;
pub mod screen_ink;
pub mod shading;
pub mod shadow;
