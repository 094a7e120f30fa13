//! A zip as it was downloaded. Its entries are read into memory, under paths that start with its own.

use crate::io::text;
use crate::mesh::limits;
use anyhow::{Context, Result, ensure};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use zip::ZipArchive;

/// The best first.
const FORMATS: [&str; 7] = ["glb", "gltf", "vrm", "fbx", "obj", "ply", "stl"];
const MOST_ENTRIES: usize = 1_000_000;

pub trait Packed: Read + Seek {}
impl<T: Read + Seek> Packed for T {}

pub struct Archive {
    zips: Vec<RefCell<ZipArchive<Box<dyn Packed>>>>,
    /// Which zip each file is in, and where.
    files: BTreeMap<PathBuf, (usize, usize)>,
    /// The names in each folder.
    folders: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
    by_name: BTreeMap<String, PathBuf>,
    /// How many bytes may still be unpacked.
    room: Cell<u64>,
}

impl Archive {
    pub fn open(bytes: Box<dyn Packed>, path: &Path) -> Result<Archive> {
        let (zips, files, folders, by_name) = Default::default();
        let mut archive =
            Archive { zips, files, folders, by_name, room: limits::UNPACKED_BYTES.into() };
        archive.mount(bytes, path)?;
        // Some sites pack the author's own zip inside theirs.
        if archive.models().is_empty() {
            let inner = archive.files.keys().filter(|file| extension(file) == "zip").take(16);
            for file in inner.cloned().collect::<Vec<_>>() {
                let bytes = Cursor::new(archive.read(&file, u64::MAX)?);
                archive.files.remove(&file);
                archive.mount(Box::new(bytes), &file)?;
            }
        }
        Ok(archive)
    }

    fn mount(&mut self, bytes: Box<dyn Packed>, at: &Path) -> Result<()> {
        let zip = ZipArchive::new(bytes).context("the zip archive is damaged or cut short")?;
        limits::check(zip.len(), MOST_ENTRIES, "files in the archive")?;
        for (index, name) in zip.file_names_raw().enumerate() {
            let name = text::utf8_or_legacy(name).replace('\\', "/").replace(':', "_");
            let steps: Vec<&str> =
                name.split('/').filter(|step| !matches!(*step, "" | "." | "..")).collect();
            let is_litter = steps.iter().any(|step| step.starts_with('.') || *step == "__MACOSX");
            if is_litter || name.ends_with('/') || !(1..64).contains(&steps.len()) {
                continue;
            }
            let mut path = at.to_owned();
            for step in steps {
                self.folders.entry(path.clone()).or_default().insert(step.into());
                path.push(step);
            }
            let own = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            self.by_name.insert(own, path.clone());
            self.files.insert(path, (self.zips.len(), index));
        }
        self.zips.push(zip.into());
        Ok(())
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.files.contains_key(path)
    }

    /// A file of that name in any folder, in any letter case.
    pub fn named(&self, name: &str) -> Option<PathBuf> {
        self.by_name.get(&name.to_lowercase()).cloned()
    }

    pub fn names_in(&self, folder: &Path) -> Option<&BTreeSet<PathBuf>> {
        self.folders.get(folder)
    }

    /// The size is checked before anything is unpacked, and no more than that is.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>> {
        let attempt = || -> Result<_> {
            let &(zip, index) = self.files.get(path).context("there is no such file")?;
            let mut zip = self.zips[zip].borrow_mut();
            let entry = zip
                .by_index(index)
                .context("it cannot be unpacked; unpack the archive yourself")?;
            let (size, most) = (entry.size(), limit.min(self.room.get()));
            ensure!(
                size <= most,
                "it unpacks to {} MiB, and the limit is {} MiB",
                size.div_ceil(1 << 20),
                most >> 20
            );
            self.room.set(self.room.get() - size);
            let mut bytes = Vec::new();
            entry.take(size + 1).read_to_end(&mut bytes).context("the archive is damaged")?;
            ensure!(
                bytes.len() as u64 == size,
                "the archive is damaged: the file's size is not as it says"
            );
            Ok(bytes)
        };
        attempt().with_context(|| path.display().to_string())
    }

    /// In the order of their names. Where one name comes in several formats, only the best is listed.
    pub fn models(&self) -> Vec<&Path> {
        let rank = |file: &Path| FORMATS.iter().position(|format| extension(file) == *format);
        let mut all: Vec<_> =
            self.files.keys().filter_map(|file| Some((stem(file), rank(file)?, &**file))).collect();
        all.sort();
        let best = all
            .chunk_by(|a, b| a.0 == b.0)
            .flat_map(|same| same.iter().filter(|it| it.1 == same[0].1));
        best.map(|&(.., file)| file).collect()
    }

    /// The model that `wanted` names: by its path, by the end of that, or without its extension.
    pub fn find(&self, wanted: &Path) -> Option<&Path> {
        let files = || self.files.keys().map(|file| &**file);
        let by_stem = || {
            self.models()
                .into_iter()
                .find(|file| stem(file) == wanted.to_string_lossy().to_lowercase())
        };
        files()
            .filter(|file| file.ends_with(wanted))
            .min_by_key(|file| file.components().count())
            .or_else(by_stem)
    }
}

fn extension(file: &Path) -> String {
    file.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// In lower case, and with no extension, even of the two in `barrel.gltf.glb`.
pub fn stem(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stem.strip_suffix(".gltf").unwrap_or(&stem).to_owned()
}
