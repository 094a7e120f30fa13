//! A model and a renderer with no window, for the commands that draw into files.

use super::{progress, tell};
use crate::gl;
use crate::io::mistake::unknown;
use crate::io::terminal::warn_once;
use crate::look::Look;
use crate::mesh::{self, Scene, Source};
use crate::render::{Model, Picture, Renderer};
use anyhow::Result;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub struct Studio {
    pub renderer: Renderer,
    pub model: Model,
    pub load_time: Duration,
}

impl Studio {
    /// Starts OpenGL, and compiles the look's shaders, while the model is being read.
    pub fn open(source: &Source, look: &Look) -> Result<Studio> {
        let options = look.mesh_options();
        let (loaded, renderer) = std::thread::scope(|scope| {
            let loading = scope.spawn(|| {
                let start = Instant::now();
                progress::load(source, options).map(|scene| (scene, start.elapsed()))
            });
            let renderer = gl::headless().and_then(|gl| Renderer::new(&gl));
            if let (Ok(renderer), false) = (&renderer, loading.is_finished()) {
                // What goes wrong here will go wrong again, and be told then.
                rehearse(renderer, look).ok();
            }
            (loading.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), renderer)
        });
        let (scene, load_time) = loaded?;
        let renderer = renderer?;
        let model = renderer.load(Arc::new(scene))?;
        Ok(Studio { renderer, model, load_time })
    }

    pub fn draw(&self, look: &Look, size: [u32; 2]) -> Result<Picture> {
        draw(&self.renderer, &self.model, look, size)
    }
}

/// Draws, and tells what there is to warn of.
pub fn draw(renderer: &Renderer, model: &Model, look: &Look, size: [u32; 2]) -> Result<Picture> {
    let picture = renderer.draw(model, look, size);
    let doubts = picture.iter().flat_map(|picture| picture.warnings.clone());
    renderer.take_warnings().into_iter().chain(doubts).for_each(|warning| warn_once(&warning));
    renderer.tidy();
    picture
}

/// Draws a tiny picture, since drivers put off much of their compiling until the first draw.
fn rehearse(renderer: &Renderer, look: &Look) -> Result<()> {
    let model = renderer.load(Arc::new(mesh::stand_in()?))?;
    let mut look = look.clone();
    look.choose_clip(&[], None);
    renderer.draw(&model, &look, [16, 16]).map(|_| renderer.gl().wait())
}

/// A style that nothing in the model answers to is most likely mistyped.
pub fn warn_of_idle_styles(scene: &Scene, look: &Look) {
    let objects = scene.parts.iter().map(|part| part.object.as_str());
    let mut names: Vec<&str> =
        objects.chain(scene.materials.iter().map(|material| material.name.as_str())).collect();
    names.sort_unstable();
    names.dedup();
    for style in look.style_names().filter(|style| !names.contains(style)) {
        tell(
            "warning",
            &format!(
                "a style has no effect: in {}, {}",
                scene.name,
                unknown("object or material", style, &names)
            ),
        );
    }
}
