//! Short labels, drawn into images.

use super::fonts;
use image::{Pixel, Rgba, RgbaImage};

/// DejaVu's em, and how far its line lies below the middle, in heights of a line.
const EM: f32 = 0.859;
const BELOW_MIDDLE: f32 = 0.297;

/// Writes one line of `text`, `height` pixels high, around `centre`.
pub fn write(
    image: &mut RgbaImage,
    text: &str,
    centre: [f32; 2],
    height: f32,
    [red, green, blue]: [u8; 3],
) {
    let stamps: Vec<_> = text
        .chars()
        .map(|letter| fonts::stamp(letter, dejavu::sans::bold(), EM * height))
        .collect();
    let width: f32 = stamps.iter().map(|stamp| stamp.advance).sum();
    let mut pen = [centre[0] - width / 2.0, centre[1] + BELOW_MIDDLE * height];
    for stamp in stamps {
        let [left, top] = [0, 1].map(|axis| (pen[axis] + stamp.offset[axis]).round() as i32);
        for (x, y, share) in stamp.coverage.enumerate_pixels() {
            let at = x.checked_add_signed(left).zip(y.checked_add_signed(top));
            if let Some(pixel) = at.and_then(|(x, y)| image.get_pixel_mut_checked(x, y)) {
                pixel.blend(&Rgba([red, green, blue, share[0]]));
            }
        }
        pen[0] += stamp.advance;
    }
}
