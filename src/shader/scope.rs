//! The variables in reach of a statement, and which scalars and vectors it writes to.

use super::outline::{Outline, Tokens, Variable};
use super::token;

/// Of one struct, array or matrix.
const MAX_LEAVES: usize = 32;
const MAX_DEPTH: usize = 4;
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^="];
const BUILT_IN: [(&str, &str); 4] = [
    ("gl_Position", "vec4"),
    ("gl_PointSize", "float"),
    ("gl_FragDepth", "float"),
    ("gl_PrimitiveID", "int"),
];

/// A scalar or a vector, by itself or inside something larger.
#[derive(Clone, PartialEq)]
pub struct Leaf {
    /// As an expression.
    pub name: String,
    pub glsl_type: String,
    /// Where its variable is declared, which no other is.
    pub declared_at: usize,
}

pub struct Scope<'a> {
    pub outline: &'a Outline<'a>,
    pub locals: Vec<Variable<'a>>,
}

impl<'a> Scope<'a> {
    pub fn leaves(&self, variable: &Variable) -> Vec<Leaf> {
        let Variable { name, glsl_type, .. } = variable;
        let leaf =
            Leaf { name: name.text.into(), glsl_type: (*glsl_type).into(), declared_at: name.at };
        self.split(leaf, self.length(variable), 0)
    }

    fn length(&self, variable: &Variable) -> Option<usize> {
        let counted = || {
            let initializer = variable.initializer?;
            let arguments = &initializer[token::find(initializer, &["("])?..];
            Some(token::list(token::bracketed(arguments).0, ",").len())
        };
        let length = self.outline.number(variable.length?).map(|length| length as usize);
        Some(length.or_else(counted).unwrap_or(0))
    }

    /// `whole` may still be a struct or a matrix, or with a `length`, an array of anything.
    pub fn split(&self, whole: Leaf, length: Option<usize>, depth: usize) -> Vec<Leaf> {
        let part = |path: String, glsl_type: &str, length| {
            let name = format!("{}{path}", whole.name);
            self.split(Leaf { name, glsl_type: glsl_type.into(), ..whole }, length, depth + 1)
        };
        let elements = |count: usize, glsl_type: &str| {
            let all =
                (0..count.min(MAX_LEAVES)).flat_map(|i| part(format!("[{i}]"), glsl_type, None));
            all.take(MAX_LEAVES).collect()
        };
        match (length, matrix(&whole.glsl_type), self.outline.structs.get(&*whole.glsl_type)) {
            (None, ..) if token::components(&whole.glsl_type).is_some() => vec![whole.clone()],
            _ if depth == MAX_DEPTH => Vec::new(),
            (Some(length), ..) => elements(length, &whole.glsl_type),
            (_, Some((columns, column)), _) => elements(columns, &column),
            (_, _, Some(fields)) => {
                // A macro with a field's name would change the expression that we write.
                let named = |f: &&Variable| !self.outline.source.macros.is_users(f.name.text);
                let fields = fields.iter().take(MAX_LEAVES).filter(named);
                let all = fields
                    .flat_map(|f| part(format!(".{}", f.name.text), f.glsl_type, self.length(f)));
                all.take(MAX_LEAVES).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What an expression assigns to, counts up or down, or hands to an `out` parameter.
    pub fn written(&self, tokens: Tokens<'a>) -> Vec<Leaf> {
        let is_count =
            |token: Option<&token::Token>| token.is_some_and(|t| matches!(t.text, "++" | "--"));
        let mut written = Vec::new();
        for (at, word) in tokens.iter().enumerate() {
            let before = tokens[..at].last();
            if !token::is_identifier(word.text) || before.is_some_and(|before| before.text == ".") {
                continue;
            }
            let (path, rest) = path(&tokens[at..]);
            if token::starts_with(rest, "(") {
                let arguments = token::list(token::bracketed(rest).0, ",");
                let outs = self.out_parameters(word.text, arguments.len());
                written.extend(outs.into_iter().flat_map(|index| self.named(arguments[index])));
            } else if is_count(before)
                || is_count(rest.first())
                || rest.first().is_some_and(|next| ASSIGNMENTS.contains(&next.text))
            {
                written.extend(self.named(path));
            }
        }
        let mut seen = std::collections::HashSet::new();
        written.retain(|leaf| seen.insert(leaf.name.clone()));
        written
    }

    fn out_parameters(&self, function: &str, count: usize) -> Vec<usize> {
        let is_out = |index: &usize| {
            let all = self.outline.functions.iter();
            let mut overloads =
                all.filter(|f| f.name.text == function && f.parameters.len() == count);
            overloads.any(|f| f.parameters[*index].is("out") || f.parameters[*index].is("inout"))
                || (function, *index) == ("modf", 1)
        };
        (0..count).filter(is_out).collect()
    }

    /// The leaves of what `path` names, as `pen.slope.x` or `p[i]` does.
    fn named(&self, path: Tokens<'a>) -> Vec<Leaf> {
        let Some((first, mut rest)) = path.split_first() else { return Vec::new() };
        let mut all = self.outline.globals.iter().chain(&self.locals);
        let variable = all.rfind(|variable| variable.name.text == first.text);
        let built_in = BUILT_IN.iter().find(|(name, _)| *name == first.text).map(|(_, of)| *of);
        let Some(glsl_type) = variable.map(|v| v.glsl_type).or(built_in) else { return Vec::new() };
        let declared_at = variable.map_or(0, |variable| variable.name.at);
        let mut leaf = Leaf { name: first.text.into(), glsl_type: glsl_type.into(), declared_at };
        let mut length = variable.and_then(|variable| self.length(variable));
        loop {
            let fields = self.outline.structs.get(&*leaf.glsl_type).filter(|_| length.is_none());
            if let ([dot, name, after @ ..], Some(fields)) = (rest, fields)
                && let Some(field) =
                    fields.iter().find(|f| dot.text == "." && f.name.text == name.text)
            {
                leaf.name += &format!(".{}", name.text);
                (leaf.glsl_type, length, rest) =
                    (field.glsl_type.into(), self.length(field), after);
                continue;
            }
            // The index is worked out once more, so it must have no effect of its own.
            let (index, after) = token::bracketed(rest);
            let is_plain = |t: &token::Token| {
                !matches!(t.text, "++" | "--" | "(") && !ASSIGNMENTS.contains(&t.text)
            };
            if !(token::starts_with(rest, "[") && length.is_some() && index.iter().all(is_plain)) {
                return self.split(leaf, length, 0);
            }
            leaf.name +=
                &format!("[{}]", index.iter().map(|t| t.text).collect::<Vec<_>>().join(" "));
            (length, rest) = (None, after);
        }
    }
}

/// A name with its fields and indices, and what follows.
fn path(tokens: Tokens) -> (Tokens, Tokens) {
    let mut rest = &tokens[1..];
    loop {
        rest = match rest {
            [dot, _, after @ ..] if dot.text == "." => after,
            [open, ..] if open.text == "[" => token::bracketed(rest).1,
            _ => return tokens.split_at(tokens.len() - rest.len()),
        }
    }
}

/// The number of columns, and the type of each.
fn matrix(glsl_type: &str) -> Option<(usize, String)> {
    let size = glsl_type.strip_prefix("mat")?;
    let (columns, rows) = size.split_once('x').unwrap_or((size, size));
    Some((columns.parse().ok()?, format!("vec{rows}")))
}
