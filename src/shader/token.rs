//! Cuts GLSL into tokens, and finds the way among their brackets.

/// A word, a number or an operator.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    /// Its bytes in the source.
    pub at: usize,
    pub end: usize,
    /// Counted from 1.
    pub line: usize,
}

impl AsRef<str> for Token<'_> {
    fn as_ref(&self) -> &str {
        self.text
    }
}

/// `text` with every comment turned to spaces, so that lines and byte offsets stay as they were.
///
/// The compiler gets this form: some drivers refuse an accent even in a comment, and some let a
/// comment that ends in a backslash swallow the next line. The error is the line of a `/*` that
/// never ends.
pub fn without_comments(text: &str) -> Result<String, usize> {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(slash) = rest.find('/') {
        code += &rest[..slash];
        rest = &rest[slash..];
        let length = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(inside) = rest.strip_prefix("/*") {
            inside.find("*/").ok_or_else(|| code.matches('\n').count() + 1)? + 4
        } else {
            code.push('/');
            rest = &rest[1..];
            continue;
        };
        code.extend(rest[..length].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        rest = &rest[length..];
    }
    Ok(code + rest)
}

/// The words, numbers and marks of one line, each with its byte offset.
pub fn split(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (at, length) = (line.len() - rest.len(), first_length(rest)?);
        rest = &rest[length..];
        Some((at, &line[at..at + length]))
    })
}

pub fn words(line: &str) -> Vec<&str> {
    split(line).map(|(_, word)| word).collect()
}

fn first_length(text: &str) -> Option<usize> {
    const MARKS: &str = "<<= >>= ++ -- += -= *= /= %= &= |= ^= << >> <= >= == != && || ^^";
    let first = text.chars().next()?;
    Some(match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number_length(text),
        _ if is_word_character(first) => text.find(|c| !is_word_character(c)).unwrap_or(text.len()),
        [_, second, ..] if b"<>=+-&|^".contains(second) => {
            MARKS.split(' ').find(|mark| text.starts_with(mark)).map_or(first.len_utf8(), str::len)
        }
        _ => first.len_utf8(),
    })
}

pub fn number_length(text: &str) -> usize {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    let goes_on = |pair: &[u8]| match pair {
        [b'e' | b'E', b'-' | b'+'] => !is_hex,
        _ => pair[1].is_ascii_alphanumeric() || pair[1] == b'.',
    };
    1 + text.as_bytes().windows(2).take_while(|pair| goes_on(pair)).count()
}

/// The word after the `#`, and the rest, if `line` is a directive.
pub fn directive(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim_start().strip_prefix('#')?.trim_start();
    let (word, rest) = rest.split_at(rest.find(|c| !is_word_character(c)).unwrap_or(rest.len()));
    Some((word, rest.trim()))
}

/// Whether `code` has `word` as a whole word.
pub fn mentions(code: &str, word: &str) -> bool {
    code.match_indices(word).any(|(at, _)| {
        !code[..at].ends_with(is_word_character)
            && !code[at + word.len()..].starts_with(is_word_character)
    })
}

/// 1 for a bracket that opens, -1 for one that closes.
pub fn nesting(text: &str) -> i32 {
    i32::from(matches!(text, "(" | "[" | "{")) - i32::from(matches!(text, ")" | "]" | "}"))
}

/// The index of the first of `marks` that stands outside all brackets.
pub fn find<T: AsRef<str>>(tokens: &[T], marks: &[&str]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().map(T::as_ref).position(|text| {
        let is_found = depth == 0 && marks.contains(&text);
        depth += nesting(text);
        is_found
    })
}

/// What lies inside the bracket that `tokens` start with, and what follows its end.
pub fn bracketed<T: AsRef<str>>(tokens: &[T]) -> (&[T], &[T]) {
    let inside = tokens.get(1..).unwrap_or_default();
    let end = find(inside, &[")", "]", "}"]).unwrap_or(inside.len());
    (&inside[..end], inside.get(end + 1..).unwrap_or_default())
}

/// The pieces between the `mark`s that stand outside all brackets.
pub fn list<'a, T: AsRef<str>>(mut tokens: &'a [T], mark: &str) -> Vec<&'a [T]> {
    let mut pieces = Vec::new();
    while !tokens.is_empty() {
        let end = find(tokens, &[mark]).unwrap_or(tokens.len());
        pieces.push(&tokens[..end]);
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    pieces
}

pub fn starts_with<T: AsRef<str>>(tokens: &[T], text: &str) -> bool {
    tokens.first().is_some_and(|first| first.as_ref() == text)
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(is_word_character)
}

pub fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// How many numbers a scalar or a vector has. None for any other type.
pub fn components(glsl_type: &str) -> Option<usize> {
    if matches!(glsl_type, "float" | "int" | "uint" | "bool") {
        return Some(1);
    }
    let vector = glsl_type.strip_prefix(['i', 'u', 'b']).unwrap_or(glsl_type);
    vector.strip_prefix("vec")?.parse().ok().filter(|count| (2..=4).contains(count))
}
