//! All that the user has chosen: the look, the model, and the folder of shaders. No OpenGL.

use super::models::Models;
use super::notices::{Level, Notices};
use super::probing::Probing;
use super::progress::Progress;
use super::shaders::Shaders;
use super::{Course, Start, Step, Waker};
use crate::look::{Catalog, Look, keys};
use crate::mesh::{Part, Source};
use crate::shader::{Slot, Value};
use anyhow::{Context, Result, bail};
use std::path::Path;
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
            let names =
                |part: &Part| [part.object.clone(), scene.materials[part.material].name.clone()];
            let has = |style: &String| scene.parts.iter().any(|part| names(part).contains(style));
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
            if let Some(gone) = self.look.chosen(slot).iter().find(|name| !exists(name)) {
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
