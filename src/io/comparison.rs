//! Whether two pictures show the same, though two drivers may have drawn them.
//!
//! Drivers put an edge a pixel apart here and there, and round a colour another way. So a pixel is
//! *shifted* if its colour lies among those round the same place in the other picture, and *wrong*
//! only if it does not, as on a line that the other picture lacks.

use image::{Rgba, RgbaImage};

/// Of a channel, from 0 to 255: rounding, and a plain change.
const ROUNDING: u8 = 4;
const PLAIN: u8 = 12;
/// A wrong pixel with two wrong neighbours is part of a line or an area. So many are too many.
const MOST_JOINED: usize = 8;
/// Shares of the picture.
const MOST_WRONG: f32 = 0.001;
const MOST_SHIFTED: f32 = 0.0125;

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    Shifted,
    Wrong,
}

pub struct Comparison {
    size: [u32; 2],
    changes: Vec<Change>,
}

fn around(
    [x, y]: [u32; 2],
    [width, height]: [u32; 2],
    reach: u32,
) -> impl Iterator<Item = [u32; 2]> {
    let span = move |at: u32, end: u32| at.saturating_sub(reach)..(at + reach + 1).min(end);
    span(y, height).flat_map(move |y| span(x, width).map(move |x| [x, y]))
}

/// Whether each channel of `color` is within what `picture` has at that place and next to it.
fn is_near(color: &Rgba<u8>, picture: &RgbaImage, at: [u32; 2]) -> bool {
    (0..4).all(|c| {
        let near = || around(at, picture.dimensions().into(), 1).map(|[x, y]| picture[(x, y)][c]);
        near().any(|value| value.saturating_sub(ROUNDING) <= color[c])
            && near().any(|value| value.saturating_add(ROUNDING) >= color[c])
    })
}

impl Comparison {
    /// The pictures have one size.
    pub fn of(one: &RgbaImage, other: &RgbaImage) -> Comparison {
        let change = |((x, y, a), b): ((u32, u32, &Rgba<u8>), &Rgba<u8>)| match (0..4)
            .map(|c| a[c].abs_diff(b[c]))
            .max()
            .unwrap_or(0)
        {
            0..=ROUNDING => Change::None,
            _ if !is_near(a, other, [x, y]) || !is_near(b, one, [x, y]) => Change::Wrong,
            PLAIN.. => Change::Shifted,
            _ => Change::None,
        };
        let changes = one.enumerate_pixels().zip(other.pixels()).map(change).collect();
        Comparison { size: one.dimensions().into(), changes }
    }

    fn at(&self, [x, y]: [u32; 2]) -> Change {
        self.changes[(y * self.size[0] + x) as usize]
    }

    fn all(&self, change: Change) -> impl Iterator<Item = [u32; 2]> {
        let found = (0..).zip(&self.changes).filter(move |(_, found)| **found == change);
        found.map(|(index, _)| [index % self.size[0], index / self.size[0]])
    }

    fn wrong_near(&self, at: [u32; 2], reach: u32) -> usize {
        around(at, self.size, reach).filter(|&near| self.at(near) == Change::Wrong).count()
    }

    pub fn is_same(&self) -> bool {
        let share = |change| self.all(change).count() as f32 / self.changes.len() as f32;
        share(Change::Wrong) <= MOST_WRONG
            && share(Change::Shifted) <= MOST_SHIFTED
            && self.all(Change::Wrong).filter(|&at| self.wrong_near(at, 1) >= 3).count()
                <= MOST_JOINED
    }

    pub fn count(&self) -> usize {
        self.changes.iter().filter(|&&change| change != Change::None).count()
    }

    /// A few pixels from the thick of the difference.
    pub fn examples(&self) -> Vec<[u32; 2]> {
        let mut found: Vec<_> =
            self.all(Change::Wrong).map(|at| (self.wrong_near(at, 2), at)).collect();
        found.extend(self.all(Change::Shifted).map(|at| (0, at)));
        let most = found.iter().map(|(count, _)| *count).max().unwrap_or(0);
        found.retain(|(count, _)| 2 * count >= most);
        [2, 1, 3]
            .iter()
            .filter_map(|quarter| Some(found.get(quarter * found.len() / 4)?.1))
            .collect()
    }

    /// Wrong pixels red and shifted ones orange, over a pale copy of `picture`.
    pub fn draw_over(&self, picture: &RgbaImage) -> RgbaImage {
        RgbaImage::from_fn(self.size[0], self.size[1], |x, y| match self.at([x, y]) {
            Change::Wrong => Rgba([217, 20, 45, 255]),
            Change::Shifted => Rgba([255, 160, 20, 255]),
            Change::None => {
                let pale = 210
                    + (picture[(x, y)].0[..3].iter().map(|&c| u32::from(c)).sum::<u32>() / 17)
                        as u8;
                Rgba([pale, pale, pale, 255])
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picture(tone: impl Fn(u32, u32) -> u8) -> RgbaImage {
        RgbaImage::from_fn(200, 200, |x, y| Rgba([tone(x, y), 0, 0, 255]))
    }

    #[test]
    fn an_edge_may_move_a_pixel_but_a_thin_line_may_not_go() {
        let halves = |x: u32| if x < 100 { 50 } else { 200 };
        let wanted = picture(|x, _| halves(x));
        let is_same = |tone: &dyn Fn(u32, u32) -> u8| {
            let other = picture(tone);
            let [there, back] =
                [(&wanted, &other), (&other, &wanted)].map(|(a, b)| Comparison::of(a, b).is_same());
            assert_eq!(there, back);
            there
        };
        assert!(is_same(&|x, _| halves(x + 1) + 2));
        assert!(is_same(&|x, y| if x % 70 == 9 && y % 70 == 9 { 0 } else { halves(x) }));
        assert!(!is_same(&|x, _| halves(x + 3)));
        assert!(!is_same(&|x, _| halves(x) + 6));
        assert!(!is_same(&|x, y| if x == y && x < 14 { 0 } else { halves(x) }));
    }

    #[test]
    fn a_fine_pattern_may_not_move() {
        let [a, b] = [0, 1].map(|shift| picture(|x, _| 255 * ((x + shift) / 8 % 2) as u8));
        assert!(!Comparison::of(&a, &b).is_same());
    }
}
