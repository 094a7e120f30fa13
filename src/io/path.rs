//! Paths as each platform writes them.

use std::path::{Path, PathBuf};

/// `name` has its steps parted by `/`, as the names of shaders and of a lesson's files do.
pub fn join(folder: &Path, name: &str) -> PathBuf {
    folder.join(name.replace('/', std::path::MAIN_SEPARATOR_STR))
}

/// From the root, with its links resolved as far as it exists, and on Windows with no `\\?\`.
pub fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(if path == Path::new("") { Path::new(".") } else { path })
        .unwrap_or(path.into());
    let real =
        |above: &Path| Some(dunce::canonicalize(above).ok()?.join(path.strip_prefix(above).ok()?));
    path.ancestors().find_map(real).map_or(path.clone(), |real| real.components().collect())
}

/// What a user typed or pasted: perhaps in quotes, as Windows copies a path, or starting with `~`.
pub fn typed(text: &str) -> PathBuf {
    let text = text.trim();
    let text = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    match (Path::new(text).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        // By itself, `D:` would mean the folder that was last used on that drive.
        _ if cfg!(windows) && text.len() == 2 && text.ends_with(':') => format!("{text}\\").into(),
        _ => text.into(),
    }
}

/// Only Windows has any.
pub fn drives() -> Vec<PathBuf> {
    let all =
        ('C'..='Z').filter(|_| cfg!(windows)).map(|letter| PathBuf::from(format!("{letter}:\\")));
    all.filter(|drive| drive.is_dir()).collect()
}

/// For a command that the user is to copy.
pub fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    if text.contains([' ', '&', '(', '\'']) { format!("\"{text}\"") } else { text }
}
