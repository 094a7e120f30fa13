//! The lesson pane: one step as a slide, with the way to the others above it.

use super::fields;
use super::mark::Mark;
use super::prose::Page;
use super::slide::Slide;
use crate::exercise::Task;
use crate::gl::{Gl, Icon};
use crate::io::drawing;
use crate::lesson::{Art, Block, Figure, Math, Position};
use crate::look::spell;
use crate::shader::{Kind, Parameter, Value};
use crate::viewer::Step;
use crate::viewer::action::Action;
use crate::viewer::course::Course;
use crate::viewer::kit::{Kit, Rect, theme};
use crate::viewer::progress::{Progress, has_answer};
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;
use anyhow::Result;
use image::RgbaImage;
use imgui::StyleVar;
use std::collections::HashMap;

/// In text sizes.
pub const WIDTH: f32 = 31.0;

/// A step's figures by their paths, or why they cannot be shown.
type Figures = HashMap<String, Result<Art, String>>;

#[derive(Default)]
pub struct LessonPane {
    visit: u64,
    figures: Figures,
    icons: HashMap<String, ([u32; 2], Option<Icon>)>,
    /// How far the text is scrolled, how far it can be, and how much of it is in view.
    scroll: [f32; 3],
    scroll_to: Option<f32>,
}

fn figures_of(course: &Course) -> Figures {
    let (lesson, step) = course.here();
    let load = |figure: &Figure| {
        (figure.path.clone(), figure.load(&lesson.home).map_err(|error| format!("{error:#}")))
    };
    lesson.summary.iter().chain(&step.blocks).flat_map(Block::figures).map(load).collect()
}

fn measure(figures: &Figures, figure: &Figure) -> Result<[f32; 2], String> {
    let art = figures.get(&figure.path).ok_or_else(|| figure.description.clone())?;
    art.as_ref().map(Art::size).map_err(String::clone)
}

impl LessonPane {
    /// Scrolls on through a long step, and tells whether there was any more of it.
    pub fn page(&mut self, step: Step) -> bool {
        let [now, most, seen] = self.scroll;
        let goal = (now + if step == Step::Next { 0.8 } else { -0.8 } * seen).clamp(0.0, most);
        self.scroll_to = ((goal - now).abs() > 0.02 * seen).then_some(goal);
        self.scroll_to.is_some()
    }

    pub fn draw(
        &mut self,
        kit: &Kit,
        area: Rect,
        size: f32,
        session: &mut Session,
        stage: &Stage,
        actions: &mut Vec<Action>,
    ) {
        let (look, mut edit) = (&session.look, None);
        let Some(course) = &session.course else { return };
        if std::mem::replace(&mut self.visit, course.visit) != course.visit {
            (self.figures, self.scroll_to) = (figures_of(course), Some(0.0));
            self.icons.clear();
        }
        kit.pane("lesson", area, Some(theme::PAPER), || {
            kit.edge({ area }.cut_end(0, 1.0));
            navigation(kit, course, &session.progress, actions);
            let (margin, top) = (size.round(), kit.cursor_screen_pos()[1] + (0.4 * size).round());
            let body = Rect { min: [area.min[0] + margin, top], max: area.max.map(|n| n - 3.0) };
            if body.width() < 2.0 * margin || body.height() < margin {
                return;
            }
            kit.set_cursor_screen_pos(body.min);
            kit.child_window("text").size(body.size()).horizontal_scrollbar(true).build(|| {
                let measure = |figure: &Figure| measure(&self.figures, figure);
                let files =
                    session.task().into_iter().flat_map(|task| task.exercise.starter.keys());
                let files: Vec<_> =
                    files.map(|file| session.shaders.path(file).display().to_string()).collect();
                let practice =
                    stage.examiner.verdict.as_ref().map(|verdict| (files.join(" and "), verdict));
                let begun =
                    session.task().filter(|&task| has_answer(session.shaders.folder(), task));
                let earlier = begun.map(|task| session.progress.is_done(task.name()));
                let slide =
                    Slide { course, catalog: look.catalog(), measure: &measure, practice, earlier };
                let page = slide.set(size, [body.width() - margin, body.height()]);
                let origin = kit.cursor_screen_pos();
                // Only a formula cannot wrap.
                let formulas = page.marks.iter().filter(|(_, mark)| matches!(mark, Mark::Math(..)));
                kit.dummy([formulas.map(|(rect, _)| rect.max[0]).fold(1.0, f32::max), page.height]);
                for (index, (rect, mark)) in page.marks.iter().enumerate() {
                    let (rect, _id) = (rect.moved(origin), kit.push_id_usize(index));
                    match mark {
                        Mark::Text(font, color, text) => kit.write(rect.min, *font, *color, text),
                        Mark::Fill(color) => kit.fill(rect, *color, 0.0),
                        Mark::Figure(figure) => {
                            let icon = self.icons.entry(figure.path.clone()).or_default();
                            let art = self.figures[&figure.path].as_ref().ok();
                            draw_sharp(kit, stage.gl(), rect, icon, |size| art?.pixels(size).ok());
                        }
                        Mark::Math(math, color) => {
                            let icon = self
                                .icons
                                .entry(format!("{}{color:?}{}", math.source, rect.height().round()))
                                .or_default();
                            draw_sharp(kit, stage.gl(), rect, icon, |size| {
                                formula(math, *color, size).ok()
                            });
                        }
                        Mark::Link(link) => {
                            let target = link.target(&course.lessons, course.position.lesson);
                            actions.extend(target.filter(|_| link_at(kit, rect)).map(Action::GoTo));
                        }
                        Mark::Press(action) => {
                            actions.extend(link_at(kit, rect).then(|| action.clone()))
                        }
                        Mark::Setting(parameter) => {
                            let _same = kit.push_id(&parameter.name);
                            let made = setting(kit, rect, parameter, look.value(parameter));
                            edit = made.map(|made| (parameter.name.clone(), made)).or(edit.take());
                        }
                    }
                }
                self.scroll = [kit.scroll_y(), kit.scroll_max_y(), body.height()];
                self.scroll_to.take().into_iter().for_each(|goal| kit.set_scroll_y(goal));
            });
        });
        edit.into_iter().for_each(|(name, edit)| edit.apply(None, &name, session, actions));
    }
}

fn setting(kit: &Kit, rect: Rect, parameter: &Parameter, value: &Value) -> Option<fields::Edit> {
    let font = Page::widget_font(rect, parameter);
    let padding = [0.45, 0.17].map(|share| (share * font.size()).floor());
    let _tight = [StyleVar::FramePadding(padding), StyleVar::ItemSpacing([padding[0], 1.0])]
        .map(|var| kit.push_style_var(var));
    kit.set_cursor_screen_pos(rect.min.map(f32::round));
    let (draw, mut edit) =
        (|| fields::draw(kit, parameter, value, rect.width(), &|_| String::new()), None);
    kit.with_font(font, || match parameter.kind {
        Kind::Several(_) => {
            kit.set_next_item_width(rect.width());
            kit.combo("##several", &spell(value), || edit = draw());
        }
        _ => edit = draw(),
    });
    kit.tip(&parameter.help);
    edit
}

fn link_at(kit: &Kit, rect: Rect) -> bool {
    let clicked = kit.hot_spot("link", rect);
    if kit.is_item_hovered() {
        kit.set_mouse_cursor(Some(imgui::MouseCursor::Hand));
    }
    clicked
}

fn formula(math: &Math, color: theme::Color, size: [u32; 2]) -> Result<RgbaImage> {
    let [red, green, blue, _] = color.map(|part| (255.0 * part) as u8);
    let svg = math.svg(&format!("color='rgb({red},{green},{blue})'"));
    Art::Drawing(drawing::parse(&svg)?.into()).pixels(size)
}

/// Drawn anew for each size, so that it is sharp at all of them.
fn draw_sharp(
    kit: &Kit,
    gl: &Gl,
    rect: Rect,
    icon: &mut ([u32; 2], Option<Icon>),
    pixels: impl FnOnce([u32; 2]) -> Option<RgbaImage>,
) {
    let rect = Rect::at(rect.min.map(f32::round), rect.size().map(f32::round));
    let size = rect.size().map(|side| side as u32);
    if !kit.is_rect_visible(rect.min, rect.max) {
        return;
    }
    if icon.0 != size {
        *icon = (size, pixels(size).and_then(|pixels| Icon::new(gl, &pixels).ok()));
    }
    icon.1.iter().for_each(|icon| kit.image(icon, rect));
}

fn navigation(kit: &Kit, course: &Course, progress: &Progress, actions: &mut Vec<Action>) {
    let (lesson, position) = (course.here().0, course.position);
    let count = format!("{} / {}", position.step + 1, lesson.steps.len());
    let taken = ["◀", "▶", "00 / 00"].map(|label| kit.button_width(label) + 0.3 * kit.em);
    kit.set_next_item_width((kit.content_region_avail()[0] - taken.iter().sum::<f32>()).max(1.0));
    kit.combo(
        "##lessons",
        &format!("{}. {}", lesson.number(position.lesson), lesson.title),
        || {
            for (index, other) in course.lessons.iter().enumerate() {
                let done = Task::of(other).filter(|task| progress.is_done(task.name())).count();
                let score = match Task::of(other).count() {
                    0 => String::new(),
                    all => format!("   {} {done} of {all}", if done == all { '✓' } else { '•' }),
                };
                let title = format!("{}. {}{score}", other.number(index), other.title);
                if kit.option(index, &title, index == position.lesson) {
                    actions.push(Action::GoTo(Position { lesson: index, step: 0 }));
                }
            }
        },
    );
    let mut arrow = |label: &str, step: Step, tip: &str| {
        kit.same_line();
        let _dimmed = kit.begin_disabled(course.neighbour(step).is_none());
        if kit.button(label) {
            actions.extend(course.neighbour(step).map(Action::GoTo));
        }
        kit.tip(tip);
    };
    arrow("◀", Step::Previous, "The step before (PageUp)");
    kit.same_line();
    if kit.button_with_size(format!("{count}###steps"), [kit.button_width("00 / 00"), 0.0]) {
        kit.open_popup("steps");
    }
    arrow("▶", Step::Next, "The next step (PageDown)");
    kit.menu("steps", || {
        for (step, other) in lesson.steps.iter().enumerate() {
            let is_done = other.exercise.as_ref().is_some_and(|it| progress.is_done(&it.name));
            if kit.option(
                step,
                &format!("{}{}", other.title, if is_done { "  ✓" } else { "" }),
                step == position.step,
            ) {
                actions.push(Action::GoTo(Position { step, ..position }));
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::look::Catalog;

    #[test]
    fn every_step_of_the_course_fits_its_pane_at_1280_by_720() {
        let (mut course, catalog) = (Course::open(None).unwrap(), Catalog::open(None).unwrap());
        let room @ [width, height] = [WIDTH * 16.0 - 35.0, 645.0];
        let mut clipped = Vec::new();
        for position in Position::all(&course.lessons).collect::<Vec<_>>() {
            course.position = position;
            let figures = figures_of(&course);
            let measure = |figure: &Figure| Ok(measure(&figures, figure).unwrap());
            let page = Slide {
                course: &course,
                catalog: &catalog,
                measure: &measure,
                practice: None,
                earlier: None,
            }
            .set(16.0, room);
            // A word's mark takes in the space after it.
            let is_wide = page.marks.iter().any(|(rect, _)| rect.max[0] > width + 12.0);
            if is_wide || page.height > height {
                clipped.push((course.here().1.title.clone(), page.height));
            }
        }
        assert_eq!(clipped, []);
    }
}
