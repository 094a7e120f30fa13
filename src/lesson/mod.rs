//! Markdown in, steps out; the handout. No OpenGL.
//!
//! Reading a lesson needs no shaders. A step's settings and excerpts are looked up when they are
//! wanted, so they follow the shaders as those are edited.

mod block;
mod check;
mod course;
mod directive;
mod excerpt;
mod exercise;
mod figure;
mod handout;
mod markdown;
mod math;
mod outline;
mod position;
#[cfg(any(test, fuzzing))]
pub mod promises;
mod refresh;
mod setup;
#[cfg(test)]
mod tests;

pub use block::{Block, Link, Span};
pub use course::{built_in, files_in, find, is_lesson_file, read_all};
pub use excerpt::Excerpt;
pub use exercise::{Case, Exercise};
pub use figure::{Art, Figure};
pub use handout::Handout;
pub use math::Math;
pub use position::Position;
pub use setup::Setup;

use crate::io::{file, text};
use anyhow::{Result, bail};
use directive::Settings;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    /// The file's name without its number and ending: `toon` for `03-toon.md`.
    pub name: String,
    number: Option<u64>,
    /// As plain words, and as it is set.
    pub title: String,
    pub heading: Vec<Span>,
    /// The techniques that this is the lesson for.
    pub teaches: Vec<String>,
    /// What stands before the first step.
    pub summary: Vec<Block>,
    /// Never empty.
    pub steps: Vec<Step>,
    pub home: Home,
    teaches_line: usize,
    /// The settings that every step starts from.
    base: Option<Settings>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub title: String,
    pub heading: Vec<Span>,
    /// The line of its heading.
    pub line: usize,
    pub blocks: Vec<Block>,
    /// The step as drawn beforehand, for those who read the Markdown itself.
    pub picture: Option<Figure>,
    pub exercise: Option<Exercise>,
    settings: Option<Settings>,
}

/// Where a lesson's file is, and so the files that it names.
#[derive(Clone, Debug, PartialEq)]
pub enum Home {
    /// By its name in `docs/lessons`.
    BuiltIn(PathBuf),
    File(PathBuf),
}

impl Home {
    pub fn path(&self) -> &Path {
        let (Home::BuiltIn(path) | Home::File(path)) = self;
        path
    }

    pub fn folder(&self) -> &Path {
        file::folder_of(self.path())
    }

    /// `FILE:LINE`, to start a message with.
    pub fn place(&self, line: usize) -> String {
        format!("{}:{line}", self.path().display())
    }
}

impl Lesson {
    pub fn read(path: &Path) -> Result<Lesson> {
        let (bytes, home) = (file::read(path, text::MAX_BYTES)?, Home::File(path.to_owned()));
        if let Some(line) = line_in_other_script(&bytes) {
            bail!("{}: this is in an old code page; save the file as UTF-8", home.place(line));
        }
        Lesson::parse(&text::decode(&bytes), home)
    }

    pub fn parse(text: &str, home: Home) -> Result<Lesson> {
        outline::lesson(markdown::parts(text, &home)?, home)
    }

    /// That of its file's name, or else its place among the lessons that are open.
    pub fn number(&self, index: usize) -> u64 {
        self.number.unwrap_or(index as u64 + 1)
    }

    pub fn exercises(&self) -> impl Iterator<Item = (&Step, &Exercise)> {
        self.steps.iter().filter_map(|step| Some((step, step.exercise.as_ref()?)))
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.summary.iter().chain(self.steps.iter().flat_map(|step| &step.blocks))
    }
}

/// What is not Unicode is read as Windows-1252, which would make nonsense of Chinese or Russian.
/// Those have whole words outside ASCII, where Western text has only a letter here and there.
fn line_in_other_script(bytes: &[u8]) -> Option<usize> {
    let is_wide = bytes.contains(&0);
    let is_other = |line: &[u8]| {
        str::from_utf8(line).is_err() && line.split(u8::is_ascii).any(|word| word.len() >= 6)
    };
    bytes.split(|&byte| byte == b'\n').position(is_other).filter(|_| !is_wide).map(|at| at + 1)
}

impl Step {
    /// Its marked lines.
    pub fn excerpts(&self) -> impl Iterator<Item = &Excerpt> {
        self.blocks.iter().filter_map(Block::excerpt)
    }
}
