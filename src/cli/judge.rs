//! `inkpot judge`, which is hidden: the process that `check`, `grade` and the viewer hand answers to.

use super::course::Course;
use super::print;
use crate::exercise::{Judge, Mark, Marks, Task};
use crate::gl;
use crate::io::image;
use crate::render::Easel;
use crate::shader::Links;
use anyhow::Result;
use std::path::PathBuf;

/// The compiler can have a great deal to say.
const MAX_LETTERS: usize = 2000;

#[derive(clap::Args)]
pub struct Args {
    names: Vec<String>,
    #[command(flatten)]
    course: Course,
    #[arg(long)]
    shaders: PathBuf,
    #[arg(long)]
    confined: bool,
    #[arg(long)]
    marks: Option<PathBuf>,
    #[arg(long, default_value = "0")]
    number: usize,
}

pub fn run(args: Args) -> Result<()> {
    std::thread::spawn(|| {
        std::io::copy(&mut std::io::stdin(), &mut std::io::sink()).ok();
        std::process::abort() // an exit would wait for the driver, which may never finish
    });
    let (lessons, easel) = (args.course.read()?, Easel::new(&gl::headless()?)?);
    let all = Task::all(&lessons)?;
    for task in Task::named(&lessons, &args.names)? {
        let index = all.iter().position(|other| other.name() == task.name()).unwrap_or(0);
        let (reason, case) = judge(&args, &Judge(&easel), task, index)
            .unwrap_or_else(|error| (Some(format!("{error:#}")), None));
        let reason = reason.map(|reason| reason.chars().take(MAX_LETTERS).collect::<String>());
        print(&serde_json::to_string(&Mark {
            name: task.name().into(),
            passed: reason.is_none(),
            reason,
            case,
        })?)?;
    }
    Ok(())
}

/// Why it fails, and the case that was drawn.
fn judge(
    args: &Args,
    judge: &Judge,
    task: Task,
    index: usize,
) -> Result<(Option<String>, Option<usize>)> {
    if let Some(missing) = task
        .exercise
        .starter
        .keys()
        .find(|file| !args.shaders.join(file).exists())
        .filter(|file| !file.ends_with(".toml"))
    {
        let advice = format!("; `inkpot new --exercise {}` writes the starter", task.name());
        return Ok((
            Some(format!(
                "there is no {missing}{}",
                if args.marks.is_none() { &advice } else { "" }
            )),
            None,
        ));
    }
    let wanted = match &args.marks {
        Some(marks) => {
            let cases = 0..task.exercise.cases.len();
            cases
                .map(|case| image::read(&marks.join(Marks::wanted(index, case))))
                .collect::<Result<_>>()?
        }
        None => judge.wanted(task)?,
    };
    let links = if args.confined { Links::Confined } else { Links::Followed };
    let verdict = judge.judge(task, &wanted, &args.shaders, links);
    if let Some((marks, pictures)) = args.marks.as_ref().zip(verdict.pictures.as_ref()) {
        for (file, picture) in Marks::drawn(args.number, index).iter().zip(pictures) {
            image::write_png(&marks.join(file), picture)?;
        }
    }
    let reason = verdict
        .reason
        .map(|reason| verdict.culprit.into_iter().fold(reason, |all, more| all + "\n" + &more));
    Ok((reason, verdict.pictures.map(|_| verdict.case)))
}
