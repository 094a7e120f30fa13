//! The G-buffer: normals and linear depth, for the screen-space inks.

use crate::gl::{Program, Target};
use std::rc::Rc;

#[derive(Clone)]
pub struct GBuffer {
    pub target: Rc<Target>,
    /// Texels to a pixel of the picture, along one side. Samples of depth cannot be averaged, so
    /// anti-aliasing means finding the edges in a finer buffer.
    pub fineness: u32,
    /// A second output says which style each texel belongs to.
    pub has_owners: bool,
}

impl GBuffer {
    /// The uniforms of `lib/gbuffer.glsl`. Taps are `spacing` texels apart.
    pub fn bind(&self, program: &Program, spacing: f32) {
        program.set_texture("gbuffer", self.target.texture());
        program.set("tap_spacing", &[spacing]);
        if self.has_owners {
            program.set_texture("gbuffer_owners", &self.target.textures[1]);
        }
    }
}
