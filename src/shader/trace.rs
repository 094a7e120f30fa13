//! What one run of a shader did, as the GPU reported it, and the way through it step by step.

use super::{Role, Site};
use crate::io::mistake::unknown;
use anyhow::{Context, Result, bail};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    /// The technique's own file that ran.
    pub unit: String,
    pub sites: Vec<Site>,
    /// In the order in which they ran.
    pub steps: Vec<Step>,
    /// How many ran, which is more if they were cut at the limit.
    pub total: usize,
    /// The rest is of a geometry or a vertex shader. Positions are in clip space.
    pub triangle: Option<usize>,
    pub inputs: Vec<[f32; 4]>,
    pub emitted: Vec<Emitted>,
    /// How many more vertices it emitted than `max_vertices` lets through.
    pub dropped: usize,
    pub reads: Vec<Read>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// An index into `Trace::sites`.
    pub site: usize,
    pub value: [f64; 4],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Emitted {
    pub position: [f32; 4],
    pub strip: usize,
    /// How many steps came before it.
    pub after: usize,
}

/// A look into `gl_in`, or another input array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Read {
    pub site: usize,
    pub index: i32,
    pub after: usize,
}

/// How far a run has come.
#[derive(Clone, Debug, PartialEq)]
pub enum Moment {
    /// An index into `Trace::stops`.
    Stop(usize),
    /// When this name gets a value for that time, counted from 1.
    Named(String, usize),
    End,
}

impl Moment {
    /// Reads `end`, `NAME` or `NAME:N`.
    pub fn parse(written: &str) -> Result<Moment> {
        let (name, count) = written.split_once(':').unwrap_or((written, "1"));
        let count = count.trim().parse().ok().filter(|&count| count > 0);
        let count = count.context("a moment reads like \"n\", \"EmitVertex:3\" or \"end\"")?;
        Ok(if written == "end" { Moment::End } else { Moment::Named(name.trim().into(), count) })
    }

    /// Refuses a name that the shader does not have.
    pub fn check(&self, sites: &[Site]) -> Result<()> {
        let mut names: Vec<&str> = sites.iter().map(|site| site.name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        match self {
            Moment::Named(name, _) if !names.contains(&&**name) => {
                bail!(unknown("value", name, names))
            }
            _ => Ok(()),
        }
    }
}

impl Trace {
    /// Of one run. No more vertices than this are listed either.
    pub const MAX_STEPS: usize = 10_000;

    pub fn site(&self, step: &Step) -> &Site {
        &self.sites[step.site]
    }

    /// Each value that `site` got, in order.
    pub fn values(&self, site: &Site) -> impl DoubleEndedIterator<Item = [f64; 4]> {
        let index = self.sites.iter().position(|known| known == site);
        self.steps.iter().filter(move |step| Some(step.site) == index).map(|step| step.value)
    }

    /// Where stepping halts: after each line, and each turn of it. Each is a number of steps done.
    pub fn stops(&self) -> Vec<usize> {
        let mut stops = Vec::new();
        let mut on_line: Vec<&Site> = Vec::new();
        for (done, site) in (1..).zip(self.steps.iter().map(|step| self.site(step))) {
            if site.is_minor {
                continue;
            }
            let goes_on = on_line.last().is_some_and(|last| {
                (&last.file, last.lines) == (&site.file, site.lines) && last.role != Role::Emit
            });
            if goes_on && !on_line.iter().any(|&other| std::ptr::eq(other, site)) {
                stops.pop();
            } else {
                on_line.clear();
            }
            on_line.push(site);
            stops.push(done);
        }
        stops
    }

    /// The line of a stop, by one of its sites.
    pub fn site_at(&self, stop: usize) -> Option<&Site> {
        Some(self.site(&self.steps[self.stops().get(stop)? - 1]))
    }

    /// The index of the stop, or of the last one if the run never gets there.
    pub fn stop_at(&self, moment: &Moment) -> usize {
        let stops = self.stops();
        let stop = match moment {
            Moment::Stop(stop) => Some(*stop),
            Moment::End => None,
            Moment::Named(name, count) => {
                let named =
                    self.steps.iter().enumerate().filter(|(_, s)| self.site(s).name == *name);
                named
                    .into_iter()
                    .nth(count - 1)
                    .map(|(at, _)| stops.partition_point(|&done| done <= at))
            }
        };
        stop.unwrap_or(usize::MAX).min(stops.len().saturating_sub(1))
    }

    /// How many steps are done by then.
    pub fn done_at(&self, moment: &Moment) -> usize {
        let (stops, stop) = (self.stops(), self.stop_at(moment));
        if stop + 1 < stops.len() { stops[stop] } else { self.steps.len() }
    }

    /// The vertices that are out after `done` steps. At the end, that is all of them.
    pub fn emitted_by(&self, done: usize) -> &[Emitted] {
        let is_out = |vertex: &Emitted| vertex.after < done || done == self.steps.len();
        &self.emitted[..self.emitted.partition_point(is_out)]
    }

    /// For each site, the step that last set it within this call and this turn of its loops.
    pub fn latest(&self, done: usize) -> Vec<Option<usize>> {
        let mut latest: Vec<Option<usize>> = vec![None; self.sites.len()];
        for (now, step) in self.steps.iter().enumerate().take(done) {
            let site = self.site(step);
            let turn_before = latest[step.site].filter(|_| site.role == Role::Turn);
            for (other, set) in latest.iter_mut().enumerate() {
                let is_ahead = other > step.site && self.sites[other].function == site.function;
                set.take_if(|set| is_ahead || turn_before.is_some_and(|start| *set > start));
            }
            latest[step.site] = Some(now);
        }
        latest
    }

    /// The two or three input vertices that the shader last looked at together: on one line, or as
    /// the arguments of one call. One far corner stands for the face that it belongs to.
    pub fn asked(&self, done: usize) -> Vec<usize> {
        let (mut asked, mut group, mut place) = (Vec::new(), Vec::new(), None);
        let mut lately: Vec<usize> = (0..self.inputs.len()).collect();
        let mut reads = self.reads.iter().peekable();
        for (now, step) in self.steps.iter().enumerate().take(done) {
            let mut looks = Vec::new();
            while let Some(read) = reads.next_if(|read| read.after <= now) {
                let vertex = lately.iter().position(|&vertex| vertex as i32 == read.index);
                if let Some(vertex) = vertex.map(|at| lately.remove(at)) {
                    lately.push(vertex);
                    looks.push((&self.sites[read.site], vertex));
                }
            }
            let site = self.site(step);
            if site.role == Role::Argument && site.components > 1 {
                // Across a border, two of the six lie in one place.
                let found = lately.iter().rfind(|&&vertex| is_at(self.inputs[vertex], step.value));
                looks.extend(found.map(|&vertex| (site, vertex)));
            }
            if looks.is_empty() && site.role != Role::Argument {
                group.clear();
            }
            for (site, vertex) in looks {
                if place.replace((&site.file, site.lines)) != Some((&site.file, site.lines)) {
                    group.clear();
                }
                group.extend((!group.contains(&vertex)).then_some(vertex));
                match group[..] {
                    [far] if far % 2 == 1 && self.inputs.len() == 6 => {
                        asked = vec![far - 1, far, (far + 1) % 6]
                    }
                    [_, _] | [_, _, _] => asked = group.clone(),
                    _ => {}
                }
            }
        }
        asked
    }
}

/// Whether `value` is that position, before the divide by w or after it.
fn is_at([x, y, _, w]: [f32; 4], value: [f64; 4]) -> bool {
    let is_near = |a: f32, b: f64| (f64::from(a) - b).abs() <= 1e-6 * b.abs().max(0.1);
    [1.0, w]
        .into_iter()
        .any(|divisor| is_near(x / divisor, value[0]) && is_near(y / divisor, value[1]))
}
