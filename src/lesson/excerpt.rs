//! Lines of a shader that a step quotes and marks. They are named by their text, not their numbers.

use crate::shader::Files;
use anyhow::{Context, Result};
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt {
    /// As in `shading/toon.glsl`.
    pub file: String,
    from: String,
    to: Option<String>,
    /// The lesson's line that asks for it.
    pub line: usize,
    /// The lesson's own copy of the lines.
    pub copy: String,
    /// The lesson's lines, from 0, that hold the copy and its fences. Empty if there is none yet.
    pub(super) fenced: Range<usize>,
    /// The file as the starter of the step's exercise has it.
    pub(super) starter: Option<String>,
}

impl Excerpt {
    /// Reads `FILE from "TEXT" to "TEXT"`.
    pub(super) fn parse(written: &str, line: usize) -> Result<Excerpt> {
        // Word processors curl the quotes.
        let written = written.replace(['“', '”'], "\"").replace('\n', " ");
        let parts = written.trim().strip_suffix('"').and_then(|all| all.split_once(" from \""));
        let (file, texts) = parts.filter(|(_, texts)| !texts.is_empty()).context(
            "an excerpt reads like <!-- excerpt: shading/toon.glsl from \"TEXT\" to \"TEXT\" -->",
        )?;
        let (from, to) = texts.split_once("\" to \"").map_or((texts, None), |(a, b)| (a, Some(b)));
        Ok(Excerpt {
            file: file.trim().replace('\\', "/"),
            from: from.into(),
            to: to.map(String::from),
            line,
            copy: String::new(),
            fenced: 0..0,
            starter: None,
        })
    }

    fn source<'a>(&'a self, files: &'a Files) -> Result<&'a str> {
        let starter = self.starter.as_deref().filter(|_| !files.is_users(&self.file));
        starter.map_or_else(|| files.text(&self.file), Ok)
    }

    /// Its first and last line in the shader, counted from 1.
    pub(super) fn lines(&self, files: &Files) -> Result<RangeInclusive<usize>> {
        let (file, text) = (&self.file, self.source(files)?);
        let find = |wanted: &str, first: usize| {
            let mut lines = (1..).zip(text.lines()).skip(first - 1);
            lines.find(|(_, line)| line.contains(wanted)).map(|(number, _)| number)
        };
        let from = &self.from;
        let first = find(from, 1).with_context(|| format!("no line of {file} has \"{from}\""))?;
        let to = self.to.as_ref().unwrap_or(from);
        let last = find(to, first)
            .with_context(|| format!("no line of {file} from line {first} on has \"{to}\""))?;
        Ok(first..=last)
    }

    pub(super) fn is_rust(&self) -> bool {
        self.file.ends_with(".rs")
    }

    /// Whether the lesson was written for another version of a built-in file. Its text then
    /// explains its own copy, so that is what it shows.
    pub fn is_outdated(&self, files: &Files) -> bool {
        let same = |text: String| text.split_whitespace().eq(self.copy.split_whitespace());
        !self.copy.trim().is_empty()
            && !files.is_users(&self.file)
            && self.starter.is_none()
            && !self.text(files).is_ok_and(same)
    }

    /// The lines to mark in the file. With none, the lesson's copy stands in.
    pub fn marked(&self, files: &Files) -> Option<RangeInclusive<usize>> {
        self.lines(files).ok().filter(|_| !self.is_outdated(files))
    }

    /// The first line's number, if they are still in the file, and the text.
    pub fn shown(&self, files: &Files) -> (Option<usize>, String) {
        let marked = self.marked(files).zip(self.text(files).ok());
        marked.map_or((None, self.copy.clone()), |(lines, text)| (Some(*lines.start()), text))
    }

    /// The lines as the shader has them now, without the indent that they share.
    pub fn text(&self, files: &Files) -> Result<String> {
        let (first, last) = self.lines(files)?.into_inner();
        let lines = self.source(files)?.lines().take(last).skip(first - 1).map(str::trim_end);
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let shared = lines.clone().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
        Ok(lines.flat_map(|line| [line.get(shared..).unwrap_or_default(), "\n"]).collect())
    }
}
