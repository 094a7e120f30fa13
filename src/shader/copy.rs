//! A technique's files under a new name.

use super::token::is_word_character;
use super::{Files, Source, Technique};
use anyhow::Result;

/// The names and texts of the new files, the main one first. A file of `lib/` that names one of
/// the technique's settings is copied too, and so is one that includes such a file.
pub fn renamed_copy(
    files: &Files,
    technique: &Technique,
    name: &str,
) -> Result<Vec<(String, String)>> {
    let (old, own) = (&technique.name, format!("{}/{}.", technique.slot.name(), technique.name));
    let prefix = name.replace('-', "_");
    let settings = technique.parameters.iter().filter(|parameter| parameter.group() == old);
    let uniforms: Vec<_> = settings
        .filter_map(|p| Some((p.uniform.as_deref()?, format!("{prefix}_{}", p.short_name()))))
        .collect();
    let rename = |text: &str| -> String {
        let pieces = text.split_inclusive(|c| !is_word_character(c));
        let swap = |piece: &str| {
            let (word, rest) =
                piece.split_at(piece.find(|c| !is_word_character(c)).unwrap_or(piece.len()));
            let new = uniforms.iter().find(|(old, _)| *old == word);
            format!("{}{rest}", new.map_or(word, |(_, new)| new))
        };
        pieces.map(swap).collect()
    };

    let mut moves = Vec::new();
    for file in &technique.files {
        if let Some(ending) = file.strip_prefix(&own) {
            moves.push((file, format!("{}/{name}.{ending}", technique.slot.name())));
        } else {
            let whole = Source::of(files, &[file])?.text;
            if rename(&whole) != whole {
                moves.push((
                    file,
                    format!("lib/{name}/{}", file.rsplit('/').next().unwrap_or(file)),
                ));
            }
        }
    }
    let copy = |(from, to): &(&String, String)| {
        let relink = |text: String, (from, to): &(&String, String)| {
            text.replace(&format!("\"{from}\""), &format!("\"{to}\""))
        };
        let text = moves.iter().fold(rename(files.text(from)?), relink);
        // The opening comment is the technique's summary, and starts with its name.
        let titled = text
            .split_once(':')
            .filter(|(head, _)| head.eq_ignore_ascii_case(&format!("// {old}")));
        Ok((to.clone(), titled.map_or(text.clone(), |(_, rest)| format!("// {name}:{rest}"))))
    };
    moves.iter().map(copy).collect()
}
