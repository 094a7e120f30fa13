//! The triangles that a mesh ink is sent: few, if it has asked for that, and with its specks struck out.

use super::batch::Batch;
use super::context::Frame;
use super::ink::MeshInk;
use super::model::Selection;
use super::shortcuts::{edges, portions};
use crate::gl::{State, Target};
use crate::mesh::Scene;
use anyhow::Result;
use nalgebra_glm::Vec3;

const LINES_A_PORTION: usize = 2048;

/// The six indices of each triangle. Across a speck, the far corner is the edge's own start.
fn select(scene: &Scene, specks: &[usize], triangles: &[usize]) -> Vec<[u32; 6]> {
    let mut all = Vec::from_iter(triangles.iter().map(|&it| scene.with_neighbours(it)));
    for (six, &triangle) in all.iter_mut().zip(triangles) {
        let own = &specks[specks.partition_point(|half| half / 3 < triangle)..];
        for edge in own.iter().take_while(|&half| half / 3 == triangle).map(|half| half % 3) {
            six[2 * edge + 1] = six[2 * edge];
        }
    }
    all
}

/// Draws `batch` with the ink's program, which is bound. With `needs_all`, no triangle is left out.
pub fn draw(
    frame: &Frame,
    (ink, batch): (MeshInk, &Batch),
    canvas: &Target,
    state: State,
    needs_all: bool,
) -> Result<()> {
    let (model, found) = (frame.model, edges::found(frame, ink));
    let few = match &found {
        Some(found) if !needs_all => edges::few(frame, ink, (batch, found), canvas)?,
        _ => None,
    };
    let specks = found.as_ref().map_or(&[][..], |found| &found.specks);
    let draw = |some: &[[u32; 6]]| {
        let selection = Selection::new(&frame.store.gl, some.as_flattened(), 6)?;
        model.draw(canvas, state, selection.elements());
        Ok(())
    };
    match few {
        Some(few) if portions::suit(frame, batch) => {
            // The quads of tiny edges overlap many times. Nearest first, the depth test stops most.
            let (mut few, depth) = (select(&model.scene, specks, &few), -frame.camera.view.row(2));
            let place =
                |six: &[u32; 6]| Vec3::from(model.scene.positions[six[0] as usize]).push(1.0);
            few.sort_by_cached_key(|six| depth.tr_dot(&place(six)).max(0.0).to_bits());
            portions::in_turn(frame, few.chunks(LINES_A_PORTION), draw)
        }
        Some(few) => draw(&select(&model.scene, specks, &few)),
        None if specks.is_empty() => {
            ink.elements(frame, batch).map(|all| model.draw(canvas, state, all))
        }
        None => draw(&select(&model.scene, specks, &Vec::from_iter(batch.triangles.clone()))),
    }
}
