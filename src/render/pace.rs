//! While a drag is slow, the picture is drawn coarser; when the mouse rests, it is drawn exactly.

use crate::look::{Look, keys};
use std::time::{Duration, Instant};

// In seconds, for one frame.
const SLOW: f32 = 0.045;
const WANTED: f32 = 0.035;
const COARSEST: f32 = 4.0;
const REST: Duration = Duration::from_millis(300);

#[derive(Default)]
pub struct Pace {
    last: Option<Look>,
    /// When a drag last changed it.
    moved: Option<Instant>,
    /// What an exact frame takes: the last one's time, unless coarse ones show that it is less.
    exact: f32,
    /// The coarseness and the time of the last two coarse frames since.
    coarse: Vec<[f32; 2]>,
    /// An exact time at which coarse frames were no quicker, as with a million triangles.
    futile: Option<f32>,
}

impl Pace {
    /// How many pixels along each side are to be drawn as one.
    pub fn coarseness(&mut self, look: &Look, is_dragged: bool) -> f32 {
        if self.last.replace(look.clone()) != self.last {
            self.moved = Some(Instant::now());
        }
        self.moved.take_if(|moved| !is_dragged || moved.elapsed() >= REST);
        // The first frames of a look, or of a size, also compile and allocate.
        if let [_, [coarseness, last]] = self.coarse[..] {
            self.futile = self.futile.or((last > 0.8 * self.exact).then_some(self.exact));
            self.exact = self.exact.min(last * coarseness * coarseness);
        }
        self.futile.take_if(|futile| !(0.67..1.5).contains(&(self.exact / *futile)));
        let is_worth_it = self.exact > SLOW && self.futile.is_none() && look.get(keys::SHORTCUTS);
        let coarseness = (self.exact / WANTED).sqrt().ceil().min(COARSEST);
        if self.moved.is_some() && is_worth_it { coarseness } else { 1.0 }
    }

    pub fn note(&mut self, coarseness: f32, time: Duration) {
        if coarseness > 1.0 {
            self.coarse.drain(..self.coarse.len().saturating_sub(1));
            self.coarse.push([coarseness, time.as_secs_f32()]);
        } else {
            (self.exact, self.coarse) = (time.as_secs_f32(), Vec::new());
        }
    }

    /// There is no picture to draw, so none is due.
    pub fn stop(&mut self) {
        self.moved = None;
    }

    /// When the exact picture is due, if the mouse stays still.
    pub fn settles(&self) -> Option<Instant> {
        self.moved.map(|moved| moved + REST)
    }
}

/// The look and the size of the same picture, so much coarser.
pub fn coarser(look: &Look, size: [u32; 2], coarseness: f32) -> (Look, [u32; 2]) {
    (look.scaled(1.0 / coarseness), size.map(|side| (side as f32 / coarseness).ceil() as u32))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::look::Catalog;

    /// The coarseness of each frame of a drag, and of the one after it.
    fn drag(first: f32, seconds_at: impl Fn(f32) -> f32) -> Vec<f32> {
        let (mut pace, mut look) = (Pace::default(), Look::blank(&Catalog::open(None).unwrap()));
        pace.note(1.0, Duration::from_secs_f32(first));
        let frame = |number: u8| {
            look.put(keys::YAW, f32::from(number));
            let coarseness = pace.coarseness(&look, number < 5);
            pace.note(coarseness, Duration::from_secs_f32(seconds_at(coarseness)));
            coarseness
        };
        (0..6).map(frame).collect()
    }

    #[test]
    fn a_drag_is_coarse_only_where_that_pays() {
        assert_eq!(drag(0.3, |n| 0.3 / (n * n)), [3.0, 3.0, 3.0, 3.0, 3.0, 1.0]);
        assert_eq!(drag(0.03, |_| 0.03), [1.0; 6]);
        assert_eq!(drag(0.3, |n| 0.12 / (n * n)), [3.0, 3.0, 2.0, 2.0, 2.0, 1.0]);
        // The time goes into the triangles, or went into compiling.
        assert_eq!(drag(0.3, |_| 0.3), [3.0, 3.0, 1.0, 1.0, 1.0, 1.0]);
        assert_eq!(drag(0.3, |_| 0.002), [3.0, 3.0, 1.0, 1.0, 1.0, 1.0]);
    }
}
