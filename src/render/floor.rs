//! The floor under the model, which several passes draw.

use super::context::Frame;
use crate::gl::{Cull, Elements, Program, State, Target};
use crate::look::GROUND_RADIUS;

pub const VERTEX: &str = "pass/ground.vert";

/// `program` is bound, and has that vertex shader.
pub fn draw(frame: &Frame, program: &Program, target: &Target, state: State) {
    // A hair lower than the model, whose flat foot would otherwise fight with it.
    program.set(
        "ground_height",
        &[frame.framing.foot.unwrap_or(frame.model.bounds()[0].y) - 0.001 * frame.framing.radius],
    );
    program.set("ground_radius", &[GROUND_RADIUS]);
    let state = State { cull: Cull::Back, ..state };
    frame.store.no_vertices.draw(target, state, Elements::Generated(4));
}
