//! Walks the tree of nodes, to find where each mesh stands.

use super::accessor::Accessor;
use super::document::Document;
use crate::mesh::limits;
use crate::mesh::rig::{Rig, Transform};
use anyhow::{Context, Result, ensure};
use gltf::json::{Index, Mesh, Node, Skin};
use nalgebra_glm::{self as glm, DMat4};
use serde_json::Value;
use std::sync::Arc;

/// One use of a mesh.
pub struct Instance<'a> {
    pub name: Arc<str>,
    pub mesh: Index<Mesh>,
    pub node: usize,
    /// What carries it, in the rig.
    pub joint: usize,
    pub skin: Option<Index<Skin>>,
    pub weights: Option<&'a [f32]>,
}

pub struct Nodes<'a> {
    pub instances: Vec<Instance<'a>>,
    /// The joint of each node that is in the scene.
    pub joints: Vec<Option<usize>>,
}

pub fn place<'a>(document: &'a Document, rig: &mut Rig) -> Result<Nodes<'a>> {
    let mut nodes = Nodes { instances: Vec::new(), joints: vec![None; document.root.nodes.len()] };
    let roots = roots(document)?.into_iter().rev();
    // An avatar of VRM 0 faces -z.
    let turn =
        if document.root.extensions_used.iter().any(|name| name == "VRM") { -1.0 } else { 1.0 };
    let upright = rig.joint(None, glm::scaling(&glm::vec3(turn, 1.0, turn)));
    let mut pending: Vec<_> = roots.map(|root| (root, upright, 1)).collect();
    let mut count = pending.len();
    while let Some((index, parent, depth)) = pending.pop() {
        let node = document.get(index, "node")?;
        ensure!(depth <= nodes.joints.len(), "node {index} is its own ancestor");
        limits::check(depth, limits::NODE_DEPTH, "levels of nodes")?;
        if extension(node, "KHR_node_visibility").is_some_and(|json| json["visible"] == false) {
            continue;
        }
        let matrix = node.matrix.map(|columns| DMat4::from_column_slice(&columns.map(f64::from)));
        let transform = matrix.as_ref().map_or_else(|| transform(node), Transform::of);
        let own = rig.joint(Some(parent), matrix.unwrap_or_else(|| transform.matrix()));
        rig.drive(own, index.value(), transform);
        nodes.joints[index.value()] = Some(own);
        let children = node.children.as_deref().unwrap_or_default();
        count += children.len();
        limits::check(count, limits::INSTANCES, "instances")?;
        pending.extend(children.iter().rev().map(|&child| (child, own, depth + 1)));
        if let Some(mesh) = node.mesh {
            let named = node.name.as_deref().or(document.get(mesh, "mesh")?.name.as_deref());
            let name = limits::name(named.unwrap_or_default());
            let (skin, weights) = (node.skin, node.weights.as_deref());
            for copy in copies(document, node).with_context(|| format!("node {index}"))? {
                let (name, node, joint) = (name.clone(), index.value(), rig.joint(Some(own), copy));
                nodes.instances.push(Instance { name, mesh, node, joint, skin, weights });
            }
            limits::check(nodes.instances.len(), limits::INSTANCES, "instances")?;
        }
    }
    if document.root.nodes.is_empty() {
        // A file may be only a library of meshes.
        nodes.instances.extend((0..).zip(&document.root.meshes).map(|(index, mesh)| Instance {
            name: limits::name(mesh.name.as_deref().unwrap_or_default()),
            mesh: Index::new(index),
            node: 0,
            joint: upright,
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

fn transform(node: &Node) -> Transform {
    Transform {
        translation: node.translation.unwrap_or_default().map(f64::from).into(),
        rotation: node.rotation.unwrap_or_default().0.map(f64::from).into(),
        scale: node.scale.unwrap_or([1.0; 3]).map(f64::from).into(),
    }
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
        let translation = moves.get(i).copied().unwrap_or_default().into();
        let rotation = turns.get(i).copied().unwrap_or_default().into();
        let scale = scales.get(i).copied().unwrap_or([1.0; 3]).into();
        Transform { translation, rotation, scale }.matrix()
    };
    Ok((0..moves.len().max(turns.len()).max(scales.len()).max(1)).map(copy).collect())
}
