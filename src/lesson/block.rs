//! The pieces that a step's text is made of.

use super::{Excerpt, Figure, Math, course};
use percent_encoding::percent_decode_str;
use std::path::Path;

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Paragraph(Vec<Span>),
    /// A heading inside a step.
    Heading(Vec<Span>),
    /// `first` is the number of the first item, if they are numbered.
    List {
        first: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    Quote(Vec<Block>),
    /// A quote that starts with **Answer**. It is hidden until it is asked for.
    Answer(Vec<Block>),
    /// Rows of cells, the head first.
    Table(Vec<Vec<Vec<Span>>>),
    Formula(String),
    Math(Math),
    Code {
        text: String,
        is_glsl: bool,
    },
    Excerpt(Excerpt),
    Figure(Figure),
    Rule,
}

/// Text in one style. A `\n` in it breaks the line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Span {
    pub text: String,
    pub strong: bool,
    pub emphasis: bool,
    pub code: bool,
    pub link: Option<Link>,
    /// It takes the place of the text, which is its source.
    pub math: Option<Math>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    /// An `http`, `https` or `mailto` address.
    Web(String),
    /// A lesson by name, or with no name this one; `anchor` names a step as code hosts do.
    Lesson { name: Option<String>, anchor: Option<String> },
}

impl Block {
    pub(super) fn quote(mut blocks: Vec<Block>) -> Block {
        let is_mark =
            |span: &Span| span.strong && span.text.trim_end_matches([':', '.']) == "Answer";
        match blocks.first_mut() {
            Some(Block::Paragraph(spans)) if spans.first().is_some_and(is_mark) => {
                spans.remove(0);
                spans.iter_mut().take(1).for_each(|first| {
                    first.text = first.text.trim_start_matches([':', ' ']).into()
                });
                Block::Answer(blocks)
            }
            _ => Block::Quote(blocks),
        }
    }

    pub fn excerpt(&self) -> Option<&Excerpt> {
        match self {
            Block::Excerpt(excerpt) => Some(excerpt),
            _ => None,
        }
    }

    /// Its own prose, without that of the blocks inside it.
    pub fn spans(&self) -> Vec<&Span> {
        match self {
            Block::Paragraph(spans) | Block::Heading(spans) => spans.iter().collect(),
            Block::Table(rows) => rows.iter().flatten().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// The start of each piece of code in its prose, up to any `=`: perhaps a setting's name.
    pub fn names(&self) -> Vec<&str> {
        let code = self.spans().into_iter().filter(|span| span.code);
        code.filter_map(|span| Some(span.text.split('=').next()?.trim())).collect()
    }

    /// The figures in it, at any depth.
    pub fn figures(&self) -> Vec<&Figure> {
        match self {
            Block::Figure(figure) => vec![figure],
            Block::List { items, .. } => items.iter().flatten().flat_map(Block::figures).collect(),
            Block::Quote(blocks) | Block::Answer(blocks) => {
                blocks.iter().flat_map(Block::figures).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Link {
    /// None for what cannot or must not be followed, such as a script.
    pub fn to(address: &str) -> Option<Link> {
        let lower = address.to_ascii_lowercase();
        if ["http://", "https://", "mailto:"].iter().any(|scheme| lower.starts_with(scheme)) {
            return Some(Link::Web(address.into()));
        }
        let address = percent_decode_str(address).decode_utf8_lossy();
        let (file, anchor) = match address.split_once('#') {
            Some((file, anchor)) => (file, Some(anchor.to_owned())),
            None => (&*address, None),
        };
        let file = file.trim_start_matches("./");
        if file.is_empty() {
            return anchor.is_some().then_some(Link::Lesson { name: None, anchor });
        }
        let is_beside = course::is_lesson_file(Path::new(file)) && !file.contains(['/', ':']);
        is_beside.then(|| Link::Lesson { name: Some(course::name_of(Path::new(file))), anchor })
    }
}

/// The words alone, on one line.
pub fn plain(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.replace('\n', " ")).collect::<String>().trim().into()
}
