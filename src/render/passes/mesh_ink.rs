//! The inks that draw the model again, with stages of their own.

use crate::gl::{Depth, State, Target};
use crate::render::batch::Batch;
use crate::render::chosen::{self, Specks};
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::render::{maps, material, ribbons};
use crate::shader::{Stage, Trait};
use anyhow::Result;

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
    // Hidden lines are those that fail the depth test.
    let behind = State { depth: Depth::Greater, write_depth: false, ..ink.state() };
    let draws = [ink.draws_hidden().then_some((true, behind)), Some((false, ink.state()))];
    let specks = Specks::of(frame, ink);
    let mut program = ink.bind(frame, ink.recipe())?;
    for (is_hidden_pass, state) in draws.into_iter().flatten() {
        for batch in batches.iter().filter(|batch| !batch.cutout && (is_hidden_pass || !is_drawn)) {
            ink.prepare(frame, &program, batch, is_hidden_pass);
            chosen::draw(frame, (ink, batch, &specks), canvas, state, false)?;
        }
        // A cut-out's own edges get ink only where it has no hole, and its rim is a border.
        for batch in batches.iter().filter(|batch| batch.cutout) {
            let on_card =
                [Stage::Vertex, Stage::Fragment].into_iter().fold(ink.recipe(), |all, stage| {
                    all.after(stage, ["pass/card_before.glsl"])
                        .with(stage, &format!("pass/card.{}", stage.ending()))
                });
            let card = ink.bind(frame, on_card.define("CUTOUT", true))?;
            material::set_cutout(frame, &card, batch)?;
            ink.prepare(frame, &card, batch, is_hidden_pass);
            chosen::draw(frame, (ink, batch, &specks), canvas, state, false)?;

            program = ink.bind(frame, ink.recipe())?;
            if ink.is_on("borders") && ink.technique.vertices_in() == 6 {
                ink.prepare(frame, &program, batch, is_hidden_pass);
                frame.model.draw_rims(canvas, state, batch)?;
            }
        }
    }
    Ok(())
}
