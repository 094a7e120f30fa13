//! Hands a large model to a software renderer a portion at a time.
//!
//! Such a renderer sorts triangles into tiles on one thread, and fills the tiles on the others.
//! Left to itself, it keeps a hundred megabytes of sorted triangles for each million.

use super::sieve::Eye;
use crate::gl::{Buffer, Cull, Elements, Fence, State, Target};
use crate::render::batch::Batch;
use crate::render::context::Frame;
use anyhow::Result;
use std::borrow::Cow;
use std::collections::VecDeque;

const PORTION: usize = 16_384;
/// With fewer, the threads that fill tiles run out of work.
const UNDER_WAY: usize = 4;

/// Draws the batch's triangles with the program that is bound. Culling is for the frame's camera.
pub fn draw(frame: &Frame, target: &Target, state: State, batch: &Batch) -> Result<()> {
    let (model, gl) = (frame.model, &frame.store.gl);
    let is_large = batch.triangles.len() > UNDER_WAY * PORTION;
    if !(is_large && !batch.is_counted && gl.is_software() && frame.takes_shortcuts()) {
        model.draw(target, state, model.triangles(batch));
        return Ok(());
    }
    let mut under_way: VecDeque<Fence> = VecDeque::new();
    // Back faces that are left out here are spared the vertex shader too. They are about half.
    let eye = (state.cull == Cull::Back).then(|| Eye::at(frame.camera.eye()));
    let step = if eye.is_some() { 2 * PORTION } else { PORTION };
    for start in batch.triangles.clone().step_by(step) {
        let range = start..batch.triangles.end.min(start + step);
        let portion = match &eye {
            Some(eye) => Cow::from(model.sieve().fronts(&model.scene, eye, range)),
            None => Cow::from(&model.scene.triangles[range]),
        };
        let indices = Buffer::new(gl, &portion)?;
        model.draw(target, state, Elements::Triangles(&indices, 0..portion.len()));
        under_way.push_back(Fence::new(gl)?);
        if under_way.len() > UNDER_WAY
            && let Some(oldest) = under_way.pop_front()
        {
            oldest.wait();
        }
    }
    Ok(())
}
