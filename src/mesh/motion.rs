//! A model's way through its whole clip: how much room it needs, and which parts stay together.

use super::Up;
use super::geometry::unit_or;
use super::raw::Raw;
use super::rig::{Pose, Rig};
use super::vertices::{NO_NORMAL, Origin};
use nalgebra_glm::{DVec3, Vec3};
use rayon::prelude::*;

/// A mesh is cleaned when it has gone this share of the way from rest to its mean pose. There,
/// parts that only touch at rest have come apart, and what is welded stays together in every pose.
const NUDGE: f64 = 0.03;
/// Of `Rig::cost`, over all the poses that are looked at.
const MOST_WORK: usize = 40_000_000;

pub struct Motion {
    pub rig: Rig,
    /// The pose in which the mesh is cleaned.
    pub nudged: Pose,
    pub seconds: f32,
    /// For each vertex of the scene.
    pub origins: Vec<Origin>,
    /// For each vertex of the file, the lowest and the highest corner of the box that it stays in.
    boxes: Vec<[DVec3; 2]>,
    /// The sphere that holds all poses, in the file's units.
    centre: DVec3,
    radius: f64,
    up: Up,
}

/// One vertex of the scene, in some pose.
pub struct Moved {
    pub position: [f32; 3],
    pub normal: [f32; 3],
    pub is_mirrored: bool,
}

impl Motion {
    /// Takes the rig out of `raw`, and nudges its vertices. None if nothing is to move.
    pub fn measure(raw: &mut Raw, up: Up) -> Option<Motion> {
        let rig = std::mem::take(&mut raw.rig);
        let (times, is_used) = (times(&rig, raw.seconds)?, raw.used_vertices());
        let rest = &mut raw.vertices.positions;
        let used = || (0..is_used.len()).into_par_iter().with_min_len(2048).filter(|&v| is_used[v]);

        // Early poses count for more, or a swing to and fro would have its mean at rest.
        let weight = |number: usize| (-3.0 * number as f64 / times.len() as f64).exp();
        let total: f64 = (0..times.len()).map(weight).sum();
        let nothing = [DVec3::repeat(f64::MAX), DVec3::repeat(f64::MIN)];
        let (mut boxes, mut nudged) = (vec![nothing; rest.len()], rig.rest.clone());
        for (number, &time) in times.iter().enumerate() {
            let pose = rig.pose(time);
            nudged.add([&rig.rest, &pose], NUDGE * weight(number) / total);
            let each = boxes.par_iter_mut().enumerate().with_min_len(2048);
            each.for_each(|(vertex, [low, high])| {
                let at = rig.in_pose(vertex, &pose).position;
                (*low, *high) = (low.inf(&at), high.sup(&at));
            });
        }
        let around = |a: [DVec3; 2], b: [DVec3; 2]| [a[0].inf(&b[0]), a[1].sup(&b[1])];
        let [low, high] = used().map(|vertex| boxes[vertex]).reduce(|| nothing, around);
        let centre = (low + high) / 2.0;
        let farthest = |pose: Pose| {
            let away = |vertex| (rig.in_pose(vertex, &pose).position - centre).norm();
            used().map(away).reduce(|| 0.0, f64::max)
        };
        let radius = times.iter().map(|&time| farthest(rig.pose(time))).fold(0.0, f64::max);
        let place = |vertex| rig.in_pose(vertex, &nudged).position;
        if !(radius.is_normal() && used().all(|vertex| place(vertex).norm().is_finite())) {
            raw.warnings.add("the clip shrinks the model to nothing, or throws it too far to measure, so it stays at rest");
            return None;
        }

        rest.iter_mut().enumerate().for_each(|(vertex, at)| *at = place(vertex).into());
        raw.vertices.origins = (0..boxes.len() as u32).map(Origin::at).collect();
        let (seconds, origins) = (raw.seconds, Vec::new());
        Some(Motion { rig, nudged, seconds, origins, boxes, centre, radius, up })
    }

    pub fn moved(&self, vertex: usize, pose: &Pose) -> Moved {
        let Origin { ends: [from, to], share } = self.origins[vertex];
        let first = self.rig.in_pose(from as usize, pose);
        let second = if to == from { first } else { self.rig.in_pose(to as usize, pose) };
        let normal = first.normal.zip(second.normal).map(|(a, b)| a.lerp(&b, share));
        Moved {
            position: self
                .fitted(first.position + (second.position - first.position) * f64::from(share)),
            normal: self.up.upright(unit_or(normal.unwrap_or_default(), NO_NORMAL.into())),
            is_mirrored: first.is_mirrored,
        }
    }

    /// The lowest and the highest corner of a box that a vertex of the scene stays in.
    pub fn reach(&self, vertex: usize) -> [Vec3; 2] {
        let Origin { ends, share } = self.origins[vertex];
        let [from, to] = ends.map(|end| self.boxes[end as usize]);
        let [a, b] = [0, 1].map(|k| Vec3::from(self.fitted(from[k].lerp(&to[k], share.into()))));
        [a.inf(&b), a.sup(&b)]
    }

    /// Into the unit sphere. A pose that was not looked at may be anywhere, so it is kept near.
    fn fitted(&self, position: DVec3) -> [f32; 3] {
        let near = |x: f64| if x.is_nan() { 0.0 } else { x.clamp(-1e3, 1e3) as f32 };
        self.up.upright(((position - self.centre) / self.radius).map(near))
    }
}

/// The times at which to look, in order: the keys, and even steps between them.
fn times(rig: &Rig, seconds: f32) -> Option<Vec<f64>> {
    rig.tracks().first()?;
    // A take of an FBX may be cut from a longer run of keys.
    let all = rig.tracks().iter().flat_map(|track| &track.times);
    let mut keys: Vec<f32> = all.copied().filter(|key| (0.0..=seconds).contains(key)).collect();
    keys.par_sort_unstable_by(f32::total_cmp);
    keys.dedup();
    let (end, most) = (f64::from(seconds), (MOST_WORK / rig.cost() / 2).clamp(4, 2000));
    let steps = ((30.0 * end) as usize).clamp(96, 480).min(most);
    let mut times: Vec<f64> = (0..=steps).map(|step| end * step as f64 / steps as f64).collect();
    times.extend(keys.iter().step_by(keys.len().div_ceil(most).max(1)).map(|&key| f64::from(key)));
    times.sort_by(f64::total_cmp);
    times.dedup();
    Some(times)
}
