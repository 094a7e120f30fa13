//! Walks the tree of nodes, to find where each mesh stands.

use super::accessor::Accessor;
use super::document::Document;
use crate::mesh::limits;
use anyhow::{Context, Result, ensure};
use gltf::json::{Index, Mesh, Node, Skin};
use nalgebra_glm::{self as glm, DMat4};
use serde_json::Value;
use std::sync::Arc;

/// One use of a mesh.
pub struct Instance<'a> {
    pub name: Arc<str>,
    pub mesh: Index<Mesh>,
    pub transform: DMat4,
    pub skin: Option<Index<Skin>>,
    pub weights: Option<&'a [f32]>,
}

pub struct Nodes<'a> {
    pub instances: Vec<Instance<'a>>,
    /// The transform of each node that is in the scene.
    pub world: Vec<Option<DMat4>>,
}

pub fn place<'a>(document: &'a Document) -> Result<Nodes<'a>> {
    let mut nodes = Nodes { instances: Vec::new(), world: vec![None; document.root.nodes.len()] };
    let roots = roots(document)?.into_iter().rev();
    // An avatar of VRM 0 faces -z.
    let turn =
        if document.root.extensions_used.iter().any(|name| name == "VRM") { -1.0 } else { 1.0 };
    let upright = glm::scaling(&glm::vec3(turn, 1.0, turn));
    let mut pending: Vec<_> = roots.map(|root| (root, upright, 1)).collect();
    let mut count = pending.len();
    while let Some((index, parent, depth)) = pending.pop() {
        let node = document.get(index, "node")?;
        ensure!(depth <= nodes.world.len(), "node {index} is its own ancestor");
        limits::check(depth, limits::NODE_DEPTH, "levels of nodes")?;
        if extension(node, "KHR_node_visibility").is_some_and(|json| json["visible"] == false) {
            continue;
        }
        let world = parent * local(node);
        nodes.world[index.value()] = Some(world);
        let children = node.children.as_deref().unwrap_or_default();
        count += children.len();
        limits::check(count, limits::INSTANCES, "instances")?;
        pending.extend(children.iter().rev().map(|&child| (child, world, depth + 1)));
        if let Some(mesh) = node.mesh {
            let named = node.name.as_deref().or(document.get(mesh, "mesh")?.name.as_deref());
            let name: Arc<str> =
                named.unwrap_or_default().chars().take(1000).collect::<String>().into();
            let (skin, weights) = (node.skin, node.weights.as_deref());
            for copy in copies(document, node).with_context(|| format!("node {index}"))? {
                let (name, transform) = (name.clone(), world * copy);
                nodes.instances.push(Instance { name, mesh, transform, skin, weights });
            }
            limits::check(nodes.instances.len(), limits::INSTANCES, "instances")?;
        }
    }
    if document.root.nodes.is_empty() {
        // A file may be only a library of meshes.
        nodes.instances.extend((0..).zip(&document.root.meshes).map(|(index, mesh)| Instance {
            name: mesh.name.as_deref().unwrap_or_default().into(),
            mesh: Index::new(index),
            transform: DMat4::identity(),
            skin: None,
            weights: None,
        }));
    }
    Ok(nodes)
}

/// The nodes of the default scene or, without one, those that have no parent.
fn roots(document: &Document) -> Result<Vec<Index<Node>>> {
    let root = &document.root;
    let chosen = root.scene.and_then(|scene| root.get(scene));
    if let Some(scene) = chosen.into_iter().chain(&root.scenes).find(|s| !s.nodes.is_empty()) {
        return Ok(scene.nodes.clone());
    }
    let mut is_root = vec![true; root.nodes.len()];
    for &child in root.nodes.iter().flat_map(|node| node.children.iter().flatten()) {
        document.get(child, "node")?;
        is_root[child.value()] = false;
    }
    Ok((0..).zip(is_root).filter(|node| node.1).map(|node| Index::new(node.0)).collect())
}

fn local(node: &Node) -> DMat4 {
    match node.matrix {
        Some(columns) => DMat4::from_column_slice(&columns.map(f64::from)),
        None => compose(
            node.translation.unwrap_or_default().map(f64::from),
            node.rotation.unwrap_or_default().0.map(f64::from),
            node.scale.unwrap_or([1.0; 3]).map(f64::from),
        ),
    }
}

fn compose(translation: [f64; 3], [x, y, z, w]: [f64; 4], scale: [f64; 3]) -> DMat4 {
    let turn = glm::quat(x, y, z, w);
    let turn = if turn.norm() > 0.0 { turn.normalize() } else { glm::quat_identity() };
    glm::translation(&translation.into()) * glm::quat_to_mat4(&turn) * glm::scaling(&scale.into())
}

fn extension<'a>(node: &'a Node, name: &str) -> Option<&'a Value> {
    node.extensions.as_ref()?.others.get(name)
}

/// The transforms of `EXT_mesh_gpu_instancing`; for a plain node, one that does nothing.
fn copies(document: &Document, node: &Node) -> Result<Vec<DMat4>> {
    fn list<const N: usize>(document: &Document, index: &Value) -> Result<Vec<[f64; N]>> {
        let Some(index) = index.as_u64() else { return Ok(Vec::new()) };
        let accessor = Accessor::new(document, Index::new(index.try_into()?))?;
        limits::check(accessor.len(), limits::INSTANCES, "instances")?;
        (0..accessor.len()).map(|item| accessor.get(item)).collect()
    }
    let Some(json) = extension(node, "EXT_mesh_gpu_instancing") else {
        return Ok(vec![DMat4::identity()]);
    };
    let moves = list(document, &json["attributes"]["TRANSLATION"])?;
    let turns = list(document, &json["attributes"]["ROTATION"])?;
    let scales = list(document, &json["attributes"]["SCALE"])?;
    let copy = |i: usize| {
        let (translation, rotation) = (moves.get(i).copied(), turns.get(i).copied());
        let scale = scales.get(i).copied().unwrap_or([1.0; 3]);
        compose(translation.unwrap_or_default(), rotation.unwrap_or_default(), scale)
    };
    Ok((0..moves.len().max(turns.len()).max(scales.len()).max(1)).map(copy).collect())
}
