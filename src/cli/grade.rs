//! `inkpot grade`: the marks of a class.

use super::course::{Course, Limit};
use super::{easel, print, progress, tell};
use crate::exercise::{Judge, Mark, Marks, Task, Worker};
use crate::io::{file, image};
use crate::shader::{Files, Links};
use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  inkpot grade handed-in -o marks                   handed-in/ada/shading/bands.glsl, and so on
  inkpot grade handed-in --course homework.md -o marks";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A folder with a subfolder for each student, shaped like glsl/
    #[arg(value_name = "DIR")]
    class: PathBuf,
    #[command(flatten)]
    course: Course,
    /// The folder for grades.csv and index.html; it is made if need be
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    limit: Limit,
}

pub fn run(Args { class, course, output, limit }: Args) -> Result<()> {
    let lessons = course.read()?;
    let (tasks, folders) = (Task::named(&lessons, &[])?, submissions(&class, &output)?);
    let exercises: &Vec<&str> = &tasks.iter().map(|task| task.name()).collect();

    let easel = easel::open()?;
    let wanted =
        tasks.iter().map(|&task| Judge(&easel).wanted(task)).collect::<Result<Vec<_>>>()?;
    file::make_folder(&output.join("pictures"))?;
    for (index, pictures) in wanted.iter().enumerate() {
        for (case, picture) in pictures.iter().enumerate() {
            image::write_png(&output.join(Marks::wanted(index, case)), picture)?;
        }
    }

    let (bar, time_limit): (ProgressBar, _) =
        (progress::bar("marking", folders.len() as u32)?, limit.time());
    let mark = |(number, folder): (usize, &PathBuf)| {
        let (name, marks) = (
            folder.file_name().unwrap_or_default().display().to_string(),
            Some((output.clone(), number)),
        );
        let worker = Worker {
            course: course.path.clone(),
            folder: answers_in(folder),
            links: Links::Confined,
            marks,
            time_limit,
        };
        worker.run(exercises).map(|marks| (name, marks)).inspect(|_| bar.inc(1))
    };
    let rows: Vec<(String, Vec<Mark>)> =
        folders.par_iter().enumerate().with_max_len(1).map(mark).collect::<Result<_>>()?;
    bar.finish_and_clear();
    let all = || rows.iter().flat_map(|(_, marks)| marks);
    tell(
        "marked",
        &format!("{} of {} answers pass", all().filter(|mark| mark.passed).count(), all().count()),
    );
    if course.path.is_none() && all().all(|mark| mark.case.is_none()) {
        tell("warning", "no answer draws; for exercises of your own, add --course");
    }
    Marks { exercises, rows }.write(&output)?;
    print(
        &["grades.csv", "index.html"]
            .map(|name| output.join(name).display().to_string())
            .join("\n"),
    )
}

/// In the order of their names. What an archiver leaves behind is none, and nor are the marks.
fn submissions(class: &Path, output: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        class.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut folders: Vec<PathBuf> = entries.with_context(|| class.display().to_string())?;
    let is_clutter =
        |folder: &Path| folder.file_name().is_some_and(|name| name == "__MACOSX" || name == ".git");
    let is_output = |folder: &Path| {
        folder.canonicalize().is_ok_and(|it| output.canonicalize().ok() == Some(it))
    };
    for loose in folders.iter().filter(|path| path.is_file()) {
        tell("warning", &format!("{} is no folder, so it gets no marks", loose.display()));
    }
    folders.retain(|folder| folder.is_dir() && !is_clutter(folder) && !is_output(folder));
    ensure!(
        !folders.is_empty(),
        "{}: there is no subfolder, and each submission is one",
        class.display()
    );
    folders.sort();
    Ok(folders)
}

/// A student may hand in the folder `shaders` itself, in place of what is in it.
fn answers_in(submission: &Path) -> PathBuf {
    let inner = submission.join(Files::USUAL_FOLDER);
    let has_own = crate::shader::Slot::ALL.iter().any(|slot| submission.join(slot.name()).is_dir());
    if !has_own && inner.symlink_metadata().is_ok_and(|about| about.is_dir()) {
        inner
    } else {
        submission.into()
    }
}
