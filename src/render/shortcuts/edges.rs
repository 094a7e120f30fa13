//! `#pragma shortcut edges`: only the triangles that may hold a line go to the geometry shader.

use super::sieve::{Eye, Lines};
use crate::gl::Target;
use crate::render::batch::Batch;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::model::Selection;
use crate::shader::{Stage, Trait};
use anyhow::Result;

/// Of the triangles that are left out, at most this many are tried on a user's shader.
const TRIED: usize = 16_384;

pub struct Few {
    pub kept: Selection,
    /// A student may have taught a copy to draw more, and left the pragma in.
    tried: Option<Selection>,
}

pub fn choose(frame: &Frame, ink: MeshInk, batch: &Batch) -> Result<Option<Few>> {
    let (model, technique) = (frame.model, ink.technique);
    let asks = technique.has(Trait::EdgesOnly) && technique.vertices_in() == 6;
    let is_foreseeable =
        technique.unit(Stage::Vertex).is_none() && !technique.has(Trait::CountsTriangles);
    if !(asks && is_foreseeable && frame.takes_shortcuts()) {
        return Ok(None);
    }
    let has_creases = technique.parameter("creases").is_none() || ink.is_on("creases");
    let lines = Lines {
        crease_angle: ink.look.read(technique.parameter("crease_angle")).filter(|_| has_creases),
        back_creases: ink.draws_hidden() || !frame.is_solid(batch),
    };
    let eye = Eye::at(ink.frozen_eye(frame).as_ref().unwrap_or(&frame.camera).eye());
    let kept = model.sieve().may_hold_a_line(&model.scene, &eye, batch.triangles.clone(), lines);
    let spread = batch.triangles.clone().step_by(batch.triangles.len().div_ceil(TRIED) | 1);
    let left_out = spread.filter(|triangle| kept.binary_search(triangle).is_err());
    let tried = technique.is_users.then(|| model.select(left_out, 6)).transpose()?;
    Ok(Some(Few { kept: model.select(kept, 6)?, tried }))
}

impl Few {
    /// Whether the bound program emits nothing for the triangles that were left out.
    pub fn is_enough(&self, frame: &Frame, target: &Target) -> bool {
        self.tried
            .as_ref()
            .is_none_or(|tried| frame.model.vertices().count(target, tried.elements()) == 0)
    }
}
