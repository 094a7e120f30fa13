//! All that the user has chosen: the look, the model, and the folder of shaders. No OpenGL.

use super::models::Models;
use super::notices::{Level, Notices};
use super::probing::Probing;
use super::progress::Progress;
use super::shaders::Shaders;
use super::{Course, Start, Waker};
use crate::look::{Catalog, Look, keys};
use crate::mesh::Source;
use crate::shader::{Slot, Value};
use anyhow::{Context, Result, bail};
use std::time::Instant;

/// Degrees a second.
const TURNTABLE_SPEED: f32 = 30.0;

pub struct Session {
    pub look: Look,
    pub look_name: String,
    /// The look as it was opened, which a reset goes back to.
    pub opened: Look,
    /// The look on the left of the wipe, with its name.
    pub pinned: Option<(String, Look)>,
    /// The object or material whose style is being edited; with none, the whole model.
    pub style: Option<String>,
    pub models: Models,
    pub shaders: Shaders,
    /// Why the folder of shaders, as it now is, cannot be used.
    pub folder_fault: Option<String>,
    pub probing: Probing,
    pub course: Option<Course>,
    pub progress: Progress,
    pub notices: Notices,
    pub resting: Resting,
    /// While the turntable runs, when it last moved.
    pub turned: Option<Instant>,
    /// While `time` runs, when it last moved.
    pub played: Option<Instant>,
}

/// What a key has switched off, and will bring back.
#[derive(Default)]
pub struct Resting {
    /// For the whole model, and for each style that has its own.
    pub inks: Vec<(Option<String>, Vec<String>)>,
    pub texture: Option<Value>,
}

/// The settings that say from where the model is seen.
pub fn is_pose(name: &str) -> bool {
    [keys::YAW.0, keys::PITCH.0, keys::ROLL.0, keys::ZOOM.0, keys::PAN.0, keys::DISTANCE.0]
        .contains(&name)
}

/// The settings that the pinned side of the wipe takes from the live one.
pub fn is_shared(name: &str) -> bool {
    name.starts_with("camera.") || keys::is_motion(name) || name == keys::FRAMED.0
}

impl Session {
    pub fn new(start: Start, wake: Waker) -> Session {
        let mut session = Session {
            course: None,
            progress: Progress::default(),
            opened: start.look.clone(),
            probing: Probing::new(&start.look),
            look: start.look,
            look_name: start.look_name,
            pinned: None,
            style: None,
            models: Models::new(start.models, wake.clone()),
            shaders: Shaders::new(start.shaders, wake),
            folder_fault: None,
            notices: Notices::default(),
            resting: Resting::default(),
            turned: None,
            played: None,
        };
        start.course.into_iter().for_each(|course| session.open_course(course));
        session
    }

    /// The look as the style that is being edited gets it.
    pub fn styled_look(&self) -> Look {
        self.look.styled(self.style.as_deref().as_slice())
    }

    /// Takes `look` whole, with its camera.
    pub fn replace_look(&mut self, name: &str, look: Look) {
        self.opened = look.clone();
        self.probing = Probing::new(&look);
        self.look = look;
        self.look_name = name.into();
        self.resting = Resting::default();
    }

    /// Whether the look came from a lesson.
    pub fn shows_step(&self) -> bool {
        self.course.as_ref().is_some_and(|course| course.look_name() == self.look_name)
    }

    /// What the picture is of: the step's title, or the look's name.
    pub fn caption(&self) -> String {
        let course = self.course.as_ref().filter(|_| self.shows_step());
        course.map_or(self.look_name.clone(), |course| course.here().1.title.clone())
    }

    pub fn choose_model(&mut self, source: Source) {
        self.leave_model();
        self.models.request(source);
    }

    /// Forgets the settings that mean nothing in another model.
    pub fn leave_model(&mut self) {
        self.look.unset_in(None, keys::EYE_TRIANGLE.0);
        self.look.unset_in(None, keys::ANIMATION.0);
    }

    /// Catches up with the clock, the folder of shaders and the loading thread.
    pub fn update(&mut self) -> Result<()> {
        self.notices.expire();
        self.progress.poll();
        if let Some(turned) = &mut self.turned {
            let seconds = std::mem::replace(turned, Instant::now()).elapsed().as_secs_f32();
            self.orbit([-TURNTABLE_SPEED * seconds.min(0.5), 0.0]);
        }
        self.shaders.mind(self.look.images());
        if self.shaders.is_due() {
            let watching = self.shaders.watch(&self.look.catalog().library.files);
            self.notices.report(watching.context("cannot watch the shader folder for changes"));
            let fault = self.reload().err().map(|error| format!("{error:#}"));
            if let Some(new) = fault.as_ref().filter(|_| fault != self.folder_fault) {
                Level::Error.print(new);
            }
            self.folder_fault = fault;
        }
        self.probing.follow(&mut self.look);
        self.models.poll(self.look.mesh_options(), &mut self.notices)?;
        self.keep_time();
        if let Some(scene) = self.models.scene() {
            let has =
                |style: &str| scene.parts.iter().any(|it| scene.names_of(it).contains(&style));
            self.style.take_if(|style| scene.parts.len() < 2 || !has(style));
        }
        Ok(())
    }

    fn reload(&mut self) -> Result<()> {
        let files = self.shaders.read()?;
        // A new catalog has its images read again too.
        if !self.shaders.has_new_images() && files == self.look.catalog().library.files {
            return Ok(());
        }
        let catalog = Catalog::of(files)?;
        let look = self.look.moved_to(&catalog);
        // An editor may be between removing a file and writing it again.
        for slot in Slot::ALL {
            let exists = |name: &&String| catalog.library.in_slot(slot).any(|t| t.name == **name);
            if let Some(gone) = self.look.all_chosen(slot).iter().find(|name| !exists(name)) {
                bail!("{}/{gone}: the file is gone; this is its last version", slot.name());
            }
        }
        self.look = look;
        self.opened = self.opened.moved_to(&catalog);
        // The new files may include others, or be links, which have yet to be watched.
        self.shaders.due = Some(Instant::now());
        Ok(())
    }

    /// When something changes next with no input, if ever.
    pub fn next_change(&self) -> Option<Instant> {
        let news_ends = self.notices.news().map(|(_, until)| *until);
        let next_turn =
            self.turned.or(self.played).map(|last| last + std::time::Duration::from_millis(15));
        [next_turn, self.shaders.due, news_ends].into_iter().flatten().min()
    }
}
