//! One reader for each file format, and what they share.

mod archive;
mod detect;
mod fbx;
mod folder;
mod gltf;
mod number;
mod obj;
mod paint;
mod ply;
pub mod polygon;
mod stl;

use super::raw::Raw;
use super::{Source, built_in, limits};
use crate::io::file;
use crate::io::mistake::unknown;
use crate::io::terminal::printable;
use anyhow::{Context, Result, anyhow};
use archive::{Archive, Packed};
use detect::Format;
use folder::Folder;
use std::fmt;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// A model's file, open at its start.
pub struct Input<'a> {
    bytes: Box<dyn Bytes + 'a>,
    length: u64,
    path: &'a Path,
    folder: Folder,
    /// The name or number of the clip that is wanted.
    clip: Option<&'a str>,
}

trait Bytes: Read + Seek + Send {}
impl<T: Read + Seek + Send> Bytes for T {}

pub fn read(source: &Source, clip: Option<&str>, progress: &(dyn Fn(f32) + Sync)) -> Result<Raw> {
    match source {
        Source::BuiltIn(name) => {
            let name = built_in::file_of(name);
            read_embedded(built_in::file(name)?, name.as_ref(), clip)
        }
        Source::File(path) => {
            let (file, length) = file::open(path, limits::FILE_BYTES)?;
            let bytes = Box::new(Watched { inner: file.take(length), length, progress });
            parse(Input { bytes, length, path, folder: Folder::beside(path), clip })
        }
        Source::Packed(path, model) => {
            unpack(Box::new(file::open(path, limits::FILE_BYTES)?.0), path, Some(model), clip)
        }
    }
}

/// Reads a model that is in memory, and looks on no disk for its materials.
pub fn read_embedded(bytes: &[u8], path: &Path, clip: Option<&str>) -> Result<Raw> {
    let length = bytes.len() as u64;
    parse(Input {
        bytes: Box::new(Cursor::new(bytes)),
        length,
        path,
        folder: Folder::built_in(),
        clip,
    })
}

fn parse(mut input: Input) -> Result<Raw> {
    let (path, mut head) = (input.path, Vec::new());
    let placed = |error: anyhow::Error| {
        let joint = if error.is::<Line>() { ":" } else { ": " };
        anyhow!("{}{joint}{}", path.display(), printable(&format!("{error:#}")))
    };
    let mut detect = || {
        (&mut input.bytes).take(4096).read_to_end(&mut head)?;
        input.bytes.rewind()?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        detect::detect(&head, input.length, &extension)
    };
    match detect().map_err(placed)? {
        Format::Obj => obj::read(input),
        Format::StlText => stl::read_text(input),
        Format::StlBinary => stl::read_binary(input),
        Format::Gltf => gltf::read(input),
        Format::Ply => ply::read(input),
        Format::Fbx => fbx::read(input),
        Format::Zip if input.folder.is_packed() => {
            Err(anyhow!("this is an archive within the archive; unpack the outer one"))
        }
        Format::Zip if input.folder.is_on_disk() => {
            return unpack(
                Box::new(file::open(path, limits::FILE_BYTES)?.0),
                path,
                None,
                input.clip,
            );
        }
        // Only the fuzzer has a zip that is on no disk.
        Format::Zip => {
            let mut whole = Vec::new();
            input.bytes.read_to_end(&mut whole)?;
            return unpack(Box::new(Cursor::new(whole)), path, None, input.clip);
        }
    }
    .map_err(placed)
}

/// The `wanted` model of a zip, or else the one with the zip's own name, or else the first.
fn unpack(
    bytes: Box<dyn Packed>,
    zip: &Path,
    wanted: Option<&Path>,
    clip: Option<&str>,
) -> Result<Raw> {
    let archive = Archive::open(bytes, zip).with_context(|| zip.display().to_string())?;
    let models: Vec<PathBuf> = archive.models().into_iter().map(Path::to_owned).collect();
    let names: Vec<String> = models.iter().map(|model| printable(&archive::stem(model))).collect();
    let namesake = names.iter().position(|name| *name == archive::stem(zip)).unwrap_or(0);
    let path = match wanted {
        Some(wanted) => archive
            .find(wanted)
            .with_context(|| unknown("model", &wanted.to_string_lossy(), &names)),
        None => models
            .get(namesake)
            .map(|it| &**it)
            .context("the archive has no glTF, GLB, VRM, FBX, OBJ, PLY or STL file"),
    };
    let path = &path.with_context(|| zip.display().to_string())?.to_owned();
    let bytes = archive.read(path, limits::FILE_BYTES)?;
    let (length, folder) = (bytes.len() as u64, Folder::within(archive, path));
    let mut raw = parse(Input { bytes: Box::new(Cursor::new(bytes)), length, path, folder, clip })?;

    if let Some(own) = models.iter().position(|model| model == path).filter(|_| models.len() > 1) {
        let source = |model: &PathBuf| {
            Source::Packed(zip.into(), model.strip_prefix(zip).unwrap_or(model).into())
        };
        raw.companions = Some((models.iter().map(source).collect(), own));
        if wanted.is_none() {
            let (zip, other) = (zip.display(), &names[usize::from(own == 0)]);
            let (count, own, all) =
                (names.len(), &names[own], names[..names.len().min(40)].join(", "));
            raw.warnings.add(format!("{zip} has {count} models, and this is {own}. Name another, as in {zip}/{other}, or press M in the viewer: {all}"));
        }
    }
    Ok(raw)
}

/// The context of an error that has a line number: it comes out as `path:12: cause`.
#[derive(Debug)]
struct Line(usize);

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reports how much of a file has been read.
struct Watched<'a> {
    inner: io::Take<std::fs::File>,
    length: u64,
    progress: &'a (dyn Fn(f32) + Sync),
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.progress)(1.0 - self.inner.limit() as f32 / self.length.max(1) as f32);
        self.inner.read(buffer)
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }
}
