//! Puts letters that are already drawn into imgui's atlas. It could read them from a font itself,
//! but would copy the whole file for each size, and abort on a kind that it does not know.

use crate::io::fonts::Stamp;
use imgui::internal::RawCast;
use imgui::sys;

/// `stamps` are the further letters of each font, in the atlas's order, with offsets from the top
/// of the line. Call it once the fonts are added.
pub fn build(atlas: &mut imgui::FontAtlas, stamps: &[Vec<(char, Stamp)>]) {
    // Sound: `atlas` is borrowed for the while, and each rectangle lies inside its pixels.
    unsafe {
        let atlas: *mut sys::ImFontAtlas = atlas.raw_mut();
        let mut placed = Vec::new();
        for (index, own) in stamps.iter().enumerate().take((*atlas).Fonts.Size as usize) {
            for (letter, Stamp { coverage, offset: [x, y], advance }) in own {
                let (font, offset) = (*(*atlas).Fonts.Data.add(index), sys::ImVec2::new(*x, *y));
                let [width, height] = [coverage.width(), coverage.height()].map(|side| side as i32);
                let place = sys::ImFontAtlas_AddCustomRectFontGlyph(
                    atlas,
                    font,
                    *letter as u32,
                    width,
                    height,
                    *advance,
                    offset,
                );
                placed.push((place, coverage));
            }
        }
        let (mut pixels, mut width, mut height) = (std::ptr::null_mut(), 0, 0);
        sys::ImFontAtlas_GetTexDataAsRGBA32(atlas, &mut pixels, &mut width, &mut height, &mut 0);
        let pixels =
            std::slice::from_raw_parts_mut(pixels.cast::<[u8; 4]>(), (width * height) as usize);
        for (place, coverage) in placed {
            let rectangle = *sys::ImFontAtlas_GetCustomRectByIndex(atlas, place);
            for (x, y, share) in coverage.enumerate_pixels() {
                let [x, y] =
                    [usize::from(rectangle.X) + x as usize, usize::from(rectangle.Y) + y as usize];
                pixels
                    .get_mut(y * width as usize + x)
                    .into_iter()
                    .for_each(|at| *at = [255, 255, 255, share[0]]);
            }
        }
    }
}
