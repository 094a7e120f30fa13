//! What a setting is: its name, the values that it takes, its default and its help.

use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// The dotted name, as in `toon.bands`.
    pub name: String,
    /// The uniform that takes the value, if the setting is declared in GLSL.
    pub uniform: Option<String>,
    pub kind: Kind,
    pub default: Value,
    pub help: String,
    /// The setting has an effect only while this holds.
    pub condition: Option<Condition>,
}

/// Holds while `setting` has one of `values`, each spelled as in `--set`.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub setting: String,
    pub values: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Bool,
    Number(Range),
    /// A vector or an array, with its length.
    Numbers(Range, usize),
    /// Three numbers, not all 0.
    Direction,
    /// Red, green and blue from 0 to 1, or the word, if there is one.
    Color(Option<&'static str>),
    /// One of the names. A uniform gets its index.
    Choice(Vec<String>),
    /// The name or number of a clip, which only the model can judge.
    Clip,
    /// Any number of the names, in order.
    Several(Vec<String>),
    /// One of the names, or an image file.
    Image(Vec<String>),
    /// One of the names, or a folder with `0.png` to `5.png`.
    Tones(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub min: f32,
    pub max: f32,
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Number(f32),
    Numbers(Vec<f32>),
    Name(String),
    Names(Vec<String>),
    File(PathBuf),
}

impl Range {
    pub fn holds(&self, number: f32) -> bool {
        (self.min..=self.max).contains(&number) && (!self.whole || number.fract() == 0.0)
    }

    pub fn nearest(&self, number: f32) -> f32 {
        (if self.whole { number.round() } else { number }).clamp(self.min, self.max)
    }
}

impl From<bool> for Value {
    fn from(on: bool) -> Value {
        Value::Bool(on)
    }
}

impl From<f32> for Value {
    fn from(number: f32) -> Value {
        Value::Number(number)
    }
}

impl<const N: usize> From<[f32; N]> for Value {
    fn from(numbers: [f32; N]) -> Value {
        Value::Numbers(numbers.into())
    }
}

impl Parameter {
    /// `toon` of `toon.bands`; empty for a name with no dot.
    pub fn group(&self) -> &str {
        self.name.split_once('.').map_or("", |(group, _)| group)
    }

    /// `bands` of `toon.bands`.
    pub fn short_name(&self) -> &str {
        self.name.split_once('.').map_or(&self.name, |(_, rest)| rest)
    }

    /// `value` as a uniform takes it; nothing for an image.
    pub fn numbers(&self, value: &Value) -> Vec<f32> {
        match (value, &self.kind) {
            (Value::Bool(on), _) => vec![f32::from(*on)],
            (Value::Number(number), _) => vec![*number],
            (Value::Numbers(numbers), _) => numbers.clone(),
            (Value::Name(name), Kind::Choice(names)) => {
                names.iter().position(|n| n == name).map(|index| index as f32).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Kind {
    /// The values that it takes, in words that follow "must be".
    pub fn describe(&self) -> String {
        let span = |range: &Range, plural: &str| {
            let whole = if range.whole { "whole " } else { "" };
            format!("{whole}number{plural} from {} to {}", range.min, range.max)
        };
        match self {
            Kind::Bool => "true or false".into(),
            Kind::Number(range) => format!("a {}", span(range, "")),
            Kind::Numbers(range, count) => format!("{count} {}", span(range, "s")),
            Kind::Direction => "[x, y, z], of any length but 0".into(),
            Kind::Color(word) => {
                let word = word.map(|word| format!("{word}, ")).unwrap_or_default();
                format!("{word}[r, g, b] from 0 to 1, or \"#rrggbb\"")
            }
            Kind::Choice(names) => format!("one of {}", names.join(", ")),
            Kind::Clip => "none, or the name or number of a clip".into(),
            Kind::Several(names) => format!("none, or any of {}", names.join(", ")),
            Kind::Image(names) => format!("{}, or an image file", names.join(", ")),
            Kind::Tones(names) => format!("{}, or a folder with 0.png to 5.png", names.join(", ")),
        }
    }
}
