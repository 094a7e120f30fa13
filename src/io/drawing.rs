//! SVG in, pixels out.

use super::fonts;
use anyhow::{Context, Result};
use image::RgbaImage;
use resvg::{tiny_skia, usvg};
use std::sync::{Arc, Mutex};

pub fn parse(svg: &str) -> Result<usvg::Tree> {
    // A drawing is complete in itself: it reads no other file.
    let image_href =
        usvg::ImageHrefResolver { resolve_string: Box::new(|_, _, _| None), ..Default::default() };
    let resolvers = usvg::Resolvers { image_href, font: &DejaVu::default() };
    Ok(usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers)?)
}

/// Stretched to `size`. With no `paper`, its colours come multiplied by their alpha.
pub fn pixels(
    tree: &usvg::Tree,
    [width, height]: [u32; 2],
    paper: Option<tiny_skia::Color>,
) -> Result<RgbaImage> {
    const NO_ROOM: &str = "there is no room for the figure";
    let mut pixmap = tiny_skia::Pixmap::new(width, height).context(NO_ROOM)?;
    paper.into_iter().for_each(|color| pixmap.fill(color));
    let [x, y] = [width as f32 / tree.size().width(), height as f32 / tree.size().height()];
    resvg::render(tree, usvg::Transform::from_scale(x, y), &mut pixmap.as_mut());
    RgbaImage::from_raw(width, height, pixmap.take()).context(NO_ROOM)
}

/// Sets all text in DejaVu, so that a drawing looks the same on every machine.
#[derive(Default)]
struct DejaVu {
    /// For the letters that it lacks. Their keys follow those of `FACES`.
    others: Mutex<Vec<fonts::Face>>,
}

const FACES: [fn() -> &'static [u8]; 5] = [
    dejavu::sans::regular,
    dejavu::sans::bold,
    dejavu::sans::oblique,
    dejavu::sans::bold_oblique,
    dejavu::sans_mono::regular,
];

impl usvg::FontResolver for DejaVu {
    fn select_font(&self, font: &usvg::Font) -> Option<usvg::FontKey> {
        let is_mono = font.families().iter().any(|f| f.to_string().to_lowercase().contains("mono"));
        let (bold, slanted) = (font.weight() >= 600, font.style() != usvg::FontStyle::Normal);
        Some(usvg::FontKey(if is_mono { 4 } else { u64::from(bold) + 2 * u64::from(slanted) }))
    }

    fn select_fallback(
        &self,
        letter: char,
        _: &usvg::Font,
        _: &[usvg::FontKey],
    ) -> Option<usvg::FontKey> {
        let (face, mut others) = (fonts::face_for(letter, FACES[0]())?, self.others.lock().ok()?);
        let index =
            others.iter().position(|known| std::ptr::eq(known.0, face.0)).unwrap_or(others.len());
        if index == others.len() {
            others.push(face);
        }
        Some(usvg::FontKey((FACES.len() + index) as u64))
    }

    fn load(&self, key: usvg::FontKey) -> Option<usvg::FontData> {
        let others = self.others.lock().ok()?.clone();
        let (bytes, index) =
            FACES.iter().map(|face| (face(), 0)).chain(others).nth(key.0 as usize)?;
        Some(usvg::FontData { data: Arc::new(bytes), index })
    }
}
