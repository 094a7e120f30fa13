//! The frames of a turntable, or of a clip.

use super::settings::Settings;
use crate::io::mistake::WrongCall;
use crate::look::{Look, keys};
use crate::mesh::Scene;
use anyhow::{Result, bail};

/// A turn takes about this long, in seconds.
const TURN_TIME: f32 = 4.0;

#[derive(clap::Args)]
pub struct Play {
    /// Keep the camera still, and play the clip that `animation` names, or else the first
    #[arg(long)]
    pub play: bool,
    /// How long to play for, in place of the clip's own length
    #[arg(long, value_name = "S", requires = "play", value_parser = seconds)]
    seconds: Option<f32>,
}

pub struct Frames {
    look: Look,
    /// With none, the camera goes once round the model.
    played: Option<f32>,
}

impl Play {
    pub fn look(&self, settings: &Settings) -> Result<Look> {
        let mut look = settings.look()?;
        // With its own seconds, `time` may run over a model that is asked to rest.
        if self.play
            && self.seconds.map_or(look.clip_name().is_none(), |_| !look.is_set(keys::ANIMATION.0))
        {
            look.assign("animation=0")?;
        }
        Ok(look)
    }

    pub fn frames(&self, mut look: Look, scene: &Scene) -> Result<Frames> {
        if self.play && scene.clips.is_empty() {
            look.choose_clip(&[], None);
        }
        let played = self.seconds.or(look.clip_seconds(scene)).filter(|_| self.play);
        if self.play && played.is_none() {
            look.clip(scene)?;
            bail!(WrongCall(format!(
                "{} has no clip to play; say how long `time` should run, as in --seconds 2",
                scene.name
            )));
        }
        Ok(Frames { look, played })
    }
}

impl Frames {
    /// The look at one of `count` even steps.
    pub fn at(&self, frame: u32, count: u32) -> Look {
        let mut look = self.look.clone();
        match self.played {
            Some(seconds) => look
                .put(keys::TIME, (f64::from(seconds) * f64::from(frame) / f64::from(count)) as f32),
            None => look.put(
                keys::YAW,
                (look.get(keys::YAW) + 360.0 * frame as f32 / count as f32) % 360.0,
            ),
        }
        look
    }

    /// How long each of `count` frames is to be seen.
    pub fn seconds_each(&self, count: u32) -> f32 {
        let turning = (100.0 * TURN_TIME / count as f32).floor().clamp(2.0, 20.0) / 100.0;
        self.played
            .filter(|&seconds| seconds > 0.0)
            .map_or(turning, |seconds| seconds / count as f32)
    }
}

fn seconds(text: &str) -> Result<f32, String> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= keys::MAX_TIME);
    seconds.ok_or(format!("write a number above 0, and at most {}", keys::MAX_TIME))
}
