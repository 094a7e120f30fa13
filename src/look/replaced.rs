//! A look that was written for a built-in shader, over a user's shader that has taken its place.

use super::{Catalog, Look};
use crate::shader::{Slot, Technique};
use anyhow::Result;
use std::path::Path;

/// Built-in looks have these, and a user's copy of a shader of the first release cannot. That is no news.
const LATECOMERS: [&str; 9] = [
    "shadow.softness",
    "silhouette.speck_size",
    "silhouette.visibility",
    "hatch.paint",
    "stipple.paint",
    "engrave.paint",
    "pencil.paint",
    "phong.sky",
    "mosaic.levels",
];

impl Look {
    /// Skips a setting that is right for the built-in shaders, and wrong only for the user's.
    pub(super) fn set_or_skip(
        &mut self,
        path: &[String],
        written: &toml::Value,
        folder: &Path,
    ) -> Result<()> {
        let Err(error) = self.set_written(path, written, folder) else { return Ok(()) };
        let Some(mut meant) = Catalog::built_in().map(Look::blank) else { return Err(error) };
        meant.set_written(path, written, folder).map_err(|_| error)?;
        let styled = meant.styles.into_iter().map(|(style, values)| (Some(style), values));
        for (style, values) in styled.chain([(None, meant.values)]) {
            for (name, value) in values {
                self.skipped.extend((!LATECOMERS.contains(&name.as_str())).then(|| name.clone()));
                // The shader may be broken just now, or may gain the setting at the next save.
                if self.catalog().find(&name).is_none() {
                    let own = style.clone().map(|style| self.styles.entry(style).or_default());
                    own.unwrap_or(&mut self.values).insert(name, value);
                }
            }
        }
        Ok(())
    }

    /// Notes that a lesson asks for a value or a moment that the user's version of `technique` lacks.
    pub fn skip(&mut self, technique: &str) {
        self.skipped.insert(format!("{technique}."));
    }

    /// What was skipped, in words that depend on the shader alone, so that they can be said once.
    pub fn notes(&self) -> Vec<String> {
        let library = &self.catalog().library;
        let mut notes = Vec::new();
        for name in &self.skipped {
            let Some((group, _)) = name.split_once('.') else {
                notes.push(format!("{name} stays as it was: a shader of yours has the name of the built-in one that was asked for"));
                continue;
            };
            let is_in_use = |t: &&Technique| t.fault.is_none() && self.uses(t);
            let technique =
                Slot::ALL.iter().flat_map(|&slot| library.in_slot(slot)).find(|t| t.name == group);
            notes.extend(technique.filter(is_in_use).map(|technique| self.note(technique)));
        }
        notes.dedup();
        notes
    }

    fn note(&self, technique: &Technique) -> String {
        let (catalog, files) = (self.catalog(), &self.catalog().library.files);
        let built_in = Catalog::built_in().into_iter().flat_map(|built_in| built_in.parameters());
        let lost = built_in.filter(|was| {
            was.group() == technique.name
                && catalog.find(&was.name).is_none_or(|now| now.kind != was.kind)
        });
        let lost: Vec<&str> = lost.map(|parameter| parameter.name.as_str()).collect();
        let list = if lost.is_empty() { String::new() } else { format!(": {}", lost.join(", ")) };
        let file =
            technique.files.iter().find(|file| files.is_users(file)).unwrap_or(&technique.files[0]);
        format!(
            "{file} replaces a built-in shader, so looks and lessons skip the settings and probes that it does not have{list}"
        )
    }
}
