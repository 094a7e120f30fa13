//! Buffers of vertices, of indices, or for what a shader hands back.

use super::Gl;
use anyhow::{Error, Result};
use bytemuck::Pod;
use glow::HasContext;

pub struct Buffer {
    gl: Gl,
    pub(super) id: glow::Buffer,
}

impl Buffer {
    pub fn new<T: Pod>(gl: &Gl, data: &[T]) -> Result<Buffer> {
        let buffer =
            Buffer { gl: gl.clone(), id: unsafe { gl.create_buffer() }.map_err(Error::msg)? };
        buffer.fill(data);
        Ok(buffer)
    }

    pub fn fill<T: Pod>(&self, data: &[T]) {
        let (gl, bytes) = (&self.gl, bytemuck::cast_slice(data));
        unsafe {
            // A buffer has no type: what is filled through one binding point serves at any other.
            call!(gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.id)));
            call!(gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, bytes, glow::STATIC_DRAW));
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        unsafe { self.gl.delete_buffer(self.id) }
    }
}
