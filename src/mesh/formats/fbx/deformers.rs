//! The nodes, skins and blend shapes of an FBX, as joints and morph targets.

use crate::mesh::limits;
use crate::mesh::rig::{Placed, Rig, Transform};
use anyhow::Result;
use nalgebra_glm::{DMat4, DVec3, vec3, vec4};

/// Adds every node to the rig, and gives their joints. ufbx lists parents first.
pub fn joints(scene: &ufbx::Scene, rig: &mut Rig) -> Vec<usize> {
    let mut joints: Vec<usize> = Vec::new();
    for node in &scene.nodes {
        let parent = node.parent.as_ref().and_then(|parent| joint_of(parent, &joints));
        let joint = *joints.push_mut(rig.joint(parent, matrix(&node.node_to_parent)));
        let ufbx::Transform { translation, rotation: turn, scale } = node.local_transform;
        let rotation = vec4(turn.x, turn.y, turn.z, turn.w);
        let transform =
            Transform { translation: vector(translation), rotation, scale: vector(scale) };
        rig.drive(joint, node.element.element_id as usize, transform);
    }
    joints
}

fn joint_of(node: &ufbx::Node, joints: &[usize]) -> Option<usize> {
    joints.get(node.element.typed_id as usize).copied()
}

/// What moves the vertices of one use of a mesh.
pub struct Deformers<'a> {
    pub mesh: &'a ufbx::Mesh,
    own_joint: usize,
    /// For each cluster of the skin.
    clusters: Vec<usize>,
    /// Each with its target in the rig.
    shapes: Vec<(u32, &'a ufbx::BlendShape)>,
}

impl<'a> Deformers<'a> {
    pub fn new(
        node: &ufbx::Node,
        mesh: &'a ufbx::Mesh,
        joints: &[usize],
        rig: &mut Rig,
    ) -> Result<Self> {
        let own_joint = rig.joint(joint_of(node, joints), matrix(&node.geometry_to_node));
        let (mut clusters, mut shapes) = (Vec::new(), Vec::new());
        for cluster in mesh.skin_deformers.iter().take(1).flat_map(|skin| &skin.clusters) {
            let bone = cluster.bone_node.as_ref().and_then(|bone| joint_of(bone, joints));
            clusters.push(rig.joint(bone, matrix(&cluster.geometry_to_bone)));
            limits::check(clusters.len(), limits::JOINTS, "joints in one skin")?;
        }
        limits::check(rig.rest.joints.len(), limits::ALL_DEFORMERS, "joints in all")?;
        for channel in mesh.blend_deformers.iter().flat_map(|blend| &blend.channels) {
            for (number, keyframe) in channel.keyframes.iter().enumerate() {
                let owner = channel.element.element_id as usize;
                let target = rig.target(owner, number, keyframe.effective_weight)?;
                shapes.extend(target.map(|target| (target, &*keyframe.shape)));
            }
        }
        limits::check(shapes.len(), limits::DEFORMERS, "blend shapes in use on one mesh")?;
        Ok(Deformers { mesh, own_joint, clusters, shapes })
    }

    pub fn place(&self, corner: usize, rig: &mut Rig) -> Result<Placed> {
        let (mesh, vertex) = (self.mesh, self.mesh.vertex_indices[corner] as usize);
        if let Some(skin) = mesh.skin_deformers.iter().next()
            && let Some(own) = skin.vertices.get(vertex)
        {
            let pulls =
                skin.weights.iter().skip(own.weight_begin as usize).take(own.num_weights as usize);
            for pull in pulls.take(limits::DEFORMERS).filter(|pull| pull.weight > 0.0) {
                rig.pull(self.clusters[pull.cluster_index as usize], pull.weight);
            }
        }
        for (target, shape) in &self.shapes {
            if let Ok(at) = shape.offset_vertices.binary_search(&(vertex as u32)) {
                let [moves, turns] = [&shape.position_offsets, &shape.normal_offsets]
                    .map(|offsets| offsets.get(at).map_or(DVec3::zeros(), |&it| vector(it)));
                let weight = shape.offset_weights.get(at).copied().unwrap_or(1.0);
                rig.shift(*target, moves * weight, turns * weight);
            }
        }
        let normal = mesh.vertex_normal.exists.then(|| vector(mesh.vertex_normal[corner]));
        rig.place(self.own_joint, vector(mesh.vertex_position[corner]), normal.unwrap_or_default())
    }
}

fn vector(v: ufbx::Vec3) -> DVec3 {
    vec3(v.x, v.y, v.z)
}

#[rustfmt::skip]
fn matrix(m: &ufbx::Matrix) -> DMat4 {
    DMat4::new(
        m.m00, m.m01, m.m02, m.m03,
        m.m10, m.m11, m.m12, m.m13,
        m.m20, m.m21, m.m22, m.m23,
        0.0, 0.0, 0.0, 1.0,
    )
}
