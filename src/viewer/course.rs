//! The lessons that are open, and the step that is on screen.

use super::Step;
use crate::lesson::{self, Home, Lesson, Position};
use anyhow::Result;
use std::path::Path;

pub struct Course {
    pub lessons: Vec<Lesson>,
    pub position: Position,
    /// Counts arrivals at a step, so that the panes can tell when to start afresh.
    pub visit: u64,
    /// The pass whose first draw the step is about.
    pub draw: Option<String>,
}

impl Course {
    /// With no name, the built-in course. One of its lessons comes with all the others.
    pub fn open(name: Option<&Path>) -> Result<Course> {
        let named = name.map(lesson::find).transpose()?.unwrap_or_default();
        let (lessons, lesson) = match named.first().map(|first| &first.home) {
            Some(Home::File(_)) => (named, 0),
            home => {
                let course = lesson::built_in()?;
                let place = course.iter().position(|lesson| Some(&lesson.home) == home);
                (course, place.unwrap_or(0))
            }
        };
        Ok(Course { lessons, position: Position { lesson, step: 0 }, visit: 0, draw: None })
    }

    pub fn here(&self) -> (&Lesson, &lesson::Step) {
        self.position.of(&self.lessons)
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
