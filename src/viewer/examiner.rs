//! Judges the step's exercise at each save, and keeps the pictures that go with it.

use super::session::{Session, is_pose};
use crate::exercise::{Judge, Task, Verdict};
use crate::gl::{Gl, Icon};
use crate::lesson::Setup;
use crate::look::{Look, keys};
use crate::render::Easel;
use crate::shader::Links;
use anyhow::Result;
use image::RgbaImage;

pub struct Examiner {
    easel: Easel,
    /// The visit to the step that these are for, its wanted pictures, and the solution's own setup.
    prepared: Option<(u64, Vec<RgbaImage>, Option<Setup>)>,
    /// The library that was judged, or the view that the goal was drawn for.
    judged: Option<u64>,
    shown: Option<(Look, [u32; 2])>,
    pub verdict: Option<Verdict>,
    /// The student's picture, the wanted one, and their difference.
    pub tiles: [Option<Icon>; 3],
    /// It covers the picture until the exercise is started.
    pub goal: Option<Icon>,
}

impl Examiner {
    pub fn new(gl: &Gl) -> Result<Examiner> {
        let (prepared, judged, shown, verdict, tiles, goal) = Default::default();
        Ok(Examiner { easel: Easel::new(gl)?, prepared, judged, shown, verdict, tiles, goal })
    }

    /// `look` is the live one, as it is drawn. Tells whether anything has changed.
    pub fn refresh(&mut self, session: &mut Session, look: &Look, size: [u32; 2]) -> bool {
        let visit = session.task().and(session.course.as_ref()).map(|course| course.visit);
        let mut is_new = self.prepared.as_ref().map(|(visit, ..)| *visit) != visit;
        if is_new {
            (self.judged, self.shown, self.verdict, self.tiles, self.goal) = Default::default();
            let prepared = session.task().map(|task| self.prepare(task, look));
            let prepared = prepared.and_then(|prepared| session.notices.report(prepared));
            let (wanted, solution) = prepared.unwrap_or_default();
            self.prepared = visit.map(|visit| (visit, wanted, solution));
        }
        let Some(((_, wanted, solution), task)) = self.prepared.as_ref().zip(session.task()) else {
            return is_new;
        };
        let (gl, library) = (self.easel.renderer.gl(), look.catalog().library.id);
        let icon = |image: Option<&RgbaImage>| Icon::new(gl, image?).ok();
        if wanted.is_empty() {
            return is_new;
        } else if !session.is_practising() {
            if self.shown.replace((look.clone(), size)) != self.shown {
                let drawn = solution
                    .as_ref()
                    .and_then(|solution| self.draw_goal(solution, look, size).ok());
                (self.goal, self.judged, self.verdict, is_new) =
                    (icon(drawn.as_ref().or(wanted.first())), None, None, true);
            }
        } else if self.judged.replace(library) != Some(library) {
            let verdict =
                Judge(&self.easel).judge(task, wanted, session.shaders.folder(), Links::Followed);
            let drawn = |index: usize| icon(verdict.pictures.as_ref().map(|both| &both[index]));
            self.tiles = [drawn(0), icon(wanted.get(verdict.case)), drawn(1)];
            let name = task.name().to_owned();
            session.progress.set(&name, verdict.reason.is_none());
            (self.verdict, self.goal, self.shown, is_new) = (Some(verdict), None, None, true);
        }
        is_new
    }

    fn prepare(&self, task: Task, look: &Look) -> Result<(Vec<RgbaImage>, Option<Setup>)> {
        let solution =
            task.exercise.solution.as_ref().map(|_| task.lesson.setup(task.step, look.catalog()));
        Ok((Judge(&self.easel).wanted(task)?, solution.transpose()?))
    }

    /// The solution follows the camera and the light.
    fn draw_goal(&self, solution: &Setup, live: &Look, size: [u32; 2]) -> Result<RgbaImage> {
        let mut look = solution.look.clone();
        look.adopt(live, |name| {
            is_pose(name) || [keys::LIGHT_DIRECTION.0, keys::SCALE.0, keys::TIME.0].contains(&name)
        });
        let picture =
            self.easel.renderer.draw(&*self.easel.model(&solution.model, &look)?, &look, size)?;
        self.easel.renderer.tidy();
        Ok(picture.read())
    }
}
