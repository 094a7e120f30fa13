//! Rewrites a stage so that it reports its values to the functions of `glsl/inspect`. Uniforms
//! choose which report counts, so going from one value to the next compiles nothing.

use super::outline::Outline;
use super::statements::{self, Edit};
use super::{Number, Role, Site, Source, Stage, token};
use std::collections::HashMap;

/// `sites` number the reports. They go to a probe, of that `function` alone, or else to a trace.
pub fn rewritten(source: &Source, sites: &[Site], function: Option<&str>) -> String {
    let tokens = source.tokens();
    let outline = Outline::new(source, &tokens);
    let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, site) in sites.iter().enumerate().rev() {
        waiting
            .entry((site.file.clone(), site.lines[0], site.name.clone()))
            .or_default()
            .push(index);
    }
    let mut edits = statements::edits(&outline, &mut |found| {
        let index = waiting.get_mut(&(found.file, found.lines[0], found.name))?.pop()?;
        // A type may depend on an #if, so it is taken from the text that is being compiled.
        let (site, components) = (&sites[index], found.components);
        let zeros = ", 0".repeat(4 - components);
        Some(match function {
            Some(function) if site.function != function => return None,
            Some(_) if components == 1 => {
                format!("probe_record({}, {index}, vec4(vec3($), 0))", site.variable)
            }
            Some(_) => format!("probe_record({}, {index}, vec4(${zeros}))", site.variable),
            None if site.role == Role::Read => format!("inkpot_read({index}, int($))"),
            None if site.number == Number::Float => {
                format!("inkpot_trace({index}, floatBitsToUint(vec4(${zeros})))")
            }
            None => format!("inkpot_trace({index}, uvec4(${zeros}))"),
        })
    });
    if outline.function("inkpot_main").is_some() {
        edits.extend(without_outputs(&outline));
    }
    edits.sort_by_key(|(bytes, _)| bytes.start);
    let (mut text, mut copied) = (String::new(), 0);
    for (bytes, new) in edits {
        text.extend([&source.text[copied..bytes.start.max(copied)], &new]);
        copied = bytes.end.max(copied);
    }
    text + &source.text[copied..]
}

/// The stage's own outputs give way to those of the `main` that is put round it.
fn without_outputs(outline: &Outline) -> Vec<Edit> {
    let outputs = outline.globals.iter().filter(|variable| variable.is("out"));
    let words: Vec<_> = match outline.source.stage {
        Stage::Vertex => Vec::new(),
        Stage::Geometry => {
            outline.layouts.iter().filter(|l| token::find(l, &["out"]).is_some()).copied().collect()
        }
        Stage::Fragment => outputs.map(|variable| variable.qualifiers).collect(),
    };
    let is_own = |word: &&token::Token| !outline.file_of(**word).starts_with("inspect/");
    let mut edits: Vec<Edit> =
        words.into_iter().flatten().filter(is_own).map(|w| (w.at..w.end, " ".into())).collect();
    if outline.source.stage == Stage::Geometry {
        // GLSL 3.30 has no empty declaration, so the `;` goes too.
        let text = &outline.source.text;
        let ends = edits.iter().filter(|(word, _)| text[word.end..].trim_start().starts_with(';'));
        let ends = ends.filter_map(|(word, _)| Some(word.end + text[word.end..].find(';')?));
        edits.extend(ends.map(|at| (at..at + 1, " ".into())).collect::<Vec<_>>());
    }
    edits
}
