//! Spares a built-in screen-space ink the empty part of the picture.

use crate::gl::Area;
use crate::look::keys::{self, Bits};
use crate::render::context::Frame;
use crate::render::gbuffer::GBuffer;
use nalgebra_glm::{Vec2, Vec3};

/// The texels within `reach` of the model's bounding box, if all others are flat background,
/// in which no ink finds an edge. In 8 bits, the background's normal is not quite flat.
pub fn around_model(frame: &Frame, gbuffer: &GBuffer, reach: f32) -> Option<Area> {
    let look = frame.look;
    let is_flat = !look.get(keys::GROUND) && look.get(keys::GBUFFER_BITS) != Bits::Byte;
    if !(is_flat && frame.camera.is_outside() && frame.takes_shortcuts()) {
        return None;
    }
    let (bounds, matrix) = (frame.model.bounds(), frame.camera.matrix());
    let size = Vec2::from(gbuffer.target.layout.size.map(|side| side as f32));
    let (mut low, mut high) = (size, Vec2::zeros());
    for corner in 0..8 {
        let clip = matrix * Vec3::from_fn(|axis, _| bounds[corner >> axis & 1][axis]).push(1.0);
        if clip.w <= 0.0 {
            return None;
        }
        let texel = (clip.xy() / clip.w).add_scalar(1.0).component_mul(&size) / 2.0;
        (low, high) = (low.inf(&texel), high.sup(&texel));
    }
    let low = low.add_scalar(-reach).map(|x| x as u32);
    let high = high.add_scalar(reach).inf(&size).map(|x| x.ceil() as u32);
    Some(Area { corner: low.into(), size: (high - low).into() })
}
