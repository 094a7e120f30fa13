//! Whether an answer draws what the solution draws, and if not, which value went wrong first.

mod culprit;
mod judge;
mod marks;
mod worker;

pub use judge::{Judge, Verdict};
pub use marks::Marks;
pub use worker::{Mark, TIME_LIMIT, Worker};

use crate::io::mistake::{WrongCall, choose, unknown};
use crate::lesson::{Exercise, Lesson, Step};
use anyhow::{Result, bail};

/// An exercise, with the step that gives it its settings.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub lesson: &'a Lesson,
    pub step: &'a Step,
    pub exercise: &'a Exercise,
}

impl<'a> Task<'a> {
    pub fn of(lesson: &'a Lesson) -> impl Iterator<Item = Task<'a>> {
        lesson.exercises().map(move |(step, exercise)| Task { lesson, step, exercise })
    }

    /// Refuses two of one name.
    pub fn all(lessons: &'a [Lesson]) -> Result<Vec<Task<'a>>> {
        let mut tasks: Vec<Task> = Vec::new();
        for task in lessons.iter().flat_map(Task::of) {
            if let Some(twin) =
                tasks.iter().find(|twin| twin.name().eq_ignore_ascii_case(task.name()))
            {
                bail!("{}: the exercise at {} has that name already", task.place(), twin.place());
            }
            tasks.push(task);
        }
        Ok(tasks)
    }

    /// With no `names`, all.
    pub fn named(lessons: &'a [Lesson], names: &[String]) -> Result<Vec<Task<'a>>> {
        let all = Task::all(lessons)?;
        if all.is_empty() {
            bail!("the course has no exercise");
        }
        let known = || all.iter().map(|task| task.name());
        let find = |name: &String| {
            let found = all.iter().find(|task| Some(task.name()) == choose(name, known()));
            found.copied().ok_or_else(|| WrongCall(unknown("exercise", name, known())).into())
        };
        if names.is_empty() { Ok(all.clone()) } else { names.iter().map(find).collect() }
    }

    pub fn name(self) -> &'a str {
        &self.exercise.name
    }

    pub fn place(self) -> String {
        self.lesson.home.place(self.exercise.line)
    }
}
