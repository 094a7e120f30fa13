//! Framebuffers: where a pass draws.

use super::{Format, Gl, State, Texture, spelling};
use anyhow::{Error, Result, ensure};
use glow::HasContext;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub size: [u32; 2],
    /// The colour outputs in order, and then depth, if any.
    pub formats: Vec<Format>,
    pub samples: u32,
}

impl Layout {
    pub fn new(size: [u32; 2], formats: &[Format]) -> Layout {
        Layout { size, formats: formats.into(), samples: 1 }
    }

    pub(super) fn describe(&self) -> String {
        let formats: Vec<String> =
            self.formats.iter().map(|f| spelling::constant(f.codes().0)).collect();
        let samples =
            if self.samples > 1 { format!(", {} samples", self.samples) } else { String::new() };
        format!("{}x{}, {}{samples}", self.size[0], self.size[1], formats.join(" + "))
    }
}

pub struct Target {
    pub(super) gl: Gl,
    id: glow::Framebuffer,
    pub layout: Layout,
    /// One for each format. A multisampled target has renderbuffers in their place.
    pub textures: Vec<Rc<Texture>>,
    renderbuffers: Vec<glow::Renderbuffer>,
}

impl Target {
    pub fn new(gl: &Gl, layout: &Layout) -> Result<Target> {
        let id = unsafe { gl.create_framebuffer() }.map_err(Error::msg)?;
        let mut target = Target {
            gl: gl.clone(),
            id,
            layout: layout.clone(),
            textures: vec![],
            renderbuffers: vec![],
        };
        target.bind();
        let mut outputs = Vec::new();
        for &format in &layout.formats {
            let output = glow::COLOR_ATTACHMENT0 + outputs.len() as u32;
            outputs.extend((format != Format::Depth).then_some(output));
            target.attach(
                format,
                if format == Format::Depth { glow::DEPTH_ATTACHMENT } else { output },
            )?;
        }
        let status = unsafe {
            match outputs.is_empty() {
                true => call!(gl.draw_buffer(glow::NONE)), // NVIDIA refuses an empty list
                false => call!(gl.draw_buffers(&outputs[..])),
            }
            gl.read_buffer(outputs.first().copied().unwrap_or(glow::NONE));
            gl.check_framebuffer_status(glow::FRAMEBUFFER)
        };
        gl.check()?;
        let [width, height] = layout.size;
        ensure!(
            status == glow::FRAMEBUFFER_COMPLETE,
            "the driver cannot draw {width}x{height} pixels; try a smaller picture or fewer samples"
        );
        Ok(target)
    }

    fn attach(&mut self, format: Format, point: u32) -> Result<()> {
        let gl = &self.gl;
        let [width, height] = self.signed_size();
        unsafe {
            if self.layout.samples > 1 {
                let buffer = gl.create_renderbuffer().map_err(Error::msg)?;
                call!(gl.bind_renderbuffer(glow::RENDERBUFFER, Some(buffer)));
                call!(gl.renderbuffer_storage_multisample(
                    glow::RENDERBUFFER,
                    self.layout.samples as i32,
                    format.codes().0,
                    width,
                    height
                ));
                call!(gl.framebuffer_renderbuffer(
                    glow::FRAMEBUFFER,
                    point,
                    glow::RENDERBUFFER,
                    Some(buffer)
                ));
                self.renderbuffers.push(buffer);
            } else {
                let texture = Texture::empty(gl, self.layout.size, format)?;
                call!(gl.framebuffer_texture_2d(
                    glow::FRAMEBUFFER,
                    point,
                    glow::TEXTURE_2D,
                    Some(texture.id),
                    0
                ));
                self.textures.push(Rc::new(texture));
            }
        }
        Ok(())
    }

    /// The first output of a target with one sample.
    pub fn texture(&self) -> &Rc<Texture> {
        &self.textures[0]
    }

    fn signed_size(&self) -> [i32; 2] {
        self.layout.size.map(|side| side as i32)
    }

    pub(super) fn bind(&self) {
        let [width, height] = self.signed_size();
        unsafe {
            call!(self.gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.id)));
            call!(self.gl.viewport(0, 0, width, height));
        }
    }

    /// Fills every output with `color`, and depth with the far plane. Whole numbers become 0.
    pub fn clear(&self, color: [f32; 4]) {
        self.clear_within(State::FLAT, color);
    }

    /// Clears only what `state` lets a draw change.
    pub fn clear_within(&self, state: State, [red, green, blue, alpha]: [f32; 4]) {
        self.bind();
        state.apply(&self.gl);
        unsafe {
            if self.layout.formats[0] == Format::Rgba32Ui {
                let outputs = self.layout.formats.iter().filter(|&&f| f != Format::Depth).count();
                (0..outputs as u32)
                    .for_each(|at| self.gl.clear_buffer_u32_slice(glow::COLOR, at, &[0; 4]));
                return call!(self.gl.clear(glow::DEPTH_BUFFER_BIT));
            }
            call!(self.gl.clear_color(red, green, blue, alpha));
            call!(self.gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT));
        }
    }

    /// Copies the colour to a target of the same size, averaging the samples of each pixel.
    pub fn resolve_into(&self, other: &Target) {
        self.copy_into(other, glow::COLOR_BUFFER_BIT);
    }

    /// Depths are not averaged: each pixel gets its first sample. Gives that sample's place in the pixel.
    pub fn copy_depth_into(&self, other: &Target) -> [f32; 2] {
        self.copy_into(other, glow::DEPTH_BUFFER_BIT);
        self.gl.aside(|| self.bind());
        if self.layout.samples > 1 { self.gl.first_sample() } else { [0.5; 2] }
    }

    fn copy_into(&self, other: &Target, mask: u32) {
        let [width, height] = self.signed_size();
        other.bind();
        State::FLAT.apply(&self.gl);
        unsafe {
            call!(self.gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.id)));
            call!(self.gl.blit_framebuffer(
                0,
                0,
                width,
                height,
                0,
                0,
                width,
                height,
                mask,
                glow::NEAREST
            ));
        }
    }
}

impl Drop for Target {
    fn drop(&mut self) {
        unsafe {
            self.gl.delete_framebuffer(self.id);
            self.renderbuffers.iter().for_each(|&buffer| self.gl.delete_renderbuffer(buffer));
        }
    }
}
