//! A value for every setting: all that a picture depends on, beside the model.

use super::typed::{Key, Typed};
use super::{Catalog, keys, spelling};
use crate::mesh;
use crate::shader::{Kind, Moment, Parameter, Probe, Slot, Technique, Value};
use anyhow::{Context, Result, anyhow, ensure};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

/// The settings that were given a value; the rest are at their defaults.
pub(super) type Values = BTreeMap<String, Value>;

#[derive(Clone, Debug)]
pub struct Look {
    catalog: Arc<Catalog>,
    pub(super) values: Values,
    /// What single objects or materials have otherwise, by their names.
    pub(super) styles: BTreeMap<String, Values>,
    /// These two are not stored in look files.
    pub probe: Option<Probe>,
    pub stepping: Option<Stepping>,
    /// The settings that a look or a lesson had, and that the user's shaders do not take.
    pub(super) skipped: BTreeSet<String>,
    /// A setting that one of the user's techniques has yet to declare is no mistake.
    pub awaits_settings: bool,
}

/// How far an ink has come with the triangle `eye.triangle`.
#[derive(Clone, Debug, PartialEq)]
pub struct Stepping {
    pub ink: String,
    pub moment: Moment,
}

impl PartialEq for Look {
    fn eq(&self, other: &Look) -> bool {
        Arc::ptr_eq(&self.catalog, &other.catalog)
            && (&self.values, &self.styles, &self.probe, &self.stepping)
                == (&other.values, &other.styles, &other.probe, &other.stepping)
    }
}

impl Look {
    pub fn blank(catalog: &Arc<Catalog>) -> Look {
        Look {
            catalog: catalog.clone(),
            values: Values::new(),
            styles: BTreeMap::new(),
            probe: None,
            stepping: None,
            skipped: BTreeSet::new(),
            awaits_settings: false,
        }
    }

    pub fn catalog(&self) -> &Arc<Catalog> {
        &self.catalog
    }

    /// The same look over reloaded shaders. It keeps every value that still fits, and those of
    /// settings that are gone: a broken shader declares none, and its mending brings them back.
    pub fn moved_to(&self, catalog: &Arc<Catalog>) -> Look {
        let mut look = Look { catalog: catalog.clone(), ..self.clone() };
        for values in look.styles.values_mut().chain([&mut look.values]) {
            values.retain(|name, value| {
                catalog.find(name).is_none_or(|p| spelling::check(p, value).is_ok())
            });
        }
        look
    }

    /// Takes from `other` the settings whose names are `wanted`, set or not.
    pub fn adopt(&mut self, other: &Look, wanted: impl Fn(&str) -> bool) {
        self.values.retain(|name, _| !wanted(name));
        self.values.extend(other.values.clone().into_iter().filter(|(name, _)| wanted(name)));
        self.styles.values_mut().for_each(|values| values.retain(|name, _| !wanted(name)));
        for (style, values) in other.styles.clone() {
            self.styles
                .entry(style)
                .or_default()
                .extend(values.into_iter().filter(|(name, _)| wanted(name)));
        }
        self.styles.retain(|_, values| !values.is_empty());
    }

    pub fn value<'a>(&'a self, parameter: &'a Parameter) -> &'a Value {
        self.values.get(&parameter.name).unwrap_or(&parameter.default)
    }

    /// What Rust reads of a shader's settings is there even if the user has replaced that shader.
    pub fn get<T: Typed>(&self, key: Key<T>) -> T {
        self.read(self.catalog.find(key.0).or_else(|| Catalog::built_in()?.find(key.0)))
            .unwrap_or_default()
    }

    /// The value of a setting that a technique may or may not have.
    pub fn read<T: Typed>(&self, parameter: Option<&Parameter>) -> Option<T> {
        T::from_value(self.value(parameter?))
    }

    /// Whether the setting was given a value, even its default.
    pub fn is_set(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// For the program's own changes, such as a drag: numbers stop at the ends of their range.
    pub fn put<T: Into<Value>>(&mut self, key: Key<T>, value: T) {
        let Some(parameter) = self.catalog.find(key.0) else { return };
        let value = match (&parameter.kind, value.into()) {
            (Kind::Number(range), Value::Number(number)) => Value::Number(range.nearest(number)),
            (Kind::Numbers(range, _), Value::Numbers(all)) => {
                Value::Numbers(all.iter().map(|&n| range.nearest(n)).collect())
            }
            (_, value) => value,
        };
        if spelling::check(parameter, &value).is_ok() {
            self.values.insert(key.0.into(), value);
        }
    }

    /// Sets it for the object or material `style`, or with None for the whole model.
    pub fn set_in(&mut self, style: Option<&str>, name: &str, value: Value) -> Result<()> {
        let parameter = self.catalog.parameter(name)?;
        spelling::check(parameter, &value)?;
        let values = match style {
            Some(style) => {
                ensure!(
                    self.catalog.can_style(parameter),
                    "{name} holds for the whole picture, not for one style"
                );
                self.styles.entry(style.into()).or_default()
            }
            None => &mut self.values,
        };
        values.insert(name.into(), value);
        Ok(())
    }

    /// Takes `NAME=VALUE` as `--set` does.
    pub fn assign(&mut self, assignment: &str) -> Result<()> {
        let (name, text) = assignment
            .split_once('=')
            .with_context(|| format!("`{assignment}` must read NAME=VALUE"))?;
        // As a TOML key, so that a style's name may be quoted and have dots.
        let mut path: Vec<String> = Vec::new();
        for (index, piece) in name.trim().split('"').enumerate() {
            match index % 2 {
                0 => {
                    path.extend(piece.split('.').filter(|step| !step.is_empty()).map(String::from))
                }
                _ => path.push(piece.into()),
            }
        }
        self.set_written(&path, &spelling::from_text(text), Path::new(""))
    }

    pub(super) fn set_written(
        &mut self,
        path: &[String],
        written: &toml::Value,
        folder: &Path,
    ) -> Result<()> {
        let (style, name) = match path {
            [first, rest @ ..] if first == "styles" => {
                ensure!(rest.len() > 1, "a style's setting is named like styles.OBJECT.shading");
                // An object's name may have dots even unquoted, as Blender's `Cube.001` does.
                let is_setting = |&at: &usize| self.catalog.find(&rest[at..].join(".")).is_some();
                let at = (1..rest.len()).find(is_setting).unwrap_or(1);
                (Some(rest[..at].join(".")), rest[at..].join("."))
            }
            _ => (None, path.join(".")),
        };
        let library = &self.catalog.library;
        let is_owner = |t: &Technique| {
            library.files.is_users(t.file()) && name.split('.').next() == Some(&t.name)
        };
        let is_awaited = self.awaits_settings && library.techniques.iter().any(is_owner);
        if self.catalog.find(&name).is_none() && (is_awaited || library.is_dormant(&name)) {
            return Ok(());
        }
        let value =
            spelling::read(self.catalog.parameter(&name)?, written, folder).map_err(|error| {
                let words = written.to_string();
                let words = words.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '-'));
                let is_slot = Slot::ALL.iter().any(|&slot| keys::of_slot(slot).0 == name);
                let hint = words
                    .filter(|word| is_slot && !word.is_empty())
                    .take(16)
                    .map(|word| library.files.hint(word));
                anyhow!(
                    "{error:#}{}",
                    hint.into_iter().find(|hint| !hint.is_empty()).unwrap_or_default()
                )
            })?;
        self.set_in(style.as_deref(), &name, value)
    }

    /// Back to the default, or for a style, to what the whole model has.
    pub fn unset_in(&mut self, style: Option<&str>, name: &str) {
        let values = style.map_or(Some(&mut self.values), |style| self.styles.get_mut(style));
        values.and_then(|values| values.remove(name));
        self.styles.retain(|_, values| !values.is_empty());
    }

    pub fn has_styles_of(&self, other: &Look) -> bool {
        self.styles == other.styles
    }

    pub fn style_names(&self) -> impl Iterator<Item = &str> {
        self.styles.keys().map(String::as_str)
    }

    /// The look as something with these names gets it. A later name wins over an earlier.
    pub fn styled(&self, names: &[&str]) -> Look {
        let mut look = Look { styles: BTreeMap::new(), ..self.clone() };
        look.values
            .extend(names.iter().filter_map(|&name| self.styles.get(name)).flat_map(Values::clone));
        look
    }

    /// The names of the techniques chosen for `slot`, in order.
    pub fn chosen(&self, slot: Slot) -> Vec<String> {
        self.get(keys::of_slot(slot))
    }

    /// Those techniques, or the fault of one that is broken.
    pub fn techniques(&self, slot: Slot) -> Result<Vec<&Technique>> {
        self.chosen(slot).iter().map(|name| self.catalog.library.technique(slot, name)).collect()
    }

    /// Those of the whole model, or of any style.
    pub fn all_chosen(&self, slot: Slot) -> Vec<String> {
        let styled = self.styles.values().filter_map(|values| values.get(keys::of_slot(slot).0));
        let mut names = self.chosen(slot);
        for name in styled.filter_map(Vec::<String>::from_value).flatten() {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    /// The image files and folders that its settings name.
    pub fn images(&self) -> impl Iterator<Item = &Path> {
        let values = self.styles.values().chain([&self.values]).flat_map(Values::values);
        values.filter_map(|value| if let Value::File(path) = value { Some(&**path) } else { None })
    }

    pub fn shading(&self) -> Result<&Technique> {
        self.techniques(Slot::Shading)?.pop().context("no shading is chosen")
    }

    pub fn mesh_options(&self) -> mesh::Options {
        let smooth_angle = self.is_set(keys::SMOOTH_ANGLE.0).then(|| self.get(keys::SMOOTH_ANGLE));
        mesh::Options { smooth_angle, up: self.get(keys::UP), clip: self.clip_name() }
    }

    /// With every measure in pixels so many times as large.
    pub fn scaled(&self, factor: f32) -> Look {
        let mut look = self.clone();
        look.put(keys::SCALE, self.get(keys::SCALE) * factor);
        look
    }

    /// The size of a rendered file. One that the user gave is exact; the default follows the scale.
    pub fn size(&self) -> [u32; 2] {
        let scale = if self.is_set(keys::SIZE.0) { 1.0 } else { self.get(keys::SCALE) };
        self.get(keys::SIZE).map(|side| (side * scale).round() as u32)
    }
}
