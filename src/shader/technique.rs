//! One technique: its files, and what they declare and ask for.

use super::geometry::Geometry;
use super::outline::Outline;
use super::{Files, Parameter, Site, Slot, Source, Stage, annotation, doubts, statements, token};
use crate::io::mistake::unknown;
use anyhow::{Result, bail, ensure};
use std::sync::OnceLock;

/// Every frame has these, so their settings are no technique's.
pub(super) const SHARED_FILES: [&str; 3] = ["lib/surface.glsl", "lib/shadow.glsl", "lib/ink.glsl"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// `NAME.glsl`, with the slot's one function. A finish may run `NAME.1.glsl`, `NAME.2.glsl`… first.
    Function,
    /// An ink that draws the model again, with any of `NAME.vert`, `NAME.geom` and `NAME.frag`.
    Stages,
}

/// What a technique's GLSL asks of the renderer, or does that the renderer must know of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    /// `#pragma cull front`: an ink draws back faces only.
    CullFront,
    /// `#pragma nearest`: a filter's result, or what a finish reads, is read texel by texel.
    Nearest,
    /// `#pragma shortcut edges`: an ink draws only silhouettes, borders and creases.
    EdgesOnly,
    /// `#pragma strokes`: an ink is given the chained strokes of a drawing, in place of the model.
    Strokes,
    /// `#pragma coarse`: the passes of a finish before its last are smooth, and are drawn smaller.
    Coarse,
    /// Its geometry shader hands on `spine_face`, and its fragment shader takes that.
    WritesSpine,
    ReadsSpine,
    /// It has a branch for that macro.
    SinglePass,
    SolidStroke,
    /// It reads `hidden_pass`.
    HiddenPass,
    /// It lays out a pattern by `Surface.uv`.
    ReadsUv,
    /// It declares `uniform float time;`.
    ReadsTime,
    /// It discards fragments or sets their depth, so back faces may show.
    Holes,
    /// It reads a triangle's number, which starts again in each draw.
    CountsTriangles,
}

/// One of a technique's own files: a stage, or a pass.
#[derive(Debug)]
pub struct Unit {
    pub file: String,
    pub stage: Stage,
    /// `main`, or the slot's function.
    pub entry: &'static str,
    /// Where that function stands in the file.
    pub entry_lines: Option<[usize; 2]>,
    /// What is compiled before the file.
    pub given: Option<&'static str>,
    sites: OnceLock<Vec<Site>>,
}

#[derive(Debug)]
pub struct Technique {
    pub name: String,
    pub slot: Slot,
    pub form: Form,
    pub summary: String,
    /// The one to read first comes first.
    pub units: Vec<Unit>,
    /// Its own files, and then all that they include.
    pub files: Vec<String>,
    /// The settings that those files declare.
    pub parameters: Vec<Parameter>,
    pub geometry: Option<Geometry>,
    /// Whether any of those files is the user's.
    pub is_users: bool,
    /// Why it cannot be used. One broken file leaves the other techniques working.
    pub fault: Option<String>,
    traits: Vec<Trait>,
}

impl Unit {
    /// The places where it gives something a value, in the order of the text.
    pub fn sites(&self, files: &Files) -> &[Site] {
        self.sites.get_or_init(|| {
            let names: Vec<&str> = self.given.into_iter().chain([self.file.as_str()]).collect();
            Source::of(files, &names).map_or(Vec::new(), |all| statements::sites(&all, self.entry))
        })
    }
}

impl Technique {
    /// `own` are the files that have its name.
    pub(super) fn new(files: &Files, slot: Slot, name: &str, own: &[&str]) -> Technique {
        let named = |ending: &str| format!("{}/{name}.{ending}", slot.name());
        let stages = [Stage::Geometry, Stage::Vertex, Stage::Fragment];
        let mut parts = Vec::from(stages.map(|stage| (stage, named(stage.ending()))));
        parts.retain(|(_, file)| slot == Slot::Ink && own.contains(&file.as_str()));
        let (form, entry, given) = match parts.is_empty() {
            true => (Form::Function, slot.function(), slot.given()),
            false => (Form::Stages, "main", None),
        };
        if form == Form::Function {
            let numbered = (1..).map(|number| named(&format!("{number}.glsl")));
            let earlier = numbered.take_while(|file| slot == Slot::Finish && files.has(file));
            parts.extend([named("glsl")].into_iter().chain(earlier).map(|f| (Stage::Fragment, f)));
        } else if has_idle_fragment(files, &parts) {
            parts.pop();
        }
        let unit = |(stage, file): &(Stage, String)| {
            let (stage, file, sites) = (*stage, file.clone(), OnceLock::new());
            Unit { file, stage, entry, entry_lines: None, given, sites }
        };
        Technique {
            name: name.into(),
            slot,
            form,
            summary: files.summary(&parts[0].1),
            units: parts.iter().map(unit).collect(),
            files: parts.into_iter().map(|(_, file)| file).collect(),
            parameters: Vec::new(),
            geometry: None,
            is_users: false,
            fault: None,
            traits: Vec::new(),
        }
    }

    /// Follows the includes, and gathers what the files declare.
    pub(super) fn read(&mut self, files: &Files) -> Result<()> {
        let (main, slot) = (self.file(), self.slot.name());
        ensure!(files.has(main), "{main} is missing: a {slot} is a file that ends in .glsl");
        ensure!(
            token::is_identifier(&self.name.replace('-', "_")),
            "{main}: a technique's name starts with a letter, and has only letters, digits, - and _"
        );
        let mut declared: Vec<annotation::Declared> = Vec::new();
        for index in 0..self.units.len() {
            let source = Source::of(files, &[&self.units[index].file])?;
            let tokens = source.tokens();
            let outline = Outline::new(&source, &tokens);
            let known = if index == 0 { vec![] } else { self.scanned(index) };
            let is_new =
                |file: &str| !known.iter().any(|f| f == file) && !SHARED_FILES.contains(&file);
            declared.extend(
                annotation::parameters(files, &outline)?.into_iter().filter(|d| is_new(&d.file)),
            );
            self.scan(index, &outline)?;
        }
        self.is_users = self.files.iter().any(|file| files.is_users(file));
        declared.sort_by_key(|found| self.files.iter().position(|file| *file == found.file));
        for (index, found) in declared.iter().enumerate() {
            let annotation::Declared { parameter, file, line, is_sure } = found;
            let names = || declared.iter().map(|other| &other.parameter.name);
            if let Some(condition) = &parameter.condition
                && !names().any(|name| *name == condition.setting)
            {
                bail!("{file}:{line}: {}", unknown("setting", &condition.setting, names()));
            }
            // Two stages may share a uniform, and two arms of an #if may each declare it.
            match declared[..index].iter().find(|other| other.parameter.name == parameter.name) {
                Some(first) => ensure!(
                    !(first.is_sure && *is_sure)
                        || first.file != *file && first.parameter.default == parameter.default,
                    "{file}:{line}: `{}` is declared twice",
                    parameter.name
                ),
                None => self.parameters.push(parameter.clone()),
            }
        }
        Ok(())
    }

    /// The files that the units before this one have brought in.
    fn scanned(&self, unit: usize) -> Vec<String> {
        [&self.files[..unit], &self.files[self.units.len()..]].concat()
    }

    fn scan(&mut self, index: usize, outline: &Outline) -> Result<()> {
        let (source, unit) = (outline.source, &mut self.units[index]);
        ensure!(
            source.mentions(unit.entry) || self.form == Form::Stages,
            "{}:1: the file must define `{}`",
            unit.file,
            self.slot.contract()
        );
        let entry = outline.function(unit.entry).filter(|f| outline.file_of(f.name) == unit.file);
        let ends = entry.and_then(|function| Some([function.name, *function.body.last()?]));
        unit.entry_lines = ends.map(|ends| ends.map(|token| source.origin(token.line).1));
        if unit.stage == Stage::Geometry {
            self.geometry = Some(Geometry::of(outline)?);
        }
        let new = source.files.iter().filter(|file| !self.files.contains(file));
        self.files.extend(new.cloned().collect::<Vec<_>>());

        let pragma = |words: &str| {
            source.directives(&["pragma"]).any(|p| token::words(p) == token::words(words))
        };
        let tests = |flag| {
            source.directives(&["if", "ifdef", "ifndef", "elif"]).any(|c| token::mentions(c, flag))
        };
        let reads_uv = source
            .text
            .lines()
            .map(token::words)
            .any(|line| line.windows(2).any(|two| two == [".", "uv"]));
        let declares = |way, name| outline.globals.iter().any(|v| v.is(way) && v.name.text == name);
        let traits = [
            (Trait::CullFront, pragma("cull front")),
            (Trait::Nearest, pragma("nearest")),
            (Trait::EdgesOnly, pragma("shortcut edges")),
            (Trait::Strokes, pragma("strokes")),
            (Trait::Coarse, pragma("coarse")),
            (Trait::WritesSpine, declares("out", "spine_face")),
            (Trait::ReadsSpine, declares("in", "spine_face")),
            (Trait::SinglePass, tests("SINGLE_PASS") && source.stage == Stage::Fragment),
            (Trait::SolidStroke, tests("SOLID_STROKE")),
            (Trait::HiddenPass, outline.uses("hidden_pass")),
            (Trait::ReadsUv, reads_uv),
            (Trait::ReadsTime, outline.asks_for_time() == Some(true)),
            (Trait::Holes, outline.uses("discard") || outline.uses("gl_FragDepth")),
            (
                Trait::CountsTriangles,
                outline.uses("gl_PrimitiveID") || outline.uses("gl_PrimitiveIDIn"),
            ),
        ];
        self.traits.extend(traits.into_iter().filter(|(_, holds)| *holds).map(|(name, _)| name));
        Ok(())
    }

    /// The file to read first.
    pub fn file(&self) -> &str {
        &self.files[0]
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn unit(&self, stage: Stage) -> Option<&Unit> {
        self.units.iter().find(|unit| unit.stage == stage)
    }

    /// As they run: stage by stage, and a finish's main file last.
    pub fn units_in_order(&self) -> impl Iterator<Item = &Unit> {
        let mut units = Vec::from_iter(&self.units);
        units.sort_by_key(|unit| (unit.stage as u8, unit.file == self.file()));
        units.into_iter()
    }

    /// All of them for `xdog`, and one for `xdog.1` or `wire.frag`.
    pub fn units_named(&self, written: &str) -> Result<Vec<&Unit>> {
        let name = |unit: &Unit| unit.file.rsplit('/').next().unwrap_or_default().to_lowercase();
        let wanted = written.to_lowercase();
        let is_meant = |unit: &&Unit| {
            !wanted.contains('.')
                || [wanted.clone(), format!("{wanted}.glsl")].contains(&name(unit))
        };
        let units: Vec<&Unit> = self.units.iter().filter(is_meant).collect();
        ensure!(!units.is_empty(), unknown("file", written, self.units.iter().map(name)));
        Ok(units)
    }

    /// How many vertices of each triangle and its neighbours it takes.
    pub fn vertices_in(&self) -> usize {
        self.geometry.map_or(3, |geometry| geometry.vertices_in)
    }

    /// Its own setting of that name, as in `width`.
    pub fn parameter(&self, short_name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|p| p.group() == self.name && p.short_name() == short_name)
    }
}

/// Whether a built-in fragment shader needs more than the user's stage before it hands on.
fn has_idle_fragment(files: &Files, stages: &[(Stage, String)]) -> bool {
    let [(_, before), .., (Stage::Fragment, last)] = stages else { return false };
    let sources = [before, last].map(|file| Source::of(files, &[file]));
    files.is_users(before)
        && !files.is_users(last)
        && matches!(&sources, [Ok(before), Ok(last)] if !doubts::unwritten(before, last).is_empty())
}
