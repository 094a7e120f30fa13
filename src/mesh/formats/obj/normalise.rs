//! Rewrites OBJ as exporters write it into the plain OBJ that tobj reads correctly.
//!
//! Only `v`, `vt`, `vn` and `f` are passed on, with the faces in batches that `o` lines divide.
//! tobj allocates for every line, so a batch is one `f` line, which names each of its corners once.
//! Every mistake is caught here, where its line number is known.

use super::face::{self, Corner, Distinct, Form};
use super::line::{continued, plain_numbers, read_numbers, split_keyword};
use crate::io::text;
use crate::mesh::formats::{Line, number};
use crate::mesh::limits;
use crate::mesh::raw::{Group, Warnings};
use anyhow::{Context, Result, anyhow, ensure};
use std::collections::HashSet;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;

/// tobj keeps a hash map for each batch. A small one stays in the processor's cache.
const BATCH_CORNERS: usize = 24_000;

/// Statements that are legal and say nothing about a surface's shape or colour.
const IGNORED: [&str; 11] = [
    "vp",
    "mg",
    "lod",
    "bevel",
    "c_interp",
    "d_interp",
    "maplib",
    "usemap",
    "shadow_obj",
    "trace_obj",
    "vc",
];

/// What the plain OBJ leaves out.
#[derive(Default)]
pub struct Notes {
    /// One for each of tobj's models.
    pub batches: Vec<Batch>,
    /// The line and the text of each `mtllib`.
    pub libraries: Vec<(usize, String)>,
    pub vertices: u32,
    pub triangles: usize,
    /// Vertex colours run to 255, not to 1.
    pub has_byte_colors: bool,
    pub warnings: Warnings,
}

#[derive(Clone, Default)]
pub struct Batch {
    pub object: Arc<str>,
    pub material: Arc<str>,
    /// Where the `usemtl` stands.
    pub material_line: usize,
    /// How many corners each face has.
    pub faces: Vec<u32>,
    /// Those corners, as places in the batch's `f` line.
    pub corners: Vec<u32>,
    /// The smoothing group in force, and for the faces: from which one on each group holds.
    group: Group,
    pub groups: Vec<(usize, Group)>,
}

/// A vertex has a colour, though the first had none.
#[derive(Debug)]
pub struct LateColor;

impl std::fmt::Display for LateColor {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("only some vertices have colours")
    }
}

/// With `has_colors`, every vertex is given a colour: NaN, where it has none.
pub fn normalise(
    input: impl Read,
    out: impl Write,
    path: &Path,
    has_colors: bool,
) -> Result<Notes> {
    let mut normaliser = Normaliser { out, path, state: State { has_colors, ..State::default() } };
    let mut joined = String::new();
    let mut start = 0;
    text::for_each_line(input, |number, line| {
        if joined.is_empty() {
            start = number;
        }
        if let Some(piece) = continued(line, !joined.is_empty()) {
            joined.extend([piece, " "]);
            return limits::check(joined.len(), text::MAX_LINE_BYTES as usize, "bytes in a line")
                .context(Line(start));
        }
        if joined.is_empty() {
            return normaliser.statement(number, line).context(Line(number));
        }
        normaliser.statement(start, &(std::mem::take(&mut joined) + line)).context(Line(start))
    })?;
    normaliser.statement(start, &joined).context(Line(start))?;
    normaliser.finish()
}

struct Normaliser<'a, W> {
    out: W,
    path: &'a Path,
    state: State,
}

#[derive(Default)]
struct State {
    notes: Notes,
    /// How many positions, uvs and normals there have been.
    counts: Corner,
    /// The names now in force.
    names: Batch,
    has_object: bool,
    /// The form of the last batch, if it may take more faces.
    open: Option<Form>,
    unwritten: Distinct,
    corners: Vec<Corner>,
    numbers: Vec<f64>,
    has_colors: bool,
    /// Faces that came before their vertices: line, names and corners.
    early: Vec<(usize, Batch, Vec<Corner>)>,
    /// The kinds of thing that have been warned of.
    warned: HashSet<&'static str>,
}

impl<W: Write> Normaliser<'_, W> {
    fn statement(&mut self, line: usize, text: &str) -> Result<()> {
        let (keyword, rest) = split_keyword(text);
        let state = &mut self.state;
        match keyword {
            "v" => return self.position(rest),
            "vt" => return self.attribute(1, rest),
            "vn" => return self.attribute(2, rest),
            "f" | "fo" => return self.face(line, rest),
            "o" | "g" if keyword == "o" || !state.has_object => {
                state.names.object = limits::name(rest.trim());
                state.has_object = keyword == "o" && !state.names.object.is_empty();
                state.open = None;
            }
            // Some exporters repeat it before every face.
            "usemtl" if rest.trim() == &*state.names.material => {}
            "usemtl" => {
                (state.names.material, state.names.material_line) =
                    (limits::name(rest.trim()), line);
                state.open = None;
            }
            "s" => {
                let number = number::words(rest).next().map(|word| (word.parse().ok(), word));
                state.names.group = match number {
                    Some((Some(0), _) | (None, "off")) | None => Group::Flat,
                    Some((number, _)) => Group::Smooth(number.unwrap_or(1)),
                };
            }
            "l" | "p" => self.warn(line, "lines and points are left out; only faces are drawn"),
            "mtllib" => state.notes.libraries.push((line, rest.trim().to_owned())),
            "" | "g" => {}
            _ if keyword.starts_with('#') || IGNORED.contains(&keyword) => {}
            _ if keyword.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                return self.statement(line, &format!("{} {rest}", keyword.to_ascii_lowercase()));
            }
            "cstype" | "deg" | "curv" | "curv2" | "surf" | "parm" | "trim" | "hole" | "end" => {
                self.warn(line, "curves and NURBS surfaces are skipped; export them as polygons");
            }
            _ => self.warn(line, "a line that is not OBJ was skipped"),
        }
        Ok(())
    }

    fn position(&mut self, text: &str) -> Result<()> {
        self.count(0)?;
        if !self.state.has_colors && plain_numbers(text) == Some(3) {
            return self.pass_on("v ", text);
        }
        let state = &mut self.state;
        read_numbers(text, &mut state.numbers)?;
        // A fourth number is a weight, which means something only to curves.
        let (&[x, y, z], extra) =
            state.numbers.split_first_chunk().context("a vertex needs three numbers")?;
        let color = extra.first_chunk::<3>().copied();
        state.notes.has_byte_colors |= color.is_some_and(|rgb| rgb.iter().any(|&x| x >= 2.0));
        ensure!(color.is_none() || state.has_colors || state.counts[0] == 1, LateColor);
        state.has_colors |= color.is_some();
        if color.is_some() && plain_numbers(text) == Some(6) {
            return self.pass_on("v ", text);
        }
        match color.or(state.has_colors.then_some([f64::NAN; 3])) {
            Some([r, g, b]) => writeln!(self.out, "v {x:e} {y:e} {z:e} {r:e} {g:e} {b:e}")?,
            None => writeln!(self.out, "v {x:e} {y:e} {z:e}")?,
        }
        Ok(())
    }

    /// A uv (list 1) or a normal (list 2).
    fn attribute(&mut self, list: usize, text: &str) -> Result<()> {
        self.count(list)?;
        let (keyword, needed) = if list == 1 { ("vt ", 2) } else { ("vn ", 3) };
        if plain_numbers(text).is_some_and(|count| count >= needed) {
            return self.pass_on(keyword, text);
        }
        let numbers = &mut self.state.numbers;
        read_numbers(text, numbers)?;
        ensure!(list == 2 || !numbers.is_empty(), "a texture coordinate needs a number");
        ensure!(list == 1 || numbers.len() >= 3, "a normal needs three numbers");
        numbers.resize(3, 0.0);
        Ok(writeln!(self.out, "{keyword}{:e} {:e} {:e}", numbers[0], numbers[1], numbers[2])?)
    }

    fn face(&mut self, line: usize, text: &str) -> Result<()> {
        let state = &mut self.state;
        if !face::read_plain(text, &mut state.corners) {
            face::read(text, state.counts, &mut state.corners)?;
        }
        if state.corners.len() < 3 {
            self.warn(line, "a face with fewer than three corners was skipped");
            return Ok(());
        }
        state.notes.triangles += state.corners.len() - 2;
        limits::check(state.corners.len(), limits::POLYGON_CORNERS, "corners in one polygon")?;
        limits::check(state.notes.triangles, limits::TRIANGLES, "triangles")?;
        if state.corners.iter().any(|corner| (0..3).any(|k| corner[k] > state.counts[k])) {
            state.early.push((line, state.names.clone(), state.corners.clone()));
            return Ok(());
        }
        self.add_face()
    }

    /// Starts a new batch unless the face fits the open one: tobj takes one form to a model.
    fn add_face(&mut self) -> Result<()> {
        let State { notes, open, unwritten, corners, names, .. } = &mut self.state;
        let form = face::form(corners);
        if open.replace(form) != Some(form) {
            unwritten.write(&mut self.out)?;
            notes.batches.push(names.clone());
        }
        let batch = notes.batches.last_mut().context("no batch is open")?;
        if batch.groups.last().map_or(Group::Unsaid, |last| last.1) != names.group {
            batch.groups.push((batch.faces.len(), names.group));
        }
        batch.faces.push(corners.len() as u32);
        batch.corners.extend(corners.iter().map(|&corner| unwritten.place(corner)));
        open.take_if(|_| batch.corners.len() >= BATCH_CORNERS);
        Ok(())
    }

    /// Writes the faces that had to wait for the end of the file.
    fn finish(mut self) -> Result<Notes> {
        let counts = self.state.counts;
        for (line, names, mut corners) in std::mem::take(&mut self.state.early) {
            if let Some([vertex, ..]) = corners.iter().find(|corner| corner[0] > counts[0]) {
                let cause = anyhow!("a face uses vertex {vertex} of only {}", counts[0]);
                return Err(cause.context(Line(line)));
            }
            for (index, count) in corners.as_flattened_mut().iter_mut().zip(counts.iter().cycle()) {
                if *index > *count {
                    *index = 0;
                    self.warn(
                        line,
                        "a face uses a `vt` or `vn` that is not there, and does without",
                    );
                }
            }
            let state = &mut self.state;
            let is_same =
                |last: &Batch| (&last.object, &last.material) == (&names.object, &names.material);
            state.open = state.open.filter(|_| state.notes.batches.last().is_some_and(is_same));
            (state.names, state.corners) = (names, corners);
            self.add_face()?;
        }
        self.state.unwritten.write(&mut self.out)?;
        self.out.flush()?;
        Ok(Notes { vertices: counts[0], ..self.state.notes })
    }

    fn count(&mut self, list: usize) -> Result<()> {
        self.state.counts[list] += 1;
        limits::check(self.state.counts[list] as usize, limits::VERTICES, "vertices")
    }

    fn pass_on(&mut self, keyword: &str, text: &str) -> Result<()> {
        Ok([keyword, text, "\n"]
            .iter()
            .try_for_each(|piece| self.out.write_all(piece.as_bytes()))?)
    }

    /// Warns only of the first line of each kind.
    fn warn(&mut self, line: usize, warning: &'static str) {
        if self.state.warned.insert(warning) {
            self.state.notes.warnings.add(format!("{}:{line}: {warning}", self.path.display()));
        }
    }
}
