//! The shadow pass: the depth of the scene as the light sees it.

use crate::gl::{Cull, Format, Layout, State, Target};
use crate::look::keys;
use crate::render::context::{Frame, set_camera};
use crate::render::shortcuts::portions;
use crate::render::{floor, light, material};
use crate::shader::Recipe;
use anyhow::Result;
use std::rc::Rc;

const SIDE: u32 = 2048;
const FRAGMENT: &str = "pass/depth.frag";

pub fn draw_if_wanted(frame: &Frame) -> Result<Option<Rc<Target>>> {
    frame.look.get(keys::LIGHT_SHADOWS).then(|| draw(frame)).transpose()
}

pub fn draw(frame: &Frame) -> Result<Rc<Target>> {
    frame.pass("shadow", || {
        let map = frame.store.target(Layout::new([SIDE; 2], &[Format::Depth]))?;
        map.clear([0.0; 4]);
        let light = light::camera(frame);
        for (look, batch) in frame.batches().filter(|(_, batch)| !batch.is_inward) {
            let program = material::bind_bare(frame, FRAGMENT, (look, batch))?;
            set_camera(&program, light);
            program.set("cutout_samples", &[1.0]);
            match batch.is_one_sided && !batch.closed {
                // Or a dome would shade all that is under it.
                true => frame.model.draw(
                    &map,
                    State { cull: Cull::Back, ..State::SOLID },
                    frame.model.triangles(batch),
                ),
                false => portions::draw(frame, &map, State::SOLID, batch)?,
            }
        }
        // The floor must not shade a sky.
        if frame.look.get(keys::GROUND) && frame.batches().all(|(_, batch)| !batch.is_inward) {
            let program = frame.program(Recipe::new(floor::VERTEX, &[FRAGMENT]), frame.look)?;
            set_camera(&program, light);
            floor::draw(frame, &program, &map, State::SOLID);
        }
        Ok(map)
    })
}
