//! A clownfish that swims, blinks and blows bubbles. It looks along +x.

use crate::glb::{self, Clip, Joint, Move, STILL, Skin};
use crate::lathe::Lathe;
use crate::obj::Part;
use crate::simple::ball;
use crate::surface::{Surface, placement};
use nalgebra_glm::{self as glm, DMat4, DVec3, vec3};
use std::f64::consts::{PI, TAU};

type Paint = (&'static str, u32);
const ORANGE: Paint = ("orange", 0xff8a2b);
const WHITE: Paint = ("white", 0xfffaf0);
const FIN: Paint = ("fin", 0xffc23d);
const BLACK: Paint = ("black", 0x221626);
const BUBBLE: Paint = ("bubble", 0xa9e3f7);

/// The x of each joint of the spine, which are the first.
const SPINE: [f64; 5] = [0.35, 0.05, -0.3, -0.6, -0.85];
const FLIPPERS: usize = 5;
const EYES: usize = 7;
const BUBBLES: usize = 8;
const EYE: DVec3 = DVec3::new(0.56, 0.2, 0.0);
const MOUTH: DVec3 = DVec3::new(0.93, -0.08, 0.0);

fn joints() -> Vec<Joint> {
    let joint = |name, parent, at| Joint { name, parent, at };
    let spine = |k: usize| joint("spine", k.saturating_sub(1), DVec3::x() * SPINE[k]);
    let flippers = [1.0, -1.0].map(|side| joint("flipper", 0, vec3(0.2, -0.16, 0.31 * side)));
    let bubbles = (0..3).map(|k| joint("bubble", 0, bubble_at(k, 0.0)));
    (0..SPINE.len())
        .map(spine)
        .chain(flippers)
        .chain([joint("eyes", 0, EYE)])
        .chain(bubbles)
        .collect()
}

/// How far a bubble has come, from 0 to 1.
fn age(bubble: usize, t: f64) -> f64 {
    (t + 0.25 + 0.27 * bubble as f64).fract()
}

fn bubble_at(bubble: usize, t: f64) -> DVec3 {
    let age = age(bubble, t);
    MOUTH + vec3(0.22 * age.sqrt() + 0.04 * (9.0 * age).sin(), 0.85 * age, 0.0)
}

fn bubble_size(bubble: usize, t: f64) -> f64 {
    let age = age(bubble, t);
    (0.15 + 0.85 * age) * glm::smoothstep(0.03, 0.15, age) * glm::smoothstep(0.03, 0.09, 1.0 - age)
}

fn along_spine() -> Skin {
    Box::new(|at| {
        let place = ((SPINE[0] - 0.1 - at.x) / 0.3).clamp(0.0, 3.999);
        ([place as u8, place as u8 + 1], place.fract())
    })
}

fn rigid(joint: usize) -> Skin {
    Box::new(move |_| ([joint as u8; 2], 0.0))
}

fn blob(sides: usize, place: DMat4, radii: [f64; 3]) -> Surface {
    ball(sides).parts.remove(0).surface.transformed(&(place * glm::scaling(&radii.into())))
}

fn parts() -> Vec<(Part, Skin)> {
    let part =
        |object, (material, color): Paint, surface| Part { object, material, color, surface };
    let profile = [
        [0.0, -0.9],
        [0.12, -0.88],
        [0.1, -0.68],
        [0.42, -0.35],
        [0.64, 0.2],
        [0.5, 0.72],
        [0.2, 0.92],
        [0.0, 0.92],
    ];
    let lying = glm::scaling(&vec3(1.0, 1.0, 0.66)) * placement([0.0; 3], DVec3::z(), -90.0);
    let body = Lathe { sides: 40, uv_unit: 2.0 }.spline(&profile, 56).transformed(&lying);
    let is_stripe =
        |x: f64| [0.16..0.38, -0.32..-0.12, -0.7..-0.58].iter().any(|it| it.contains(&x));
    let (white, orange) = body.faces.into_iter().partition(|face| {
        is_stripe(face.iter().map(|corner| corner.position.x).sum::<f64>() / face.len() as f64)
    });
    let flat = |x, y, degrees, radii| blob(28, placement([x, y, 0.0], DVec3::z(), degrees), radii);
    let fins = [
        flat(-1.03, 0.15, -40.0, [0.33, 0.17, 0.045]),
        flat(-1.03, -0.15, 40.0, [0.33, 0.17, 0.045]),
        flat(0.06, 0.56, -20.0, [0.3, 0.2, 0.05]),
        flat(-0.33, 0.42, -25.0, [0.22, 0.14, 0.04]),
        flat(-0.26, -0.45, 30.0, [0.22, 0.12, 0.04]),
    ];
    let lips =
        [flat(0.89, -0.05, 15.0, [0.1, 0.055, 0.14]), flat(0.87, -0.14, -20.0, [0.09, 0.05, 0.12])];
    let mut parts = vec![
        (part("body", ORANGE, Surface { faces: orange }), along_spine()),
        (part("body", WHITE, Surface { faces: white }), along_spine()),
        (part("fins", FIN, fins.into_iter().chain(lips).collect()), along_spine()),
    ];
    for (number, side) in [1.0, -1.0].into_iter().enumerate() {
        let place = placement([0.2, -0.16, 0.31 * side], DVec3::y(), 40.0 * side)
            * placement([-0.17, -0.06, 0.0], DVec3::z(), 20.0);
        parts.push((
            part("fins", FIN, blob(24, place, [0.23, 0.13, 0.035])),
            rigid(FLIPPERS + number),
        ));
    }
    let pair = |shift: DVec3, radius| {
        let centre = |side: f64| (EYE + shift).component_mul(&vec3(1.0, 1.0, side));
        [1.0, -1.0]
            .map(|side| blob(24, glm::translation(&centre(side)), [radius; 3]))
            .into_iter()
            .collect()
    };
    parts.push((part("eyes", WHITE, pair(vec3(0.0, 0.0, 0.25), 0.17)), rigid(EYES)));
    parts.push((part("eyes", BLACK, pair(vec3(0.055, 0.005, 0.32), 0.105)), rigid(EYES)));
    parts.push((part("eyes", WHITE, pair(vec3(0.075, 0.05, 0.39), 0.028)), rigid(EYES)));
    for bubble in 0..3 {
        let surface = blob(
            20,
            glm::translation(&bubble_at(bubble, 0.0)),
            [0.11 * bubble_size(bubble, 0.0); 3],
        );
        parts.push((part("bubbles", BUBBLE, surface), rigid(BUBBLES + bubble)));
    }
    parts
}

/// A wave runs down the spine, twice in the clip.
fn swim(joint: usize, t: f64) -> Move {
    let beat = |lag: f64| (2.0 * TAU * t - lag).sin();
    match joint {
        0 => Move {
            shift: DVec3::y() * 0.05 * (TAU * t).sin(),
            turn: vec3(0.0, 0.13 * beat(-0.6), 0.07 * (TAU * t).cos()),
            ..STILL
        },
        1..FLIPPERS => Move {
            turn: DVec3::y() * (0.14 + 0.07 * joint as f64) * beat(0.8 * joint as f64),
            ..STILL
        },
        FLIPPERS..EYES => Move {
            turn: vec3(0.0, if joint == FLIPPERS { 0.45 } else { -0.45 }, 0.2) * beat(1.0),
            ..STILL
        },
        EYES => Move {
            scale: vec3(1.0, 0.12 + 0.88 * glm::smoothstep(0.0, 0.05, (t - 0.7).abs()), 1.0),
            ..STILL
        },
        _ => {
            let bubble = joint - BUBBLES;
            let scale = DVec3::repeat(bubble_size(bubble, t) / bubble_size(bubble, 0.0));
            Move { shift: bubble_at(bubble, t) - bubble_at(bubble, 0.0), scale, ..STILL }
        }
    }
}

/// Backwards, round its own middle, with its back arched and no breath to spare.
fn somersault(joint: usize, t: f64) -> Move {
    let (angle, effort) = (TAU * glm::smoothstep(0.1, 0.9, t), (PI * t).sin().powi(2));
    let own = swim(joint, t);
    match joint {
        0 => Move {
            shift: vec3(angle.cos() - 1.0, angle.sin(), 0.0) * SPINE[0],
            turn: DVec3::z() * angle,
            ..STILL
        },
        1..FLIPPERS => {
            Move { turn: own.turn * (1.0 - effort) - DVec3::z() * 0.3 * effort, ..STILL }
        }
        FLIPPERS..BUBBLES => own,
        _ => Move { scale: DVec3::zeros(), ..STILL },
    }
}

pub fn glb() -> Vec<u8> {
    let clips = [
        Clip { name: "swim", seconds: 2.0, pose: swim },
        Clip { name: "somersault", seconds: 2.0, pose: somersault },
    ];
    glb::write(&parts(), &joints(), &clips)
}
