//! The inks that look for edges in the G-buffer: find, widen, and lay over the picture.

use crate::gl::{Blend, Format, Layout, State, Target};
use crate::look::Look;
use crate::render::context::{Frame, screen_recipe};
use crate::render::gbuffer::GBuffer;
use crate::render::maps;
use crate::render::shortcuts::area;
use crate::render::store::Compiled;
use crate::shader::{Form, Slot, Technique};
use anyhow::Result;
use std::rc::Rc;

/// A 3×3 stencil marks the pixel on each side of an edge.
const NATURAL_WIDTH: f32 = 2.0;
/// `pass/widen.frag` keeps distances in a byte.
const MAX_RADIUS: f32 = 250.0;

pub fn wanted(frame: &Frame) -> Result<bool> {
    Ok(!inks(frame)?.is_empty())
}

/// Each ink, with the number and the look of the style that asks for it.
fn inks<'a>(frame: &'a Frame) -> Result<Vec<(usize, &'a Look, &'a Technique)>> {
    let mut inks = Vec::new();
    for (index, style) in frame.styles.iter().enumerate() {
        let own =
            style.look.techniques(Slot::Ink)?.into_iter().filter(|ink| ink.form == Form::Function);
        inks.extend(own.map(|ink| (index, &style.look, ink)));
    }
    Ok(inks)
}

pub fn draw(frame: &Frame, picture: &Target, gbuffer: &GBuffer) -> Result<()> {
    for (style, look, ink) in inks(frame)? {
        frame.pass(&ink.name, || {
            let [width, spacing] = measures(frame, gbuffer, look, ink);
            let radius = (width / 2.0 - spacing).min(MAX_RADIUS);
            let reach = 2.0 * spacing + radius.max(0.0) + 2.0;
            let scissor = area::around_model(frame, gbuffer, reach).filter(|_| !ink.is_users);
            let near_model = State { scissor, ..State::FLAT };

            let mut lines = mask(frame, gbuffer, 0.0)?;
            bind(frame, gbuffer, look, ink)?.set("style", &[style as f32]);
            frame.fill(&lines, near_model);
            lines = widen(frame, gbuffer, lines, radius, near_model)?;

            let program = frame.program(screen_recipe(&["pass/lay_ink.frag"]), look)?;
            program.set_texture("lines", lines.texture());
            program.set("strength", &[(width / (NATURAL_WIDTH * spacing)).min(1.0)]);
            frame.fill(picture, State { blend: Blend::Over, ..State::FLAT });
            Ok(())
        })?;
    }
    Ok(())
}

/// The line's width, and how far apart the taps are, in texels.
fn measures(frame: &Frame, gbuffer: &GBuffer, look: &Look, ink: &Technique) -> [f32; 2] {
    let texels_per_pixel = frame.scale * gbuffer.fineness as f32;
    let width = texels_per_pixel * look.read(ink.parameter("width")).unwrap_or(NATURAL_WIDTH);
    // Taps are a pixel apart, or closer for a line that is to be thinner than two.
    [width, texels_per_pixel.round().min((width / NATURAL_WIDTH).floor()).max(1.0)]
}

/// The program that finds the edges.
pub fn bind(
    frame: &Frame,
    gbuffer: &GBuffer,
    look: &Look,
    ink: &Technique,
) -> Result<Rc<Compiled>> {
    let recipe = screen_recipe(&["lib/gbuffer.glsl", ink.file(), "pass/edges.frag"]);
    let recipe = recipe.define("OWNERS", gbuffer.has_owners);
    let program = frame.program(recipe.clone(), look)?;
    if program.has_uniform("region_map")
        && ink.files.iter().any(|file| file == "lib/region_map.glsl")
    {
        let map = maps::regions(frame, gbuffer.target.layout.size)?;
        frame.program(recipe, look)?.set_texture("region_map", map.texture());
    }
    gbuffer.bind(&program, measures(frame, gbuffer, look, ink)[1]);
    Ok(program)
}

/// Dilates by a disc, in one pass along the rows and one along the columns.
fn widen(
    frame: &Frame,
    gbuffer: &GBuffer,
    mut lines: Rc<Target>,
    radius: f32,
    state: State,
) -> Result<Rc<Target>> {
    for columns in [false, true] {
        // Compiled even for a thin line, so that the slider for the width never has to wait.
        let program = frame
            .program(screen_recipe(&["pass/widen.frag"]).define("COLUMNS", columns), frame.look)?;
        if radius <= 0.0 {
            continue;
        }
        // Far from any line, the rows have the greatest distance, and the columns no ink.
        let wider = mask(frame, gbuffer, if columns { 0.0 } else { 1.0 })?;
        program.set_texture("lines", lines.texture());
        program.set("radius", &[radius]);
        frame.fill(&wider, state);
        lines = wider;
    }
    Ok(lines)
}

fn mask(frame: &Frame, gbuffer: &GBuffer, value: f32) -> Result<Rc<Target>> {
    let mask = frame.store.target(Layout::new(gbuffer.target.layout.size, &[Format::R8]))?;
    mask.clear([value; 4]);
    Ok(mask)
}
