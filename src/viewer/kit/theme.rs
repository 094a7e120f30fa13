//! Dark ink on light paper, which a projector shows best.

use crate::shader::Class;
use imgui::{Style, StyleColor};

pub type Color = [f32; 4];

const fn rgb(hex: u32) -> Color {
    let [_, red, green, blue] = hex.to_be_bytes();
    [red as f32 / 255.0, green as f32 / 255.0, blue as f32 / 255.0, 1.0]
}

pub const INK: Color = rgb(0x22202a);
pub const FAINT: Color = rgb(0x68656f);
pub const ACCENT: Color = rgb(0xb3261e);
pub const WARNING: Color = rgb(0x8a5a00);
pub const PAPER: Color = rgb(0xffffff);
pub const WASH: Color = rgb(0xf6f4ef);
pub const FIELD: Color = rgb(0xe8e4db);
pub const RULE: Color = rgb(0xd3cec3);
/// Behind the lines that a lesson talks about, the probed statement, and a line with an error.
pub const MARKED: Color = rgb(0xfff1b8);
pub const PROBED: Color = rgb(0xcfe6ff);
pub const BROKEN: Color = rgb(0xffd6d2);
pub const PASSED: Color = rgb(0x9fdcb8);
pub const SUCCESS: Color = rgb(0x00704f);
pub const VALUE: Color = rgb(0x0b57a4);

/// In ems.
pub const FRAME_PADDING: [f32; 2] = [0.45, 0.2];
pub const MARGIN: f32 = 0.7;

pub fn with_alpha([red, green, blue, _]: Color, alpha: f32) -> Color {
    [red, green, blue, alpha]
}

pub fn syntax(class: Class) -> Color {
    match class {
        Class::Plain => INK,
        Class::Comment => rgb(0x5f7060),
        Class::Keyword => rgb(0xa3195b),
        Class::Type => rgb(0x00707a),
        Class::Number => rgb(0xa84a00),
        Class::Function => rgb(0x4b3bb8),
        Class::Directive => rgb(0x7a5c00),
    }
}

pub fn apply(style: &mut Style, em: f32) {
    let ems = |shares: [f32; 2]| shares.map(|share| (share * em).round());
    style.window_padding = ems([MARGIN, 0.5]);
    style.frame_padding = ems(FRAME_PADDING);
    style.item_spacing = ems([0.3, 0.25]);
    style.item_inner_spacing = ems([0.25, 0.25]);
    style.window_min_size = [1.0; 2];
    [style.scrollbar_size, style.grab_min_size] = ems([0.6, 0.4]);
    [style.frame_rounding, style.popup_rounding] = ems([0.2, 0.3]);
    (style.grab_rounding, style.window_border_size) = (style.frame_rounding, 0.0);

    use StyleColor::*;
    style.use_light_colors();
    let (hover, grab) = (rgb(0xdcd7cb), rgb(0xd9a098));
    let palette: [(Color, &[StyleColor]); 9] = [
        (INK, &[Text, CheckMark]),
        (FAINT, &[TextDisabled, ScrollbarGrabActive]),
        (PAPER, &[WindowBg, PopupBg]),
        (FIELD, &[FrameBg, Button, Header]),
        (hover, &[FrameBgHovered, ButtonHovered, HeaderHovered]),
        (RULE, &[FrameBgActive, ButtonActive, HeaderActive, Border, Separator]),
        (rgb(0xb9b3a6), &[ScrollbarGrab, ScrollbarGrabHovered]),
        (grab, &[SliderGrab, SliderGrabActive, PlotHistogram, TextSelectedBg]),
        ([0.0; 4], &[ScrollbarBg, ChildBg]),
    ];
    for (color, parts) in palette {
        parts.iter().for_each(|&part| style[part] = color);
    }
}
