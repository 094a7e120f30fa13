//! The text that the compiler gets for one stage, and where each of its lines came from.

use super::macros::Macros;
use super::token::{self, Token};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    Vertex,
    Geometry,
    Fragment,
}

/// One stage, ready to compile.
pub struct Source {
    pub stage: Stage,
    pub text: String,
    /// Every file in it, includes too, in order of appearance.
    pub files: Vec<String>,
    /// One for each line of `text`.
    pub(super) origins: Vec<Origin>,
    /// Each as it was last defined.
    pub(super) macros: Macros,
    /// The macros that give a word another name, and the lines on which they do.
    pub(super) renames: Vec<(String, String, Range<usize>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// An index into `Source::files`.
    pub file: usize,
    pub line: usize,
    /// Whether the line is compiled on every driver.
    pub is_sure: bool,
    pub is_users: bool,
}

impl Stage {
    pub const ALL: [Stage; 3] = [Stage::Vertex, Stage::Geometry, Stage::Fragment];

    pub fn ending(self) -> &'static str {
        ["vert", "geom", "frag"][self as usize]
    }
}

impl Source {
    /// The file, and the line there, of a line of `text`.
    pub(super) fn origin(&self, line: usize) -> (&str, usize) {
        let origin = self.origins[line.clamp(1, self.origins.len()) - 1];
        (&self.files[origin.file], origin.line)
    }

    /// `FILE:LINE`, to start a message with.
    pub(super) fn place(&self, line: usize) -> String {
        let (file, line) = self.origin(line);
        format!("{file}:{line}")
    }

    pub(super) fn is_users(&self, line: usize) -> bool {
        self.origins[line.clamp(1, self.origins.len()) - 1].is_users
    }

    /// The user's line that led to `line`: the last one before it, or else the first one after.
    pub(super) fn users_line(&self, line: usize) -> Option<usize> {
        let is_code =
            |(number, text): &(usize, &str)| self.is_users(*number) && !text.trim().is_empty();
        let lines = (1..).zip(self.text.lines()).filter(is_code).map(|(number, _)| number);
        lines.clone().take_while(|&number| number <= line).last().or(lines.into_iter().next())
    }

    /// What follows each `#WORD`.
    pub(super) fn directives(&self, words: &[&str]) -> impl Iterator<Item = &str> {
        let all = self.text.lines().filter_map(token::directive);
        all.filter(|(word, _)| words.contains(word)).map(|(_, rest)| rest)
    }

    pub(super) fn mentions(&self, word: &str) -> bool {
        token::mentions(&self.text, word)
    }

    /// The code, without the directives. A word that a macro renames has its new name.
    pub(super) fn tokens(&self) -> Vec<Token<'_>> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        for (line, code) in (1..).zip(self.text.split_inclusive('\n')) {
            for (at, text) in token::split(code).filter(|_| token::directive(code).is_none()) {
                let mut renames = self.renames.iter();
                let rename = renames.find(|(old, _, lines)| old == text && lines.contains(&line));
                let (at, end) = (start + at, start + at + text.len());
                tokens.push(Token { text: rename.map_or(text, |(_, new, _)| new), at, end, line });
            }
            start += code.len();
        }
        tokens
    }
}
