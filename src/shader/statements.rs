//! Walks through a stage's functions, finds each site, and notes where a call that reports its
//! value would go. No such call starts a new line, so errors keep their places.

use super::outline::{Function, Outline, Tokens, declared};
use super::scope::{Leaf, Scope};
use super::token::{self, Token};
use super::{Number, Role, Site, Source, Stage};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// Statements inside each other.
const MAX_DEPTH: usize = 100;

/// Bytes of the source, and what takes their place.
pub type Edit = (Range<usize>, String);

/// Gives the call that reports a site's value, which it spells `$`, or None for no call.
pub type Reporter<'a> = &'a mut dyn FnMut(Site) -> Option<String>;

struct Walk<'a, 'r> {
    scope: Scope<'a>,
    function: &'a Function<'a>,
    report: Reporter<'r>,
    variables: &'r mut HashMap<(usize, String), usize>,
    edits: &'r mut Vec<Edit>,
}

/// The sites of `entry`, and of all that it calls.
pub fn sites(source: &Source, entry: &str) -> Vec<Site> {
    let tokens = source.tokens();
    let outline = Outline::new(source, &tokens);
    let in_macros = source.macros.0.values().flat_map(|known| token::words(&known.rest));
    let mut called: HashSet<&str> = in_macros.chain([entry]).collect();
    // A function is defined before its callers, unless a prototype stands in for it.
    loop {
        let before = called.len();
        for function in outline.functions.iter().rev() {
            if called.contains(function.name.text) {
                called.extend(function.body.iter().map(|token| token.text));
            }
        }
        if called.len() == before {
            break;
        }
    }
    let mut sites = Vec::new();
    edits(&outline, &mut |site| {
        let is_called = called.contains(&*site.function) || site.role == Role::Read;
        sites.extend(is_called.then_some(site));
        None
    });
    sites
}

pub fn edits(outline: &Outline, report: Reporter) -> Vec<Edit> {
    let (mut edits, mut variables) = (Vec::new(), HashMap::new());
    for function in outline.functions.iter().filter(|function| !function.body.is_empty()) {
        // The library's formulas of one line are as good as GLSL's own functions.
        let is_built_in = !outline.source.is_users(function.name.line);
        if !(is_minor(function)
            && is_built_in
            && outline.file_of(function.name).starts_with("lib/"))
        {
            let (scope, variables, edits) =
                (Scope { outline, locals: vec![] }, &mut variables, &mut edits);
            Walk { scope, function, report, variables, edits }.run();
        }
    }
    if outline.source.stage == Stage::Geometry {
        edits.extend(reads(outline, report));
    }
    edits
}

fn is_minor(function: &Function) -> bool {
    token::starts_with(token::bracketed(function.body).0, "return")
}

fn before(token: &Token, text: impl Into<String>) -> Edit {
    (token.at..token.at, text.into())
}

fn after(token: &Token, text: impl Into<String>) -> Edit {
    (token.end..token.end, text.into())
}

/// Line by line, since a macro may look into `gl_in` too.
fn reads(outline: &Outline, report: Reporter) -> Vec<Edit> {
    let inputs = outline.globals.iter().filter(|v| v.is("in") && v.length.is_some());
    let arrays: HashSet<&str> = inputs.map(|v| v.name.text).chain(["gl_in"]).collect();
    let in_bodies: HashSet<usize> =
        outline.functions.iter().flat_map(|f| f.body).map(|t| t.at).collect();
    let (mut edits, mut start) = (Vec::new(), 0);
    for (number, text) in (1..).zip(outline.source.text.split_inclusive('\n')) {
        let (places, words): (Vec<_>, Vec<_>) =
            token::split(text).map(|(at, word)| (start + at, word)).unzip();
        let is_macro = words.starts_with(&["#", "define"]);
        for at in (0..words.len()).filter(|&at| arrays.contains(words[at])) {
            let index = token::bracketed(&words[at + 1..]).0.len();
            let is_indexed =
                words.get(at + 1) == Some(&"[") && words.get(at + 2 + index) == Some(&"]");
            if !(is_indexed && index > 0 && (is_macro || in_bodies.contains(&places[at]))) {
                continue;
            }
            let (file, line) = outline.source.origin(number);
            let site = Site {
                file: file.into(),
                function: String::new(),
                name: words[at].into(),
                lines: [line; 2],
                role: Role::Read,
                number: Number::Int,
                components: 1,
                variable: usize::MAX,
                is_minor: true,
            };
            if let Some((open, close)) = report(site).as_ref().and_then(|call| call.split_once('$'))
            {
                let [first, end] = [places[at + 2], places[at + 2 + index]];
                edits.extend([(first..first, open.into()), (end..end, close.into())]);
            }
        }
        start += text.len();
    }
    edits
}

impl<'a> Walk<'a, '_> {
    fn run(mut self) {
        let Function { parameters, body, .. } = self.function;
        let given = parameters.iter().filter(|parameter| !parameter.is("out"));
        let given: Vec<Leaf> = given.flat_map(|parameter| self.scope.leaves(parameter)).collect();
        let calls = self.calls(given, Role::Argument, &body[..1]);
        self.edits.push(after(&body[0], statements(&calls)));
        self.scope.locals.extend(parameters);
        self.statement(body, 0);
    }

    /// The call for one site of `statement`, with `$` for its value.
    fn call(&mut self, leaf: &Leaf, role: Role, statement: Tokens) -> Option<String> {
        let source = self.scope.outline.source;
        let [(file, first), (_, last)] =
            [statement.first()?, statement.last()?].map(|t| source.origin(t.line));
        let count = self.variables.len();
        let variable =
            *self.variables.entry((leaf.declared_at, leaf.name.clone())).or_insert(count);
        (self.report)(Site {
            file: file.into(),
            function: self.function.name.text.into(),
            name: leaf.name.clone(),
            lines: [first, last.max(first)],
            role,
            number: Number::of(&leaf.glsl_type),
            components: token::components(&leaf.glsl_type)?,
            variable,
            is_minor: is_minor(self.function),
        })
    }

    fn calls(&mut self, leaves: Vec<Leaf>, role: Role, statement: Tokens) -> Vec<String> {
        let call = |leaf: Leaf| Some(self.call(&leaf, role, statement)?.replace('$', &leaf.name));
        leaves.into_iter().filter_map(call).collect()
    }

    /// Takes the statement that `tokens` start with, and returns what follows it.
    fn statement(&mut self, tokens: Tokens<'a>, depth: usize) -> Tokens<'a> {
        let Some((first, rest)) = tokens.split_first().filter(|_| depth < MAX_DEPTH) else {
            return &[];
        };
        let known = self.scope.locals.len();
        let rest = match first.text {
            "{" => {
                let (mut inside, rest) = token::bracketed(tokens);
                while !inside.is_empty() {
                    inside = self.statement(inside, depth + 1);
                }
                rest
            }
            "if" | "while" | "for" | "switch" if token::starts_with(rest, "(") => {
                let (inside, body) = token::bracketed(rest);
                let head = &tokens[..tokens.len() - body.len()];
                match first.text {
                    "for" => self.turn(head, inside),
                    "switch" => {}
                    _ => self.condition(head, inside),
                }
                self.statement(body, depth + 1)
            }
            "else" | "do" | ";" => return rest,
            "case" | "default" => return &rest[token::find(rest, &[":"]).map_or(0, |at| at + 1)..],
            // Only the driver knows what a macro stands for: a loop's head, a type, or ten statements.
            name if self.scope.outline.source.macros.is_users(name) => {
                return &rest[token::find(rest, &[";", "{"]).unwrap_or(rest.len())..];
            }
            _ => {
                let Some(end) = token::find(tokens, &[";"]) else { return &[] };
                self.simple(&tokens[..=end]);
                return &tokens[end + 1..];
            }
        };
        self.scope.locals.truncate(known);
        rest
    }

    /// Brings the variables into scope, and returns all that gets a value. None if it declares nothing.
    fn declaration(&mut self, code: Tokens<'a>) -> Option<Vec<Leaf>> {
        let variables = Some(declared(code)).filter(|variables| !variables.is_empty())?;
        let mut leaves = Vec::new();
        for variable in variables {
            if let Some(initializer) = variable.initializer {
                let others = self.scope.written(initializer);
                leaves.extend(others.into_iter().chain(self.scope.leaves(&variable)));
            }
            self.scope.locals.push(variable);
        }
        Some(leaves)
    }

    /// A statement with no other inside it, up to its `;`.
    fn simple(&mut self, statement: Tokens<'a>) {
        let (code, end) = (&statement[..statement.len() - 1], &statement[statement.len() - 1]);
        if token::starts_with(code, "return") {
            return self.result(statement);
        }
        if let Some(leaves) = self.declaration(code) {
            let calls = self.calls(leaves, Role::Statement, statement);
            return self.edits.push(after(end, statements(&calls)));
        }
        let mut calls = self.calls(self.scope.written(code), Role::Statement, statement);
        if code.iter().any(|token| token.text == "EmitVertex") {
            let call = self.call(&unnamed("EmitVertex", "vec4", &code[0]), Role::Emit, statement);
            calls.extend(call.map(|call| call.replace('$', "gl_Position")));
        }
        if !calls.is_empty() {
            self.edits.extend([before(&code[0], "{ "), after(end, statements(&calls) + " }")]);
        }
    }

    fn result(&mut self, statement: Tokens<'a>) {
        // `return color;` says nothing new.
        let [word, value @ .., end] = statement else { return };
        if value.is_empty() || matches!(value, [one] if token::is_identifier(one.text)) {
            return;
        }
        let Function { returns, name, .. } = self.function;
        let leaves = self.scope.split(unnamed("return", returns, name), None, 0);
        let calls = self.calls(leaves, Role::Statement, statement);
        if !calls.is_empty() {
            let calls = statements(&calls).replace("return", "inkpot_result");
            self.edits.push((word.at..word.end, format!("{{ {returns} inkpot_result = (")));
            self.edits.push((end.at..end.end, format!(");{calls} return inkpot_result; }}")));
        }
    }

    fn condition(&mut self, head: Tokens<'a>, inside: Tokens<'a>) {
        let Some((first, last)) = inside.first().zip(inside.last()) else { return };
        if self.declaration(inside).is_some() {
            return;
        }
        let mut calls = self.calls(self.scope.written(inside), Role::Statement, head);
        if head[0].text == "if" {
            calls.extend(self.call(&unnamed("if", "bool", first), Role::Statement, head));
        }
        if !calls.is_empty() {
            let [yes, no] = ["true", "false"].map(|truth| calls.join(" && ").replace('$', truth));
            self.edits.extend([before(first, "("), after(last, format!(") ? ({yes}) : !({no})"))]);
        }
    }

    fn turn(&mut self, head: Tokens<'a>, inside: Tokens<'a>) {
        let [start, test, rest @ ..] = &token::list(inside, ";")[..] else { return };
        let mut counters = self.declaration(start).unwrap_or_else(|| self.scope.written(start));
        let stepped = self.scope.written(rest.first().copied().unwrap_or_default());
        counters.extend(
            stepped.into_iter().filter(|leaf| !counters.contains(leaf)).collect::<Vec<_>>(),
        );
        let calls = self.calls(counters, Role::Turn, head).join(" && ");
        if let Some((first, last)) = test.first().zip(test.last())
            && !calls.is_empty()
            && declared(test).is_empty()
        {
            self.edits.extend([before(first, "("), after(last, format!(") && {calls}"))]);
        }
    }
}

/// A value that no variable holds.
fn unnamed(name: &str, glsl_type: &str, at: &Token) -> Leaf {
    Leaf { name: name.into(), glsl_type: glsl_type.into(), declared_at: at.at }
}

fn statements(calls: &[String]) -> String {
    calls.iter().map(|call| format!(" {call};")).collect()
}
