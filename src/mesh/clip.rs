//! A clip of animation: keys for each thing that moves, and the values between them.

use super::limits;
use crate::io::mistake::unknown;
use crate::io::terminal::printable;
use anyhow::{Context, Result, ensure};
use nalgebra_glm::DVec4;

/// A time that rounding has left just short of a key counts as that key's.
const ROUNDING: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq)]
pub struct Clip {
    pub name: String,
    /// 0 for a single pose, and for a clip that is damaged.
    pub seconds: f32,
}

impl Clip {
    /// One with no name is called by its number.
    pub(super) fn new(name: &str, number: usize) -> Clip {
        let name = if name.trim().is_empty() { number.to_string() } else { printable(name) };
        Clip { name, seconds: 0.0 }
    }

    /// The number of the clip with that name, or that number. `Walk` also finds `Armature|Walk`.
    pub fn find(clips: &[Clip], wanted: &str) -> Result<usize> {
        let names = || clips.iter().map(|clip| clip.name.as_str());
        let last_part = |name: &str| name.rsplit('|').next().unwrap_or(name).to_lowercase();
        ensure!(!clips.is_empty(), "there is no clip `{}`, nor any other", printable(wanted));
        (names().position(|name| name == wanted))
            .or_else(|| wanted.parse().ok().filter(|&number| number < clips.len()))
            .or_else(|| names().position(|name| name.to_lowercase() == wanted.to_lowercase()))
            .or_else(|| names().position(|name| last_part(name) == wanted.to_lowercase()))
            .with_context(|| unknown("clip", &printable(wanted), names()))
    }
}

/// What a track changes of its node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Channel {
    Translation,
    Rotation,
    Scale,
    /// Of this morph target.
    Weight(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Interpolation {
    Step,
    Linear,
    /// Each key has three values: the slope before it, its own, and the slope after it.
    Cubic,
}

pub struct Track {
    pub node: usize,
    pub channel: Channel,
    pub interpolation: Interpolation,
    pub times: Vec<f32>,
    /// A weight is the first number; a rotation is a quaternion, with w last.
    pub values: Vec<[f32; 4]>,
}

impl Interpolation {
    pub fn values_a_key(self) -> usize {
        if self == Interpolation::Cubic { 3 } else { 1 }
    }
}

impl Track {
    /// Only a track that has passed may be sampled.
    pub fn check(&self) -> Result<()> {
        let (keys, values) = (self.times.len(), self.values.len());
        ensure!(keys > 0, "it has no keys");
        ensure!(
            values == keys * self.interpolation.values_a_key(),
            "it has {values} values for {keys} keys"
        );
        let mut numbers = self.times.iter().chain(self.values.as_flattened());
        ensure!(numbers.all(|x| x.is_finite()), "a key is NaN or infinite");
        ensure!(self.times.is_sorted(), "its times run backwards");
        limits::check(self.times[keys - 1] as usize, limits::SECONDS, "seconds")
    }

    /// Before its first key and after its last, it holds still.
    pub fn at(&self, time: f64) -> DVec4 {
        let value = |index: usize| DVec4::from(self.values[index].map(f64::from));
        let each = self.interpolation.values_a_key();
        let key = |number: usize| value(each * number + each / 2);
        let next = self.times.partition_point(|&key| f64::from(key) <= time + ROUNDING);
        if next == 0 || next == self.times.len() {
            return key(next.saturating_sub(1));
        }
        let (from, to, start) = (key(next - 1), key(next), f64::from(self.times[next - 1]));
        let span = f64::from(self.times[next]) - start;
        let t = ((time - start) / span).clamp(0.0, 1.0);
        match self.interpolation {
            Interpolation::Step => from,
            Interpolation::Linear if self.channel == Channel::Rotation => slerp(from, to, t),
            Interpolation::Linear => from.lerp(&to, t),
            Interpolation::Cubic => {
                let slopes = value(3 * next - 1) * (1.0 - t) - value(3 * next) * t;
                from.lerp(&to, t * t * (3.0 - 2.0 * t)) + slopes * (span * t * (1.0 - t))
            }
        }
    }
}

/// The short way round the sphere of quaternions, at an even speed. The result is of any length.
fn slerp(from: DVec4, to: DVec4, t: f64) -> DVec4 {
    let [from, to] = [from, to].map(|turn| turn.try_normalize(0.0).unwrap_or(DVec4::w()));
    let (cosine, to) = (from.dot(&to).abs(), to * from.dot(&to).signum());
    if cosine > 1.0 - 1e-9 {
        return from.lerp(&to, t);
    }
    from * ((1.0 - t) * cosine.acos()).sin() + to * (t * cosine.acos()).sin()
}
