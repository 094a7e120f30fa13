//! One list of triangles of a mesh, moved to its place in the world.

use super::accessor::Accessor;
use super::document::Document;
use super::material::Mapping;
use super::nodes::Instance;
use crate::mesh::formats::paint::to_display;
use crate::mesh::limits;
use crate::mesh::raw::Raw;
use crate::mesh::rig::{Placed, Rig};
use crate::mesh::vertices::{Vertex, byte};
use anyhow::{Context, Result, bail, ensure};
use gltf::json::mesh::{self, Mode, Semantic};
use gltf::json::validation::Checked::{Invalid, Valid};
use nalgebra_glm::DVec3;
use std::ops::Range;

pub struct Primitive<'a> {
    document: &'a Document<'a>,
    json: &'a mesh::Primitive,
    mode: Mode,
    positions: Accessor<'a, 3>,
    indices: Option<Accessor<'a, 1>>,
}

impl<'a> Primitive<'a> {
    /// `None` for points and lines.
    pub fn new(document: &'a Document, json: &'a mesh::Primitive) -> Result<Option<Self>> {
        let mode = match json.mode {
            Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan)) => mode,
            Valid(_) => return Ok(None),
            Invalid => bail!("a primitive's `mode` is unknown"),
        };
        let Some(&positions) = json.attributes.get(&Valid(Semantic::Positions)) else {
            return Ok(None);
        };
        let positions = Accessor::new(document, positions)?;
        let indices = json.indices.map(|list| Accessor::new(document, list)).transpose()?;
        ensure!(
            positions.has_data() && indices.as_ref().is_none_or(Accessor::has_data),
            "its geometry is in no buffer; export the model without compression"
        );
        Ok(Some(Self { document, json, mode, positions, indices }))
    }

    fn corner_count(&self) -> usize {
        self.indices.as_ref().map_or(self.positions.len(), Accessor::len)
    }

    pub fn triangle_count(&self) -> usize {
        let corners = self.corner_count();
        if self.mode == Mode::Triangles { corners / 3 } else { corners.saturating_sub(2) }
    }

    /// Primitives often share one long list of vertices, of which each uses a few.
    pub fn vertex_count(&self) -> usize {
        self.positions.len().min(self.corner_count())
    }

    pub fn has_uv(&self, mapping: &Mapping) -> bool {
        self.json.attributes.contains_key(&Valid(Semantic::TexCoords(mapping.set)))
    }

    pub fn add(
        &self,
        instance: &Instance,
        skin: &Range<usize>,
        morph_weights: &[f32],
        mapping: &Mapping,
        raw: &mut Raw,
    ) -> Result<()> {
        let count = self.positions.len();
        let index = |corner: usize| {
            let index =
                self.indices.as_ref().map_or(Ok([corner as f64]), |list| list.get(corner))?;
            ensure!(index[0] < count as f64, "a face uses vertex {} of only {count}", index[0]);
            Ok(index[0] as usize)
        };
        let by_corner = self.vertex_count() < count;
        let first = raw.vertices.len();
        let attributes =
            self.attributes(instance.node, skin, morph_weights, mapping, &mut raw.rig)?;
        let mut mirrored_vertices = 0;
        for item in 0..self.vertex_count() {
            let vertex = if by_corner { index(item)? } else { item };
            let placed = self.place(vertex, &attributes, instance.joint, skin, &mut raw.rig)?;
            let color =
                |[r, g, b, a]: [f64; 4]| [to_display(r), to_display(g), to_display(b), a].map(byte);
            mirrored_vertices += usize::from(placed.is_mirrored);
            raw.vertices.push(Vertex {
                position: placed.position.into(),
                normal: placed.normal.map(Into::into),
                uv: optional(&attributes.uvs, vertex)?.map(|uv| mapping.apply(uv)),
                color: optional(&attributes.colors, vertex)?.map(color),
            });
        }
        let is_mirrored = 2 * mirrored_vertices > self.vertex_count();
        let number = |corner| Ok((first + if by_corner { corner } else { index(corner)? }) as u32);
        for t in 0..self.triangle_count() {
            let corners = match self.mode {
                Mode::TriangleStrip => [t + t % 2, t + 1 - t % 2, t + 2],
                Mode::TriangleFan => [0, t + 1, t + 2],
                _ => [3 * t, 3 * t + 1, 3 * t + 2],
            };
            let [a, b, c]: [Result<u32>; 3] = corners.map(number);
            raw.polygon(&if is_mirrored { [a?, c?, b?] } else { [a?, b?, c?] })?;
        }
        Ok(())
    }

    fn attribute<const N: usize>(&self, name: Semantic) -> Result<Option<Accessor<'a, N>>> {
        let index = self.json.attributes.get(&Valid(name));
        index.map(|&index| Accessor::new(self.document, index)).transpose()
    }

    fn attributes(
        &self,
        node: usize,
        joints: &Range<usize>,
        weights: &[f32],
        mapping: &Mapping,
        rig: &mut Rig,
    ) -> Result<Attributes<'a>> {
        let mut skin = Vec::new();
        while let Some(chosen) = self.attribute(Semantic::Joints(skin.len() as u32))?
            && !joints.is_empty()
        {
            let weights = self.attribute(Semantic::Weights(skin.len() as u32))?;
            skin.push([chosen, weights.context("it has joints but no weights")?.normalised()]);
        }
        let mut morphs = Vec::new();
        for (number, target) in self.json.targets.iter().flatten().enumerate() {
            let open = |list: Option<_>| list.map(|list| Accessor::new(self.document, list));
            let weight = weights.get(number).copied().unwrap_or(0.0);
            if let Some(number) = rig.target(node, number, weight.into())? {
                let lists =
                    [open(target.positions).transpose()?, open(target.normals).transpose()?];
                morphs.push((number, lists));
            }
        }
        limits::check(
            skin.len() + morphs.len(),
            limits::DEFORMERS,
            "morph targets and joint sets",
        )?;
        Ok(Attributes {
            normals: self.attribute(Semantic::Normals)?,
            uvs: self.attribute(Semantic::TexCoords(mapping.set))?,
            colors: self.attribute(Semantic::Colors(0))?.map(Accessor::normalised),
            skin,
            morphs,
        })
    }

    fn place(
        &self,
        vertex: usize,
        from: &Attributes,
        own_joint: usize,
        skin: &Range<usize>,
        rig: &mut Rig,
    ) -> Result<Placed> {
        let vector = |list| optional(list, vertex).map(|it| DVec3::from(it.unwrap_or_default()));
        for [joints, weights] in &from.skin {
            let pulls = joints.get(vertex)?.into_iter().zip(weights.get(vertex)?);
            for (joint, weight) in pulls.filter(|&(_, weight)| weight > 0.0) {
                let missing = || format!("the skin has no joint {joint}");
                rig.pull(skin.clone().nth(joint as usize).with_context(missing)?, weight);
            }
        }
        for (target, [moves, turns]) in &from.morphs {
            rig.shift(*target, vector(moves)?, vector(turns)?);
        }
        rig.place(own_joint, self.positions.get(vertex)?.into(), vector(&from.normals)?)
    }
}

fn optional<const N: usize>(list: &Option<Accessor<N>>, item: usize) -> Result<Option<[f64; N]>> {
    list.as_ref().map(|list| list.get(item)).transpose()
}

struct Attributes<'a> {
    normals: Option<Accessor<'a, 3>>,
    uvs: Option<Accessor<'a, 2>>,
    colors: Option<Accessor<'a, 4>>,
    /// Joints and their weights, four at a time.
    skin: Vec<[Accessor<'a, 4>; 2]>,
    /// A target of the rig, and what it adds to the positions and to the normals.
    morphs: Vec<(u32, [Option<Accessor<'a, 3>>; 2])>,
}
