//! Finds the settings that a shader declares:
//!
//! ```glsl
//! uniform float toon_ambient = 0.25; // [0, 1] light that reaches every surface
//! ```

use super::outline::{Outline, Variable};
use super::parameter::{Condition, Kind, Parameter, Range, Value};
use super::{Files, token};
use crate::io::mistake::unknown;
use crate::pattern;
use anyhow::{Context, Result, bail, ensure};
use std::collections::HashMap;

/// A setting, and where it is declared.
pub struct Declared {
    pub parameter: Parameter,
    pub file: String,
    pub line: usize,
    /// Whether the line is compiled on every driver.
    pub is_sure: bool,
}

/// The settings of a stage. Those in a technique's file start with its name; in a library file the
/// group is whatever stands before the first underscore.
pub fn parameters(files: &Files, outline: &Outline) -> Result<Vec<Declared>> {
    let source = outline.source;
    let uniforms = outline.globals.iter().filter(|v| v.is("uniform") && v.block.is_none());
    let mut lines = HashMap::new();
    let mut last_on_line = HashMap::new();
    for uniform in uniforms.clone() {
        let file = outline.file_of(uniform.name);
        if !lines.contains_key(file) {
            lines.insert(file, files.text(file)?.lines().collect::<Vec<_>>());
        }
        *last_on_line.entry(uniform.ends[1].line).or_insert(0) += 1;
    }
    let mut found = Vec::new();
    for &variable in uniforms {
        let (file, line) = source.origin(variable.name.line);
        let comments = variable.ends.map(|end| {
            let text = lines[file].get(source.origin(end.line).1 - 1);
            text.and_then(|text| text.split_once("//")).map_or("", |(_, comment)| comment.trim())
        });
        let comment = if comments[0].starts_with('[') { comments[0] } else { comments[1] };
        let declaration = Declaration::new(outline, variable);
        let is_shared = last_on_line[&variable.ends[1].line] > 1;
        let parameter = declaration
            .and_then(|declaration| declaration.parameter(comment, Files::owner(file), is_shared))
            .with_context(|| format!("{file}:{line}"))?;
        let is_sure = source.origins[variable.name.line - 1].is_sure;
        found.extend(parameter.map(|parameter| Declared {
            parameter,
            file: file.into(),
            line,
            is_sure,
        }));
    }
    Ok(found)
}

struct Declaration<'a> {
    glsl_type: &'a str,
    uniform: &'a str,
    is_array: bool,
    length: Option<usize>,
    has_default: bool,
    /// If it can be worked out.
    default: Option<Vec<f32>>,
}

impl<'a> Declaration<'a> {
    fn new(outline: &Outline, variable: Variable<'a>) -> Result<Self> {
        let initializer = variable.initializer.unwrap_or_default();
        if let Some(stray) = token::find(initializer, &["uniform"]) {
            bail!(
                "a `;` is missing before line {}",
                outline.source.origin(initializer[stray].line).1
            );
        }
        let numbers = outline.value(initializer).map(|value| value.numbers.into_iter());
        let numbers = numbers.map(|numbers| numbers.map(|n| n as f32).collect::<Vec<_>>());
        Ok(Declaration {
            glsl_type: variable.glsl_type,
            uniform: variable.name.text,
            is_array: variable.length.is_some(),
            length: variable.length.and_then(|length| outline.number(length)).map(|n| n as usize),
            has_default: variable.initializer.is_some(),
            default: numbers.filter(|numbers| numbers.iter().all(|n| n.is_finite())),
        })
    }

    /// A comment that `is_shared` with other uniforms holds for those that can be settings.
    fn parameter(
        &self,
        comment: &str,
        owner: Option<&str>,
        is_shared: bool,
    ) -> Result<Option<Parameter>> {
        let uniform = self.uniform;
        let (annotation, rest) = match comment.starts_with("[if ") {
            true => (None, comment),
            false => bracketed(comment)?,
        };
        let prefix = owner.map(|owner| format!("{}_", owner.replace('-', "_")));
        let split = match owner.zip(prefix.as_deref()) {
            Some((owner, prefix)) => uniform.strip_prefix(prefix).map(|rest| (owner, rest)),
            None => uniform.split_once('_'),
        };
        let split = split.filter(|(group, short)| !group.is_empty() && !short.is_empty());
        let could_be_setting = owner.is_some() || self.glsl_type == "bool";
        let is_fit = split.is_some() && (self.has_default || self.glsl_type.starts_with("sampler"));
        let is_meant = match annotation {
            Some(_) => is_fit || !is_shared,
            None => is_fit && could_be_setting && self.numbers().is_ok(),
        };
        if !is_meant {
            return Ok(None); // a plain uniform
        }
        let Some((group, short)) = split else {
            let prefix = prefix.as_deref().unwrap_or("group_");
            bail!("to be a setting, `{uniform}` needs a name like `{prefix}{uniform}`");
        };
        let (kind, default) = self.kind_and_default(annotation)?;
        let (condition, help) = match rest.starts_with("[if ") {
            true => bracketed(rest)?,
            false => (None, rest),
        };
        Ok(Some(Parameter {
            name: format!("{group}.{short}"),
            uniform: Some(uniform.into()),
            kind,
            default,
            help: help.into(),
            condition: condition.map(|text| read_condition(&text[3..], group)).transpose()?,
        }))
    }

    fn kind_and_default(&self, annotation: Option<&str>) -> Result<(Kind, Value)> {
        let uniform = self.uniform;
        if let ("sampler2D" | "sampler2DArray", false) = (self.glsl_type, self.is_array) {
            let listed = annotation.and_then(|text| text.strip_prefix("image:"));
            let names = names(listed.context("a sampler's annotation reads like [image: grain]")?)?;
            if let Some(name) =
                names.iter().find(|name| !pattern::names().into_iter().any(|n| n == *name))
            {
                bail!(unknown("built-in pattern", name, pattern::names()));
            }
            let default = Value::Name(names[0].clone());
            let kind = if self.glsl_type == "sampler2D" { Kind::Image } else { Kind::Tones };
            return Ok((kind(names), default));
        }
        ensure!(self.has_default, "`{uniform}` needs a default value");
        let numbers = self.numbers()?;
        if self.glsl_type == "bool" {
            return Ok((Kind::Bool, Value::Bool(numbers[0] != 0.0)));
        }
        let annotation = annotation
            .with_context(|| format!("`{uniform}` needs a range in its comment, like // [0, 1]"))?;
        if matches!(annotation, "color" | "colour") {
            ensure!(self.glsl_type == "vec3" && !self.is_array, "only a vec3 can be a [color]");
            ensure!(numbers.iter().all(|c| (0.0..=1.0).contains(c)), "a colour goes from 0 to 1");
            return Ok((Kind::Color(None), Value::Numbers(numbers)));
        }
        if annotation.contains('|') {
            ensure!(self.glsl_type == "int" && !self.is_array, "only an int can be a choice");
            let names = names(annotation)?;
            let choices = Range { min: 0.0, max: names.len() as f32 - 1.0, whole: true };
            ensure!(choices.holds(numbers[0]), "the default must be from 0 to {}", choices.max);
            let default = Value::Name(names[numbers[0] as usize].clone());
            return Ok((Kind::Choice(names), default));
        }
        let range = read_range(annotation, self.glsl_type.starts_with('i'))?;
        let (kind, default) = match numbers[..] {
            [number] if !self.is_array => (Kind::Number(range), Value::Number(number)),
            _ => (Kind::Numbers(range, numbers.len()), Value::Numbers(numbers.clone())),
        };
        ensure!(numbers.iter().all(|&n| range.holds(n)), "the default must be {}", kind.describe());
        Ok((kind, default))
    }

    fn numbers(&self) -> Result<Vec<f32>> {
        let components = match (self.glsl_type, self.is_array) {
            ("float" | "int", _) | ("bool", false) => 1,
            ("vec2" | "ivec2", false) => 2,
            ("vec3" | "ivec3", false) => 3,
            ("vec4" | "ivec4", false) => 4,
            _ => bail!(
                "a setting is a bool, int, float, vector or sampler, or an array of int or float"
            ),
        };
        let mut numbers = self.default.clone().with_context(|| {
            format!("the default of `{}` must be numbers, or arithmetic on them", self.uniform)
        })?;
        if numbers.len() == 1 {
            numbers = vec![numbers[0]; components];
        }
        let count = if self.is_array { self.length.unwrap_or(numbers.len()) } else { components };
        ensure!(numbers.len() == count, "the default has {} numbers, not {count}", numbers.len());
        Ok(numbers)
    }
}

/// Splits `[inside] rest`.
fn bracketed(text: &str) -> Result<(Option<&str>, &str)> {
    let Some(text) = text.strip_prefix('[') else { return Ok((None, text)) };
    let (inside, rest) = text.split_once(']').context("the annotation's [ has no ]")?;
    Ok((Some(inside.trim()), rest.trim()))
}

fn number(text: &str) -> Option<f32> {
    text.trim().trim_end_matches(['f', 'F']).parse().ok().filter(|number: &f32| number.is_finite())
}

fn read_range(text: &str, whole: bool) -> Result<Range> {
    let ends = text.split_once(',').and_then(|(min, max)| number(min).zip(number(max)));
    let (min, max) = ends.with_context(|| {
        format!("[{text}] is no annotation; write [MIN, MAX], [color] or [one | two]")
    })?;
    ensure!(min < max, "the range [{text}] must go from low to high");
    Ok(Range { min, max, whole })
}

fn names(text: &str) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for name in text.split('|').map(str::trim) {
        ensure!(!name.is_empty(), "a name is missing beside a |");
        ensure!(!names.iter().any(|n| n == name), "`{name}` is listed twice");
        names.push(name.into());
    }
    Ok(names)
}

fn read_condition(text: &str, group: &str) -> Result<Condition> {
    let (setting, values) =
        text.split_once('=').context("a condition reads like [if joins = extend]")?;
    Ok(Condition { setting: format!("{group}.{}", setting.trim()), values: names(values)? })
}
