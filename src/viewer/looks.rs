//! Choosing, resetting, opening and saving looks, and which settings stay through that.

use super::Step;
use super::session::{Session, is_pose};
use crate::look::{Look, keys};
use crate::mesh::Source;
use crate::shader::Value;
use anyhow::{Result, bail};
use std::path::Path;

fn is_lens(name: &str) -> bool {
    [keys::PROJECTION.0, keys::FOV.0].contains(&name)
}

/// The settings that belong to the window or the model's file, whatever the look.
fn outlasts_looks(name: &str) -> bool {
    [
        keys::SIZE.0,
        keys::SAMPLES.0,
        keys::SCALE.0,
        keys::UP.0,
        keys::SMOOTH_ANGLE.0,
        keys::VISIBLE.0,
        keys::FRAMED.0,
    ]
    .contains(&name)
        || keys::is_motion(name)
}

impl Session {
    /// A look by name leaves the camera where the user put it.
    pub fn choose_look(&mut self, name: &str) {
        // Even a broken look is a place for the key L to go on from.
        self.look_name = name.into();
        if let Some(look) = self.notices.report(Look::open(self.look.catalog(), Path::new(name))) {
            self.restyle(look);
        }
    }

    /// Whether a reset would do anything.
    pub fn is_changed(&self) -> bool {
        let mut opened = self.opened.clone();
        opened.adopt(&self.look, |name| {
            is_pose(name) || outlasts_looks(name) || name == keys::EYE_TRIANGLE.0
        });
        let differs = |parameter| opened.value(parameter) != self.look.value(parameter);
        self.look.catalog().parameters().iter().any(differs) || !opened.has_styles_of(&self.look)
    }

    pub fn reset_look(&mut self) {
        self.look.adopt(&self.opened, is_lens);
        self.restyle(self.opened.clone());
    }

    fn restyle(&mut self, mut look: Look) {
        let as_opened = look.clone();
        let users_lens = self.look.get(keys::PROJECTION) != self.opened.get(keys::PROJECTION)
            || self.look.get(keys::FOV) != self.opened.get(keys::FOV);
        look.adopt(&self.look, |name| {
            is_pose(name) || outlasts_looks(name) || users_lens && is_lens(name)
        });
        self.replace_look(&self.look_name.clone(), look);
        self.opened = as_opened;
    }

    pub fn step_look(&mut self, step: Step) {
        let catalog = self.look.catalog().clone();
        let present = self.look_name.clone();
        if let Some(name) = step.among(&catalog.look_names(), Some(&present.as_str())) {
            self.notices.say(format!("{name}: {}", catalog.look_summary(name)));
            self.choose_look(name);
        }
    }

    pub fn save_look(&mut self, path: &Path) -> Result<()> {
        self.look.save(path)?;
        self.notices.say_saved("Saved", path);
        Ok(())
    }

    /// A look, an image for a texture, or a model.
    pub fn open(&mut self, path: &Path) -> Result<()> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match extension.as_str() {
            "toml" => {
                let mut look = Look::open(self.look.catalog(), path)?;
                let own = look.clone();
                let is_its_own = |name: &str| {
                    own.is_set(name) || [keys::VISIBLE.0, keys::FRAMED.0].contains(&name)
                };
                look.adopt(&self.look, |name| outlasts_looks(name) && !is_its_own(name));
                self.replace_look(&path.file_name().unwrap_or_default().to_string_lossy(), look);
            }
            "glsl" | "vert" | "geom" | "frag" => bail!(
                "{}: a shader is read from its folder, as in `inkpot --shaders DIR` for \
                 DIR/shading/NAME.glsl",
                path.display()
            ),
            _ if image::ImageFormat::from_extension(&extension).is_some() => {
                self.use_image(None, keys::MATERIAL_TEXTURE.0, path)?
            }
            _ => self.choose_model(Source::find(path)?),
        }
        Ok(())
    }

    /// An image that cannot be read changes nothing.
    pub fn use_image(&mut self, style: Option<&str>, setting: &str, path: &Path) -> Result<()> {
        if !path.is_dir() {
            crate::io::image::read(path)?;
        }
        self.look.set_in(style, setting, Value::File(path.into()))
    }
}
