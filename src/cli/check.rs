//! `inkpot check`: whether a student's answers pass.

use super::print;
use crate::exercise::{Mark, TIME_LIMIT, Task, Worker};
use crate::gl;
use crate::lesson::{self, Lesson};
use crate::shader::{Files, Links};
use anyhow::{Result, ensure};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  inkpot check                              every exercise of the course, in ./shaders
  inkpot check bands ramp --shaders mine
  inkpot check --course homework.md --json";

#[derive(clap::Args)]
pub struct Course {
    /// A lesson of your own, or a folder of them [default: the built-in course]
    #[arg(long = "course", value_name = "FILE|DIR")]
    pub path: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Limit {
    /// An answer that takes longer has failed
    #[arg(long, alias = "timeout", value_name = "SECONDS", default_value_t = TIME_LIMIT.as_secs_f64(), value_parser = seconds)]
    time_limit: f64,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Exercises, as `inkpot list` names them [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    course: Course,
    /// The folder with your answers
    #[arg(long, value_name = "DIR", default_value = Files::USUAL_FOLDER)]
    shaders: PathBuf,
    #[command(flatten)]
    limit: Limit,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| (0.1..=86_400.0).contains(number));
    number.ok_or("write a number of seconds, from 0.1 to 86400")
}

impl Limit {
    pub fn time(&self) -> Duration {
        Duration::from_secs_f64(self.time_limit)
    }
}

impl Course {
    pub fn read(&self) -> Result<Vec<Lesson>> {
        match &self.path {
            None => lesson::built_in(),
            Some(path) if path.exists() => lesson::read_all(path),
            Some(name) => lesson::find(name),
        }
    }
}

pub fn run(Args { names, course, shaders: folder, limit, json }: Args) -> Result<()> {
    let lessons = course.read()?;
    let names: Vec<&str> = Task::named(&lessons, &names)?.into_iter().map(Task::name).collect();
    gl::headless()?; // or every answer would seem to crash
    let worker = Worker {
        course: course.path,
        folder,
        links: Links::Followed,
        marks: None,
        time_limit: limit.time(),
    };
    let marks = worker.run(&names)?;
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let line = |Mark { name, reason, .. }: &Mark| match reason {
        None => format!("{name:width$}  passed"),
        Some(reason) => format!(
            "{name:width$}  failed: {}",
            reason.replace('\n', &format!("\n{:width$}  ", ""))
        ),
    };
    let entry =
        |mark: &Mark| json!({ "name": mark.name, "passed": mark.passed, "reason": mark.reason });
    print(&match json {
        true => {
            format!("{:#}", json!({ "exercises": marks.iter().map(entry).collect::<Vec<_>>() }))
        }
        false => marks.iter().map(line).collect::<Vec<_>>().join("\n"),
    })?;
    let failed = marks.iter().filter(|mark| !mark.passed).count();
    ensure!(failed == 0, "{failed} of {} did not pass", marks.len());
    Ok(())
}
