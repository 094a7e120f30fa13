//! The files that make one program.

use super::assemble::{Assembler, FLAGS};
use super::geometry::Geometry;
use super::outline::Outline;
use super::{Library, Slot, Source, Stage, Unit, instrument, token};
use anyhow::Result;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Recipe {
    /// A stage with several files gets them one after the other.
    pub files: Vec<(Stage, String)>,
    pub defines: Vec<&'static str>,
    /// A technique's file that is rewritten to report its values.
    pub inspected: Option<(String, Inspection)>,
    /// The outputs that transform feedback keeps.
    pub captured: &'static [&'static str],
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Inspection {
    /// Any one value of this function, for a picture.
    Probe(String),
    /// Every value, in the order in which they are set.
    Trace,
}

/// Whether the program of these stages is to be given the setting `time`.
pub fn takes_time(sources: &[Source]) -> bool {
    let mentioning = sources.iter().filter(|source| token::mentions(&source.text, "time"));
    mentioning.filter_map(|it| Outline::new(it, &it.tokens()).asks_for_time()).min() == Some(true)
}

impl Recipe {
    pub fn new(vertex: &str, fragment: &[&str]) -> Recipe {
        let recipe = Recipe::default().with(Stage::Vertex, vertex);
        fragment.iter().fold(recipe, |recipe, file| recipe.with(Stage::Fragment, file))
    }

    /// Puts `file` at the end of a stage.
    pub fn with(mut self, stage: Stage, file: &str) -> Recipe {
        self.files.push((stage, file.into()));
        self
    }

    /// Puts `files` at the start of a stage.
    pub fn after<'a>(mut self, stage: Stage, files: impl IntoIterator<Item = &'a str>) -> Recipe {
        self.files.splice(0..0, files.into_iter().map(|file| (stage, file.into())));
        self
    }

    pub fn define(mut self, name: &'static str, wanted: bool) -> Recipe {
        debug_assert!(token::mentions(FLAGS, name));
        self.defines.extend(wanted.then_some(name));
        self
    }

    /// Puts a stage's `main` inside that of `inspect/NAME.vert`, `.geom` or `.frag`.
    pub fn wrapped(self, stage: Stage, name: &str) -> Recipe {
        let file = |name: &str| format!("inspect/{name}.{}", stage.ending());
        self.after(stage, [file("before").as_str()]).with(stage, &file(name))
    }

    /// Has `unit` report its values, and drops the stages that follow it.
    pub fn inspecting(mut self, unit: &Unit, how: Inspection) -> Recipe {
        let (stage, is_probe) = (unit.stage, how != Inspection::Trace);
        self.inspected = Some((unit.file.clone(), how));
        if is_probe && unit.entry == Slot::Shading.function() {
            return self.after(stage, ["pass/probe.glsl"]).define("PROBE", true);
        }
        self.files.retain(|(other, _)| *other as u8 <= stage as u8);
        let name = if is_probe { "probe" } else { "trace" };
        self = self.wrapped(stage, name).after(stage, [format!("inspect/{name}.glsl").as_str()]);
        if stage == Stage::Geometry {
            self = self.wrapped(Stage::Vertex, "corner");
        }
        match is_probe && stage != Stage::Fragment {
            true => self.with(Stage::Fragment, "inspect/corner.frag"),
            false => self.define("TRACE", !is_probe),
        }
    }

    pub fn files_of(&self, stage: Stage) -> impl Iterator<Item = &str> {
        self.files.iter().filter(move |(of, _)| *of == stage).map(|(_, file)| file.as_str())
    }

    pub fn sources(&self, library: &Library) -> Result<Vec<Source>> {
        let source = |stage| {
            let mut source = Assembler::new(&library.files, stage, &self.defines, &[])
                .join(self.files_of(stage))?;
            let inspected = self.inspected.as_ref().and_then(|(file, how)| {
                let (_, unit) = library.unit(file).filter(|(_, unit)| unit.stage == stage)?;
                Some((unit.sites(&library.files), how))
            });
            let is_wrapped = source.files[0].starts_with("inspect/");
            if let Some((sites, how)) =
                inspected.or(is_wrapped.then_some((&[], &Inspection::Trace)))
            {
                let function = if let Inspection::Probe(name) = how { Some(&**name) } else { None };
                source.text = instrument::rewritten(&source, sites, function);
            } else if stage == Stage::Geometry {
                Geometry::of(&Outline::new(&source, &source.tokens()))?;
            }
            Ok(source)
        };
        let stages = Stage::ALL.into_iter().filter(|&stage| self.files_of(stage).next().is_some());
        stages.map(source).collect()
    }
}
