//! The numbers beside the GLSL, and what a click on a line does.

use super::listing::{Listing, Note, spell_value};
use crate::render::Detail;
use crate::shader::{Library, Moment, Role, Site, Stage as ShaderStage, Trace, Unit};
use crate::viewer::kit::{Font, Kit, theme};
use crate::viewer::probing::probed;
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;

/// In the tip of a line that ran many times.
const MOST_TURNS: usize = 16;

/// Of one file. Its sites go by their index in `sites`.
pub struct Values<'a> {
    file: String,
    stage: &'a Stage,
    sites: &'a [Site],
    source: Source<'a>,
}

enum Source<'a> {
    None,
    /// The pixel under the pointer. The index is that of the probed site.
    Pixel(&'a Unit, Option<usize>),
    /// A triangle, at that stop.
    Triangle(&'a Trace, usize),
}

impl<'a> Values<'a> {
    pub fn of(library: &'a Library, session: &Session, stage: &'a Stage, file: &str) -> Values<'a> {
        let read = session.probing.reading.as_ref().and_then(|file| library.unit(file));
        let (sites, source) = match (stage.trace().zip(session.look.stepping.as_ref()), read) {
            (Some((trace, stepping)), _) => {
                (&trace.sites[..], Source::Triangle(trace, trace.stop_at(&stepping.moment)))
            }
            (_, Some((_, unit))) => {
                let (sites, drawn) = (unit.sites(&library.files), probed(&session.look));
                let drawn = drawn.filter(|(of, _)| of.file == unit.file).map(|(_, site)| site);
                (sites, Source::Pixel(unit, sites.iter().position(|site| Some(site) == drawn)))
            }
            _ => (&[][..], Source::None),
        };
        Values { file: file.into(), stage, sites, source }
    }

    fn own(&self) -> impl Iterator<Item = (usize, &'a Site)> {
        self.sites
            .iter()
            .enumerate()
            .filter(|(_, site)| site.file == self.file && site.role != Role::Read)
    }

    /// What the user can do next.
    pub fn advice(&self) -> &'static str {
        match self.source {
            Source::None => "",
            Source::Triangle(..) => "→ and ← go line by line. E freezes the eye; then drag",
            Source::Pixel(unit, _) if unit.stage != ShaderStage::Fragment => {
                "Click a triangle of the model to step through this shader"
            }
            Source::Pixel(_, None) => {
                "Point at the picture for numbers. Click a • line to see its value"
            }
            Source::Pixel(..) => "↓ and ↑ go line by line. A click on the picture pins a pixel",
        }
    }

    /// With `keeps_rows`, the lines stay where they are while there are no numbers to show.
    pub fn mark(&self, listing: &mut Listing<'a>, keeps_rows: bool) {
        match self.source {
            Source::None => {}
            Source::Pixel(_, probed) => {
                let read = self.stage.readout(Detail::LastValues);
                for (index, site) in self.own() {
                    listing.offer(site.lines[0]..=site.lines[1], index, probed == Some(index));
                    if site.role != Role::Emit && (read.is_some() || keeps_rows) {
                        listing.note(
                            site.lines[1],
                            Note::Value(site, read.and_then(|read| read.values(site).next_back())),
                        );
                    }
                }
            }
            Source::Triangle(trace, stop) => {
                let (latest, present) =
                    (trace.latest(trace.done_at(&Moment::Stop(stop))), trace.site_at(stop));
                for (index, site) in self.own() {
                    listing.offer(site.lines[0]..=site.lines[1], index, present == Some(site));
                    let Some(step) = latest[index].filter(|_| !site.is_minor) else { continue };
                    listing.note(
                        site.lines[1],
                        match site.role {
                            Role::Emit => Note::Emit(
                                trace.emitted.partition_point(|vertex| vertex.after <= step),
                            ),
                            _ => Note::Value(site, Some(trace.steps[step].value)),
                        },
                    );
                }
            }
        }
    }

    /// A tip with each value that the line has had, if it ran more than once.
    pub fn tell_turns(&self, kit: &Kit, font: Font, sites: &[usize]) {
        let trace = match self.source {
            Source::Triangle(trace, _) => Some(trace),
            _ => self.stage.readout(Detail::EveryStep),
        };
        let Some(trace) = trace else { return };
        let sites: Vec<&Site> = sites.iter().take(3).map(|&index| &self.sites[index]).collect();
        let columns: Vec<Vec<String>> = sites
            .iter()
            .map(|site| trace.values(site).map(|value| spell_value(value, site)).collect())
            .collect();
        let count = columns.iter().map(Vec::len).max().unwrap_or(0);
        if count < 2 {
            return;
        }
        let row = |start: &str, cell: &dyn Fn(usize) -> String| {
            let cells = (0..sites.len())
                .map(|at| format!("  {:>1$}", cell(at), 7 * sites[at].components - 1));
            format!("{start:>4}{}", cells.collect::<String>())
        };
        kit.tooltip(|| {
            kit.with_font(font, || {
                kit.text_colored(theme::FAINT, row("turn", &|at| sites[at].name.clone()));
                for turn in 0..count.min(MOST_TURNS) {
                    let cell = |at: usize| columns[at].get(turn).cloned().unwrap_or_default();
                    kit.text_colored(theme::VALUE, row(&(turn + 1).to_string(), &cell));
                }
                if count > MOST_TURNS {
                    kit.text_colored(theme::FAINT, format!("and {} more", count - MOST_TURNS));
                }
            })
        });
    }

    /// Returns the lines that are now of interest.
    pub fn click(&self, session: &mut Session, sites: &[usize], word: &str) -> Option<[usize; 2]> {
        match self.source {
            Source::None => None,
            // On a line with several values, the one that is clicked comes first. Each further click goes
            // to the next, and the last to the picture.
            Source::Pixel(unit, probed) => {
                let place = sites.iter().position(|&site| Some(site) == probed);
                let named = sites
                    .iter()
                    .position(|&site| self.sites[site].name == word && Some(site) != probed);
                let next = sites
                    .get(named.or(place.map(|place| place + 1)).unwrap_or(0))
                    .map(|&index| &self.sites[index]);
                session.probing.choose(&mut session.look, next.map(|site| (unit, site)));
                next.map(|site| site.lines)
            }
            // To the next time that the line runs.
            Source::Triangle(trace, stop) => {
                let stops = trace.stops();
                let is_there = |at: &usize| sites.contains(&trace.steps[stops[*at] - 1].site);
                let next = (stop + 1..stops.len()).chain(0..stops.len()).find(is_there)?;
                session.look.stepping.as_mut()?.moment = Moment::Stop(next);
                Some(self.sites[sites[0]].lines)
            }
        }
    }
}
