//! GLSL in rows: numbered, coloured and wrapped, with tints behind lines and notes beside them.

use crate::shader::{Class, Number, Role, Site, highlight};
use crate::viewer::kit::theme::{self, Color};
use crate::viewer::kit::{Font, Kit, Rect};
use std::ops::{Range, RangeInclusive};

/// In letters: the line numbers, and how far a wrapped line is indented.
const GUTTER: usize = 5;
const HANG: usize = 8;

pub enum Note<'a> {
    /// None where the shader did not pass this way.
    Value(&'a Site, Option<[f64; 4]>),
    /// The number of the vertex that an `EmitVertex` has sent on.
    Emit(usize),
    Error(&'a str),
}

#[derive(Default)]
struct Line<'a> {
    letters: Vec<(char, Class)>,
    tint: Option<Color>,
    /// The probe sites that a click on it offers.
    sites: Vec<usize>,
    notes: Vec<Note<'a>>,
}

pub struct Listing<'a> {
    lines: Vec<Line<'a>>,
    font: Font,
}

pub fn spell_value(value: [f64; 4], site: &Site) -> String {
    let numbers = value[..site.components].iter().map(|&number| spell_number(number, site.number));
    numbers.collect::<Vec<_>>().join(" ")
}

fn spell_number(number: f64, kind: Number) -> String {
    match (kind, number.abs()) {
        (Number::Bool, _) => format!("{:>6}", number != 0.0),
        (Number::Int | Number::Uint, _) => format!("{number:6}"),
        (_, 0.0) => " 0.000".into(),
        (_, 0.0..1e-9) => "    ≈0".into(),
        (_, 0.0005..1e5) => format!("{number:6.3}"),
        _ => format!("{number:6.1e}"),
    }
}

/// Cuts `letters` into rows of at most `columns`: before a comment if it can, or else at a space.
fn wrap(letters: &[(char, Class)], columns: usize) -> Vec<Range<usize>> {
    let (mut rows, mut start) = (Vec::new(), 0);
    loop {
        let room = if rows.is_empty() { columns } else { columns.saturating_sub(HANG) }.max(8);
        if letters.len() - start <= room {
            rows.push(start..letters.len());
            return rows;
        }
        let mut breaks = (start + room / 4..=start + room).filter(|&at| letters[at - 1].0 == ' ');
        let opens_comment =
            |&at: &usize| letters[at].1 == Class::Comment && letters[at - 1].1 != Class::Comment;
        let end = breaks.clone().find(opens_comment).or(breaks.next_back()).unwrap_or(start + room);
        rows.push(start..end);
        start = end;
    }
}

impl Line<'_> {
    fn word_at(&self, column: usize) -> String {
        let is_word = |letter: &&(char, Class)| letter.0.is_alphanumeric() || letter.0 == '_';
        let start = column.min(self.letters.len());
        let start = start - self.letters[..start].iter().rev().take_while(is_word).count();
        self.letters[start..].iter().take_while(is_word).map(|letter| letter.0).collect()
    }
}

impl Note<'_> {
    /// Its width does not depend on the value, so that the rows stand still under the pointer.
    fn text(&self, is_named: bool) -> String {
        match self {
            Note::Error(message) => (*message).into(),
            Note::Emit(number) => format!("emit {number}"),
            Note::Value(site, value) => {
                let numbers = value.map_or("     –".into(), |value| spell_value(value, site));
                let name = if is_named || site.role == Role::Argument {
                    format!("{} ", site.name)
                } else {
                    String::new()
                };
                format!("{name}{numbers:0$}", 7 * site.components - 1)
            }
        }
    }
}

impl<'a> Listing<'a> {
    pub fn new(text: &str, font: Font) -> Listing<'a> {
        let line = |pieces: Vec<(Class, &str)>| {
            let letters = pieces.into_iter().flat_map(|(class, piece)| {
                piece
                    .replace('\t', "    ")
                    .chars()
                    .map(|letter| (letter, class))
                    .collect::<Vec<_>>()
            });
            Line { letters: letters.collect(), ..Line::default() }
        };
        Listing { lines: highlight(text).into_iter().map(line).collect(), font }
    }

    /// From one row to the next.
    pub fn pitch(font: Font) -> f32 {
        (1.15 * font.size()).round()
    }

    fn columns(&self, width: f32) -> usize {
        ((width / self.font.width("0")) as usize).saturating_sub(GUTTER + 1).max(8)
    }

    pub fn rows_of(&self, lines: RangeInclusive<usize>, width: f32) -> usize {
        let lines = self.lines.iter().take(*lines.end()).skip(lines.start().saturating_sub(1));
        lines.map(|line| wrap(&line.letters, self.columns(width)).len()).sum()
    }

    /// Lines count from 1, and may lie past the end of a file that has changed.
    fn each(&mut self, lines: RangeInclusive<usize>, change: impl FnMut(&mut Line<'a>)) {
        let skipped = lines.start().saturating_sub(1);
        self.lines.iter_mut().take(*lines.end()).skip(skipped).for_each(change);
    }

    pub fn tint(&mut self, lines: RangeInclusive<usize>, color: Color) {
        self.each(lines, |line| line.tint = Some(color));
    }

    pub fn offer(&mut self, lines: RangeInclusive<usize>, site: usize, is_probed: bool) {
        self.each(lines.clone(), |line| line.sites.push(site));
        if is_probed {
            self.tint(lines, theme::PROBED);
        }
    }

    pub fn note(&mut self, line: usize, note: Note<'a>) {
        if let Some(line) = self.lines.get_mut(line.wrapping_sub(1)) {
            line.notes.push(note);
        }
    }

    /// Scrolls to `goal`, and returns the sites of the line under the pointer, and the word there.
    pub fn draw(
        self,
        kit: &Kit,
        goal: &mut Option<RangeInclusive<usize>>,
    ) -> Option<(Vec<usize>, String)> {
        let (origin, width) = (kit.cursor_screen_pos(), kit.content_region_avail()[0]);
        let (mut top, mut tops, mut pointed) =
            (origin[1] + (0.3 * self.font.size()).round(), vec![], None);
        for (number, line) in (1..).zip(&self.lines) {
            let rect = self.draw_line(kit, number, line, [origin[0], top], width);
            if !line.sites.is_empty() && kit.is_window_hovered() && rect.holds(kit.io().mouse_pos) {
                kit.outline(rect.inset(1.0), theme::VALUE, 1.0);
                kit.set_mouse_cursor(Some(imgui::MouseCursor::Hand));
                let column = ((kit.io().mouse_pos[0] - origin[0]) / self.font.width("0")) as usize;
                pointed = Some((line.sites.clone(), line.word_at(column.saturating_sub(GUTTER))));
            }
            tops.push(top - origin[1]);
            top = rect.max[1];
        }
        tops.push(top - origin[1]);
        let (height, seen) = (top - origin[1] + self.font.size(), kit.window_size()[1]);
        kit.dummy([1.0, height]);
        // imgui scrolls only as far as the content went in the frame before.
        if (kit.scroll_max_y() - (height - seen).max(0.0)).abs() < 2.0
            && let Some(lines) = goal.take()
        {
            let at = |line: usize| tops[line.min(tops.len() - 1)];
            let (first, last) = (lines.start().saturating_sub(1), *lines.end());
            // With the marked lines round them, if those fit too.
            let is_tinted = |at: &usize| self.lines.get(*at).is_some_and(|l| l.tint.is_some());
            let above = (0..first).rev().take_while(is_tinted).count();
            let below = (last..).take_while(is_tinted).count();
            let whole = (at(first - above), at(last + below));
            let (start, end) =
                if whole.1 - whole.0 <= seen { whole } else { (at(first), at(last)) };
            if start < kit.scroll_y() || end > kit.scroll_y() + seen {
                // In the middle, by whole rows.
                let pitch = Listing::pitch(self.font);
                let above = ((seen - (end - start)) / 2.0 / pitch).floor().max(0.0) * pitch;
                kit.set_scroll_y((start - above).max(0.0));
            }
        }
        pointed
    }

    fn draw_line(&self, kit: &Kit, number: usize, line: &Line, at: [f32; 2], width: f32) -> Rect {
        let (font, letter, pitch) = (self.font, self.font.width("0"), Listing::pitch(self.font));
        let columns = self.columns(width);
        let rows = wrap(&line.letters, columns);
        let indent = |row: usize| if row == 0 { 0 } else { HANG };

        // A note goes at the right end of the last row if it fits; the rest fill rows of their own.
        let mut row = rows.len() - 1;
        let is_one = line.notes.len() == 1;
        let mut taken = if is_one { indent(row) + rows[row].len() } else { columns };
        let mut notes = Vec::new();
        let pieces = line.notes.iter().flat_map(|note| {
            let letters: Vec<_> = note.text(!is_one).chars().map(|c| (c, Class::Plain)).collect();
            let piece = move |span: Range<usize>, letters: &[(char, Class)]| {
                (note, letters[span].iter().map(|(letter, _)| letter).collect::<String>())
            };
            let spans = wrap(&letters, columns.saturating_sub(3));
            spans.into_iter().map(move |span| piece(span, &letters))
        });
        for (note, text) in pieces {
            let length = text.chars().count() + 3;
            if taken + length > columns {
                (row, taken) = (row + 1, 0);
            }
            let start = if is_one { columns.saturating_sub(length) } else { taken };
            notes.push((note, text, row, start + 3));
            taken = start + length + 1;
        }
        let rect = Rect::at(at, [width, pitch * (row + 1) as f32]);
        if !kit.is_rect_visible(rect.min, rect.max) {
            return rect;
        }
        let place = |row: usize, column: usize| {
            [
                at[0] + letter * column as f32,
                at[1] + pitch * row as f32 + (pitch - font.size()) / 2.0,
            ]
        };
        line.tint.into_iter().for_each(|tint| kit.fill(rect, tint, 0.0));
        let faint = theme::with_alpha(theme::FAINT, 0.7);
        let color = if line.sites.is_empty() { faint } else { theme::VALUE };
        let dot = if line.sites.is_empty() { ' ' } else { '•' };
        kit.write(place(0, 0), font, color, &format!("{number:3}{dot}"));
        for (row, span) in rows.into_iter().enumerate() {
            let mut column = GUTTER + indent(row);
            for run in line.letters[span].chunk_by(|a, b| a.1 == b.1) {
                let text: String = run.iter().map(|(letter, _)| letter).collect();
                kit.write(place(row, column), font, theme::syntax(run[0].1), &text);
                column += run.len();
            }
        }
        for (note, text, row, column) in notes {
            let color = if matches!(note, Note::Error(_)) { theme::ACCENT } else { theme::VALUE };
            kit.write(place(row, GUTTER + column), font, color, &text);
            if let Note::Value(site @ Site { number: Number::Float, .. }, Some(value)) = note {
                let swatch = Rect::at(place(row, GUTTER + column - 2), [font.size(); 2])
                    .inset(2.0)
                    .moved([-0.4 * letter, 0.0]);
                let [x, y, z, _] = value.map(|number| number.clamp(0.0, 1.0) as f32);
                kit.fill(
                    swatch,
                    if site.components == 1 { [x, x, x, 1.0] } else { [x, y, z, 1.0] },
                    0.0,
                );
                kit.outline(swatch, faint, 1.0);
            }
        }
        rect
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_no_letter_and_breaks_before_a_comment() {
        let text = "uniform float a = 1.0; // [0, 1] a long comment that goes on and on";
        let listing = Listing::new(text, Font::new(crate::viewer::kit::Face::Mono, 16.0));
        let letters = &listing.lines[0].letters;
        assert_eq!(wrap(letters, 60), [0..23, 23..letters.len()]);
        for columns in 0..80 {
            let kept: Vec<usize> = wrap(letters, columns).into_iter().flatten().collect();
            assert_eq!(kept, Vec::from_iter(0..letters.len()));
        }
    }

    #[test]
    fn a_small_value_is_not_spelled_as_zero() {
        let spelled = [0.25, -1.0, 0.0, 0.00002].map(|number| spell_number(number, Number::Float));
        assert_eq!(spelled, [" 0.250", "-1.000", " 0.000", "2.0e-5"]);
    }
}
