//! What the keys and the mouse do to the look.

use super::Step;
use super::session::Session;
use crate::look::{Look, Show, TextureChoice, keys, spell};
use crate::shader::{Kind, Slot, Value};
use nalgebra_glm::{self as glm, Vec3};

fn name(text: &str) -> Value {
    Value::Name(text.into())
}

impl Session {
    fn names_in(&self, slot: Slot) -> Vec<String> {
        self.look.catalog().library.in_slot(slot).map(|technique| technique.name.clone()).collect()
    }

    /// Sets it, and says so in the words of `--set`.
    fn announce(&mut self, setting: &str, value: Value) {
        self.announce_in(None, setting, value);
    }

    fn announce_in(&mut self, style: Option<String>, setting: &str, value: Value) {
        let owner = style.as_ref().map_or(String::new(), |style| format!("styles.{style}."));
        self.notices.say(format!("{owner}{setting} = {}", spell(&value)));
        self.set(style.as_deref(), setting, value);
    }

    pub fn set(&mut self, style: Option<&str>, setting: &str, value: Value) {
        // The eye freezes where the camera is.
        if setting == keys::EYE_FROZEN.0 && value == Value::Bool(true) {
            self.look.put(keys::EYE_YAW, self.look.get(keys::YAW));
            self.look.put(keys::EYE_PITCH, self.look.get(keys::PITCH));
        }
        self.notices.report(self.look.set_in(style, setting, value));
    }

    pub fn toggle_raster(&mut self) {
        self.announce(keys::RASTER.0, Value::Bool(!self.look.get(keys::RASTER)));
    }

    pub fn toggle_eye(&mut self) {
        let frozen = !self.look.get(keys::EYE_FROZEN);
        self.announce(keys::EYE_FROZEN.0, Value::Bool(frozen));
        if frozen {
            self.notices.say("The eye is frozen: drag to look from the side, click a triangle");
        }
    }

    pub fn toggle_inks(&mut self) {
        let styles = self.look.style_names().map(|style| Some(style.to_owned()));
        let mut silenced = Vec::new();
        for style in [None].into_iter().chain(styles).collect::<Vec<_>>() {
            let inks = self.look.styled(style.as_deref().as_slice()).chosen(Slot::Ink);
            if !inks.is_empty() {
                self.set(style.as_deref(), keys::INKS.0, Value::Names(vec![]));
                silenced.push((style, inks));
            }
        }
        let mut resting = std::mem::replace(&mut self.resting.inks, silenced);
        if self.resting.inks.is_empty() {
            if resting.is_empty() {
                resting.push((None, self.names_in(Slot::Ink).into_iter().take(1).collect()));
            }
            for (style, inks) in resting {
                self.set(style.as_deref(), keys::INKS.0, Value::Names(inks));
            }
        }
        self.notices.say(format!("inks = {}", spell(&Value::Names(self.look.chosen(Slot::Ink)))));
    }

    pub fn step_ink(&mut self, step: Step) {
        let (all, chosen) = (self.names_in(Slot::Ink), self.styled_look().chosen(Slot::Ink));
        let next = step.among(&all, chosen.first()).cloned();
        self.announce_in(
            self.style.clone(),
            keys::INKS.0,
            Value::Names(next.into_iter().collect()),
        );
    }

    pub fn step_shading(&mut self, step: Step) {
        let (all, chosen) =
            (self.names_in(Slot::Shading), self.styled_look().chosen(Slot::Shading));
        self.choose_shading(step.from(all.iter().position(|n| chosen.contains(n)), all.len()));
    }

    pub fn choose_shading(&mut self, index: usize) {
        if let Some(shading) = self.names_in(Slot::Shading).get(index) {
            self.announce_in(self.style.clone(), keys::SHADING.0, name(shading));
        }
    }

    pub fn step_buffer(&mut self, step: Step) {
        let next = step.from(Some(self.look.get(keys::SHOW) as usize), Show::NAMES.len());
        self.announce(keys::SHOW.0, name(Show::NAMES[next]));
    }

    fn model_has_textures(&self) -> bool {
        self.models.scene().is_some_and(|scene| !scene.textures.is_empty())
    }

    pub fn is_textured(&self) -> bool {
        match self.look.get(keys::MATERIAL_TEXTURE) {
            TextureChoice::None => false,
            TextureChoice::Image(_) => true,
            TextureChoice::Model => {
                self.model_has_textures()
                    || self.look.get(keys::MATERIAL_FALLBACK) != TextureChoice::None
            }
        }
    }

    fn show_texture(&mut self) {
        if self.look.get(keys::MATERIAL_TEXTURE) == TextureChoice::None {
            let texture = self.resting.texture.take().unwrap_or(name("model"));
            self.set(None, keys::MATERIAL_TEXTURE.0, texture);
        }
        if !self.is_textured() {
            self.set(None, keys::MATERIAL_FALLBACK.0, name(keys::STAND_IN_TEXTURE));
        }
    }

    pub fn toggle_texture(&mut self) {
        let was_on = self.is_textured();
        match self.look.get(keys::MATERIAL_TEXTURE) {
            _ if !was_on => self.show_texture(),
            // Only the stand-in goes, so that the next model may show its own.
            TextureChoice::Model if !self.model_has_textures() => {
                self.look.unset_in(None, keys::MATERIAL_FALLBACK.0)
            }
            choice => {
                self.resting.texture =
                    if let TextureChoice::Image(image) = choice { Some(image) } else { None };
                self.set(None, keys::MATERIAL_TEXTURE.0, name("none"));
            }
        }
        self.notices.say(if was_on { "Texture off" } else { "Texture on" });
    }

    /// Goes round the kernels of the filter that has some, and then to no filter.
    pub fn step_kernel(&mut self, step: Step) {
        let catalog = self.look.catalog().clone();
        let mut filters = catalog.library.in_slot(Slot::Filter);
        let Some(kernel) = filters.find_map(|filter| filter.parameter("kernel")) else { return };
        let Kind::Choice(kernels) = &kernel.kind else { return };
        let (filter, bias) = (kernel.group(), format!("{}.bias", kernel.group()));
        let is_on = self.look.chosen(Slot::Filter) == [filter];
        let place = kernels.iter().position(|k| is_on && name(k) == *self.look.value(kernel));
        let next = step.from(place.or(Some(kernels.len())), kernels.len() + 1);
        let Some(next) = kernels.get(next) else {
            return self.announce(keys::FILTER.0, name("none"));
        };
        self.show_texture();
        self.set(None, keys::FILTER.0, name(filter));
        self.announce(&kernel.name, name(next));
        // Half of an emboss is negative, and would be black.
        self.set(None, &bias, Value::Number(if next == "emboss" { 0.5 } else { 0.0 }));
    }

    /// With no object, the whole model.
    pub fn frame(&mut self, object: Option<&str>) {
        self.fit();
        object.inspect(|&name| {
            self.announce_in(Some(name.into()), keys::FRAMED.0, Value::Bool(true))
        });
    }

    pub fn fit(&mut self) {
        self.look.adopt(&Look::blank(self.look.catalog()), |name| name == keys::FRAMED.0);
        for setting in [keys::ZOOM.0, keys::PAN.0, keys::DISTANCE.0] {
            self.look.unset_in(None, setting);
        }
    }

    /// Turns the model to the right and downwards, in degrees.
    pub fn orbit(&mut self, [right, down]: [f32; 2]) {
        let look = &mut self.look;
        look.put(keys::YAW, (look.get(keys::YAW) - right + 180.0).rem_euclid(360.0) - 180.0);
        if down != 0.0 {
            look.put(keys::PITCH, (look.get(keys::PITCH) + down).clamp(-90.0, 90.0));
        }
    }

    /// In heights of the picture.
    pub fn pan(&mut self, [right, down]: [f32; 2]) {
        let [x, y] = self.look.get(keys::PAN);
        self.look.put(keys::PAN, [x + right, y - down]);
    }

    /// What is in the middle of the picture stays there.
    pub fn zoom(&mut self, factor: f32) {
        let before = self.look.get(keys::ZOOM);
        self.look.put(keys::ZOOM, before * factor);
        let grown = self.look.get(keys::ZOOM) / before;
        self.look.put(keys::PAN, self.look.get(keys::PAN).map(|share| share * grown));
    }

    /// Swings the light to the right and downwards, in degrees.
    pub fn move_light(&mut self, [right, down]: [f32; 2]) {
        let light = glm::rotate_vec3(&self.look.light(), right.to_radians(), &Vec3::y());
        let light = glm::rotate_vec3(&light, down.to_radians(), &Vec3::x());
        self.look.put(keys::LIGHT_DIRECTION, light.into());
    }
}
