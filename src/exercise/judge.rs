//! Draws an answer in each case, and compares it with the wanted picture.

use super::{Task, culprit};
use crate::io::comparison::Comparison;
use crate::lesson::Setup;
use crate::look::{Catalog, keys};
use crate::render::{Easel, Where};
use crate::shader::{Files, Links};
use anyhow::{Context, Result, bail, ensure};
use image::RgbaImage;
use std::path::Path;
use std::sync::Arc;

pub struct Judge<'a>(pub &'a Easel);

pub struct Verdict {
    /// Why the answer fails.
    pub reason: Option<String>,
    /// The first value that is not the solution's, after its file and line.
    pub culprit: Option<String>,
    /// Where that value was found.
    pub place: Option<Where>,
    /// The first case that fails, or else 0.
    pub case: usize,
    /// The answer's picture in that case, and the difference. None if it does not draw.
    pub pictures: Option<[RgbaImage; 2]>,
}

impl Judge<'_> {
    pub const SIZE: [u32; 2] = [480, 300];

    /// Drivers differ in how they anti-alias, so that is off.
    fn setup(task: Task, case: usize, catalog: &Arc<Catalog>) -> Result<Setup> {
        let mut setup = task.lesson.setup_of(task.step, &task.exercise.cases[case], catalog)?;
        setup.look.put(keys::SAMPLES, 1.0);
        Ok(setup)
    }

    /// With what there is to warn of.
    fn draw(&self, Setup { look, model, .. }: &Setup) -> Result<(RgbaImage, Vec<String>)> {
        let picture = self.0.renderer.draw(&*self.0.model(model, look)?, look, Judge::SIZE)?;
        Ok((picture.read(), picture.warnings))
    }

    /// One for each case: as the solution draws it, or else as it was stored.
    pub fn wanted(&self, task: Task) -> Result<Vec<RgbaImage>> {
        let (exercise, catalog) = (task.exercise, task.exercise.catalog()?);
        let picture = |case| {
            if exercise.solution.is_some() {
                return Ok(self
                    .draw(&Judge::setup(task, case, &catalog)?)
                    .context("the solution does not draw")?
                    .0);
            }
            let (stored, [width, height]) = (exercise.stored(case)?, Judge::SIZE);
            let path = exercise.stored_at(case);
            ensure!(
                stored.dimensions() == (width, height),
                "{} is not {width}x{height}",
                path.display()
            );
            Ok(stored)
        };
        (0..exercise.cases.len()).map(picture).collect::<Result<_>>().with_context(|| task.place())
    }

    pub fn judge(&self, task: Task, wanted: &[RgbaImage], folder: &Path, links: Links) -> Verdict {
        let files = Files::of_answer(folder, &task.exercise.starter, links);
        let verdict =
            files.and_then(Catalog::of).and_then(|answer| self.compare(task, wanted, &answer));
        self.0.renderer.tidy();
        verdict.unwrap_or_else(|error| Verdict {
            reason: Some(format!("{error:#}")),
            culprit: None,
            place: None,
            case: 0,
            pictures: None,
        })
    }

    fn compare(&self, task: Task, wanted: &[RgbaImage], answer: &Arc<Catalog>) -> Result<Verdict> {
        let mut own = answer
            .library
            .techniques
            .iter()
            .filter(|t| task.exercise.starter.contains_key(t.file()));
        if let Some(fault) = own.find_map(|technique| technique.fault.as_ref()) {
            bail!("{fault}");
        }
        let mut verdict =
            Verdict { reason: None, culprit: None, place: None, case: 0, pictures: None };
        for (case, wanted) in wanted.iter().enumerate() {
            let setup = Judge::setup(task, case, answer)
                .context("the exercise needs the starter's settings")?;
            let (picture, warnings) = self.draw(&setup)?;
            let comparison = Comparison::of(&picture, wanted);
            let is_same = comparison.is_same();
            if case == 0 || !is_same {
                (verdict.case, verdict.pictures) =
                    (case, Some([picture, comparison.draw_over(wanted)]));
            }
            if !is_same {
                let (count, when) = (comparison.count(), task.exercise.cases[case].describe());
                verdict.reason =
                    Some(format!("{count} pixels differ from the wanted picture{when}"));
                let first_wrong = || {
                    task.exercise.solution.as_ref()?;
                    let solution = Judge::setup(task, case, &task.exercise.catalog().ok()?).ok()?;
                    culprit::find(self.0, [&setup, &solution], Judge::SIZE, &comparison.examples())
                };
                (verdict.culprit, verdict.place) = first_wrong().unzip();
                verdict.culprit = verdict.culprit.or(warnings.into_iter().next());
                if let Some((Where::Pixel(pixel), [_, difference])) =
                    verdict.place.zip(verdict.pictures.as_mut())
                {
                    ring(difference, pixel);
                }
                break;
            }
        }
        Ok(verdict)
    }
}

fn ring(picture: &mut RgbaImage, centre: [u32; 2]) {
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        if (25..=81).contains(&(x.abs_diff(centre[0]).pow(2) + y.abs_diff(centre[1]).pow(2))) {
            pixel.0 = [11, 87, 164, 255];
        }
    }
}
