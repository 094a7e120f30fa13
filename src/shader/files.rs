//! The files of `glsl/`, with the user's own laid over them.

use super::{Slot, token};
use crate::io::{mistake::unknown, path, text};
use anyhow::{Context, Result, anyhow, bail, ensure};
use include_dir::{Dir, include_dir};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl");

macro_rules! host {
    ($($name:literal),*) => { [$((concat!("src/", $name), include_bytes!(concat!("../", $name)))),*] };
}

/// The Rust that lessons may quote beside the GLSL.
static HOST: [(&str, &[u8]); 7] = host![
    "gl/state.rs",
    "gl/target.rs",
    "gl/vertex_array.rs",
    "mesh/adjacency.rs",
    "mesh/scene.rs",
    "render/model.rs",
    "render/passes/shadow.rs"
];

const EXTENSIONS: [&str; 5] = ["glsl", "vert", "geom", "frag", "toml"];
/// Of files that are reached only by an include.
const MAX_INCLUDED: usize = 1000;
/// The built-in techniques that came after the first release. A user's own may have had the name
/// first, and keeps it.
const LATECOMERS: [&str; 5] = ["quads", "regions", "ridges", "pen", "boil"];

/// The texts of files, by their names.
pub type Texts = BTreeMap<String, String>;

/// A snapshot, by names such as `shading/toon.glsl`: a save in mid-frame changes nothing.
#[derive(Debug, Default, PartialEq)]
pub struct Files {
    folder: Option<PathBuf>,
    files: BTreeMap<String, File>,
    /// Every name that was looked for in the user's folder, found or not.
    sought: BTreeSet<String>,
    /// Of the built-in files, the user's can include only `lib/`.
    is_sealed: bool,
}

#[derive(Debug, PartialEq)]
struct File {
    /// An unreadable file is an error only for those who need it.
    text: Result<String, String>,
    users: bool,
}

impl Files {
    /// Where the user's own files go when no folder is named.
    pub const USUAL_FOLDER: &str = "shaders";

    pub fn open(folder: Option<&Path>) -> Result<Files> {
        let mut files = Files { folder: folder.map(Path::to_owned), ..Files::default() };
        if let Some(folder) = folder {
            let context = || format!("cannot read the shader folder {}", folder.display());
            files.read_users(folder).with_context(context)?;
        }
        let taken = LATECOMERS.map(|name| files.names().any(|f| Files::owner(f) == Some(name)));
        let glsl = BUILT_IN.dirs().flat_map(Dir::files).chain(BUILT_IN.files());
        let glsl =
            glsl.map(|file| (file.path().to_string_lossy().replace('\\', "/"), file.contents()));
        for (name, bytes) in glsl.chain(HOST.map(|(name, bytes)| (name.into(), bytes))) {
            let late = LATECOMERS.iter().position(|&late| Files::owner(&name) == Some(late));
            if !late.is_some_and(|index| taken[index]) {
                let text = Ok(text::decode(bytes));
                files.files.entry(name).or_insert(File { text, users: false });
            }
        }
        Ok(files)
    }

    /// The files in the folders that `glsl/` has too, and then whatever those include.
    fn read_users(&mut self, folder: &Path) -> Result<()> {
        folder.read_dir()?;
        let mut waiting = Vec::new();
        for known in BUILT_IN.dirs().map(Dir::path).filter(|known| folder.join(known).is_dir()) {
            for entry in folder.join(known).read_dir()? {
                let path = PathBuf::from(entry?.file_name());
                let name = path.to_string_lossy();
                let is_lock_or_backup = name.starts_with(['.', '#', '~']);
                if !is_lock_or_backup
                    && EXTENSIONS.iter().any(|&e| path.extension() == Some(e.as_ref()))
                {
                    waiting.push(format!("{}/{name}", known.display()));
                }
            }
        }
        let most = waiting.len() + MAX_INCLUDED;
        while let Some(name) = waiting.pop() {
            let path = path::join(folder, &name);
            if !self.sought.insert(name.clone())
                || path.is_dir()
                || path.symlink_metadata().is_err()
            {
                continue;
            }
            ensure!(self.files.len() < most, "it includes more than {MAX_INCLUDED} files");
            let text = text::read(&path).map_err(|error| format!("{error:#}"));
            waiting.extend(text.iter().flat_map(|text| includes(text, &name)));
            self.files.insert(name, File { text, users: true });
        }
        Ok(())
    }

    /// The name of the technique that `file` belongs to.
    pub fn owner(file: &str) -> Option<&str> {
        Slot::of(file)?;
        Some(file.split_once('/')?.1.split_once('.')?.0)
    }

    /// Whether `file` is of a built-in technique whose names a user's shader may have had first.
    pub fn is_latecomer(&self, file: &str) -> bool {
        Files::owner(file).is_some_and(|name| LATECOMERS.contains(&name)) && !self.is_users(file)
    }

    /// Where a change would alter these files.
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.folder
            .iter()
            .flat_map(|folder| self.sought.iter().map(|name| path::join(folder, name)))
    }

    /// Ends a message about an unknown technique or look, if the usual folder has it.
    pub fn hint(&self, name: &str) -> String {
        let folder = Files::USUAL_FOLDER;
        let usual = Files::open(Some(folder.as_ref())).unwrap_or_default();
        let is_meant = |file: &&str| {
            let look = file.strip_prefix("looks/").and_then(|file| file.strip_suffix(".toml"));
            Files::owner(file).or(look).is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        let found = usual.names().filter(is_meant).find(|file| !self.has(file));
        found.map_or(String::new(), |file| {
            format!("; to use {folder}/{file}, add `--shaders {folder}`")
        })
    }

    /// The file that `#include "WRITTEN"` means in the file `from`.
    pub(super) fn find(&self, written: &str, from: &str) -> Result<String> {
        let meanings = meanings(written, from);
        ensure!(
            !meanings.is_empty(),
            "`{written}` lies outside the shader folder; move it in, as into lib/, or link to it from there"
        );
        let file = meanings.into_iter().find(|name| self.has(name)).unwrap_or(written.into());
        let is_open = self.is_users(&file) || !self.is_users(from) || file.starts_with("lib/");
        ensure!(
            is_open || !self.is_sealed,
            "an answer can include its own files and those of lib/, but not `{file}`"
        );
        self.text(&file).map(|_| file.clone())
    }

    /// These files and one more, which counts as the user's unless the user has it already.
    pub fn with(mut self, name: &str, text: &str) -> Files {
        if !self.is_users(name) {
            self.files.insert(name.into(), File { text: Ok(text.into()), users: true });
        }
        self
    }

    pub fn with_all(self, texts: &Texts) -> Files {
        texts.iter().fold(self, |files, (name, text)| files.with(name, text))
    }

    pub(super) fn sealed(self) -> Files {
        Files { is_sealed: true, ..self }
    }

    pub fn users_texts(&self) -> Result<Texts> {
        let own = self.names().filter(|name| self.is_users(name));
        own.map(|name| Ok((name.into(), self.text(name)?.into()))).collect()
    }

    /// The folder given as `--shaders`.
    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.files.contains_key(name)
    }

    /// Whether `name` comes from the user's folder.
    pub fn is_users(&self, name: &str) -> bool {
        self.files.get(name).is_some_and(|file| file.users)
    }

    pub fn text(&self, name: &str) -> Result<&str> {
        match self.files.get(name).map(|file| &file.text) {
            Some(Ok(text)) => Ok(text),
            Some(Err(error)) => bail!("{error}"),
            None => bail!(unknown("file", name, self.names())),
        }
    }

    /// The text with its comments blanked.
    pub(super) fn code(&self, name: &str) -> Result<String> {
        token::without_comments(self.text(name)?)
            .map_err(|line| anyhow!("{name}:{line}: this /* comment never ends"))
    }

    /// Where `name` stands in menus and on the number keys; names of the user's come last.
    pub fn rank(&self, name: &str) -> usize {
        let lines = self.text("order.txt").unwrap_or_default().lines();
        lines.into_iter().position(|line| line == name).unwrap_or(usize::MAX)
    }

    /// The first paragraph of the comment that opens the file, on one line.
    pub fn summary(&self, name: &str) -> String {
        let mark = if name.ends_with(".toml") { "#" } else { "//" };
        let lines = self.text(name).unwrap_or_default().trim_start().lines();
        let comment = lines.map_while(|line| line.strip_prefix(mark)).map(str::trim);
        comment.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

/// Every name that the includes of the file `from` may stand for.
pub(super) fn includes<'a>(text: &'a str, from: &'a str) -> impl Iterator<Item = String> + 'a {
    let written = text
        .lines()
        .filter(|line| line.contains("include"))
        .filter_map(|line| line.split('"').nth(1));
    written.flat_map(move |written| meanings(&written.replace('\\', "/"), from))
}

/// The names that an include may stand for, the likelier first. None leads out of the folder.
fn meanings(written: &str, from: &str) -> Vec<String> {
    let walk = |start: &str| {
        let mut steps: Vec<&str> = start.split('/').collect();
        steps.pop();
        for step in written.split('/') {
            match step {
                "" | "." => {}
                ".." => drop(steps.pop()?),
                _ => steps.push(step),
            }
        }
        (!written.starts_with('/') && !written.contains(':')).then(|| steps.join("/"))
    };
    let is_from_top = written.split_once('/').is_some_and(|(first, _)| BUILT_IN.contains(first));
    let starts = if is_from_top && !written.starts_with('.') { ["", from] } else { [from, ""] };
    starts.into_iter().filter_map(walk).collect()
}
