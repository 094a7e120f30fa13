//! The techniques and settings that a set of GLSL files declares.

use super::outline::Outline;
use super::technique::SHARED_FILES;
use super::{Files, Parameter, Slot, Source, Technique, Unit, annotation, token};
use crate::io::mistake::{choose, unknown};
use anyhow::{Result, anyhow, bail};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Debug)]
pub struct Library {
    /// Differs for each library that the process reads, so that caches can tell a reload.
    pub id: u64,
    pub files: Files,
    /// In the order of the frame, and then of the menus.
    pub techniques: Vec<Technique>,
    /// The settings of the files that every frame uses, such as `ink.color`.
    pub shared: Vec<Parameter>,
}

impl Library {
    /// `reserved` are the names that no technique may have, because other settings start with them.
    pub fn new(files: Files, reserved: &[&str]) -> Result<Library> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let mut grouped: BTreeMap<(Slot, &str), Vec<&str>> = BTreeMap::new();
        for file in files.names() {
            if let Some(owner) = Slot::of(file).zip(Files::owner(file)) {
                grouped.entry(owner).or_default().push(file);
            }
        }
        let mut techniques: Vec<Technique> = Vec::new();
        for (&(slot, name), own) in &grouped {
            let mut technique = Technique::new(&files, slot, name, own);
            let twin = Slot::ALL
                .into_iter()
                .any(|other| other != slot && grouped.contains_key(&(other, name)));
            let fault = if reserved.contains(&name) || twin && files.is_users(own[0]) {
                Err(anyhow!("{}: the name `{name}` is taken; rename the file", own[0]))
            } else {
                technique.read(&files)
            };
            technique.fault = fault.err().map(|error| format!("{error:#}"));
            techniques.push(technique);
        }
        techniques
            .sort_by_cached_key(|t| (t.slot, files.rank(&format!("{}/{}", t.slot.name(), t.name))));
        let source = Source::of(&files, &SHARED_FILES)?;
        let shared = annotation::parameters(&files, &Outline::new(&source, &source.tokens()))?;
        let shared = shared.into_iter().map(|declared| declared.parameter).collect();
        Ok(Library { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), files, techniques, shared })
    }

    pub fn in_slot(&self, slot: Slot) -> impl Iterator<Item = &Technique> {
        self.techniques.iter().filter(move |technique| technique.slot == slot)
    }

    /// The technique, if it exists and is not broken.
    pub fn technique(&self, slot: Slot, name: &str) -> Result<&Technique> {
        match self.in_slot(slot).find(|technique| technique.name == name) {
            Some(Technique { fault: Some(fault), .. }) => bail!("{fault}"),
            Some(technique) => Ok(technique),
            None => bail!(unknown(slot.name(), name, self.in_slot(slot).map(|t| &t.name))),
        }
    }

    /// As `technique`, for a name as a user typed it.
    pub fn named(&self, written: &str) -> Result<&Technique> {
        let names = || self.techniques.iter().map(|technique| technique.name.as_str());
        let name = choose(written, names());
        match self.techniques.iter().find(|technique| Some(technique.name.as_str()) == name) {
            Some(found) => self.technique(found.slot, &found.name),
            None => bail!(unknown("technique", written, names()) + &self.files.hint(written)),
        }
    }

    /// The technique whose own file this is.
    pub fn unit(&self, file: &str) -> Option<(&Technique, &Unit)> {
        let units = self.techniques.iter().flat_map(|t| t.units.iter().map(move |unit| (t, unit)));
        units.into_iter().find(|(_, unit)| unit.file == file)
    }

    /// Whether the setting is declared only where an `#if` has switched the code off.
    pub fn is_dormant(&self, setting: &str) -> bool {
        let uniform = setting.replace(['.', '-'], "_");
        let is_in = |code: Result<String>| code.is_ok_and(|code| token::mentions(&code, &uniform));
        self.techniques.iter().filter(|technique| technique.is_users).any(|technique| {
            let whole = |unit: &Unit| Source::of(&self.files, &[&unit.file]).map(|all| all.text);
            technique.files.iter().any(|file| is_in(self.files.code(file)))
                && !technique.units.iter().any(|unit| is_in(whole(unit)))
        })
    }
}
