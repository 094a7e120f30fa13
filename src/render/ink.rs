//! An ink that draws the model again: its program, and what its GLSL and its settings ask for.

use super::batch::Batch;
use super::context::{Frame, VERTEX, set_camera};
use super::maps;
use super::store::Compiled;
use crate::gl::{Blend, Cull, Elements, Program, State};
use crate::look::{Camera, Look, Show, keys};
use crate::shader::{Form, Kind, Recipe, Slot, Stage, Technique, Trait, Value};
use anyhow::Result;
use nalgebra_glm::{self as glm, Mat4};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct MeshInk<'a> {
    pub technique: &'a Technique,
    pub look: &'a Look,
}

impl<'a> MeshInk<'a> {
    pub fn all(look: &'a Look) -> Result<Vec<MeshInk<'a>>> {
        let inks = look.techniques(Slot::Ink)?.into_iter().filter(|ink| ink.form == Form::Stages);
        Ok(inks.map(|technique| MeshInk { technique, look }).collect())
    }

    /// Each batch that has the ink of this name.
    pub fn batches(frame: &'a Frame, name: &str) -> Result<Vec<(MeshInk<'a>, &'a Batch)>> {
        let mut found = Vec::new();
        for style in &frame.styles {
            let ink = MeshInk::all(&style.look)?.into_iter().find(|ink| ink.technique.name == name);
            found.extend(
                ink.into_iter().flat_map(|ink| style.batches.iter().map(move |b| (ink, b))),
            );
        }
        Ok(found)
    }

    /// The ink that the shading pass draws too. Views that need the two apart keep them apart.
    pub fn in_single_pass(frame: &Frame, look: &'a Look) -> Result<Option<MeshInk<'a>>> {
        let is_apart = look.get(keys::SHOW) == Show::Ink
            || look.get(keys::EYE_FROZEN)
            || !frame.model.scene.anchors.is_empty()
            || frame.inspected.is_some_and(|inspected| inspected.technique.slot == Slot::Ink);
        let asks = |ink: &MeshInk| ink.technique.has(Trait::SinglePass) && ink.is_on("single_pass");
        Ok(MeshInk::all(look)?.into_iter().find(asks).filter(|_| !is_apart))
    }

    /// Whether it has that setting, as a switch that is on or as a choice other than the first.
    pub fn is_on(self, setting: &str) -> bool {
        self.technique.parameter(setting).is_some_and(|parameter| {
            matches!(parameter.kind, Kind::Bool | Kind::Choice(_))
                && parameter.numbers(self.look.value(parameter)) != [0.0]
        })
    }

    pub fn draws_hidden(self) -> bool {
        self.technique.has(Trait::HiddenPass) && self.is_on("hidden")
    }

    /// None if it draws no creases.
    pub fn crease_angle(self) -> Option<f32> {
        let has_creases = self.technique.parameter("creases").is_none() || self.is_on("creases");
        self.look.read(self.technique.parameter("crease_angle")).filter(|_| has_creases)
    }

    /// The depth buffer is the camera's, so it tells nothing of what a frozen eye sees.
    pub fn tests_spine(self, frame: &Frame) -> bool {
        let is_able =
            self.technique.has(Trait::WritesSpine) && self.technique.has(Trait::ReadsSpine);
        let is_asked =
            self.technique.parameter("visibility").is_some() && !self.is_on("visibility");
        is_able && is_asked && self.frozen_eye(frame).is_none()
    }

    /// The camera for which it is run.
    pub fn eye(self, frame: &Frame) -> Camera {
        self.frozen_eye(frame).unwrap_or_else(|| frame.camera.clone())
    }

    /// The frozen eye holds for every geometry shader.
    pub fn frozen_eye(self, frame: &Frame) -> Option<Camera> {
        self.look
            .frozen_eye(frame.size, frame.framing)
            .filter(|_| self.technique.geometry.is_some())
    }

    /// From the ink's clip space to the camera's.
    pub fn onlooker(self, frame: &Frame) -> Mat4 {
        let from_eye = |eye: Camera| frame.camera.matrix() * glm::inverse(&eye.matrix());
        self.frozen_eye(frame).map_or(Mat4::identity(), from_eye)
    }

    /// The ink's own stages, and plain ones where it has none.
    pub fn recipe(self) -> Recipe {
        let own = |stage| self.technique.unit(stage).map(|unit| unit.file.as_str());
        let fragment = own(Stage::Fragment).unwrap_or("pass/ink.frag");
        let plain = if self.technique.has(Trait::Strokes) { "pass/ribbon.vert" } else { VERTEX };
        let recipe = Recipe::new(own(Stage::Vertex).unwrap_or(plain), &[fragment]);
        own(Stage::Geometry).into_iter().fold(recipe, |all, file| all.with(Stage::Geometry, file))
    }

    /// `recipe` is the ink's own, perhaps with more round it.
    pub fn bind(self, frame: &Frame, mut recipe: Recipe) -> Result<Rc<Compiled>> {
        let eye = self.frozen_eye(frame);
        let is_caught = frame.inspected.is_some_and(|it| it.unit.stage != Stage::Fragment);
        let is_wrapped = ["PICK", "CUTOUT"].iter().any(|flag| recipe.defines.contains(flag));
        let is_passed_on = eye.is_some() || self.technique.is_users || is_wrapped;
        if is_passed_on && !is_caught && self.technique.geometry.is_some() {
            recipe = recipe.after(Stage::Geometry, ["pass/emit_before.glsl"]);
            recipe = recipe.with(Stage::Geometry, "pass/emit_after.glsl");
        }
        let stroke = self.technique.parameter("stroke").map(|stroke| self.look.value(stroke));
        let is_solid = stroke == Some(&Value::Name("solid".into())) && !self.draws_hidden();
        let may_skip = self.look.get(keys::SHORTCUTS) && frame.inspected.is_none();
        let skips_stroke = self.technique.has(Trait::SolidStroke) && is_solid && may_skip;

        let recipe = recipe.define("SOLID_STROKE", skips_stroke);
        let program = self.bind_with(frame, recipe, |recipe| frame.program(recipe, self.look))?;
        eye.inspect(|eye| set_camera(&program, eye));
        program.set("inkpot_onlooker", self.onlooker(frame).as_slice());
        if let Some(geometry) = self.technique.geometry {
            let most = geometry.most_out.min(1 << 20).saturating_sub(geometry.least_out - 1);
            program.set("inkpot_most_strips", &[most as f32]);
        }
        program.set("inkpot_camera", frame.camera.matrix().as_slice());
        Ok(program)
    }

    /// Has `link` bind the program, and gives that what it reads of the model.
    pub fn bind_with(
        self,
        frame: &Frame,
        recipe: Recipe,
        link: impl FnOnce(Recipe) -> Result<Rc<Compiled>>,
    ) -> Result<Rc<Compiled>> {
        // A traced triangle is shown with its quads where they belong, not lifted.
        let tests_spine = self.tests_spine(frame) && recipe.captured.is_empty();
        let depth = tests_spine.then(|| maps::depth(frame)).transpose()?;
        let program = link(recipe.define("SPINE_TEST", tests_spine))?;
        depth.inspect(|depth| depth.bind(&program));
        let smoothing: f32 = self.look.read(self.technique.parameter("smoothing")).unwrap_or(0.0);
        frame.model.provide_for(&program, smoothing * frame.pixel_size())?;
        Ok(program)
    }

    /// The uniforms that differ from draw to draw.
    pub fn prepare(self, frame: &Frame, program: &Program, batch: &Batch, is_hidden_pass: bool) {
        if self.technique.parameter("hidden").is_some() {
            program.set_flag("hidden_pass", is_hidden_pass);
        }
        // From inside, the folds that an ink with adjacency leaves out of a closed mesh can be seen.
        let has_adjacency = self.technique.vertices_in() == 6;
        program.set_flag(
            "closed_mesh",
            if has_adjacency { frame.is_solid(batch) } else { batch.closed },
        );
    }

    pub fn state(self) -> State {
        let cull = if self.technique.has(Trait::CullFront) { Cull::Front } else { Cull::None };
        // Strokes have been cut to what can be seen.
        let on_top = State { blend: Blend::Over, ..State::FLAT };
        if self.technique.has(Trait::Strokes) { on_top } else { State { cull, ..State::INK } }
    }

    /// An ink that lies on the surface has none on a back that is not there.
    pub fn state_on(self, batch: &Batch) -> State {
        let state = self.state();
        let is_on_surface = self.technique.geometry.is_none() && state.cull == Cull::None;
        if batch.is_one_sided && is_on_surface {
            State { cull: Cull::Back, ..state }
        } else {
            state
        }
    }

    /// All of the batch.
    pub fn elements<'f>(self, frame: &Frame<'f>, batch: &Batch) -> Result<Elements<'f>> {
        match self.technique.vertices_in() {
            6 => frame.model.with_adjacency(batch),
            _ => Ok(frame.model.triangles(batch)),
        }
    }
}
