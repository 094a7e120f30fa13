//! The strip of buttons along the top.

use super::{Column, Panels};
use crate::look::keys;
use crate::viewer::Step;
use crate::viewer::action::{Action, Purpose};
use crate::viewer::kit::{Kit, Rect, theme};
use crate::viewer::session::Session;

/// Takes its strip from the top of `room`: several rows, if one is too short.
pub fn draw(
    kit: &Kit,
    room: &mut Rect,
    panels: &Panels,
    session: &Session,
    actions: &mut Vec<Action>,
) {
    let column = |column| panels.column == Some(column);
    let (pinned, frozen) = (session.pinned.is_some(), session.look.get(keys::EYE_FROZEN));
    #[rustfmt::skip]
    let groups = [
        vec![
            ("Settings", column(Column::Settings), Action::Settings, "The model, the look and all that it uses"),
            ("Course", column(Column::Lesson), Action::Course, "The lessons (PageDown, PageUp)"),
            ("GLSL", panels.code.open && !panels.frame.open, Action::Glsl, "The shaders that are running (G)"),
            ("Frame", panels.frame.open, Action::Frame, "This frame's draws, and their OpenGL calls (D)"),
            ("Buffers", panels.thumbnails, Action::Thumbnails, "Normals, depth, shadow map and ink (B; Tab shows each)"),
        ],
        vec![
            ("Compare", pinned, Action::Compare, "Pin this look, and wipe between it and the live one (W)"),
            ("Freeze eye", frozen, Action::FreezeEye, "See a geometry shader's quads from the side (E)"),
        ],
        vec![
            ("Open…", false, Action::Browse(Purpose::Open), "A model, a texture, a look or a lesson (Ctrl-O)"),
            ("Save look…", false, Action::Browse(Purpose::SaveLook), "These settings, as a TOML file (Ctrl-S)"),
            ("Save picture", false, Action::SavePicture, "A PNG in the present folder (P)"),
        ],
        vec![
            ("A−", false, Action::TextSize(Step::Previous), "Smaller text (−)"),
            ("A+", false, Action::TextSize(Step::Next), "Larger text (+)"),
            ("Help", panels.help, Action::Help, "The keys (H)"),
        ],
    ];
    let (margin, pitch) = ((theme::MARGIN * kit.em).round(), kit.frame_height_with_spacing());
    let (mut x, mut y, mut placed) = (margin, (0.3 * kit.em).floor(), Vec::new());
    for group in groups {
        for button in group {
            let width = kit.button_width(button.0).ceil();
            if x > margin && x + width > room.width() {
                (x, y) = (margin, y + pitch);
            }
            placed.push(([x, y], button));
            x += width + (0.3 * kit.em).round();
        }
        x += (0.9 * kit.em).round();
    }
    let area = room.cut_start(1, y + kit.frame_height() + (0.35 * kit.em).round());
    kit.pane("bar", area, Some(theme::WASH), || {
        for (at, (label, on, action, tip)) in placed {
            kit.set_cursor_pos(at);
            if kit.chip(label, on) {
                actions.push(action);
            }
            kit.tip(&crate::viewer::keys::native(tip));
        }
        kit.edge({ area }.cut_end(1, 1.0));
    });
}
