//! The frame pane: the draws in order, and for the chosen one its files, target, state and calls.

use crate::gl::Draw;
use crate::shader::Slot;
use crate::viewer::Step;
use crate::viewer::action::Action;
use crate::viewer::kit::{Face, Font, Kit, Rect, theme, verbatim};
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;

#[derive(Default)]
pub struct FramePane {
    pub open: bool,
    pub chosen: Option<usize>,
    shows_all: bool,
    /// The pass that a lesson's step asks for, until the draws of that step are known.
    wanted: Option<String>,
    visit: u64,
    must_scroll: bool,
}

/// Every draw sets all its state, most of it to "off", and dozens of uniforms.
fn is_routine(call: &str) -> bool {
    let masks =
        ["glDepthMask(GL_TRUE)", "glColorMask(GL_TRUE", "glVertexAttrib4fv", "glTexParameteri"];
    ["glUniform", "glDisable"].iter().chain(&masks).any(|start| call.starts_with(start))
        && !["glDisable(GL_CULL_FACE)", "glDisable(GL_DEPTH_TEST)"].contains(&call)
}

impl FramePane {
    pub fn follow(&mut self, session: &Session, stage: &Stage) {
        if let Some(course) = session.course.as_ref().filter(|course| course.visit != self.visit) {
            (self.visit, self.wanted) = (course.visit, course.draw.clone());
            (self.open, self.chosen) = (course.draw.is_some(), None);
        }
        if let Some(pass) = self.wanted.take_if(|_| stage.has_draws_of(session)) {
            self.chosen = stage.draws().iter().position(|draw| draw.pass == pass);
        }
        self.chosen.take_if(|index| !stage.draws().is_empty() && *index >= stage.draws().len());
    }

    /// Past the last draw comes the finished picture.
    pub fn step(&mut self, step: Step, stage: &Stage) {
        let count = stage.draws().len();
        self.chosen =
            Some(step.from(self.chosen.or(Some(count)), count + 1)).filter(|&at| at < count);
        self.must_scroll = true;
    }

    pub fn draw(
        &mut self,
        kit: &Kit,
        area: Rect,
        size: f32,
        stage: &Stage,
        actions: &mut Vec<Action>,
    ) {
        kit.pane("frame", area, Some(theme::PAPER), || {
            let mut rest = area.inset(0.4 * kit.em);
            let rows = (stage.draws().len() as f32 + 0.4) * kit.text_line_height_with_spacing();
            let list = match rest.width() > 1.6 * rest.height() {
                true => rest.cut_start(0, 10.5 * kit.em),
                false => rest.cut_start(1, rows.min(0.35 * rest.height())),
            };
            let is_wide = list.width() > 20.0 * kit.em;
            kit.edge(rest.cut_start(usize::from(list.width() == rest.width()), 1.0));
            let child = |id: &str, rect: Rect, body: &mut dyn FnMut()| {
                kit.set_cursor_screen_pos(rect.min.map(f32::round));
                kit.child_window(id).size(rect.size().map(|side| side.max(1.0))).build(body);
            };
            child("draws", list, &mut || self.list(kit, stage.draws(), is_wide));
            child("calls", rest.inset(0.4 * kit.em), &mut || match self.chosen.and_then(|at| stage.draws().get(at)) {
                Some(draw) => self.details(kit, draw, Font::new(Face::Mono, size), actions),
                None => kit.text_wrapped("Choose a draw, or press ↓, to see the picture as it stood after it, and its OpenGL calls."),
            });
        });
    }

    fn list(&mut self, kit: &Kit, draws: &[Draw], is_wide: bool) {
        for (index, draw) in draws.iter().enumerate() {
            let is_chosen = self.chosen == Some(index);
            if kit.option(index, &format!("{}. {}", index + 1, draw.pass), is_chosen) {
                self.chosen = (!is_chosen).then_some(index);
            }
            if is_chosen && std::mem::take(&mut self.must_scroll) {
                kit.set_scroll_here_y();
            }
            if is_wide {
                kit.same_line_with_pos(10.0 * kit.em);
                kit.text_disabled(format!("{}, {}", draw.mode, draw.count));
            }
        }
    }

    fn details(&mut self, kit: &Kit, draw: &Draw, font: Font, actions: &mut Vec<Action>) {
        // Includes are a click away, in the GLSL pane.
        let own =
            draw.files.iter().filter(|file| Slot::of(file).is_some() || !file.ends_with(".glsl"));
        for (index, file) in own.enumerate() {
            if index > 0 {
                kit.flow(file);
            }
            if kit.button(verbatim(file)) {
                actions.push(Action::ShowFile(file.clone()));
            }
        }
        kit.flow("all calls");
        self.shows_all ^= kit.chip("all calls", self.shows_all);
        kit.tip("With the uniforms, and with what is only switched off");
        let width = kit.content_region_avail()[0];
        let summary = format!(
            "{} vertices in, {} primitives out. Into {}; {}.",
            draw.count, draw.primitives, draw.target, draw.state
        );
        kit.wrapped(theme::FAINT, width, &summary);
        let _tight = kit.push_style_var(imgui::StyleVar::ItemSpacing([0.0, 0.1 * font.size()]));
        kit.with_font(font, || {
            for call in draw.calls.iter().filter(|call| self.shows_all || !is_routine(call)) {
                let color = match () {
                    _ if call.starts_with("glDrawElements") || call.starts_with("glDrawArrays") => {
                        theme::ACCENT
                    }
                    _ if is_routine(call) => theme::FAINT,
                    _ => theme::INK,
                };
                kit.wrapped(color, width, call);
            }
        });
    }
}
