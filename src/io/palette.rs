//! Pictures in few colours, for GIFs and small PNGs.

use anyhow::Result;
use color_quant::NeuQuant;
use image::RgbaImage;
use std::collections::HashMap;

/// The last index, which is left out of the palette's colours.
pub const TRANSPARENT: u8 = 255;

pub struct Palette {
    pub colors: Vec<[u8; 3]>,
    known: HashMap<[u8; 3], u8>,
}

/// How often each colour comes.
#[derive(Default)]
pub struct Census(HashMap<[u8; 3], u64>);

impl Census {
    pub fn add(&mut self, picture: &RgbaImage) {
        let pixels: Vec<[u8; 3]> = picture.pixels().filter_map(opaque).collect();
        for run in pixels.chunk_by(|a, b| a == b) {
            *self.0.entry(run[0]).or_default() += run.len() as u64;
        }
    }
}

impl Palette {
    /// At most `most` colours that suit those which were counted.
    pub fn of(Census(counts): &Census, most: u8) -> Palette {
        const SAMPLES: u64 = 200_000;
        let most = usize::from(most);
        let mut all: Vec<[u8; 3]> = counts.keys().copied().collect();
        all.sort_by_cached_key(|rgb| (std::cmp::Reverse(counts[rgb]), *rgb));
        if all.len() <= most {
            return Palette { colors: all, known: HashMap::new() };
        }
        // The commonest colours go in as they are, so that flat areas come out exact.
        let (common, rest) = all.split_at(most.div_ceil(8));
        let stride = rest.iter().map(|rgb| counts[rgb]).sum::<u64>().div_ceil(SAMPLES);
        let pixels = rest.iter().flat_map(|rgb| std::iter::repeat_n(rgb, counts[rgb] as usize));
        let mut samples: Vec<[u8; 4]> =
            pixels.step_by(stride as usize).map(|&[r, g, b]| [r, g, b, 255]).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut samples);
        let learned = NeuQuant::new(1, most / 2, samples.as_flattened()).color_map_rgb();
        let mut colors = [common, learned.as_chunks().0].concat();

        // The last places go to what fits worst, however rare it is.
        let mut misfits: Vec<(u32, [u8; 3])> = rest
            .iter()
            .map(|&rgb| (distance(colors[usize::from(nearest(&colors, rgb))], rgb), rgb))
            .collect();
        while let Some(&(_, worst)) = misfits.iter().max().filter(|_| colors.len() < most) {
            colors.push(worst);
            misfits.iter_mut().for_each(|(gap, rgb)| *gap = distance(worst, *rgb).min(*gap));
        }
        Palette { colors, known: HashMap::new() }
    }

    /// The index of the nearest colour, for each pixel.
    pub fn indices(&mut self, picture: &RgbaImage) -> Vec<u8> {
        let mut index = |rgb| *self.known.entry(rgb).or_insert_with(|| nearest(&self.colors, rgb));
        picture.pixels().map(|pixel| opaque(pixel).map_or(TRANSPARENT, &mut index)).collect()
    }
}

/// A PNG with as many colours as fit in `bytes`, but never so few that it falls apart.
pub fn small_png(picture: &RgbaImage, bytes: usize) -> Result<Vec<u8>> {
    let (mut file, mut census) = (Vec::new(), Census::default());
    census.add(picture);
    for most in [TRANSPARENT, 96, 48, 24] {
        let mut palette = Palette::of(&census, most);
        let indices = palette.indices(picture);
        file.clear();
        let mut encoder = png::Encoder::new(&mut file, picture.width(), picture.height());
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        if indices.contains(&TRANSPARENT) {
            palette.colors.resize(256, [255; 3]);
            encoder.set_trns([&[255; 255][..], &[0]].concat());
        }
        encoder.set_palette(palette.colors.concat());
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&indices)?;
        writer.finish()?;
        if file.len() <= bytes {
            break;
        }
    }
    Ok(file)
}

fn opaque(&image::Rgba([red, green, blue, alpha]): &image::Rgba<u8>) -> Option<[u8; 3]> {
    (alpha >= 128).then_some([red, green, blue])
}

fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    (0..3).map(|c| u32::from(a[c].abs_diff(b[c])).pow(2)).sum()
}

fn nearest(colors: &[[u8; 3]], rgb: [u8; 3]) -> u8 {
    (0..=u8::MAX)
        .zip(colors)
        .min_by_key(|&(_, &other)| distance(other, rgb))
        .map_or(0, |(index, _)| index)
}
