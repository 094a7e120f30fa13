//! What is kept from frame to frame: programs, targets and textures.

use super::cache::Cache;
use crate::gl::{Gl, Layout, Program, Target, Texture, VertexArray};
use crate::mesh::Wrap;
use crate::shader::{Doubts, Library, Recipe, takes_time};
use anyhow::{Error, Result};
use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

/// Long enough that going back to an earlier look compiles and loads nothing.
pub const PATIENCE: u32 = 2000;

pub struct Store {
    pub gl: Gl,
    /// It draws for a window.
    pub is_live: bool,
    /// A core profile draws nothing without a vertex array, even where there are no attributes.
    pub no_vertices: VertexArray,
    /// By library. A failure is kept too, so that a broken shader is compiled once.
    programs: Cache<(u64, Recipe), Result<Rc<Compiled>, String>>,
    /// The number tells apart targets of one layout that are in use together.
    targets: Cache<(Layout, u32), Rc<Target>>,
    pub images: Cache<ImageKey, Rc<Texture>>,
    /// The source is held too, so that no other texture can take its name while that is in a key.
    pub filtered: Cache<FilterKey, [Rc<Texture>; 2]>,
    /// What the user should be told once, such as a texture that had to shrink.
    pub news: RefCell<Vec<String>>,
}

pub struct Compiled {
    program: Program,
    doubts: Doubts,
    pub takes_time: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum ImageKey {
    Image(Place),
    Tones(Place),
    White,
    Digits,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Place {
    BuiltIn(String),
    /// With the library's id: a reload reads the user's images again too.
    File(PathBuf, u64),
}

/// All that a filter's result depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FilterKey {
    pub source: u32,
    pub wrap: [Wrap; 2],
    pub library: u64,
    pub file: String,
    pub settings: Vec<String>,
}

impl std::ops::Deref for Compiled {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.program
    }
}

impl Compiled {
    /// What it reads and is never given. Ask after it has drawn.
    pub fn warnings(&self) -> impl Iterator<Item = &String> {
        let unset = self.doubts.bare_uniforms.iter().filter(|(name, _)| self.lacks(name));
        self.doubts.unwritten.iter().chain(unset.map(|(_, message)| message))
    }
}

impl Store {
    pub fn new(gl: &Gl) -> Result<Store> {
        Ok(Store {
            gl: gl.clone(),
            is_live: false,
            no_vertices: VertexArray::new(gl)?,
            programs: Cache::new(PATIENCE),
            targets: Cache::new(1),
            images: Cache::new(PATIENCE),
            filtered: Cache::new(1),
            news: RefCell::default(),
        })
    }

    pub fn program(&self, library: &Library, recipe: &Recipe) -> Result<Rc<Compiled>> {
        let compile = || -> Result<_> {
            let sources = recipe.sources(library)?;
            let program = Program::link(&self.gl, &sources, recipe.captured)?;
            Ok(Rc::new(Compiled {
                program,
                doubts: Doubts::of(&sources),
                takes_time: takes_time(&sources),
            }))
        };
        let outcome = self.programs.get(&(library.id, recipe.clone()), || {
            Ok(compile().map_err(|error| format!("{error:#}")))
        })?;
        outcome.map_err(Error::msg)
    }

    /// A target that nobody else holds. It has whatever was last drawn into it.
    pub fn target(&self, layout: Layout) -> Result<Rc<Target>> {
        let mut key = (layout, 0);
        loop {
            let target = self.targets.get(&key, || Target::new(&self.gl, &key.0).map(Rc::new))?;
            // One holder is the cache, and one is `target`.
            if Rc::strong_count(&target) == 2 {
                return Ok(target);
            }
            key.1 += 1;
        }
    }

    pub fn sweep(&self) {
        self.programs.sweep();
        self.targets.sweep();
        self.images.sweep();
        self.filtered.sweep();
    }
}
