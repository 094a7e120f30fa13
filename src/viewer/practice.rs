//! The exercise of the step that is on screen, and starting it.

use super::progress::has_answer;
use super::session::Session;
use crate::exercise::Task;
use anyhow::Result;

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
