//! How large a model may be: far above real use, and low enough that every index fits in 32 bits.

use crate::io::file::MIB;
use anyhow::{Result, ensure};
use std::sync::Arc;

pub const FILE_BYTES: u64 = 4096 * MIB;
/// Of what is read from a zip, of a glTF's packed meshes, and of an FBX.
pub const UNPACKED_BYTES: u64 = 1024 * MIB;
pub const MTL_BYTES: u64 = 64 * MIB;
/// Over all the textures of one model.
pub const TEXTURE_PIXELS: usize = 1 << 30;
pub const TRIANGLES: usize = 50_000_000;
pub const VERTICES: usize = 3 * TRIANGLES;
pub const POLYGON_CORNERS: usize = 65_536;
/// Morph targets that ever have a weight, and sets of joints, on one mesh; joints on one vertex.
pub const DEFORMERS: usize = 256;
/// In one skin.
pub const JOINTS: usize = 65_536;
/// Of joints, and of morph targets: each counted as often as it is used.
pub const ALL_DEFORMERS: usize = 4_000_000;
/// Of joints and morph targets on vertices, in a model that plays.
pub const INFLUENCES: usize = 30_000_000;
/// In all the clips of a file.
pub const KEYS: usize = 20_000_000;
/// In all the clips of a glTF: one for each morph target of each channel.
pub const TRACKS: usize = 2_000_000;
/// Of one clip.
pub const SECONDS: usize = 86_400;
pub const NODE_DEPTH: usize = 1024;
/// Nodes and primitives drawn, each counted as often as it is used.
pub const INSTANCES: usize = 1_000_000;

/// Names are compared often, so they are cut short.
pub fn name(given: &str) -> Arc<str> {
    given.chars().take(1000).collect::<String>().into()
}

pub fn check(count: usize, limit: usize, things: &str) -> Result<()> {
    ensure!(count <= limit, "there are {count} {things} or more, and the limit is {limit}");
    Ok(())
}

/// Takes `bytes` from the `room` that is left of `UNPACKED_BYTES`.
pub fn unpack(bytes: u64, room: &mut u64) -> Result<()> {
    ensure!(
        bytes <= *room,
        "the model unpacks to more than the limit of {} MiB",
        UNPACKED_BYTES / MIB
    );
    *room -= bytes;
    Ok(())
}
