//! A line drawing as a hand would make it: every kind of line is chained into strokes, and only the
//! long and the telling ones are kept.

use super::chain::{self, Page};
use super::edges::{Edge, Kind, Rules};
use super::grid::Grid;
use super::sight::Sight;
use super::stroke::{self, Stroke};
use super::{fields, regions, specks};
use crate::look::Look;
use crate::look::keys::{Crests, Hidden};
use crate::mesh::Part;
use crate::shader::Technique;

// In pixels.
/// An end this near to another stroke meets it.
const MEETING: f32 = 3.5;
/// Lines that run closer together than this would read as one.
const APART: f32 = 2.5;
/// A line from curvature keeps this far from one that runs the same way.
const SPACING: f32 = 10.0;
/// All lines together may be so many times as long as the drawing is wide, before they are a tangle.
const TANGLE: f32 = 17.0;

/// What an ink with `#pragma strokes` says about them. Lengths are in pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Hand {
    pub width: f32,
    shortest: f32,
    smoothing: f32,
    steadiness: f32,
    threshold: f32,
    crease_angle: f32,
    hidden: bool,
}

pub struct Mark {
    pub kind: Kind,
    pub points: Stroke,
    /// Whether its start and its end meet no other stroke.
    pub is_loose: [bool; 2],
}

impl Hand {
    pub fn of(look: &Look, ink: &Technique) -> Hand {
        let read = |name, usual: f32, most: f32| {
            look.read(ink.parameter(name)).unwrap_or(usual).clamp(0.0, most)
        };
        Hand {
            width: read("width", 2.0, 64.0),
            shortest: read("shortest", 0.0, 1e4),
            smoothing: read("smoothing", 0.0, 1e4),
            steadiness: read("steadiness", 0.0, 16.0),
            threshold: read("threshold", 1.0, 1e4).max(0.01),
            crease_angle: read("crease_angle", 45.0, 180.0),
            hidden: look.read(ink.parameter("hidden")) == Some(Hidden::Dashed),
        }
    }

    pub fn draw(&self, sight: &Sight, parts: &[&Part]) -> Vec<Mark> {
        let (view, scene) = (&sight.view, sight.view.scene);
        let rules =
            Rules { borders: true, crease_angle: Some(self.crease_angle), hidden: self.hidden };
        let specks = specks::specks(view, &rules, 0..scene.triangles.len(), 2.0 * self.shortest);
        let edges: Vec<Edge> =
            parts.iter().flat_map(|part| view.edges(part, &rules, &specks)).collect();
        let seen = |kinds: &[Kind]| {
            let own = edges.iter().filter(|edge| kinds.contains(&edge.kind));
            own.flat_map(|edge| sight.visible(edge)).collect()
        };
        let mut marks = self.firm_marks([
            (Kind::Silhouette, regions::outline(sight, parts)),
            (Kind::Silhouette, seen(&[Kind::Silhouette, Kind::Border])),
            (Kind::Crease, seen(&[Kind::Crease])),
            (Kind::Region, regions::borders(sight, parts, false)),
        ]);
        let (mut page, firm) = (Page::of(&marks), marks.len());
        let hidden =
            if self.hidden { self.hidden_marks(sight, &page, &edges, &marks) } else { Vec::new() };

        // The broad forms, and then at a finer scale the features of a face. A model that is curly
        // all over must try harder for a line.
        let [broad, fine] =
            [1.0, 0.35].map(|share| scene.shape(view.screen.length(share * self.smoothing)));
        let (curliness, least) = (broad.typical.sqrt(), self.threshold);
        let room = 0.25 * marks.iter().map(|mark| stroke::length(&mark.points)).sum::<f32>();
        let mut add = |kind, [weight, room]: [f32; 2], find: &dyn Fn(&Part) -> Vec<Edge>| {
            let pieces =
                parts.iter().flat_map(|part| find(part)).flat_map(|edge| sight.visible(&edge));
            let strokes = best(self.telling(&page, pieces.collect(), weight), room);
            page.add(&strokes, false);
            marks.extend(strokes.into_iter().map(|points| Mark::new(kind, points)));
        };
        let [bend, rise] = [least / curliness, least * curliness];
        add(Kind::Ridge, [3.0, 4.0 * room], &|part| {
            fields::ridges(view, part, &broad, Crests::Apparent, 4.0 * bend)
        });
        add(Kind::Ridge, [4.0, 0.6 * room], &|part| {
            fields::ridges(view, part, &broad, Crests::Valleys, 2.0 * bend)
        });
        add(Kind::Suggestive, [3.0, 0.8 * room], &|part| {
            fields::suggestive(view, part, &broad, 32.0 * rise)
        });
        add(Kind::Suggestive, [1.5, room / 3.0], &|part| {
            fields::suggestive(view, part, &fine, 260.0 * rise)
        });
        find_loose_ends(&mut marks, firm);
        marks.extend(hidden);
        marks
    }

    /// Only of a machined part, which has creases, and only while they stay few enough to read.
    fn hidden_marks(&self, sight: &Sight, page: &Page, edges: &[Edge], seen: &[Mark]) -> Vec<Mark> {
        let pieces = edges.iter().flat_map(|edge| sight.hidden(edge, self.width / 2.0));
        let mut strokes = page.chain(pieces.collect(), false, APART);
        strokes.retain(|stroke| stroke::extent(stroke) > 0.75 * self.shortest);
        let length = |mark: &Mark| stroke::length(&mark.points);
        let creases: f32 = seen.iter().filter(|mark| mark.kind == Kind::Crease).map(length).sum();
        let width = seen.iter().map(|mark| stroke::extent(&mark.points)).fold(0.0, f32::max);
        let seen: f32 = seen.iter().map(length).sum();
        let hidden: f32 = strokes.iter().map(|stroke| stroke::length(stroke)).sum();
        strokes.retain(|_| creases > 0.15 * seen && hidden + seen < TANGLE * width);
        strokes
            .iter()
            .map(|it| Mark::new(Kind::Hidden, stroke::smoothed(it, self.steadiness, true)))
            .collect()
    }

    /// Lines that are surely there. Only stubs and specks go.
    fn firm_marks(&self, layers: [(Kind, Vec<Stroke>); 4]) -> Vec<Mark> {
        let (mut page, mut marks) = (Page::default(), Vec::new());
        for (kind, pieces) in layers {
            let strokes =
                page.chain(pieces, false, if kind == Kind::Crease { APART / 2.0 } else { APART });
            page.add(&strokes, false);
            marks.extend(
                strokes
                    .iter()
                    .map(|it| Mark::new(kind, stroke::smoothed(it, self.steadiness, true))),
            );
        }
        // On a rough surface, many short lines run beside each true one, like hair.
        find_loose_ends(&mut marks, 0);
        let is_doubtful = |mark: &Mark| {
            let most =
                if mark.is_loose.contains(&true) { 4.0 } else { f32::from(mark.kind.is_outline()) };
            stroke::length(&mark.points) < most * self.shortest
        };
        let (doubtful, mut marks): (Vec<Mark>, Vec<Mark>) =
            marks.into_iter().partition(is_doubtful);
        let mut page = Page::of(&marks);
        for kind in [Kind::Silhouette, Kind::Crease, Kind::Region] {
            let own =
                doubtful.iter().filter(|mark| mark.kind == kind).map(|mark| mark.points.clone());
            let strokes = page.thin(own.collect(), false, 0.7 * SPACING);
            page.add(&strokes, false);
            marks.extend(strokes.into_iter().map(|points| Mark::new(kind, points)));
        }
        // A stub that goes may leave another one loose.
        for _ in 0..3 {
            find_loose_ends(&mut marks, 0);
            marks.retain(|Mark { points, is_loose, .. }| {
                let least = match is_loose {
                    [true, true] => 1.0,
                    [false, false] if !stroke::is_loop(points) => 0.0,
                    _ => 0.5,
                };
                stroke::extent(points) >= least * self.shortest
            });
        }
        find_loose_ends(&mut marks, 0);
        marks
    }

    /// Lines from curvature. A weak stretch stays if it joins strong ones, as in Canny's edge detector.
    fn telling(&self, page: &Page, pieces: Vec<Stroke>, least_weight: f32) -> Vec<Stroke> {
        let is_telling = |stroke: &Stroke| {
            let strength = mean_strength(stroke, 2.0);
            let weight = stroke::length(stroke) * strength / self.shortest;
            stroke::extent(stroke) > 0.75 * self.shortest && strength > 0.7 && weight > least_weight
        };
        let strokes = chain::bridged(chain::stronger_than(0.35, pieces), 8.0);
        let strokes = strokes.iter().map(|it| stroke::smoothed(it, 2.5 * self.steadiness, false));
        let mut strokes = page.thin(strokes.filter(is_telling).collect(), false, SPACING);
        strokes.retain(is_telling);
        strokes
    }
}

impl Page {
    fn of(marks: &[Mark]) -> Page {
        let mut page = Page::default();
        marks.iter().for_each(|mark| page.add(std::slice::from_ref(&mark.points), false));
        page
    }
}

impl Mark {
    fn new(kind: Kind, points: Stroke) -> Mark {
        Mark { kind, points, is_loose: [false; 2] }
    }
}

fn mean_strength(stroke: &Stroke, most: f32) -> f32 {
    stroke.iter().map(|point| point.w.min(most)).sum::<f32>() / stroke.len() as f32
}

/// The strongest, until their length fills the `room`, and any that are beyond doubt. So a smooth
/// model gets its faint lines, and a rough one is not scribbled over.
fn best(mut strokes: Vec<Stroke>, mut room: f32) -> Vec<Stroke> {
    strokes.sort_by_cached_key(|it| {
        -(mean_strength(it, Edge::SURE).powi(2) * stroke::length(it)) as i64
    });
    strokes.retain(|stroke| {
        let has_room = room > 0.0;
        room -= stroke::length(stroke);
        has_room || mean_strength(stroke, Edge::SURE) > 2.4
    });
    strokes
}

/// For the marks from `first` on.
fn find_loose_ends(marks: &mut [Mark], first: usize) {
    let mut ink = Grid::new(MEETING);
    for (number, mark) in marks.iter().enumerate() {
        mark.points.iter().enumerate().for_each(|(i, &point)| ink.insert(point, (number, i)));
    }
    for (number, mark) in marks.iter_mut().enumerate().skip(first) {
        mark.is_loose = [0, mark.points.len() - 1].map(|end| {
            ink.near(mark.points[end])
                .all(|(_, (other, i))| other == number && i.abs_diff(end) < 14)
        });
    }
}
