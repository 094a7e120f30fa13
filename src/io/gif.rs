//! Looping GIFs with one palette for all frames.

use super::file;
use super::palette::{Census, Palette, TRANSPARENT};
use anyhow::{Context, Result};
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::RgbaImage;
use std::path::Path;

/// Frames beyond this are drawn a second time, and not kept.
const KEPT_BYTES: usize = 256 << 20;

/// One palette serves all frames, or flat colours would flicker. So every frame is seen before the first is written.
pub fn write(
    path: &Path,
    frames: impl Iterator<Item = u32>,
    draw: impl Fn(u32) -> Result<RgbaImage>,
    milliseconds_each: u32,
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
        for (frame, kept) in seen {
            let indices = palette.indices(&kept.map_or_else(|| draw(frame), Ok)?);
            let mut frame = Frame::from_indexed_pixels(width, height, indices, Some(TRANSPARENT));
            frame.delay = (milliseconds_each / 10) as u16;
            frame.dispose = DisposalMethod::Background;
            encoder.write_frame(&frame)?;
        }
        encoder.into_inner()?;
        Ok(())
    })
}
