//! What compiles, but is seldom meant: inputs and uniforms that get no value.

use super::assemble::is_renderers;
use super::geometry::named;
use super::outline::{Outline, Variable};
use super::{Source, Stage, token};

/// `lib/attributes.glsl` has locations 0 to 7, and `lib/blurred_shape.glsl` the next four.
const ATTRIBUTES: f64 = 12.0;

/// Of one program. Each message starts with a file of the user's, and the line.
#[derive(Default)]
pub struct Doubts {
    pub unwritten: Vec<String>,
    /// The uniforms that have no default, each with the message for if nothing sets it.
    pub bare_uniforms: Vec<(String, String)>,
}

impl Doubts {
    pub fn of(sources: &[Source]) -> Doubts {
        let mut doubts = Doubts::default();
        for source in sources.iter().filter(|source| source.users_line(1).is_some()) {
            let tokens = source.tokens();
            let outline = Outline::new(source, &tokens);
            doubts.bare_uniforms.extend(bare_uniforms(&outline));
            doubts.unwritten.extend(stray_attributes(&outline));
        }
        for pair in sources.windows(2).filter(|pair| pair.iter().any(|s| s.users_line(1).is_some()))
        {
            doubts.unwritten.extend(unwritten(&pair[0], &pair[1]));
        }
        doubts
    }
}

fn bare_uniforms(outline: &Outline) -> Vec<(String, String)> {
    let source = outline.source;
    let bare = outline.globals.iter().filter(|v| v.is("uniform") && v.initializer.is_none());
    let message = |variable: &Variable| {
        let Variable { name, glsl_type, block, .. } = variable;
        let (own, uniform) = (source.users_line(name.line)?, name.text);
        let cure = match () {
            _ if own != name.line => {
                format!("{} is not for this kind of shader", outline.file_of(*name))
            }
            _ if block.is_some() => "inkpot fills no uniform block".into(),
            _ if glsl_type.contains("sampler") => {
                "make it a setting, with a comment like // [image: grain]".into()
            }
            _ if glsl_type.starts_with("mat") => {
                "the matrices are `mat4 model_view` and `mat4 projection`".into()
            }
            _ => format!("give it one, as in `uniform {glsl_type} {uniform} = {glsl_type}(1);`"),
        };
        let place = source.place(own);
        // The driver names a member of a block after the block.
        let key = block.filter(|_| outline.structs.contains_key(glsl_type)).unwrap_or(uniform);
        Some((
            key.into(),
            format!("{place}: nothing sets the uniform `{uniform}`, and it has no default; {cure}"),
        ))
    };
    bare.filter(|variable| !is_renderers(outline.file_of(variable.name)))
        .filter_map(message)
        .collect()
}

fn location(outline: &Outline, variable: &Variable) -> Option<f64> {
    let layout = token::find(variable.qualifiers, &["layout"])?;
    let entries = token::list(token::bracketed(&variable.qualifiers[layout + 1..]).0, ",");
    outline.number(named(&entries, "location")?.get(2..)?)
}

fn used_inputs<'a>(outline: &'a Outline<'a>) -> impl Iterator<Item = &'a Variable<'a>> {
    let is_used =
        |v: &&Variable| v.is("in") && !v.name.text.starts_with("gl_") && outline.uses(v.name.text);
    outline.globals.iter().filter(is_used)
}

fn stray_attributes(outline: &Outline) -> Vec<String> {
    let is_stray = |input: &&Variable| {
        outline.source.stage == Stage::Vertex
            && outline.source.is_users(input.name.line)
            && location(outline, input).is_some_and(|location| location >= ATTRIBUTES)
    };
    let message = |Variable { name, .. }: &Variable| {
        let place = outline.source.place(name.line);
        format!(
            "{place}: nothing writes the input `{}`; lib/attributes.glsl lists those of a vertex shader",
            name.text
        )
    };
    used_inputs(outline).filter(is_stray).map(message).collect()
}

/// The inputs that `reader` uses, and that the stage before it leaves without a value.
pub(super) fn unwritten(writer: &Source, reader: &Source) -> Vec<String> {
    let tokens = [writer, reader].map(Source::tokens);
    let (before, outline) = (Outline::new(writer, &tokens[0]), Outline::new(reader, &tokens[1]));
    let mut messages = Vec::new();
    let is_sure = |input: &&Variable| reader.origins[input.name.line - 1].is_sure;
    for input in used_inputs(&outline).filter(is_sure) {
        let is_match = |output: &&Variable| match (input.block, location(&outline, input)) {
            (Some(_), _) => output.block == input.block,
            (None, Some(at)) if location(&before, output) == Some(at) => true,
            (None, _) => output.name.text == input.name.text,
        };
        let is_declared = before.globals.iter().filter(|v| v.is("out")).find(is_match);
        // A block is written member by member.
        let members = input
            .block
            .filter(|block| *block == input.glsl_type)
            .and_then(|b| outline.structs.get(b));
        let mut names = members.into_iter().flatten().map(|member| member.name.text);
        let missing = match is_declared {
            None => Some(input.name.text),
            Some(output) if input.block.is_none() => {
                Some(input.name.text).filter(|_| !before.uses(output.name.text))
            }
            Some(_) if members.is_none() => Some(input.name.text).filter(|name| !before.uses(name)),
            Some(_) => names.find(|name| outline.uses(name) && !before.uses(name)),
        };
        let Some(name) = missing else { continue };
        let own = writer
            .files
            .iter()
            .find(|file| !file.starts_with("inspect/"))
            .unwrap_or(&writer.files[0]);
        messages.push(match reader.users_line(input.name.line) {
            Some(line) => format!(
                "{}: no earlier stage writes the input `{name}`; the one before is {own}",
                reader.place(line)
            ),
            None => format!(
                "{own}:1: this stage does not write `{name}`, an input of {}",
                reader.place(input.name.line)
            ),
        });
    }
    messages
}
