//! Text as people save it, turned into UTF-8 with `\n` line ends.

use super::file::{self, MIB};
use anyhow::{Result, ensure};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::cell::Cell;
use std::io::Read;
use std::path::Path;

/// The largest shader, look or lesson.
pub const MAX_BYTES: u64 = 4 * MIB;
/// The longest line of a file that is read a block at a time.
pub const MAX_LINE_BYTES: u64 = 16 * MIB;
const BLOCK_BYTES: u64 = 128 << 10;

pub fn read(path: &Path) -> Result<String> {
    Ok(decode(&file::read(path, MAX_BYTES)?))
}

pub fn decode(bytes: &[u8]) -> String {
    match Wide::detect(bytes) {
        Some(wide) => tidy(wide.decode(bytes).as_bytes()).into_owned(),
        None => tidy(bytes).into_owned(),
    }
}

/// Calls `each` with the lines of [`decode`], numbered from 1, without holding the whole text.
pub fn for_each_line(
    mut input: impl Read,
    mut each: impl FnMut(usize, &str) -> Result<()>,
) -> Result<()> {
    let number = Cell::new(0);
    let mut visit = |text: &str| {
        let last = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
        let mut start = 0;
        memchr::memchr_iter(b'\n', text.as_bytes()).chain(last).try_for_each(|end| {
            let line = &text[start..end];
            start = end + 1;
            number.set(number.get() + 1);
            each(number.get(), line)
        })
    };
    let mut block = Vec::new();
    input.by_ref().take(BLOCK_BYTES).read_to_end(&mut block)?;
    if Wide::detect(&block).is_some() {
        input.read_to_end(&mut block)?;
        return visit(&decode(&block));
    }
    while input.by_ref().take(BLOCK_BYTES).read_to_end(&mut block)? > 0 {
        // A line has ended for sure at `\n`, or at a `\r` with something else after it.
        let ends_line = |pair: &[u8]| matches!(pair, [b'\n', _]) || is_lone_return(pair);
        let whole = block.windows(2).rposition(ends_line).map_or(0, |last| last + 1);
        visit(&tidy(&block[..whole]))?;
        block.drain(..whole);
        let (line, limit) = (number.get() + 1, MAX_LINE_BYTES / MIB);
        ensure!(
            block.len() as u64 <= MAX_LINE_BYTES,
            "line {line} is over the limit of {limit} MiB"
        );
    }
    visit(&tidy(&block))
}

fn is_lone_return(pair: &[u8]) -> bool {
    pair[0] == b'\r' && !matches!(pair[1], b'\r' | b'\n')
}

/// Decodes an 8-bit encoding, evens the line ends and drops the marks that are not text.
fn tidy(bytes: &[u8]) -> Cow<'_, str> {
    // Ctrl-Z ends a DOS file, and some programs pad with zeros.
    let end = bytes.iter().rposition(|byte| !matches!(byte, 0 | 0x1a)).map_or(0, |last| last + 1);
    let bytes = &bytes[..end];
    let mut text = str::from_utf8(bytes).map(Cow::from).unwrap_or_else(|_| {
        // Line by line, since a file that two programs have edited can be in two encodings.
        let lines = bytes.split_inclusive(|byte| matches!(byte, b'\r' | b'\n'));
        lines.map(utf8_or_legacy).collect::<String>().into()
    });
    if memchr::memchr(b'\r', bytes).is_some() {
        // `\r\r\n` is what is left of a line end that was converted for Windows twice.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if !text.is_ascii() {
        // Files that were joined have byte order marks in the middle too.
        text = text.replace('\u{feff}', "").into();
    }
    text
}

/// Windows-1252 gives every byte a letter of its own, so names that differ in any old code
/// page still differ.
pub fn utf8_or_legacy(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// The encodings with more than one byte to every letter.
#[derive(Clone, Copy)]
enum Wide {
    Utf32Little,
    Utf32Big,
    Utf16Little,
    Utf16Big,
}

impl Wide {
    /// By the byte order mark, or else by where the zeros fall: our files are mostly ASCII.
    fn detect(bytes: &[u8]) -> Option<Self> {
        let head = &bytes[..bytes.len().min(4096)];
        let mostly_ascii = |width: usize, at: usize| {
            let is_ascii =
                |unit: &&[u8]| unit.iter().enumerate().all(|(i, &byte)| (byte != 0) == (i == at));
            3 * head.chunks_exact(width).filter(is_ascii).count() > head.len() / width
        };
        match head {
            [0xff, 0xfe, 0, 0, ..] => Some(Self::Utf32Little),
            [0, 0, 0xfe, 0xff, ..] => Some(Self::Utf32Big),
            [0xff, 0xfe, ..] => Some(Self::Utf16Little),
            [0xfe, 0xff, ..] => Some(Self::Utf16Big),
            _ if head.len() < 4 => None,
            _ if mostly_ascii(4, 0) => Some(Self::Utf32Little),
            _ if mostly_ascii(4, 3) => Some(Self::Utf32Big),
            _ if mostly_ascii(2, 0) => Some(Self::Utf16Little),
            _ if mostly_ascii(2, 1) => Some(Self::Utf16Big),
            _ => None,
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        let utf32 = |number: fn([u8; 4]) -> u32| {
            let letters = bytes.as_chunks().0.iter().map(|&unit| char::from_u32(number(unit)));
            letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        };
        match self {
            Self::Utf32Little => utf32(u32::from_le_bytes),
            Self::Utf32Big => utf32(u32::from_be_bytes),
            Self::Utf16Little => UTF_16LE.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Utf16Big => UTF_16BE.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# café\nversion = 1\n\nshading = \"cel\"\n";

    fn lines(bytes: &[u8]) -> Vec<String> {
        let mut lines = Vec::new();
        let keep = |number, line: &str| {
            lines.push(line.to_owned());
            assert_eq!(number, lines.len());
            Ok(())
        };
        for_each_line(bytes, keep).unwrap();
        lines
    }

    #[test]
    fn every_encoding_and_line_end_reads_the_same() {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for (mark, tail) in [("", ""), ("\u{feff}", ""), ("", "\x1a"), ("", "\0\0")] {
                let plain = TEXT.replace('\n', end) + tail;
                let text = format!("{mark}{plain}");
                let files: [Vec<u8>; 6] = [
                    text.clone().into(),
                    WINDOWS_1252.encode(&plain).0.into(),
                    text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                    text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                    text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                    text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
                ];
                for bytes in files {
                    assert_eq!(decode(&bytes), TEXT);
                    assert_eq!(lines(&bytes), TEXT.lines().collect::<Vec<_>>());
                }
            }
        }
    }

    #[test]
    fn a_line_end_may_straddle_two_blocks() {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for short in 0..5 {
                let long = "x".repeat(2 * BLOCK_BYTES as usize - short);
                assert_eq!(lines(format!("{long}{end}é{end}z").as_bytes()), [&long, "é", "z"]);
            }
        }
    }
}
