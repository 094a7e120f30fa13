//! From the visible pieces of edges to long strokes.
//!
//! A smooth outline is not one path on the mesh: it zigzags, doubles back and hops from one row of
//! edges to the next, all within a pixel. So pieces are joined by where they lie in the picture.

use super::grid::Grid;
use super::stroke::{self, Point, Stroke, heading, is_loop, length};
use nalgebra_glm::Vec2;

// In pixels.
const TOUCHING: f32 = 0.01;
const OVERLAPPING: f32 = 0.8;
const COINCIDING: f32 = 0.05;
const BRIDGED: f32 = 3.0;

/// What has been drawn so far, so that each line comes once.
#[derive(Default)]
pub struct Page(Vec<(Stroke, bool)>);

impl Page {
    /// `directed` strokes have the model on one side, and are never reversed.
    pub fn add(&mut self, strokes: &[Stroke], directed: bool) {
        self.0.extend(strokes.iter().map(|stroke| (stroke.clone(), directed)));
    }

    /// Strokes that keep `apart` from those on the page, in pixels.
    pub fn chain(&self, pieces: Vec<Stroke>, directed: bool, apart: f32) -> Vec<Stroke> {
        let strokes = self.thin(join(pieces, TOUCHING, directed), directed, apart);
        let mut strokes = join(strokes, BRIDGED, directed);
        strokes.retain(|stroke| length(stroke) > 1.0);
        strokes
    }

    /// Removes what runs along a line on the page, or along a longer one of `strokes`.
    pub fn thin(&self, mut strokes: Vec<Stroke>, directed: bool, apart: f32) -> Vec<Stroke> {
        let reach = apart.max(OVERLAPPING);
        let mut drawn = Grid::<(Vec2, bool, f32)>::new(reach);
        let draw = |drawn: &mut Grid<_>, stroke: &Stroke, is_directed: bool, apart: f32| {
            for i in (0..stroke.len()).step_by((reach / 2.0).max(1.0) as usize) {
                drawn.insert(stroke[i], (heading(stroke, i), is_directed, apart));
            }
        };
        let earlier = self.0.iter().take_while(|_| !strokes.is_empty());
        earlier.for_each(|(stroke, is_directed)| draw(&mut drawn, stroke, *is_directed, apart));

        strokes.sort_by_cached_key(|stroke| -(length(stroke) * 16.0) as i64);
        let mut kept = Vec::new();
        for stroke in strokes {
            let is_new = |i: usize| {
                drawn.near(stroke[i]).all(|(way, (other, is_directed, apart))| {
                    let cosine = other.dot(&heading(&stroke, i));
                    // The two sides of a thin part run opposite ways, and both get ink.
                    let apart =
                        if directed && is_directed && cosine < 0.0 { COINCIDING } else { apart };
                    cosine.abs() < 0.9
                        || way.perp(&other).abs() > apart
                        || way.dot(&other).abs() > 2.0
                })
            };
            let points: Vec<_> =
                (0..stroke.len()).map(|i| is_new(i).then_some(stroke[i])).collect();
            for run in stroke::runs(&points) {
                draw(&mut drawn, &run, directed, reach);
                kept.push(run);
            }
        }
        kept
    }
}

/// Joins what touches, and then across gaps of up to `reach`.
pub fn bridged(pieces: Vec<Stroke>, reach: f32) -> Vec<Stroke> {
    join(join(pieces, TOUCHING, false), reach, false)
}

pub fn stronger_than(least: f32, pieces: Vec<Stroke>) -> Vec<Stroke> {
    let strong = |piece: Stroke| -> Vec<Stroke> {
        let points: Vec<_> = piece.into_iter().map(|p| (p.w > least).then_some(p)).collect();
        stroke::runs(&points).collect()
    };
    pieces.into_iter().flat_map(strong).collect()
}

/// For each end, the end that it goes on into. Piece `i` starts at end `2i` and stops at `2i + 1`.
/// The nearest and straightest pairs choose first.
fn pair_ends(pieces: &[Stroke], reach: f32, directed: bool) -> Vec<Option<usize>> {
    let mut ends = Grid::<(usize, Vec2)>::new(reach);
    let mut pairs = Vec::new();
    for (i, piece) in pieces.iter().enumerate().filter(|(_, piece)| !is_loop(piece)) {
        for (end, at, sign) in [(2 * i, 0, -1.0), (2 * i + 1, piece.len() - 1, 1.0)] {
            let outward = heading(piece, at) * sign;
            for (way, (other, other_outward)) in ends.near(piece[at]) {
                let (gap, straightness) = (way.norm(), -outward.dot(&other_outward));
                let fits = !directed || end % 2 != other % 2;
                let has_room = other / 2 != i || length(piece) > 4.0 * reach;
                // Across a gap, a sharp turn is one line passing behind another.
                let goes_on = straightness > if gap <= TOUCHING { -0.8 } else { 0.7 };
                if fits && has_room && goes_on && way.perp(&outward).abs() <= BRIDGED {
                    pairs.push((gap / BRIDGED - straightness, end, other));
                }
            }
            ends.insert(piece[at], (end, outward));
        }
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut partners = vec![None; 2 * pieces.len()];
    for (_, a, b) in pairs {
        if partners[a].is_none() && partners[b].is_none() {
            (partners[a], partners[b]) = (Some(b), Some(a));
        }
    }
    partners
}

fn join(mut pieces: Vec<Stroke>, reach: f32, directed: bool) -> Vec<Stroke> {
    let partners = pair_ends(&pieces, reach, directed);
    let (starts, stops) = ((0..partners.len()).step_by(2), (1..partners.len()).step_by(2));
    // Walk from loose ends first; what is left after that is loops.
    let loose = starts.clone().chain(stops).filter(|&end| partners[end].is_none());
    let mut strokes = Vec::new();
    for first in loose.chain(starts) {
        let (mut stroke, mut next) = (Stroke::new(), Some(first));
        while let Some(end) = next.filter(|end| !pieces[end / 2].is_empty()) {
            let mut piece = std::mem::take(&mut pieces[end / 2]);
            if end % 2 == 1 {
                piece.reverse();
            }
            append(&mut stroke, &piece);
            next = partners[end ^ 1];
        }
        if let Some(&start) = stroke.first() {
            if next.is_some() {
                append(&mut stroke, &[start]);
            }
            strokes.push(stroke);
        }
    }
    strokes
}

/// Backs away from a gap before crossing it, so that a sideways hop becomes a gentle slope.
fn append(stroke: &mut Stroke, piece: &[Point]) {
    let gap = |point: &Point| (point - piece[0]).xy().norm();
    let run_up =
        if stroke.last().is_some_and(|last| gap(last) > TOUCHING) { BRIDGED } else { TOUCHING };
    while stroke.len() > 1 && gap(&stroke[stroke.len() - 1]) <= run_up {
        stroke.pop();
    }
    stroke.extend(piece);
}
