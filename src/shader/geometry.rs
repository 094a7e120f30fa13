//! What the layouts of a geometry shader say.

use super::outline::{Outline, Tokens};
use anyhow::{Result, bail, ensure};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geometry {
    /// 6 with adjacency, and 3 without.
    pub vertices_in: usize,
    /// How many vertices make one primitive: 1 for points, 2 for lines, 3 for triangles.
    pub least_out: usize,
    /// `max_vertices`.
    pub most_out: usize,
}

const OUTPUTS: [(&str, &str); 3] =
    [("points", "a point"), ("line_strip", "a line strip"), ("triangle_strip", "a triangle strip")];

impl Geometry {
    /// Refuses what would make the draw fail, or with some drivers, end the process.
    pub(super) fn of(outline: &Outline) -> Result<Geometry> {
        let (inputs, outputs) = (outline.layout("in"), outline.layout("out"));
        let place = |entry: Tokens| outline.source.place(entry[0].line);
        let is_sure = |entry: Tokens| outline.source.origins[entry[0].line - 1].is_sure;
        for kind in ["points", "lines", "lines_adjacency"] {
            if let Some(entry) = named(&inputs, kind).filter(|entry| is_sure(entry)) {
                bail!(
                    "{}: an ink is given `triangles` or `triangles_adjacency`, not `{kind}`",
                    place(entry)
                );
            }
        }
        let output = OUTPUTS.iter().position(|(kind, _)| named(&outputs, kind).is_some());
        let least_out = output.map_or(1, |index| index + 1);
        let limit = named(&outputs, "max_vertices");
        let most_out = limit.and_then(|entry| outline.number(entry.get(2..)?));
        if let Some((entry, most)) = limit.zip(most_out).filter(|(entry, _)| is_sure(entry)) {
            ensure!(
                most >= least_out as f64,
                "{}: {} needs max_vertices of {least_out} or more, not {most}",
                place(entry),
                OUTPUTS[least_out - 1].1
            );
        }
        Ok(Geometry {
            vertices_in: if named(&inputs, "triangles_adjacency").is_some() { 6 } else { 3 },
            least_out,
            most_out: most_out.map_or(usize::MAX, |most| most as usize),
        })
    }
}

pub(super) fn named<'a>(entries: &[Tokens<'a>], name: &str) -> Option<Tokens<'a>> {
    let is_named =
        |entry: &Tokens| entry.first().is_some_and(|t| t.text.eq_ignore_ascii_case(name));
    entries.iter().copied().find(is_named)
}
