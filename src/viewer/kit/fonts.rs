//! Any letter at any size. imgui draws only what is in its atlas, so a font or a rare letter that
//! one frame asks for is there in the next.

use crate::gl::atlas;
use crate::io::fonts;
use ab_glyph::{Font as _, FontRef, ScaleFont};
use imgui::{FontConfig, FontGlyphRanges, FontId, FontSource};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// Latin, Greek, Cyrillic, punctuation and the signs of formulas, in pairs of first and last.
const GLYPHS: &[u32] = &[
    0x20, 0x17f, 0x391, 0x3ce, 0x400, 0x45f, 0x200b, 0x200b, 0x2010, 0x2026, 0x2032, 0x203a,
    0x2070, 0x209c, 0x2190, 0x2195, 0x21ba, 0x21ba, 0x2200, 0x222b, 0x2248, 0x2248, 0x2260, 0x2265,
    0x22c5, 0x22c5, 0x2308, 0x230b, 0x25b2, 0x25c0, 0x2713, 0x2717, 0xfffd, 0xfffd, 0,
];
/// Past this many, fonts that have gone out of use leave the atlas.
const MOST_FONTS: usize = 16;
/// The same for rare letters, of which one frame may ask for twice as many.
const MOST_LETTERS: usize = 500;
/// DejaVu's em, and its letters' height above the line, in sizes of a font.
const EM: f32 = 0.859;
const ASCENT: f32 = 0.797;

thread_local! {
    /// Those that have been written since the atlas was last looked at.
    static RARE_LETTERS: RefCell<BTreeSet<char>> = RefCell::default();
}

fn is_rare(letter: char) -> bool {
    let is_listed =
        GLYPHS.chunks_exact(2).any(|range| (range[0]..=range[1]).contains(&letter.into()));
    !is_listed && !letter.is_control()
}

/// Has the letters of `text` put into the atlas.
pub fn ask_for(text: &str) {
    RARE_LETTERS
        .with_borrow_mut(|asked| asked.extend(text.chars().filter(|&letter| is_rare(letter))));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    Sans,
    Bold,
    Italic,
    Mono,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Font {
    face: Face,
    pixels: u32,
}

#[derive(Default)]
pub struct Fonts {
    /// Of the panels' ordinary text.
    pub size: f32,
    loaded: BTreeMap<Font, FontId>,
    letters: BTreeSet<char>,
    asked_for: RefCell<BTreeSet<Font>>,
}

impl Face {
    fn data(self) -> &'static [u8] {
        match self {
            Face::Sans => dejavu::sans::regular(),
            Face::Bold => dejavu::sans::bold(),
            Face::Italic => dejavu::sans::oblique(),
            Face::Mono => dejavu::sans_mono::regular(),
        }
    }
}

impl Font {
    pub fn new(face: Face, size: f32) -> Font {
        Font { face, pixels: size.clamp(6.0, 160.0).round() as u32 }
    }

    pub fn size(self) -> f32 {
        self.pixels as f32
    }

    /// Read from the font's file, so that text can be fitted before a size is chosen.
    pub fn width(self, text: &str) -> f32 {
        static FACES: LazyLock<[FontRef; 4]> = LazyLock::new(|| {
            let parse = |face: Face| FontRef::try_from_slice(face.data()).expect("DejaVu is sound");
            [Face::Sans, Face::Bold, Face::Italic, Face::Mono].map(parse)
        });
        let font = FACES[self.face as usize].as_scaled(self.size());
        let advance = |letter| match is_rare(letter) {
            true => EM * self.size() * fonts::advance(letter, self.face.data()),
            false => font.h_advance(font.glyph_id(letter)),
        };
        text.chars().map(advance).sum()
    }

    fn stamp(self, letter: char) -> (char, fonts::Stamp) {
        let mut stamp = fonts::stamp(letter, self.face.data(), EM * self.size());
        stamp.offset[1] += (ASCENT * self.size() + 1.0).floor();
        (letter, stamp)
    }

    fn source(self) -> FontSource<'static> {
        let config = FontConfig {
            glyph_ranges: FontGlyphRanges::from_slice(GLYPHS),
            oversample_h: if self.pixels > 28 { 1 } else { 2 },
            // Thin dark strokes on a light ground need a little help.
            rasterizer_multiply: 1.15,
            ..FontConfig::default()
        };
        let (data, size_pixels) = (self.face.data(), self.size());
        FontSource::TtfData { data, size_pixels, config: Some(config) }
    }
}

impl Fonts {
    /// Call it between frames. Tells whether the atlas has changed.
    pub fn prepare(&mut self, imgui: &mut imgui::Context, size: f32) -> bool {
        let mut wanted = self.asked_for.take();
        if size != self.size {
            self.loaded.clear();
            wanted.clear();
        }
        self.size = size;
        wanted.extend([Face::Sans, Face::Bold].map(|face| Font::new(face, size)));
        let letters: BTreeSet<char> =
            RARE_LETTERS.take().into_iter().take(2 * MOST_LETTERS).collect();
        if wanted.iter().all(|font| self.loaded.contains_key(font))
            && letters.is_subset(&self.letters)
        {
            return false;
        }
        if self.loaded.len() < MOST_FONTS {
            wanted.extend(self.loaded.keys());
        }
        if self.letters.len() > MOST_LETTERS {
            self.letters.clear();
        }
        self.letters.extend(letters);
        // The first in the atlas is imgui's default.
        let mut wanted = Vec::from_iter(wanted);
        wanted.sort_by_key(|font| *font != Font::new(Face::Sans, size));
        let atlas = imgui.fonts();
        atlas.clear();
        let load = |font: Font| (font, atlas.add_font(&[font.source()]));
        self.loaded = wanted.iter().copied().map(load).collect();
        let stamps = |font: &Font| self.letters.iter().map(|&letter| font.stamp(letter)).collect();
        atlas::build(atlas, &wanted.iter().map(stamps).collect::<Vec<_>>());
        true
    }

    pub(super) fn id(&self, font: Font) -> FontId {
        self.asked_for.borrow_mut().insert(font);
        *self.loaded.get(&font).unwrap_or(&self.loaded[&Font::new(Face::Sans, self.size)])
    }
}
