//! Reads that cannot hang or fill the memory, and writes that appear whole or not at all.

use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

pub const MIB: u64 = 1 << 20;

/// Opens an ordinary file of at most `limit` bytes, and gives its length too.
pub fn open(path: &Path, limit: u64) -> Result<(File, u64)> {
    let name = || path.display().to_string();
    // Look before opening: to open a pipe is to wait for its writer.
    let about = fs::metadata(path).with_context(name)?;
    if about.is_dir() {
        bail!("{}: this is a folder, not a file", name());
    }
    if !about.is_file() {
        bail!("{}: this is a device or a pipe, not a file", name());
    }
    if about.len() > limit {
        let size = about.len().div_ceil(MIB);
        bail!("{}: the file has {size} MiB, and the limit is {} MiB", name(), limit / MIB);
    }
    Ok((File::open(path).with_context(name)?, about.len()))
}

pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let (file, length) = open(path, limit)?;
    let mut bytes = Vec::with_capacity(length as usize);
    file.take(length).read_to_end(&mut bytes).with_context(|| path.display().to_string())?;
    Ok(bytes)
}

/// Lets `fill` write a temporary file, which takes the name `path` only once it is complete.
pub fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let attempt = || -> Result<()> {
        // Write through a link, and never rename over a device.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if path.exists() && !path.is_file() {
            bail!("it is not an ordinary file");
        }
        let folder = folder_of(&path);
        if !folder.is_dir() {
            bail!("there is no folder {}", folder.display());
        }
        // `File::create_new` gives the user's usual permissions; tempfile's own are private.
        let temporary =
            tempfile::Builder::new().prefix(".inkpot").make_in(folder, |p| File::create_new(p))?;
        let mut writer = BufWriter::new(temporary);
        fill(&mut writer)?;
        let temporary = writer.into_inner().map_err(|error| error.into_error())?;
        temporary.persist(&path).map_err(|error| error.error)?;
        Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| Ok(out.write_all(bytes)?))
}

/// As `write`, but first makes the folders that lead to `path`.
pub fn write_with_folders(path: &Path, bytes: &[u8]) -> Result<()> {
    make_folder(folder_of(path))?;
    write(path, bytes)
}

pub fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))
}

/// The folder that holds `path`; `.` for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `STEM.EXTENSION`, or the first of `STEM-2.EXTENSION`, `STEM-3.EXTENSION`… that is free.
pub fn unused_name(stem: &str, extension: &str) -> PathBuf {
    let mut path = PathBuf::from(format!("{stem}.{extension}"));
    let mut number = 1;
    while path.symlink_metadata().is_ok() {
        number += 1;
        path = format!("{stem}-{number}.{extension}").into();
    }
    path
}
