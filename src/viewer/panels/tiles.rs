//! Beside an exercise: the student's picture, the wanted one, and their difference.

use crate::exercise::Judge;
use crate::viewer::kit::{Face, Kit, Rect, theme};
use crate::viewer::stage::Stage;

pub const NAMES: [&str; 3] = ["yours", "wanted", "difference"];

/// Takes its column from `room`, and returns the index of the tile under the pointer.
pub fn draw(kit: &Kit, room: &mut Rect, stage: &Stage) -> Option<usize> {
    let verdict = stage.examiner.verdict.as_ref()?;
    let (gap, shape) = ((0.3 * kit.em).round(), Judge::SIZE[0] as f32 / Judge::SIZE[1] as f32);
    let height =
        ((room.height() - 4.0 * gap) / 3.0).min(0.4 * room.width() / shape).floor().max(1.0);
    let size = [(height * shape).round(), height];
    let (area, mut pointed) = (room.cut_end(0, size[0] + 2.0 * gap), None);
    let paper = if verdict.reason.is_none() { theme::PASSED } else { theme::WASH };
    kit.pane("tiles", area, Some(paper), || {
        for (index, (name, icon)) in NAMES.iter().zip(&stage.examiner.tiles).enumerate() {
            let rect = Rect::at(
                [area.min[0] + gap, area.min[1] + gap + index as f32 * (height + gap)],
                size,
            );
            kit.edge_in(rect, theme::FIELD);
            icon.iter().for_each(|icon| kit.image(icon, rect));
            kit.write(rect.inset(gap).min, kit.font(Face::Bold), theme::INK, name);
            pointed = pointed
                .or((kit.is_window_hovered() && rect.holds(kit.io().mouse_pos)).then_some(index));
        }
    });
    pointed
}
