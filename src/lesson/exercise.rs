//! An exercise: its two folders of shaders, its cases and its hints.

use super::directive::Settings;
use super::markdown::{self, Kind};
use super::{Block, Home, course};
use crate::io::{image, text};
use crate::look::Catalog;
use crate::shader::{Files, Texts};
use ::image::RgbaImage;
use anyhow::{Context, Result, anyhow, ensure};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use toml::Spanned;

const BACKSLASH: &str = "; put a hint that has LaTeX in 'single quotes'";
const MAX_CASES: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub name: String,
    pub line: usize,
    pub starter: Texts,
    /// With the starter's files that it leaves as they are. None if it was not handed out.
    pub solution: Option<Texts>,
    /// The first is the step's own settings.
    pub cases: Vec<Case>,
    pub hints: Vec<Vec<Block>>,
    /// The folder of its lesson.
    folder: PathBuf,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Case {
    /// One block for each setting.
    pub(super) settings: Vec<Settings>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    name: String,
    starter: String,
    solution: Option<String>,
    #[serde(default)]
    cases: Vec<Spanned<BTreeMap<String, toml::Value>>>,
    #[serde(default)]
    hints: Vec<String>,
}

impl Case {
    /// To end a sentence with, as in " with bands.count = 3".
    pub fn describe(&self) -> String {
        let texts: Vec<&str> = self.settings.iter().map(|settings| &*settings.text).collect();
        if texts.is_empty() { String::new() } else { format!(" with {}", texts.join(", ")) }
    }
}

impl Exercise {
    pub(super) fn read(block: &Settings, line: usize, home: &Home) -> Result<Exercise> {
        let Written { name, starter, solution, cases, hints } = toml::from_str(&block.text)
            .map_err(|error| {
                let at = error.span().map_or(0, |span| span.start);
                let advice = if error.message().contains("escape") { BACKSLASH } else { "" };
                anyhow!("{}: {}{advice}", home.place(block.line_at(at)), error.message())
            })?;
        let read = || {
            let is_word = name.starts_with(char::is_alphanumeric)
                && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.'));
            ensure!(
                is_word && name != "submission",
                "an exercise's name is one word, other than `submission`"
            );
            ensure!(cases.len() <= MAX_CASES, "there are more cases than the limit of {MAX_CASES}");
            let is_mangled = |hint: &String| {
                hint.contains('$') && hint.contains(|c: char| c.is_control() && c != '\n')
            };
            ensure!(
                !hints.iter().any(is_mangled),
                "TOML has taken a backslash for an escape{BACKSLASH}"
            );
            let first = shaders(home, &starter)?
                .with_context(|| format!("there is no folder `{starter}`"))?;
            let second = solution.map(|folder| shaders(home, &folder)).transpose()?.flatten();
            Ok((second.map(|own| first.clone().into_iter().chain(own).collect()), first))
        };
        let (solution, starter) = read().with_context(|| home.place(line))?;
        let case = |table: Spanned<BTreeMap<String, toml::Value>>| {
            let line = block.line_at(table.span().start);
            let setting = |(key, value): (String, toml::Value)| {
                let is_bare = key.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
                let key = if is_bare { key } else { toml::Value::from(key).to_string() };
                Settings { text: format!("{key} = {value}"), line }
            };
            Case { settings: table.into_inner().into_iter().map(setting).collect() }
        };
        let hint = |text: &String| {
            let parts = markdown::parts(text, home).unwrap_or_default().into_iter();
            parts
                .filter_map(
                    |part| if let Kind::Block(block) = part.kind { Some(block) } else { None },
                )
                .collect()
        };
        let cases = [Case::default()].into_iter().chain(cases.into_iter().map(case)).collect();
        let (hints, folder) = (hints.iter().map(hint).collect(), home.folder().into());
        Ok(Exercise { name, line, starter, solution, cases, hints, folder })
    }

    /// The built-in shaders with the solution's, or if that is not at hand, the starter's.
    pub fn catalog(&self) -> Result<Arc<Catalog>> {
        Catalog::of(Files::open(None)?.with_all(self.solution.as_ref().unwrap_or(&self.starter)))
    }

    /// Where a refresh keeps the wanted picture of a case.
    pub fn stored_at(&self, case: usize) -> PathBuf {
        self.folder.join("pictures").join("exercises").join(format!("{}-{case}.png", self.name))
    }

    /// Where a refresh notes what those pictures were drawn from.
    pub fn digest_at(&self) -> PathBuf {
        self.stored_at(0).with_file_name(format!("{}.txt", self.name))
    }

    pub fn stored(&self, case: usize) -> Result<RgbaImage> {
        image::read(&self.stored_at(case)).with_context(|| {
            format!("the exercise `{}` has neither its solution nor its wanted pictures", self.name)
        })
    }
}

/// None if there is no such folder.
fn shaders(home: &Home, written: &str) -> Result<Option<Texts>> {
    let written = written.replace('\\', "/");
    let texts: Option<Texts> = match home {
        Home::File(_) => {
            let folder = Some(home.folder().join(&written)).filter(|folder| folder.is_dir());
            folder.map(|folder| Files::open(Some(&folder))?.users_texts()).transpose()?
        }
        Home::BuiltIn(_) => course::BUILT_IN.get_dir(&written).map(|folder| {
            let name =
                |path: &Path| path.to_string_lossy().replace('\\', "/")[written.len() + 1..].into();
            let files = folder.dirs().flat_map(include_dir::Dir::files);
            files.map(|file| (name(file.path()), text::decode(file.contents()))).collect()
        }),
    };
    ensure!(
        texts.as_ref().is_none_or(|texts| !texts.is_empty()),
        "`{written}` has no shader; it is shaped like glsl/, as in {written}/shading/NAME.glsl"
    );
    Ok(texts)
}
