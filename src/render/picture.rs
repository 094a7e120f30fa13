//! A finished frame, and the record of how it was drawn.

use super::context::Frame;
use crate::gl::{Target, Timer};
use crate::look::keys;
use crate::shader::{Recipe, Slot, Trace};
use image::{Rgba, RgbaImage};
use std::rc::Rc;
use std::time::Duration;

/// In the target, colour already has the background behind it (white for `transparent`), and
/// alpha says how much of the pixel is model or ink.
pub struct Picture {
    pub target: Rc<Target>,
    transparent: bool,
    is_finished: bool,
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
        let is_finished = !frame.look.chosen(Slot::Finish).is_empty();
        Picture {
            target,
            transparent,
            is_finished,
            recipes,
            warnings,
            trace: None,
            timers: frame.timers.take(),
        }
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
        if self.transparent && self.is_finished { without_fringe(&image) } else { image }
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

/// A finish takes the white in a partly covered pixel for paint, and may bleach the whole pixel.
/// So none may be paler than the darkest of the most covered pixels beside it.
fn without_fringe(image: &RgbaImage) -> RgbaImage {
    let lightness = |pixel: &Rgba<u8>| pixel.0[..3].iter().map(|&c| u32::from(c)).sum::<u32>();
    RgbaImage::from_fn(image.width(), image.height(), |x, y| {
        let own @ Rgba([.., alpha]) = image[(x, y)];
        let steps =
            (0..25).take_while(|_| alpha > 0 && alpha < 255).map(|i| (i % 5 - 2, i / 5 - 2));
        let near = steps.filter_map(|(i, j)| {
            image.get_pixel_checked(x.wrapping_add_signed(i), y.wrapping_add_signed(j))
        });
        let darkest =
            near.filter(|other| other[3] >= alpha.max(128)).min_by_key(|other| lightness(other));
        let inner = darkest.filter(|other| lightness(other) + 96 < lightness(&own));
        inner.map_or(own, |&Rgba([red, green, blue, _])| Rgba([red, green, blue, alpha]))
    })
}
