//! The lines of a look's inks as an SVG drawing, with a group for each kind.

use super::chain::{self, Page};
use super::edges::{Edge, Kind};
use super::pen::{self, Pen};
use super::sight::Sight;
use super::stroke::{self, Stroke};
use super::{fields, path, regions, specks};
use crate::look::{Look, keys};
use crate::mesh::{Part, Scene};
use crate::shader::Slot;
use std::collections::BTreeMap;

const GROUPS: [(Kind, &str); 7] = [
    (Kind::Silhouette, "silhouettes"),
    (Kind::Border, "borders"),
    (Kind::Crease, "creases"),
    (Kind::Region, "regions"),
    (Kind::Ridge, "ridges"),
    (Kind::Suggestive, "suggestive"),
    (Kind::Hidden, "hidden"),
];

/// The drawing, and warnings of what it lacks.
pub fn svg(scene: &Scene, look: &Look) -> (String, Vec<String>) {
    let posed = scene.at(look.pose_time());
    let (scene, size @ [width, height]) = (posed.as_ref().unwrap_or(scene), look.size());
    let (camera, pens, scale) =
        (look.camera(size, look.framing(scene)), pen::pens(scene, look), look.get(keys::SCALE));
    let shown = look.of_parts(scene, |look| look.get(keys::VISIBLE));
    let margin = pens.iter().map(|(pen, _)| pen.silhouette).fold(4.0, f32::max) + 1.0;
    let sight = |scale: f32| {
        Sight::new(scene, &shown, &camera, size.map(|side| side as f32 / scale), margin)
    };

    let mut groups: BTreeMap<Kind, String> = BTreeMap::new();
    let (whole, mut page) = (sight(1.0), Page::default());
    let edges: Vec<Vec<Edge>> = pens.iter().map(|(pen, parts)| edges(&whole, pen, parts)).collect();
    for (kind, _) in GROUPS {
        for ((pen, parts), edges) in pens.iter().zip(&edges) {
            *groups.entry(kind).or_default() +=
                &paths(&whole, &mut page, (pen, parts), edges, kind);
        }
    }
    // A hand works at the picture's own scale.
    let mut scaled = None;
    for (hand, pen, parts) in pens.iter().filter_map(|(pen, parts)| Some((pen.hand?, pen, parts))) {
        let sight =
            if scale == 1.0 { &whole } else { &*scaled.get_or_insert_with(|| sight(scale)) };
        for mark in hand.draw(sight, parts) {
            let points: Stroke = mark.points.iter().map(|point| point * scale).collect();
            let width = hand.width * scale * if mark.kind.is_outline() { 1.0 } else { 0.65 };
            *groups.entry(mark.kind).or_default() += &element(pen, mark.kind, width, &points, 0.0);
        }
    }

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n"
    );
    if let Some(color) = look.get(keys::BACKGROUND).map(hex) {
        svg += &format!(
            "<rect id=\"background\" width=\"{width}\" height=\"{height}\" fill=\"{color}\"/>\n"
        );
    }
    for (kind, name) in GROUPS.into_iter().rev().filter(|(kind, _)| !groups[kind].is_empty()) {
        svg += &format!("<g id=\"{name}\">\n{}</g>\n", groups[&kind]);
    }
    let is_empty = groups.values().all(String::is_empty);
    let emptiness =
        is_empty.then(|| "the SVG has no line: none is in sight, or its width is 0".into());
    (svg + "</svg>\n", left_out(look).into_iter().chain(emptiness).collect())
}

/// A warning for each ink in use that the drawing does not have.
fn left_out(look: &Look) -> Vec<String> {
    let library = &look.catalog().library;
    let warning = |name: String| {
        let ink =
            library.in_slot(Slot::Ink).find(|ink| ink.name == name && !pen::is_followed(ink))?;
        let why =
            "an SVG runs no shader, and has the lines of the built-in `silhouette` in its place";
        Some(format!("the SVG leaves out the ink `{name}` ({}): {why}", ink.file()))
    };
    look.all_chosen(Slot::Ink).into_iter().filter_map(warning).collect()
}

fn edges(sight: &Sight, pen: &Pen, parts: &[&Part]) -> Vec<Edge> {
    let (view, scene, mut edges) = (&sight.view, sight.view.scene, Vec::new());
    let all = 0..scene.triangles.len();
    let specks = specks::specks(view, &pen.rules, all, pen.speck_size);
    for part in parts {
        if pen.silhouette > 0.0 {
            edges.extend(view.edges(part, &pen.rules, &specks));
        }
        // Each is cut off where the shader's line has a third of its width.
        if pen.ridges > 0.0 {
            let shape = scene.shape(view.screen.length(pen.ridges_smoothing));
            let least = 1.15 * pen.ridges_threshold.max(1e-3);
            edges.extend(fields::ridges(view, part, &shape, pen.crests, least));
        }
        if pen.suggestive > 0.0 {
            let least = pen.suggestive_threshold + 0.4 * (pen.suggestive_threshold + 1.0);
            edges.extend(fields::suggestive(view, part, &scene.shape(0.0), least));
        }
    }
    edges
}

/// One pen's lines of one kind, without those that are on the `page` already.
fn paths(
    sight: &Sight,
    page: &mut Page,
    (pen, parts): (&Pen, &[&Part]),
    edges: &[Edge],
    kind: Kind,
) -> String {
    let seen = || {
        edges.iter().filter(|edge| edge.kind == kind).flat_map(|edge| sight.visible(edge)).collect()
    };
    let (width, pieces) = match kind {
        Kind::Silhouette | Kind::Border | Kind::Crease => (pen.silhouette, seen()),
        Kind::Ridge => (pen.ridges, chain::stronger_than(1.0, seen())),
        Kind::Suggestive => (pen.suggestive, chain::stronger_than(1.0, seen())),
        Kind::Region if pen.regions > 0.0 => {
            (pen.regions, regions::borders(sight, parts, pen.regions_outline))
        }
        Kind::Hidden if pen.rules.hidden => {
            let (width, of_mesh) =
                (0.6 * pen.silhouette, |kind| kind <= Kind::Crease || kind == Kind::Hidden);
            let edges = edges.iter().filter(|edge| of_mesh(edge.kind));
            (width, edges.flat_map(|edge| sight.hidden(edge, width)).collect())
        }
        Kind::Region | Kind::Hidden => return String::new(),
    };
    let is_traced = (Kind::Region..Kind::Hidden).contains(&kind);
    let strokes = page.chain(pieces, kind.is_outline(), if is_traced { 1.5 } else { 0.5 });
    page.add(&strokes, kind.is_outline());
    let shift = if kind.is_outline() { width / 2.0 } else { 0.0 };
    let path = |stroke: &Stroke| match is_traced {
        true => element(pen, kind, width, &stroke::smoothed(stroke, 1.5, true), 0.0),
        false => element(pen, kind, width, sight.trimmed(stroke, width / 2.0, shift), shift),
    };
    strokes.iter().map(path).collect()
}

fn element(pen: &Pen, kind: Kind, width: f32, points: &[stroke::Point], shift: f32) -> String {
    let mut style = format!("stroke=\"{}\" stroke-width=\"{width:.2}\"", hex(pen.color));
    if kind == Kind::Hidden {
        style += &format!(" stroke-dasharray=\"{:.1} {:.1}\"", 5.0 + width, 3.0 + 2.0 * width);
    }
    format!("<path {style} d=\"{}\"/>\n", path::data(points, shift))
}

fn hex(color: [f32; 3]) -> String {
    let [red, green, blue] = color.map(|channel| (255.0 * channel).round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
