//! Going to a step of a lesson.

use super::Course;
use super::notices::Level;
use super::progress::Progress;
use super::session::Session;
use crate::lesson::{Home, Lesson, Position};
use crate::look::Catalog;
use std::time::Instant;

impl Session {
    pub fn open_course(&mut self, mut course: Course) {
        course.visit = self.course.as_ref().map_or(0, |before| before.visit);
        let position = course.position;
        let (path, folder) = (course.path.as_deref(), self.shaders.folder());
        self.progress = Progress::of(&course.lessons, path, folder, self.shaders.wake.clone());
        self.course = Some(course);
        self.go_to(position);
    }

    /// Only the wipe carries over, so a step looks the same from either side, and a flaw can be
    /// compared with its cure.
    pub fn go_to(&mut self, position: Position) {
        let Some(course) = &mut self.course else { return };
        self.notices.standing.clear();
        // A lecturer who is still writing sees each change at the next step.
        let lesson = &mut course.lessons[position.lesson];
        if let Home::File(path) = &lesson.home
            && let Some(saved) = self.notices.report(Lesson::read(path))
        {
            *lesson = saved;
        }
        course.position = Position { step: position.step.min(lesson.steps.len() - 1), ..position };
        (course.visit, course.revealed) = (course.visit + 1, 0);
        // Until the student has files of their own, those of the starter run.
        let starter =
            course.here().1.exercise.as_ref().map(|it| it.starter.clone()).unwrap_or_default();
        if std::mem::replace(&mut self.shaders.starter, starter) != self.shaders.starter {
            let catalog = self.notices.report(self.shaders.read().and_then(Catalog::of));
            catalog.into_iter().for_each(|catalog| self.look = self.look.moved_to(&catalog));
        }
        let (lesson, step) = course.here();
        let name = course.look_name();
        let opening = lesson.summary.iter().filter(|_| course.position.step == 0);
        for warning in
            lesson.warnings(opening.chain(&step.blocks), &self.look.catalog().library.files)
        {
            self.notices.post(Level::Warning, &warning);
        }
        if let Some(setup) = self.notices.report(lesson.setup(step, self.look.catalog())) {
            course.draw = setup.draw;
            self.replace_look(&name, setup.look.moved_to(self.look.catalog()));
            self.models.want(setup.model);
            (self.turned, self.style) = (None, None);
            self.played = setup.plays.then(Instant::now);
        }
    }
}
