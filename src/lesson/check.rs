//! Finds all that is wrong with a lesson, without drawing it.

use super::{Block, Excerpt, Home, Lesson, Step};
use crate::io::mistake::unknown;
use crate::io::text;
use crate::look::Catalog;
use crate::shader::Files;
use anyhow::Context;
use std::sync::Arc;

impl Lesson {
    /// The excerpts whose copy differs from the shader, each with the shader's text.
    pub(super) fn stale_excerpts(&self, files: &Files) -> Vec<(&Excerpt, String)> {
        let excerpts = self.blocks().filter_map(Block::excerpt);
        let found = excerpts.filter_map(|excerpt| Some((excerpt, excerpt.text(files).ok()?)));
        found.filter(|(excerpt, text)| excerpt.copy != *text).collect()
    }

    /// What would keep a step from showing as it was meant. Each starts with file and line.
    pub fn mistakes(&self, catalog: &Arc<Catalog>) -> Vec<String> {
        self.mistakes_but(catalog, |_| false)
    }

    fn mistakes_but(
        &self,
        catalog: &Arc<Catalog>,
        is_excused: impl Fn(&Excerpt) -> bool,
    ) -> Vec<String> {
        let (home, library) = (&self.home, &catalog.library);
        let names = || library.techniques.iter().map(|technique| &technique.name);
        let untaught = self.teaches.iter().filter(|&name| !names().any(|known| known == name));
        let place = home.place(self.teaches_line);
        let mut mistakes: Vec<String> = untaught
            .map(|name| format!("{place}: {}", unknown("technique", name, names())))
            .collect();

        let setups = self.steps.iter().filter_map(|step| self.setup(step, catalog).err());
        let cases = self.exercises().filter_map(|(step, exercise)| {
            let catalog = exercise.catalog().ok()?;
            exercise.cases.iter().enumerate().find_map(|(index, case)| {
                let stored = exercise
                    .solution
                    .is_none()
                    .then(|| exercise.stored(index).with_context(|| home.place(exercise.line)));
                self.setup_of(step, case, &catalog).err().or(stored.and_then(Result::err))
            })
        });
        let excerpts =
            self.blocks().filter_map(Block::excerpt).filter(|excerpt| !is_excused(excerpt));
        let excerpts = excerpts.filter_map(|excerpt| {
            excerpt.lines(&library.files).with_context(|| home.place(excerpt.line)).err()
        });
        let figures = self.blocks().flat_map(Block::figures).filter_map(|f| f.load(home).err());
        for error in setups.chain(cases).chain(excerpts).chain(figures) {
            // A mistake in the base comes up in every step.
            let message = format!("{error:#}");
            mistakes.extend((!mistakes.contains(&message)).then_some(message));
        }
        mistakes
    }

    /// The mistakes that are reason not to open it. A built-in lesson has none: where it does not
    /// fit the user's shaders, a student has been editing them, and the rest is still of use.
    pub fn faults(&self, catalog: &Arc<Catalog>) -> Vec<String> {
        match self.home {
            Home::BuiltIn(_) => Vec::new(),
            Home::File(_) => self.mistakes_but(catalog, |e| e.is_outdated(&catalog.library.files)),
        }
    }

    /// For the excerpts among `blocks` that show the lesson's own copy.
    pub fn warnings<'a>(
        &self,
        blocks: impl Iterator<Item = &'a Block>,
        files: &Files,
    ) -> Vec<String> {
        let outdated =
            blocks.filter_map(Block::excerpt).filter(|excerpt| excerpt.is_outdated(files));
        let warning = |excerpt: &Excerpt| {
            let (place, file) = (self.home.place(excerpt.line), &excerpt.file);
            format!(
                "{place}: the excerpt no longer matches {file}, so the lesson's own copy is shown"
            )
        };
        outdated.map(warning).collect()
    }

    /// Changes with the solution and the settings of the step's exercise.
    pub fn digest(&self, step: &Step) -> String {
        let cases = step.exercise.iter().flat_map(|it| &it.cases).flat_map(|case| &case.settings);
        let settings = self.base.iter().chain(&step.settings).chain(cases).map(|block| &block.text);
        let shaders =
            step.exercise.iter().flat_map(|it| &it.solution).flat_map(|files| files.values());
        // FNV-1a, which unlike Rust's own hash is the same in every version.
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!(
            "{:016x}\n",
            settings.chain(shaders).flat_map(|text| text.bytes()).fold(0xcbf2_9ce4_8422_2325, mix)
        )
    }

    /// What may well be meant, and may be a slip.
    pub fn doubts(&self) -> Vec<String> {
        let unsolved = self.exercises().filter(|(_, it)| it.solution.is_none());
        let unsolved = unsolved.map(|(_, it)| {
            (it.line, "there is no solution folder, so the stored pictures count".into())
        });
        let unset = self.steps.iter().flat_map(|step| {
            let spans = step
                .blocks
                .iter()
                .flat_map(Block::spans)
                .filter(|span| span.math.is_none() && !span.code);
            let sources =
                spans.filter(|span| span.text.starts_with('$') && span.text.contains('\\'));
            sources.map(|span| {
                (step.line, format!("in this step, a formula cannot be set: {}", span.text))
            })
        });
        unsolved
            .chain(unset)
            .map(|(line, doubt): (_, String)| format!("{}: {doubt}", self.home.place(line)))
            .collect()
    }

    /// What a refresh would mend: old copies of GLSL, and pictures that were never drawn.
    pub fn staleness(&self, files: &Files) -> Vec<String> {
        let home = &self.home;
        let excerpts = self.stale_excerpts(files).into_iter().map(|(excerpt, _)| {
            (excerpt.line, format!("the excerpt differs from {}", excerpt.file))
        });
        let pictures = self.steps.iter().filter_map(|step| step.picture.as_ref());
        let pictures = pictures.filter(|picture| !picture.file(home).is_file());
        let pictures =
            pictures.map(|picture| (picture.line, format!("{} is missing", picture.path)));
        let wanted = self.exercises().filter(|(_, it)| it.solution.is_some()).filter_map(
            |(step, exercise)| {
                let mut paths = (0..exercise.cases.len()).map(|case| exercise.stored_at(case));
                let is_old = text::read(&exercise.digest_at()).ok() != Some(self.digest(step));
                let missing = paths
                    .find(|path| !path.is_file())
                    .map(|path| format!("{} is missing", path.display()));
                let old = is_old.then(|| {
                    "the wanted pictures are of another solution, or other settings".into()
                });
                Some((exercise.line, missing.or(old)?))
            },
        );
        let tell = |(line, what)| format!("{}: {what}; --refresh mends that", home.place(line));
        excerpts.chain(pictures).chain(wanted).map(tell).collect()
    }
}
