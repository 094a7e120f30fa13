//! Rewrites a compiler's log so that it names the file and the line that the editor shows.

use super::outline::Outline;
use super::token::{self, Token};
use super::{Doubts, Slot, Source};

impl Source {
    /// One `file:line: message` for each complaint in `log`.
    pub fn explain(&self, log: &str) -> String {
        let tokens = self.tokens();
        // The compiler notices a missing } only in the next file, which is not at fault.
        if let Some(line) = unclosed_brace(&tokens) {
            return format!("{}: this {{ is never closed", self.place(line));
        }
        let lines =
            log.lines().map(|line| line.trim_matches(['\0', ' '])).filter(|line| !line.is_empty());
        let (warnings, errors): (Vec<_>, Vec<_>) = lines.partition(|line| is_warning(line));
        // A warning after an error is nearly always its echo.
        let mut complaints = if errors.is_empty() { warnings } else { errors };
        let is_users =
            |complaint: &&str| locate(complaint).is_some_and(|(at, _)| self.is_users(at));
        if complaints.iter().any(is_users) {
            complaints.retain(is_users);
        } else if let Some((line, message)) = complaints.iter().find_map(|c| locate(c))
            && let Some(own) = self.users_line(line)
        {
            let outline = Outline::new(self, &tokens);
            return wrong_signature(&outline).or_else(|| clash(&outline, line, message)).unwrap_or(
                format!(
                    "{}: what ends here breaks the code that follows it, at {}: {message}",
                    self.place(own),
                    self.place(line)
                ),
            );
        }
        let explained = complaints.into_iter().map(|complaint| match locate(complaint) {
            Some((line, message)) => format!("{}: {message}", self.place(line)),
            None => complaint.to_owned(),
        });
        explained.collect::<Vec<_>>().join("\n")
    }
}

/// The linker gives no lines, so find the cause, or else name the technique's files.
pub fn explain_link(sources: &[Source], log: &str) -> String {
    let unwritten = Doubts::of(sources).unwritten;
    if !unwritten.is_empty() {
        return unwritten.join("\n");
    }
    let files = sources.iter().flat_map(|source| &source.files).map(String::as_str);
    let own: Vec<&str> = files.filter(|file| Slot::of(file).is_some()).collect();
    format!("{}: cannot link: {}", own.join(", "), log.trim())
}

fn wrong_signature(outline: &Outline) -> Option<String> {
    let source = outline.source;
    let file =
        source.files.iter().find(|file| file.ends_with(".glsl") && Slot::of(file).is_some())?;
    let slot = Slot::of(file)?;
    let (contract, words) = (slot.contract(), token::words(slot.contract()));
    let types = token::list(token::bracketed(&words[2..]).0, ",").into_iter().map(|both| both[0]);
    let mut found = outline.functions.iter().filter(|f| f.name.text == slot.function());
    if found.clone().any(|function| {
        let given = function.parameters.iter().filter(|p| !p.is("out") && !p.is("inout"));
        function.returns == words[0] && given.map(|p| p.glsl_type).eq(types.clone())
    }) {
        return None;
    }
    Some(match found.next() {
        Some(function) => {
            format!("{}: this function must be `{contract}`", source.place(function.name.line))
        }
        None if source.macros.0.values().any(|known| token::mentions(&known.rest, words[1])) => {
            return None;
        }
        None => format!("{file}:1: the file must define `{contract}`"),
    })
}

/// A name of the user's that inkpot's own code, at `line` or in the `message`, has too.
fn clash(outline: &Outline, line: usize, message: &str) -> Option<String> {
    let source = outline.source;
    let code = source.text.lines().nth(line.checked_sub(1)?)?;
    let tokens = source.tokens();
    let structs = tokens.windows(2).filter(|two| two[0].text == "struct").map(|two| two[1]);
    let declared =
        outline.globals.iter().map(|v| v.name).chain(outline.functions.iter().map(|f| f.name));
    let macros = (1..).zip(source.text.lines()).filter_map(|(line, text)| {
        let (_, rest) = token::directive(text).filter(|(word, _)| *word == "define")?;
        Some(Token { text: token::split(rest).next()?.1, at: 0, end: 0, line })
    });
    let (own, ours): (Vec<Token>, Vec<Token>) =
        declared.chain(structs).chain(macros).partition(|name| source.is_users(name.line));
    let twin = |name: &Token| ours.iter().find(|other| other.text == name.text);
    let suspects = own
        .iter()
        .filter(|name| token::mentions(code, name.text) || token::mentions(message, name.text));
    let name = suspects
        .clone()
        .find(|name| twin(name).is_some())
        .or(suspects.into_iter().find(|name| token::mentions(message, name.text)))?;
    let (file, at) = source.origin(twin(name).map_or(line, |twin| twin.line));
    let other_way = if file.starts_with("lib/") {
        format!(", or #include \"{file}\" to have that one")
    } else {
        String::new()
    };
    Some(format!(
        "{}: `{}` is a name that inkpot uses too ({file}, line {at}); choose another{other_way}",
        source.place(name.line),
        name.text
    ))
}

fn unclosed_brace(tokens: &[Token]) -> Option<usize> {
    let mut open = Vec::new();
    for token in tokens {
        match token.text {
            "{" => open.push(token.line),
            "}" => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

fn is_warning(complaint: &str) -> bool {
    complaint.starts_with("WARNING")
        || locate(complaint).is_some_and(|(_, rest)| rest.starts_with("warning"))
}

/// The line and the message of `0:7(3): error: …` (Mesa), `0(7) : error C1008: …` (NVIDIA) or
/// `ERROR: 0:7: …` (AMD, Apple, Intel).
fn locate(complaint: &str) -> Option<(usize, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = complaint.strip_prefix("ERROR: ").unwrap_or(complaint);
    let rest =
        rest.strip_prefix(is_digit)?.trim_start_matches(is_digit).strip_prefix([':', '('])?;
    let (line, rest) = rest.split_at(rest.find(|c| !is_digit(c))?);
    let message = rest.split_once(':')?.1.trim();
    Some((line.parse().ok()?, message.strip_prefix("error: ").unwrap_or(message)))
}
