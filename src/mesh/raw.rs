//! A model as its file has it: what every format is read into.

use super::formats::polygon::Triangulator;
use super::rig::Rig;
use super::vertices::Vertices;
use super::{Clip, Material, Source, limits};
use crate::io::terminal::printable;
use anyhow::Result;
use image::RgbaImage;
use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::sync::Arc;

#[derive(Default)]
pub struct Raw {
    pub vertices: Vertices<f64>,
    pub triangles: Vec<[u32; 3]>,
    /// For each triangle, an index into `labels`.
    pub label_of: Vec<u32>,
    pub labels: Vec<Label>,
    /// For each triangle, if the file has smoothing groups and no normals.
    pub groups: Vec<Group>,
    pub companions: Option<(Vec<Source>, usize)>,
    pub materials: Vec<Material>,
    pub textures: Vec<Arc<RgbaImage>>,
    pub clips: Vec<Clip>,
    /// It has a point for each vertex, if it plays a clip.
    pub rig: Rig,
    /// Of that clip.
    pub seconds: f32,
    pub warnings: Warnings,
    known_labels: HashMap<Label, u32>,
    current_label: u32,
    triangulator: Triangulator,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Group {
    #[default]
    Unsaid,
    Flat,
    Smooth(u32),
}

/// What the triangles of one part have in common.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Label {
    /// Empty if the file names none.
    pub object: Arc<str>,
    pub material: Option<usize>,
    pub has_uv: bool,
}

impl Raw {
    /// Growing a long list step by step would leave the memory in pieces.
    pub fn reserve(&mut self, vertices: usize, triangles: usize) {
        self.vertices.positions.reserve_exact(vertices);
        self.triangles.reserve_exact(triangles);
        self.label_of.reserve_exact(triangles);
    }

    /// Gives `label` to the polygons that follow.
    pub fn begin(&mut self, label: Label) {
        self.current_label = *self.known_labels.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            self.labels.len() as u32 - 1
        });
    }

    /// For each vertex, whether a triangle with no NaN or infinite corner has it.
    pub fn used_vertices(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.vertices.len()];
        let all_are = self.is_all_placed();
        let placed = self.triangles.iter().filter(|triangle| all_are || self.is_placed(triangle));
        placed.flatten().for_each(|&vertex| is_used[vertex as usize] = true);
        is_used
    }

    pub fn is_all_placed(&self) -> bool {
        self.vertices.positions.as_flattened().iter().all(|x| x.is_finite())
    }

    pub fn is_placed(&self, triangle: &[u32; 3]) -> bool {
        triangle.iter().flat_map(|&v| self.vertices.positions[v as usize]).all(f64::is_finite)
    }

    /// The clip keeps its number, and shows the model at rest.
    pub fn lose_clip(&mut self, file: impl Display, number: usize, cause: &anyhow::Error) {
        let Clip { name, seconds } = &mut self.clips[number];
        *seconds = 0.0;
        self.warnings.add(format!("{file}: the clip `{name}` cannot be played: {cause:#}"));
    }

    /// Adds a polygon over vertices that have been pushed.
    #[inline]
    pub fn polygon(&mut self, corners: &[u32]) -> Result<()> {
        if let &[a, b, c] = corners {
            self.triangles.push([a, b, c]);
        } else {
            limits::check(corners.len(), limits::POLYGON_CORNERS, "corners in one polygon")?;
            self.triangulator.cut(&self.vertices.positions, corners, &mut self.triangles);
        }
        self.label_of.resize(self.triangles.len(), self.current_label);
        limits::check(self.triangles.len(), limits::TRIANGLES, "triangles")
    }
}

/// Each said once, and no more of them than someone would read.
#[derive(Default)]
pub struct Warnings {
    shown: Vec<String>,
    more: HashSet<String>,
}

impl Warnings {
    pub fn add(&mut self, warning: impl ToString) {
        let warning = printable(&warning.to_string());
        if self.shown.contains(&warning) {
            return;
        }
        if self.shown.len() < 50 { self.shown.push(warning) } else { _ = self.more.insert(warning) }
    }

    pub fn into_list(mut self) -> Vec<String> {
        let more = self.more.len();
        self.shown.extend((more > 0).then(|| format!("and {more} more warnings")));
        self.shown
    }
}
