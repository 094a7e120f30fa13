//! Where a vertex is in a pose: its morph targets shift it, and then its joints carry it.
//!
//! A reader puts every vertex through [`Rig::place`], to learn where it rests. While a clip is
//! wanted the rig remembers them all, and can place them again for any time.

use super::clip::{Channel, Track};
use super::limits;
use anyhow::Result;
use nalgebra_glm::{self as glm, DMat4, DVec3, DVec4, Vec3};
use std::collections::HashMap;
use std::ops::Range;

/// A node's place within its parent.
#[derive(Clone, Copy)]
pub struct Transform {
    pub translation: DVec3,
    /// A quaternion of any length, with w last.
    pub rotation: DVec4,
    pub scale: DVec3,
}

impl Transform {
    pub fn matrix(&self) -> DMat4 {
        let turn = glm::DQuat::from(self.rotation.try_normalize(0.0).unwrap_or(DVec4::w()));
        glm::translation(&self.translation) * glm::quat_to_mat4(&turn) * glm::scaling(&self.scale)
    }

    /// A shear is lost.
    pub fn of(matrix: &DMat4) -> Transform {
        let axes = glm::mat4_to_mat3(matrix);
        let scale = DVec3::from_fn(|k, _| axes.column(k).norm()) * axes.determinant().signum();
        let turn = axes.map_with_location(|_, k, x| if x == 0.0 { x } else { x / scale[k] });
        let rotation = glm::mat3_to_quat(&turn).coords;
        Transform { translation: matrix.column(3).xyz(), rotation, scale }
    }
}

/// A matrix for each joint, from its own space to the model's, and a weight for each morph target.
#[derive(Clone, Default)]
pub struct Pose {
    pub joints: Vec<DMat4>,
    weights: Vec<f64>,
}

impl Pose {
    /// Adds that share of the way between two poses.
    pub fn add(&mut self, [from, to]: [&Pose; 2], share: f64) {
        for (own, (from, to)) in self.joints.iter_mut().zip(from.joints.iter().zip(&to.joints)) {
            *own += (to - from) * share;
        }
        for (own, (from, to)) in self.weights.iter_mut().zip(from.weights.iter().zip(&to.weights)) {
            *own += (to - from) * share;
        }
    }
}

/// A vertex in some pose.
#[derive(Clone, Copy)]
pub struct Placed {
    pub position: DVec3,
    pub normal: Option<Vec3>,
    pub is_mirrored: bool,
}

#[derive(Default)]
pub struct Rig {
    pub rest: Pose,
    /// Those of the clip that is wanted. With none, nothing is remembered.
    tracks: Vec<Track>,
    /// By node and channel.
    track_of: HashMap<(usize, Channel), usize>,
    /// For each track, whether it is ever other than 0.
    has_weight: Vec<bool>,
    joints: Vec<Joint>,
    /// Morph targets, with those that are not in use.
    offered: usize,
    /// For each morph target, the track that weights it.
    targets: Vec<Option<usize>>,
    points: Vec<Point>,
    /// A joint, and how hard it pulls.
    pulls: Vec<(usize, f64)>,
    shifts: Vec<Shift>,
}

struct Joint {
    parent: Option<usize>,
    local: DMat4,
    /// How it rests, and the tracks that move, turn and scale it.
    moving: Option<Box<(Transform, [Option<usize>; 3])>>,
}

/// A vertex in the space of its mesh.
struct Point {
    position: DVec3,
    /// Zero if it has none.
    normal: DVec3,
    pulls: Range<usize>,
    shifts: Range<usize>,
}

/// What a morph target adds to a point, at a weight of 1.
struct Shift {
    target: u32,
    position: Vec3,
    normal: Vec3,
}

impl Rig {
    pub fn playing(tracks: Vec<Track>) -> Rig {
        let numbered = tracks.iter().enumerate();
        let track_of = numbered.map(|(number, it)| ((it.node, it.channel), number)).collect();
        let has_weight = tracks.iter().map(|it| it.values.iter().any(|v| v[0] != 0.0)).collect();
        Rig { tracks, track_of, has_weight, ..Rig::default() }
    }

    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// Adds a joint that keeps its place within its parent, and gives its number.
    pub fn joint(&mut self, parent: Option<usize>, local: DMat4) -> usize {
        self.rest.joints.push(parent.map_or(local, |parent| self.rest.joints[parent] * local));
        self.joints.push(Joint { parent, local, moving: None });
        self.joints.len() - 1
    }

    /// Has the joint follow the tracks of `node`, which rests at `transform`.
    pub fn drive(&mut self, joint: usize, node: usize, transform: Transform) {
        let channels = [Channel::Translation, Channel::Rotation, Channel::Scale];
        let tracks = channels.map(|channel| self.track_of.get(&(node, channel)).copied());
        self.joints[joint].moving = (tracks != [None; 3]).then(|| Box::new((transform, tracks)));
    }

    /// Adds that morph target of `node`, and gives its number. None if it never has any weight.
    pub fn target(&mut self, node: usize, target: usize, weight: f64) -> Result<Option<u32>> {
        let track = self.track_of.get(&(node, Channel::Weight(target))).copied();
        self.offered += 1;
        limits::check(self.offered, limits::ALL_DEFORMERS, "morph targets in all")?;
        if weight == 0.0 && !track.is_some_and(|track| self.has_weight[track]) {
            return Ok(None);
        }
        self.targets.push(track);
        self.rest.weights.push(weight);
        Ok(Some(self.targets.len() as u32 - 1))
    }

    /// Of the next vertex. Only the ratios of its weights count.
    pub fn pull(&mut self, joint: usize, weight: f64) {
        self.pulls.push((joint, weight));
    }

    /// Of the next vertex.
    pub fn shift(&mut self, target: u32, position: DVec3, normal: DVec3) {
        if position != DVec3::zeros() || normal != DVec3::zeros() {
            self.shifts.push(Shift { target, position: position.cast(), normal: normal.cast() });
        }
    }

    /// Where the next vertex rests. If no joint has pulled it, it goes with `joint`.
    pub fn place(&mut self, joint: usize, position: DVec3, normal: DVec3) -> Result<Placed> {
        let (pulls, shifts) = self.points.last().map_or((0, 0), |it| (it.pulls.end, it.shifts.end));
        if self.pulls.len() == pulls {
            self.pull(joint, 1.0);
        }
        let (pulls, shifts) = (pulls..self.pulls.len(), shifts..self.shifts.len());
        self.points.push(Point { position, normal, pulls, shifts });
        let placed = self.in_pose(self.points.len() - 1, &self.rest);
        if self.tracks.is_empty() {
            self.points.clear();
            self.pulls.clear();
            self.shifts.clear();
        }
        let count = self.pulls.len() + self.shifts.len();
        limits::check(count, limits::INFLUENCES, "influences of joints and morph targets")?;
        Ok(placed)
    }

    /// About how many steps it takes to place every vertex in a new pose.
    pub fn cost(&self) -> usize {
        10 * (self.joints.len() + self.tracks.len() + self.targets.len())
            + self.pulls.len()
            + self.shifts.len()
    }

    pub fn pose(&self, time: f64) -> Pose {
        let value = |track: Option<usize>| track.map(|track| self.tracks[track].at(time));
        let mut joints: Vec<DMat4> = Vec::with_capacity(self.joints.len());
        for Joint { parent, local, moving } in &self.joints {
            let local = moving.as_deref().map_or(*local, |(rest, [moves, turns, scales])| {
                let translation = value(*moves).map_or(rest.translation, |it| it.xyz());
                let scale = value(*scales).map_or(rest.scale, |it| it.xyz());
                Transform { translation, rotation: value(*turns).unwrap_or(rest.rotation), scale }
                    .matrix()
            });
            joints.push(parent.map_or(local, |parent| joints[parent] * local));
        }
        let weight = |(&track, &rest): (&Option<usize>, &f64)| value(track).map_or(rest, |it| it.x);
        Pose { joints, weights: self.targets.iter().zip(&self.rest.weights).map(weight).collect() }
    }

    pub fn in_pose(&self, vertex: usize, pose: &Pose) -> Placed {
        let Point { mut position, mut normal, ref pulls, ref shifts } = self.points[vertex];
        let has_normal = normal != DVec3::zeros();
        for shift in &self.shifts[shifts.clone()] {
            position += shift.position.cast() * pose.weights[shift.target as usize];
            normal += shift.normal.cast() * pose.weights[shift.target as usize];
        }
        let (mut columns, mut total) = ([[0.0; 3]; 4], 0.0);
        for &(joint, weight) in &self.pulls[pulls.clone()] {
            for (sum, column) in columns.iter_mut().zip(&pose.joints[joint].data.0) {
                (0..3).for_each(|row| sum[row] += weight * column[row]);
            }
            total += weight;
        }
        let [x, y, z, origin] = columns.map(|column| DVec3::from(column) / total);
        // Normals follow the inverse transpose, whose columns are these over the determinant.
        let (across, determinant) = ([y.cross(&z), z.cross(&x), x.cross(&y)], x.cross(&y).dot(&z));
        let turned =
            (across[0] * normal.x + across[1] * normal.y + across[2] * normal.z) / determinant;
        Placed {
            position: x * position.x + y * position.y + z * position.z + origin,
            normal: has_normal.then(|| turned.normalize().cast()),
            is_mirrored: determinant < 0.0,
        }
    }
}
