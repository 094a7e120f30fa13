//! From a step's settings block to its look and its model.

use super::{Home, Lesson, Step};
use crate::io::mistake::{choose, unknown};
use crate::look::{Catalog, Look, Origin, keys};
use crate::mesh::{self, Source};
use crate::shader::{Moment, Probe, Slot};
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::Deserialize;
use std::path::Path;
use std::sync::Arc;
use toml::de::{DeTable, ValueDeserializer};

/// A settings block, as written.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub text: String,
    /// The lesson's line on which `text` starts.
    pub line: usize,
}

/// All that a step's picture depends on.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub look: Look,
    pub model: Source,
    /// The picture is as it stood after the first draw of this pass.
    pub draw: Option<String>,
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
    rest: String,
    line: usize,
}

impl Lesson {
    /// Depends on the step and the lesson's base alone, never on the way that one came.
    pub fn setup(&self, step: &Step, catalog: &Arc<Catalog>) -> Result<Setup> {
        let home = &self.home;
        let (mut base, mut own) = (Split::of(&self.base, home)?, Split::of(&step.settings, home)?);
        let model = match own.model.take().or(base.model.take()) {
            Some((name, place)) => model(&name, home).context(place)?,
            None => Source::BuiltIn("teapot"),
        };
        if own.look.is_some() {
            base = Split::default();
        }
        let mut look = match own.look.or(base.look) {
            Some((name, place)) => look(&name, home, catalog).context(place)?,
            None => Look::open(catalog, Path::new("cartoon"))?,
        };
        let name = home.path().display().to_string();
        for (text, first_line) in [(base.rest, base.line), (own.rest, own.line)] {
            look.apply(&text, &Origin { name: &name, first_line, folder: home.folder() })?;
        }
        let probing = probe(own.probe.or(base.probe), own.probe_range.or(base.probe_range))?;
        if let Some((probe, place)) = probing {
            let technique =
                probe.technique_name().map_or(look.chosen(Slot::Shading).concat(), String::from);
            let outcome = look.set_probe(probe);
            self.forgive(outcome, &mut look, &technique).context(place)?;
        }
        if let Some((ink, moment, place)) =
            stepping(own.trace.or(base.trace), own.moment.or(base.moment), &look)?
        {
            let outcome = look.set_stepping(&ink, moment);
            self.forgive(outcome, &mut look, &ink).context(place)?;
        }
        Ok(Setup { look, model, draw: own.draw.or(base.draw).map(|(pass, _)| pass) })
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
    fn of(settings: &Option<Settings>, home: &Home) -> Result<Split> {
        let Some(Settings { text, line }) = settings else { return Ok(Split::default()) };
        let place = |at| home.place(line + text.bytes().take(at).filter(|&b| b == b'\n').count());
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
        let mut split = Split { line: *line, ..Split::default() };
        let mut rest = text.clone().into_bytes();
        for (key, value) in table.into_inner() {
            let (bytes, name) = (key.span().start..value.span().end, key.into_inner());
            let is_table = value.get_ref().is_table();
            let (place, value) = (place(bytes.start), ValueDeserializer::from(value));
            let placed = match &*name {
                // `trace.width` is a setting, of a technique that a user has called so.
                "trace" | "moment" | "draw" if is_table => continue,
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
                _ => continue,
            };
            let Ok(word) = String::deserialize(value) else {
                bail!("{place}: {name} must be a name in quotes");
            };
            *placed = Some((word, place));
            blank(&mut rest[bytes]);
        }
        Ok(Split { rest: String::from_utf8(rest)?, ..split })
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
        ensure!(path.is_file(), "there is no model file {}", path.display());
        return Ok(Source::File(path));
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
