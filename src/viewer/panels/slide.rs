//! Sets a whole step: its text at the largest size that fits, and then its exercise.

use super::prose::{Measure, Page};
use crate::exercise::Verdict;
use crate::lesson::Exercise;
use crate::look::Catalog;
use crate::render::Where;
use crate::viewer::action::Action;
use crate::viewer::course::Course;
use crate::viewer::kit::theme;

/// A step gets the largest of these that shows it whole.
const TEXT_SIZES: [f32; 4] = [1.375, 1.25, 1.125, 1.0];

pub struct Slide<'a> {
    pub course: &'a Course,
    pub catalog: &'a Catalog,
    pub measure: Measure<'a>,
    /// Once its exercise is started: the files to edit, and how the last save did.
    pub practice: Option<(String, &'a Verdict)>,
    /// If the student's files are there from before, whether they pass.
    pub earlier: Option<bool>,
}

impl<'a> Slide<'a> {
    pub fn set(&self, size: f32, [width, height]: [f32; 2]) -> Page<'a> {
        let (course, (lesson, step)) = (self.course, self.course.here());
        let at_size = |share: f32| {
            let mut page = Page::new(share * size, self.catalog, self.measure);
            page.answer = course.revealed.checked_sub(1);
            if course.position.step == 0 && self.practice.is_none() {
                page.blocks(&lesson.summary, [0.0, width], theme::FAINT);
            }
            page.title(&step.heading, width);
            page.blocks(&step.blocks, [0.0, width], theme::INK);
            step.exercise
                .iter()
                .for_each(|exercise| self.exercise(&mut page, exercise, [0.0, width]));
            page.height -= 0.55 * size;
            page
        };
        let [larger @ .., smallest] = TEXT_SIZES;
        larger
            .into_iter()
            .map(at_size)
            .find(|page| page.height <= height)
            .unwrap_or_else(|| at_size(smallest))
    }

    fn exercise(&self, page: &mut Page<'a>, exercise: &'a Exercise, edges: [f32; 2]) {
        let Some((files, verdict)) = &self.practice else {
            if self.earlier == Some(true) {
                page.remark("✓ Your answer passes.", theme::SUCCESS, edges);
            }
            let label = if self.earlier.is_some() {
                "Go on with your answer (X)"
            } else {
                "Start the exercise (X)"
            };
            return page.button(label, Action::StartExercise, edges);
        };
        page.remark(&format!("Edit {files} in any editor, and save."), theme::FAINT, edges);
        match &verdict.reason {
            None => page.remark("✓ It passes.", theme::SUCCESS, edges),
            Some(reason) => {
                let start = reason.lines().next().unwrap_or_default();
                page.remark(&format!("✗ Not yet: {start}"), theme::ACCENT, edges);
            }
        }
        verdict.culprit.iter().for_each(|culprit| page.remark(culprit, theme::VALUE, edges));
        if let (0, Some(Where::Triangle(index))) = (verdict.case, verdict.place) {
            page.button("Step through that triangle", Action::StepThrough(index), edges);
        }
        let shown = self.course.revealed.min(exercise.hints.len());
        exercise.hints[..shown].iter().for_each(|hint| page.aside(hint, edges));
        if shown < exercise.hints.len() && verdict.reason.is_some() {
            let label = format!("Hint {} of {} (A)", shown + 1, exercise.hints.len());
            page.button(&label, Action::Reveal(None), edges);
        }
    }
}
