//! A linked program, and its uniforms by name.

use super::{Gl, Texture, spelling};
use crate::shader::{Source, Stage, explain_link};
use anyhow::{Error, Result, ensure};
use glow::HasContext;
use std::cell::Cell;
use std::collections::HashMap;

pub struct Program {
    gl: Gl,
    id: glow::Program,
    /// What it was made of, stage by stage.
    files: Vec<String>,
    uniforms: HashMap<String, Uniform>,
    /// The locations of the attributes that it reads.
    pub attributes: Vec<u32>,
}

struct Uniform {
    /// A member of a block has none.
    location: Option<glow::UniformLocation>,
    glsl_type: u32,
    length: usize,
    /// The texture unit of a sampler.
    unit: Option<u32>,
    is_set: Cell<bool>,
}

impl Program {
    /// `captured` are the outputs that transform feedback keeps.
    pub fn link(gl: &Gl, sources: &[Source], captured: &[&str]) -> Result<Program> {
        let id = unsafe { gl.create_program() }.map_err(Error::msg)?;
        let mut files = Vec::new();
        for file in sources.iter().flat_map(|source| &source.files) {
            files.extend((!files.contains(file)).then(|| file.clone()));
        }
        let (uniforms, attributes) = Default::default();
        let mut program = Program { gl: gl.clone(), id, files, uniforms, attributes };
        for source in sources {
            program.attach(source)?;
        }
        unsafe {
            gl.transform_feedback_varyings(id, captured, glow::INTERLEAVED_ATTRIBS);
            gl.link_program(id);
            ensure!(
                gl.get_program_link_status(id),
                explain_link(sources, &gl.get_program_info_log(id))
            );
            let active =
                (0..gl.get_active_attributes(id)).filter_map(|at| gl.get_active_attribute(id, at));
            program.attributes =
                active.filter_map(|one| gl.get_attrib_location(id, &one.name)).collect();
        }
        program.find_uniforms();
        Ok(program)
    }

    fn attach(&self, source: &Source) -> Result<()> {
        let gl = &self.gl;
        let stage = match source.stage {
            Stage::Vertex => glow::VERTEX_SHADER,
            Stage::Geometry => glow::GEOMETRY_SHADER,
            Stage::Fragment => glow::FRAGMENT_SHADER,
        };
        unsafe {
            let shader = gl.create_shader(stage).map_err(Error::msg)?;
            gl.shader_source(shader, &source.text);
            gl.compile_shader(shader);
            gl.attach_shader(self.id, shader);
            gl.delete_shader(shader); // it lives on until the program goes
            ensure!(
                gl.get_shader_compile_status(shader),
                source.explain(&gl.get_shader_info_log(shader))
            );
        }
        Ok(())
    }

    fn find_uniforms(&mut self) {
        let gl = &self.gl;
        let mut units = 1..; // unit 0 is for making textures
        unsafe {
            gl.use_program(Some(self.id));
            for index in 0..gl.get_active_uniforms(self.id) {
                let Some(active) = gl.get_active_uniform(self.id, index) else { continue };
                let location = gl.get_uniform_location(self.id, &active.name);
                let is_sampler = matches!(active.utype, glow::SAMPLER_2D | glow::SAMPLER_2D_ARRAY);
                let unit = if is_sampler { units.next() } else { None };
                if let Some(unit) = unit {
                    gl.uniform_1_i32(location.as_ref(), unit as i32);
                }
                let name = active.name.trim_end_matches("[0]").to_owned();
                let (glsl_type, length, is_set) =
                    (active.utype, active.size as usize, Cell::new(false));
                self.uniforms.insert(name, Uniform { location, glsl_type, length, unit, is_set });
            }
        }
    }

    /// Makes this the program that `set` and the next draw refer to.
    pub fn bind(&self) {
        self.gl.record(|journal| journal.files = self.files.clone());
        unsafe { call!(self.gl.use_program(Some(self.id))) }
    }

    pub fn has_uniform(&self, name: &str) -> bool {
        self.uniforms.contains_key(name)
    }

    /// Whether the program reads this uniform, or a part of it, and it was never given a value.
    pub fn lacks(&self, name: &str) -> bool {
        let is_part = |whole: &str| whole.split(['.', '[']).next() == Some(name);
        self.uniforms.iter().any(|(whole, uniform)| is_part(whole) && !uniform.is_set.get())
    }

    /// Sets a uniform of any numeric type. One that the compiler removed is no error, and one that
    /// was declared with another shape stays as it is.
    pub fn set(&self, name: &str, numbers: &[f32]) {
        let Some(uniform) = self.uniforms.get(name) else { return };
        let (each, ending) = match uniform.glsl_type {
            glow::FLOAT => (1, "1f"),
            glow::FLOAT_VEC2 => (2, "2f"),
            glow::FLOAT_VEC3 => (3, "3f"),
            glow::FLOAT_VEC4 => (4, "4f"),
            glow::FLOAT_MAT4 => (16, "Matrix4f"),
            glow::INT | glow::BOOL => (1, "1i"),
            glow::INT_VEC2 => (2, "2i"),
            glow::INT_VEC3 => (3, "3i"),
            glow::INT_VEC4 => (4, "4i"),
            _ => return,
        };
        // The compiler may have cut an array short after the last element that is read.
        let fits = numbers.len().is_multiple_of(each) && numbers.len() >= each;
        let (gl, at) = (&self.gl, uniform.location.as_ref());
        if !fits || at.is_none() {
            return;
        }
        let numbers = &numbers[..numbers.len().min(each * uniform.length)];
        let whole = || numbers.iter().map(|&number| number as i32).collect::<Vec<_>>();
        uniform.is_set.set(true);
        gl.record(|journal| journal.calls.push(spelling::uniform(ending, name, each, numbers)));
        unsafe {
            match uniform.glsl_type {
                glow::FLOAT => gl.uniform_1_f32_slice(at, numbers),
                glow::FLOAT_VEC2 => gl.uniform_2_f32_slice(at, numbers),
                glow::FLOAT_VEC3 => gl.uniform_3_f32_slice(at, numbers),
                glow::FLOAT_VEC4 => gl.uniform_4_f32_slice(at, numbers),
                glow::FLOAT_MAT4 => gl.uniform_matrix_4_f32_slice(at, false, numbers),
                glow::INT_VEC2 => gl.uniform_2_i32_slice(at, &whole()),
                glow::INT_VEC3 => gl.uniform_3_i32_slice(at, &whole()),
                glow::INT_VEC4 => gl.uniform_4_i32_slice(at, &whole()),
                _ => gl.uniform_1_i32_slice(at, &whole()),
            }
        }
    }

    pub fn set_flag(&self, name: &str, on: bool) {
        self.set(name, &[f32::from(on)]);
    }

    pub fn set_texture(&self, name: &str, texture: &Texture) {
        if let Some(Uniform { unit: Some(unit), is_set, .. }) = self.uniforms.get(name) {
            texture.bind(*unit);
            is_set.set(true);
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        unsafe { self.gl.delete_program(self.id) }
    }
}
