//! What a look asks to see inside a shader: a probe, or a triangle step by step.

use super::{Look, Stepping, TextureChoice, keys};
use crate::mesh::Scene;
use crate::shader::{Moment, Probe, Slot, Stage, Technique, Unit, Value};
use anyhow::{Result, ensure};

impl Look {
    /// The probe's technique and file, and the index of its site. None while that is not in use.
    pub fn probed(&self) -> Result<Option<(&Technique, &Unit, usize)>> {
        let (Some(probe), library) = (&self.probe, &self.catalog().library) else {
            return Ok(None);
        };
        let technique =
            probe.technique_name().map_or_else(|| self.shading(), |name| library.named(name))?;
        let (unit, site) = probe.find(technique, &library.files)?;
        Ok(self.uses(technique).then_some((technique, unit, site)))
    }

    /// Refuses a value that is not there, and switches on the technique that has it.
    pub fn set_probe(&mut self, probe: Probe) -> Result<()> {
        let mut look = self.clone();
        if let Some(name) = probe.technique_name() {
            look.switch_on(self.catalog().library.named(name)?)?;
        }
        look.probe = Some(probe);
        look.probed()?;
        *self = look;
        Ok(())
    }

    pub fn set_stepping(&mut self, ink: &str, moment: Moment) -> Result<()> {
        let catalog = self.catalog().clone();
        let technique = catalog.library.named(ink)?;
        let early: Vec<&Unit> =
            technique.units.iter().filter(|unit| unit.stage != Stage::Fragment).collect();
        ensure!(!early.is_empty(), "`{ink}` has no geometry or vertex shader to step through");
        moment.check(
            &early
                .iter()
                .flat_map(|unit| unit.sites(&catalog.library.files))
                .cloned()
                .collect::<Vec<_>>(),
        )?;
        self.switch_on(technique)?;
        self.stepping = Some(Stepping { ink: technique.name.clone(), moment });
        Ok(())
    }

    /// The ink in use that has `file`, if it can be stepped through, or else the first that has a
    /// geometry shader.
    pub fn ink_to_step(&self, file: &str) -> Option<&Technique> {
        let library = &self.catalog().library;
        let inks = self.all_chosen(Slot::Ink);
        let inks = inks.iter().filter_map(|name| library.technique(Slot::Ink, name).ok());
        let is_read = |ink: &&Technique| {
            ink.units.iter().any(|u| u.file == file && u.stage != Stage::Fragment)
        };
        inks.clone().find(is_read).or(inks.into_iter().find(|ink| ink.geometry.is_some()))
    }

    pub fn uses(&self, technique: &Technique) -> bool {
        self.all_chosen(technique.slot).contains(&technique.name)
    }

    /// A shading or a filter takes the place of the present one; an ink or a finish comes last.
    pub fn switch_on(&mut self, technique: &Technique) -> Result<()> {
        let (slot, name) = (technique.slot, technique.name.clone());
        if slot == Slot::Filter && self.get(keys::MATERIAL_FALLBACK) == TextureChoice::None {
            self.set_in(
                None,
                keys::MATERIAL_FALLBACK.0,
                Value::Name(keys::STAND_IN_TEXTURE.into()),
            )?;
        }
        let value = match slot {
            _ if self.uses(technique) => return Ok(()),
            Slot::Filter | Slot::Shading => Value::Name(name),
            Slot::Ink | Slot::Finish => Value::Names([self.chosen(slot), vec![name]].concat()),
        };
        self.set_in(None, keys::of_slot(slot).0, value)
    }

    /// `eye.triangle`, if the model has it.
    pub fn picked_triangle(&self, scene: &Scene) -> Option<usize> {
        usize::try_from(self.get(keys::EYE_TRIANGLE) as i64)
            .ok()
            .filter(|&index| index < scene.triangles.len())
    }
}
