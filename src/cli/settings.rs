//! The flags that choose a look, shared by every command that draws.

use super::studio::Studio;
use crate::io::mistake::WrongCall;
use crate::look::{Catalog, Look, keys};
use crate::mesh::{Scene, Source};
use crate::shader::{Probe, Slot};
use anyhow::Result;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(clap::Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// The look to start from: a built-in name or a .toml file [default: cartoon]
    #[arg(long, value_name = "NAME|FILE")]
    pub look: Option<PathBuf>,
    /// Any setting, as in --set toon.bands=3; `inkpot list` names them all
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// A texture filter, or none
    #[arg(long, value_name = "NAME")]
    filter: Option<String>,
    /// The shading
    #[arg(long, value_name = "NAME")]
    shading: Option<String>,
    /// Any number of inks, or none
    #[arg(long, value_name = "A,B")]
    ink: Vec<String>,
    /// Any number of finishes, in order, or none
    #[arg(long, value_name = "A,B")]
    finish: Vec<String>,
    /// model, none, a built-in texture or an image file
    #[arg(long, value_name = "NAME|FILE")]
    texture: Option<String>,
    /// The picture's size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Anti-aliasing; 1 is off [default: 4]
    #[arg(long, value_name = "N")]
    samples: Option<String>,
    /// picture, normals, depth, shadow-map, ink or unfinished
    #[arg(long, value_name = "BUFFER")]
    show: Option<String>,
    /// Draw a shader's value in place of its result; a bare name is a variable of `shade`
    #[arg(long, value_name = "[TECHNIQUE:[FUNCTION:]]VARIABLE")]
    probe: Option<String>,
    /// The probed values to draw darkest and brightest [default: 0,1]
    #[arg(long, value_name = "MIN,MAX", requires = "probe", allow_hyphen_values = true, value_parser = range)]
    probe_range: Option<[f32; 2]>,
    /// A folder of your own GLSL, shaped like glsl/ and laid over it
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,
}

impl Settings {
    pub fn catalog(&self) -> Result<Arc<Catalog>> {
        Catalog::open(self.shaders.as_deref())
    }

    /// Defaults, then the look, then the flags.
    pub fn look(&self) -> Result<Look> {
        self.over(Look::open(
            &self.catalog()?,
            self.look.as_deref().unwrap_or(Path::new("cartoon")),
        )?)
    }

    pub fn studio(&self, model: &Path, look: &Look) -> Result<Studio> {
        let studio = Studio::open(&Source::find(model)?, look)?;
        self.check_clip(look, &studio.model.scene).map(|()| studio)
    }

    /// A look file may be meant for another model, but a clip that a flag names must be there.
    pub fn check_clip(&self, look: &Look, scene: &Scene) -> Result<()> {
        let names_it =
            |set: &String| set.split('=').next().map(str::trim) == Some(keys::ANIMATION.0);
        let lack = look.clip(scene).err().filter(|_| self.set.iter().any(names_it));
        lack.map_or(Ok(()), |lack| Err(wrong_call(look, &lack)))
    }

    /// `look`, changed by every flag but `--look`.
    pub fn over(&self, mut look: Look) -> Result<Look> {
        let list = |names: &[String]| (!names.is_empty()).then(|| names.join(","));
        let flags = [
            ("filter", self.filter.clone()),
            ("shading", self.shading.clone()),
            ("inks", list(&self.ink)),
            ("finishes", list(&self.finish)),
            ("material.texture", self.texture.clone()),
            ("output.size", self.size.clone()),
            ("output.samples", self.samples.clone()),
            ("show", self.show.clone()),
        ];
        let flags =
            flags.into_iter().filter_map(|(name, value)| Some(format!("{name}={}", value?)));
        for assignment in flags.chain(self.set.iter().cloned()) {
            look.assign(&assignment).map_err(|error| wrong_call(&look, &error))?;
        }
        if let Some(name) = &self.probe {
            let set = |probe: Probe| {
                look.set_probe(Probe { range: self.probe_range.unwrap_or(probe.range), ..probe })
            };
            Probe::parse(name).and_then(set).map_err(|error| wrong_call(&look, &error))?;
        }
        Ok(look)
    }
}

/// The flag is to blame, unless it only ran into a broken shader.
pub fn wrong_call(look: &Look, error: &anyhow::Error) -> anyhow::Error {
    let message = format!("{error:#}");
    let mut techniques =
        Slot::ALL.into_iter().flat_map(|slot| look.catalog().library.in_slot(slot));
    match techniques.any(|technique| technique.fault.as_ref() == Some(&message)) {
        true => anyhow::Error::msg(message),
        false => WrongCall(message).into(),
    }
}

fn range(text: &str) -> Result<[f32; 2], &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|number: &f32| number.is_finite());
    match text.split_once(',').map(|(min, max)| (number(min), number(max))) {
        Some((Some(min), Some(max))) if min < max => Ok([min, max]),
        _ => Err("write two numbers, the lower first, as in -1,1"),
    }
}
