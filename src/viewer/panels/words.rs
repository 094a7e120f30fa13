//! Breaks words and formulas into lines.

use super::mark::Mark;
use crate::lesson::Math;
use crate::viewer::kit::theme::Color;
use crate::viewer::kit::{Font, Rect};

/// From one line to the next, in text sizes.
const LEADING: f32 = 1.22;
/// A formula's em, and how far down a line of text its letters stand.
pub const MATH_SIZE: f32 = 1.05;
const BASELINE: f32 = 0.8;

#[derive(Clone)]
pub struct Run<'t, 'a> {
    pub text: &'t str,
    pub font: Font,
    pub color: Color,
    /// It takes the place of the text.
    pub math: Option<&'a Math>,
    /// What a click on it does.
    pub hot: Option<Mark<'a>>,
}

impl<'t> Run<'t, '_> {
    pub fn new(text: &'t str, font: Font, color: Color) -> Self {
        Run { text, font, color, math: None, hot: None }
    }

    pub fn size(&self, text: &str) -> [f32; 2] {
        let em = MATH_SIZE * self.font.size();
        self.math.map_or([self.font.width(text), self.font.size()], |math| {
            math.size.map(|side| side * em)
        })
    }

    /// How far its top lies above that of the text.
    fn rise(&self) -> f32 {
        let above_line = |math: &Math| (math.size[1] - math.depth) * MATH_SIZE - BASELINE;
        self.math.map_or(0.0, |math| above_line(math) * self.font.size())
    }
}

/// Chinese and Japanese have no spaces, and break after any letter.
fn ends_word(letter: char) -> bool {
    matches!(letter, ' ' | '\n' | '\u{2e80}'..='\u{9fff}' | '\u{ff00}'..='\u{ffef}')
}

/// Breaks only at spaces, so a comma stays with the word in another style before it. Lines after
/// the first are indented by `hang`. Returns the bottom of the last.
pub fn set<'a>(
    runs: &[Run<'_, 'a>],
    [left, right]: [f32; 2],
    (mut top, hang): (f32, f32),
    size: f32,
    marks: &mut Vec<(Rect, Mark<'a>)>,
) -> f32 {
    let mut pieces = Vec::new();
    for run in runs {
        for word in run.text.split_inclusive(|c| ends_word(c) && run.math.is_none()) {
            // Only a word that is wider than the page is cut.
            let is_wide =
                run.math.is_none() && run.font.width(word.trim_end()) > right - left - hang;
            pieces.extend(word.split_inclusive(|_| is_wide).map(|piece| (piece, run, is_wide)));
        }
    }
    let (mut lines, mut x) = (vec![Vec::new()], left);
    let stays_joined = |(text, _, is_wide): &(&str, _, bool), next: &(&str, _, bool)| {
        !is_wide && !text.ends_with(ends_word)
            || next.0.starts_with(['，', '。', '、', '）', '；', '：', '？', '！'])
    };
    for word in pieces.chunk_by(stays_joined) {
        let width: f32 = word.iter().map(|(text, run, _)| run.size(text.trim_end())[0]).sum();
        if x > left + hang && x + width > right {
            lines.push(Vec::new());
            x = left + hang;
        }
        for &(text, run, _) in word {
            let rect = Rect::at([x, -run.rise()], run.size(text.trim_end_matches('\n')));
            lines.last_mut().into_iter().for_each(|line| line.push((rect, text, run)));
            x = if text.ends_with('\n') { right + 1.0 } else { rect.max[0] };
        }
    }
    for line in lines {
        // A tall formula pushes the lines apart.
        top += line.iter().map(|(rect, ..)| -rect.min[1] - 0.1 * size).fold(0.0, f32::max).round();
        let height =
            line.iter().map(|(rect, ..)| rect.max[1]).fold(LEADING * size, f32::max).round();
        for (rect, text, run) in line {
            let words = Mark::Text(run.font, run.color, text.replace('\n', ""));
            let own = run.math.map_or(words, |math| Mark::Math(math, run.color));
            marks.extend(
                [own].into_iter().chain(run.hot.clone()).map(|mark| (rect.moved([0.0, top]), mark)),
            );
        }
        top += height;
    }
    top
}
