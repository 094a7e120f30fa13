//! One widget for each kind of setting. Nothing here knows a setting by its name.

use crate::look::spell;
use crate::shader::{Kind, Parameter, Range, Value};
use crate::viewer::action::{Action, Purpose};
use crate::viewer::kit::{Kit, Rect, theme};
use crate::viewer::session::Session;
use imgui::{Drag, SliderFlags};

pub enum Edit {
    Set(Value),
    /// The user wants a file of their own.
    Browse {
        is_folder: bool,
    },
}

impl Edit {
    pub fn apply(
        self,
        style: Option<&str>,
        name: &str,
        session: &mut Session,
        actions: &mut Vec<Action>,
    ) {
        match self {
            Edit::Set(value) => session.set(style, name, value),
            Edit::Browse { is_folder } => {
                let (style, setting) = (style.map(String::from), name.into());
                actions.push(Action::Browse(Purpose::Image { style, setting, is_folder }));
            }
        }
    }
}

/// How many rows the widget of a setting takes, if it is not a set of names.
pub fn rows(kind: &Kind) -> usize {
    if let Kind::Numbers(_, count) = kind { count.div_ceil(columns(*count)) } else { 1 }
}

fn columns(count: usize) -> usize {
    if [2, 4].contains(&count) { 2 } else { 3 }
}

/// Draws the widget at the cursor. `about` has the tooltip for a name in a menu.
pub fn draw(
    kit: &Kit,
    parameter: &Parameter,
    value: &Value,
    width: f32,
    about: &dyn Fn(&str) -> String,
) -> Option<Edit> {
    kit.set_next_item_width(width);
    let mut numbers = parameter.numbers(value);
    let default = parameter.numbers(&parameter.default).first().copied().unwrap_or_default();
    let value = match &parameter.kind {
        Kind::Bool => {
            let mut on = *value == Value::Bool(true);
            kit.checkbox("##switch", &mut on).then_some(Value::Bool(on))
        }
        Kind::Number(range) => {
            let number = numbers.first_mut()?;
            slider(kit, range, default, number).then(|| Value::Number(range.nearest(*number)))
        }
        Kind::Numbers(range, _) => {
            grid(kit, range, width, &mut numbers).then_some(Value::Numbers(numbers))
        }
        Kind::Direction => {
            let range = Range { min: -1000.0, max: 1000.0, whole: false };
            let moved = grid(kit, &range, width, &mut numbers) && numbers != [0.0; 3];
            moved.then_some(Value::Numbers(numbers))
        }
        Kind::Color(word) => color(kit, *word, &numbers, width),
        // Its names come from the model, so it has a row of its own.
        Kind::Clip => None,
        Kind::Several(names) => several(kit, names, value, about),
        Kind::Choice(names) | Kind::Image(names) | Kind::Tones(names) => {
            return choice(kit, &parameter.kind, names, value, about);
        }
    };
    value.map(Edit::Set)
}

fn slider(kit: &Kit, range: &Range, default: f32, number: &mut f32) -> bool {
    let span = range.max - range.min;
    let format = match () {
        _ if range.whole => "%.0f",
        _ if span <= 0.5 || default != 0.0 && default.abs() < 0.05 => "%.4f",
        _ if span > 20.0 => "%.1f",
        _ => "%.2f",
    };
    // A range that is there only to catch mistakes is too long for a slider.
    if span > 5000.0 {
        let drag = Drag::new("##number").range(range.min, range.max).speed(0.5);
        return drag.display_format(format).flags(SliderFlags::ALWAYS_CLAMP).build(kit, number);
    }
    // Ranges are generous, and the useful part is mostly near the default.
    let mut flags = SliderFlags::ALWAYS_CLAMP;
    flags.set(SliderFlags::LOGARITHMIC, range.min >= 0.0 && default > 0.0 && default < 0.07 * span);
    kit.slider_config("##number", range.min, range.max)
        .display_format(format)
        .flags(flags)
        .build(number)
}

/// Nine numbers come out as the 3×3 grid of a kernel.
fn grid(kit: &Kit, range: &Range, width: f32, numbers: &mut [f32]) -> bool {
    let columns = columns(numbers.len());
    let (gap, mut changed) = ((0.15 * kit.em).round(), false);
    let speed = if range.whole { 0.2 } else { 0.01 };
    kit.group(|| {
        for (index, number) in numbers.iter_mut().enumerate() {
            if index % columns > 0 {
                kit.same_line_with_spacing(0.0, gap);
            }
            kit.set_next_item_width((width + gap) / columns as f32 - gap);
            let drag = Drag::new(format!("##{index}")).range(range.min, range.max).speed(speed);
            let format = if range.whole || number.abs() >= 100.0 { "%.0f" } else { "%.2f" };
            if drag.display_format(format).flags(SliderFlags::ALWAYS_CLAMP).build(kit, number) {
                (*number, changed) = (range.nearest(*number), true);
            }
        }
    });
    changed
}

/// With no `numbers`, the value is the `word`.
fn color(kit: &Kit, word: Option<&str>, numbers: &[f32], width: f32) -> Option<Value> {
    let mut rgb: [f32; 3] = numbers.try_into().unwrap_or([0.8; 3]);
    let size = [width, kit.frame_height()];
    let clicked = match word.filter(|_| numbers.is_empty()) {
        Some(word) => kit.button_with_size(word, size),
        None => {
            let [red, green, blue] = rgb;
            kit.color_button_config("##swatch", [red, green, blue, 1.0])
                .tooltip(false)
                .size(size)
                .build()
        }
    };
    if clicked {
        kit.open_popup("picker");
    }
    let mut value = None;
    kit.menu("picker", || {
        kit.set_next_item_width(13.0 * kit.em);
        let picker = kit.color_picker3_config("##picker", &mut rgb).side_preview(false);
        if picker.small_preview(false).display_hex(true).display_rgb(true).build() {
            value = Some(rgb.map(|channel| channel.clamp(0.0, 1.0)).into());
        }
        if let Some(word) = word.filter(|word| kit.chip(word, numbers.is_empty())) {
            value = Some(Value::Name(word.into()));
            kit.close_current_popup();
        }
    });
    value
}

/// They take effect in the order in which they are switched on.
fn several(
    kit: &Kit,
    names: &[String],
    value: &Value,
    about: &dyn Fn(&str) -> String,
) -> Option<Value> {
    let Value::Names(chosen) = value else { return None };
    let mut changed = None;
    for (index, name) in names.iter().enumerate() {
        if index > 0 {
            kit.flow(name);
        }
        if kit.chip(name, chosen.contains(name)) {
            let others = chosen.iter().filter(|other| *other != name);
            let added = (!chosen.contains(name)).then_some(name);
            changed = Some(Value::Names(others.chain(added).cloned().collect()));
        }
        kit.tip(&about(name));
    }
    changed
}

fn choice(
    kit: &Kit,
    kind: &Kind,
    names: &[String],
    value: &Value,
    about: &dyn Fn(&str) -> String,
) -> Option<Edit> {
    let shown = match value {
        Value::File(path) => path.file_name().unwrap_or_default().display().to_string(),
        _ => spell(value),
    };
    let mut edit = None;
    kit.combo("##choice", &shown, || {
        for (index, name) in names.iter().enumerate() {
            if kit.option(index, name, *name == shown) {
                edit = Some(Edit::Set(Value::Name(name.clone())));
            }
            kit.tip(&about(name));
        }
        if !matches!(kind, Kind::Choice(_)) && kit.option(names.len(), "your own…", false) {
            edit = Some(Edit::Browse { is_folder: matches!(kind, Kind::Tones(_)) });
        }
    });
    edit
}

/// The tone for each amount of light, as a staircase over a strip of those tones.
pub fn ramp(kit: &Kit, thresholds: &[f32], levels: &[f32]) {
    let mut graph =
        Rect::at(kit.cursor_screen_pos(), [kit.content_region_avail()[0], 3.4 * kit.em]);
    kit.dummy(graph.size());
    kit.tip("The ramp: `lit` runs from 0 on the left to 1 on the right");
    let (whole, strip) = (graph, graph.cut_end(1, 0.9 * kit.em));
    kit.fill(graph, theme::PAPER, 0.0);
    let mut edges = [&[0.0], thresholds, &[1.0]].concat();
    edges.iter_mut().for_each(|edge| *edge = edge.clamp(0.0, 1.0));
    edges.sort_by(f32::total_cmp);
    let top = levels.iter().fold(1.0, |top: f32, &level| top.max(level));
    let mut stairs = Vec::new();
    for (span, &level) in edges.windows(2).zip(levels) {
        let step = Rect { min: strip.point([span[0], 0.0]), max: strip.point([span[1], 1.0]) };
        kit.fill(step, [level, level, level, 1.0], 0.0);
        stairs.extend(span.iter().map(|&x| graph.point([x, 0.92 - 0.84 * level.max(0.0) / top])));
    }
    kit.get_window_draw_list().add_polyline(stairs, theme::ACCENT).thickness(kit.em / 8.0).build();
    kit.outline(whole, theme::RULE, 1.0);
}
