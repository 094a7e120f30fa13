//! Where a model comes from.

use super::built_in_names;
use crate::io::mistake::{WrongCall, choose, unknown};
use anyhow::{Result, bail};
use std::fmt;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    BuiltIn(&'static str),
    File(PathBuf),
    /// A zip, and a model in it.
    Packed(PathBuf, PathBuf),
}

impl Source {
    /// The file of that name if there is one, or else the built-in model. `kit.zip/bench` is a model in a zip.
    pub fn find(name: &Path) -> Result<Source> {
        let built_in = choose(&name.to_string_lossy(), built_in_names());
        let is_bare = name.extension().is_none() && name.components().count() <= 1;
        let is_zip = |above: &&Path| {
            above.is_file() && above.extension().is_some_and(|it| it.eq_ignore_ascii_case("zip"))
        };
        if let Some(zip) = name.ancestors().skip(1).find(is_zip) {
            return Ok(Source::Packed(zip.into(), name.strip_prefix(zip)?.into()));
        }
        match (name.metadata(), built_in) {
            (Ok(about), _) if !about.is_dir() => Ok(Source::File(name.to_owned())),
            (_, Some(built_in)) => Ok(Source::BuiltIn(built_in)),
            (Ok(_), None) => bail!("{}: this is a folder, not a model", name.display()),
            (Err(error), None) if error.kind() != ErrorKind::NotFound => {
                bail!("{}: {error}", name.display())
            }
            (Err(_), None) if is_bare => {
                bail!(WrongCall(unknown("model", &name.to_string_lossy(), built_in_names())))
            }
            (Err(_), None) => bail!("{}: there is no such file", name.display()),
        }
    }

    /// The built-in name, or the file's name without its folder.
    pub fn name(&self) -> String {
        match self {
            Source::BuiltIn(name) => (*name).to_owned(),
            Source::File(path) | Source::Packed(_, path) => {
                path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
            }
        }
    }
}

/// The name as the user gave it.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Source::BuiltIn(name) => f.write_str(name),
            Source::File(path) => path.display().fmt(f),
            Source::Packed(zip, model) => zip.join(model).display().fmt(f),
        }
    }
}
