//! Pictures of the buffers that are not pictures: normals, depth and the shadow map.

use crate::gl::{Format, State, Target};
use crate::look::Show;
use crate::render::context::{Frame, screen_recipe};
use crate::render::gbuffer::GBuffer;
use anyhow::Result;
use std::rc::Rc;

pub fn show_gbuffer(frame: &Frame, gbuffer: &GBuffer, show: Show) -> Result<Rc<Target>> {
    let picture = frame.sheet(Format::Rgba8)?;
    let program = frame.program(screen_recipe(&["pass/show_gbuffer.frag"]), frame.look)?;
    gbuffer.bind(&program, gbuffer.fineness as f32);
    program.set_flag("show_depth", show == Show::Depth);
    program.set("background", &frame.background());
    fill(frame, picture)
}

pub fn show_shadow_map(frame: &Frame, map: &Target) -> Result<Rc<Target>> {
    let picture = frame.sheet(Format::Rgba8)?;
    let program = frame.program(screen_recipe(&["pass/show_shadow_map.frag"]), frame.look)?;
    program.set_texture("shadow_map", map.texture());
    fill(frame, picture)
}

fn fill(frame: &Frame, picture: Rc<Target>) -> Result<Rc<Target>> {
    frame.store.gl.record(|journal| journal.pass = "buffers".into());
    frame.fill(&picture, State::FLAT);
    Ok(picture)
}
