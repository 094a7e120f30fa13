//! A request to draw one of a shader's values in place of its result.

use super::{Files, Role, Site, Technique, Unit};
use crate::io::mistake::unknown;
use anyhow::{Result, bail, ensure};

#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    /// With none, the shading's `shade`. It may go on to name one file, as `xdog.1` does.
    pub technique: Option<String>,
    /// With none, the main function, or else any that has the variable.
    pub function: Option<String>,
    pub name: String,
    /// Its value after the statement that starts on this line; with none, its last value.
    pub line: Option<usize>,
    /// The values drawn darkest and brightest.
    pub range: [f32; 2],
}

impl Probe {
    pub fn parse(written: &str) -> Result<Probe> {
        let parts: Vec<&str> = written.split(':').map(str::trim).collect();
        ensure!(
            parts.len() <= 3 && (parts.len() == 1 || !parts.contains(&"")),
            "a probe reads VARIABLE, TECHNIQUE:VARIABLE or TECHNIQUE:FUNCTION:VARIABLE, not `{written}`"
        );
        let part = |index: usize| parts[..parts.len() - 1].get(index).map(|&part| part.into());
        let name = parts[parts.len() - 1].into();
        Ok(Probe { technique: part(0), function: part(1), name, line: None, range: [0.0, 1.0] })
    }

    /// A value of `shade` is asked for by its name alone, so that it outlasts a change of shading.
    pub fn at(unit: &Unit, site: &Site, range: [f32; 2]) -> Probe {
        let is_bare = site.function == "shade" && unit.entry == "shade";
        let technique = unit.file.rsplit('/').next().filter(|_| !is_bare).map(String::from);
        let function = (!is_bare).then(|| site.function.clone());
        Probe { technique, function, name: site.name.clone(), line: Some(site.lines[0]), range }
    }

    pub fn technique_name(&self) -> Option<&str> {
        self.technique.as_deref()?.split('.').next()
    }

    /// The site that it means, by its index among those of the unit.
    pub fn find<'a>(&self, technique: &'a Technique, files: &Files) -> Result<(&'a Unit, usize)> {
        let units = technique.units_named(self.technique.as_deref().unwrap_or_default())?;
        let mut functions: Vec<(&Unit, &str)> = Vec::new();
        for unit in &units {
            let sites = unit.sites(files).iter().rev().filter(|site| site.role != Role::Read);
            functions.extend(sites.map(|site| (*unit, site.function.as_str())));
        }
        functions.dedup_by_key(|(unit, function)| (&unit.file, *function));
        functions.sort_by_key(|(unit, function)| unit.entry != *function);
        let (file, entry) = (&units[0].file, units[0].entry);
        let wanted = self.function.as_deref().or(self.technique.is_none().then_some(entry));
        if let Some(wanted) = wanted {
            let mut names: Vec<&str> = functions.iter().map(|(_, function)| *function).collect();
            names.dedup();
            ensure!(
                names.contains(&wanted) || wanted == entry,
                "{file}: {}",
                unknown("function that sets a value", wanted, names)
            );
            functions.retain(|(_, function)| *function == wanted);
        }
        let mut names = Vec::new();
        for (unit, function) in functions {
            let own =
                || unit.sites(files).iter().enumerate().filter(|(_, s)| s.function == function);
            let named = || own().filter(|(_, site)| site.name == self.name);
            let on_line = named().rfind(|(_, site)| Some(site.lines[0]) == self.line);
            let field = own()
                .find(|(_, site)| site.name.split_once('.').is_some_and(|(_, f)| f == self.name));
            let element = own().rfind(|(_, site)| site.name.split('[').next() == Some(&self.name));
            if let Some((index, _)) = on_line.or(named().next_back()).or(field).or(element) {
                return Ok((unit, index));
            }
            names.extend(own().map(|(_, site)| site.name.as_str()));
        }
        names.sort_unstable();
        names.dedup();
        let place = wanted.map_or(String::new(), |function| format!("in `{function}`, "));
        bail!("{file}: {place}{}", unknown("scalar or vector", &self.name, names))
    }
}
