//! Brings a lesson's copies of GLSL up to date.

use super::{Excerpt, Lesson};
use crate::shader::Files;

impl Lesson {
    /// `text`, which this lesson was read from, with every excerpt as its shader has it now. None
    /// if all are so already.
    pub fn refreshed(&self, text: &str, files: &Files) -> Option<String> {
        let stale = self.stale_excerpts(files);
        let fence = |(excerpt, code): &(&Excerpt, String)| {
            format!("```{}\n{code}```", if excerpt.is_rust() { "rust" } else { "glsl" })
        };
        let fenced: Vec<String> = stale.iter().map(fence).collect();
        let mut lines: Vec<&str> = text.lines().collect();
        // From the bottom, so that the lines above stay where they are.
        for ((excerpt, _), fenced) in stale.iter().zip(&fenced).rev() {
            let range = excerpt.fenced.start.min(lines.len())..excerpt.fenced.end.min(lines.len());
            lines.splice(range, [fenced.as_str()]);
        }
        (!stale.is_empty()).then(|| lines.join("\n") + "\n")
    }
}
