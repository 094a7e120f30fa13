//! Follows `#define` and `#if`, to know which lines count. Expanding the code is left to the
//! driver, and so is a condition that only it can decide.

use super::constant::Constant;
use super::token;
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;

/// Expanding one expression stops after this many words, or this many macros deep.
const MAX_WORDS: usize = 10_000;
const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    No,
    /// It depends on the driver, or on how the renderer compiles the file.
    Perhaps,
    Yes,
}

#[derive(Clone, Debug)]
pub struct Macro {
    /// All that follows its name in the `#define`.
    pub rest: String,
    pub is_users: bool,
    pub is_sure: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Macros(pub BTreeMap<String, Macro>);

impl Macro {
    /// `anime` of `#define shade anime`.
    pub fn new_name(&self) -> Option<&str> {
        Some(self.rest.trim()).filter(|word| token::is_identifier(word))
    }

    /// Its parameters, if it is called with some, and its body.
    fn parts(&self) -> (Option<Vec<&str>>, Vec<&str>) {
        match self.rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
            Some((names, body)) => {
                (Some(names.split(',').map(str::trim).collect()), token::words(body))
            }
            None => (None, token::words(&self.rest)),
        }
    }
}

impl Macros {
    pub fn is_users(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|known| known.is_users)
    }

    /// The value of `words`, once their macros are expanded.
    pub fn value(
        &self,
        words: &[&str],
        named: &dyn Fn(&str) -> Option<Constant>,
    ) -> Option<Constant> {
        Constant::of(&self.expand(words, &[], &mut MAX_WORDS.clone())?, named)
    }

    fn expand<'a>(
        &'a self,
        mut words: &[&'a str],
        open: &[&'a str],
        budget: &mut usize,
    ) -> Option<Vec<&'a str>> {
        let mut result = Vec::new();
        while let Some((&word, rest)) = words.split_first() {
            words = rest;
            *budget = budget.checked_sub(1)?;
            let Some(known) = self.0.get(word).filter(|_| !open.contains(&word)) else {
                result.push(word);
                continue;
            };
            if !known.is_sure || open.len() > MAX_DEPTH {
                return None;
            }
            let (parameters, mut body) = known.parts();
            if let Some(parameters) = parameters {
                let arguments;
                (arguments, words) = token::bracketed(words);
                let deeper = [open, &[""]].concat();
                let arguments = self.expand(arguments, &deeper, budget)?;
                let arguments = token::list(&arguments, ",");
                let replaced = body.iter().flat_map(|word| {
                    let index = parameters.iter().position(|name| name == word);
                    index.and_then(|index| arguments.get(index)).map_or(vec![*word], |a| a.to_vec())
                });
                body = replaced.take(*budget + 1).collect();
            }
            result.extend(self.expand(&body, &[open, &[word]].concat(), budget)?);
        }
        Some(result)
    }

    fn is_defined(&self, name: &str) -> Truth {
        match self.0.get(name) {
            Some(known) if known.is_sure => Truth::Yes,
            None if !is_the_drivers(name) => Truth::No,
            _ => Truth::Perhaps,
        }
    }

    /// Whether the condition of `#WORD REST` holds.
    fn holds(&self, word: &str, rest: &str) -> Truth {
        let written = match word {
            "ifdef" => format!("defined {rest}"),
            "ifndef" => format!("!defined {rest}"),
            _ => rest.to_owned(),
        };
        let (all, mut words) = (token::words(&written), Vec::new());
        let mut left = &all[..];
        while let Some((&first, rest)) = left.split_first() {
            let (word, rest) = match left {
                ["defined", "(", name, ")", rest @ ..] | ["defined", name, rest @ ..] => {
                    (["0", "?", "1"][self.is_defined(name) as usize], rest)
                }
                _ => (first, rest),
            };
            words.push(word);
            left = rest;
        }
        let undefined = |name: &str| (!is_the_drivers(name)).then(|| Constant::whole(0.0));
        match self.value(&words, &undefined).and_then(|value| value.scalar()) {
            Some(0.0) => Truth::No,
            Some(_) => Truth::Yes,
            None => Truth::Perhaps,
        }
    }
}

fn is_the_drivers(name: &str) -> bool {
    name.starts_with("GL_") || name.starts_with("__")
}

/// The `#if`s that are open in one file.
#[derive(Default)]
pub struct Branches(Vec<Branch>);

struct Branch {
    line: usize,
    /// Whether the lines of the present arm count, whether those round the `#if` do, and whether
    /// an arm so far was taken.
    inside: Truth,
    outside: Truth,
    taken: Truth,
}

impl Branches {
    pub const WORDS: [&str; 6] = ["if", "ifdef", "ifndef", "elif", "else", "endif"];

    pub fn truth(&self) -> Truth {
        self.0.last().map_or(Truth::Yes, |branch| branch.inside)
    }

    pub fn follow(&mut self, word: &str, rest: &str, line: usize, macros: &Macros) -> Result<()> {
        if word.starts_with("if") {
            let outside = self.truth();
            self.0.push(Branch { line, inside: Truth::No, outside, taken: Truth::No });
        }
        let branch = self.0.last_mut().with_context(|| format!("this #{word} has no #if"))?;
        if word == "endif" {
            self.0.pop();
            return Ok(());
        }
        let holds = if word == "else" { Truth::Yes } else { macros.holds(word, rest) };
        let is_left = [Truth::Yes, Truth::Perhaps, Truth::No][branch.taken as usize];
        branch.inside = holds.min(is_left).min(branch.outside);
        branch.taken = branch.taken.max(holds);
        Ok(())
    }

    pub fn end(&self, file: &str) -> Result<()> {
        let line = self.0.last().map_or(0, |branch| branch.line);
        ensure!(line == 0, "{file}:{line}: this #if has no #endif");
        Ok(())
    }
}
