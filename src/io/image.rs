//! Image files in and out.

use super::file::{self, MIB};
use anyhow::{Context, Result, bail, ensure};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, ImageDecoder, ImageEncoder, ImageFormat, ImageReader, RgbaImage};
use std::io::Cursor;
use std::path::Path;

pub const MAX_BYTES: u64 = 512 * MIB;
/// A square of 16384 pixels, or a longer strip of the same area.
const MAX_PIXELS: u64 = 1 << 28;
const MAX_SIDE: u32 = 1 << 16;

/// Reads any supported image as 8-bit RGBA, top row first.
pub fn read(path: &Path) -> Result<RgbaImage> {
    decode(&file::read(path, MAX_BYTES)?).with_context(|| path.display().to_string())
}

pub fn decode(bytes: &[u8]) -> Result<RgbaImage> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format_of(bytes)?);
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let decoder = reader.into_decoder().context("the image is damaged")?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels > 0, "the image has no pixels");
    ensure!(
        pixels <= MAX_PIXELS && width.max(height) <= MAX_SIDE,
        "the image is {width}×{height}, and the limit is 16384×16384 pixels, {MAX_SIDE} on a side"
    );
    Ok(DynamicImage::from_decoder(decoder).context("the image is damaged")?.into_rgba8())
}

/// Goes by the content, since a JPEG is often named `.png`.
fn format_of(bytes: &[u8]) -> Result<ImageFormat> {
    const CURE: &str = "save it as PNG, JPEG, TGA, BMP or WebP";
    match (image::guess_format(bytes), bytes) {
        // TGA has no signature, but few values are legal in its second and third bytes.
        (_, [_, 0, 2 | 3 | 10 | 11, ..] | [_, 1, 1 | 9, ..]) => Ok(ImageFormat::Tga),
        (Ok(format), _) if format.reading_enabled() => Ok(format),
        (Ok(format), _) => {
            bail!("{} images are not read; {CURE}", format!("{format:?}").to_uppercase())
        }
        (_, []) => bail!("the file is empty"),
        _ if bytes.starts_with(b"\xabKTX") => bail!("KTX images are not read; {CURE}"),
        _ if bytes.starts_with(b"version https://git-lfs") => {
            bail!("this is a Git LFS pointer, not the image; run `git lfs pull`")
        }
        _ => bail!("this is not an image that can be read; {CURE}"),
    }
}

pub fn write_png(path: &Path, picture: &RgbaImage) -> Result<()> {
    file::write_with(path, |out| {
        let (width, height) = picture.dimensions();
        let color = image::ExtendedColorType::Rgba8;
        Ok(PngEncoder::new(out).write_image(picture, width, height, color)?)
    })
}

/// Slow to write, for a picture that a repository keeps.
pub fn tight_png(picture: &RgbaImage) -> Result<Vec<u8>> {
    let mut png = Vec::new();
    picture.write_with_encoder(PngEncoder::new_with_quality(
        &mut png,
        CompressionType::Best,
        FilterType::Adaptive,
    ))?;
    Ok(png)
}
