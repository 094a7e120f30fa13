//! `#pragma shortcut edges`: only the triangles that may hold a line go to the geometry shader.

use super::sieve::{Eye, Lines};
use crate::gl::Target;
use crate::render::batch::Batch;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::shader::{Stage, Trait};
use anyhow::Result;
use std::ops::Range;

/// Of the triangles that are left out, at most this many are tried on a user's shader.
const TRIED: usize = 16_384;

pub fn is_asked(ink: MeshInk) -> bool {
    ink.technique.has(Trait::EdgesOnly) && ink.technique.vertices_in() == 6
}

/// None if the bound program needs all of the batch.
pub fn few(
    frame: &Frame,
    ink: MeshInk,
    batch: &Batch,
    target: &Target,
) -> Result<Option<Vec<usize>>> {
    let (model, technique) = (frame.model, ink.technique);
    let is_foreseeable =
        technique.unit(Stage::Vertex).is_none() && !technique.has(Trait::CountsTriangles);
    if !(is_asked(ink) && is_foreseeable && frame.takes_shortcuts()) {
        return Ok(None);
    }
    let back_creases = ink.draws_hidden() || !frame.is_solid(batch);
    let kept = suspects(frame, ink, batch.triangles.clone(), back_creases);

    // A student may have taught a copy to draw more, and left the pragma in.
    let spread = batch.triangles.clone().step_by(batch.triangles.len().div_ceil(TRIED) | 1);
    let left_out = spread.filter(|triangle| kept.binary_search(triangle).is_err());
    let tried = technique.is_users.then(|| model.select(left_out, 6)).transpose()?;
    let is_enough = tried.is_none_or(|tried| model.vertices().count(target, tried.elements()) == 0);
    Ok(is_enough.then_some(kept))
}

pub fn suspects(
    frame: &Frame,
    ink: MeshInk,
    triangles: Range<usize>,
    back_creases: bool,
) -> Vec<usize> {
    let (model, lines) = (frame.model, Lines { crease_angle: ink.crease_angle(), back_creases });
    model.sieve().may_hold_a_line(&model.scene, &Eye::at(ink.eye(frame).eye()), triangles, lines)
}
