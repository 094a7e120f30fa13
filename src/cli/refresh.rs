//! `inkpot lesson --check` and `--refresh`: keeping lessons in step with the shaders.

use super::{easel, print, progress, tell};
use crate::exercise::{Judge, Task};
use crate::io::file::{self, MIB};
use crate::io::{image, palette, text};
use crate::lesson::{self, Lesson, Step};
use crate::look::Catalog;
use crate::render::Easel;
use anyhow::{Result, bail};
use std::fs;
use std::path::Path;
use std::sync::Arc;

const PICTURE_SIZE: [u32; 2] = [640, 400];
/// A grainy picture gives up colours to stay under this, since a repository keeps them all.
const PICTURE_BYTES: usize = 96 << 10;

pub fn check(path: &Path, catalog: &Arc<Catalog>) -> Result<()> {
    let (mut mistakes, mut lessons) = (Vec::new(), Vec::new());
    for file in lesson::files_in(path)? {
        match Lesson::read(&file) {
            Ok(lesson) => {
                mistakes.extend(lesson.mistakes(catalog));
                mistakes.extend(lesson.staleness(&catalog.library.files));
                lesson.doubts().iter().for_each(|doubt| tell("warning", doubt));
                lessons.push(lesson);
            }
            Err(error) => mistakes.push(format!("{error:#}")),
        }
    }
    mistakes.extend(Task::all(&lessons).err().map(|error| error.to_string()));
    fail_on(mistakes)?;
    print(&format!(
        "steps checked: {}",
        lessons.iter().map(|lesson| lesson.steps.len()).sum::<usize>()
    ))
}

/// Mends all that it can, prints the files that changed, and then tells what is still wrong.
pub fn refresh(path: &Path, catalog: &Arc<Catalog>) -> Result<()> {
    let (mut mistakes, mut lessons) = (Vec::new(), Vec::new());
    for file in lesson::files_in(path)? {
        match refresh_excerpts(&file, catalog) {
            Ok(lesson) => lessons.push(lesson),
            Err(error) => mistakes.push(format!("{error:#}")),
        }
    }
    mistakes.extend(lessons.iter().flat_map(|lesson| lesson.mistakes(catalog)));
    mistakes.extend(Task::all(&lessons).err().map(|error| error.to_string()));
    let steps =
        lessons.iter().flat_map(|lesson| lesson.steps.iter().map(move |step| (lesson, step)));
    let steps: Vec<_> =
        steps.filter(|(_, step)| step.picture.is_some() || step.exercise.is_some()).collect();
    if !steps.is_empty() {
        let easel = easel::open()?;
        for (_, (lesson, step)) in progress::count("drawing", steps.len() as u32)?.zip(steps) {
            let failure = refresh_wanted(lesson, step, &easel)
                .and_then(|()| refresh_picture(lesson, step, catalog, &easel))
                .err();
            let message = failure.map(|error| format!("{error:#}"));
            mistakes.extend(message.filter(|message| !mistakes.contains(message)));
        }
    }
    fail_on(mistakes)
}

fn refresh_excerpts(path: &Path, catalog: &Catalog) -> Result<Lesson> {
    let lesson = Lesson::read(path)?;
    let Some(mut new) = lesson.refreshed(&text::read(path)?, &catalog.library.files) else {
        return Ok(lesson);
    };
    if fs::read(path)?.contains(&b'\r') {
        new = new.replace('\n', "\r\n");
    }
    file::write(path, new.as_bytes())?;
    print(&path.display().to_string())?;
    Lesson::read(path)
}

fn refresh_picture(
    lesson: &Lesson,
    step: &Step,
    catalog: &Arc<Catalog>,
    easel: &Easel,
) -> Result<()> {
    let Some(path) = step.picture.as_ref().map(|picture| picture.file(&lesson.home)) else {
        return Ok(());
    };
    let picture = easel::draw_step(easel, (lesson, step), catalog, PICTURE_SIZE)?;
    store(&path, &palette::small_png(&picture, PICTURE_BYTES)?)
}

/// With no solution, those that are stored are all that there is.
fn refresh_wanted(lesson: &Lesson, step: &Step, easel: &Easel) -> Result<()> {
    let Some(exercise) = step.exercise.as_ref().filter(|it| it.solution.is_some()) else {
        return Ok(());
    };
    let wanted = Judge(easel).wanted(Task { lesson, step, exercise })?;
    for (case, picture) in wanted.iter().enumerate() {
        store(&exercise.stored_at(case), &image::tight_png(picture)?)?;
    }
    store(&exercise.digest_at(), lesson.digest(step).as_bytes())
}

fn store(path: &Path, png: &[u8]) -> Result<()> {
    if file::read(path, MIB).is_ok_and(|old| old == png) {
        return Ok(());
    }
    file::write_with_folders(path, png)?;
    print(&path.display().to_string())
}

/// Tells every mistake, the last one as the command's own error.
pub fn fail_on(mut mistakes: Vec<String>) -> Result<()> {
    let Some(last) = mistakes.pop() else { return Ok(()) };
    mistakes.iter().for_each(|mistake| tell("error", mistake));
    bail!(last)
}
