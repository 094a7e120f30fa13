//! The files of a student's answer: those that the starter names, and what they include.

use super::assemble::is_renderers;
use super::files::{Files, Texts, includes};
use crate::io::text;
use anyhow::{Context, Result, ensure};
use std::collections::BTreeSet;
use std::path::Path;

const MAX_FILES: usize = 200;

/// Whether a link may lead out of the student's folder.
#[derive(Clone, Copy, PartialEq)]
pub enum Links {
    Followed,
    Confined,
}

impl Files {
    /// Nothing else in `folder` counts, and of the built-in files it can include only `lib/`.
    pub fn of_answer(folder: &Path, starter: &Texts, links: Links) -> Result<Files> {
        let is_shader = |name: &str| !name.ends_with(".toml") && name != "order.txt";
        let mut waiting: Vec<String> =
            starter.keys().filter(|name| is_shader(name)).cloned().collect();
        for name in &waiting {
            ensure!(folder.join(name).exists(), "there is no {name}");
        }
        let (mut texts, mut sought) = (starter.clone(), BTreeSet::new());
        while let Some(name) = waiting.pop() {
            let path = folder.join(&name);
            if !sought.insert(name.clone()) || !path.exists() {
                continue;
            }
            ensure!(texts.len() < MAX_FILES, "it includes more than {MAX_FILES} files");
            ensure!(
                links == Links::Followed
                    || path.canonicalize()?.starts_with(folder.canonicalize()?),
                "{name} is a link that leads out of the folder"
            );
            let text = text::read(&path).with_context(|| format!("{name} cannot be read"))?;
            let is_file = |name: &String| !folder.join(name).is_dir();
            waiting.extend(
                includes(&text, &name).filter(|n| is_shader(n) && !is_renderers(n) && is_file(n)),
            );
            texts.insert(name, text);
        }
        Ok(Files::open(None)?.with_all(&texts).sealed())
    }
}
