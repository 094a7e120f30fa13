//! A renderer that keeps every model that it has been asked for, for drawing many scenes in a row.

use super::{Model, Renderer};
use crate::gl::Gl;
use crate::look::Look;
use crate::mesh::{self, Options, Scene, Source};
use anyhow::Result;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

pub struct Easel {
    models: RefCell<Vec<(Source, Options, Rc<Model>)>>,
    pub renderer: Renderer,
    pub load: fn(&Source, Options) -> Result<Scene>,
}

impl Easel {
    pub fn new(gl: &Gl) -> Result<Easel> {
        let load = |source: &Source, options| mesh::load(source, options, &|_| {});
        Ok(Easel { models: RefCell::default(), renderer: Renderer::new(gl)?, load })
    }

    pub fn model(&self, source: &Source, look: &Look) -> Result<Rc<Model>> {
        let (mut models, options) = (self.models.borrow_mut(), look.mesh_options());
        if let Some((.., model)) =
            models.iter().find(|known| (&known.0, &known.1) == (source, &options))
        {
            return Ok(model.clone());
        }
        let model = Rc::new(self.renderer.load(Arc::new((self.load)(source, options.clone())?))?);
        models.push((source.clone(), options, model.clone()));
        Ok(model)
    }
}
