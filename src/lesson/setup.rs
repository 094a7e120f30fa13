//! From a step's settings block to its look and its model.

use super::directive::Settings;
use super::{Case, Home, Lesson, Step};
use crate::io::mistake::{choose, unknown};
use crate::look::{Catalog, Look, Origin, keys};
use crate::mesh::{self, Source};
use crate::shader::{Moment, Probe, Slot};
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::Deserialize;
use std::path::Path;
use std::sync::Arc;
use toml::de::{DeTable, ValueDeserializer};

/// All that a step's picture depends on.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub look: Look,
    pub model: Source,
    /// The picture is as it stood after the first draw of this pass.
    pub draw: Option<String>,
    /// The viewer lets `time` run.
    pub plays: bool,
}

/// A value, and the `FILE:LINE` that it was written at.
type Placed<T> = Option<(T, String)>;

/// A settings block, with the keys that only lessons have taken out.
#[derive(Default)]
struct Split {
    look: Placed<String>,
    model: Placed<String>,
    probe: Placed<String>,
    probe_range: Placed<[f32; 2]>,
    trace: Placed<String>,
    moment: Placed<String>,
    draw: Placed<String>,
    play: Option<bool>,
    rest: Vec<Settings>,
}

impl Lesson {
    /// Depends on the step and the lesson's base alone, never on the way that one came. An exercise
    /// has shaders of its own, in place of `catalog`.
    pub fn setup(&self, step: &Step, catalog: &Arc<Catalog>) -> Result<Setup> {
        let own = step.exercise.as_ref().map(|exercise| exercise.catalog()).transpose()?;
        self.setup_of(step, &Case::default(), own.as_ref().unwrap_or(catalog))
    }

    /// One case of the step's exercise, with anybody's shaders.
    pub fn setup_of(&self, step: &Step, case: &Case, catalog: &Arc<Catalog>) -> Result<Setup> {
        let home = &self.home;
        let split = |block: &Option<Settings>| {
            block.as_ref().map_or(Ok(Split::default()), |b| Split::of(b, home))
        };
        let (mut all, own) = (split(&self.base)?, split(&step.settings)?);
        if own.look.is_some() {
            all = Split { model: all.model, ..Split::default() };
        }
        all = own.over(all);
        for block in &case.settings {
            all = Split::of(block, home)?.over(all);
        }
        let model = match all.model {
            Some((name, place)) => model(&name, home).context(place)?,
            None => Source::BuiltIn("teapot"),
        };
        let mut look = match all.look {
            Some((name, place)) => look(&name, home, catalog).context(place)?,
            None => Look::open(catalog, Path::new("cartoon"))?,
        };
        // The task may be to add a setting, which only the solution has.
        look.awaits_settings = step.exercise.as_ref().is_some_and(|exercise| {
            exercise.solution.is_none()
                && catalog.library.files.users_texts().is_ok_and(|own| own == exercise.starter)
        });
        let name = home.path().display().to_string();
        for Settings { text, line } in all.rest {
            look.apply(&text, &Origin { name: &name, first_line: line, folder: home.folder() })?;
        }
        let probing = probe(all.probe, all.probe_range)?;
        if let Some((probe, place)) = probing {
            let technique =
                probe.technique_name().map_or(look.chosen(Slot::Shading).concat(), String::from);
            let outcome = look.set_probe(probe);
            self.forgive(outcome, &mut look, &technique).context(place)?;
        }
        if let Some((ink, moment, place)) = stepping(all.trace, all.moment, &look)? {
            let outcome = look.set_stepping(&ink, moment);
            self.forgive(outcome, &mut look, &ink).context(place)?;
        }
        Ok(Setup {
            look,
            model,
            draw: all.draw.map(|(pass, _)| pass),
            plays: all.play == Some(true),
        })
    }

    /// The course goes on where a student's version of a shader lacks a value that it shows.
    fn forgive(&self, outcome: Result<()>, look: &mut Look, technique: &str) -> Result<()> {
        let mut all = look.catalog().library.techniques.iter();
        let is_replaced = all.any(|t| t.name == technique && (t.is_users || t.fault.is_some()));
        if outcome.is_err() && is_replaced && matches!(self.home, Home::BuiltIn(_)) {
            look.skip(technique);
            return Ok(());
        }
        outcome
    }
}

impl Split {
    fn over(self, under: Split) -> Split {
        Split {
            look: self.look.or(under.look),
            model: self.model.or(under.model),
            probe: self.probe.or(under.probe),
            probe_range: self.probe_range.or(under.probe_range),
            trace: self.trace.or(under.trace),
            moment: self.moment.or(under.moment),
            draw: self.draw.or(under.draw),
            play: self.play.or(under.play),
            rest: [under.rest, self.rest].concat(),
        }
    }

    fn of(settings @ Settings { text, line }: &Settings, home: &Home) -> Result<Split> {
        let place = |at| home.place(settings.line_at(at));
        let table = DeTable::parse(text).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            let (before, after) = text.split_at_checked(at).unwrap_or_default();
            let is_bare = before.trim_end().ends_with(['=', '[', ','])
                && after.starts_with(char::is_alphabetic);
            anyhow!(
                "{}: {}",
                place(at),
                if is_bare { "a name needs \"quotes\"" } else { error.message() }
            )
        })?;
        let mut split = Split::default();
        let mut rest = text.clone().into_bytes();
        for (key, value) in table.into_inner() {
            let (bytes, name) = (key.span().start..value.span().end, key.into_inner());
            let is_table = value.get_ref().is_table();
            let (place, value) = (place(bytes.start), ValueDeserializer::from(value));
            let placed = match &*name {
                // `trace.width` is a setting, of a technique that a user has called so.
                "trace" | "moment" | "draw" | "play" if is_table => continue,
                "look" => &mut split.look,
                "model" => &mut split.model,
                "probe" => &mut split.probe,
                "trace" => &mut split.trace,
                "moment" => &mut split.moment,
                "draw" => &mut split.draw,
                "probe_range" => {
                    let range = <[f32; 2]>::deserialize(value).ok();
                    let range = range.filter(|[min, max]| min < max && (max - min).is_finite());
                    let rule = "probe_range must be two numbers, the lower first, as in [-1, 1]";
                    split.probe_range = Some((range.context(rule).context(place.clone())?, place));
                    blank(&mut rest[bytes]);
                    continue;
                }
                "play" => {
                    let play = bool::deserialize(value).ok();
                    split.play = Some(play.context("play must be true or false").context(place)?);
                    blank(&mut rest[bytes]);
                    continue;
                }
                _ => continue,
            };
            let Ok(word) = String::deserialize(value) else {
                bail!("{place}: {name} must be a name in quotes");
            };
            *placed = Some((word, place));
            blank(&mut rest[bytes]);
        }
        Ok(Split { rest: vec![Settings { text: String::from_utf8(rest)?, line: *line }], ..split })
    }
}

/// Leaves the line ends, so that the lines below keep their numbers.
fn blank(bytes: &mut [u8]) {
    bytes.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
}

fn is_path(name: &str) -> bool {
    name.contains(['.', '/', '\\'])
}

fn model(name: &str, home: &Home) -> Result<Source> {
    if is_path(name) {
        let path = home.folder().join(name.replace('\\', "/"));
        return Source::find(&path)
            .ok()
            .with_context(|| format!("there is no model file {}", path.display()));
    }
    let known = choose(name, mesh::built_in_names());
    known.map(Source::BuiltIn).with_context(|| unknown("model", name, mesh::built_in_names()))
}

fn look(name: &str, home: &Home, catalog: &Arc<Catalog>) -> Result<Look> {
    if is_path(name) {
        return Look::open(catalog, &home.folder().join(name.replace('\\', "/")));
    }
    ensure!(
        choose(name, catalog.look_names()).is_some(),
        unknown("look", name, catalog.look_names()) + &catalog.library.files.hint(name)
    );
    Look::open(catalog, Path::new(name))
}

fn probe(name: Placed<String>, range: Placed<[f32; 2]>) -> Result<Placed<Probe>> {
    let Some((name, place)) = name else {
        return range.map_or(Ok(None), |(_, place)| bail!("{place}: probe_range needs a probe"));
    };
    let probe = Probe::parse(&name).context(place.clone())?;
    Ok(Some((Probe { range: range.map_or(probe.range, |(range, _)| range), ..probe }, place)))
}

/// The ink, the moment, and where they were asked for.
fn stepping(
    ink: Placed<String>,
    moment: Placed<String>,
    look: &Look,
) -> Result<Option<(String, Moment, String)>> {
    let Some((_, place)) = moment.clone().or(ink.clone()) else { return Ok(None) };
    ensure!(
        look.get(keys::EYE_TRIANGLE) >= 0.0,
        "{place}: name the triangle too, as in eye.triangle = 0"
    );
    let ink =
        ink.map(|(name, _)| name).or_else(|| look.ink_to_step("").map(|ink| ink.name.clone()));
    let ink = ink.with_context(|| format!("{place}: name the ink too, as in trace = \"quads\""))?;
    let moment = moment.map_or(Ok(Moment::Stop(0)), |(written, _)| Moment::parse(&written));
    Ok(Some((ink, moment.context(place.clone())?, place)))
}
