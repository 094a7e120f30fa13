//! Joins the files of one stage: follows their includes, and keeps a user's macros out of
//! inkpot's own files.

use super::macros::{Branches, Macro, Macros, Truth};
use super::source::Origin;
use super::{Files, Slot, Source, Stage, token};
use anyhow::{Context, Result, bail, ensure};

/// The macros by which the renderer compiles one file in several ways.
pub(super) const FLAGS: &str = "BLENDED COLUMNS CUTOUT GROUND MOVING NO_UV OWNERS PALETTE PICK PROBE SHADOWS SINGLE_PASS SMALL_RADIUS SOFT_SHADOWS SOLID_STROKE SPINE_TEST TEXTURED TRACE TRIPLANAR";
const MAX_INCLUDE_DEPTH: usize = 32;
/// Of one stage, with all that it includes.
const MAX_BYTES: usize = 16 << 20;
const MAX_RENAMES: usize = 256;

pub(super) struct Assembler<'a> {
    files: &'a Files,
    flags: &'a [&'a str],
    source: Source,
    /// Those that hold at this point.
    macros: Macros,
    /// The chain of includes that led here.
    open: Vec<String>,
    /// The files that are in for sure.
    done: Vec<String>,
    extensions: Vec<(String, Origin)>,
}

const NOWHERE: Origin = Origin { file: 0, line: 1, is_sure: true, is_users: false };

impl Source {
    /// These files with all that they include, however the renderer may compile them.
    pub fn of(files: &Files, names: &[&str]) -> Result<Source> {
        let last = names.last().copied().unwrap_or_default();
        let stage = Stage::ALL.into_iter().find(|stage| last.ends_with(stage.ending()));
        let flags: Vec<&str> = FLAGS.split(' ').collect();
        Assembler::new(files, stage.unwrap_or(Stage::Fragment), &[], &flags)
            .join(names.iter().copied())
    }
}

/// Whether `file` is one of those that the renderer puts round a technique.
pub(super) fn is_renderers(file: &str) -> bool {
    file.starts_with("pass/") || file.starts_with("inspect/")
}

impl<'a> Assembler<'a> {
    /// `flags` are defined, and `possible` ones may be.
    pub fn new(files: &'a Files, stage: Stage, flags: &'a [&'a str], possible: &[&str]) -> Self {
        let (text, macros) = (String::new(), Macros::default());
        let source =
            Source { stage, text, macros, files: vec![], origins: vec![], renames: vec![] };
        let (macros, open, done, extensions) = Default::default();
        let mut assembler = Assembler { files, flags, source, macros, open, done, extensions };
        flags.iter().for_each(|name| assembler.undefine(name, NOWHERE));
        for &name in possible {
            let unsure = Macro { rest: " 1".into(), is_users: false, is_sure: false };
            assembler.macros.0.insert(name.into(), unsure);
        }
        assembler
    }

    pub fn join<'b>(mut self, names: impl Iterator<Item = &'b str>) -> Result<Source> {
        for name in names {
            if is_renderers(name) {
                self.hide_macros(name, NOWHERE)?;
            }
            self.include(name, Truth::Yes)?;
        }
        // GLSL wants every #extension before the first line of code.
        let (mut source, mut head) = (self.source, vec![("#version 330 core".into(), NOWHERE)]);
        head.extend(self.extensions);
        source
            .text
            .insert_str(0, &head.iter().map(|(line, _)| format!("{line}\n")).collect::<String>());
        source.origins.splice(0..0, head.iter().map(|(_, origin)| *origin));
        for (.., lines) in &mut source.renames {
            *lines = lines.start + head.len()..lines.end.saturating_add(head.len());
        }
        Ok(source)
    }

    fn push(&mut self, line: &str, origin: Origin) {
        self.source.text.extend([line, "\n"]);
        self.source.origins.push(origin);
    }

    /// A file comes in once, however often it is named.
    fn include(&mut self, file: &str, truth: Truth) -> Result<()> {
        if self.done.iter().any(|done| done == file) {
            return Ok(());
        }
        let known = self.source.files.iter().position(|known| known == file);
        let index = known.unwrap_or(self.source.files.len());
        self.source.files.extend(known.is_none().then(|| file.into()));
        self.done.extend((truth == Truth::Yes).then(|| file.into()));
        // Only the driver knows whether a doubtful include came in, so it keeps the count.
        let is_guarded = truth == Truth::Perhaps || known.is_some();
        let top = Origin { file: index, ..NOWHERE };
        if is_guarded {
            self.push(&format!("#ifndef inkpot_file_{index}"), top);
            self.push(&format!("#define inkpot_file_{index}"), top);
        }
        self.open.push(file.into());
        let (mut branches, is_users) = (Branches::default(), self.files.is_users(file));
        for (number, line) in lines(&self.files.code(file)?) {
            let truth = branches.truth().min(truth);
            let origin =
                Origin { file: index, line: number, is_sure: truth == Truth::Yes, is_users };
            let place = || format!("{file}:{number}");
            match token::directive(&line) {
                Some((word, rest)) if Branches::WORDS.contains(&word) => {
                    branches.follow(word, rest, number, &self.macros).with_context(place)?;
                    self.push(&line, origin);
                }
                _ if truth == Truth::No => {}
                Some(("include", argument)) => match self.resolve(argument) {
                    Ok(included) => self.include_from(&included, truth, origin)?,
                    Err(error) if truth == Truth::Yes => return Err(error.context(place())),
                    Err(_) => self.push("#error this file cannot be included", origin),
                },
                _ => self.take(&line, origin).with_context(place)?,
            }
        }
        self.open.pop();
        if is_guarded {
            self.push("#endif", top);
        }
        branches.end(file)
    }

    fn include_from(&mut self, file: &str, truth: Truth, origin: Origin) -> Result<()> {
        let hidden = self.hide_macros(file, origin)?;
        self.include(file, truth)?;
        hidden.into_iter().for_each(|(name, hidden)| self.define(&name, hidden, origin));
        Ok(())
    }

    fn take(&mut self, line: &str, origin: Origin) -> Result<()> {
        if let Some(odd) = line.chars().find(|&c| !c.is_ascii_graphic() && !c.is_ascii_whitespace())
        {
            bail!("GLSL allows {odd:?} only in a comment");
        }
        let (word, rest) = token::directive(line).unwrap_or_default();
        let (name, rest) =
            rest.split_at(rest.find(|c| !token::is_word_character(c)).unwrap_or(rest.len()));
        match word {
            "version" | "line" => {}
            "extension" if origin.is_sure => self.extensions.push((line.into(), origin)),
            "extension" => {
                let guarded = [format!("#ifdef {name}"), line.into(), "#endif".into()];
                self.extensions.extend(guarded.map(|line| (line, origin)));
            }
            "define" => {
                // Those that wrap a stage are the renderer's, also in a user's copy of its files.
                let is_users =
                    origin.is_users && !rest.contains("inkpot_") && name != "gl_InstanceID";
                let new = Macro { rest: rest.into(), is_users, is_sure: origin.is_sure };
                self.define(name, new, origin);
            }
            "undef" if origin.is_sure => self.forget(name, origin),
            _ => {
                if let Some(known) = self.macros.0.get_mut(name).filter(|_| word == "undef") {
                    known.is_sure = false;
                }
                self.push(line, origin);
            }
        }
        Ok(())
    }

    fn define(&mut self, name: &str, new: Macro, origin: Origin) {
        // A user's macro may have the name of one of the renderer's.
        if new.is_users && self.flags.contains(&name) {
            self.forget(name, origin);
        }
        self.push(&format!("#define {name}{}", new.rest), origin);
        let Source { renames, origins, macros, .. } = &mut self.source;
        if let Some(word) = new.new_name().filter(|_| new.is_sure && renames.len() < MAX_RENAMES) {
            renames.push((name.into(), word.into(), origins.len()..usize::MAX));
        }
        macros.0.insert(name.into(), new.clone());
        self.macros.0.insert(name.into(), new);
    }

    fn forget(&mut self, name: &str, origin: Origin) {
        self.push(&format!("#undef {name}"), origin);
        self.macros.0.remove(name);
        for (.., lines) in self.source.renames.iter_mut().filter(|(old, ..)| old == name) {
            lines.end = lines.end.min(self.source.origins.len());
        }
    }

    /// Leaves `name` as the renderer meant it to be.
    fn undefine(&mut self, name: &str, origin: Origin) {
        if self.macros.0.contains_key(name) {
            self.forget(name, origin);
        }
        if self.flags.contains(&name) {
            self.define(name, Macro { rest: " 1".into(), is_users: false, is_sure: true }, origin);
        }
    }

    /// Takes away, and returns, the user's macros that were not meant for `file`.
    fn hide_macros(&mut self, file: &str, origin: Origin) -> Result<Vec<(String, Macro)>> {
        let mut hidden = Vec::new();
        let is_pass = is_renderers(file);
        if !self.macros.0.values().any(|known| known.is_users)
            || self.files.is_users(file) && !is_pass
            || self.done.iter().any(|done| done == file)
        {
            return Ok(hidden);
        }
        let code = self.files.code(file)?;
        let code: Vec<_> = code.lines().filter(|line| token::directive(line).is_none()).collect();
        let words: Vec<&str> = code.iter().flat_map(|line| token::words(line)).collect();
        for (name, known) in self.macros.0.iter().filter(|(_, known)| known.is_users) {
            let is_rename = known.new_name().is_some();
            let is_meant = match is_pass {
                true => is_rename && Slot::ALL.iter().any(|slot| slot.function() == name),
                false => !known.is_sure || !would_break(&words, name, is_rename),
            };
            hidden.extend((!is_meant).then(|| (name.clone(), known.clone())));
        }
        hidden.iter().for_each(|(name, _)| self.undefine(name, origin));
        Ok(hidden)
    }

    /// The file that `#include ARGUMENT` means: named from the top, or from the including file.
    fn resolve(&self, argument: &str) -> Result<String> {
        let name = argument.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let name = name.context("an include reads like #include \"lib/light.glsl\"")?;
        let open = &self.open;
        let file =
            self.files.find(&name.replace('\\', "/"), open.last().map_or("", |file| file))?;
        ensure!(!open.contains(&file), "include cycle: {} -> {file}", open.join(" -> "));
        ensure!(
            open.len() < MAX_INCLUDE_DEPTH,
            "includes nest deeper than the limit of {MAX_INCLUDE_DEPTH}"
        );
        let is_small = self.source.text.len() < MAX_BYTES;
        ensure!(is_small, "the includes add up to more than the limit of {} MiB", MAX_BYTES >> 20);
        Ok(file)
    }
}

/// Numbered lines. One that ends in a backslash goes on in the next, and a no-break space, pasted
/// from a page or a slide, is meant as a space.
fn lines(code: &str) -> Vec<(usize, String)> {
    let mut lines: Vec<(usize, String)> = Vec::new();
    let mut goes_on = false;
    for (number, line) in (1..).zip(code.lines()) {
        let start = line.trim_end().strip_suffix('\\');
        let text = start.unwrap_or(line).replace('\u{a0}', " ");
        match lines.last_mut().filter(|_| goes_on) {
            Some((_, last)) => *last += &text,
            None => lines.push((number, text)),
        }
        goes_on = start.is_some();
    }
    lines
}

/// Whether `words` declare `name`, or have it as a field. A macro may still give a global or a
/// function a new name, which is how one shading borrows another.
fn would_break(words: &[&str], name: &str, is_rename: bool) -> bool {
    let mut depth = 0;
    words.windows(3).any(|three| {
        let [before, word, after] = [three[0], three[1], three[2]];
        depth += token::nesting(before);
        let is_typed =
            token::is_identifier(before) && !matches!(before, "return" | "else" | "case");
        let is_declared =
            is_typed || matches!((before, after), (",", "=" | ";") | ("}", "[" | ";"));
        word == name && (before == "." || is_declared && (depth > 0 || !is_rename))
    })
}
