//! A model with a skeleton and clips, as binary glTF.

use crate::obj::Part;
use nalgebra_glm::{self as glm, DVec3};
use serde_json::{Value, json};
use std::collections::HashMap;

const KEYS_A_SECOND: f64 = 30.0;

/// At rest it is not turned.
pub struct Joint {
    pub name: &'static str,
    /// An earlier joint. The first has none.
    pub parent: usize,
    pub at: DVec3,
}

/// How far a joint is from its rest.
#[derive(Clone, Copy)]
pub struct Move {
    pub shift: DVec3,
    /// An axis, as long as the angle in radians.
    pub turn: DVec3,
    pub scale: DVec3,
}

pub const STILL: Move = Move {
    shift: DVec3::new(0.0, 0.0, 0.0),
    turn: DVec3::new(0.0, 0.0, 0.0),
    scale: DVec3::new(1.0, 1.0, 1.0),
};

pub struct Clip {
    pub name: &'static str,
    pub seconds: f64,
    /// For a joint, and a share of the clip from 0 to 1.
    pub pose: fn(usize, f64) -> Move,
}

/// For a point, two joints and the share of the second.
pub type Skin = Box<dyn Fn(DVec3) -> ([u8; 2], f64)>;

#[derive(Default)]
struct File {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

/// The nudge keeps round numbers off ties, so that both sides of a seam round alike.
fn rounded(number: f64) -> f32 {
    ((number * 1e4 + 0.501).floor() / 1e4) as f32
}

impl File {
    fn add(&mut self, bytes: &[u8], mut accessor: Value) -> usize {
        accessor["bufferView"] = self.views.len().into();
        self.views
            .push(json!({"buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len()}));
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    fn floats<const N: usize>(&mut self, items: &[[f32; N]]) -> usize {
        let shape = match N {
            1 => "SCALAR".into(),
            16 => "MAT4".into(),
            _ => format!("VEC{N}"),
        };
        let [min, max] = [f32::min, f32::max].map(|pick| {
            Vec::from_iter((0..N).filter_map(|k| items.iter().map(|item| item[k]).reduce(pick)))
        });
        let accessor = json!({"componentType": 5126, "type": shape, "count": items.len(), "min": min, "max": max});
        self.add(bytemuck::cast_slice(items.as_flattened()), accessor)
    }

    fn primitive(&mut self, part: &Part, skin: &Skin, material: usize) -> Value {
        let (mut known, mut indices) = (HashMap::new(), Vec::<u16>::new());
        let (mut positions, mut normals, mut joints, mut weights) =
            (vec![], vec![], vec![], vec![]);
        for face in &part.surface.faces {
            for corner in (2..face.len()).flat_map(|k| [face[0], face[k - 1], face[k]]) {
                let [at, normal]: [[f32; 3]; 2] =
                    [corner.position, corner.normal].map(|v| v.map(rounded).into());
                let next = positions.len() as u16;
                indices.push(
                    *known.entry([at, normal].map(|v| v.map(f32::to_bits))).or_insert_with(|| {
                        let ([first, second], share) = skin(at.map(f64::from).into());
                        let share = (255.0 * share).round() as u8;
                        positions.push(at);
                        normals.push(normal);
                        joints.push([
                            first * u8::from(share < 255),
                            second * u8::from(share > 0),
                            0,
                            0,
                        ]);
                        weights.push([255 - share, share, 0, 0]);
                        next
                    }),
                );
            }
        }
        let bytes = |normalized| json!({"componentType": 5121, "type": "VEC4", "count": joints.len(), "normalized": normalized});
        let list = json!({"componentType": 5123, "type": "SCALAR", "count": indices.len()});
        json!({
            "attributes": {
                "POSITION": self.floats(&positions),
                "NORMAL": self.floats(&normals),
                "JOINTS_0": self.add(joints.as_flattened(), bytes(false)),
                "WEIGHTS_0": self.add(weights.as_flattened(), bytes(true)),
            },
            "indices": self.add(bytemuck::cast_slice(&indices), list),
            "material": material,
        })
    }

    fn animation(&mut self, clip: &Clip, offsets: &[DVec3]) -> Value {
        let steps = (KEYS_A_SECOND * clip.seconds).round() as usize;
        let shares: Vec<f64> = crate::curve::fractions(steps).collect();
        let input =
            self.floats(&Vec::from_iter(shares.iter().map(|t| [rounded(t * clip.seconds)])));
        let (mut channels, mut samplers) = (Vec::new(), Vec::new());
        for (joint, offset) in offsets.iter().enumerate() {
            let moves: Vec<Move> = shares.iter().map(|&t| (clip.pose)(joint, t)).collect();
            let turn = |it: &Move| {
                let axis = it.turn.try_normalize(0.0).unwrap_or(DVec3::y());
                glm::quat_angle_axis(it.turn.norm(), &axis).coords.map(rounded).into()
            };
            let vectors = |of: &dyn Fn(&Move) -> DVec3| {
                Vec::from_iter(moves.iter().map(|it| of(it).map(rounded).into()))
            };
            let outputs = [
                ("translation", self.floats::<3>(&vectors(&|it| offset + it.shift))),
                ("rotation", self.floats::<4>(&Vec::from_iter(moves.iter().map(turn)))),
                ("scale", self.floats::<3>(&vectors(&|it| it.scale))),
            ];
            for (path, output) in outputs {
                channels.push(
                    json!({"sampler": samplers.len(), "target": {"node": joint, "path": path}}),
                );
                samplers.push(json!({"input": input, "output": output}));
            }
        }
        json!({"name": clip.name, "channels": channels, "samplers": samplers})
    }
}

pub fn write(parts: &[(Part, Skin)], joints: &[Joint], clips: &[Clip]) -> Vec<u8> {
    let mut file = File::default();
    let offset = |(k, it): (usize, &Joint)| it.at - joints[it.parent].at * f64::from(k > 0);
    let offsets: Vec<DVec3> = joints.iter().enumerate().map(offset).collect();
    let mut nodes: Vec<Value> = Vec::new();
    for (number, (joint, offset)) in joints.iter().zip(&offsets).enumerate() {
        let node = nodes
            .push_mut(json!({"name": joint.name, "translation": offset.map(rounded).as_slice()}));
        let children = Vec::from_iter((1..joints.len()).filter(|&k| joints[k].parent == number));
        if !children.is_empty() {
            node["children"] = children.into();
        }
    }
    let (mut meshes, mut materials) = (Vec::new(), Vec::<Value>::new());
    for object in parts.chunk_by(|a, b| a.0.object == b.0.object) {
        let mut primitives = Vec::new();
        for (part, skin) in object {
            let [_, red, green, blue] = part.color.to_be_bytes().map(linear);
            let known = materials.iter().position(|material| material["name"] == part.material);
            primitives.push(file.primitive(part, skin, known.unwrap_or(materials.len())));
            let paint = json!({"baseColorFactor": [red, green, blue, 1], "metallicFactor": 0});
            materials.extend(
                known
                    .is_none()
                    .then(|| json!({"name": part.material, "pbrMetallicRoughness": paint})),
            );
        }
        nodes.push(json!({"name": object[0].0.object, "mesh": meshes.len(), "skin": 0}));
        meshes.push(json!({ "primitives": primitives }));
    }
    let bind = |joint: &Joint| bytemuck::cast(glm::translation(&-joint.at).map(rounded).data.0);
    let binds = file.floats::<16>(&Vec::from_iter(joints.iter().map(bind)));
    let animations = Vec::from_iter(clips.iter().map(|clip| file.animation(clip, &offsets)));
    let json = json!({
        "asset": {"version": "2.0", "generator": "cargo run --example generate-models"},
        "scene": 0,
        "scenes": [{"nodes": Vec::from_iter([0].into_iter().chain(joints.len()..nodes.len()))}],
        "nodes": nodes,
        "meshes": meshes,
        "materials": materials,
        "skins": [{"joints": Vec::from_iter(0..joints.len()), "inverseBindMatrices": binds}],
        "animations": animations,
        "accessors": file.accessors,
        "bufferViews": file.views,
        "buffers": [{"byteLength": file.bytes.len()}],
    });
    let header = gltf::binary::Header { magic: *b"glTF", version: 2, length: 0 };
    let (json, bin) = (json.to_string().into_bytes().into(), Some(file.bytes.into()));
    gltf::Glb { header, json, bin }.to_vec().expect("memory can be written to")
}

/// glTF's colours are amounts of light.
fn linear(byte: u8) -> f32 {
    let x = f64::from(byte) / 255.0;
    rounded(if x <= 0.04045 { x / 12.92 } else { ((x + 0.055) / 1.055).powf(2.4) })
}
