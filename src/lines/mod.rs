//! A model's lines as an SVG drawing. No OpenGL.
//!
//! `edges` finds the lines, `sight` cuts them to what can be seen, `chain` joins the pieces into
//! strokes, and `path` writes each as a curve.

mod chain;
mod edges;
mod occluders;
mod path;
mod pen;
mod screen;
mod sight;

use crate::look::{Look, keys};
use crate::mesh::Scene;
use crate::shader::Slot;
use edges::{Edge, Kind, View};
use pen::Pen;
use screen::Screen;
use sight::Sight;

/// From the bottom of the drawing to its top.
const GROUPS: [(Kind, &str); 4] = [
    (Kind::Hidden, "hidden"),
    (Kind::Crease, "creases"),
    (Kind::Border, "borders"),
    (Kind::Silhouette, "silhouettes"),
];

/// The lines that the `silhouette` ink would draw, whether or not the look has that ink.
pub fn svg(scene: &Scene, look: &Look) -> String {
    let size @ [width, height] = look.size();
    let camera = look.camera(size);
    let view = View::new(scene, &camera);
    let lines: Vec<(Pen, Vec<Edge>)> = pen::pens(scene, look)
        .into_iter()
        .map(|(pen, parts)| {
            let edges = parts.iter().flat_map(|part| view.edges(part, &pen.rules)).collect();
            (pen, edges)
        })
        .collect();
    let margin = lines.iter().map(|(pen, _)| pen.width).fold(0.0, f32::max) + 1.0;
    let triangles = scene.parts.iter().flat_map(|part| view.triangles(part));
    let sight = Sight::new(Screen::new(&camera, size, margin), triangles);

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
    for (kind, name) in GROUPS {
        let paths: String =
            lines.iter().map(|(pen, edges)| paths(&sight, pen, edges, kind)).collect();
        if !paths.is_empty() {
            svg += &format!("<g id=\"{name}\">\n{paths}</g>\n");
        }
    }
    svg + "</svg>\n"
}

/// A warning for each ink in use that the drawing does not have.
pub fn left_out(look: &Look) -> Vec<String> {
    let library = &look.catalog().library;
    let warning = |name: String| {
        let ink = library.in_slot(Slot::Ink).find(|ink| ink.name == name)?;
        let is_drawn = keys::SILHOUETTE_WIDTH.0.split('.').next() == Some(&name) && !ink.is_users;
        let (file, why) = (
            ink.file(),
            "an SVG runs no shader, and has only the lines of the built-in `silhouette`",
        );
        (!is_drawn).then(|| format!("the SVG leaves out the ink `{name}` ({file}): {why}"))
    };
    look.all_chosen(Slot::Ink).into_iter().filter_map(warning).collect()
}

/// One pen's lines of one kind.
fn paths(sight: &Sight, pen: &Pen, edges: &[Edge], kind: Kind) -> String {
    let width = if kind == Kind::Hidden { 0.6 * pen.width } else { pen.width };
    let pieces = edges.iter().flat_map(|edge| match kind {
        Kind::Hidden if pen.rules.hidden => sight.hidden(edge, width),
        Kind::Hidden => Vec::new(),
        _ if edge.kind == kind => sight.visible(edge),
        _ => Vec::new(),
    });
    let mut style = format!("stroke=\"{}\" stroke-width=\"{width:.2}\"", hex(pen.color));
    if kind == Kind::Hidden {
        style += &format!(" stroke-dasharray=\"{:.1} {:.1}\"", 5.0 + width, 3.0 + 2.0 * width);
    }
    let shift = if kind.is_outline() { width / 2.0 } else { 0.0 };
    let element = |stroke: &chain::Stroke| {
        let data = path::data(sight.trimmed(stroke, width / 2.0, shift), shift);
        format!("<path {style} d=\"{data}\"/>\n")
    };
    chain::chain(pieces.collect(), kind.is_outline()).iter().map(element).collect()
}

fn hex(color: [f32; 3]) -> String {
    let [red, green, blue] = color.map(|channel| (255.0 * channel).round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
