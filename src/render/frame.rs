//! One frame, pass by pass. A pass that the look does not use does nothing.

use super::context::Frame;
use super::passes::{buffers, filter, finish, gbuffer, glass, ground, mesh_ink};
use super::passes::{overlay, screen_ink, shading, shadow};
use super::shortcuts::edges;
use crate::gl::Target;
use crate::look::{Show, keys};
use anyhow::Result;
use std::rc::Rc;

pub fn draw(frame: &Frame) -> Result<Rc<Target>> {
    let show = frame.look.get(keys::SHOW);
    match show {
        Show::Normals | Show::Depth => {
            return buffers::show_gbuffer(frame, &gbuffer::draw(frame)?, show);
        }
        Show::ShadowMap => return buffers::show_shadow_map(frame, &*shadow::draw(frame)?),
        Show::Picture | Show::Unfinished | Show::Ink => {}
    }

    // The model, multisampled: its surface, and the inks that are geometry.
    let canvas = edges::searching_during(frame, || draw_surface(frame))?;
    mesh_ink::draw(frame, &canvas)?;
    let mut picture = frame.resolve(&canvas)?;

    // The picture, pixel by pixel: the inks that look for edges in the G-buffer, then the finishes.
    if screen_ink::wanted(frame)? {
        screen_ink::draw(frame, &picture, &gbuffer::draw(frame)?)?;
    }
    if show == Show::Picture {
        picture = finish::draw(frame, picture)?;
    }

    // The raster and the picked triangle, over everything.
    overlay::draw(frame, &canvas, picture)
}

/// What the light sees, and the filtered textures; with those, the floor, the shaded model, and its glass.
pub fn draw_surface(frame: &Frame) -> Result<Rc<Target>> {
    let shadow_map = shadow::draw_if_wanted(frame)?;
    let textures = filter::draw(frame)?;
    let canvas = frame.canvas()?;
    ground::draw(frame, &canvas, shadow_map.as_deref())?;
    shading::draw(frame, &canvas, shadow_map.as_deref(), &textures)?;
    glass::draw(frame, &canvas, shadow_map.as_deref(), &textures)?;
    Ok(canvas)
}
