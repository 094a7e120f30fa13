//! Draw state as a value: each draw sets all of it, so no pass depends on the one before.

use super::{Gl, spelling};
use glow::HasContext;

#[derive(Clone, Copy)]
pub struct State {
    pub depth: Depth,
    pub write_depth: bool,
    pub write_color: bool,
    pub cull: Cull,
    pub blend: Blend,
    /// Draws a little in front of a surface at the same depth.
    pub polygon_offset: bool,
    /// Draws nothing outside it.
    pub scissor: Option<Area>,
    /// In place of the whole target: x, y, width and height. It may reach past the target.
    pub viewport: Option<[i32; 4]>,
    pub rasterise: bool,
}

/// In pixels, counted from the bottom left.
#[derive(Clone, Copy)]
pub struct Area {
    pub corner: [u32; 2],
    pub size: [u32; 2],
}

impl Area {
    pub fn pixel(corner: [u32; 2]) -> Area {
        Area { corner, size: [1, 1] }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Ignore,
    Less,
    LessEqual,
    Greater,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cull {
    None,
    Back,
    Front,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Blend {
    Replace,
    /// Mixes by alpha.
    Over,
    /// Alpha is the share of a pixel's samples to replace. Unlike `Over`, drawing the same thing
    /// twice changes nothing, so the overlapping quads of a line do not thicken its soft edge.
    Coverage,
}

impl State {
    /// For passes that fill the picture.
    pub const FLAT: State = State {
        depth: Depth::Ignore,
        write_depth: true,
        write_color: true,
        cull: Cull::None,
        blend: Blend::Replace,
        polygon_offset: false,
        scissor: None,
        viewport: None,
        rasterise: true,
    };
    pub const NO_PIXELS: State = State { rasterise: false, ..State::FLAT };
    pub const SOLID: State = State { depth: Depth::Less, ..State::FLAT };
    pub const INK: State = State { depth: Depth::LessEqual, blend: Blend::Coverage, ..State::FLAT };

    pub(super) fn apply(self, gl: &Gl) {
        let switch = |capability: u32, on: bool| {
            unsafe {
                if on { call!(gl.enable(capability)) } else { call!(gl.disable(capability)) }
            };
            on
        };
        unsafe {
            if switch(glow::DEPTH_TEST, self.depth != Depth::Ignore) {
                call!(gl.depth_func(self.depth_function()));
            }
            let color = self.write_color;
            call!(gl.depth_mask(self.write_depth));
            call!(gl.color_mask(color, color, color, color));
            if switch(glow::CULL_FACE, self.cull != Cull::None) {
                call!(gl.cull_face(if self.cull == Cull::Front {
                    glow::FRONT
                } else {
                    glow::BACK
                }));
            }
            if switch(glow::BLEND, self.blend == Blend::Over) {
                let rest = glow::ONE_MINUS_SRC_ALPHA;
                call!(gl.blend_func_separate(glow::SRC_ALPHA, rest, glow::ONE, rest));
            }
            switch(glow::SAMPLE_ALPHA_TO_COVERAGE, self.blend == Blend::Coverage);
            switch(glow::SAMPLE_ALPHA_TO_ONE, self.blend == Blend::Coverage);
            if switch(glow::POLYGON_OFFSET_FILL, self.polygon_offset) {
                call!(gl.polygon_offset(-1.0, -4.0));
            }
            switch(glow::RASTERIZER_DISCARD, !self.rasterise);
            switch(glow::SCISSOR_TEST, self.scissor.is_some());
            if let Some(Area { corner: [x, y], size: [width, height] }) = self.scissor {
                call!(gl.scissor(x as i32, y as i32, width as i32, height as i32));
            }
            if let Some([x, y, width, height]) = self.viewport {
                call!(gl.viewport(x, y, width, height));
            }
        }
    }

    fn depth_function(self) -> u32 {
        match self.depth {
            Depth::Ignore | Depth::Less => glow::LESS,
            Depth::LessEqual => glow::LEQUAL,
            Depth::Greater => glow::GREATER,
        }
    }

    /// What is switched on, in words.
    pub(super) fn describe(self) -> String {
        let tests_depth = self.depth != Depth::Ignore;
        let test = format!("depth test {}", spelling::constant(self.depth_function()));
        let parts = [
            (true, if tests_depth { &test } else { "no depth test" }),
            (tests_depth && !self.write_depth, "writes no depth"),
            (!self.write_color, "writes no colour"),
            (self.cull == Cull::Back, "culls back faces"),
            (self.cull == Cull::Front, "culls front faces"),
            (self.blend == Blend::Over, "blends by alpha"),
            (self.blend == Blend::Coverage, "alpha to coverage"),
            (self.polygon_offset, "polygon offset"),
            (self.scissor.is_some(), "scissor"),
        ];
        let on: Vec<&str> =
            parts.into_iter().filter(|(on, _)| *on).map(|(_, words)| words).collect();
        on.join(", ")
    }
}
