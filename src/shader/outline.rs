//! What a stage declares: its variables, structs, functions and layouts. What is malformed is
//! passed over, and left to the compiler.

use super::Source;
use super::constant::Constant;
use super::token::{self, Token};
use std::collections::HashMap;

pub type Tokens<'a> = &'a [Token<'a>];

const QUALIFIERS: &str = "attribute centroid const flat highp in inout invariant lowp mediump \
    noperspective out precise smooth uniform varying";

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: Token<'a>,
    pub glsl_type: &'a str,
    /// What stands before its type, as in `layout(location = 0) flat in`.
    pub qualifiers: Tokens<'a>,
    /// For an array, what stands between its brackets.
    pub length: Option<Tokens<'a>>,
    pub initializer: Option<Tokens<'a>>,
    /// The interface block that it is the instance of, or for a block with none, a member of.
    pub block: Option<&'a str>,
    /// The last token of its own part of the declaration, and of the whole.
    pub ends: [Token<'a>; 2],
}

pub struct Function<'a> {
    pub name: Token<'a>,
    pub returns: &'a str,
    pub parameters: Vec<Variable<'a>>,
    /// With its braces.
    pub body: Tokens<'a>,
}

pub struct Outline<'a> {
    pub source: &'a Source,
    pub globals: Vec<Variable<'a>>,
    /// The fields of each struct and interface block.
    pub structs: HashMap<&'a str, Vec<Variable<'a>>>,
    pub functions: Vec<Function<'a>>,
    /// Statements such as `layout(triangles) in`.
    pub layouts: Vec<Tokens<'a>>,
    constants: HashMap<&'a str, Constant>,
}

impl Variable<'_> {
    pub fn is(&self, qualifier: &str) -> bool {
        self.qualifiers.iter().any(|word| word.text == qualifier)
    }
}

/// The qualifiers that `tokens` start with, and the rest.
pub fn qualified(tokens: Tokens) -> (Tokens, Tokens) {
    let mut rest = tokens;
    loop {
        rest = match rest {
            [first, after @ ..] if first.text == "layout" => token::bracketed(after).1,
            [first, after @ ..] if QUALIFIERS.split(' ').any(|word| word == first.text) => after,
            _ => return (&tokens[..tokens.len() - rest.len()], rest),
        }
    }
}

fn array_length(tokens: Tokens) -> (Option<Tokens>, Tokens) {
    match token::starts_with(tokens, "[").then(|| token::bracketed(tokens)) {
        Some((inside, rest)) => (Some(inside), rest),
        None => (None, tokens),
    }
}

/// What a statement without its `;` declares. Nothing, if it is no declaration.
pub fn declared(statement: Tokens) -> Vec<Variable> {
    match qualified(statement) {
        (qualifiers, [glsl_type, rest @ ..]) if token::is_identifier(glsl_type.text) => {
            declarators(qualifiers, glsl_type.text, rest)
        }
        _ => Vec::new(),
    }
}

fn declarators<'a>(
    qualifiers: Tokens<'a>,
    glsl_type: &'a str,
    all: Tokens<'a>,
) -> Vec<Variable<'a>> {
    let (common_length, all) = array_length(all);
    let variable = |tokens: Tokens<'a>| {
        let (name, rest) =
            tokens.split_first().filter(|(name, _)| token::is_identifier(name.text))?;
        let (length, rest) = array_length(rest);
        let initializer = match rest {
            [] => None,
            [equals, value @ ..] if equals.text == "=" => Some(value),
            _ => return None,
        };
        let (length, ends) = (length.or(common_length), [*tokens.last()?, *all.last()?]);
        Some(Variable {
            name: *name,
            glsl_type,
            qualifiers,
            length,
            initializer,
            block: None,
            ends,
        })
    };
    token::list(all, ",").into_iter().map_while(variable).collect()
}

impl<'a> Outline<'a> {
    /// `tokens` are those of `source`.
    pub fn new(source: &'a Source, tokens: Tokens<'a>) -> Outline<'a> {
        let (globals, structs, functions, layouts, constants) = Default::default();
        let mut outline = Outline { source, globals, structs, functions, layouts, constants };
        let mut rest = tokens;
        while let Some(end) = token::find(rest, &[";", "{"]) {
            let (head, from_end) = rest.split_at(end);
            rest = match (from_end[0].text, head.last().map(|last| last.text)) {
                (";", _) => {
                    outline.add(head);
                    &from_end[1..]
                }
                (_, Some(")")) => outline.add_function(head, from_end),
                _ => outline.add_struct(head, from_end),
            };
        }
        outline
    }

    fn add(&mut self, statement: Tokens<'a>) {
        if token::starts_with(statement, "layout") && qualified(statement).1.is_empty() {
            self.layouts.push(statement);
        }
        for variable in declared(statement) {
            let value = variable.initializer.filter(|_| variable.is("const"));
            if let Some(value) = value.and_then(|value| self.value(value)) {
                self.constants.insert(variable.name.text, value.converted(variable.glsl_type));
            }
            self.globals.push(variable);
        }
    }

    /// Both return what follows.
    fn add_function(&mut self, head: Tokens<'a>, from_brace: Tokens<'a>) -> Tokens<'a> {
        let (head, rest) = (qualified(head).1, token::bracketed(from_brace).1);
        if let Some(open @ 2..) = token::find(head, &["("]) {
            let parameters = token::list(token::bracketed(&head[open..]).0, ",");
            self.functions.push(Function {
                name: head[open - 1],
                returns: if open == 2 { head[0].text } else { "" },
                parameters: parameters.into_iter().flat_map(declared).collect(),
                body: &from_brace[..from_brace.len() - rest.len()],
            });
        }
        rest
    }

    fn add_struct(&mut self, head: Tokens<'a>, from_brace: Tokens<'a>) -> Tokens<'a> {
        let (inside, rest) = token::bracketed(from_brace);
        let (names, rest) = rest.split_at(token::find(rest, &[";"]).unwrap_or(0));
        let (qualifiers, head) = qualified(head);
        let Some(name) = head.last().map(|name| name.text) else { return rest };
        let fields: Vec<_> = token::list(inside, ";").into_iter().flat_map(declared).collect();
        let block = (head[0].text != "struct").then_some(name);
        let variables = match names {
            [] if block.is_some() => fields.clone(),
            _ => declarators(qualifiers, name, names),
        };
        self.globals.extend(variables.into_iter().map(|v| Variable { qualifiers, block, ..v }));
        self.structs.insert(name, fields);
        rest
    }

    /// The value of a constant expression, with the stage's macros and constants.
    pub fn value(&self, tokens: Tokens) -> Option<Constant> {
        let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        self.source.macros.value(&words, &|name| self.constants.get(name).cloned())
    }

    pub fn number(&self, tokens: Tokens) -> Option<f64> {
        self.value(tokens)?.scalar()
    }

    pub fn function(&self, name: &str) -> Option<&Function<'a>> {
        self.functions.iter().find(|function| function.name.text == name)
    }

    /// The entries of `layout(…) in` or `layout(…) out`, such as `max_vertices = 4`.
    pub fn layout(&self, direction: &str) -> Vec<Tokens<'a>> {
        let statements =
            self.layouts.iter().filter(|words| token::find(words, &[direction]).is_some());
        statements.flat_map(|words| token::list(token::bracketed(&words[1..]).0, ",")).collect()
    }

    /// Whether its `uniform float time` is one with no default. None if it has no such uniform.
    pub fn asks_for_time(&self) -> Option<bool> {
        let is_time =
            |v: &&Variable| v.is("uniform") && (v.glsl_type, v.name.text) == ("float", "time");
        self.globals.iter().find(is_time).map(|time| time.initializer.is_none())
    }

    /// Whether a function or a macro has this word.
    pub fn uses(&self, word: &str) -> bool {
        self.functions.iter().flat_map(|function| function.body).any(|token| token.text == word)
            || self.source.macros.0.values().any(|known| token::mentions(&known.rest, word))
    }

    pub fn file_of(&self, token: Token) -> &'a str {
        self.source.origin(token.line).0
    }
}
