//! Sets a step's text: from blocks to marks at places. It draws nothing, so sizes can be tried.

use super::fields;
use crate::lesson::{Block, Excerpt, Figure, Link, Span};
use crate::look::Catalog;
use crate::shader::{Class, Parameter, highlight};
use crate::viewer::kit::theme::{self, Color};
use crate::viewer::kit::{Face, Font, Rect};

/// From one line to the next, in text sizes.
const LEADING: f32 = 1.22;

pub enum Mark<'a> {
    Text(Font, Color, String),
    Fill(Color),
    Figure(&'a Figure),
    /// These two are places to click.
    Link(&'a Link),
    Excerpt(&'a Excerpt),
    /// The widget of a setting that the text names.
    Setting(&'a Parameter),
}

pub struct Page<'a> {
    pub marks: Vec<(Rect, Mark<'a>)>,
    pub height: f32,
    size: f32,
    catalog: &'a Catalog,
    /// A figure's own size, or why it has none.
    measure: &'a dyn Fn(&Figure) -> Result<[f32; 2], String>,
}

/// The left and right edge of a block.
type Edges = [f32; 2];

impl<'a> Page<'a> {
    pub fn new(
        size: f32,
        catalog: &'a Catalog,
        measure: &'a dyn Fn(&Figure) -> Result<[f32; 2], String>,
    ) -> Self {
        Page { marks: Vec::new(), height: 0.0, size: size.round(), catalog, measure }
    }

    pub fn title(&mut self, text: &str, width: f32) {
        let font = Font::new(Face::Bold, 1.25 * self.size);
        self.words([(text, font, theme::INK, None)], [0.0, width], font.size());
        self.height += 0.5 * self.size;
    }

    pub fn blocks(&mut self, blocks: &'a [Block], edges: Edges, color: Color) {
        for block in blocks {
            self.block(block, edges, color);
            let catalog = self.catalog;
            for parameter in block.names().into_iter().filter_map(|name| catalog.find(name)) {
                self.setting(parameter, edges);
            }
            self.height += 0.55 * self.size;
        }
    }

    fn block(&mut self, block: &'a Block, edges @ [left, right]: Edges, color: Color) {
        let (size, top) = (self.size, self.height);
        match block {
            Block::Paragraph(spans) => self.spans(spans, Face::Sans, edges, color),
            Block::Heading(spans) => self.spans(spans, Face::Bold, edges, color),
            Block::List { first, items } => {
                for (index, item) in (0..).zip(items) {
                    let sign = first.map_or("•".into(), |first| format!("{}.", first + index));
                    let font = Font::new(Face::Sans, size);
                    let indent = font.width(&sign) + 0.45 * size;
                    self.put([left, self.height], font, theme::ACCENT, sign);
                    self.blocks(item, [left + indent, right], color);
                    self.height -= 0.3 * size;
                }
                self.height -= 0.25 * size;
            }
            Block::Quote(blocks) => {
                self.blocks(blocks, [left + size, right], theme::FAINT);
                self.height -= 0.55 * size;
                self.fill([left, left + 0.2 * size], top, self.height, theme::RULE);
            }
            Block::Table(rows) => self.table(rows, edges, color),
            Block::Formula(text) => self.code(text, false, edges),
            Block::Code { text, is_glsl } => self.code(text, *is_glsl, edges),
            Block::Excerpt(excerpt) => self.excerpt(excerpt, edges),
            Block::Figure(figure) => self.figure(figure, edges),
            Block::Rule => self.fill(edges, top, top + 1.0, theme::RULE),
        }
    }

    /// Once on a page, under the first paragraph that names it.
    fn setting(&mut self, parameter: &'a Parameter, [left, right]: Edges) {
        if self
            .marks
            .iter()
            .any(|(_, mark)| matches!(mark, Mark::Setting(known) if *known == parameter))
        {
            return;
        }
        let font = Font::new(Face::Sans, 0.85 * self.size);
        let (top, row) = ((self.height + 0.15 * self.size).round(), (1.45 * font.size()).round());
        let start = (left + font.width(&parameter.name) + 0.5 * self.size)
            .max((left + right) / 2.0)
            .min(right - 4.0 * self.size);
        self.put([left, top + 0.2 * font.size()], font, theme::FAINT, parameter.name.clone());
        self.height = top + row * fields::rows(&parameter.kind) as f32;
        self.marks.push((
            Rect { min: [start.round(), top], max: [right, self.height] },
            Mark::Setting(parameter),
        ));
    }

    /// The font of a setting's widget, from the room that it has.
    pub fn widget_font(rect: Rect, parameter: &Parameter) -> Font {
        Font::new(Face::Sans, (rect.height() / fields::rows(&parameter.kind) as f32 / 1.45).round())
    }

    fn put(&mut self, at: [f32; 2], font: Font, color: Color, text: String) -> Rect {
        let rect = Rect::at(at, [font.width(&text), font.size()]);
        self.marks.push((rect, Mark::Text(font, color, text)));
        rect
    }

    fn fill(&mut self, [left, right]: Edges, top: f32, bottom: f32, color: Color) {
        self.marks.push((Rect { min: [left, top], max: [right, bottom] }, Mark::Fill(color)));
    }

    fn font_of(&self, span: &Span, face: Face) -> Font {
        let face = match span {
            Span { code: true, .. } => Face::Mono,
            Span { strong: true, .. } => Face::Bold,
            Span { emphasis: true, .. } => Face::Italic,
            _ => face,
        };
        Font::new(face, self.size)
    }

    fn spans(&mut self, spans: &'a [Span], face: Face, edges: Edges, color: Color) {
        let styled = |span: &'a Span| {
            let link = span.link.as_ref().filter(|link| matches!(link, Link::Lesson { .. }));
            let plain = if span.code { theme::syntax(Class::Function) } else { color };
            let color = if link.is_some() { theme::ACCENT } else { plain };
            (span.text.as_str(), self.font_of(span, face), color, link)
        };
        let runs: Vec<_> = spans.iter().map(styled).collect();
        self.words(runs, edges, self.size);
    }

    /// Breaks lines only at spaces, so a comma stays with the word in another style before it.
    fn words<'t>(
        &mut self,
        runs: impl IntoIterator<Item = (&'t str, Font, Color, Option<&'a Link>)>,
        [left, right]: Edges,
        size: f32,
    ) {
        let mut pieces = Vec::new();
        for (text, font, color, link) in runs {
            for word in text.split_inclusive([' ', '\n']) {
                // Only a word that is wider than the page is cut.
                let is_wide = font.width(word.trim_end()) > right - left;
                pieces.extend(
                    word.split_inclusive(|_| is_wide)
                        .map(|piece| (piece, font, color, link, is_wide)),
                );
            }
        }
        let mut x = left;
        for word in pieces.split_inclusive(|piece| piece.4 || piece.0.ends_with([' ', '\n'])) {
            let width: f32 = word.iter().map(|piece| piece.1.width(piece.0.trim_end())).sum();
            if x > left && x + width > right {
                (x, self.height) = (left, self.height + (LEADING * size).round());
            }
            for &(text, font, color, link, _) in word {
                let rect = self.put([x, self.height], font, color, text.replace('\n', ""));
                self.marks.extend(link.map(|link| (rect, Mark::Link(link))));
                x = if text.ends_with('\n') { right + 1.0 } else { rect.max[0] };
            }
        }
        self.height += (LEADING * size).round();
    }

    /// Long lines make it smaller, and past half its size they wrap.
    fn code(&mut self, text: &str, is_glsl: bool, [left, right]: Edges) {
        let (pad, text) = (0.45 * self.size, text.replace('\t', "    "));
        let full = Font::new(Face::Mono, self.size);
        let widest = text.lines().map(|line| full.width(line)).fold(1.0, f32::max);
        let share = ((right - left - 2.0 * pad) / widest).clamp(0.5, 1.0);
        let font = Font::new(Face::Mono, (share * self.size).floor());
        let (top, behind) = (self.height, self.marks.len());
        self.height += pad;
        for line in highlight(&text) {
            let color = |class| if is_glsl { theme::syntax(class) } else { theme::INK };
            let runs = line.into_iter().map(|(class, piece)| (piece, font, color(class), None));
            self.words(runs, [left + pad, right], font.size());
        }
        self.height += 0.6 * pad;
        self.fill([left, right], top, self.height, theme::WASH);
        self.marks[behind..].rotate_right(1);
    }

    /// The lines themselves are marked in the GLSL pane.
    fn excerpt(&mut self, excerpt: &'a Excerpt, edges @ [left, right]: Edges) {
        let Some(lines) = excerpt.marked(&self.catalog.library.files) else {
            return self.code(&excerpt.copy, true, edges);
        };
        let text = match lines.into_inner() {
            (first, last) if first == last => format!("{}, line {first}", excerpt.file),
            (first, last) => format!("{}, lines {first}–{last}", excerpt.file),
        };
        let (font, pad) = (Font::new(Face::Sans, 0.85 * self.size), 0.3 * self.size);
        let width = (font.width(&text) + 2.0 * pad).min(right - left);
        let rect = Rect::at([left, self.height], [width, font.size() + pad]);
        self.marks.extend([(rect, Mark::Fill(theme::MARKED)), (rect, Mark::Excerpt(excerpt))]);
        self.put([left + pad, self.height + pad / 2.0], font, theme::INK, text);
        self.height = rect.max[1];
    }

    fn figure(&mut self, figure: &'a Figure, edges @ [left, right]: Edges) {
        match (self.measure)(figure) {
            Ok([width, height]) => {
                // It shrinks with the text, so that its lettering stays in step.
                let scale =
                    (self.size / 20.0).min((right - left) / width).min(16.0 * self.size / height);
                let size = [width, height].map(|side| (side * scale).round().max(1.0));
                let at = [(left + right - size[0]) / 2.0, self.height];
                self.marks.push((Rect::at(at, size), Mark::Figure(figure)));
                self.height += size[1];
            }
            Err(fault) => {
                let font = Font::new(Face::Sans, self.size);
                self.words([(fault.as_str(), font, theme::ACCENT, None)], edges, self.size);
            }
        }
    }

    /// Narrow columns get what they need, and wide ones share the rest.
    fn table(&mut self, rows: &'a [Vec<Vec<Span>>], edges @ [left, right]: Edges, color: Color) {
        let (gap, count) = (0.7 * self.size, rows.iter().map(Vec::len).max().unwrap_or(0));
        let face = |row: usize| if row == 0 { Face::Bold } else { Face::Sans };
        let needed = |column: usize| {
            let cells =
                rows.iter().enumerate().filter_map(|(row, cells)| Some((row, cells.get(column)?)));
            let width = |(row, cell): (usize, &Vec<Span>)| {
                cell.iter().map(|span| self.font_of(span, face(row)).width(&span.text)).sum()
            };
            cells.map(width).fold(0.0, f32::max) + gap + 1.0
        };
        let mut widths: Vec<f32> = (0..count).map(needed).collect();
        let mut order = Vec::from_iter(0..count);
        order.sort_by(|&a, &b| widths[a].total_cmp(&widths[b]));
        let mut room = right - left + gap;
        for (done, column) in order.into_iter().enumerate() {
            widths[column] = widths[column].min(room / (count - done) as f32);
            room -= widths[column];
        }
        widths.iter_mut().for_each(|width| *width += (room / count as f32).min(self.size));
        for (row, cells) in rows.iter().enumerate() {
            let (top, mut x, mut bottom) = (self.height, left, self.height);
            for (cell, width) in cells.iter().zip(&widths) {
                self.height = top;
                self.spans(cell, face(row), [x, x + width - gap], color);
                (x, bottom) = (x + width, bottom.max(self.height));
            }
            self.fill(edges, bottom, bottom + 1.0, theme::RULE);
            self.height = bottom + 0.25 * self.size;
        }
    }
}
