//! What holds for any text at all that is read as a shading. The tests and the fuzzer share it.

use super::technique::SHARED_FILES;
use super::{Doubts, Files, Library, Source, highlight, instrument, statements};

const FILE: &str = "shading/test.glsl";
const INCLUDED: &str = "lib/test.glsl";

/// Panics where a promise is broken. What follows a form feed is a file that can be included.
pub fn hold(text: &str) {
    let (shading, included) = text.split_once('\x0c').unwrap_or((text, ""));
    // Without the built-in files, which would take most of the time.
    let files = SHARED_FILES.iter().fold(Files::default(), |files, name| files.with(name, ""));
    let files = files.with(FILE, shading).with(INCLUDED, included);

    let is_placed = |message: &str| {
        let rest = [FILE, INCLUDED].iter().find_map(|f| message.strip_prefix(f)?.strip_prefix(':'));
        assert!(rest.is_some_and(|rest| rest.starts_with(char::is_numeric)), "{message}");
    };
    // Neither blanking the comments, nor a probe or a trace, nor the colours move a line.
    if let Ok(code) = files.code(FILE) {
        assert_eq!(code.len(), shading.len());
    }
    match Source::of(&files, &[FILE]) {
        Ok(mut source) => {
            source.stage = super::Stage::Geometry; // which has the most to be found in it
            let sites = statements::sites(&source, "shade");
            for function in [Some("shade"), None] {
                let text = instrument::rewritten(&source, &sites, function);
                assert_eq!(text.lines().count(), source.text.lines().count());
            }
            source.explain("0:1(1): error: x");
            Doubts::of(&[source]).unwritten.iter().for_each(|doubt| is_placed(doubt));
        }
        Err(error) => is_placed(&format!("{error:#}")),
    }
    let colored = highlight(shading);
    let joined =
        colored.iter().map(|line| line.iter().map(|(_, piece)| *piece).collect::<String>());
    assert!(joined.eq(shading.lines()));

    let library = Library::new(files, &[]).expect("one broken technique spoils no others");
    library.techniques[0].fault.iter().for_each(|fault| is_placed(fault));
}
