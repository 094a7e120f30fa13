//! Shows how far a geometry shader has come with the picked triangle.

use super::sketch::{Face, Sketch};
use super::triangle;
use crate::gl::{Blend, State, Target, Texture};
use crate::io::drawing;
use crate::render::context::{Frame, screen_recipe};
use crate::render::ink::MeshInk;
use crate::shader::{Slot, Trace};
use anyhow::Result;
use nalgebra_glm::{Mat3, Vec2, Vec3, Vec4};

/// Draws over `picture`, and returns the trace that it went by.
pub fn draw(frame: &Frame, picture: &Target) -> Result<Option<Trace>> {
    let (look, scene) = (frame.look, &frame.model.scene);
    let Some((stepping, picked)) = look.stepping.as_ref().zip(look.picked_triangle(scene)) else {
        return Ok(None);
    };
    let technique = look.catalog().library.technique(Slot::Ink, &stepping.ink)?;
    let Some(trace) = triangle::trace(frame, technique, picked)? else { return Ok(None) };
    let (ink, done) = (MeshInk { technique, look }, trace.done_at(&stepping.moment));

    let mut inputs: Vec<Vec4> = trace.inputs.iter().map(|&position| position.into()).collect();
    // Some vertex shaders leave the projection to the geometry shader.
    if !inputs.iter().all(|clip| clip.z.abs() <= clip.w) {
        let matrix = ink.eye(frame).matrix();
        let vertices = scene.with_neighbours(picked).into_iter().step_by(6 / inputs.len());
        inputs = vertices
            .map(|vertex| matrix * Vec3::from(scene.positions[vertex as usize]).push(1.0))
            .collect();
    }
    let (onlooker, size) = (ink.onlooker(frame), Vec2::from(frame.size.map(|side| side as f32)));
    let on_screen = |clip: Vec4| {
        let seen = onlooker * clip;
        let point =
            Vec2::new(1.0 + seen.x / seen.w, 1.0 - seen.y / seen.w).component_mul(&size) / 2.0;
        (seen.w > 0.0 && point.norm() < 1e7).then_some(point)
    };
    let face = |&corners: &[usize; 3]| {
        let rows = corners.map(|k| Vec3::new(inputs[k].x, inputs[k].y, inputs[k].w));
        Face { corners, is_front: Mat3::from_columns(&rows).cast::<f64>().determinant() > 0.0 }
    };
    let faces: &[_] = if inputs.len() == 6 {
        &[[0, 1, 2], [2, 3, 4], [4, 5, 0], [0, 2, 4]]
    } else {
        &[[0, 1, 2]]
    };
    let sketch = Sketch {
        size,
        unit: frame.scale,
        vertices: inputs.iter().map(|&clip| on_screen(clip)).collect(),
        faces: faces.iter().map(face).collect(),
        asked: trace.asked(done),
        corners: trace
            .emitted
            .iter()
            .map(|vertex| (on_screen(vertex.position.into()), vertex.strip))
            .collect(),
        emitted: trace.emitted_by(done).len(),
        corners_a_primitive: technique.geometry.map_or(3, |geometry| geometry.least_out),
    };
    let pixels = drawing::pixels(&drawing::parse(&sketch.svg())?, frame.size, None)?;
    let sheet = Texture::of_image(&frame.store.gl, &[&pixels])?;
    frame.program(screen_recipe(&["pass/lay_sheet.frag"]), look)?.set_texture("sheet", &sheet);
    frame.fill(picture, State { blend: Blend::Over, ..State::FLAT });
    Ok(Some(trace))
}
