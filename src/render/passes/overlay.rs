//! What is drawn over the finished picture to explain it: the raster, and one triangle's neighbours.

use crate::gl::{Blend, Depth, State, Target};
use crate::look::keys;
use crate::render::context::{Frame, VERTEX, screen_recipe};
use crate::shader::{Recipe, Stage};
use anyhow::Result;
use std::rc::Rc;

pub fn draw(frame: &Frame, canvas: &Rc<Target>, picture: Rc<Target>) -> Result<Rc<Target>> {
    let (look, model) = (frame.look, frame.model);
    let raster = look.get(keys::RASTER);
    // A triangle that is being stepped through has a drawing of its own.
    let picked = look.picked_triangle(&model.scene).filter(|_| look.stepping.is_none());
    if !raster && picked.is_none() {
        return Ok(picture);
    }
    frame.pass("overlay", || {
        // The canvas still has the model's depth, so the picture goes back onto it.
        if !Rc::ptr_eq(&picture, canvas) {
            frame
                .program(screen_recipe(&["pass/copy.frag"]), look)?
                .set_texture("picture_texture", picture.texture());
            frame.fill(canvas, State::FLAT);
        }
        let over = State { blend: Blend::Over, write_depth: false, ..State::FLAT };
        if raster {
            frame.program(recipe("raster"), look)?;
            for (_, batch) in frame.batches() {
                let state = State {
                    depth: Depth::LessEqual,
                    polygon_offset: true,
                    cull: frame.cull(batch),
                    ..over
                };
                model.draw(canvas, state, model.triangles(batch));
            }
        }
        if let Some(triangle) = picked {
            frame
                .program(recipe("neighbours"), look)?
                .set_texture("digits", &*frame.store.digits()?);
            model.draw(canvas, over, model.select([triangle], 6)?.elements());
        }
        Ok(())
    })?;
    frame.resolve(canvas)
}

fn recipe(name: &str) -> Recipe {
    Recipe::new(VERTEX, &[&format!("pass/{name}.frag")])
        .with(Stage::Geometry, &format!("pass/{name}.geom"))
}
