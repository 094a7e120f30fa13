//! Finds the files that a model names, though they were named on another computer.

use super::archive::Archive;
use crate::io::{file, text};
use crate::mesh::built_in;
use anyhow::{Result, anyhow, bail};
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use percent_encoding::percent_decode_str;
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

/// Where a model's materials, textures and buffers are looked for.
pub struct Folder {
    /// `None` for the files inside the binary.
    root: Option<PathBuf>,
    /// It stands in for the disk, of which nothing is then read.
    archive: Option<Archive>,
    /// The entries of each folder listed so far, by [`loose`] name.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Folder {
    pub fn built_in() -> Self {
        Self { root: None, archive: None, listings: HashMap::new() }
    }

    pub fn beside(model: &Path) -> Self {
        Self { root: Some(file::folder_of(model).to_owned()), ..Self::built_in() }
    }

    pub fn within(archive: Archive, model: &Path) -> Self {
        Self { archive: Some(archive), ..Self::beside(model) }
    }

    pub fn is_packed(&self) -> bool {
        self.archive.is_some()
    }

    pub fn is_on_disk(&self) -> bool {
        self.root.is_some() && !self.is_packed()
    }

    pub fn read(&self, path: &Path, limit: u64) -> Result<Cow<'static, [u8]>> {
        match (&self.archive, &self.root) {
            (Some(archive), _) => Ok(archive.read(path, limit)?.into()),
            (None, Some(_)) => Ok(file::read(path, limit)?.into()),
            (None, None) => Ok(built_in::file(&path.to_string_lossy())?.into()),
        }
    }

    fn is_leaf(&self, path: &Path) -> bool {
        let on_disk = || path.metadata().is_ok_and(|about| !about.is_dir());
        self.archive.as_ref().map_or_else(on_disk, |archive| archive.is_file(path))
    }

    /// Finds `name`, first from the folder `near` and then from the model's.
    pub fn find(&mut self, name: &str, near: Option<&Path>) -> Result<PathBuf> {
        let Some(root) = self.root.clone() else {
            return built_in::file(name).map(|_| name.into());
        };
        let bases: Vec<&Path> = near.into_iter().chain([root.as_path()]).collect();
        let spellings = spellings(name);
        let found = spellings.iter().find_map(|name| self.search(name, &bases));
        // Sites rearrange what they pack.
        let anywhere =
            |name: &String| self.archive.as_ref()?.named(name.rsplit(['/', '\\']).next()?);
        let found = found.or_else(|| spellings.iter().find_map(anywhere));
        if found.is_none() && name.contains("://") && !name.starts_with("file:") {
            bail!("{name} is on a network, and nothing is fetched; save it beside the model");
        }
        found.ok_or_else(|| anyhow!("{name} was not found"))
    }

    fn search(&mut self, name: &str, bases: &[&Path]) -> Option<PathBuf> {
        const USUAL_FOLDERS: [&str; 7] =
            ["textures", "texture", "tex", "maps", "images", "materials", "../textures"];
        let name = name.replace('\\', "/");
        let name = name.strip_prefix("file://").unwrap_or(&name);
        // On Windows, even to look at a path that starts with two slashes calls a server.
        if !name.starts_with("//") && Path::new(name).is_absolute() && self.is_leaf(name.as_ref()) {
            return Some(name.into());
        }
        let steps: Vec<&str> = name.split('/').filter(|step| !matches!(*step, "" | ".")).collect();
        let last = *steps.last()?;
        // The whole path, then ever less of its start, then the usual places for its last step.
        let tails = (0..steps.len()).filter(|&skip| skip == 0 || steps.len() - skip <= 8);
        let tails = tails.map(|skip| steps[skip..].to_vec());
        let usual = USUAL_FOLDERS.iter().map(|folder| folder.split('/').chain([last]).collect());
        tails.chain(usual).find_map(|steps: Vec<&str>| {
            bases.iter().find_map(|base| {
                let end = steps.iter().try_fold(base.to_path_buf(), |at, step| self.step(at, step));
                end.filter(|path| self.is_leaf(path))
            })
        })
    }

    /// The entry of `folder` with that name, or with a name that differs only loosely.
    fn step(&mut self, folder: PathBuf, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        match &self.archive {
            Some(_) if name == ".." => return folder.parent().map(Path::to_owned),
            Some(archive) if archive.names_in(&folder)?.contains(Path::new(name)) => {
                return Some(exact);
            }
            None if !name.ends_with(':') && exact.exists() => return Some(exact),
            _ => {}
        }
        let listing = self.listings.entry(folder).or_insert_with_key(|folder| {
            let names: BTreeSet<PathBuf> = match &self.archive {
                Some(archive) => archive.names_in(folder).cloned().unwrap_or_default(),
                None => folder
                    .read_dir()
                    .into_iter()
                    .flatten()
                    .flatten()
                    .map(|it| it.file_name().into())
                    .collect(),
            };
            let key =
                |name: &Path| loose(&text::utf8_or_legacy(name.as_os_str().as_encoded_bytes()));
            names.iter().map(|name| (key(name), folder.join(name))).collect()
        });
        listing.get(&loose(name)).cloned()
    }
}

/// Windows ignores letter case, and exporters turn spaces into underscores.
pub fn loose(name: &str) -> String {
    name.to_lowercase().replace(' ', "_")
}

/// What stands before a comment. Names may hold a `#`, so this is only ever a second guess.
pub fn without_comment(name: &str) -> &str {
    let comment = name.match_indices('#').find(|(at, _)| name[..*at].ends_with([' ', '\t']));
    comment.map_or(name, |(at, _)| name[..at].trim_end())
}

/// What `name` may have meant, the likeliest first.
fn spellings(name: &str) -> Vec<String> {
    let bare = without_comment(name).trim_matches(['"', '\'']);
    let mut spellings = vec![name.to_owned(), bare.to_owned()];
    spellings.push(percent_decode_str(bare).decode_utf8_lossy().into_owned());
    // Text that is not UTF-8 was read as Windows-1252, from which its bytes can be had back.
    if let (bytes, _, false) = WINDOWS_1252.encode(bare) {
        for page in [SHIFT_JIS, GBK, BIG5, EUC_KR, WINDOWS_1251, WINDOWS_1250] {
            spellings.push(page.decode_without_bom_handling(&bytes).0.into_owned());
        }
    }
    spellings.dedup();
    spellings
}
