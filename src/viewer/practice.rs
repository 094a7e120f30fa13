//! The exercises of the open course: starting one, and which are done. No OpenGL.

use super::Waker;
use super::session::Session;
use crate::exercise::{Mark, TIME_LIMIT, Task, Worker};
use crate::lesson::Lesson;
use crate::shader::Links;
use anyhow::Result;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};

#[derive(Default)]
pub struct Progress {
    /// By the exercise's name.
    passed: BTreeMap<String, bool>,
    /// Of the answers that were in the folder when the course opened.
    earlier: Option<Receiver<Vec<Mark>>>,
}

pub fn has_answer(folder: &Path, task: Task) -> bool {
    task.exercise.starter.keys().all(|file| folder.join(file).exists())
}

impl Progress {
    /// Judges those answers out of sight.
    pub fn of(lessons: &[Lesson], course: Option<&Path>, folder: &Path, wake: Waker) -> Progress {
        let begun = lessons.iter().flat_map(Task::of).filter(|&task| has_answer(folder, task));
        let names: Vec<String> = begun.map(|task| task.name().into()).collect();
        let (course, folder, (sender, marks)) =
            (course.map(Into::into), folder.into(), mpsc::channel());
        let worker =
            Worker { course, folder, links: Links::Followed, marks: None, time_limit: TIME_LIMIT };
        std::thread::spawn(move || {
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            sender.send(worker.run(&names).unwrap_or_default()).ok();
            wake();
        });
        Progress { earlier: Some(marks), ..Progress::default() }
    }

    pub fn poll(&mut self) {
        for mark in self.earlier.iter().flat_map(Receiver::try_iter).flatten() {
            self.passed.entry(mark.name).or_insert(mark.passed);
        }
    }

    pub fn set(&mut self, name: &str, passed: bool) {
        self.passed.insert(name.into(), passed);
    }

    pub fn is_done(&self, name: &str) -> bool {
        self.passed.get(name) == Some(&true)
    }
}

impl Session {
    /// The exercise of the step that is on screen.
    pub fn task(&self) -> Option<Task<'_>> {
        let (lesson, step) = self.course.as_ref().filter(|_| self.shows_step())?.here();
        Some(Task { lesson, step, exercise: step.exercise.as_ref()? })
    }

    pub fn is_practising(&self) -> bool {
        self.shaders.is_in_use()
            && self.task().is_some_and(|task| has_answer(self.shaders.folder(), task))
    }

    /// Writes what is missing of the starter. A file that is there already stays.
    pub fn start_exercise(&mut self) -> Result<()> {
        let Some(starter) = self.task().map(|task| task.exercise.starter.clone()) else {
            return Ok(());
        };
        for (file, text) in &starter {
            let path = self.shaders.copy_out(file, text)?;
            self.notices.say_saved("Edit and save", &path);
        }
        Ok(())
    }
}
