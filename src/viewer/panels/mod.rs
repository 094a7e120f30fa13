//! What lies round the picture and over it, and how the window is shared out. One file a pane.

mod bar;
mod browser;
mod code;
mod fields;
mod frame;
mod help;
mod legend;
mod lesson;
mod listing;
mod mark;
mod messages;
mod model;
mod picture;
mod prose;
mod row;
mod settings;
mod slide;
mod thumbnails;
mod tiles;
mod values;
mod words;

use super::action::Action;
use super::kit::{Kit, Rect, theme};
use super::order::Order;
use super::probing::probed;
use super::session::Session;
use super::stage::Stage;
use super::{Course, Step};
use imgui::MouseCursor;

const TEXT_SIZE: f32 = 16.0;
const TEXT_ZOOMS: [f32; 9] = [0.75, 0.875, 1.0, 1.125, 1.25, 1.5, 1.75, 2.0, 2.5];
/// The window for which the text sizes were chosen.
const SLIDE: [f32; 2] = [1280.0, 720.0];

/// What is on the left of the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Settings,
    Lesson,
}

#[derive(Default)]
pub struct Panels {
    pub visible: bool,
    pub column: Option<Column>,
    pub help: bool,
    pub thumbnails: bool,
    pub browser: browser::Browser,
    pub code: code::CodePane,
    /// It takes the place of the GLSL.
    pub frame: frame::FramePane,
    pub lesson: lesson::LessonPane,
    pub picture: picture::PicturePane,
    /// What the stage is to draw for them.
    pub order: Order,
    pub has_menu: bool,
    text_zoom: f32,
    /// The display's pixels to a usual one, and how much larger than `SLIDE` the window is.
    density: f32,
    growth: f32,
    /// Of a lesson and its GLSL, which grow with the window as a slide does.
    slide_text: f32,
    /// The GLSL pane's share of the room, beside the picture and below it, once the user has set it.
    code_share: [Option<f32>; 2],
}

impl Panels {
    pub fn new(visible: bool, column: Column) -> Panels {
        Panels { visible, column: Some(column), text_zoom: 1.0, ..Panels::default() }
    }

    /// Takes the window's measure, and returns the size of the panels' text.
    pub fn fit_to(&mut self, window: &winit::window::Window) -> f32 {
        let (size, density) = (window.inner_size(), window.scale_factor() as f32);
        let slides = (size.width as f32 / SLIDE[0]).min(size.height as f32 / SLIDE[1]);
        // In eighths, so that dragging the window's corner does not make new fonts all the way.
        let growth = ((slides / density * 8.0).floor() / 8.0).max(1.0);
        (self.density, self.growth) = (density, growth);
        self.slide_text = TEXT_SIZE * self.text_zoom * density * growth;
        // Buttons grow less than what is there to be read.
        (self.slide_text / (growth * self.text_zoom).sqrt()).round().clamp(8.0, 120.0)
    }

    pub fn step_text_size(&mut self, step: Step) {
        let mut zooms = TEXT_ZOOMS.into_iter();
        let next = match step {
            Step::Next => zooms.find(|&zoom| zoom > self.text_zoom),
            Step::Previous => zooms.rfind(|&zoom| zoom < self.text_zoom),
        };
        self.text_zoom = next.unwrap_or(self.text_zoom);
    }

    /// Brings hidden panels back, and tells whether they were hidden.
    pub fn reveal(&mut self) -> bool {
        !std::mem::replace(&mut self.visible, true)
    }

    pub fn toggle_column(&mut self, column: Column) {
        self.column = (self.reveal() || self.column != Some(column)).then_some(column);
    }

    pub fn draw(&mut self, kit: &Kit, session: &mut Session, stage: &Stage) -> Vec<Action> {
        let mut actions = Vec::new();
        let mut room = Rect::at([0.0; 2], kit.io().display_size);
        let window = room;
        self.code.follow(session, stage);
        self.frame.follow(session, stage);
        let shows_code = self.visible && self.code.open && !self.frame.open;
        session.probing.reading = self.code.unit(&session.look).filter(|_| shows_code);
        self.order.draws = (self.visible && self.frame.open).then_some(self.frame.chosen);
        // A step's lines and dots grow with its text.
        self.order.density = self.density * if session.shows_step() { self.growth } else { 1.0 };
        (self.order.timing, self.order.thumbnail_size) = (false, None);
        let mut cover = None;
        if self.visible {
            bar::draw(kit, &mut room, self, session, &mut actions);
            self.draw_column(kit, &mut room, session, stage, &mut actions);
            self.draw_code(kit, &mut room, session, stage, &mut actions);
            if self.thumbnails {
                self.order.thumbnail_size = thumbnails::draw(kit, &mut room, session, stage);
            }
            if !(self.frame.open && self.frame.chosen.is_some()) {
                legend::draw(kit, &mut room, session, stage, &mut actions);
            }
            let pointed = tiles::draw(kit, &mut room, stage);
            let tile = pointed
                .and_then(|at| Some((stage.examiner.tiles[at].as_ref()?, tiles::NAMES[at].into())));
            let chosen =
                self.order.draws.flatten().and_then(|at| Some((at + 1, stage.draws().get(at)?)));
            let snapshot = stage
                .snapshot()
                .zip(chosen.map(|(number, draw)| format!("after draw {number}: {}", draw.pass)));
            cover = tile.or(snapshot);
        }
        let is_live = session.task().is_some_and(|task| task.exercise.solution.is_some());
        let name = if is_live { "the goal" } else { "the goal, as a still picture" };
        let cover = cover.or(stage.examiner.goal.as_ref().map(|goal| (goal, name.into())));
        let probed =
            probed(&session.look).filter(|_| self.visible).map(|(unit, _)| unit.file.clone());
        // A geometry shader has its numbers once a triangle is clicked.
        let steps = session.look.stepping.is_some()
            || session.probing.reads_triangles(&session.look) && probed.is_none();
        let read = session.probing.reading.clone().or(probed).filter(|_| !steps);
        self.picture.shows_eye = self.visible;
        self.picture.draw(kit, room, session, &mut self.order, read, cover);
        messages::draw(kit, room, session, stage, self.visible);
        if self.help {
            self.help = help::draw(kit, window);
        }
        self.browser.draw(kit, window, session, &mut actions);
        self.order.hurried = kit.is_any_item_active() && kit.is_any_mouse_down();
        self.has_menu = kit.has_menu.get();
        actions
    }

    fn draw_column(
        &mut self,
        kit: &Kit,
        room: &mut Rect,
        session: &mut Session,
        stage: &Stage,
        actions: &mut Vec<Action>,
    ) {
        let most = 0.5 * room.width();
        match self.column {
            Some(Column::Settings) => {
                let area = room.cut_start(0, most.min(20.5 * kit.em));
                self.order.timing = settings::draw(kit, area, session, stage, actions);
            }
            Some(Column::Lesson) => {
                let area = room.cut_start(0, most.min(lesson::WIDTH * self.slide_text));
                self.lesson.draw(kit, area, self.slide_text, session, stage, actions);
            }
            None => {}
        }
    }

    /// Beside a lesson, or in a narrow window, the GLSL goes below the picture to keep its lines whole.
    fn draw_code(
        &mut self,
        kit: &Kit,
        room: &mut Rect,
        session: &mut Session,
        stage: &Stage,
        actions: &mut Vec<Action>,
    ) {
        if !self.code.open && !self.frame.open {
            return;
        }
        let in_lesson = self.column == Some(Column::Lesson);
        let axis = usize::from(in_lesson || room.width() < 1.1 * room.height());
        let whole = *room;
        let size = if in_lesson { self.slide_text } else { kit.em * self.text_zoom.sqrt() };
        let usual = match session.course.as_ref().filter(|_| in_lesson) {
            Some(_) if self.frame.open => 0.52,
            Some(_) if session.task().is_some() => 0.42,
            Some(course) => self.share_below_lesson(kit, whole, course, session),
            None => [0.6, 0.5][axis],
        };
        let mut area =
            room.cut_end(axis, self.code_share[axis].unwrap_or(usual) * whole.size()[axis]);
        let grip = area.cut_start(axis, 0.3 * kit.em);
        kit.pane("grip", grip, Some(theme::RULE), || {
            if kit.is_window_hovered() || kit.is_window_focused() && kit.io().mouse_down[0] {
                kit.set_mouse_cursor(Some([MouseCursor::ResizeEW, MouseCursor::ResizeNS][axis]));
            }
            if kit.is_window_focused() && kit.is_mouse_dragging(imgui::MouseButton::Left) {
                let share = (whole.max[axis] - kit.io().mouse_pos[axis]) / whole.size()[axis];
                self.code_share[axis] = Some(share.clamp(0.15, 0.85));
            }
        });
        match self.frame.open {
            true => self.frame.draw(kit, area, size, stage, actions),
            false => self.code.draw(kit, area, size, session, stage),
        }
    }

    /// The same for all steps of a lesson, but for one with a very long excerpt. A legend takes
    /// its room from the GLSL, not from the picture.
    fn share_below_lesson(&self, kit: &Kit, room: Rect, course: &Course, session: &Session) -> f32 {
        let (files, (lesson, step)) = (&session.look.catalog().library.files, course.here());
        let share = |steps| {
            code::CodePane::height_for(kit, steps, files, self.slide_text, room.width())
                / room.height()
        };
        let legend = legend::height(kit, room.width(), session) / room.height();
        // The numbers of a triangle take rows of their own.
        let is_stepping = session.look.stepping.is_some();
        let usual = if is_stepping { 0.46 } else { share(&lesson.steps).clamp(0.33, 0.4) };
        (usual.max(share(std::slice::from_ref(step)) + legend).min(0.58) - legend).max(0.2)
    }
}
