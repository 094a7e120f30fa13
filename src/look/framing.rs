//! What the camera looks at: all that can be seen of the model, or the objects that a style has `framed`.
//! A clip is framed whole, so that the camera holds still.

use super::{Look, keys};
use crate::mesh::{Part, Scene};
use nalgebra_glm::Vec3;
use std::collections::{HashMap, HashSet};

/// A sphere in the model's space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub centre: Vec3,
    pub radius: f32,
    /// The lowest point that can be seen, if that is not the model's.
    pub foot: Option<f32>,
}

impl Framing {
    pub const WHOLE: Framing =
        Framing { centre: Vec3::new(0.0, 0.0, 0.0), radius: 1.0, foot: None };
}

impl Look {
    /// For each part, whether its style has the switch on.
    pub fn of_parts(&self, scene: &Scene, switch: impl Fn(&Look) -> bool) -> Vec<bool> {
        let (styled, mut known): (HashSet<&str>, _) =
            (self.style_names().collect(), HashMap::new());
        let of_part = |part: &Part| {
            let mut names = scene.names_of(part).to_vec();
            names.retain(|name| styled.contains(name));
            *known.entry(names.join("\n")).or_insert_with(|| switch(&self.styled(&names)))
        };
        scene.parts.iter().map(of_part).collect()
    }

    pub fn framing(&self, scene: &Scene) -> Framing {
        let shown = self.of_parts(scene, |look| look.get(keys::VISIBLE));
        let framed = self.of_parts(scene, |look| look.get(keys::VISIBLE) && look.get(keys::FRAMED));
        let is_all = |marks: &[bool]| marks.iter().all(|&it| it);
        let is_plain = scene.blanks().is_empty() && scene.parts.iter().all(|part| !part.is_inward);
        let foot = scene.anchors.iter().map(|anchor| anchor.reach[0].y).reduce(f32::min);
        let whole = Framing { foot, ..Framing::WHOLE };
        if is_plain && is_all(&shown) && (is_all(&framed) || !framed.contains(&true)) {
            return whole;
        }
        let sphere = |marks: &[bool], with_inward: bool| {
            let parts = scene
                .parts
                .iter()
                .zip(marks)
                .filter(|(part, is)| **is && (with_inward || !part.is_inward));
            let triangles = parts
                .flat_map(|(part, _)| part.range())
                .filter(|t| scene.blanks().binary_search(t).is_err());
            let boxes = triangles.flat_map(|t| scene.triangles[t]).map(|v| scene.reach(v));
            let [low, high] = boxes.clone().reduce(|a, b| [a[0].inf(&b[0]), a[1].sup(&b[1])])?;
            let centre = (low + high) / 2.0;
            let radius = boxes
                .map(|[low, high]| (centre - low).sup(&(high - centre)).norm())
                .fold(1e-4, f32::max);
            Some(Framing { centre, radius, foot: Some(low.y) })
        };
        let Some(all) = sphere(&shown, true) else { return whole };
        // A shell that faces inwards and is much larger than what it holds is a sky.
        let seen =
            sphere(&shown, false).filter(|held| held.radius < 0.5 * all.radius).unwrap_or(all);
        let chosen = sphere(&framed, true).unwrap_or(seen);
        let is_whole = chosen.radius > 0.9999 && chosen.centre.norm() < 1e-4;
        if is_whole { whole } else { Framing { foot: seen.foot, ..chosen } }
    }
}
