//! The HTML comments that mean something to inkpot, and nothing to a code host.

use super::Excerpt;
use crate::io::mistake::unknown;
use anyhow::{Result, bail};

const VERSION: u64 = 1;
const WORDS: [&str; 4] = ["settings", "excerpt", "teaches", "version"];
const EXERCISE_KEYS: [&str; 5] = ["name", "starter", "solution", "cases", "hints"];

/// A settings block, as written.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub text: String,
    /// The lesson's line on which `text` starts.
    pub line: usize,
}

impl Settings {
    pub(super) fn line_at(&self, byte: usize) -> usize {
        self.line + self.text.bytes().take(byte).filter(|&byte| byte == b'\n').count()
    }
}

#[derive(Debug)]
pub enum Directive {
    Settings(Settings),
    Excerpt(Excerpt),
    Exercise(Settings),
    Teaches(Vec<String>),
}

impl Directive {
    /// Reads what stands between `<!--` and `-->`, from `line` on. None if it asks for nothing.
    pub fn parse(comment: &str, line: usize) -> Result<Option<Directive>> {
        let comment = comment.replace('\u{a0}', " "); // as pasted from a page or a slide
        let words = comment.trim_start();
        let (word, rest) =
            words.split_at(words.find(|c: char| !c.is_alphabetic()).unwrap_or(words.len()));
        let rest = rest.trim_start_matches([' ', '\t']);
        let is_marked = rest.starts_with([':', '\n']);
        let rest = rest.strip_prefix(':').unwrap_or(rest);
        let word = word.to_lowercase();
        let block = || {
            let line = line + comment[..comment.len() - rest.len()].matches('\n').count();
            Settings { text: rest.into(), line }
        };
        let mut keys = rest.lines().filter_map(|line| Some(line.split_once('=')?.0.trim()));
        // A remark may start with one of these words too: "settings are still to be chosen".
        Ok(match word.as_str() {
            "settings" if is_marked || rest.contains('=') => Some(Directive::Settings(block())),
            "exercise" if keys.any(|key| EXERCISE_KEYS.contains(&key)) => {
                Some(Directive::Exercise(block()))
            }
            "excerpt" if is_marked || rest.contains(" from ") => {
                Some(Directive::Excerpt(Excerpt::parse(rest, line)?))
            }
            "teaches" if is_marked => {
                let names = rest.split([',', ' ', '\n']).filter(|name| !name.is_empty());
                Some(Directive::Teaches(names.map(String::from).collect()))
            }
            "version" if is_marked => check_version(rest.trim()).map(|()| None)?,
            _ if is_marked && WORDS.iter().any(|w| strsim::damerau_levenshtein(w, &word) == 1) => {
                bail!(unknown("directive", &word, WORDS))
            }
            _ => None,
        })
    }
}

fn check_version(written: &str) -> Result<()> {
    match written.parse::<u64>() {
        Ok(VERSION) => Ok(()),
        Ok(newer) if newer > VERSION => bail!(
            "this lesson has version {newer} and needs a newer inkpot; this one reads version {VERSION}"
        ),
        _ => bail!("the version mark must read <!-- version: {VERSION} -->"),
    }
}
