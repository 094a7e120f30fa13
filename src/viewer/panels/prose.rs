//! Sets a step's text: from blocks to marks at places. It draws nothing, so sizes can be tried.

use super::fields;
use super::mark::Mark;
use super::words::{self, MATH_SIZE, Run};
use crate::lesson::{Block, Excerpt, Figure, Link, Span};
use crate::look::Catalog;
use crate::shader::{Class, Parameter, highlight};
use crate::viewer::action::Action;
use crate::viewer::kit::theme::{self, Color};
use crate::viewer::kit::{Face, Font, Rect};

/// Code or a formula that is too wide shrinks to this share of its size, and no further.
const LEAST_SHARE: f32 = 0.75;

/// A figure's own size, or why it has none.
pub type Measure<'a> = &'a dyn Fn(&Figure) -> Result<[f32; 2], String>;

pub struct Page<'a> {
    pub marks: Vec<(Rect, Mark<'a>)>,
    pub height: f32,
    size: f32,
    catalog: &'a Catalog,
    measure: Measure<'a>,
    /// The index of the answer that is revealed, and how many have been met.
    pub answer: Option<usize>,
    answers: usize,
}

/// The left and right edge of a block.
type Edges = [f32; 2];

impl<'a> Page<'a> {
    pub fn new(size: f32, catalog: &'a Catalog, measure: Measure<'a>) -> Self {
        Page {
            marks: Vec::new(),
            height: 0.0,
            size: size.round(),
            catalog,
            measure,
            answer: None,
            answers: 0,
        }
    }

    pub fn title(&mut self, spans: &'a [Span], width: f32) {
        let size = self.size;
        self.size = (1.25 * size).round();
        self.spans(spans, Face::Bold, [0.0, width], theme::INK);
        (self.size, self.height) = (size, self.height + 0.5 * size);
    }

    pub fn blocks(&mut self, blocks: &'a [Block], edges: Edges, color: Color) {
        for (index, block) in blocks.iter().enumerate() {
            match (block, blocks.get(index + 1)) {
                // The way to an answer is one more word of its question.
                (Block::Paragraph(spans), Some(Block::Answer(_))) => {
                    let runs =
                        [self.runs(spans, Face::Sans, color), vec![self.way_to_answer()]].concat();
                    self.words(&runs, edges);
                }
                (Block::Answer(answer), _) => {
                    if index == 0 || !matches!(blocks[index - 1], Block::Paragraph(_)) {
                        self.words(&[self.way_to_answer()], edges);
                    }
                    self.answers += 1;
                    if self.answer == Some(self.answers - 1) {
                        self.aside(answer, edges);
                    }
                    continue;
                }
                _ => self.block(block, edges, color),
            }
            let catalog = self.catalog;
            for parameter in block.names().into_iter().filter_map(|name| catalog.find(name)) {
                self.setting(parameter, edges);
            }
            self.height += 0.55 * self.size;
        }
    }

    fn way_to_answer(&self) -> Run<'a, 'a> {
        let text = if self.answer == Some(self.answers) { " hide" } else { " answer" };
        let hot = Some(Mark::Press(Action::Reveal(Some(self.answers))));
        Run { hot, ..Run::new(text, Font::new(Face::Italic, self.size), theme::ACCENT) }
    }

    /// Behind a bar.
    pub fn aside(&mut self, blocks: &'a [Block], [left, right]: Edges) {
        let top = self.height;
        self.blocks(blocks, [left + 0.7 * self.size, right], theme::FAINT);
        self.fill([left, left + 0.2 * self.size], top, self.height - 0.55 * self.size, theme::RULE);
    }

    pub fn remark(&mut self, text: &str, color: Color, edges: Edges) {
        let faces = [Face::Sans, Face::Mono].into_iter().cycle();
        let pieces = text
            .split('`')
            .zip(faces)
            .map(|(piece, face)| Run::new(piece, Font::new(face, self.size), color));
        self.words(&pieces.collect::<Vec<_>>(), edges);
        self.height += 0.55 * self.size;
    }

    pub fn button(&mut self, label: &str, action: Action, edges: Edges) {
        self.label(label.into(), [theme::INK, theme::PAPER], action, edges);
        self.height += 0.55 * self.size;
    }

    fn label(
        &mut self,
        text: String,
        [paper, ink]: [Color; 2],
        action: Action,
        [left, right]: Edges,
    ) {
        let font = Font::new(Face::Sans, 0.85 * self.size);
        let pad = if paper == theme::INK { 0.7 } else { 0.3 } * self.size;
        let width = (font.width(&text) + 2.0 * pad).min(right - left);
        let rect = Rect::at([left, self.height], [width, font.size() + pad]);
        self.marks.extend([(rect, Mark::Fill(paper)), (rect, Mark::Press(action))]);
        self.put([left + pad, self.height + pad / 2.0], font, ink, text);
        self.height = rect.max[1];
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
            Block::Quote(blocks) | Block::Answer(blocks) => {
                self.aside(blocks, edges);
                self.height -= 0.55 * size;
            }
            Block::Math(math) => {
                let em =
                    ((right - left) / math.size[0]).clamp(LEAST_SHARE * size, MATH_SIZE * size);
                let [width, height] = math.size.map(|side| side * em);
                let at = [((left + right - width) / 2.0).max(left), top];
                self.marks.push((Rect::at(at, [width, height]), Mark::Math(math, color)));
                self.height += height;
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

    fn put(&mut self, at: [f32; 2], font: Font, color: Color, text: String) {
        let rect = Rect::at(at, [font.width(&text), font.size()]);
        self.marks.push((rect, Mark::Text(font, color, text)));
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

    fn runs(&self, spans: &'a [Span], face: Face, color: Color) -> Vec<Run<'a, 'a>> {
        let styled = |span: &'a Span| {
            let link = span.link.as_ref().filter(|link| matches!(link, Link::Lesson { .. }));
            let plain = if span.code { theme::syntax(Class::Function) } else { color };
            let color = if link.is_some() { theme::ACCENT } else { plain };
            let (math, hot) = (span.math.as_ref(), link.map(Mark::Link));
            Run { math, hot, ..Run::new(&span.text, self.font_of(span, face), color) }
        };
        spans.iter().map(styled).collect()
    }

    fn spans(&mut self, spans: &'a [Span], face: Face, edges: Edges, color: Color) {
        self.words(&self.runs(spans, face, color), edges);
    }

    fn words(&mut self, runs: &[Run<'_, 'a>], edges: Edges) {
        self.height = words::set(runs, edges, (self.height, 0.0), self.size, &mut self.marks);
    }

    /// Long lines make it a little smaller, and longer ones wrap.
    fn code(&mut self, text: &str, is_glsl: bool, [left, right]: Edges) {
        let (pad, text) = (0.45 * self.size, text.replace('\t', "    "));
        let full = Font::new(Face::Mono, self.size);
        let widest = text.lines().map(|line| full.width(line)).fold(1.0, f32::max);
        let share = ((right - left - 2.0 * pad) / widest).clamp(LEAST_SHARE, 1.0);
        let font = Font::new(Face::Mono, (share * self.size).floor());
        let (top, behind) = (self.height, self.marks.len());
        self.height += pad;
        for line in highlight(&text) {
            let color = |class| if is_glsl { theme::syntax(class) } else { theme::INK };
            let runs: Vec<Run> = line
                .into_iter()
                .map(|(class, piece)| Run::new(piece, font, color(class)))
                .collect();
            let start = (self.height, font.width("    "));
            self.height =
                words::set(&runs, [left + pad, right], start, font.size(), &mut self.marks);
        }
        self.height += 0.6 * pad;
        self.fill([left, right], top, self.height, theme::WASH);
        self.marks[behind..].rotate_right(1);
    }

    /// The lines themselves are marked in the GLSL pane.
    fn excerpt(&mut self, excerpt: &'a Excerpt, edges: Edges) {
        let Some(lines) = excerpt.marked(&self.catalog.library.files) else {
            return self.code(&excerpt.copy, true, edges);
        };
        let text = match lines.into_inner() {
            (first, last) if first == last => format!("{}, line {first}", excerpt.file),
            (first, last) => format!("{}, lines {first}–{last}", excerpt.file),
        };
        self.label(text, [theme::MARKED, theme::INK], Action::ShowExcerpt(excerpt.clone()), edges);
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
            Err(fault) => self.remark(&fault, theme::ACCENT, edges),
        }
    }

    /// Narrow columns get what they need, and wide ones share the rest.
    fn table(&mut self, rows: &'a [Vec<Vec<Span>>], edges @ [left, right]: Edges, color: Color) {
        let (gap, count) = (0.7 * self.size, rows.iter().map(Vec::len).max().unwrap_or(0));
        let face = |row: usize| if row == 0 { Face::Bold } else { Face::Sans };
        let needed = |column: usize| {
            let cells =
                rows.iter().enumerate().filter_map(|(row, cells)| Some((row, cells.get(column)?)));
            let width = |(row, cell): (usize, &'a Vec<Span>)| {
                self.runs(cell, face(row), color).iter().map(|run| run.size(run.text)[0]).sum()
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
