//! Has answers judged in another process, so that an endless loop or a crash fails one alone.

use crate::shader::Links;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// For each answer.
pub const TIME_LIMIT: Duration = Duration::from_secs(20);

#[derive(Clone, Serialize, Deserialize)]
pub struct Mark {
    pub name: String,
    pub passed: bool,
    /// Why not.
    pub reason: Option<String>,
    /// The case that its pictures are of, if it has drawn any.
    pub case: Option<usize>,
}

/// What the hidden command `inkpot judge` is told. It prints one `Mark` to a line.
#[derive(Clone)]
pub struct Worker {
    /// With none, the built-in course.
    pub course: Option<PathBuf>,
    pub folder: PathBuf,
    pub links: Links,
    /// The folder of the marks, which has the wanted pictures, and the submission's number there.
    pub marks: Option<(PathBuf, usize)>,
    pub time_limit: Duration,
}

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

impl Worker {
    /// One mark for each name. After a failure, a new process takes the rest.
    pub fn run(&self, names: &[&str]) -> Result<Vec<Mark>> {
        let mut marks: Vec<Mark> = Vec::new();
        while marks.len() < names.len() {
            let mut process = self.start(&names[marks.len()..])?;
            let (output, (sender, lines)) =
                (process.0.stdout.take().context("no pipe")?, mpsc::channel());
            std::thread::spawn(move || {
                let printed = BufReader::new(output).lines().map_while(Result::ok);
                printed
                    .filter_map(|line| serde_json::from_str(&line).ok())
                    .try_for_each(|mark: Mark| sender.send(mark))
            });
            while let Some(&name) = names.get(marks.len()) {
                let reason = match lines.recv_timeout(self.time_limit) {
                    Ok(mark) => {
                        marks.push(mark);
                        continue;
                    }
                    Err(RecvTimeoutError::Timeout) => {
                        format!(
                            "it took longer than the time limit of {:?}; is there an endless loop?",
                            self.time_limit
                        )
                    }
                    Err(RecvTimeoutError::Disconnected) => "it crashed the graphics driver".into(),
                };
                marks.push(Mark {
                    name: name.into(),
                    passed: false,
                    reason: Some(reason),
                    case: None,
                });
                break;
            }
        }
        Ok(marks)
    }

    fn start(&self, names: &[&str]) -> Result<Process> {
        let mut command = Command::new(std::env::current_exe()?);
        command.arg("judge").args(names).arg("--shaders").arg(std::path::absolute(&self.folder)?);
        if let Some(course) = &self.course {
            command.arg("--course").arg(course);
        }
        if let Some((folder, number)) = &self.marks {
            command
                .arg("--marks")
                .arg(std::path::absolute(folder)?)
                .arg(format!("--number={number}"));
        }
        command.args((self.links == Links::Confined).then_some("--confined"));
        // It ends when its input does, so that it cannot outlive this process.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        command.spawn().map(Process).context("cannot start a process to judge the answers")
    }
}
