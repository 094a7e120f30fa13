//! Which triangle lies across each edge.
//!
//! Edge k of triangle t, from its corner k to its corner k + 1, is *half-edge* 3t + k. The
//! half-edges that join the same two positions make up one edge of the surface.

use super::geometry::{corners, is_needle, next, previous, unit_or};
use nalgebra_glm::Vec3;
use rayon::prelude::*;
use std::f32::consts::TAU;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

const BORDER: u32 = u32::MAX;

#[derive(Clone, Default)]
pub struct Adjacency {
    /// For each half-edge, the neighbour's half-edge. Links go both ways, except from a face
    /// left over at a non-manifold edge, and where one long edge meets several short ones.
    across: Vec<u32>,
    /// Half-edges whose partner runs the same way: one of the two faces is wound wrongly.
    pub(super) clashes: Vec<u32>,
    /// Half-edges on the edges that more than two faces share.
    pub(super) crowded: Vec<u32>,
    nonmanifold_edges: usize,
    /// Every link is to a half-edge that runs back between the same two points, and links back.
    pub(super) is_regular: bool,
}

impl Adjacency {
    /// Brings the half-edges of each edge together by a counting sort on their lower vertex.
    /// No triangle may have two corners at one position.
    pub(super) fn new(positions: &[[f32; 3]], welded: &[u32], triangles: &[[u32; 3]]) -> Self {
        let surface = Surface { positions, welded, triangles };
        let count = 3 * triangles.len();
        let lower = |half: usize| surface.start(half).min(surface.start(next(half))) as usize;
        let upper = |half: usize| surface.start(half).max(surface.start(next(half)));

        let mut bounds = vec![0u32; welded.len() + 1];
        (0..count).for_each(|half| bounds[lower(half)] += 1);
        (1..bounds.len()).for_each(|vertex| bounds[vertex] += bounds[vertex - 1]);
        let mut sorted = vec![0u32; count];
        for half in 0..count {
            let free = &mut bounds[lower(half)];
            *free -= 1;
            sorted[*free as usize] = half as u32;
        }

        // All cores link the edges that have two faces which agree, and put the others aside.
        let across: Vec<_> = (0..count).into_par_iter().map(|_| AtomicU32::new(BORDER)).collect();
        let link = |a: u32, b: u32| {
            across[a as usize].store(b, Relaxed);
            across[b as usize].store(a, Relaxed);
        };
        let link_plain = |(mut bucket, mut odd): (Vec<(u32, u32)>, Vec<Vec<u32>>),
                          range: &[u32]| {
            let halves = &sorted[range[0] as usize..range[1] as usize];
            bucket.clear();
            bucket.extend(halves.iter().map(|&half| (upper(half as usize), half)));
            bucket.sort_unstable_by_key(|&(upper, _)| upper);
            for edge in bucket.chunk_by(|a, b| a.0 == b.0) {
                match *edge {
                    [_] => {}
                    [(_, a), (_, b)] if surface.runs_up(a) != surface.runs_up(b) => link(a, b),
                    _ => odd.push(edge.iter().map(|side| side.1).collect()),
                }
            }
            (bucket, odd)
        };
        let shares = bounds.par_windows(2).with_min_len(4096).fold(Default::default, link_plain);
        let odd: Vec<Vec<u32>> = shares.flat_map_iter(|(_, odd)| odd).collect();

        let across = across.into_iter().map(AtomicU32::into_inner).collect();
        let mut adjacency = Self { across, is_regular: odd.is_empty(), ..Self::default() };
        for halves in odd {
            if let [a, b] = halves[..] {
                adjacency.link(a, b);
                adjacency.clashes.extend([a, b]);
            } else {
                adjacency.pair_up(&surface, halves);
            }
        }
        adjacency
    }

    /// The triangle across an edge, or `None` at a border.
    #[inline]
    pub fn neighbour(&self, triangle: usize, edge: usize) -> Option<usize> {
        self.across(3 * triangle + edge).map(|half| half / 3)
    }

    /// The number of edges that belong to one triangle alone.
    pub fn border_edges(&self) -> usize {
        self.borders().count()
    }

    /// The number of edges that belong to more than two triangles.
    pub fn nonmanifold_edges(&self) -> usize {
        self.nonmanifold_edges
    }

    #[inline]
    pub(super) fn across(&self, half: usize) -> Option<usize> {
        Some(self.across[half]).filter(|&other| other != BORDER).map(|other| other as usize)
    }

    /// The neighbour's corner that is not on the edge, as 3 × triangle + corner.
    #[inline]
    pub(super) fn far_corner(&self, triangle: usize, edge: usize) -> Option<usize> {
        self.across(3 * triangle + edge).map(previous)
    }

    pub(super) fn borders(&self) -> impl Iterator<Item = usize> {
        (0..self.across.len()).filter(|&half| self.across[half] == BORDER)
    }

    /// Takes out the triangles that are not to be kept. A link into one of them goes to the
    /// half-edge that `detour` gives.
    pub(super) fn retain(&mut self, keep: &[bool], detour: impl Fn(&Self, usize) -> Option<usize>) {
        let mut renumbered = vec![0u32; keep.len()];
        (1..keep.len()).for_each(|t| renumbered[t] = renumbered[t - 1] + u32::from(keep[t - 1]));
        let link = |half: usize| {
            let other = self.across(half)?;
            let other = if keep[other / 3] { other } else { detour(self, other)? };
            (other / 3 != half / 3).then(|| 3 * renumbered[other / 3] + other as u32 % 3)
        };
        let kept = (0..self.across.len()).filter(|half| keep[half / 3]);
        let across = kept.map(|half| link(half).unwrap_or(BORDER)).collect();
        *self = Self { across, nonmanifold_edges: self.nonmanifold_edges, ..Self::default() };
    }

    fn link(&mut self, a: u32, b: u32) {
        self.across[a as usize] = b;
        self.across[b as usize] = a;
    }

    /// Pairs the faces of a non-manifold edge. On a walk around the edge, a face that runs
    /// down it leads into a solid and one that runs up leads out, so they match like brackets.
    fn pair_up(&mut self, surface: &Surface, mut halves: Vec<u32>) {
        self.crowded.extend(&halves);
        let has_area = |half: &u32| !is_needle(surface.positions, surface.triangle(*half));
        let faces = halves.iter().copied().filter(has_area).count();
        self.nonmanifold_edges += usize::from(faces > 2);
        if faces >= 2 && faces.is_multiple_of(2) {
            halves.retain(has_area);
        }
        let (axis, first) = surface.frame(halves[0]);
        let second = axis.cross(&first);
        // Where two faces coincide, one solid is left before the next is entered.
        halves.sort_by_cached_key(|&half| {
            let (_, outward) = surface.frame(half);
            let turns = outward.dot(&second).atan2(outward.dot(&first)) / TAU;
            (((turns * 4096.0).round() as i32).rem_euclid(4096), !surface.runs_up(half))
        });

        let (mut entered, mut left) = (Vec::new(), Vec::new());
        for &half in &halves {
            if !surface.runs_up(half) {
                entered.push(half);
            } else if let Some(partner) = entered.pop() {
                self.link(half, partner);
            } else {
                left.push(half);
            }
        }
        // The walk is a circle: what was entered at its end is left at its start.
        entered.iter().rev().zip(&left).for_each(|(&a, &b)| self.link(a, b));
        // A face left over stands on the surface, and its foot is no border.
        for (place, &half) in halves.iter().enumerate() {
            if self.across[half as usize] == BORDER {
                self.across[half as usize] = halves[(place + 1) % halves.len()];
            }
        }
    }
}

struct Surface<'a> {
    positions: &'a [[f32; 3]],
    welded: &'a [u32],
    triangles: &'a [[u32; 3]],
}

impl Surface<'_> {
    #[inline]
    fn start(&self, half: usize) -> u32 {
        self.welded[self.triangles.as_flattened()[half] as usize]
    }

    fn triangle(&self, half: u32) -> [u32; 3] {
        self.triangles[half as usize / 3]
    }

    #[inline]
    fn runs_up(&self, half: u32) -> bool {
        self.start(half as usize) < self.start(next(half as usize))
    }

    /// The direction up the edge, and the direction at a right angle to it into the face.
    fn frame(&self, half: u32) -> (Vec3, Vec3) {
        let half = half as usize;
        let [a, b, far] = [half, next(half), previous(half)].map(|corner| self.start(corner));
        let [low, high, far] = corners(self.positions, [a.min(b), a.max(b), far]);
        let axis = unit_or(high - low, Vec3::x());
        let outward = far - low;
        (axis, unit_or(outward - axis * outward.dot(&axis), Vec3::zeros()))
    }
}
