//! Turns pulldown-cmark's events into headings, directives and blocks, each with its line.

use super::block::plain;
use super::directive::Directive;
use super::math::{self, GUARD};
use super::{Block, Figure, Home, Link, Math, Span};
use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, OffsetIter, Options, Parser, Tag};
use std::iter::Peekable;
use std::ops::Range;

/// Of lists and quotes inside each other.
const MAX_DEPTH: usize = 12;

pub struct Part {
    pub kind: Kind,
    /// The lines that it takes up, counted from 0.
    pub lines: Range<usize>,
}

pub enum Kind {
    /// A `#` or `##` heading.
    Title(HeadingLevel, Vec<Span>),
    Directive(Directive),
    Block(Block),
}

struct Reader<'a> {
    events: Peekable<OffsetIter<'a>>,
    text: &'a str,
    line_starts: Vec<usize>,
    home: &'a Home,
}

pub fn parts(text: &str, home: &Home) -> Result<Vec<Part>> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS | Options::ENABLE_MATH;
    let text = &math::guarded(text);
    let events = Parser::new_ext(text, options).into_offset_iter().peekable();
    let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    Reader { events, text, line_starts, home }.parts(0)
}

fn is_inline(event: &Event) -> bool {
    match event {
        Event::Start(tag) => {
            matches!(tag, Tag::Emphasis | Tag::Strong | Tag::Link { .. } | Tag::Image { .. })
        }
        _ => !matches!(event, Event::End(_) | Event::Rule),
    }
}

impl Reader<'_> {
    fn lines(&self, bytes: &Range<usize>) -> Range<usize> {
        let line_of = |at: usize| self.line_starts.partition_point(|&start| start <= at);
        line_of(bytes.start)..line_of(bytes.end.saturating_sub(1)) + 1
    }

    /// All up to the end of the open list item, quote or file.
    fn parts(&mut self, depth: usize) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        while let Some((event, bytes)) = self.events.peek().cloned() {
            let lines = self.lines(&bytes);
            let is_fence = matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))));
            // Markdown lets such a block run to the end of the file, swallowing the steps after it.
            let last = self.text[bytes].trim_end().rsplit_once('\n').map(|(_, last)| last.trim());
            let is_closed = last
                .is_some_and(|last| last.len() >= 3 && last.trim_matches(['`', '~']).is_empty());
            let place = || self.home.place(lines.start + 1);
            ensure!(
                !is_fence || is_closed || depth > 0,
                "{}: this ``` has no ``` to end it",
                place()
            );
            let kinds = if is_inline(&event) {
                self.paragraph()? // an item of a tight list has no paragraph around its text
            } else {
                self.events.next();
                match event {
                    Event::Start(tag) => self.element(tag, lines.start + 1, depth)?,
                    Event::End(_) => break,
                    _ => vec![Kind::Block(Block::Rule)],
                }
            };
            parts.extend(kinds.into_iter().map(|kind| Part { kind, lines: lines.clone() }));
        }
        Ok(parts)
    }

    fn nested(&mut self, line: usize, depth: usize) -> Result<Vec<Block>> {
        let home = self.home;
        let place = home.place(line);
        ensure!(depth < MAX_DEPTH, "{place}: lists and quotes nest past the limit of {MAX_DEPTH}");
        let block = |part: Part| match part.kind {
            Kind::Block(block) => Ok(block),
            Kind::Title(_, spans) => Ok(Block::Heading(spans)),
            Kind::Directive(_) => bail!(misplaced(home, part.lines.start + 1)),
        };
        self.parts(depth + 1)?.into_iter().map(block).collect()
    }

    /// Reads to the end of what `tag` has opened.
    fn element(&mut self, tag: Tag, line: usize, depth: usize) -> Result<Vec<Kind>> {
        let block = match tag {
            Tag::Paragraph => return self.paragraph().inspect(|_| drop(self.events.next())),
            Tag::HtmlBlock => return self.html(line),
            Tag::Heading { level, .. } if level <= HeadingLevel::H2 => {
                return Ok(vec![Kind::Title(level, self.spans()?)]);
            }
            Tag::Heading { .. } => Block::Heading(self.spans()?),
            Tag::BlockQuote(_) => Block::quote(self.nested(line, depth)?),
            Tag::List(first) => {
                Block::List { first, items: self.children(|reader| reader.nested(line, depth))? }
            }
            Tag::Table(_) => Block::Table(self.children(|row| row.children(Reader::spans))?),
            Tag::CodeBlock(CodeBlockKind::Fenced(language)) if &*language == "formula" => {
                Block::Formula(self.verbatim())
            }
            Tag::CodeBlock(CodeBlockKind::Fenced(language)) if &*language == "math" => {
                let text = self.verbatim();
                Math::set(&text, true).map_or(Block::Code { text, is_glsl: false }, Block::Math)
            }
            Tag::CodeBlock(kind) => {
                let is_glsl = kind == CodeBlockKind::Fenced("glsl".into());
                Block::Code { text: self.verbatim(), is_glsl }
            }
            _ => {
                self.verbatim(); // front matter, which is for other programs
                return Ok(Vec::new());
            }
        };
        Ok(vec![Kind::Block(block)])
    }

    /// The items of a list, the rows of a table or the cells of a row.
    fn children<T>(&mut self, read: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut children = Vec::new();
        while let Some((Event::Start(_), _)) = self.events.next() {
            children.push(read(self)?);
        }
        Ok(children)
    }

    fn verbatim(&mut self) -> String {
        let mut all = String::new();
        while let Some((Event::Text(text) | Event::Html(text), _)) = self.events.next() {
            all += &text.replace(GUARD, "");
        }
        all
    }

    /// Comments are directives or nothing. Any other HTML stays text.
    fn html(&mut self, mut line: usize) -> Result<Vec<Kind>> {
        let (html, mut kinds) = (self.verbatim(), Vec::new());
        let mut rest = html.as_str();
        while let Some(opened) = rest.trim_start().strip_prefix("<!--") {
            let place = self.home.place(line);
            let ended = opened.split_once("-->").filter(|(comment, _)| !comment.contains("\n<!--"));
            let (comment, after) =
                ended.with_context(|| format!("{place}: this <!-- has no -->"))?;
            let directive = Directive::parse(comment, line).context(place.clone())?;
            // Its copy goes on the next line, where a refresh would not find it again.
            ensure!(
                !matches!(directive, Some(Directive::Excerpt(_))) || after.trim().is_empty(),
                "{place}: nothing may follow an excerpt's --> on its line"
            );
            kinds.extend(directive.map(Kind::Directive));
            line += comment.matches('\n').count();
            rest = after;
        }
        if !rest.trim().is_empty() {
            let span = Span { text: rest.trim().into(), ..Span::default() };
            kinds.push(Kind::Block(Block::Paragraph(vec![span])));
        }
        Ok(kinds)
    }

    /// A figure ends the paragraph that it stands in.
    fn paragraph(&mut self) -> Result<Vec<Kind>> {
        let mut blocks = self.inline()?;
        blocks.retain(|block| !matches!(block, Block::Paragraph(spans) if plain(spans).is_empty()));
        Ok(blocks.into_iter().map(Kind::Block).collect())
    }

    /// The text of a heading or a cell. A figure there leaves only its description.
    fn spans(&mut self) -> Result<Vec<Span>> {
        let spans = self.inline()?.into_iter().flat_map(|block| match block {
            Block::Paragraph(spans) => spans,
            Block::Figure(figure) => vec![Span { text: figure.description, ..Span::default() }],
            Block::Math(math) => {
                vec![Span { text: math.source.clone(), math: Some(math), ..Span::default() }]
            }
            _ => Vec::new(),
        });
        self.events.next();
        Ok(spans.collect())
    }

    fn inline(&mut self) -> Result<Vec<Block>> {
        let (mut blocks, mut spans) = (Vec::new(), Vec::new());
        // The style around each open tag, and the figure that the tag starts.
        let mut open: Vec<(Span, Option<(Figure, usize)>)> = Vec::new();
        let mut style = Span::default();
        while let Some((event, bytes)) =
            self.events.next_if(|(event, _)| is_inline(event) || !open.is_empty())
        {
            let line = self.lines(&bytes).start + 1;
            let mut add = |text: &str, code| {
                spans.push(Span { text: text.replace(GUARD, ""), code, ..style.clone() })
            };
            match event {
                Event::InlineHtml(html) if html.starts_with("<!--") => {
                    let directive = Directive::parse(html[4..].trim_end_matches("-->"), line);
                    ensure!(matches!(directive, Ok(None)), misplaced(self.home, line));
                }
                Event::Text(text) | Event::InlineHtml(text) => add(&text, false),
                Event::Code(text) => add(&text, true),
                Event::HardBreak => add("\n", false),
                Event::InlineMath(ref latex) | Event::DisplayMath(ref latex) => {
                    let is_display = matches!(event, Event::DisplayMath(_));
                    // In "$5-$10" the second sign starts a price, and ends nothing.
                    let is_price = !is_display
                        && self.text[bytes.end..].starts_with(|c: char| c.is_ascii_digit());
                    match Math::set(&latex.replace(GUARD, ""), is_display).filter(|_| !is_price) {
                        None => add(&self.text[bytes].replace('\n', " "), false),
                        Some(math) if is_display => blocks.extend([
                            Block::Paragraph(std::mem::take(&mut spans)),
                            Block::Math(math),
                        ]),
                        Some(math) => spans.push(Span {
                            text: math.source.clone(),
                            math: Some(math),
                            ..style.clone()
                        }),
                    }
                }
                Event::Start(tag) => {
                    open.push((style.clone(), figure(&tag, line).map(|f| (f, spans.len()))));
                    match tag {
                        Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                            style.link = Link::to(&dest_url);
                        }
                        Tag::Strong => style.strong = true,
                        _ => style.emphasis = true,
                    }
                }
                Event::End(_) => {
                    let (outer, figure) = open.pop().unwrap_or_default();
                    style = outer;
                    if let Some((figure, first)) = figure {
                        let description = plain(&spans.split_off(first.min(spans.len())));
                        blocks.push(Block::Paragraph(std::mem::take(&mut spans)));
                        blocks.push(Block::Figure(Figure { description, ..figure }));
                    }
                }
                _ => add(" ", false),
            }
        }
        blocks.push(Block::Paragraph(spans));
        Ok(blocks)
    }
}

/// An image on the web is never fetched: it becomes a link.
fn figure(tag: &Tag, line: usize) -> Option<Figure> {
    let Tag::Image { dest_url, .. } = tag else { return None };
    let path = percent_decode_str(dest_url).decode_utf8_lossy().replace('\\', "/");
    let is_file = !path.contains("://") && !path.starts_with("//") && !path.starts_with("data:");
    is_file.then(|| Figure { path, description: String::new(), line })
}

fn misplaced(home: &Home, line: usize) -> String {
    format!("{}: this comment must start a line, outside any list or quote", home.place(line))
}
