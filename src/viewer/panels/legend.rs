//! What the picture's colours mean, while it shows a probe or a frozen eye, and how far a
//! triangle has been stepped.

use super::listing::spell_value;
use crate::look::keys;
use crate::render::Detail;
use crate::shader::{Moment, Site, Trace};
use crate::viewer::Step;
use crate::viewer::action::Action;
use crate::viewer::kit::theme::{self, Color};
use crate::viewer::kit::{Face, Kit, Rect};
use crate::viewer::probing::probed;
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;

// As in glsl/pass/probe.glsl and glsl/pass/facing.glsl.
const BLACK: Color = [0.0, 0.0, 0.0, 1.0];
const NEGATIVE: Color = [0.2, 0.6, 1.0, 1.0];
const POSITIVE: Color = [1.0, 0.65, 0.2, 1.0];
const CHANNELS: [Color; 3] = [[1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0], [0.0, 0.0, 1.0, 1.0]];
const FRONT: Color = [1.0, 0.78, 0.42, 1.0];
const BACK: Color = [0.45, 0.66, 0.95, 1.0];

fn is_narrow(kit: &Kit, width: f32, session: &Session) -> bool {
    session.look.probe.is_some() && width < 40.0 * kit.em
}

/// 0 if there is nothing to explain.
pub fn height(kit: &Kit, width: f32, session: &Session) -> f32 {
    let look = &session.look;
    if !look.get(keys::EYE_FROZEN) && look.stepping.is_none() && probed(look).is_none() {
        return 0.0;
    }
    let rows = if is_narrow(kit, width, session) { 2.0 } else { 1.0 };
    (rows * kit.frame_height_with_spacing() + 0.4 * kit.em).round()
}

/// Takes its strip from the bottom of `room`, so that it hides none of the picture.
pub fn draw(
    kit: &Kit,
    room: &mut Rect,
    session: &mut Session,
    stage: &Stage,
    actions: &mut Vec<Action>,
) {
    // A frozen eye takes the place of the shading, and so of its probe.
    let is_seen = |entry| entry != "shade" || !session.look.get(keys::EYE_FROZEN);
    let site =
        probed(&session.look).filter(|(unit, _)| is_seen(unit.entry)).map(|(_, site)| site.clone());
    let is_narrow = is_narrow(kit, room.width(), session);
    let area = room.cut_end(1, height(kit, room.width(), session));
    kit.pane("legend", area, Some(theme::WASH), || {
        kit.set_cursor_pos([theme::MARGIN * kit.em, 0.3 * kit.em].map(f32::round));
        kit.align_text_to_frame_padding();
        match (site, stage.trace()) {
            (Some(site), _) => {
                let value = stage
                    .readout(Detail::LastValues)
                    .and_then(|read| read.values(&site).next_back());
                probe(kit, session, &site, value, is_narrow)
            }
            (_, Some(trace)) if session.look.stepping.is_some() => {
                stepping(kit, session, trace, actions)
            }
            _ if session.look.stepping.is_some() => {
                kit.text_disabled("This triangle does not have that ink")
            }
            _ => facing(kit, session),
        }
    });
}

fn stepping(kit: &Kit, session: &mut Session, trace: &Trace, actions: &mut Vec<Action>) {
    let Some(stepping) = &mut session.look.stepping else { return };
    let (count, done) = (trace.stops().len().max(1), trace.done_at(&stepping.moment));
    let mut stop = trace.stop_at(&stepping.moment) as u32 + 1;
    kit.heading(&format!("Triangle {}", trace.triangle.unwrap_or_default()));
    kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    let mut arrow = |label, step, tip| {
        actions.extend(kit.button(label).then_some(Action::Arrow(step)));
        kit.tip(tip);
        kit.same_line();
    };
    arrow("◀", Step::Previous, "The line before (←)");
    kit.set_next_item_width(
        (kit.content_region_avail()[0] - 24.0 * kit.em).clamp(4.5 * kit.em, 10.0 * kit.em),
    );
    let slider =
        kit.slider_config("##moment", 1, count as u32).display_format(format!("%u of {count}"));
    if slider.flags(imgui::SliderFlags::ALWAYS_CLAMP).build(&mut stop) {
        stepping.moment = Moment::Stop(stop as usize - 1);
    }
    kit.same_line();
    arrow("▶", Step::Next, "The next line (→)");
    if kit.button("×") {
        session.look.unset_in(None, keys::EYE_TRIANGLE.0);
    }
    kit.tip("Back to the picture (Esc)");
    kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    let asked: Vec<String> = trace.asked(done).iter().map(usize::to_string).collect();
    if !asked.is_empty() {
        kit.text_colored(
            theme::ACCENT,
            format!("{} {}", if asked.len() == 2 { "edge" } else { "face" }, asked.join(", ")),
        );
        kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    }
    kit.text_disabled(match (trace.emitted_by(done).len(), trace.emitted.len()) {
        _ if trace.total > trace.steps.len() => format!("cut after {} values", trace.steps.len()),
        _ if trace.dropped > 0 => format!("max_vertices drops {}", trace.dropped),
        (_, 0) => "emits nothing".into(),
        (so_far, all) => format!("emitted {so_far} of {all}"),
    });
}

fn facing(kit: &Kit, session: &Session) {
    if kit.content_region_avail()[0] > 36.0 * kit.em {
        kit.heading("Frozen eye");
        kit.same_line_with_spacing(0.0, kit.em);
    }
    for (color, meaning) in [(FRONT, "front"), (BACK, "back")] {
        let [x, y] = kit.cursor_screen_pos();
        kit.fill(Rect::at([x, y + 0.2 * kit.em], [kit.em; 2]), color, 0.2 * kit.em);
        kit.dummy([kit.em; 2]);
        kit.same_line();
        kit.text(meaning);
        kit.same_line_with_spacing(0.0, kit.em);
    }
    kit.text_disabled(match session.look.get(keys::EYE_TRIANGLE) >= 0.0 {
        true if session.probing.can_step(&session.look) => "→ steps through the shader",
        true => "0, 2, 4: the triangle. 1, 3, 5: its neighbours",
        false => "Drag, and click a triangle",
    });
}

fn probe(kit: &Kit, session: &mut Session, site: &Site, value: Option<[f64; 4]>, is_narrow: bool) {
    let probing = &mut session.probing;
    let Some(probe) = &mut session.look.probe else { return };
    kit.heading(&site.name);
    kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    let before = probe.range;
    range_end(kit, "##least", &mut probe.range[0], "The value drawn at this end. Drag it");
    kit.same_line();
    scale(kit, before, site.components, value.map(|value| value.map(|n| n as f32)));
    kit.same_line();
    range_end(kit, "##most", &mut probe.range[1], "The value drawn at this end. Drag it");
    if probe.range[0] >= probe.range[1] {
        probe.range = before;
    }
    if !is_narrow {
        kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    }
    for (label, range) in [("0…1", [0.0, 1.0]), ("−1…1", [-1.0, 1.0])] {
        if kit.chip(label, !probing.fits_range && probe.range == range) {
            (probe.range, probing.fits_range) = (range, false);
        }
        kit.same_line();
    }
    probing.fits_range &= probe.range == before;
    if kit.chip("fit", probing.fits_range) {
        (probing.fits_range, probing.awaits_range) = (true, true);
    }
    kit.tip("Give each value a range that holds it");
    kit.same_line();
    if kit.button("×") {
        session.look.probe = None;
    }
    kit.tip("Back to the picture (Esc)");
    kit.same_line_with_spacing(0.0, 0.8 * kit.em);
    match value {
        Some(value) => kit.with_font(kit.font(Face::Mono), || {
            kit.text_colored(theme::VALUE, spell_value(value, site))
        }),
        None => kit.text_disabled("Point at the model"),
    }
}

fn range_end(kit: &Kit, id: &str, end: &mut f32, tip: &str) {
    kit.set_next_item_width(3.2 * kit.em);
    let drag = imgui::Drag::new(id).speed(0.01 * end.abs().max(0.1)).range(-1e6, 1e6);
    drag.flags(imgui::SliderFlags::ALWAYS_CLAMP).display_format("%.3g").build(kit, end);
    kit.tip(tip);
}

/// A bar for each number that is drawn, with a tick at the value under the pointer.
fn scale(kit: &Kit, [least, most]: [f32; 2], components: usize, value: Option<[f32; 4]>) {
    let width = (kit.content_region_avail()[0] - 3.5 * kit.em).clamp(kit.em, 7.0 * kit.em);
    let whole = Rect::at(kit.cursor_screen_pos(), [width, kit.frame_height()]);
    let share = |value: f32| ((value - least) / (most - least)).clamp(0.0, 1.0);
    let bars = components.min(3);
    for bar in 0..bars {
        let stops = match components {
            1 if least < 0.0 && most > 0.0 => {
                vec![(0.0, NEGATIVE), (share(0.0), BLACK), (1.0, POSITIVE)]
            }
            1 => vec![(0.0, BLACK), (1.0, theme::PAPER)],
            _ => vec![(0.0, BLACK), (1.0, CHANNELS[bar])],
        };
        let [top, bottom] = [bar, bar + 1].map(|edge| edge as f32 / bars as f32);
        // Slice by slice, since imgui would blend the ends in linear light and the shader does not.
        for pair in stops.windows(2) {
            let ((start, from), (end, to)) = (pair[0], pair[1]);
            for slice in 0..32 {
                let [x0, x1] = [slice, slice + 1].map(|n| start + (end - start) * n as f32 / 32.0);
                let color =
                    std::array::from_fn(|c| from[c] + (to[c] - from[c]) * slice as f32 / 31.0);
                kit.fill(
                    Rect { min: whole.point([x0, top]), max: whole.point([x1, bottom]) },
                    color,
                    0.0,
                );
            }
        }
        if let Some(value) = value.filter(|value| !value[bar].is_nan()) {
            let at = |y| whole.point([share(value[bar]), y]);
            let tick = Rect { min: at(top), max: at(bottom) };
            kit.fill(tick.inset(-2.0), theme::PAPER, 0.0);
            kit.fill(tick.inset(-1.0), theme::ACCENT, 0.0);
        }
    }
    kit.outline(whole, theme::FAINT, 1.0);
    kit.dummy(whole.size());
    kit.tip(match components {
        1 => "Magenta checks mark where the shader took another branch",
        _ => "x is red, y is green and z is blue",
    });
}
