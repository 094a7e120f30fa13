//! Everything that can be chosen or set: the one list behind the panel, `--set` and look files.

use super::keys;
use crate::io::mistake::unknown;
use crate::shader::{Files, Library, Parameter, Recipe, Slot, Technique};
use anyhow::{Result, bail};
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::{Arc, LazyLock};

#[derive(Debug)]
pub struct Catalog {
    pub library: Library,
    parameters: Vec<Parameter>,
    by_name: HashMap<String, usize>,
    /// The settings whose uniforms a user's shader may have for a purpose of its own.
    latecomers: HashSet<String>,
}

impl Catalog {
    /// The built-in techniques and looks, with those of the user's `--shaders` folder.
    pub fn open(shaders: Option<&Path>) -> Result<Arc<Catalog>> {
        Catalog::of(Files::open(shaders)?)
    }

    pub fn of(files: Files) -> Result<Arc<Catalog>> {
        let library = Library::new(files, keys::RESERVED)?;
        let mut general = [keys::parameters(&library), library.shared.clone()].concat();
        // Keep each group together, whether its settings are declared in Rust or in GLSL.
        let groups: Vec<String> =
            general.iter().map(|parameter| parameter.group().into()).collect();
        general.sort_by_key(|parameter| groups.iter().position(|group| group == parameter.group()));
        let is_late = |technique: &&Technique| library.files.is_latecomer(technique.file());
        let early = library.techniques.iter().filter(|technique| !is_late(technique));
        let early: HashSet<&String> = early.flat_map(|t| &t.parameters).map(|p| &p.name).collect();
        let (mut declared, mut latecomers) = (Vec::new(), HashSet::new());
        for technique in &library.techniques {
            let own = technique
                .parameters
                .iter()
                .filter(|p| !is_late(&technique) || !early.contains(&p.name));
            latecomers.extend(own.clone().filter(|_| is_late(&technique)).map(|p| p.name.clone()));
            declared.extend(own.cloned());
        }
        let (mut parameters, mut by_name) = (Vec::new(), HashMap::new());
        for parameter in general.into_iter().chain(declared) {
            if !by_name.contains_key(&parameter.name) {
                by_name.insert(parameter.name.clone(), parameters.len());
                parameters.push(parameter);
            }
        }
        Ok(Arc::new(Catalog { library, parameters, by_name, latecomers }))
    }

    /// With none of the user's files.
    pub(super) fn built_in() -> Option<&'static Arc<Catalog>> {
        static BUILT_IN: LazyLock<Option<Arc<Catalog>>> =
            LazyLock::new(|| Catalog::open(None).ok());
        BUILT_IN.as_ref()
    }

    /// Whether a uniform of that program gets the setting's value, if it has the name.
    pub fn feeds(&self, parameter: &Parameter, program: &Recipe) -> bool {
        let is_own = |(_, file): &(_, String)| Files::owner(file) == Some(parameter.group());
        !self.latecomers.contains(&parameter.name) || program.files.iter().any(is_own)
    }

    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    pub fn find(&self, name: &str) -> Option<&Parameter> {
        self.by_name.get(name).map(|&index| &self.parameters[index])
    }

    /// As `find`, with a message for a name that a user typed.
    pub fn parameter(&self, name: &str) -> Result<&Parameter> {
        if let Some(parameter) = self.find(name) {
            return Ok(parameter);
        }
        let group = name.split('.').next();
        let owner = self.library.techniques.iter().find(|t| Some(t.name.as_str()) == group);
        if let Some(fault) = owner.and_then(|technique| technique.fault.as_ref()) {
            bail!("{fault}");
        }
        let hint = self.library.files.hint(group.unwrap_or_default());
        bail!(
            unknown("setting", name, self.parameters.iter().map(|parameter| &parameter.name))
                + &hint
        )
    }

    /// Whether one object can have its own value of this setting.
    pub fn can_style(&self, parameter: &Parameter) -> bool {
        let group = parameter.group();
        let of_finish = self.library.in_slot(Slot::Finish).any(|finish| finish.name == group);
        [keys::FILTER.0, keys::SHADING.0, keys::INKS.0, keys::VISIBLE.0, keys::FRAMED.0]
            .contains(&parameter.name.as_str())
            || ["material", "ink"].contains(&group)
            || !(keys::is_general(parameter) || of_finish)
    }

    pub fn look_names(&self) -> Vec<&str> {
        let files = &self.library.files;
        let named =
            files.names().filter_map(|file| file.strip_prefix("looks/")?.strip_suffix(".toml"));
        let mut names: Vec<&str> = named.collect();
        names.sort_by_cached_key(|name| files.rank(&format!("looks/{name}")));
        names
    }

    pub fn look_summary(&self, name: &str) -> String {
        self.library.files.summary(&format!("looks/{name}.toml"))
    }
}
