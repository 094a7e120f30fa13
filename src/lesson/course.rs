//! The lessons inside the binary, and those in a folder.

use super::{Home, Lesson};
use crate::io::mistake::{WrongCall, unknown};
use crate::io::text;
use anyhow::{Context, Result, bail, ensure};
use include_dir::{Dir, include_dir};
use std::path::{Path, PathBuf};

pub(super) static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/docs/lessons");

/// The course, in order.
pub fn built_in() -> Result<Vec<Lesson>> {
    let mut files: Vec<_> = BUILT_IN.files().filter(|file| is_in_course(file.path())).collect();
    files.sort_by_key(|file| order(file.path()));
    let parse = |file: &include_dir::File| {
        Lesson::parse(&text::decode(file.contents()), Home::BuiltIn(file.path().to_owned()))
    };
    files.into_iter().map(parse).collect()
}

/// The lessons of a folder in order, or the one that `path` is.
pub fn files_in(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = path.read_dir().and_then(|entries| entries.map(|e| Ok(e?.path())).collect());
    let mut files: Vec<PathBuf> = entries.with_context(|| path.display().to_string())?;
    files.retain(|file| is_in_course(file));
    files.sort_by_key(|file| order(file));
    ensure!(!files.is_empty(), "{}: there is no lesson (.md) in this folder", path.display());
    Ok(files)
}

pub fn read_all(path: &Path) -> Result<Vec<Lesson>> {
    files_in(path)?.iter().map(|file| Lesson::read(file)).collect()
}

pub fn is_lesson_file(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ending.eq_ignore_ascii_case("md") || ending.eq_ignore_ascii_case("markdown")
}

/// Neither the folder's contents page nor an editor's lock.
fn is_in_course(path: &Path) -> bool {
    let name = name_of(path);
    is_lesson_file(path) && !name.eq_ignore_ascii_case("readme") && !name.starts_with(['.', '~'])
}

/// The number that a file's name starts with, and the rest of its stem.
fn order(path: &Path) -> (u64, String) {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let numbered = stem.split_once('-').filter(|(_, name)| !name.is_empty());
    let numbered = numbered.and_then(|(number, name)| Some((number.parse().ok()?, name.into())));
    numbered.unwrap_or((u64::MAX, stem.into_owned()))
}

pub(super) fn number_of(path: &Path) -> Option<u64> {
    Some(order(path).0).filter(|&number| number != u64::MAX)
}

pub(super) fn name_of(path: &Path) -> String {
    order(path).1
}

/// A user's folder may have had the name of a later lesson first, and keeps it.
fn is_of_first_release(lesson: &Lesson) -> bool {
    lesson.number <= Some(24)
}

/// The lessons that a user means: a Markdown file, a built-in one by name or number, or a folder.
pub fn find(name: &Path) -> Result<Vec<Lesson>> {
    let (course, written) = (built_in()?, name.to_string_lossy());
    let lower = if name.exists() { written.to_string() } else { written.to_lowercase() };
    let is_meant = |(number, lesson): &(usize, &Lesson)| {
        written.parse() == Ok(*number)
            || lesson.home.path().with_extension("") == name
            || lesson.name == lower
    };
    let taught = || course.iter().find(|lesson| lesson.teaches.contains(&lower));
    let named = (1..).zip(&course).find(is_meant).map(|(_, lesson)| lesson).or_else(taught);
    match named {
        // A folder such as `shading` must not hide a lesson; `./NAME` means the folder.
        Some(lesson) if !name.is_file() && (!name.is_dir() || is_of_first_release(lesson)) => {
            Ok(vec![lesson.clone()])
        }
        _ if name.exists() || written.contains(['.', '/', '\\']) => read_all(name),
        _ => bail!(WrongCall(unknown("lesson", &written, course.iter().map(|l| &l.name)))),
    }
}
