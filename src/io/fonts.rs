//! A shape for any letter: from DejaVu, from one of the system's fonts, or else its number in a box.

use ab_glyph::{Font, FontRef, GlyphId, PxScale, point};
use image::{GrayImage, Luma};
use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

/// A font's file, and its index in there.
pub type Face = (&'static [u8], u32);

/// Of a box, in ems.
const BOX_WIDTH: f32 = 1.1;

/// A letter in pixels.
pub struct Stamp {
    pub coverage: GrayImage,
    /// From the pen, which is on the line, to the top left corner.
    pub offset: [f32; 2],
    pub advance: f32,
}

#[derive(Default)]
struct System {
    /// Listing the fonts takes a moment, so it waits until one is needed.
    all: Option<fontdb::Database>,
    loaded: Vec<Face>,
    by_letter: HashMap<char, Option<Face>>,
}

fn glyph_in(bytes: &[u8], index: u32, letter: char) -> Option<(FontRef<'_>, GlyphId)> {
    let font = FontRef::try_from_slice_and_index(bytes, index).ok()?;
    let id = font.glyph_id(letter);
    // Emoji are pictures, with no outline.
    let is_blank = letter.is_whitespace() || font.h_advance_unscaled(id) == 0.0;
    (id.0 != 0 && (is_blank || font.outline(id).is_some())).then_some((font, id))
}

impl System {
    fn find(&mut self, letter: char) -> Option<Face> {
        let has = |bytes: &[u8], index| glyph_in(bytes, index, letter).is_some();
        if let Some(&face) = self.loaded.iter().find(|(bytes, index)| has(bytes, *index)) {
            return Some(face);
        }
        let all = self.all.get_or_insert_with(|| {
            let mut all = fontdb::Database::new();
            all.load_system_fonts();
            all
        });
        // macOS has a font with one sign for each whole script.
        let mut faces: Vec<_> =
            all.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        faces.sort_by_key(|face| {
            let is_odd = face.style != fontdb::Style::Normal || face.monospaced;
            (
                is_odd,
                face.weight.0.abs_diff(400),
                face.post_script_name.contains("Serif"),
                &face.post_script_name,
            )
        });
        let load =
            |bytes: &[u8], index| has(bytes, index).then(|| (&*bytes.to_vec().leak(), index));
        let found = faces.iter().find_map(|face| all.with_face_data(face.id, load)?)?;
        self.loaded.push(found);
        Some(found)
    }
}

/// The first that has it: `own`, plain DejaVu, or one of the system's.
pub fn face_for(letter: char, own: &'static [u8]) -> Option<Face> {
    static SYSTEM: LazyLock<Mutex<System>> = LazyLock::new(Mutex::default);
    let built_in = [own, dejavu::sans::regular()]
        .into_iter()
        .find(|bytes| glyph_in(bytes, 0, letter).is_some());
    built_in.map(|bytes| (bytes, 0)).or_else(|| {
        let mut system = SYSTEM.lock().ok()?;
        let face = system.by_letter.get(&letter).copied().unwrap_or_else(|| system.find(letter));
        *system.by_letter.entry(letter).or_insert(face)
    })
}

pub fn glyph(letter: char, own: &'static [u8]) -> Option<(FontRef<'static>, GlyphId)> {
    face_for(letter, own).and_then(|(bytes, index)| glyph_in(bytes, index, letter))
}

/// In ems.
pub fn advance(letter: char, own: &'static [u8]) -> f32 {
    let in_ems =
        |(font, id): (FontRef, _)| Some(font.h_advance_unscaled(id) / font.units_per_em()?);
    glyph(letter, own).and_then(in_ems).unwrap_or(BOX_WIDTH)
}

/// `em` is in pixels.
pub fn stamp(letter: char, own: &'static [u8], em: f32) -> Stamp {
    let Some((font, id)) = glyph(letter, own) else { return numbered_box(letter, em) };
    let scale = PxScale::from(em * font.height_unscaled() / font.units_per_em().unwrap_or(1000.0));
    let mut stamp = Stamp {
        coverage: GrayImage::new(1, 1),
        offset: [0.0; 2],
        advance: em * advance(letter, own),
    };
    if let Some(outline) = font.outline_glyph(id.with_scale_and_position(scale, point(0.0, 0.0))) {
        let bounds = outline.px_bounds();
        stamp.offset = [bounds.min.x, bounds.min.y];
        let [width, height] =
            [bounds.width(), bounds.height()].map(|side| side.clamp(1.0, 4.0 * em) as u32);
        stamp.coverage = GrayImage::new(width, height);
        outline.draw(|x, y, share| stamp.put([x as f32, y as f32], (255.0 * share) as u8));
    }
    stamp
}

/// So that two names that cannot be read still differ.
fn numbered_box(letter: char, em: f32) -> Stamp {
    let side = em.ceil().max(3.0) as u32;
    let frame =
        |x: u32, y: u32| Luma([if x.min(y) == 0 || x.max(y) == side - 1 { 140 } else { 0 }]);
    let offset = [0.0, (-0.85 * em).round()];
    let mut whole =
        Stamp { coverage: GrayImage::from_fn(side, side, frame), offset, advance: BOX_WIDTH * em };
    let digits = format!("{:04X}", letter as u32);
    let columns = digits.len().div_ceil(2);
    for (index, digit) in digits.chars().enumerate() {
        let small = stamp(digit, dejavu::sans_mono::regular(), 0.55 * em);
        let pen = [
            0.1 + 0.84 * (index % columns) as f32 / columns as f32,
            0.49 + 0.45 * (index / columns) as f32,
        ];
        for (x, y, Luma([share])) in small.coverage.enumerate_pixels() {
            whole.put(
                [0, 1].map(|axis| pen[axis] * em + small.offset[axis] + [x, y][axis] as f32),
                *share,
            );
        }
    }
    whole
}

impl Stamp {
    fn put(&mut self, [x, y]: [f32; 2], share: u8) {
        self.coverage
            .get_pixel_mut_checked(x as u32, y as u32)
            .into_iter()
            .for_each(|at| at[0] = at[0].max(share));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_that_no_font_has_still_differ() {
        // Unicode will never give these a meaning.
        let [a, b] =
            ['\u{fdd0}', '\u{fdd1}'].map(|letter| stamp(letter, dejavu::sans::regular(), 14.0));
        assert!(a.coverage != b.coverage && a.advance > 10.0);
        assert_eq!(advance('\u{301}', dejavu::sans::regular()), 0.0);
    }
}
