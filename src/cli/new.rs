//! `inkpot new`: a technique of the user's own, copied from one that works.

use super::print;
use crate::io::file;
use crate::io::mistake::{WrongCall, choose, unknown};
use crate::look::{Catalog, keys};
use crate::shader::{Files, renamed_copy};
use anyhow::{Result, bail, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  inkpot new stripes --from toon --shaders mine")]
pub struct Args {
    /// Its name: a letter, and then letters, digits and _
    name: String,
    /// The filter, shading, ink or finish to start from
    #[arg(long, value_name = "TECHNIQUE", default_value = "toon")]
    from: String,
    /// The folder for your own GLSL
    #[arg(long, value_name = "DIR", default_value = Files::USUAL_FOLDER)]
    shaders: PathBuf,
}

pub fn run(Args { name, from, shaders }: Args) -> Result<()> {
    let catalog = Catalog::open(shaders.exists().then_some(&shaders))?;
    let library = &catalog.library;
    let names = || library.techniques.iter().map(|technique| technique.name.as_str());
    let chosen = choose(&from, names());
    let Some(original) = library.techniques.iter().find(|t| Some(t.name.as_str()) == chosen) else {
        bail!(WrongCall(unknown("technique", &from, names()) + &library.files.hint(&from)));
    };
    check_name(&name)?;
    let mut twins = library.techniques.iter().filter(|t| t.name.eq_ignore_ascii_case(&name));
    if let Some(twin) = twins.find(|twin| !library.files.is_latecomer(twin.file())) {
        match library.files.is_users(twin.file()) {
            true => bail!("{} is there already", shaders.join(twin.file()).display()),
            false => {
                bail!(WrongCall(format!("`{name}` is a built-in technique; choose another name")))
            }
        }
    }
    let copies =
        renamed_copy(&library.files, library.technique(original.slot, &original.name)?, &name)?;
    let copies: Vec<_> =
        copies.into_iter().map(|(file, text)| (shaders.join(file), text)).collect();
    for (path, _) in &copies {
        ensure!(path.symlink_metadata().is_err(), "{} is there already", path.display());
    }
    for (path, text) in &copies {
        file::write_with_folders(path, text.as_bytes())?;
        print(&path.display().to_string())?;
    }
    let (folder, slot) = (shaders.display(), original.slot.name());
    super::tell("next", &format!("inkpot --shaders {folder} --{slot} {name}"));
    Ok(())
}

/// It starts the names of uniforms, where GLSL keeps `gl_` and `__` for itself.
fn check_name(name: &str) -> Result<()> {
    let prefix = format!("{name}_");
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'));
    let prefix = prefix.replace('-', "_");
    if !is_word || prefix.contains("__") || prefix.starts_with("gl_") {
        bail!(WrongCall(format!(
            "`{name}` cannot be a name: start with a letter, go on with letters, digits and single _"
        )));
    }
    ensure!(!keys::RESERVED.contains(&name), WrongCall(format!("the name `{name}` is taken")));
    Ok(())
}
