//! Which exercises of the open course are done. No OpenGL.

use super::Waker;
use crate::exercise::{Mark, TIME_LIMIT, Task, Worker};
use crate::lesson::Lesson;
use crate::shader::Links;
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
