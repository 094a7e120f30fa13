//! Every buffer of the frame, small, in a row below the picture.

use crate::look::{Show, keys};
use crate::shader::Value;
use crate::viewer::kit::{Face, Font, Kit, Rect, theme};
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;

/// Takes its strip from `room`, and returns the size of the thumbnails that it wants.
pub fn draw(kit: &Kit, room: &mut Rect, session: &mut Session, stage: &Stage) -> Option<[u32; 2]> {
    let (gap, count) = ((0.4 * kit.em).round(), Show::NAMES.len() as f32);
    let width = ((room.width() - gap) / count - gap).min(room.height() / 3.5).floor();
    if width < 8.0 {
        return None;
    }
    let size = [width, (0.75 * width).round()];
    let font = Font::new(Face::Sans, kit.em.min(width / 5.6));
    let area = room.cut_end(1, size[1] + font.size() + 2.5 * gap);
    kit.pane("thumbnails", area, Some(theme::WASH), || {
        let left = (area.point([0.5, 0.0])[0] - (count * (width + gap) - gap) / 2.0).round();
        for (index, name) in Show::NAMES.iter().enumerate() {
            let rect = Rect::at([left + index as f32 * (width + gap), area.min[1] + gap], size);
            if let Some(icon) = stage.thumbnail(index) {
                kit.image(icon, rect);
            }
            let chosen = session.look.get(keys::SHOW) as usize == index;
            let (edge, text) =
                if chosen { (theme::ACCENT, theme::ACCENT) } else { (theme::RULE, theme::INK) };
            kit.outline(rect, edge, if chosen { 2.0 } else { 1.0 });
            let below = rect.point([0.5, 1.0]);
            kit.write([below[0] - font.width(name) / 2.0, below[1] + gap / 2.0], font, text, name);
            if kit.hot_spot(name, rect) {
                session.set(None, keys::SHOW.0, Value::Name((*name).into()));
            }
        }
    });
    Some(size.map(|side| side as u32))
}
