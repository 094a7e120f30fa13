//! What a look says about lines, for each part of a model.

use super::drawing::Hand;
use super::edges::Rules;
use crate::look::Look;
use crate::look::keys::{self, Crests, Hidden};
use crate::mesh::{Part, Scene};
use crate::shader::{Slot, Technique, Trait};
use std::collections::{HashMap, HashSet};

/// An ink that is not in use has no width. Widths and sizes are in pixels of the picture.
#[derive(PartialEq)]
pub struct Pen {
    pub color: [f32; 3],
    pub silhouette: f32,
    pub rules: Rules,
    pub speck_size: f32,
    pub regions: f32,
    pub regions_outline: bool,
    pub ridges: f32,
    pub crests: Crests,
    pub ridges_threshold: f32,
    pub ridges_smoothing: f32,
    pub suggestive: f32,
    pub suggestive_threshold: f32,
    pub hand: Option<Hand>,
}

/// Whether the SVG knows how that ink draws.
pub fn is_followed(ink: &Technique) -> bool {
    let known =
        [keys::SILHOUETTE_WIDTH, keys::REGIONS_WIDTH, keys::RIDGES_WIDTH, keys::SUGGESTIVE_WIDTH];
    !ink.is_users && (ink.has(Trait::Strokes) || known.iter().any(|key| key.group() == ink.name))
}

impl Pen {
    fn new(look: &Look) -> Self {
        let (chosen, scale) = (look.chosen(Slot::Ink), look.get(keys::SCALE));
        let inks =
            look.catalog().library.in_slot(Slot::Ink).filter(|ink| chosen.contains(&ink.name));
        let inks: Vec<&Technique> = inks.filter(|ink| is_followed(ink)).collect();
        let hand = inks.iter().find(|ink| ink.has(Trait::Strokes)).map(|ink| Hand::of(look, ink));
        let width = |key: keys::Key<f32>| {
            let is_used = inks.iter().any(|ink| key.group() == ink.name);
            if is_used { look.get(key) * scale } else { 0.0 }
        };
        let creases = look.get(keys::SILHOUETTE_CREASES);
        Self {
            color: look.get(keys::INK_COLOR),
            // It stands in for any other outline.
            silhouette: hand.map_or(look.get(keys::SILHOUETTE_WIDTH) * scale, |_| {
                width(keys::SILHOUETTE_WIDTH)
            }),
            rules: Rules {
                borders: look.get(keys::SILHOUETTE_BORDERS),
                crease_angle: creases.then(|| look.get(keys::SILHOUETTE_CREASE_ANGLE)),
                hidden: look.get(keys::SILHOUETTE_HIDDEN) == Hidden::Dashed,
            },
            speck_size: look.get(keys::SILHOUETTE_SPECK_SIZE) * scale,
            regions: width(keys::REGIONS_WIDTH),
            regions_outline: look.get(keys::REGIONS_OUTLINE),
            ridges: width(keys::RIDGES_WIDTH),
            crests: look.get(keys::RIDGES_LINES),
            ridges_threshold: look.get(keys::RIDGES_THRESHOLD),
            ridges_smoothing: look.get(keys::RIDGES_SMOOTHING) * scale,
            suggestive: width(keys::SUGGESTIVE_WIDTH),
            suggestive_threshold: look.get(keys::SUGGESTIVE_THRESHOLD),
            hand,
        }
    }
}

/// The distinct pens that the look and its styles ask for, each with the parts that it draws.
pub fn pens<'a>(scene: &'a Scene, look: &Look) -> Vec<(Pen, Vec<&'a Part>)> {
    let styled: HashSet<&str> = look.style_names().collect();
    let mut pens: Vec<(Pen, Vec<&Part>)> = Vec::new();
    let mut chosen = HashMap::new();
    let shown = look.of_parts(scene, |look| look.get(keys::VISIBLE));
    for (part, _) in scene.parts.iter().zip(shown).filter(|(_, is_shown)| *is_shown) {
        let mut names = scene.names_of(part).to_vec();
        names.retain(|name| styled.contains(name));
        let index = *chosen.entry(names).or_insert_with_key(|names| {
            let pen = Pen::new(&look.styled(names));
            pens.iter().position(|(known, _)| *known == pen).unwrap_or_else(|| {
                pens.push((pen, Vec::new()));
                pens.len() - 1
            })
        });
        pens[index].1.push(part);
    }
    pens
}
