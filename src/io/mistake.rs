//! Mistakes in the call itself, which end with exit status 2, and help for mistyped names.

use std::fmt;

/// Marks an error as a wrong call rather than a failure.
#[derive(Debug)]
pub struct WrongCall(pub String);

impl fmt::Display for WrongCall {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WrongCall {}

/// The valid name that `written` is, in any letter case. One in the very same case comes first.
pub fn choose<'a>(written: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let alike = valid.into_iter().filter(|name| name.eq_ignore_ascii_case(written));
    alike.min_by_key(|name| *name != written)
}

/// "there is no KIND `NAME`", with the nearest valid name and, if they are few, all of them.
pub fn unknown(kind: &str, name: &str, valid: impl IntoIterator<Item: AsRef<str>>) -> String {
    let valid: Vec<String> = valid.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let name: String = name.chars().take(80).collect();
    let mut message = format!("there is no {kind} `{name}`");
    let likeness = |other: &str| {
        let name = name.to_lowercase();
        strsim::normalized_damerau_levenshtein(&name, other) + strsim::jaro_winkler(&name, other)
    };
    let alike = valid.iter().filter(|other| likeness(other) > 0.0);
    if let Some(nearest) = alike.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        message += &format!("; did you mean `{nearest}`?");
    }
    if (2..=24).contains(&valid.len()) {
        message += &format!(" (choose from {})", valid.join(", "));
    }
    message
}
