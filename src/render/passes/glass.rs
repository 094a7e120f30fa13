//! What can be seen through, blended over what is solid, from back to front. It writes no depth, so
//! what lies behind it keeps its lines.

use crate::gl::{Blend, State, Target};
use crate::look::{Show, keys};
use crate::mesh::Alpha;
use crate::render::context::Frame;
use crate::render::material::{self, Textures};
use anyhow::Result;
use nalgebra_glm::Vec3;

/// Where materials take more turns than this, each is drawn whole, for time's sake.
const MOST_DRAWS: usize = 256;

pub fn draw(
    frame: &Frame,
    canvas: &Target,
    shadow_map: Option<&Target>,
    textures: &Textures,
) -> Result<()> {
    let (scene, batches) = (&frame.model.scene, frame.batches().collect::<Vec<_>>());
    let opacity = |index: usize| match scene.materials[batches[index].1.material].alpha {
        Alpha::Blended(opacity) if opacity > 0.0 && frame.look.get(keys::SHOW) != Show::Ink => {
            Some(opacity)
        }
        _ => None,
    };
    let nearness = |triangle: usize| {
        let sum: Vec3 = scene.triangles[triangle]
            .iter()
            .map(|&v| Vec3::from(scene.positions[v as usize]))
            .sum();
        frame.camera.view.row(2).tr_dot(&sum.push(0.0))
    };
    let blended = (0..batches.len()).filter(|&index| opacity(index).is_some());
    let triangles =
        blended.flat_map(|index| batches[index].1.triangles.clone().map(move |t| (index, t)));
    let mut order: Vec<(f32, usize, usize)> =
        triangles.map(|(index, t)| (nearness(t), index, t)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    if order.chunk_by(|a, b| a.1 == b.1).count() > MOST_DRAWS {
        let mut nearest = vec![0; batches.len()];
        order.iter().enumerate().for_each(|(place, &(_, index, _))| nearest[index] = place);
        order.sort_by_key(|&(_, index, _)| nearest[index]);
    }
    order.chunk_by(|a, b| a.1 == b.1).try_for_each(|run| {
        frame.pass("glass", || {
            let (index, stages) = (run[0].1, material::stages().define("BLENDED", true));
            let program = material::bind(
                frame,
                stages,
                batches[index],
                textures[index].as_deref(),
                shadow_map,
            )?;
            program.set("material_opacity", opacity(index).as_slice());
            let state = State {
                blend: Blend::Over,
                write_depth: false,
                cull: frame.cull(batches[index].1),
                ..State::SOLID
            };
            frame.model.draw(
                canvas,
                state,
                frame.model.select(run.iter().map(|it| it.2), 3)?.elements(),
            );
            Ok(())
        })
    })
}
