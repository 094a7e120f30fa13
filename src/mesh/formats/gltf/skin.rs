//! A skinned mesh follows its joints, and not its own node.

use super::accessor::Accessor;
use super::document::Document;
use crate::mesh::limits;
use crate::mesh::rig::Rig;
use anyhow::Result;
use gltf::json::{Index, Skin};
use nalgebra_glm::DMat4;
use std::collections::HashMap;
use std::ops::Range;

/// Many meshes can share one skin.
#[derive(Default)]
pub struct Skins(HashMap<usize, Range<usize>>);

impl Skins {
    /// The skin's joints in `rig`. `of_node` has the joint of each node that is in the scene.
    pub fn joints(
        &mut self,
        document: &Document,
        index: Index<Skin>,
        of_node: &[Option<usize>],
        rig: &mut Rig,
    ) -> Result<Range<usize>> {
        if let Some(joints) = self.0.get(&index.value()) {
            return Ok(joints.clone());
        }
        let (skin, first) = (document.get(index, "skin")?, rig.rest.joints.len());
        limits::check(skin.joints.len(), limits::JOINTS, "joints in one skin")?;
        limits::check(first + skin.joints.len(), limits::ALL_DEFORMERS, "joints in all")?;
        let binds = skin.inverse_bind_matrices.map(|list| Accessor::<16>::new(document, list));
        let binds = binds.transpose()?;
        for (number, node) in skin.joints.iter().enumerate() {
            let bind = binds.as_ref().map(|binds| binds.get(number)).transpose()?;
            // A joint outside the scene stays where the mesh was bound to it.
            let parent = of_node.get(node.value()).copied().flatten();
            let bind = bind.filter(|_| parent.is_some());
            rig.joint(parent, bind.map_or(DMat4::identity(), |it| DMat4::from_column_slice(&it)));
        }
        Ok(self.0.entry(index.value()).or_insert(first..rig.rest.joints.len()).clone())
    }
}
