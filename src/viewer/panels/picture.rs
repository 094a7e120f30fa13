//! The mouse over the picture, and the marks that go with it: the wipe and the pinned pixel.

use crate::gl::Icon;
use crate::look::{Framing, Look, keys, spell};
use crate::viewer::kit::{Kit, Rect, theme};
use crate::viewer::order::Order;
use crate::viewer::session::{Session, is_shared};
use imgui::{ButtonFlags, MouseButton, MouseCursor};

/// Degrees for a drag as long as the picture is high.
const TURN: f32 = 220.0;
const ZOOM_A_CLICK: f32 = 1.12;

#[derive(Clone, Copy, PartialEq)]
enum Gesture {
    Orbit,
    Pan,
    Light,
    Wipe,
}

#[derive(Clone, Copy)]
struct Drag {
    gesture: Gesture,
    button: MouseButton,
    last: [f32; 2],
    /// Until the pointer has gone some way, it may still be a click.
    is_click: bool,
}

pub struct PicturePane {
    pub area: Rect,
    /// Where the pinned look ends, as a share of the width.
    pub wipe: f32,
    /// A point whose numbers stay beside the GLSL, as shares of the picture.
    pub pin: Option<[f32; 2]>,
    pub shows_eye: bool,
    drag: Option<Drag>,
    /// The last press was a click, and so may be the first of two.
    was_click: bool,
}

impl Default for PicturePane {
    fn default() -> Self {
        PicturePane {
            area: Rect::default(),
            wipe: 0.5,
            pin: None,
            shows_eye: false,
            drag: None,
            was_click: false,
        }
    }
}

impl PicturePane {
    /// `read` is the technique's file whose numbers at a pixel are shown somewhere. A `cover`,
    /// with its name, hides the picture.
    pub fn draw(
        &mut self,
        kit: &Kit,
        area: Rect,
        session: &mut Session,
        order: &mut Order,
        read: Option<String>,
        cover: Option<(&Icon, String)>,
    ) {
        let reads = read.is_some();
        self.area = area;
        (order.size, order.sample) = (area.size().map(|side| side as u32), None);
        if !reads {
            self.pin = None;
        }
        kit.pane("picture", area, None, || {
            let any_button = ButtonFlags::MOUSE_BUTTON_LEFT
                | ButtonFlags::MOUSE_BUTTON_MIDDLE
                | ButtonFlags::MOUSE_BUTTON_RIGHT;
            kit.set_cursor_screen_pos(area.min);
            kit.invisible_button_flags("picture", area.size(), any_button);
            let (pointer, hovered) = (kit.io().mouse_pos, kit.is_item_hovered());
            let on_wipe = session.pinned.is_some()
                && (pointer[0] - area.point([self.wipe, 0.0])[0]).abs() < 0.8 * kit.em;
            if hovered && on_wipe {
                kit.set_mouse_cursor(Some(MouseCursor::ResizeEW));
            }
            if hovered && kit.io().mouse_wheel != 0.0 {
                session.zoom(ZOOM_A_CLICK.powf(kit.io().mouse_wheel));
            }
            if kit.is_item_activated() {
                self.drag = start(kit, on_wipe);
            }
            // Where a click picks a triangle or a pixel, two clicks do no more than that.
            if hovered
                && kit.is_mouse_double_clicked(MouseButton::Left)
                && self.was_click
                && !reads
                && !picks(session)
            {
                order.frame = Some(self.pixel(pointer));
            }
            if self.follow(kit, session) {
                self.click(pointer, session, order, reads);
            }
            let pinned = self.pin.map(|pin| area.point(pin));
            let pointed = (hovered && self.drag.is_none()).then_some(pointer);
            order.sample = read.zip(pinned.or(pointed).map(|point| self.pixel(point)));
            order.is_pinned = pinned.is_some();
            match cover {
                Some((icon, name)) => self.draw_cover(kit, icon, &name),
                None => self.draw_eye(kit, &session.look),
            }
            self.draw_marks(kit, session, pinned);
        });
    }

    fn pixel(&self, point: [f32; 2]) -> [u32; 2] {
        [0, 1].map(|axis| (point[axis] - self.area.min[axis]) as u32)
    }

    /// Moves what is being dragged, and tells whether a click has just ended.
    fn follow(&mut self, kit: &Kit, session: &mut Session) -> bool {
        let Some(drag) = &mut self.drag else { return false };
        let pointer = if kit.is_current_mouse_pos_valid() { kit.io().mouse_pos } else { drag.last };
        let moved = [0, 1].map(|axis| pointer[axis] - drag.last[axis]);
        drag.is_click &= moved[0].hypot(moved[1]) < 0.2 * kit.em;
        if !drag.is_click && moved != [0.0; 2] {
            drag.last = pointer;
            let heights = moved.map(|pixels| pixels / self.area.height());
            match drag.gesture {
                Gesture::Orbit => session.orbit(heights.map(|share| share * TURN)),
                Gesture::Light => session.move_light(heights.map(|share| share * TURN)),
                Gesture::Pan => session.pan(heights),
                Gesture::Wipe => {
                    self.wipe =
                        ((pointer[0] - self.area.min[0]) / self.area.width()).clamp(0.0, 1.0)
                }
            }
        }
        let ended = self.drag.take_if(|drag| !kit.is_mouse_down(drag.button));
        let is_click = ended.map(|drag| drag.is_click && drag.gesture == Gesture::Orbit);
        self.was_click = is_click.unwrap_or(self.was_click);
        is_click == Some(true)
    }

    fn click(&mut self, point: [f32; 2], session: &Session, order: &mut Order, reads: bool) {
        let look = &session.look;
        if picks(session) {
            order.pick = Some(self.pixel(point));
        } else if reads {
            let area = self.area;
            let share =
                |axis: usize| (point[axis].floor() + 0.5 - area.min[axis]) / area.size()[axis];
            self.pin = self.pin.xor(Some([share(0), share(1)]));
        } else if look.get(keys::RASTER) {
            order.pick = Some(self.pixel(point));
        }
    }

    /// An arrow from the frozen eye to the model, once the camera has left it.
    fn draw_eye(&self, kit: &Kit, look: &Look) {
        let size = self.area.size().map(|side| side.max(1.0) as u32);
        let Some(eye) = look.frozen_eye(size, Framing::WHOLE).filter(|_| self.shows_eye) else {
            return;
        };
        let towards =
            (look.camera(size, Framing::WHOLE).view * eye.eye().xyz().normalize().push(0.0)).xy();
        if towards.norm() < 0.2 {
            return;
        }
        let (way, room) = (towards.normalize(), self.area.inset(1.2 * kit.em));
        let reach = 0.5 / way.abs().max();
        let at = room.point([0.5 + reach * way.x, 0.5 - reach * way.y]);
        let arrow = match way.x.abs() > way.y.abs() {
            true => {
                if way.x > 0.0 {
                    "← frozen eye"
                } else {
                    "frozen eye →"
                }
            }
            false => {
                if way.y > 0.0 {
                    "↓ frozen eye"
                } else {
                    "↑ frozen eye"
                }
            }
        };
        kit.tag(at, [0.5 + reach * way.x, 0.5], arrow);
    }

    /// It may have another shape, as the shadow map does.
    fn draw_cover(&self, kit: &Kit, icon: &Icon, name: &str) {
        let (area, own) = (self.area, icon.size().map(|side| side as f32));
        let scale = (area.width() / own[0]).min(area.height() / own[1]);
        let corner =
            [0, 1].map(|axis| (area.point([0.5; 2])[axis] - scale * own[axis] / 2.0).round());
        let rect = Rect::at(corner, own.map(|side| side * scale));
        kit.edge_in(area, theme::FIELD);
        kit.image(icon, rect);
        kit.tag(area.inset(0.5 * kit.em).min, [0.0; 2], name);
    }

    fn draw_marks(&self, kit: &Kit, session: &Session, pin: Option<[f32; 2]>) {
        let (area, em) = (self.area, kit.em);
        let ring = |centre: [f32; 2], radius: f32| {
            let list = kit.get_window_draw_list();
            list.add_circle(centre, radius, theme::INK).thickness(0.3 * em).build();
            list.add_circle(centre, radius, theme::PAPER).thickness(0.15 * em).build();
        };
        pin.into_iter().for_each(|pin| ring(pin, 0.45 * em));
        if let Some((name, pinned)) = &session.pinned {
            let x = area.min[0] + (self.wipe * area.width()).floor();
            let line =
                |half: f32| Rect { min: [x - half, area.min[1]], max: [x + half, area.max[1]] };
            kit.fill(line((0.12 * em).round()), theme::INK, 0.0);
            kit.fill(line((0.06 * em).round()), theme::PAPER, 0.0);
            kit.tag([x, area.point([0.0, 0.85])[1]], [0.5, 0.5], "◀ ▶");
            let y = area.min[1] + 0.6 * em;
            let sides = [
                ("pinned", name, pinned, &session.look, 1.0),
                ("live", &session.caption(), &session.look, pinned, 0.0),
            ];
            for (side, caption, look, other, pivot) in sides {
                let x = x + (0.6 - 1.2 * pivot) * em;
                kit.tag([x, y], [pivot, 0.0], &format!("{side}: {caption}"));
                for (row, line) in differences(look, other).iter().enumerate() {
                    let at =
                        [x + (1.8 - 3.6 * pivot) * em, area.max[1] - (0.6 + 1.8 * row as f32) * em];
                    kit.tag(at, [pivot, 1.0], line);
                }
            }
        }
    }
}

fn picks(Session { look, probing, .. }: &Session) -> bool {
    probing.reads_triangles(look)
        || look.get(keys::EYE_FROZEN)
        || look.get(keys::EYE_TRIANGLE) >= 0.0
}

/// What sets `look` apart from `other`, if that is quickly said.
fn differences(look: &Look, other: &Look) -> Vec<String> {
    let differing = look.catalog().parameters().iter().filter(|parameter| {
        !is_shared(&parameter.name) && look.value(parameter) != other.value(parameter)
    });
    let lines =
        differing.map(|parameter| format!("{} = {}", parameter.name, spell(look.value(parameter))));
    let lines: Vec<String> = lines.collect();
    if lines.len() <= 2 { lines } else { Vec::new() }
}

fn start(kit: &Kit, on_wipe: bool) -> Option<Drag> {
    let buttons = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
    let button = buttons.into_iter().find(|&button| kit.is_mouse_down(button))?;
    let gesture = match button {
        MouseButton::Right => Gesture::Light,
        MouseButton::Left if on_wipe => Gesture::Wipe,
        MouseButton::Left if !kit.io().key_shift => Gesture::Orbit,
        _ => Gesture::Pan,
    };
    Some(Drag { gesture, button, last: kit.io().mouse_pos, is_click: true })
}
