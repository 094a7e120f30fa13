//! The lessons that are open, and the step that is on screen.

use super::Step;
use crate::lesson::{self, Home, Lesson, Position};
use anyhow::Result;
use std::path::{Path, PathBuf};

pub struct Course {
    pub lessons: Vec<Lesson>,
    pub position: Position,
    /// Counts arrivals at a step, so that the panes can tell when to start afresh.
    pub visit: u64,
    /// The pass whose first draw the step is about.
    pub draw: Option<String>,
    /// How many hints are shown, or counted from 1, which answer is.
    pub revealed: usize,
    /// None for the built-in course.
    pub path: Option<PathBuf>,
}

impl Course {
    /// With no name, the built-in course. One of its lessons comes with all the others.
    pub fn open(name: Option<&Path>) -> Result<Course> {
        let named = name.map(lesson::find).transpose()?.unwrap_or_default();
        let is_own = named.first().is_some_and(|first| matches!(first.home, Home::File(_)));
        let path = name.filter(|_| is_own).map(Into::into);
        let (lessons, lesson) = match named.first().map(|first| &first.home) {
            Some(Home::File(_)) => (named, 0),
            home => {
                let course = lesson::built_in()?;
                let place = course.iter().position(|lesson| Some(&lesson.home) == home);
                (course, place.unwrap_or(0))
            }
        };
        Ok(Course {
            lessons,
            position: Position { lesson, step: 0 },
            visit: 0,
            draw: None,
            revealed: 0,
            path,
        })
    }

    pub fn here(&self) -> (&Lesson, &lesson::Step) {
        self.position.of(&self.lessons)
    }

    pub fn reveal(&mut self, which: Option<usize>) {
        let asked = which.unwrap_or(self.revealed) + 1;
        self.revealed = if asked == self.revealed { 0 } else { asked };
    }

    /// What the look of a step goes by.
    pub fn look_name(&self) -> String {
        format!("lesson {}", self.here().0.name)
    }

    /// None at either end of the course.
    pub fn neighbour(&self, step: Step) -> Option<Position> {
        let mut all = Position::all(&self.lessons);
        match step {
            Step::Next => all.find(|&other| other > self.position),
            Step::Previous => all.take_while(|&other| other < self.position).last(),
        }
    }
}
