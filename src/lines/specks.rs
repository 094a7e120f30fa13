//! Which lines are only the noise of a scan: those that are small both in the picture and on their
//! shell. A small thing keeps its outline, and a small drilled hole its rim.

use super::edges::{Kind, Rules, Side, View};
use super::screen::Screen;
use crate::mesh::{Sets, bounds};
use ahash::AHashMap;
use nalgebra_glm::{Vec2, Vec3};
use std::collections::HashSet;

/// Of the shell's size.
const SMALL: f32 = 0.08;
/// In pixels: the mean width of a loop of silhouette that is as long as a speck can be.
const THIN: f32 = 0.4;
/// A network of so many creases with no loose end was meant.
const DESIGNED: usize = 8;

/// The half-edges, among those of `triangles`, whose lines hang together over less than `size` pixels.
pub fn specks(
    view: &View,
    rules: &Rules,
    triangles: impl Iterator<Item = usize>,
    size: f32,
) -> HashSet<usize> {
    let (mut creases, mut folds, mut borders) = (Vec::new(), Vec::new(), Vec::new());
    // In a loop of their own, many are fetched from memory at once.
    let mut all = triangles.take_while(|_| size > 0.0).map(|it| (it, view.six(it)));
    let fetch = || Some(Vec::from_iter(all.by_ref().take(256))).filter(|some| !some.is_empty());
    for (triangle, six) in std::iter::from_fn(fetch).flatten() {
        let (front, sides) = view.sides(six);
        for (half, side @ Side { ends, .. }) in (3 * triangle..).zip(sides) {
            creases.extend(side.is_sharp(rules).then_some((half, ends)));
            folds.extend((side.is_fold && front).then_some((half, ends)));
            borders.extend(side.is_border.then_some((half, ends)));
        }
    }
    let (mut specks, mut lines) = (HashSet::new(), Vec::new());
    for (edges, kind) in
        [(creases, Kind::Crease), (folds, Kind::Silhouette), (borders, Kind::Border)]
    {
        for network in networks(view, &edges) {
            let [extent, area] = network.measures(&view.screen);
            let is_small = extent < size
                && network.diagonal() < SMALL * view.scene.shells().size(network.halves[0] / 3);
            let is_meant = match kind {
                // Each crease is here twice, once for each of its faces.
                Kind::Crease => network.least_degree > 2 && network.halves.len() >= 2 * DESIGNED,
                // A nose hides something behind it, and a wrinkle next to nothing.
                Kind::Silhouette => area > THIN * size,
                _ => false,
            };
            match is_small && !is_meant {
                true => specks.extend(network.halves),
                false => lines.extend(network.halves),
            }
        }
    }
    lines.sort_unstable();
    specks.retain(|half| lines.binary_search(half).is_err());
    specks
}

#[derive(Default)]
struct Network {
    halves: Vec<usize>,
    points: Vec<Vec3>,
    /// The fewest half-edges that meet at one of its points.
    least_degree: u32,
}

fn networks(view: &View, edges: &[(usize, [Vec3; 2])]) -> impl Iterator<Item = Network> + use<> {
    let (scene, mut numbers) = (view.scene, AHashMap::with_capacity(edges.len()));
    let (mut sets, mut degrees) = (Sets::new(2 * edges.len()), vec![0; 2 * edges.len()]);
    let mut ends_of = |half: usize| {
        let ends = [half, half + 1].map(|corner| scene.triangles[half / 3][corner % 3] as usize);
        ends.map(|vertex| {
            let next = numbers.len();
            *numbers.entry(scene.welded[vertex]).or_insert(next)
        })
    };
    let ends: Vec<[usize; 2]> = edges.iter().map(|&(half, _)| ends_of(half)).collect();
    ends.iter().for_each(|&[a, b]| sets.join(a, b));
    ends.as_flattened().iter().for_each(|&end| degrees[end] += 1);

    let mut networks: AHashMap<usize, Network> = AHashMap::new();
    for (&(half, points), &[a, b]) in edges.iter().zip(&ends) {
        let new = || Network { least_degree: u32::MAX, ..Network::default() };
        let network = networks.entry(sets.find(a)).or_insert_with(new);
        network.halves.push(half);
        network.points.extend(points);
        network.least_degree = network.least_degree.min(degrees[a]).min(degrees[b]);
    }
    networks.into_values()
}

impl Network {
    /// In pixels: how far it reaches, and the area that it goes round.
    fn measures(&self, screen: &Screen) -> [f32; 2] {
        let places = self.points.iter().map(|&point| Some(screen.place(point)?.xy()));
        let Some(places) = places.collect::<Option<Vec<Vec2>>>() else { return [f32::MAX; 2] };
        let [low, high] = bounds(places.iter().copied());
        let doubled: f32 =
            places.chunks(2).map(|ends| (ends[0] - places[0]).perp(&(ends[1] - places[0]))).sum();
        [(high - low).norm(), doubled.abs() / 2.0]
    }

    fn diagonal(&self) -> f32 {
        let [low, high] = bounds(self.points.iter().copied());
        (high - low).norm()
    }
}
