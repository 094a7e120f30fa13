//! Look files: TOML with `version = 1` and settings by their dotted names.

use super::{Catalog, Look, keys, spelling};
use crate::io::mistake::{WrongCall, choose, unknown};
use crate::io::{file, text};
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::Deserialize;
use std::path::Path;
use std::sync::Arc;
use toml::de::{DeTable, DeValue, ValueDeserializer};

const VERSION: i64 = 1;

/// Where a piece of TOML stands, for messages and for the paths in it.
pub struct Origin<'a> {
    pub name: &'a str,
    /// The line of that file on which the TOML starts, counted from 1.
    pub first_line: usize,
    pub folder: &'a Path,
}

impl Look {
    /// A built-in look by name, or a look file.
    pub fn open(catalog: &Arc<Catalog>, name: &Path) -> Result<Look> {
        let mut look = Look::blank(catalog);
        let files = &catalog.library.files;
        let shown = name.display().to_string();
        let known = choose(&shown, catalog.look_names())
            .filter(|known| **known == shown || !name.is_file());
        let listed = format!("looks/{}.toml", known.unwrap_or(&shown));
        if files.has(&listed) {
            let folder = files.folder().unwrap_or(Path::new("")).join("looks");
            look.apply(
                files.text(&listed)?,
                &Origin { name: &listed, first_line: 1, folder: &folder },
            )?;
        } else if name.is_file() || shown.contains(['.', '/', '\\']) {
            let text = text::read(name)?;
            ensure!(!text.trim().is_empty(), "{shown}: the file is empty");
            look.apply(
                &text,
                &Origin { name: &shown, first_line: 1, folder: file::folder_of(name) },
            )?;
        } else {
            bail!(WrongCall(unknown("look", &shown, catalog.look_names()) + &files.hint(&shown)));
        }
        Ok(look)
    }

    /// Sets all that `text` sets, or nothing.
    pub fn apply(&mut self, text: &str, origin: &Origin) -> Result<()> {
        // A no-break space, pasted from a page or a slide, is meant as a space where TOML refuses it.
        let is_pasted = text.contains('\u{a0}') && DeTable::parse(text).is_err();
        let text = if is_pasted { &text.replace('\u{a0}', " ") } else { text };
        let place = |offset: usize| {
            let lines_before = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            format!("{}:{}", origin.name, origin.first_line + lines_before)
        };
        let table = DeTable::parse(text).map_err(|error| {
            anyhow!("{}: {}", place(error.span().map_or(0, |span| span.start)), error.message())
        })?;
        let mut entries = Vec::new();
        flatten(table.into_inner(), &[], &mut entries);
        // The version first: a newer file's settings would only confuse.
        entries.sort_by_key(|(path, value)| (path[..] != ["version"], value.span().start));
        let mut look = self.clone();
        for (path, value) in entries {
            let offset = value.span().start;
            let set = || match toml::Value::deserialize(ValueDeserializer::from(value)) {
                Ok(version) if path == ["version"] => check_version(&version),
                Ok(written) => look.set_or_skip(&path, &written, origin.folder),
                Err(error) => bail!("{}", error.message()),
            };
            set().with_context(|| place(offset))?;
        }
        *self = look;
        Ok(())
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        file::write(path, self.to_toml(file::folder_of(path)).as_bytes())
    }

    /// Every setting in use is written out, so that the file does not depend on today's defaults.
    pub fn to_toml(&self, folder: &Path) -> String {
        let in_use = self.in_use();
        let line = |name: &str, value| {
            // A technique may be called as a setting is, and TOML cannot have `time` and `time.rate`.
            let clashes =
                name.split_once('.').is_some_and(|it| self.catalog().find(it.0).is_some());
            let key = if clashes { quoted_key(name) } else { name.into() };
            format!("{key} = {}\n", spelling::to_toml(value, folder))
        };
        let mut text = format!("version = {VERSION}\n");
        let mut group = "";
        for parameter in self.catalog().parameters() {
            // To set these, even to their defaults, means something.
            let pinned = in_use.contains(&parameter)
                && !keys::is_motion(&parameter.name)
                && ![keys::SIZE.0, keys::SMOOTH_ANGLE.0].contains(&&*parameter.name);
            if pinned || self.is_set(&parameter.name) {
                if std::mem::replace(&mut group, parameter.group()) != parameter.group() {
                    text.push('\n');
                }
                text += &line(&parameter.name, self.value(parameter));
            }
        }
        for (style, values) in &self.styles {
            text += &format!("\n[styles.{}]\n", quoted_key(style));
            let known = values.iter().filter(|(name, _)| self.catalog().find(name).is_some());
            text.extend(known.map(|(name, value)| line(name, value)));
        }
        text
    }
}

fn quoted_key(key: &str) -> String {
    let table = toml::Table::from_iter([(key.to_owned(), toml::Value::Integer(0))]);
    table.to_string().trim_end().trim_end_matches(" = 0").to_owned()
}

fn check_version(version: &toml::Value) -> Result<()> {
    match version.as_integer() {
        Some(VERSION) => Ok(()),
        Some(newer) if newer > VERSION => bail!(
            "this look has version {newer} and needs a newer inkpot; this one reads version {VERSION}"
        ),
        _ => bail!("version must be {VERSION}, not {version}"),
    }
}

type Entry<'a> = (Vec<String>, toml::Spanned<DeValue<'a>>);

/// `[toon] bands = 3` and `toon.bands = 3` both become the path `toon`, `bands`.
fn flatten<'a>(table: DeTable<'a>, above: &[String], entries: &mut Vec<Entry<'a>>) {
    for (key, value) in table {
        let path = [above, &[key.into_inner().into_owned()]].concat();
        let span = value.span();
        match value.into_inner() {
            DeValue::Table(inner) => flatten(inner, &path, entries),
            leaf => entries.push((path, toml::Spanned::new(span, leaf))),
        }
    }
}
