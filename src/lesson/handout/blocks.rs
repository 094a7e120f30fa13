//! A step's text and GLSL as HTML.

use super::Handout;
use crate::io::html::escape;
use crate::lesson::{Block, Exercise, Home, Link, Math, Position, Span, Step};
use crate::shader::{Class, highlight};

/// Writes the blocks of one lesson.
pub struct Writer<'a> {
    pub handout: &'a Handout<'a>,
    pub lesson: usize,
    /// Whether the whole course is on this page, so that links stay on it.
    pub one_page: bool,
}

impl Writer<'_> {
    pub fn blocks<'b>(&self, blocks: impl IntoIterator<Item = &'b Block>) -> String {
        blocks.into_iter().map(|block| self.block(block) + "\n").collect()
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Paragraph(spans) => tag("p", &self.spans(spans)),
            Block::Heading(spans) => tag("h3", &self.spans(spans)),
            Block::List { first, items } => {
                let items: String =
                    items.iter().map(|item| tag("li", &self.blocks(item))).collect();
                first.map_or(tag("ul", &items), |first| {
                    format!("<ol start=\"{first}\">{items}</ol>")
                })
            }
            Block::Quote(blocks) => tag("blockquote", &self.blocks(blocks)),
            Block::Answer(blocks) => details("Answer", &self.blocks(blocks)),
            Block::Math(formula) => format!("<div class=\"math\">{}</div>", math(formula)),
            Block::Table(rows) => {
                let row = |(index, cells): (usize, &Vec<Vec<Span>>)| {
                    let cell = |cell: &Vec<Span>| {
                        tag(if index == 0 { "th" } else { "td" }, &self.spans(cell))
                    };
                    tag("tr", &cells.iter().map(cell).collect::<String>())
                };
                tag("table", &rows.iter().enumerate().map(row).collect::<String>())
            }
            Block::Formula(text) => {
                format!("<pre class=\"formula\">{}</pre>", escape(text.trim_end()))
            }
            Block::Code { text, is_glsl: false } => tag("pre", &escape(text.trim_end())),
            Block::Code { text, is_glsl: true } => {
                let lines: Vec<String> = highlight(text).iter().map(|line| colored(line)).collect();
                tag("pre", &lines.join("\n"))
            }
            Block::Excerpt(excerpt) => {
                let (first, text) = excerpt.shown(&self.handout.catalog.library.files);
                listing(&excerpt.file, first, &text)
            }
            Block::Figure(figure) => format!(
                "<img class=\"figure\" src=\"{}\" alt=\"{}\">",
                self.handout.figure(self.lesson, figure),
                escape(&figure.description)
            ),
            Block::Rule => "<hr>".into(),
        }
    }

    pub fn exercise(&self, exercise: &Exercise) -> String {
        let (name, lesson) = (&exercise.name, &self.handout.lessons[self.lesson]);
        let course = match &lesson.home {
            Home::BuiltIn(_) => String::new(),
            Home::File(path) => {
                format!(" --course {}", path.file_name().unwrap_or_default().display())
            }
        };
        let calls = format!("inkpot new --exercise {name}{course}\ninkpot check {name}{course}");
        let hint = |(number, hint): (u32, &Vec<Block>)| {
            details(&format!("Hint {number}"), &self.blocks(hint))
        };
        tag("pre", &escape(&calls)) + &(1..).zip(&exercise.hints).map(hint).collect::<String>()
    }

    /// In whole, unless the step quotes a part of it.
    pub fn starter(&self, exercise: &Exercise, step: &Step) -> String {
        let files = exercise.starter.iter().filter(|_| step.excerpts().next().is_none());
        files.map(|(file, text)| listing(file, Some(1), text)).collect()
    }

    pub fn spans(&self, spans: &[Span]) -> String {
        let styled = |span: &Span| {
            let tags = [("code", span.code), ("em", span.emphasis), ("strong", span.strong)];
            let text =
                span.math.as_ref().map_or_else(|| escape(&span.text).replace('\n', "<br>"), math);
            tags.into_iter().filter(|(_, on)| *on).fold(text, |html, (name, _)| tag(name, &html))
        };
        let linked = |run: &[Span]| {
            let html: String = run.iter().map(styled).collect();
            match run[0].link.as_ref().and_then(|link| self.address(link)) {
                Some(address) => format!("<a href=\"{}\">{html}</a>", escape(&address)),
                None => html,
            }
        };
        spans.chunk_by(|a, b| a.link == b.link).map(linked).collect()
    }

    fn address(&self, link: &Link) -> Option<String> {
        if let Link::Web(address) = link {
            return Some(address.clone());
        }
        let to = link.target(self.handout.lessons, self.lesson)?;
        let page = if self.one_page { String::new() } else { self.handout.page(to.lesson) };
        Some(format!("{page}#{}", id(to)))
    }
}

/// A lesson's first step shares its id with the lesson's heading.
pub fn id(Position { lesson, step }: Position) -> String {
    format!("step-{}-{}", lesson + 1, step + 1)
}

fn tag(name: &str, html: &str) -> String {
    format!("<{name}>{html}</{name}>")
}

fn colored(pieces: &[(Class, &str)]) -> String {
    let piece = |&(class, text): &(Class, &str)| {
        let name = match class {
            Class::Plain => return escape(text),
            Class::Comment => "comment",
            Class::Keyword => "keyword",
            Class::Type => "type",
            Class::Number => "number",
            Class::Function => "function",
            Class::Directive => "directive",
        };
        format!("<span class=\"{name}\">{}</span>", escape(text))
    };
    pieces.iter().map(piece).collect()
}

fn listing(file: &str, first: Option<usize>, text: &str) -> String {
    let line = |(index, pieces): (usize, &Vec<(Class, &str)>)| {
        let number = first.map_or(String::new(), |first| (first + index).to_string());
        let letters = pieces.iter().flat_map(|(_, piece)| piece.chars());
        let indent = letters.take_while(|&letter| letter == ' ').count();
        format!(
            "<span class=\"line\" data-number=\"{number}\" style=\"--indent: {indent}ch\">{}\n</span>",
            colored(pieces)
        )
    };
    let lines: String = highlight(text).iter().enumerate().map(line).collect();
    let file = escape(file);
    format!("<figure class=\"excerpt\"><figcaption>{file}</figcaption><pre>{lines}</pre></figure>")
}

fn details(summary: &str, html: &str) -> String {
    tag("details", &(tag("summary", summary) + html))
}

fn math(math: &Math) -> String {
    let ([width, height], depth, label) =
        (math.size, math.depth, escape(math.source.trim_matches('$')));
    let style = format!(
        "width: {width:.3}em; min-width: {:.3}em; height: {height:.3}em; vertical-align: {:.3}em",
        0.6 * width,
        -depth
    );
    math.svg(&format!("role=\"img\" aria-label=\"{label}\" style=\"{style}\""))
}
