//! Playing a clip, which only changes the settings `animation` and `time`.

use super::Step;
use super::notices::Level;
use super::session::Session;
use crate::look::keys;
use std::time::Instant;

/// With no clip, `time` starts again after this long, before its steps grow coarse.
const LONGEST: f32 = 3600.0;

impl Session {
    /// A model that has clips starts with its first.
    pub fn toggle_play(&mut self) {
        let has_clips = self.models.scene().is_some_and(|scene| !scene.clips.is_empty());
        if self.played.take().is_some() {
            self.notices.say(format!("Paused: time = {:.2}", self.look.get(keys::TIME)));
        } else if has_clips && self.look.clip_name().is_none() {
            self.choose_clip(Some(0));
        } else if has_clips || self.look.reads_time() {
            self.played = Some(Instant::now());
        } else {
            self.notices
                .say("Nothing here moves. The model `fish` does, and so does the finish `boil`");
        }
    }

    /// Plays it from its start. With none, the model rests.
    pub fn choose_clip(&mut self, number: Option<usize>) {
        let Some(scene) = self.models.scene() else { return };
        self.look.choose_clip(&scene.clips, number);
        self.look.unset_in(None, keys::TIME.0);
        self.played = number.map(|_| Instant::now());
        self.notices.say(format!("animation = {}", self.look.clip_name().unwrap_or("none".into())));
    }

    /// Goes round the clips, and then to rest.
    pub fn step_clip(&mut self, step: Step) {
        let Some(scene) = self.models.scene() else { return };
        let (count, present) = (scene.clips.len(), self.look.clip(scene).ok().flatten());
        if count == 0 {
            return self.notices.say("This model has no clips. The model `fish` has");
        }
        let next = step.from(present.or(Some(count)), count + 1);
        self.choose_clip(Some(next).filter(|&next| next < count));
    }

    pub(super) fn keep_time(&mut self) {
        let Some(scene) = self.models.scene().filter(|_| !self.models.is_loading()) else {
            self.played = self.played.map(|_| Instant::now()); // the clock waits for the model
            return;
        };
        if let Err(lack) = self.look.clip(scene) {
            self.notices.post(Level::Warning, &format!("{lack:#}"));
            self.look.unset_in(None, keys::ANIMATION.0);
        }
        let round = self.look.round(scene);
        // A picture that cannot change should cost nothing.
        self.played.take_if(|_| round.is_none() && !self.look.reads_time());
        if let Some(played) = &mut self.played {
            let seconds = std::mem::replace(played, Instant::now()).elapsed().as_secs_f32();
            let time = self.look.get(keys::TIME) + seconds.min(1.0);
            self.look.put(keys::TIME, time.rem_euclid(round.unwrap_or(LONGEST)));
        }
    }
}
