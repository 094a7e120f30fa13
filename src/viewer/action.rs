//! Everything that a key or a button can ask for.

use super::Step;
use crate::lesson::{Excerpt, Position};
use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Raster,
    Inks,
    Texture,
    Model(Step),
    Look(Step),
    Shading(Step),
    ShadingNumber(usize),
    Outline(Step),
    Kernel(Step),
    Buffer(Step),
    /// An arrow key: the next value, moment or draw.
    Arrow(Step),
    TextSize(Step),
    Turntable,
    Play,
    Clip(Step),
    Fit,
    FreezeEye,
    Compare,
    Settings,
    Glsl,
    Frame,
    Thumbnails,
    Course,
    /// A step of the lesson, as a clicker asks for it.
    Page(Step),
    GoTo(Position),
    ShowExcerpt(Excerpt),
    ShowFile(String),
    StartExercise,
    StepThrough(usize),
    /// That answer of the step, or the next hint or answer.
    Reveal(Option<usize>),
    Help,
    Panels,
    FullScreen,
    /// Ends the innermost thing that is going on.
    Escape,
    Browse(Purpose),
    Open(PathBuf),
    SavePicture,
    Quit,
}

/// What the file chooser is opened for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    SaveLook,
    /// For this setting, of this style. It takes a folder, or one image.
    Image {
        style: Option<String>,
        setting: String,
        is_folder: bool,
    },
}
