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

pub fn suit(frame: &Frame, batch: &Batch) -> bool {
    let is_large = batch.triangles.len() > UNDER_WAY * PORTION;
    is_large && !batch.is_counted && frame.store.gl.is_software() && frame.takes_shortcuts()
}

/// Draws the batch's triangles with the program that is bound. Culling is for the frame's camera.
pub fn draw(frame: &Frame, target: &Target, state: State, batch: &Batch) -> Result<()> {
    let (model, gl) = (frame.model, &frame.store.gl);
    if !suit(frame, batch) {
        model.draw(target, state, model.triangles(batch));
        return Ok(());
    }
    // Back faces that are left out here are spared the vertex shader too. They are about half.
    let eye = (state.cull == Cull::Back).then(|| Eye::at(frame.camera.eye()));
    let step = if eye.is_some() { 2 * PORTION } else { PORTION };
    in_turn(frame, batch.triangles.clone().step_by(step), |start| {
        let range = start..batch.triangles.end.min(start + step);
        let portion = match &eye {
            Some(eye) => Cow::from(model.sieve().fronts(&model.scene, eye, range)),
            None => Cow::from(&model.scene.triangles[range]),
        };
        let indices = Buffer::new(gl, &portion)?;
        model.draw(target, state, Elements::Triangles(&indices, 0..portion.len()));
        Ok(())
    })
}

/// Sends each portion on its way as soon as it is drawn.
pub fn in_turn<T>(
    frame: &Frame,
    portions: impl Iterator<Item = T>,
    draw: impl Fn(T) -> Result<()>,
) -> Result<()> {
    let mut under_way = VecDeque::new();
    for portion in portions {
        draw(portion)?;
        under_way.push_back(Fence::new(&frame.store.gl)?);
        if under_way.len() > UNDER_WAY
            && let Some(oldest) = under_way.pop_front()
        {
            oldest.wait();
        }
    }
    Ok(())
}
