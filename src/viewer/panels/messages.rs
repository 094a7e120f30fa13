//! Errors, warnings and the progress of a load at the top of the picture, and news at its foot.

use crate::viewer::kit::{Kit, Rect, theme, verbatim};
use crate::viewer::notices::Level;
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;

/// More than these would hide the picture; the terminal has them all.
const MOST_MESSAGES: usize = 4;
const MOST_LINES: usize = 4;
const MOST_LETTERS: usize = 600;

/// With the panels hidden, only errors show, and why a shader may draw nothing.
pub fn draw(kit: &Kit, picture: Rect, session: &mut Session, stage: &Stage, with_panels: bool) {
    if let Some((news, _)) = session.notices.news().filter(|_| with_panels) {
        kit.toast(picture, news);
    }
    let faults = [&session.folder_fault, &stage.fault].into_iter().flatten();
    let faults = faults.map(|fault| (Level::Error, fault));
    let standing = session.notices.standing.iter().rev().map(|(level, text)| (*level, text));
    let shown = |(level, _): &(Level, _)| with_panels || *level == Level::Error;
    let doubts = stage.warnings.iter().map(|warning| (Level::Warning, warning));
    let messages: Vec<_> = faults.chain(doubts).chain(standing.filter(shown)).collect();
    let progress = session.models.progress();
    if messages.is_empty() && progress.is_none() {
        return;
    }
    let width = (picture.width() - 3.0 * kit.em).clamp(kit.em, 44.0 * kit.em);
    let mut dismissed = false;
    kit.card("messages", picture.inset(0.6 * kit.em).point([0.5, 0.0]), [0.5, 0.0], || {
        if let Some((name, done)) = &progress {
            let bar = imgui::ProgressBar::new(*done).size([width.min(22.0 * kit.em), 0.0]);
            bar.overlay_text(format!("Loading {}", verbatim(name))).build(kit);
        }
        for (level, text) in messages.iter().take(MOST_MESSAGES) {
            let color = if *level == Level::Error { theme::ACCENT } else { theme::WARNING };
            let start = text.lines().take(MOST_LINES).collect::<Vec<_>>().join("\n");
            kit.wrapped(color, width, &start.chars().take(MOST_LETTERS).collect::<String>());
        }
        if messages.len() > MOST_MESSAGES {
            kit.text_disabled(format!(
                "and {} more, in the terminal",
                messages.len() - MOST_MESSAGES
            ));
        }
        if stage.fault.is_some() && stage.picture().is_some() {
            kit.wrapped(theme::FAINT, width, "This is the last good picture.");
        }
        if !session.notices.standing.is_empty() && !messages.is_empty() {
            dismissed = kit.button("Dismiss");
        }
    });
    if dismissed {
        session.notices.standing.clear();
    }
}
