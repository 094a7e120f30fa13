//! What a surface is painted with.

use image::RgbaImage;
use nalgebra_glm::{Vec2, Vec4, vec2};
use std::sync::Arc;

#[derive(Clone)]
pub struct Material {
    pub name: String,
    /// Display values, as a shader would return them.
    pub color: [f32; 3],
    /// Index into `Scene::textures`.
    pub texture: Option<usize>,
    /// How the texture goes on past its edges, along u and along v.
    pub wrap: [Wrap; 2],
    /// Enlarged, its texels stay square.
    pub is_crisp: bool,
    /// No triangle has any detail of the texture on it, so there is none to keep sharp.
    pub is_palette: bool,
    /// Where texture alpha × vertex alpha is below this, it is not solid.
    pub alpha_cutoff: Option<f32>,
    /// What is drawn there.
    pub alpha: Alpha,
    /// Its back cannot be seen.
    pub is_one_sided: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alpha {
    /// Solid, or else a hole.
    Opaque,
    /// Seen through, with this times its alpha.
    Blended(f32),
    /// Only while a file is read: its texture's alpha may or may not be meant.
    Unsaid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    Repeat,
    Mirror,
    Clamp,
}

impl Material {
    /// The colour of a model that has none of its own.
    pub(super) const GREY: [f32; 3] = [0.8; 3];
    /// The cutoff of glass.
    pub(super) const NOWHERE_SOLID: f32 = 2.0;

    pub(super) fn plain(name: &str, color: [f32; 3]) -> Self {
        let (name, wrap) = (name.to_owned(), [Wrap::Repeat; 2]);
        Self {
            name,
            color,
            texture: None,
            wrap,
            is_crisp: false,
            is_palette: false,
            alpha_cutoff: None,
            alpha: Alpha::Opaque,
            is_one_sided: false,
        }
    }

    pub fn is_nowhere_solid(&self) -> bool {
        self.alpha_cutoff.is_some_and(|cutoff| cutoff > 1.0)
    }

    /// Of its texture, from 0 to 1: the `nearest` texel's, or a blend of four.
    pub(super) fn texel_at(&self, textures: &[Arc<RgbaImage>], uv: Vec2, nearest: bool) -> Vec4 {
        let Some(image) = self.texture.map(|index| &textures[index]) else {
            return Vec4::repeat(1.0);
        };
        let size = [image.width(), image.height()].map(i64::from);
        let at = vec2(uv.x * size[0] as f32, uv.y * size[1] as f32).add_scalar(-0.5);
        let wrapped = |axis: usize, step: f32| {
            let (texel, side) = ((at[axis].floor() + step) as i64, size[axis]);
            let around = texel.rem_euclid(2 * side);
            match self.wrap[axis] {
                Wrap::Repeat => around % side,
                Wrap::Mirror => around.min(2 * side - 1 - around),
                Wrap::Clamp => texel.clamp(0, side - 1),
            }
        };
        let texel = |x, y| {
            Vec4::from(
                image[(wrapped(0, x) as u32, (size[1] - 1 - wrapped(1, y)) as u32)]
                    .0
                    .map(f32::from),
            )
        };
        let t = at - at.map(f32::floor);
        if nearest {
            return texel(t.x.round(), t.y.round()) / 255.0;
        }
        let row = |y| texel(0.0, y) * (1.0 - t.x) + texel(1.0, y) * t.x;
        (row(0.0) * (1.0 - t.y) + row(1.0) * t.y) / 255.0
    }
}
