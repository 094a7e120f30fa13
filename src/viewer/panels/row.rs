//! The two ends of a row in the settings pane.

use crate::viewer::kit::{Face, Kit};

/// Starts a row, and returns the width that is left for its widget.
pub fn label(kit: &Kit, text: &str, is_heading: bool, tip: &str) -> f32 {
    let whole = kit.content_region_avail()[0] - 1.5 * kit.em;
    let (start, font) =
        ((0.46 * whole).round(), kit.font(if is_heading { Face::Bold } else { Face::Sans }));
    kit.align_text_to_frame_padding();
    kit.with_font(font, || kit.text(text));
    kit.tip(tip);
    // A long name gets a line to itself.
    if font.width(text) > start - 0.2 * kit.em {
        kit.dummy([0.0; 2]);
    }
    kit.same_line_with_pos(start);
    (whole - start).max(1.0)
}

/// The button at the end of a row.
pub fn reset(kit: &Kit, tip: &str) -> bool {
    kit.same_line_with_pos(kit.content_region_max()[0] - 1.35 * kit.em);
    let _narrow = kit.push_style_var(imgui::StyleVar::FramePadding([0.0, (0.2 * kit.em).round()]));
    let clicked = kit.button_with_size("↺", [1.15 * kit.em, 0.0]);
    kit.tip(tip);
    clicked
}
