//! Values as people write them, in TOML or after `--set`, and back.

use crate::io::file::folder_of;
use crate::io::mistake::{choose, unknown};
use crate::io::path::resolved;
use crate::shader::{Kind, Parameter, Value};
use anyhow::{Result, anyhow, bail};
use std::path::{Component, Path};
use toml::Value as Toml;

/// What follows the `=` of `--set`: TOML, or else a bare word or path.
pub fn from_text(text: &str) -> Toml {
    text.trim().parse().unwrap_or_else(|_| Toml::String(text.trim().into()))
}

/// Checks `written` against the setting. A relative path starts from `folder`.
pub fn read(parameter: &Parameter, written: &Toml, folder: &Path) -> Result<Value> {
    let name = &parameter.name;
    let own = |text: &str, names: &[String]| {
        choose(text, names.iter().map(String::as_str)).unwrap_or(text).to_owned()
    };
    let value = match (&parameter.kind, written) {
        (Kind::Bool, Toml::String(text)) => text.to_lowercase().parse().ok().map(Value::Bool),
        (Kind::Bool, Toml::Boolean(on)) => Some(Value::Bool(*on)),
        (Kind::Number(_), _) => number(written).map(Value::Number),
        (Kind::Color(Some(word)), Toml::String(text)) if text.eq_ignore_ascii_case(word) => {
            Some(Value::Name((*word).into()))
        }
        (Kind::Color(_), Toml::String(text)) if text.starts_with('#') => hex_color(&text[1..]),
        (Kind::Numbers(..) | Kind::Direction | Kind::Color(_), _) => {
            numbers(written).map(Value::Numbers)
        }
        (Kind::Choice(names), Toml::String(text)) => Some(Value::Name(own(text, names))),
        (Kind::Clip, Toml::String(text)) => Some(Value::Name(own(text, &["none".into()]))),
        (Kind::Clip, Toml::Float(_))
        | (Kind::Choice(_) | Kind::Clip, Toml::Integer(_) | Toml::Boolean(_)) => {
            Some(Value::Name(written.to_string()))
        }
        (Kind::Several(known), _) => names(written)
            .map(|all| Value::Names(all.iter().map(|name| own(name, known)).collect())),
        (Kind::Image(names) | Kind::Tones(names), Toml::String(text)) => {
            let path = folder.join(text);
            if names.contains(text) || names.contains(&own(text, names)) && !path.exists() {
                Some(Value::Name(own(text, names)))
            } else if text.contains(['.', '/', '\\']) || !text.is_empty() && path.exists() {
                Some(Value::File(path))
            } else {
                bail!("{name}: {}", unknown("file or built-in image", text, names))
            }
        }
        _ => None,
    };
    let value = value.ok_or_else(|| refusal(parameter, &written.to_string()))?;
    check(parameter, &value)?;
    Ok(value)
}

/// Refuses a value that the setting does not take.
pub fn check(parameter: &Parameter, value: &Value) -> Result<()> {
    let known = |names: &[String], name: &String| match names.contains(name) {
        true => Ok(true),
        false => Err(anyhow!("{}: {}", parameter.name, unknown("choice", name, names))),
    };
    let fits = match (&parameter.kind, value) {
        (Kind::Bool, Value::Bool(_)) | (Kind::Image(_) | Kind::Tones(_), Value::File(_)) => true,
        (Kind::Number(range), Value::Number(number)) => range.holds(*number),
        (Kind::Numbers(range, count), Value::Numbers(all)) => {
            all.len() == *count && all.iter().all(|&n| range.holds(n))
        }
        (Kind::Direction, Value::Numbers(all)) => {
            all.len() == 3 && all.iter().all(|n| n.is_finite()) && all.iter().any(|&n| n != 0.0)
        }
        (Kind::Color(_), Value::Numbers(all)) => {
            all.len() == 3 && all.iter().all(|n| (0.0..=1.0).contains(n))
        }
        (Kind::Clip, Value::Name(name)) => !name.is_empty(),
        (Kind::Color(word), Value::Name(name)) => *word == Some(name.as_str()),
        (Kind::Choice(names) | Kind::Image(names) | Kind::Tones(names), Value::Name(name)) => {
            known(names, name)?
        }
        (Kind::Several(names), Value::Names(chosen)) => {
            chosen.iter().try_fold(true, |_, name| known(names, name))?
        }
        _ => false,
    };
    if fits { Ok(()) } else { Err(refusal(parameter, &spell(value))) }
}

fn refusal(parameter: &Parameter, written: &str) -> anyhow::Error {
    let written: String = written.chars().take(80).collect();
    anyhow!("{} must be {}, not {written}", parameter.name, parameter.kind.describe())
}

fn number(written: &Toml) -> Option<f32> {
    match written {
        Toml::Integer(number) => Some(*number as f32),
        Toml::Float(number) => Some(*number as f32),
        // `.5` and `5.` are numbers to everyone but TOML.
        Toml::String(text) => text.trim().parse().ok(),
        _ => None,
    }
}

/// The entries of an array, or of a list in a string: `a,b`, `[a, b]` once a shell has taken the
/// quotes, or `800x600`.
fn entries(written: &Toml, separators: &[char]) -> Option<Vec<Toml>> {
    match written {
        Toml::Array(entries) => Some(entries.clone()),
        Toml::String(text) => {
            let entries = text.trim_matches(['[', ']']).split(separators);
            Some(entries.map(|entry| Toml::String(entry.trim().into())).collect())
        }
        _ => None,
    }
}

fn numbers(written: &Toml) -> Option<Vec<f32>> {
    let mut numbers = Vec::new();
    for entry in entries(written, &[',', 'x', 'X', '×'])? {
        match entry {
            // A kernel may be written row by row.
            Toml::Array(row) => numbers.extend(row.iter().map(number).collect::<Option<Vec<_>>>()?),
            _ => numbers.push(number(&entry)?),
        }
    }
    Some(numbers)
}

fn names(written: &Toml) -> Option<Vec<String>> {
    let entries = entries(written, &[','])?;
    let names: Vec<&str> = entries.iter().map(Toml::as_str).collect::<Option<_>>()?;
    Some(
        names
            .into_iter()
            .filter(|name| !name.eq_ignore_ascii_case("none"))
            .map(String::from)
            .collect(),
    )
}

fn hex_color(digits: &str) -> Option<Value> {
    let valid = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, rgb @ ..] = u32::from_str_radix(digits, 16).ok().filter(|_| valid)?.to_be_bytes();
    Some(Value::Numbers(rgb.map(|byte| f32::from(byte) / 255.0).into()))
}

/// A value as one would type it after `--set NAME=`.
pub fn spell(value: &Value) -> String {
    match value {
        Value::Name(name) => name.clone(),
        Value::Names(names) if names.is_empty() => "none".into(),
        Value::Names(names) => names.join(","),
        Value::File(path) => path.display().to_string(),
        _ => to_toml(value, Path::new("")),
    }
}

/// A value as TOML, for a file in `folder`.
pub fn to_toml(value: &Value, folder: &Path) -> String {
    let quoted = |text: &str| Toml::String(text.into()).to_string();
    let list = |entries: Vec<String>| format!("[{}]", entries.join(", "));
    // Past this, Rust's plain digits would overflow a TOML integer.
    let number = |n: &f32| if n.abs() < 1e15 { n.to_string() } else { format!("{n:e}") };
    match value {
        Value::Bool(on) => on.to_string(),
        Value::Number(one) => number(one),
        Value::Numbers(numbers) => list(numbers.iter().map(number).collect()),
        Value::Name(name) if name.parse::<u8>().is_ok_and(|n| n.to_string() == *name) => {
            name.clone()
        }
        Value::Name(name) => quoted(name),
        Value::Names(names) => list(names.iter().map(|name| quoted(name)).collect()),
        Value::File(path) => {
            // An image beside the look travels with it; any other is found from anywhere.
            // A link to the image itself stays a link.
            let path = resolved(folder_of(path))
                .join(path.components().next_back().unwrap_or(Component::CurDir));
            match path.strip_prefix(resolved(folder)) {
                Ok(inside) => quoted(&format!("./{}", inside.to_string_lossy().replace('\\', "/"))),
                Err(_) => quoted(&path.to_string_lossy()),
            }
        }
    }
}
