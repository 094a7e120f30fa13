//! `inkpot new`: a technique of the user's own, copied from one that works, or an exercise's starter.

use super::course::Course;
use super::print;
use crate::exercise::Task;
use crate::io::file::{self, MIB};
use crate::io::mistake::{WrongCall, choose, unknown};
use crate::io::path::{self, quoted};
use crate::look::{Catalog, keys};
use crate::shader::{Files, renamed_copy};
use anyhow::{Context, Result, bail, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  inkpot new stripes --from toon --shaders mine\n  inkpot new --exercise bands"
)]
pub struct Args {
    /// Its name: a letter, and then letters, digits and _
    #[arg(required_unless_present = "exercise")]
    name: Option<String>,
    /// The filter, shading, ink or finish to start from
    #[arg(long, value_name = "TECHNIQUE", default_value = "toon")]
    from: String,
    /// Write the starter of this exercise
    #[arg(long, value_name = "NAME", conflicts_with_all = ["name", "from"])]
    exercise: Option<String>,
    /// Write its solution instead
    #[arg(long, requires = "exercise", conflicts_with = "name")]
    solution: bool,
    #[command(flatten)]
    course: Course,
    /// The folder for your own GLSL
    #[arg(long, value_name = "DIR", default_value = Files::USUAL_FOLDER)]
    shaders: PathBuf,
}

pub fn run(args: Args) -> Result<()> {
    let (files, next) = match &args.exercise {
        Some(name) => exercise(name, &args)?,
        None => technique(args.name.as_deref().unwrap_or_default(), &args)?,
    };
    let mut files: Vec<_> =
        files.into_iter().map(|(file, text)| (path::join(&args.shaders, &file), text)).collect();
    // Two starters may share a file.
    let is_there = |(path, text): &(PathBuf, String)| {
        file::read(path, MIB).is_ok_and(|old| old == text.as_bytes())
    };
    if !files.iter().all(is_there) {
        files.retain(|file| !is_there(file));
    }
    for (path, _) in &files {
        ensure!(path.symlink_metadata().is_err(), "{} is there already", path.display());
    }
    for (path, text) in &files {
        file::write_with_folders(path, text.as_bytes())?;
        print(&path.display().to_string())?;
    }
    super::tell("next", &next);
    Ok(())
}

/// Both give the names and texts of the files, and the command to run next.
type Start = (Vec<(String, String)>, String);

fn exercise(name: &str, Args { solution, course, shaders, .. }: &Args) -> Result<Start> {
    let lessons = course.read()?;
    let Task { exercise, .. } = Task::named(&lessons, &[name.into()])?[0];
    let texts = if *solution { exercise.solution.as_ref() } else { Some(&exercise.starter) };
    let texts = texts.with_context(|| format!("the solution of `{name}` was not handed out"))?;
    let course =
        course.path.as_ref().map_or(String::new(), |path| format!(" --course {}", quoted(path)));
    Ok((
        texts.clone().into_iter().collect(),
        format!("inkpot check {name} --shaders {}{course}", quoted(shaders)),
    ))
}

fn technique(name: &str, Args { from, shaders, .. }: &Args) -> Result<Start> {
    let catalog = Catalog::open(shaders.exists().then_some(shaders))?;
    let library = &catalog.library;
    let names = || library.techniques.iter().map(|technique| technique.name.as_str());
    let chosen = choose(from, names());
    let Some(original) = library.techniques.iter().find(|t| Some(t.name.as_str()) == chosen) else {
        bail!(WrongCall(unknown("technique", from, names()) + &library.files.hint(from)));
    };
    check_name(name)?;
    let mut twins = library.techniques.iter().filter(|t| t.name.eq_ignore_ascii_case(name));
    if let Some(twin) = twins.find(|twin| !library.files.is_latecomer(twin.file())) {
        match library.files.is_users(twin.file()) {
            true => bail!("{} is there already", path::join(shaders, twin.file()).display()),
            false => {
                bail!(WrongCall(format!("`{name}` is a built-in technique; choose another name")))
            }
        }
    }
    let copies =
        renamed_copy(&library.files, library.technique(original.slot, &original.name)?, name)?;
    Ok((copies, format!("inkpot --shaders {} --{} {name}", quoted(shaders), original.slot.name())))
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
