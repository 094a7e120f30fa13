//! Things that touch, hide closely behind one another, and pass through one another.

use crate::obj::{Model, Part};
use crate::simple;
use crate::surface::Surface;
use nalgebra_glm::{self as glm, DVec3};

fn stretched(shape: Model, low: [f64; 3], high: [f64; 3]) -> Surface {
    let (low, high) = (DVec3::from(low), DVec3::from(high));
    let matrix = glm::translation(&((low + high) / 2.0)) * glm::scaling(&((high - low) / 2.0));
    shape.parts.into_iter().map(|part| part.surface).collect::<Surface>().transformed(&matrix)
}

pub fn model() -> Model {
    let block = |low, high| stretched(simple::cube(), low, high);
    // The floor's two halves are open where they meet, so no edge parts them.
    let half = |from: f64, to: f64| {
        let mut half = block([from, -0.3, -1.0], [to, 0.0, 1.0]);
        half.faces.retain(|face| face.iter().any(|corner| corner.position.x.abs() > 1e-9));
        half
    };
    let rib = |x: f64| block([x - 0.06, 0.12, -0.86], [x + 0.06, 1.0, -0.71]);
    let parts = [
        ("floor", "stone", 0xe9e2d0, half(-1.5, 0.0)),
        ("floor", "grass", 0xb5d98a, half(0.0, 1.5)),
        ("crate", "wood", 0xf2a65a, block([-1.15, 0.0, -0.1], [-0.45, 0.6, 0.6])),
        ("fence", "paint", 0x9fd3ec, block([-0.9, 0.0, -0.71], [1.2, 1.15, -0.7])),
        ("ribs", "iron", 0x8892a6, [-0.5, 0.15, 0.8].map(rib).into_iter().collect()),
        (
            "ball",
            "rubber",
            0xf26d6d,
            stretched(simple::ball(32), [0.35, -0.29, -0.05], [1.05, 0.41, 0.65]),
        ),
    ];
    let part = |(object, material, color, surface)| Part { object, material, color, surface };
    Model { name: "yard", parts: parts.map(part).into() }
}
