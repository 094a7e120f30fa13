//! Which settings have an effect on the present picture.

use super::{Look, Show, keys, spell};
use crate::shader::{Form, Parameter, Slot, Technique};

impl Look {
    /// In the order of the catalog: the general settings first, then those of each technique.
    pub fn in_use(&self) -> Vec<&Parameter> {
        let library = &self.catalog().library;
        let chosen = Slot::ALL.map(|slot| self.chosen(slot));
        let is_chosen =
            |technique: &&Technique| chosen[technique.slot as usize].contains(&technique.name);
        let techniques: Vec<&Technique> = library.techniques.iter().filter(is_chosen).collect();
        let is_screen_ink = |t: &&Technique| t.slot == Slot::Ink && t.form == Form::Function;
        let show = self.get(keys::SHOW);
        let used = |parameter: &&Parameter| match parameter.group() {
            "shadow" => self.get(keys::LIGHT_SHADOWS),
            "ink" => !chosen[Slot::Ink as usize].is_empty(),
            "gbuffer" => {
                techniques.iter().any(is_screen_ink) || matches!(show, Show::Normals | Show::Depth)
            }
            _ if keys::is_general(parameter) => true,
            _ => {
                techniques.iter().flat_map(|t| &t.parameters).any(|own| own.name == parameter.name)
            }
        };
        self.catalog()
            .parameters()
            .iter()
            .filter(used)
            .filter(|p| self.condition_holds(p))
            .collect()
    }

    fn condition_holds(&self, parameter: &Parameter) -> bool {
        parameter.condition.as_ref().is_none_or(|condition| {
            let other = self.catalog().find(&condition.setting);
            let value = other.map(|other| spell(self.value(other)));
            value.is_some_and(|value| {
                condition.values.iter().any(|v| v.eq_ignore_ascii_case(&value))
            })
        })
    }
}
