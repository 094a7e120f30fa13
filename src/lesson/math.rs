//! LaTeX between dollar signs, set as outlines, so that it needs no font and no network.

use crate::io::fonts;
use ab_glyph::{Font, OutlineCurve, Point};
use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::{LayoutOptions, layout, to_display_list, validate_layout};
use ratex_types::{Color, DisplayItem, MathStyle, PathCommand};
use std::borrow::Cow;

const MAX_BYTES: usize = 4000;
/// Of a formula's width or height, in ems.
const MAX_SIDE: f64 = 200.0;
/// The drawing's units to an em.
const UNITS: f64 = 1000.0;
/// In ems, for slanted letters that reach past their boxes.
const MARGIN: f64 = 0.06;
/// Starts each line inside a `$$`, so that Markdown takes none for a list or a heading.
pub(super) const GUARD: char = '\u{e000}';
const MAX_LINES: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub struct Math {
    /// With its dollar signs.
    pub source: String,
    /// In ems. The depth is the part of the height that lies below the line.
    pub size: [f32; 2],
    pub depth: f32,
    paths: String,
}

impl Math {
    /// None if it cannot be set.
    pub fn set(latex: &str, is_display: bool) -> Option<Math> {
        let style = if is_display { MathStyle::Display } else { MathStyle::Text };
        let lay_out = || {
            let boxes = layout(
                &ratex_parser::parse(&latex.replace("\\tag", "\\qquad\\tag")).ok()?,
                &LayoutOptions { style, ..Default::default() },
            );
            validate_layout(&boxes).ok().map(|()| to_display_list(&boxes))
        };
        let list =
            (latex.len() <= MAX_BYTES).then(|| std::panic::catch_unwind(lay_out).ok())???;
        let size = [list.width, list.total_height()];
        let signs = if is_display { "$$" } else { "$" };
        size.iter().all(|side| *side > 0.0 && *side < MAX_SIDE).then_some(Math {
            source: format!("{signs}{latex}{signs}"),
            size: size.map(|side| (side + 2.0 * MARGIN) as f32),
            depth: (list.depth + MARGIN) as f32,
            paths: list.items.iter().map(draw).collect::<Option<_>>()?,
        })
    }

    /// `attributes` go on the `svg` element. It is drawn in the colour of the text round it.
    pub fn svg(&self, attributes: &str) -> String {
        let ([width, height], corner) = (self.size.map(|side| units(side.into())), units(-MARGIN));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{corner} {corner} {width} {height}\" \
             fill=\"currentColor\" {attributes}>{}</svg>",
            self.paths
        )
    }
}

fn units(ems: f64) -> i64 {
    (ems * UNITS).round() as i64
}

fn points(letter: char, points: &[[f64; 2]]) -> String {
    let spelled: Vec<String> =
        points.iter().map(|&[x, y]| format!("{} {}", units(x), units(y))).collect();
    format!("{letter}{}", spelled.join(" "))
}

fn draw(item: &DisplayItem) -> Option<String> {
    let rectangle = |x: f64, y: f64, width: f64, height: f64| {
        points('M', &[[x, y], [x + width, y], [x + width, y + height], [x, y + height]]) + "Z"
    };
    let (path, color, is_filled) = match *item {
        DisplayItem::GlyphPath { x, y, scale, ref font, char_code, color } => {
            (glyph(font, char_code, [x, y], scale)?, color, true)
        }
        DisplayItem::Line { x, y, width, thickness, color, .. } => {
            (rectangle(x, y - thickness / 2.0, width, thickness), color, true)
        }
        DisplayItem::Rect { x, y, width, height, color } => {
            (rectangle(x, y, width, height), color, true)
        }
        DisplayItem::Path { x: left, y: top, ref commands, fill, color } => {
            let at = |x: f64, y: f64| [left + x, top + y];
            let step = |command: &PathCommand| match *command {
                PathCommand::MoveTo { x, y } => points('M', &[at(x, y)]),
                PathCommand::LineTo { x, y } => points('L', &[at(x, y)]),
                PathCommand::QuadTo { x1, y1, x, y } => points('Q', &[at(x1, y1), at(x, y)]),
                PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
                    points('C', &[at(x1, y1), at(x2, y2), at(x, y)])
                }
                PathCommand::Close => "Z".into(),
            };
            (commands.iter().map(step).collect(), color, fill)
        }
    };
    let [red, green, blue] = [color.r, color.g, color.b].map(|part| (255.0 * part) as u8);
    let own = if color == Color::BLACK {
        String::new()
    } else {
        format!(" color=\"rgb({red},{green},{blue})\" fill=\"currentColor\"")
    };
    Some(match is_filled {
        true => format!("<path d=\"{path}\"{own}/>"),
        false => format!(
            "<path d=\"{path}\"{own} style=\"fill:none\" stroke=\"currentColor\" stroke-width=\"45\"/>"
        ),
    })
}

/// From KaTeX's fonts, or for a letter that they lack, from any other.
fn glyph(name: &str, code: u32, [x, y]: [f64; 2], scale: f64) -> Option<String> {
    let own = FontId::parse(name).zip(ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{name}.ttf")));
    let found = match own {
        Some((id, Cow::Borrowed(bytes))) => fonts::glyph(katex_ttf_glyph_char(id, code), bytes),
        _ => fonts::glyph(char::from_u32(code)?, dejavu::sans::regular()),
    };
    found.and_then(|(font, id)| {
        let size = scale / f64::from(font.units_per_em()?);
        let at = |point: &Point| [x + size * f64::from(point.x), y - size * f64::from(point.y)];
        let (mut path, mut pen) = (String::new(), None);
        for curve in font.outline(id).map_or(Vec::new(), |outline| outline.curves) {
            let (letter, from, rest) = match curve {
                OutlineCurve::Line(from, to) => ('L', from, vec![to]),
                OutlineCurve::Quad(from, a, to) => ('Q', from, vec![a, to]),
                OutlineCurve::Cubic(from, a, b, to) => ('C', from, vec![a, b, to]),
            };
            path.extend((pen != Some(from)).then(|| points('M', &[at(&from)])));
            path += &points(letter, &rest.iter().map(at).collect::<Vec<_>>());
            pen = rest.last().copied();
        }
        Some(path)
    })
}

/// Puts a `GUARD` on the later lines of each formula that starts a line with `$$`.
pub(super) fn guarded(text: &str) -> String {
    let mut lines: Vec<Cow<str>> = text.split_inclusive('\n').map(Cow::from).collect();
    let is_fence =
        |line: &str| ["```", "~~~"].iter().any(|mark| line.trim_start().starts_with(mark));
    let (mut is_code, mut is_comment) = (false, false);
    for at in 0..lines.len() {
        let line = &lines[at];
        is_code ^= is_fence(line) && !is_comment;
        is_comment = (is_comment || !is_code && line.trim_start().starts_with("<!--"))
            && !line.contains("-->");
        let opens = line.trim_start().starts_with("$$") && line.matches("$$").count() == 1;
        if is_code || is_comment || !opens || line.starts_with("    ") {
            continue;
        }
        let later = lines[at + 1..].iter().take(MAX_LINES);
        let mut later = later.take_while(|line| !is_fence(line) && !line.starts_with(['#', '<']));
        let count = later.position(|line| line.contains("$$")).map_or(0, |last| last + 1);
        lines[at + 1..][..count].iter_mut().for_each(|line| line.to_mut().insert(0, GUARD));
    }
    lines.concat()
}
