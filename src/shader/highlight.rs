//! Syntax colours: cuts GLSL into pieces and tells what each one is.

use super::token::number_length;

/// What a piece of GLSL is, as far as its colour goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Plain,
    Comment,
    Keyword,
    Type,
    Number,
    /// A name that is called, or one of OpenGL's own such as `gl_Position`.
    Function,
    /// `#include` and the like, and the quoted name after it.
    Directive,
}

const KEYWORDS: &str = "break case centroid const continue default discard do else flat for highp \
    if in inout invariant layout lowp mediump noperspective out precision return smooth struct \
    switch uniform while";

/// The pieces of each line. Joined, a line's pieces give that line without its end.
pub fn highlight(text: &str) -> Vec<Vec<(Class, &str)>> {
    let mut in_comment = false;
    text.lines().map(|line| pieces(line, &mut in_comment)).collect()
}

fn pieces<'a>(line: &'a str, in_comment: &mut bool) -> Vec<(Class, &'a str)> {
    let mut pieces: Vec<(Class, &str)> = Vec::new();
    let mut at = 0;
    while at < line.len() {
        let (class, length) = first_piece(&line[at..], in_comment);
        let before = pieces.pop_if(|last| last.0 == class).map_or(0, |last| last.1.len());
        pieces.push((class, &line[at - before..at + length]));
        at += length;
    }
    pieces
}

/// The class and length of what `rest` starts with.
fn first_piece(rest: &str, in_comment: &mut bool) -> (Class, usize) {
    let word_end = |from: usize| {
        let ends = |c: char| !c.is_ascii_alphanumeric() && c != '_';
        rest[from..].find(ends).map_or(rest.len(), |length| from + length)
    };
    if *in_comment || rest.starts_with("/*") {
        let from = if *in_comment { 0 } else { 2 };
        let end = rest[from..].find("*/");
        *in_comment = end.is_none();
        return (Class::Comment, end.map_or(rest.len(), |end| from + end + 2));
    }
    match rest.as_bytes() {
        [b'/', b'/', ..] => (Class::Comment, rest.len()),
        [b'#', ..] => (Class::Directive, word_end(1)),
        [b'"', ..] => (Class::Directive, rest[1..].find('"').map_or(rest.len(), |end| end + 2)),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Class::Number, number_length(rest)),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let (word, after) = rest.split_at(word_end(0));
            (class_of(word, after), word.len())
        }
        _ => (Class::Plain, rest.chars().next().map_or(1, char::len_utf8)),
    }
}

fn class_of(word: &str, after: &str) -> Class {
    if KEYWORDS.split(' ').any(|keyword| keyword == word) {
        Class::Keyword
    } else if is_type(word) {
        Class::Type
    } else if matches!(word, "true" | "false") {
        Class::Number
    } else if word.starts_with("gl_") || after.trim_start().starts_with('(') {
        Class::Function
    } else {
        Class::Plain
    }
}

fn is_type(word: &str) -> bool {
    let family = word.strip_prefix(['i', 'u', 'b']).unwrap_or(word);
    let sized = |stem| {
        let size = family.strip_prefix(stem);
        size.is_some_and(|size| size.starts_with(['1', '2', '3', '4', 'C', 'B']))
    };
    matches!(word, "void" | "bool" | "int" | "uint" | "float" | "Surface")
        || ["vec", "mat", "sampler"].into_iter().any(sized)
}

#[cfg(test)]
mod tests {
    use super::Class::*;
    use super::*;

    #[test]
    fn names_each_piece() {
        let expected = [
            (Keyword, "return"),
            (Plain, " "),
            (Type, "ivec2"),
            (Plain, "("),
            (Function, "f"),
            (Plain, "(material2 - "),
            (Number, "1.5e-3"),
            (Plain, ")); "),
            (Comment, "// é"),
        ];
        assert_eq!(highlight("return ivec2(f(material2 - 1.5e-3)); // é"), [expected]);
    }

    #[test]
    fn a_block_comment_goes_on_over_lines() {
        let expected = [
            vec![(Plain, "a "), (Comment, "/*/ b")],
            vec![],
            vec![(Comment, "if */"), (Keyword, "if")],
        ];
        assert_eq!(highlight("a /*/ b\n\nif */if"), expected);
    }
}
