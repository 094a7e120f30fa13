//! `inkpot check`: whether a student's answers pass.

use super::course::{Course, Limit};
use super::print;
use crate::exercise::{Mark, Task, Worker};
use crate::gl;
use crate::shader::{Files, Links};
use anyhow::{Result, ensure};
use serde_json::json;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  inkpot check                              every exercise of the course, in ./shaders
  inkpot check bands ramp --shaders mine
  inkpot check --course homework.md --json";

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
