//! Looping GIFs with one palette for all frames.

use super::file;
use super::palette::{Census, Palette, TRANSPARENT};
use anyhow::{Context, Result};
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::RgbaImage;
use std::path::Path;

/// Frames beyond this are drawn a second time, and not kept.
const KEPT_BYTES: usize = 256 << 20;

/// In seconds. Browsers hold a quicker frame for a tenth of a second.
pub const SHORTEST: f32 = 0.02;

/// One palette serves all frames, or flat colours would flicker. So every frame is seen before the first is written.
pub fn write(
    path: &Path,
    frames: impl Iterator<Item = u32>,
    draw: impl Fn(u32) -> Result<RgbaImage>,
    seconds_each: f32,
) -> Result<()> {
    let (mut census, mut seen) = (Census::default(), Vec::new());
    for frame in frames {
        let picture = draw(frame)?;
        census.add(&picture);
        seen.push((frame, Some(picture).filter(|picture| seen.len() * picture.len() < KEPT_BYTES)));
    }
    let first = seen.first().and_then(|(_, kept)| kept.as_ref()).context("a GIF needs a frame")?;
    let (width, height) = (first.width().try_into()?, first.height().try_into()?);
    let mut palette = Palette::of(&census, TRANSPARENT);
    file::write_with(path, |out| {
        let mut table = palette.colors.concat();
        table.resize(3 * 256, 0);
        let mut encoder = Encoder::new(out, width, height, &table)?;
        encoder.set_repeat(Repeat::Infinite)?;
        // Delays are whole hundredths of a second, so each makes up for the rounding of the last.
        let mut shown = 0.0;
        for (frame, kept) in seen {
            let delay = (100.0 * f64::from(seconds_each) * f64::from(frame + 1)).round() - shown;
            if delay < 2.0 && frame > 0 {
                continue;
            }
            shown += delay.max(2.0);
            let indices = palette.indices(&kept.map_or_else(|| draw(frame), Ok)?);
            let mut frame = Frame::from_indexed_pixels(width, height, indices, Some(TRANSPARENT));
            frame.delay = delay.max(2.0) as u16;
            frame.dispose = DisposalMethod::Background;
            encoder.write_frame(&frame)?;
        }
        encoder.into_inner()?;
        Ok(())
    })
}
