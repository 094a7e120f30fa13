//! Messages for the terminal, from a command or from the viewer.

use std::collections::BTreeSet;
use std::io::{Write, stderr};
use std::sync::Mutex;

/// A warning or an error, on standard error. If nobody listens, there is nobody to tell that to.
pub fn tell(kind: &str, message: &str) {
    writeln!(stderr(), "{kind}: {message}").ok();
}

/// For a command that draws many pictures, each with the same warnings.
pub fn warn_once(message: &str) {
    static TOLD: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if TOLD.lock().is_ok_and(|mut told| told.insert(message.into())) {
        tell("warning", message);
    }
}

/// Text from a file, made fit for a terminal: no control codes, and no endless line.
pub fn printable(text: &str) -> String {
    let shown = text.chars().take(1000);
    shown.map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}
