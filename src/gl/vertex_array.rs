//! Vertex arrays, and the draw calls.

use super::{Buffer, Gl, State, Target, spelling};
use anyhow::{Error, Result};
use bytemuck::Pod;
use glow::HasContext;
use std::ops::Range;

/// What to draw. Ranges count triangles.
#[derive(Clone)]
pub enum Elements<'a> {
    /// Three indices each.
    Triangles(&'a Buffer, Range<usize>),
    /// Six indices each: the corners at 0, 2, 4, and the neighbours' far corners at 1, 3, 5.
    WithAdjacency(&'a Buffer, Range<usize>),
    /// A strip of this many vertices, which the vertex shader makes from `gl_VertexID`.
    Generated(i32),
    /// The first index, by itself.
    Point(&'a Buffer),
}

pub struct VertexArray {
    gl: Gl,
    id: glow::VertexArray,
}

impl<'a> Elements<'a> {
    /// The mode, the buffer, and the range of indices in it.
    fn parts(self) -> (u32, Option<&'a Buffer>, Range<i32>) {
        let of = |each: usize, range: Range<usize>| {
            (each * range.start) as i32..(each * range.end) as i32
        };
        match self {
            Elements::Triangles(indices, range) => (glow::TRIANGLES, Some(indices), of(3, range)),
            Elements::WithAdjacency(indices, range) => {
                (glow::TRIANGLES_ADJACENCY, Some(indices), of(6, range))
            }
            Elements::Generated(count) => (glow::TRIANGLE_STRIP, None, 0..count),
            Elements::Point(indices) => (glow::POINTS, Some(indices), 0..1),
        }
    }
}

impl VertexArray {
    pub fn new(gl: &Gl) -> Result<VertexArray> {
        Ok(VertexArray {
            gl: gl.clone(),
            id: unsafe { gl.create_vertex_array() }.map_err(Error::msg)?,
        })
    }

    /// Feeds attributes from `first_location` on; `counts` says how many floats each takes of a vertex.
    pub fn attach_floats(&self, buffer: &Buffer, first_location: u32, counts: &[i32]) {
        let stride = 4 * counts.iter().sum::<i32>();
        let mut offset = 0;
        for (location, &count) in (first_location..).zip(counts) {
            self.enable(buffer, location);
            unsafe {
                call!(self.gl.vertex_attrib_pointer_f32(
                    location,
                    count,
                    glow::FLOAT,
                    false,
                    stride,
                    offset
                ))
            };
            offset += 4 * count;
        }
    }

    /// Feeds a `vec4` from four bytes a vertex.
    pub fn attach_colors(&self, buffer: &Buffer, location: u32) {
        self.enable(buffer, location);
        unsafe {
            call!(self.gl.vertex_attrib_pointer_f32(location, 4, glow::UNSIGNED_BYTE, true, 0, 0))
        };
    }

    /// The value of an attribute that has no buffer. It belongs to the context, not to this array.
    pub fn set_constant(&self, location: u32, value: [f32; 4]) {
        unsafe { call!(self.gl.vertex_attrib_4_f32_slice(location, &value)) }
    }

    fn enable(&self, buffer: &Buffer, location: u32) {
        unsafe {
            call!(self.gl.bind_vertex_array(Some(self.id)));
            call!(self.gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.id)));
            call!(self.gl.enable_vertex_attrib_array(location));
        }
    }

    /// Draws with the program that is bound.
    pub fn draw(&self, target: &Target, state: State, elements: Elements) {
        if !self.gl.is_recording() {
            return self.issue(target, state, elements, 1);
        }
        let (mode, _, range) = elements.clone().parts();
        let primitives = self.counting(|| self.issue(target, state, elements, 1));
        if let Some(mut journal) = self.gl.take_journal() {
            let (shown, count) = (target.layout.describe(), range.len());
            journal.end_draw(spelling::constant(mode), count, primitives, shown, state.describe());
            journal.keep_if_wanted(|| target.snapshot().ok());
            self.gl.start_journal(journal);
        }
    }

    /// How many whole primitives come out of the last stage before the rasteriser. Nothing is drawn.
    pub fn count(&self, target: &Target, elements: Elements) -> u32 {
        self.gl.aside(|| self.counting(|| self.issue(target, State::NO_PIXELS, elements, 1)))
    }

    /// Runs the program `instances` times, with transform feedback: a row for each point that it
    /// makes, as far as there is room. Rows that it does not reach stay 0.
    pub fn capture<T: Pod>(
        &self,
        target: &Target,
        elements: Elements,
        instances: usize,
    ) -> Result<Vec<T>> {
        let (gl, mut rows) = (&self.gl, vec![T::zeroed(); instances]);
        let buffer = Buffer::new(gl, &rows)?;
        unsafe {
            gl.bind_buffer_base(glow::TRANSFORM_FEEDBACK_BUFFER, 0, Some(buffer.id));
            gl.begin_transform_feedback(glow::POINTS);
            self.issue(target, State::NO_PIXELS, elements, instances as i32);
            gl.end_transform_feedback();
            let bytes = bytemuck::cast_slice_mut(&mut rows);
            gl.get_buffer_sub_data(glow::TRANSFORM_FEEDBACK_BUFFER, 0, bytes);
        }
        Ok(rows)
    }

    fn counting(&self, draw: impl FnOnce()) -> u32 {
        let gl = &self.gl;
        unsafe {
            let Ok(query) = gl.create_query() else { return 0 };
            gl.begin_query(glow::PRIMITIVES_GENERATED, query);
            draw();
            gl.end_query(glow::PRIMITIVES_GENERATED);
            let count = gl.get_query_parameter_u32(query, glow::QUERY_RESULT);
            gl.delete_query(query);
            count
        }
    }

    fn issue(&self, target: &Target, state: State, elements: Elements, instances: i32) {
        let (gl, (mode, indices, range)) = (&self.gl, elements.parts());
        let (count, offset) = (range.end - range.start, 4 * range.start);
        target.bind();
        state.apply(gl);
        unsafe {
            call!(gl.bind_vertex_array(Some(self.id)));
            let Some(indices) = indices else { return call!(gl.draw_arrays(mode, 0, count)) };
            call!(gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(indices.id)));
            match instances {
                1 => call!(gl.draw_elements(mode, count, glow::UNSIGNED_INT, offset)),
                _ => gl.draw_elements_instanced(mode, count, glow::UNSIGNED_INT, offset, instances),
            }
        }
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        unsafe { self.gl.delete_vertex_array(self.id) }
    }
}
