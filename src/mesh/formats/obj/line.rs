//! The spelling of one line of an OBJ.

use crate::mesh::formats::number;
use anyhow::Result;

/// The line without its backslash, if it goes on in the next. A comment does not, and neither
/// does a name that ends in one, as a path or a letter of Shift-JIS can.
#[inline]
pub fn continued(line: &str, is_inside: bool) -> Option<&str> {
    let piece = line.trim_ascii_end().strip_suffix('\\')?;
    let has_comment = number::words(piece).ne(piece.split_whitespace());
    let keyword = piece.split_whitespace().next().unwrap_or_default();
    let is_name = !is_inside && ["o", "g", "usemtl", "mtllib"].contains(&keyword);
    (!has_comment && (!is_name || piece.ends_with([' ', '\t']))).then_some(piece)
}

#[inline]
pub fn split_keyword(line: &str) -> (&str, &str) {
    match line.as_bytes() {
        // Nearly all lines of a large file.
        [b'v' | b'f', b' ', ..] => (&line[..1], &line[2..]),
        [b'v', b't' | b'n', b' ', ..] => (&line[..2], &line[3..]),
        _ => line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), "")),
    }
}

/// Counts the words of `text`, if all are simple decimals, such as `-0.25`.
pub fn plain_numbers(text: &str) -> Option<usize> {
    let (mut count, mut length, mut has_digit, mut has_point) = (0, 0, false, false);
    for byte in text.bytes().chain([b' ']) {
        length += 1;
        match byte {
            b'0'..=b'9' => has_digit = true,
            b'.' if !has_point => has_point = true,
            b'-' if length == 1 => {}
            b' ' if has_digit || length == 1 => {
                count += usize::from(has_digit);
                (length, has_digit, has_point) = (0, false, false);
            }
            _ => return None,
        }
    }
    Some(count)
}

pub fn read_numbers(text: &str, numbers: &mut Vec<f64>) -> Result<()> {
    numbers.clear();
    for word in number::words(text) {
        numbers.push(number::parse(word)?);
    }
    Ok(())
}
