//! Which clip plays, and which of its poses is seen.

use super::{Look, keys};
use crate::mesh::{Clip, Scene};
use crate::shader::{Trait, Value};
use anyhow::{Context, Result};

/// The frames a second that `hold` counts in, as on film.
const FILM: f32 = 24.0;

impl Look {
    /// The name or number that `animation` has.
    pub fn clip_name(&self) -> Option<String> {
        self.get(keys::ANIMATION).pop()
    }

    /// That clip's number in `scene`, which may lack it.
    pub fn clip(&self, scene: &Scene) -> Result<Option<usize>> {
        let find = |name: String| Clip::find(&scene.clips, &name);
        self.clip_name()
            .map(find)
            .transpose()
            .with_context(|| format!("animation: in {}", scene.name))
    }

    /// How long one round of the clip takes.
    pub fn clip_seconds(&self, scene: &Scene) -> Option<f32> {
        Some(scene.clips[self.clip(scene).ok()??].seconds)
    }

    /// The same, if the clip is more than one pose.
    pub fn round(&self, scene: &Scene) -> Option<f32> {
        self.clip_seconds(scene).filter(|&seconds| seconds > 0.0)
    }

    /// By its name, unless that would mean another.
    pub fn choose_clip(&mut self, clips: &[Clip], number: Option<usize>) {
        let name = number.map_or("none".into(), |number| {
            let name = &clips[number].name;
            let is_clear = name != "none" && Clip::find(clips, name).ok() == Some(number);
            if is_clear { name.clone() } else { number.to_string() }
        });
        self.values.insert(keys::ANIMATION.0.into(), Value::Name(name));
    }

    /// `time`, or the start of the frames over which its pose is held.
    pub fn pose_time(&self) -> f32 {
        let (time, each) = (self.get(keys::TIME), self.get(keys::HOLD) / FILM);
        if each > 0.0 { (time / each + 1e-3).floor() * each } else { time }
    }

    /// Whether a shader in use is given `time`.
    pub fn reads_time(&self) -> bool {
        let mut all = self.catalog().library.techniques.iter();
        all.any(|it| it.has(Trait::ReadsTime) && self.uses(it))
    }
}
