//! A finished frame, and the record of how it was drawn.

use super::context::Frame;
use crate::gl::{Target, Timer};
use crate::look::keys;
use crate::shader::{Recipe, Trace};
use image::RgbaImage;
use std::rc::Rc;
use std::time::Duration;

/// In the target, colour already has the background behind it (white for `transparent`), and
/// alpha says how much of the pixel is model or ink.
pub struct Picture {
    pub target: Rc<Target>,
    pub transparent: bool,
    /// The programs that drew it, in order of first use.
    pub recipes: Vec<Recipe>,
    /// What is doubtful in the user's shaders. Each starts with file and line.
    pub warnings: Vec<String>,
    /// Of the triangle that is being stepped through.
    pub trace: Option<Trace>,
    timers: Vec<(String, Timer)>,
}

impl Picture {
    pub(super) fn new(target: Rc<Target>, frame: &Frame) -> Picture {
        let transparent = frame.look.get(keys::BACKGROUND).is_none();
        let (mut recipes, mut warnings) = (Vec::new(), Vec::new());
        for (recipe, program) in frame.programs.take() {
            recipes.push(recipe);
            for warning in program.warnings() {
                warnings.extend((!warnings.contains(warning)).then(|| warning.clone()));
            }
        }
        Picture { target, transparent, recipes, warnings, trace: None, timers: frame.timers.take() }
    }

    /// As it goes into a file: top row first, with straight alpha.
    pub fn read(&self) -> RgbaImage {
        let mut image = self.target.read();
        for pixel in image.pixels_mut() {
            pixel.0 = if self.transparent {
                without_white(pixel.0)
            } else {
                [pixel[0], pixel[1], pixel[2], 255]
            };
        }
        image
    }

    /// Each pass's time, in order. Empty unless the renderer was timing.
    pub fn times(&self) -> Vec<(String, Duration)> {
        let mut times: Vec<(String, Duration)> = Vec::new();
        for (pass, timer) in &self.timers {
            match times.iter_mut().find(|(name, _)| name == pass) {
                Some((_, total)) => *total += timer.elapsed(),
                None => times.push((pass.clone(), timer.elapsed())),
            }
        }
        times
    }
}

/// Takes the white back out of a partly covered pixel, so that it leaves no fringe.
fn without_white([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    let own = |mixed: u8| {
        (255 * u32::from(mixed.saturating_sub(255 - alpha))).checked_div(alpha.into()).unwrap_or(0)
            as u8
    };
    [own(red), own(green), own(blue), alpha]
}
