//! The inks that draw the model again, with stages of their own.

use crate::gl::{Depth, Program, State, Target};
use crate::render::batch::Batch;
use crate::render::chosen;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::store::Compiled;
use crate::render::{maps, material, ribbons};
use crate::shader::{Recipe, Stage, Trait};
use anyhow::Result;
use std::rc::Rc;

pub fn draw(frame: &Frame, canvas: &Target) -> Result<()> {
    let mut inks = Vec::new();
    for style in &frame.styles {
        inks.extend(MeshInk::all(&style.look)?.into_iter().map(|ink| (ink, &style.batches)));
    }
    if let Some((ink, _)) = inks.iter().find(|(ink, _)| ink.tests_spine(frame)) {
        frame.pass(&ink.technique.name, || maps::keep_depth(frame, canvas))?;
    }
    for (index, &(ink, batches)) in inks.iter().enumerate() {
        let (technique, name) = (ink.technique, &ink.technique.name);
        if !technique.has(Trait::Strokes) {
            frame.pass(name, || draw_ink(frame, canvas, ink, batches))?;
        } else if inks[index + 1..].iter().all(|(later, _)| later.technique.name != *name) {
            let draw_all = |frame: &Frame| {
                frame.styles.iter().try_for_each(|style| {
                    draw_ink(
                        frame,
                        canvas,
                        MeshInk { technique, look: &style.look },
                        &style.batches,
                    )
                })
            };
            frame.pass(name, || ribbons::in_place(frame, technique, draw_all))?;
        }
    }
    Ok(())
}

fn draw_ink(frame: &Frame, canvas: &Target, ink: MeshInk, batches: &[Batch]) -> Result<()> {
    let is_drawn = MeshInk::in_single_pass(frame, ink.look)?
        .is_some_and(|drawn| drawn.technique.name == ink.technique.name);
    let (scene, has_edges) = (&frame.model.scene, ink.technique.vertices_in() == 6);
    let mut program = ink.bind(frame, ink.recipe())?;
    for is_hidden_pass in [true, false].into_iter().skip(usize::from(!ink.draws_hidden())) {
        for batch in batches.iter().filter(|batch| !batch.is_inward) {
            // Hidden lines are those that fail the depth test.
            let behind = State { depth: Depth::Greater, write_depth: false, ..ink.state_on(batch) };
            let state = if is_hidden_pass { behind } else { ink.state_on(batch) };
            let draw = |program: &Program| {
                ink.prepare(frame, program, batch, is_hidden_pass);
                chosen::draw(frame, (ink, batch), canvas, state, false)
            };
            if !batch.cutout {
                (is_hidden_pass || !(is_drawn && batch.suits_one_pass()))
                    .then(|| draw(&program))
                    .transpose()?;
            } else if scene.materials[batch.material].is_nowhere_solid() {
                // Other inks count on the surface to hide most of what they draw.
                let is_outlined =
                    has_edges && scene.is_outlined_glass(scene.part_of(batch.triangles.start));
                is_outlined.then(|| draw(&program)).transpose()?;
            } else if !scene.is_lace(&batch.triangles, frame.pixel_size()) {
                // A cut-out's own edges get ink only where it has no hole, and its rim is a border.
                draw(&*bind_on_card(frame, ink, batch)?)?;
                program = ink.bind(frame, ink.recipe())?;
                if has_edges && ink.is_on("borders") {
                    ink.prepare(frame, &program, batch, is_hidden_pass);
                    frame.model.draw_rims(canvas, state, batch)?;
                }
            }
        }
    }
    Ok(())
}

fn bind_on_card(frame: &Frame, ink: MeshInk, batch: &Batch) -> Result<Rc<Compiled>> {
    let wrapped = |all: Recipe, stage: Stage| {
        all.after(stage, ["pass/main_before.glsl"])
            .with(stage, &format!("pass/card.{}", stage.ending()))
    };
    let recipe = [Stage::Vertex, Stage::Fragment].into_iter().fold(ink.recipe(), wrapped);
    let program = ink.bind(frame, recipe.define("CUTOUT", true))?;
    material::set_cutout(frame, &program, batch).map(|()| program)
}
