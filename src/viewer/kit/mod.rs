//! The few shapes and widgets that all panels are built from, over imgui.

mod fonts;
mod rect;
pub mod theme;

pub use fonts::{Face, Font, Fonts, ask_for};
pub use rect::Rect;

use crate::gl::Icon;
use imgui::{Condition, StyleColor, StyleVar, Ui, WindowFlags};
use std::cell::Cell;
use theme::Color;

pub struct Kit<'a> {
    ui: &'a Ui,
    fonts: &'a Fonts,
    /// The height of a line of the panels' text, which every other measure follows.
    pub em: f32,
    /// Escape was pressed while a menu was open.
    pub closes_menus: bool,
    pub has_menu: Cell<bool>,
}

impl std::ops::Deref for Kit<'_> {
    type Target = Ui;

    fn deref(&self) -> &Ui {
        self.ui
    }
}

/// imgui hides what follows `##` in a label; a space of no width keeps a user's name whole.
pub fn verbatim(text: &str) -> String {
    ask_for(text);
    text.replace('#', "#\u{200b}").replace(char::is_control, " ")
}

impl<'a> Kit<'a> {
    pub fn new(ui: &'a Ui, fonts: &'a Fonts, closes_menus: bool) -> Kit<'a> {
        Kit { ui, fonts, em: fonts.size, closes_menus, has_menu: Cell::new(false) }
    }

    pub fn font(&self, face: Face) -> Font {
        Font::new(face, self.em)
    }

    pub fn with_font<T>(&self, font: Font, body: impl FnOnce() -> T) -> T {
        let _font = self.push_font(self.fonts.id(font));
        body()
    }

    pub fn write(&self, at: [f32; 2], font: Font, color: Color, text: &str) {
        ask_for(text);
        self.with_font(font, || self.get_window_draw_list().add_text(at, color, text));
    }

    pub fn fill(&self, rect: Rect, color: Color, rounding: f32) {
        let list = self.get_window_draw_list();
        list.add_rect(rect.min, rect.max, color).filled(true).rounding(rounding).build();
    }

    pub fn image(&self, icon: &Icon, rect: Rect) {
        let list = self.get_window_draw_list();
        let (window, draw) = (Rect::at(self.window_pos(), self.window_size()), || {
            list.add_image(icon.id(), rect.min, rect.max).build()
        });
        list.with_clip_rect(window.min, window.max, draw);
    }

    /// As `fill`, but right up to a pane's edge, where imgui would clip it.
    pub fn edge_in(&self, rect: Rect, color: Color) {
        let list = self.get_window_draw_list();
        let fill = || list.add_rect(rect.min, rect.max, color).filled(true).build();
        list.with_clip_rect(rect.min, rect.max, fill);
    }

    pub fn edge(&self, rect: Rect) {
        self.edge_in(rect, theme::RULE);
    }

    pub fn outline(&self, rect: Rect, color: Color, thickness: f32) {
        let list = self.get_window_draw_list();
        list.add_rect(rect.min, rect.max, color).thickness(thickness).build();
    }

    /// A fixed part of the window. With no `paper` it is clear.
    pub fn pane(&self, id: &str, rect: Rect, paper: Option<Color>, body: impl FnOnce()) {
        if rect.width() < 1.0 || rect.height() < 1.0 {
            return;
        }
        let _paper = self.push_style_color(StyleColor::WindowBg, paper.unwrap_or_default());
        let fixed = WindowFlags::NO_TITLE_BAR | WindowFlags::NO_RESIZE | WindowFlags::NO_MOVE;
        self.window(id)
            .flags(fixed | WindowFlags::NO_BRING_TO_FRONT_ON_FOCUS)
            .position(rect.min, Condition::Always)
            .size(rect.size(), Condition::Always)
            .scroll_bar(false)
            .scrollable(false)
            .build(body);
    }

    /// A card over the panes, as large as its content. `pivot` is the point of it that lies `at`.
    pub fn card(&self, id: &str, at: [f32; 2], pivot: [f32; 2], body: impl FnOnce()) {
        let _round = self.push_style_var(StyleVar::WindowRounding(0.4 * self.em));
        let _border = self.push_style_var(StyleVar::WindowBorderSize(1.0));
        let fixed = WindowFlags::NO_TITLE_BAR | WindowFlags::NO_MOVE;
        self.window(id)
            .flags(fixed | WindowFlags::ALWAYS_AUTO_RESIZE | WindowFlags::NO_FOCUS_ON_APPEARING)
            .position(at, Condition::Always)
            .position_pivot(pivot)
            .build(body);
    }

    pub fn wrapped(&self, color: Color, width: f32, text: &str) {
        let _wrap = self.push_text_wrap_pos_with_pos(self.cursor_pos()[0] + width);
        self.text_colored(color, text);
    }

    /// These two hide imgui's own, which would not ask for rare letters.
    pub fn text(&self, text: &str) {
        self.text_colored(self.style_color(StyleColor::Text), text);
    }

    pub fn text_colored(&self, color: Color, text: impl AsRef<str>) {
        ask_for(text.as_ref());
        self.ui.text_colored(color, text);
    }

    pub fn heading(&self, text: &str) {
        self.with_font(self.font(Face::Bold), || self.text(text));
    }

    /// For the item just made.
    pub fn tip(&self, text: &str) {
        if !text.is_empty() && self.is_item_hovered() && !self.is_any_item_active() {
            self.tooltip(|| self.wrapped(theme::INK, 22.0 * self.em, text));
        }
    }

    /// A button that stays lit while `on`.
    pub fn chip(&self, label: &str, on: bool) -> bool {
        let lit = [StyleColor::Button, StyleColor::ButtonHovered, StyleColor::ButtonActive];
        let _lit = on.then(|| lit.map(|part| self.push_style_color(part, theme::INK)));
        let _text = on.then(|| self.push_style_color(StyleColor::Text, theme::PAPER));
        self.button(verbatim(label))
    }

    pub fn button_width(&self, label: &str) -> f32 {
        self.font(Face::Sans).width(label) + 2.0 * theme::FRAME_PADDING[0] * self.em
    }

    /// Goes on beside the last item if a button with `label` still fits there.
    pub fn flow(&self, label: &str) {
        let end = self.item_rect_max()[0] + 0.5 * self.em + self.button_width(label);
        if end < self.window_pos()[0] + self.window_content_region_max()[0] {
            self.same_line();
        }
    }

    /// The popup that `open_popup(id)` opens.
    pub fn menu(&self, id: &str, body: impl FnOnce()) {
        self.popup(id, || self.fill_menu(body));
    }

    pub fn combo(&self, id: &str, shown: &str, body: impl FnOnce()) {
        let tall = imgui::ComboBoxFlags::HEIGHT_LARGEST;
        if let Some(_open) = self.begin_combo_with_flags(id, verbatim(shown), tall) {
            self.fill_menu(body);
        }
    }

    fn fill_menu(&self, body: impl FnOnce()) {
        self.has_menu.set(true);
        body();
        if self.closes_menus {
            self.close_current_popup();
        }
    }

    /// A line of a menu; `index` tells apart two with one name.
    pub fn option(&self, index: usize, label: &str, chosen: bool) -> bool {
        let _id = self.push_id_usize(index);
        self.selectable_config(verbatim(label)).selected(chosen).build()
    }

    /// Makes `rect` an item with no look of its own, and tells whether it was clicked.
    pub fn hot_spot(&self, id: &str, rect: Rect) -> bool {
        self.set_cursor_screen_pos(rect.min);
        self.invisible_button(id, rect.size().map(|side| side.max(1.0)))
    }

    /// A few words at the foot of `area`, which the pointer passes through.
    pub fn toast(&self, area: Rect, text: &str) {
        let _paper =
            self.push_style_color(StyleColor::WindowBg, theme::with_alpha(theme::INK, 0.85));
        let _round = self.push_style_var(StyleVar::WindowRounding(0.4 * self.em));
        let flags =
            WindowFlags::NO_DECORATION | WindowFlags::NO_INPUTS | WindowFlags::ALWAYS_AUTO_RESIZE;
        self.window("toast")
            .flags(flags | WindowFlags::NO_FOCUS_ON_APPEARING)
            .position(area.inset(0.6 * self.em).point([0.5, 1.0]), Condition::Always)
            .position_pivot([0.5, 1.0])
            .build(|| {
                self.wrapped(theme::PAPER, (area.width() - 3.0 * self.em).max(self.em), text)
            });
    }

    /// A dark label over the picture. `pivot` is the point of it that lies `at`.
    pub fn tag(&self, at: [f32; 2], pivot: [f32; 2], text: &str) {
        let (font, pad) = (self.font(Face::Sans), [0.6 * self.em, 0.3 * self.em]);
        let size = [font.width(text) + 2.0 * pad[0], self.em + 2.0 * pad[1]];
        let min = [0, 1].map(|axis| (at[axis] - pivot[axis] * size[axis]).round());
        self.fill(Rect::at(min, size), theme::with_alpha(theme::INK, 0.85), 0.3 * self.em);
        self.write([min[0] + pad[0], min[1] + pad[1]], font, theme::PAPER, text);
    }
}
