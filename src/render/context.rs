//! What every pass of one frame shares: the camera, the batches, and ways to get programs and targets.

use super::Model;
use super::batch::{self, Batch, Style};
use super::shortcuts::search::{Found, Search};
use super::store::{Compiled, Store};
use crate::gl::{Cull, Elements, Format, Layout, Program, State, Target, Timer};
use crate::lines::Screen;
use crate::look::{Camera, Framing, Look, keys};
use crate::shader::{Inspection, Kind, Recipe, Technique, Unit};
use anyhow::Result;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub const VERTEX: &str = "pass/surface.vert";

pub struct Frame<'a> {
    pub store: &'a Store,
    pub model: &'a Model,
    pub look: &'a Look,
    pub size: [u32; 2],
    pub scale: f32,
    pub samples: u32,
    pub framing: Framing,
    pub camera: Camera,
    pub light: OnceCell<Camera>,
    /// The first is the look of everything that has no style of its own.
    pub styles: Vec<Style>,
    /// Every program with this file in it is made to report its values.
    pub inspected: Option<Inspected<'a>>,
    pub depth: OnceCell<SceneDepth>,
    pub searches: RefCell<Vec<(Search, Rc<Found>)>>,
    pub timing: bool,
    pub programs: RefCell<Vec<(Recipe, Rc<Compiled>)>>,
    pub timers: RefCell<Vec<(String, Timer)>>,
}

/// The depth of the model alone, with one sample a pixel.
#[derive(Clone)]
pub struct SceneDepth {
    pub target: Rc<Target>,
    /// From a place in the picture to the same place in the texture, in uv.
    pub shift: [f32; 2],
}

#[derive(Clone, Copy)]
pub struct Inspected<'a> {
    pub technique: &'a Technique,
    pub unit: &'a Unit,
    /// The site that is probed. With none, all are traced.
    pub site: Option<usize>,
}

impl<'a> Frame<'a> {
    pub fn new(store: &'a Store, model: &'a Model, look: &'a Look, size: [u32; 2]) -> Result<Self> {
        let (probed, framing) = (look.probed()?, look.framing(&model.scene));
        Ok(Frame {
            store,
            model,
            look,
            size,
            scale: look.get(keys::SCALE),
            samples: (look.get(keys::SAMPLES) as u32).min(store.gl.max_samples()),
            framing,
            camera: look.camera(size, framing),
            light: OnceCell::new(),
            styles: batch::styles(&model.scene, look)?,
            inspected: probed.map(|(technique, unit, site)| Inspected {
                technique,
                unit,
                site: Some(site),
            }),
            depth: OnceCell::new(),
            searches: RefCell::default(),
            timing: false,
            programs: RefCell::default(),
            timers: RefCell::default(),
        })
    }

    /// The same frame, with another file to look into, or with none.
    pub fn inspecting(&self, inspected: Option<Inspected<'a>>) -> Result<Frame<'a>> {
        let (store, model, look, size, scale, samples) =
            (self.store, self.model, self.look, self.size, self.scale, self.samples);
        let (camera, styles, depth) =
            (self.camera.clone(), self.styles.clone(), self.depth.clone());
        let (framing, (light, searches, timing, programs, timers)) =
            (self.framing, Default::default());
        Ok(Frame {
            store,
            model,
            look,
            size,
            scale,
            samples,
            framing,
            camera,
            light,
            styles,
            inspected,
            depth,
            searches,
            timing,
            programs,
            timers,
        })
    }

    /// Runs `work` in this frame, but with another model to draw.
    pub fn with_model<T>(
        &self,
        model: &Model,
        styles: Vec<Style>,
        work: impl FnOnce(&Frame) -> Result<T>,
    ) -> Result<T> {
        let programs = self.programs.take().into();
        let other = Frame { model, styles, programs, ..self.inspecting(self.inspected)? };
        let outcome = work(&other);
        self.programs.swap(&other.programs);
        outcome
    }

    /// The length on the model that a pixel covers, at what is framed.
    pub fn pixel_size(&self) -> f32 {
        Screen::new(&self.camera, self.size.map(|side| side as f32 / self.scale), 0.0).length(1.0)
    }

    /// Every batch, with the look that it is drawn in.
    pub fn batches(&self) -> impl Iterator<Item = (&Look, &Batch)> {
        self.styles.iter().flat_map(|style| style.batches.iter().map(|batch| (&style.look, batch)))
    }

    /// A pixel that is counted from the top left, as OpenGL counts it.
    pub fn upturned(&self, [x, y]: [u32; 2]) -> [u32; 2] {
        [x.min(self.size[0] - 1), (self.size[1] - 1).saturating_sub(y)]
    }

    /// Runs `work`, whose draws and whose time go under `name`.
    pub fn pass<T>(&self, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.store.gl.record(|journal| journal.pass = name.into());
        if !self.timing {
            return work();
        }
        let (timer, result) = Timer::around(&self.store.gl, work)?;
        self.timers.borrow_mut().push((name.into(), timer));
        result
    }

    /// Binds the program, with the settings of `look` and the uniforms of `lib/camera.glsl`.
    pub fn program(&self, mut recipe: Recipe, look: &Look) -> Result<Rc<Compiled>> {
        let catalog = look.catalog();
        let is_in = |file: &str| recipe.files.iter().any(|(_, own)| own == file);
        let inspected = self.inspected.filter(|inspected| is_in(&inspected.unit.file));
        let site = inspected
            .and_then(|it| Some((it.site?, &it.unit.sites(&catalog.library.files)[it.site?])));
        if let Some(Inspected { unit, .. }) = inspected {
            let how = site
                .map_or(Inspection::Trace, |(_, site)| Inspection::Probe(site.function.clone()));
            recipe = recipe.inspecting(unit, how);
        }
        let program = self.store.program(&catalog.library, &recipe)?;
        program.bind();
        for parameter in catalog.parameters() {
            let uniform = parameter.uniform.as_ref().filter(|name| program.has_uniform(name));
            let Some(uniform) = uniform.filter(|_| catalog.feeds(parameter, &recipe)) else {
                continue;
            };
            let value = look.value(parameter);
            match parameter.kind {
                Kind::Image(_) => program.set_texture(uniform, &*self.store.image(catalog, value)?),
                Kind::Tones(_) => program.set_texture(uniform, &*self.store.tones(catalog, value)?),
                _ => program.set(uniform, &parameter.numbers(value)),
            }
        }
        set_camera(&program, &self.camera);
        program.set("viewport", &self.size.map(|side| side as f32 / self.scale));
        program.set("pixel_scale", &[self.scale]);
        program.set_flag("multisampled", self.samples > 1);
        program.set("light_direction", look.light().as_slice());
        if program.takes_time {
            program.set("time", &[self.look.get(keys::TIME)]);
        }
        if let Some(((index, site), probe)) = site.zip(self.look.probe.as_ref()) {
            program.set("probe_variable", &[site.variable as f32]);
            program.set("probe_site", &[index as f32]);
            program.set("probe_components", &[site.components as f32]);
            program.set("probe_range", &probe.range);
            program.set_flag("probe_exact", false);
        }
        if self.programs.borrow().iter().all(|(known, _)| *known != recipe) {
            self.programs.borrow_mut().push((recipe, program.clone()));
        }
        Ok(program)
    }

    /// `recipe` with a flag that a slider decides. A window gets the other program ready too, so
    /// that a drag never waits for the compiler.
    pub fn either(&self, recipe: Recipe, flag: &'static str, is_set: bool) -> Recipe {
        if self.store.is_live {
            let other = recipe.clone().define(flag, !is_set);
            self.store.program(&self.look.catalog().library, &other).ok();
        }
        recipe.define(flag, is_set)
    }

    /// The background, with an alpha of 0: nothing covers it yet.
    pub fn background(&self) -> [f32; 4] {
        let [red, green, blue] = self.look.get(keys::BACKGROUND).unwrap_or([1.0; 3]);
        [red, green, blue, 0.0]
    }

    /// A cleared target with depth, for the model and its inks.
    pub fn canvas(&self) -> Result<Rc<Target>> {
        let layout = Layout {
            samples: self.samples,
            ..Layout::new(self.size, &[Format::Rgba8, Format::Depth])
        };
        let canvas = self.store.target(layout)?;
        canvas.clear(self.background());
        Ok(canvas)
    }

    /// A target as large as the picture, with one output.
    pub fn sheet(&self, format: Format) -> Result<Rc<Target>> {
        self.store.target(Layout::new(self.size, &[format]))
    }

    /// The canvas with one sample a pixel.
    pub fn resolve(&self, canvas: &Rc<Target>) -> Result<Rc<Target>> {
        if self.samples == 1 {
            return Ok(canvas.clone());
        }
        self.pass("resolve", || {
            let picture = self.sheet(Format::Rgba8)?;
            canvas.resolve_into(&picture);
            Ok(picture)
        })
    }

    /// Runs the bound program on every pixel of `target`.
    pub fn fill(&self, target: &Target, state: State) {
        self.store.no_vertices.draw(target, state, Elements::Generated(3));
    }

    /// The shortcuts rely on what the renderer's own shaders do.
    pub fn takes_shortcuts(&self) -> bool {
        let files = &self.look.catalog().library.files;
        let is_edited = |name: &str| name.starts_with("pass/") && files.is_users(name);
        self.look.get(keys::SHORTCUTS) && !files.names().any(is_edited)
    }

    /// From outside, the back faces of a closed shell are all hidden. A one-sided material has none.
    pub fn is_solid(&self, batch: &Batch) -> bool {
        batch.closed && self.camera.is_outside() || batch.is_one_sided
    }

    pub fn cull(&self, batch: &Batch) -> Cull {
        let hidden = self.is_solid(batch) && !batch.has_holes && self.takes_shortcuts();
        if hidden || batch.is_one_sided { Cull::Back } else { Cull::None }
    }
}

pub fn set_camera(program: &Program, camera: &Camera) {
    program.set("model_view", camera.view.as_slice());
    program.set("projection", camera.projection.as_slice());
    program.set("near_plane", &[camera.near]);
    program.set("far_plane", &[camera.far]);
    program.set_flag("orthographic", camera.orthographic);
}

/// A program for `Frame::fill`.
pub fn screen_recipe(fragment: &[&str]) -> Recipe {
    Recipe::new("pass/screen.vert", fragment)
}
