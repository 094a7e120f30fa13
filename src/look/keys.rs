//! The settings that belong to no shader, and the few of a shader's that Rust has to read too.

pub use super::typed::{Bits, Crests, Hidden, Key};
use super::{Projection, Show, TextureChoice};
use crate::mesh::{self, Up};
use crate::shader::{Condition, Kind, Library, Parameter, Range, Slot, Value};

pub const FILTER: Key<Vec<String>> = Key::new("filter");
pub const SHADING: Key<Vec<String>> = Key::new("shading");
pub const INKS: Key<Vec<String>> = Key::new("inks");
pub const FINISHES: Key<Vec<String>> = Key::new("finishes");
pub const RASTER: Key<bool> = Key::new("raster");
pub const SHOW: Key<Show> = Key::new("show");
pub const VISIBLE: Key<bool> = Key::new("visible");
pub const FRAMED: Key<bool> = Key::new("framed");
pub const ANIMATION: Key<Vec<String>> = Key::new("animation");
pub const TIME: Key<f32> = Key::new("time");
pub const HOLD: Key<f32> = Key::new("hold");
pub const MATERIAL_COLOR: Key<Option<[f32; 3]>> = Key::new("material.color");
pub const MATERIAL_TEXTURE: Key<TextureChoice> = Key::new("material.texture");
pub const MATERIAL_FALLBACK: Key<TextureChoice> = Key::new("material.fallback");
pub const LIGHT_DIRECTION: Key<[f32; 3]> = Key::new("light.direction");
pub const LIGHT_SHADOWS: Key<bool> = Key::new("light.shadows");
pub const GROUND: Key<bool> = Key::new("scene.ground");
pub const GROUND_COLOR: Key<[f32; 3]> = Key::new("scene.ground_color");
pub const PROJECTION: Key<Projection> = Key::new("camera.projection");
pub const FOV: Key<f32> = Key::new("camera.fov");
pub const DISTANCE: Key<f32> = Key::new("camera.distance");
pub const YAW: Key<f32> = Key::new("camera.yaw");
pub const PITCH: Key<f32> = Key::new("camera.pitch");
pub const ROLL: Key<f32> = Key::new("camera.roll");
pub const ZOOM: Key<f32> = Key::new("camera.zoom");
pub const PAN: Key<[f32; 2]> = Key::new("camera.pan");
pub const EYE_FROZEN: Key<bool> = Key::new("eye.frozen");
pub const EYE_YAW: Key<f32> = Key::new("eye.yaw");
pub const EYE_PITCH: Key<f32> = Key::new("eye.pitch");
pub const EYE_TRIANGLE: Key<f32> = Key::new("eye.triangle");
pub const SMOOTH_ANGLE: Key<f32> = Key::new("mesh.smooth_angle");
pub const UP: Key<Up> = Key::new("mesh.up");
pub const GBUFFER_BITS: Key<Bits> = Key::new("gbuffer.bits");
pub const BACKGROUND: Key<Option<[f32; 3]>> = Key::new("output.background");
pub const SIZE: Key<[f32; 2]> = Key::new("output.size");
pub const SAMPLES: Key<f32> = Key::new("output.samples");
pub const SCALE: Key<f32> = Key::new("output.scale");
pub const SHORTCUTS: Key<bool> = Key::new("output.shortcuts");

// Declared in glsl/lib/ink.glsl.
pub const INK_COLOR: Key<[f32; 3]> = Key::new("ink.color");

// Declared in glsl/lib/shadow.glsl.
pub const SHADOW_SOFTNESS: Key<f32> = Key::new("shadow.softness");

// Declared in the inks whose lines an SVG has.
pub const SILHOUETTE_WIDTH: Key<f32> = Key::new("silhouette.width");
pub const SILHOUETTE_BORDERS: Key<bool> = Key::new("silhouette.borders");
pub const SILHOUETTE_CREASES: Key<bool> = Key::new("silhouette.creases");
pub const SILHOUETTE_CREASE_ANGLE: Key<f32> = Key::new("silhouette.crease_angle");
pub const SILHOUETTE_HIDDEN: Key<Hidden> = Key::new("silhouette.hidden");
pub const SILHOUETTE_SPECK_SIZE: Key<f32> = Key::new("silhouette.speck_size");
pub const REGIONS_WIDTH: Key<f32> = Key::new("regions.width");
pub const REGIONS_OUTLINE: Key<bool> = Key::new("regions.outline");
pub const RIDGES_WIDTH: Key<f32> = Key::new("ridges.width");
pub const RIDGES_LINES: Key<Crests> = Key::new("ridges.lines");
pub const RIDGES_THRESHOLD: Key<f32> = Key::new("ridges.threshold");
pub const RIDGES_SMOOTHING: Key<f32> = Key::new("ridges.smoothing");
pub const SUGGESTIVE_WIDTH: Key<f32> = Key::new("suggestive.width");
pub const SUGGESTIVE_THRESHOLD: Key<f32> = Key::new("suggestive.threshold");

/// The setting that chooses the techniques of `slot`.
pub fn of_slot(slot: Slot) -> Key<Vec<String>> {
    match slot {
        Slot::Filter => FILTER,
        Slot::Shading => SHADING,
        Slot::Ink => INKS,
        Slot::Finish => FINISHES,
    }
}

/// For a model with no texture of its own; it has detail for a filter to find.
pub const STAND_IN_TEXTURE: &str = "flowers";

/// The longest side of a picture.
pub const MAX_SIDE: f32 = 16384.0;

/// In seconds: a day.
pub const MAX_TIME: f32 = 86_400.0;

/// The words that start a setting's name or stand for "no technique", so no technique may have them.
pub const RESERVED: &[&str] = &[
    "camera", "eye", "filter", "finishes", "gbuffer", "ink", "inks", "light", "material", "mesh",
    "none", "output", "raster", "scene", "shading", "shadow", "show", "styles", "version",
];

/// Whether the setting belongs to no one technique.
pub fn is_general(parameter: &Parameter) -> bool {
    parameter.group().is_empty() || RESERVED.contains(&parameter.group())
}

/// Whether the setting chooses the model's pose.
pub fn is_motion(name: &str) -> bool {
    [ANIMATION.0, TIME.0].contains(&name)
}

type Shape = (Kind, Value);

fn switch(default: bool) -> Shape {
    (Kind::Bool, Value::Bool(default))
}

fn number(default: f32, min: f32, max: f32) -> Shape {
    (Kind::Number(Range { min, max, whole: false }), Value::Number(default))
}

fn whole(default: f32, min: f32, max: f32) -> Shape {
    (Kind::Number(Range { min, max, whole: true }), Value::Number(default))
}

fn pair(default: [f32; 2], min: f32, max: f32, whole: bool) -> Shape {
    (Kind::Numbers(Range { min, max, whole }, 2), Value::Numbers(default.into()))
}

/// The first name is the default.
fn named(kind: fn(Vec<String>) -> Kind, names: &[&str]) -> Shape {
    (kind(names.iter().map(|&name| name.into()).collect()), Value::Name(names[0].into()))
}

#[rustfmt::skip]
pub(super) fn parameters(library: &Library) -> Vec<Parameter> {
    let slot = |slot| library.in_slot(slot).map(|technique| technique.name.as_str()).collect::<Vec<_>>();
    let several = |of| (Kind::Several(slot(of).into_iter().map(String::from).collect()), Value::Names(vec![]));
    let texture = |words: &[&str]| named(Kind::Image, &[words, &mesh::built_in_texture_names()].concat());
    let angle = || number(0.0, -3600.0, 3600.0);
    let white = || Value::Numbers(vec![1.0; 3]);
    let perspective = Some((PROJECTION.0, "perspective"));
    let frozen = Some((EYE_FROZEN.0, "true"));
    let rows = [
        (FILTER.0, named(Kind::Choice, &[vec!["none"], slot(Slot::Filter)].concat()), None, "changes the texture before the shading reads it"),
        (SHADING.0, named(Kind::Choice, &slot(Slot::Shading)), None, "turns light into colour"),
        (INKS.0, several(Slot::Ink), None, "draw lines"),
        (FINISHES.0, several(Slot::Finish), None, "work on the whole picture, in order"),
        (RASTER.0, switch(false), None, "draws the triangles' edges over the picture"),
        (SHOW.0, named(Kind::Choice, Show::NAMES), None, "the buffer to look at"),
        (VISIBLE.0, switch(true), None, "off hides it: in a style, that one object or material"),
        (FRAMED.0, switch(false), None, "in a style: the camera fits that object or material, and turns round it"),
        (ANIMATION.0, (Kind::Clip, Value::Name("none".into())), None, "the model's clip, as `inkpot info` lists them; numbers count from 0"),
        (TIME.0, number(0.0, -MAX_TIME, MAX_TIME), None, "seconds into the clip, which repeats; a shader reads it as `uniform float time;`"),
        (HOLD.0, whole(0.0, 0.0, 24.0), None, "each pose is held for this many frames, at 24 a second: 2 is on twos, and 0 is smooth"),
        (MATERIAL_COLOR.0, (Kind::Color(Some("model")), Value::Name("model".into())), None, "replaces the colour of every material"),
        (MATERIAL_TEXTURE.0, texture(&["model", "none"]), None, "replaces the texture of every material"),
        (MATERIAL_FALLBACK.0, texture(&["none"]), Some((MATERIAL_TEXTURE.0, "model")), "the texture for a model that has none of its own"),
        (LIGHT_DIRECTION.0, (Kind::Direction, Value::Numbers(vec![-0.5, 0.6, 0.65])), None, "towards the light: x right, y up, z at the viewer"),
        (LIGHT_SHADOWS.0, switch(false), None, "the model casts shadows"),
        (GROUND.0, switch(false), None, "a floor under the model"),
        (GROUND_COLOR.0, (Kind::Color(None), white()), Some((GROUND.0, "true")), "the colour of the floor"),
        (PROJECTION.0, named(Kind::Choice, Projection::NAMES), None, "whether far things look smaller"),
        (FOV.0, number(35.0, 1.0, 170.0), perspective, "degrees seen across the shorter side at zoom 1"),
        (DISTANCE.0, number(1.0, 0.0, 20.0), perspective, "walks the camera in or out; 1 fits the model, 0 is its centre"),
        (YAW.0, angle(), None, "degrees from the model's +z towards +x"),
        (PITCH.0, angle(), None, "degrees upwards"),
        (ROLL.0, angle(), None, "degrees that the camera leans to its left"),
        (ZOOM.0, number(1.0, 0.01, 200.0), None, "1 fits the model, 2 shows it twice as large"),
        (PAN.0, pair([0.0; 2], -200.0, 200.0, false), None, "moves the model right and up, in picture heights"),
        (EYE_FROZEN.0, switch(false), None, "runs geometry shaders for a fixed eye, so that the camera can see their quads from the side"),
        (EYE_YAW.0, angle(), frozen, "the yaw of the frozen eye"),
        (EYE_PITCH.0, angle(), frozen, "the pitch of the frozen eye"),
        (EYE_TRIANGLE.0, whole(-1.0, -1.0, 16_777_216.0), None, "the triangle whose six adjacency vertices are labelled; -1 is none"),
        (SMOOTH_ANGLE.0, number(mesh::SMOOTH_ANGLE, 0.0, 180.0), None, "missing normals are smoothed across edges flatter than this, in degrees; once set, it overrules an OBJ's smoothing groups"),
        (UP.0, named(Kind::Choice, &["y", "z"]), None, "the axis that points up in the model's file"),
        (GBUFFER_BITS.0, named(Kind::Choice, Bits::NAMES), None, "bits for depth and each part of a normal; 8 makes lines band and flicker"),
        (BACKGROUND.0, (Kind::Color(Some("transparent")), white()), None, "what lies behind the model"),
        (SIZE.0, pair([1280.0, 720.0], 1.0, MAX_SIDE, true), None, "width and height in pixels; the default grows with output.scale"),
        (SAMPLES.0, whole(4.0, 1.0, 32.0), None, "anti-aliasing, up to the most that the driver has; 1 is off"),
        (SCALE.0, number(1.0, 0.1, 16.0), None, "multiplies line widths and every other measure given in pixels"),
        (SHORTCUTS.0, switch(true), None, "skips triangles that cannot show, and lets a slow drag be coarse"),
    ];
    let parameter = |(name, (kind, default), condition, help): (&str, Shape, Option<(&str, &str)>, &str)| {
        let condition = condition.map(|(setting, value)| Condition { setting: setting.into(), values: vec![value.into()] });
        Parameter { name: name.into(), uniform: None, kind, default, help: help.into(), condition }
    };
    rows.into_iter().map(parameter).collect()
}
