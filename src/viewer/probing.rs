//! Looking into a shader: which value is drawn and over what range, or how far a triangle has come.

use super::Step;
use crate::look::{Look, Stepping, keys};
use crate::shader::{Moment, Probe, Role, Site, Stage, Trace, Unit};

#[derive(Default)]
pub struct Probing {
    /// The technique's file that is open in the GLSL pane, or whose include is.
    pub reading: Option<String>,
    /// Whether each new site gets a range that holds its values.
    pub fits_range: bool,
    /// The range is still that of the site before.
    pub awaits_range: bool,
    /// The probed file, and the library that it was read from.
    probed: Option<(String, u64)>,
    /// The triangle is the user's own choice, or the user has moved on from a lesson's moment.
    is_steered: bool,
}

/// The site that is drawn, and its file.
pub fn probed(look: &Look) -> Option<(&Unit, &Site)> {
    let (_, unit, index) = look.probed().ok()??;
    Some((unit, &unit.sites(&look.catalog().library.files)[index]))
}

impl Probing {
    /// A probe that comes with the look keeps the range that it was given.
    pub fn new(look: &Look) -> Probing {
        Probing { fits_range: look.probe.is_none(), ..Probing::default() }
    }

    /// Keeps up with the techniques, and ends a probe or a stepping whose shader has gone.
    pub fn follow(&mut self, look: &mut Look) {
        let library = &look.catalog().library;
        // While a shader is broken, what it has cannot be told.
        if library.techniques.iter().any(|t| t.fault.is_some() && look.uses(t)) {
            return;
        }
        let now = probed(look).map(|(unit, _)| (unit.file.clone(), library.id));
        self.awaits_range |= self.fits_range && self.probed != now;
        let is_there = |stepping: &Stepping| {
            library
                .named(&stepping.ink)
                .is_ok_and(|ink| look.uses(ink) && ink.units[0].stage != Stage::Fragment)
        };
        if look
            .stepping
            .as_ref()
            .is_some_and(|it| !is_there(it) || look.get(keys::EYE_TRIANGLE) < 0.0)
        {
            self.start(look);
        }
        if now.is_none() {
            look.probe = None;
        }
        self.probed = now;
    }

    pub fn choose(&mut self, look: &mut Look, site: Option<(&Unit, &Site)>) {
        let range = look.probe.as_ref().map_or([0.0, 1.0], |probe| probe.range);
        look.probe = site.map(|(unit, site)| Probe::at(unit, site, range));
        self.awaits_range = self.fits_range;
    }

    /// Goes through the probed function, or starts on the main one of the shader that is being
    /// read. Past the last value comes the finished picture. The first step goes to the first
    /// statement; the arguments lie before it.
    pub fn step(&mut self, look: &mut Look, step: Step) {
        self.follow(look);
        let before = look.clone();
        let (library, present) = (&before.catalog().library, probed(&before));
        let read = self
            .reading
            .as_ref()
            .and_then(|file| library.unit(file))
            .filter(|(t, _)| before.uses(t));
        let unit = present.map(|(unit, _)| unit).or(read.map(|(_, unit)| unit));
        let Some(unit) = unit.or_else(|| Some(&before.shading().ok()?.units[0])) else { return };
        let function = present.map_or(unit.entry, |(_, site)| &site.function);
        let own: Vec<&Site> =
            unit.sites(&library.files).iter().filter(|site| site.function == function).collect();
        // Two statements on one line that set the same variable are one stop.
        let is_last = |&(at, site): &(usize, &&Site)| {
            !own[at + 1..]
                .iter()
                .any(|other| (&other.name, other.lines[0]) == (&site.name, site.lines[0]))
        };
        let stops: Vec<&Site> =
            own.iter().enumerate().filter(is_last).map(|(_, site)| *site).collect();
        let place = present.and_then(|(_, present)| stops.iter().position(|&stop| stop == present));
        let next = match (step, place) {
            (Step::Next, None) => {
                stops.iter().find(|stop| stop.role != Role::Argument).or(stops.first())
            }
            (Step::Next, Some(place)) => stops.get(place + 1),
            (Step::Previous, _) => stops[..place.unwrap_or(stops.len())].last(),
        };
        self.choose(look, next.map(|&site| (unit, site)));
    }

    /// The ink whose triangles a click picks.
    pub fn ink<'a>(&self, look: &'a Look) -> Option<&'a str> {
        look.ink_to_step(self.reading.as_deref().unwrap_or_default()).map(|ink| ink.name.as_str())
    }

    /// Whether a geometry or a vertex shader is open in the GLSL pane.
    pub fn reads_triangles(&self, look: &Look) -> bool {
        let read = self.reading.as_ref().and_then(|file| look.catalog().library.unit(file));
        read.is_some_and(|(technique, unit)| unit.stage != Stage::Fragment && look.uses(technique))
    }

    /// Whether the arrow keys step through a triangle.
    pub fn can_step(&self, look: &Look) -> bool {
        look.get(keys::EYE_TRIANGLE) >= 0.0
            && look.probe.is_none()
            && (look.stepping.is_some() || self.ink(look).is_some())
    }

    /// A lesson that only shows a triangle leaves the clicker to turn its pages.
    pub fn takes_clicker(&self, look: &Look, is_in_lesson: bool) -> bool {
        self.can_step(look) && (self.is_steered || !is_in_lesson)
    }

    pub fn pick(&mut self, look: &mut Look, triangle: Option<usize>) {
        look.put(keys::EYE_TRIANGLE, triangle.map_or(-1.0, |index| index as f32));
        self.is_steered = true;
        if look.stepping.take().is_some() || self.reads_triangles(look) {
            look.probe.take_if(|_| triangle.is_some());
            self.start(look);
        }
    }

    fn start(&self, look: &mut Look) {
        let ink =
            self.ink(look).filter(|_| look.get(keys::EYE_TRIANGLE) >= 0.0 && look.probe.is_none());
        look.stepping = ink.map(|ink| Stepping { ink: ink.into(), moment: Moment::Stop(0) });
    }

    /// Tells whether there was a moment to go to.
    pub fn step_triangle(&mut self, look: &mut Look, trace: Option<&Trace>, step: Step) -> bool {
        self.is_steered = true;
        let Some(stepping) = &mut look.stepping else {
            self.start(look);
            return true;
        };
        let Some(trace) = trace else { return false };
        let now = trace.stop_at(&stepping.moment);
        let next = now.saturating_add_signed(if step == Step::Next { 1 } else { -1 });
        stepping.moment = Moment::Stop(trace.stop_at(&Moment::Stop(next)));
        stepping.moment != Moment::Stop(now)
    }
}

/// The plainest range that holds values from `least` to `most`: it ends at a power of two, and
/// has 0 at its start or in its middle.
pub fn range_for([least, most]: [f32; 2]) -> [f32; 2] {
    // A unit vector is a hair longer than 1 as often as not.
    let reach = 0.99 * most.max(-least);
    let end =
        if reach > 0.1 && reach < 1.0 || reach <= 0.0 { 1.0 } else { reach.log2().ceil().exp2() };
    let end = end.clamp(1.0 / 1024.0, 65536.0);
    [if least < -0.01 * end { -end } else { 0.0 }, end]
}

#[cfg(test)]
mod tests {
    use super::range_for;

    #[test]
    fn a_fitted_range_holds_the_values_and_shows_their_sign() {
        assert_eq!(range_for([0.0, 0.4]), [0.0, 1.0]);
        assert_eq!(range_for([0.0, 0.0]), [0.0, 1.0]);
        assert_eq!(range_for([-1.0001, 1.0001]), [-1.0, 1.0]);
        assert_eq!(range_for([0.0, 3.0]), [0.0, 4.0]);
        assert_eq!(range_for([-5.0, -3.0]), [-8.0, 8.0]);
        assert_eq!(range_for([0.0, 0.05]), [0.0, 0.0625]);
    }
}
