//! Closes T-junctions, where one face's corner lies in the middle of its neighbour's edge, by
//! cutting that neighbour in two.

use super::{Mesh, faces, weld};
use crate::mesh::geometry::{next, previous};
use nalgebra_glm::Vec3;
use rayon::prelude::*;

/// How far from the edge the corner may lie. The model's radius is 1.
const NEAR: f32 = 1e-5;
/// Of the corners that one edge's search may look at; so a pile of borders takes linear time too.
const MOST_LOOKS: u32 = 2048;

/// The end of a border edge.
#[derive(Clone, Copy)]
struct End {
    at: Vec3,
    other_end: Vec3,
}

/// Gives the number of cuts.
pub fn split(mesh: &mut Mesh) -> usize {
    let at = |corner| Vec3::from(mesh.vertices.positions[mesh.point(corner) as usize]);
    let borders: Vec<usize> = mesh.adjacency.borders().collect();
    let both = |&half: &usize| [(half, next(half)), (next(half), half)];
    let mut ends: Vec<End> =
        borders.iter().flat_map(both).map(|(a, b)| End { at: at(a), other_end: at(b) }).collect();
    sort_into_tree(&mut ends, 0);

    let cuts_of = |&half: &usize| {
        let (edge, mut found) = ([at(half), at(next(half))], Vec::new());
        let inward = at(previous(half)) - edge[0];
        search(&ends, 0, edge, &mut { MOST_LOOKS }, &mut |end| {
            found.extend(place_on(edge, inward, end).map(|share| (share, end.at)));
        });
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.dedup_by(|a, b| (a.1 - b.1).norm() < NEAR);
        (!found.is_empty()).then_some((half, found))
    };
    let mut room = 2 * borders.len();
    let mut cuts: Vec<(usize, Vec<(f32, Vec3)>)> = borders.par_iter().filter_map(cuts_of).collect();
    cuts.retain(|(_, found)| room.checked_sub(found.len()).map(|left| room = left).is_some());
    if !cuts.is_empty() {
        cut(mesh, &cuts);
    }
    cuts.len()
}

/// How far along `edge` this end lies, if its own edge runs along that one too.
fn place_on([from, to]: [Vec3; 2], inward: Vec3, end: &End) -> Option<f32> {
    let (length, way) = ((to - from).norm(), (to - from).normalize());
    let (along, own) = ((end.at - from).dot(&way), end.other_end - end.at);
    let is_on_it =
        (end.at - from).cross(&way).norm() < NEAR && inward.cross(&way).norm() > 2.0 * NEAR;
    let is_between = 2.0 * NEAR < along && along < length - 2.0 * NEAR;
    let overlaps = own.cross(&way).norm() < 2.0 * NEAR * (own.norm() / length).max(1.0);
    (is_on_it && is_between && overlaps).then_some(along / length)
}

/// A k-d tree: the middle entry parts the others along one axis.
fn sort_into_tree(ends: &mut [End], axis: usize) {
    if ends.len() > 1 {
        let by_axis = |a: &End, b: &End| a.at[axis].total_cmp(&b.at[axis]);
        let (lower, _, upper) = ends.select_nth_unstable_by(ends.len() / 2, by_axis);
        [lower, upper].into_iter().for_each(|half| sort_into_tree(half, (axis + 1) % 3));
    }
}

/// Visits at least the ends that are near `edge`.
fn search(
    ends: &[End],
    axis: usize,
    edge: [Vec3; 2],
    looks: &mut u32,
    visit: &mut impl FnMut(&End),
) {
    let (lower, [middle, upper @ ..]) = ends.split_at(ends.len() / 2) else { return };
    let Some(left) = looks.checked_sub(1) else { return };
    *looks = left;
    visit(middle);
    for (half, side) in [(lower, -1.0), (upper, 1.0)] {
        let [a, b] = edge.map(|end| side * (end[axis] - middle.at[axis]) + NEAR);
        let crossing = || edge[0].lerp(&edge[1], a / (a - b));
        let within = match (a >= 0.0, b >= 0.0) {
            (true, true) => edge,
            (true, false) => [edge[0], crossing()],
            (false, true) => [crossing(), edge[1]],
            (false, false) => continue,
        };
        search(half, (axis + 1) % 3, within, looks, visit);
    }
}

/// `cuts` are in the order of their half-edges, and each has its points in order.
fn cut(mesh: &mut Mesh, cuts: &[(usize, Vec<(f32, Vec3)>)]) {
    let (mut triangles, mut label_of, mut cuts) = (Vec::new(), Vec::new(), cuts.iter().peekable());
    for (number, (&whole, &label)) in mesh.triangles.iter().zip(&mesh.label_of).enumerate() {
        let first = triangles.len();
        triangles.push(whole);
        while let Some((half, points)) = cuts.next_if(|(half, _)| half / 3 == number) {
            let [from, to] = [*half, next(*half)].map(|corner| whole[corner % 3]);
            let holds_edge = |piece: usize| {
                let [a, b, c]: [u32; 3] = triangles[piece];
                let turned =
                    [[a, b, c], [b, c, a], [c, a, b]].into_iter().find(|t| t[..2] == [from, to]);
                turned.map(|[.., apex]| (piece, apex))
            };
            let Some((piece, apex)) = (first..triangles.len()).find_map(holds_edge) else {
                continue;
            };
            triangles.swap_remove(piece);
            let between =
                points.iter().map(|&(share, at)| mesh.vertices.between([from, to], share, at));
            let fan: Vec<u32> = [from].into_iter().chain(between).chain([to]).collect();
            triangles.extend(fan.windows(2).map(|pair| [pair[0], pair[1], apex]));
        }
        label_of.resize(triangles.len(), label);
    }
    (mesh.triangles, mesh.label_of) = (triangles, label_of);
    weld::weld(mesh);
    faces::drop_collapsed(mesh);
}
