//! Gives the clear texels of a cut-out the colour of what is near them. Their own is often black,
//! and filtering would mix that into a dark fringe.

use crate::mesh::raw::Raw;
use image::RgbaImage;
use std::sync::Arc;

pub fn remove(raw: &mut Raw) {
    // A solid material shows those texels as they are.
    let mut is_shown = vec![false; raw.textures.len()];
    let solid = raw.materials.iter().filter(|material| material.alpha_cutoff.is_none());
    solid.filter_map(|material| material.texture).for_each(|index| is_shown[index] = true);
    for (image, _) in raw.textures.iter_mut().zip(is_shown).filter(|(_, is_shown)| !is_shown) {
        bleed(Arc::make_mut(image));
    }
}

fn bleed(image: &mut RgbaImage) {
    const CLEAR: u8 = 16;
    let (width, height) = image.dimensions();
    if width.max(height) == 1 || image.pixels().all(|pixel| pixel[3] >= CLEAR) {
        return;
    }
    let mut half = RgbaImage::from_fn(width.div_ceil(2), height.div_ceil(2), |x, y| {
        let four = (0..4).filter_map(|i| image.get_pixel_checked(2 * x + i % 2, 2 * y + i / 2));
        let seen = four.filter(|pixel| pixel[3] >= CLEAR);
        let (sum, count) = seen.fold(([0; 3], 0), |(sum, count), pixel| {
            ([0, 1, 2].map(|c| sum[c] + u32::from(pixel[c])), count + 1)
        });
        let [red, green, blue] = sum.map(|channel| (channel / count.max(1)) as u8);
        [red, green, blue, 255 * u8::from(count > 0)].into()
    });
    bleed(&mut half);
    for (x, y, pixel) in image.enumerate_pixels_mut().filter(|(.., pixel)| pixel[3] < CLEAR) {
        pixel.0[..3].copy_from_slice(&half[(x / 2, y / 2)].0[..3]);
    }
}
