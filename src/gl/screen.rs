//! The window's own framebuffer: finished pictures are copied to it, and imgui draws over them.

use super::{Gl, State, Target};
use anyhow::{Error, Result};
use glow::HasContext;
use imgui_glow_renderer::{Renderer, SimpleTextureMap};

pub struct Screen {
    gl: Gl,
    imgui: Renderer,
}

impl Screen {
    /// Takes the fonts that `imgui` has now; new fonts need a new screen.
    pub fn new(gl: &Gl, imgui: &mut imgui::Context) -> Result<Screen> {
        // With `true` the shader encodes sRGB, so the framebuffer need not, and leaves pictures alone.
        let imgui = Renderer::new(gl, imgui, &mut SimpleTextureMap::default(), true)?;
        Ok(Screen { gl: gl.clone(), imgui })
    }

    fn bind(&self) {
        State::FLAT.apply(&self.gl);
        unsafe { self.gl.bind_framebuffer(glow::FRAMEBUFFER, None) }
    }

    pub fn clear(&self, [red, green, blue, alpha]: [f32; 4]) {
        self.bind();
        unsafe {
            self.gl.clear_color(red, green, blue, alpha);
            self.gl.clear(glow::COLOR_BUFFER_BIT);
        }
    }

    /// Lays a picture over the area of that `size` whose bottom left corner is at `x`, `y`: the first
    /// `columns` of it.
    pub fn copy(&self, picture: &Target, [x, y]: [i32; 2], size: [u32; 2], columns: u32) {
        let ([width, height], [right, top]) =
            (picture.layout.size.map(|side| side as i32), [x + size[0] as i32, y + size[1] as i32]);
        let filter = if picture.layout.size == size { glow::NEAREST } else { glow::LINEAR };
        let (gl, color) = (&self.gl, glow::COLOR_BUFFER_BIT);
        picture.bind();
        unsafe {
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, None);
            gl.enable(glow::SCISSOR_TEST);
            gl.scissor(x, y, columns as i32, top - y);
            gl.blit_framebuffer(0, 0, width, height, x, y, right, top, color, filter);
            gl.disable(glow::SCISSOR_TEST);
        }
    }

    pub fn draw_interface(&mut self, lists: &imgui::DrawData) -> Result<()> {
        self.bind();
        // imgui puts back the program that it finds, which may be waiting to be deleted.
        unsafe { self.gl.use_program(None) };
        // imgui aborts on a frame with nothing in it.
        if lists.draw_lists_count() > 0 {
            self.imgui.render(&self.gl, &SimpleTextureMap::default(), lists).map_err(Error::msg)?;
        }
        // A picture's alpha is coverage; a compositor would take it for a hole in the window.
        unsafe {
            self.gl.color_mask(false, false, false, true);
            self.gl.clear_color(0.0, 0.0, 0.0, 1.0);
            self.gl.clear(glow::COLOR_BUFFER_BIT);
        }
        self.gl.check()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.imgui.destroy(&self.gl);
    }
}
