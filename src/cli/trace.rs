//! `inkpot trace`: every value of one run of a shader.

use super::settings::{Settings, wrong_call};
use super::studio::Studio;
use super::{print, tell};
use crate::io::mistake::WrongCall;
use crate::look::Look;
use crate::render::{Detail, Where};
use crate::shader::{Number, Site, Stage, Step, Trace, Unit};
use anyhow::{Result, bail, ensure};
use serde_json::{Value as Json, json};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  inkpot trace --technique toon --pixel 640,360
  inkpot trace cube --technique quads --triangle 0
  inkpot trace --technique sobel --pixel 500,300 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("place").required(true))]
pub struct Args {
    /// A model file, or the name of a built-in model
    #[arg(default_value = "teapot")]
    model: PathBuf,
    /// A filter, shading, ink or finish; it is switched on if the look does not have it
    #[arg(long, value_name = "NAME")]
    technique: String,
    /// Counted from 0, and from the top left of the picture
    #[arg(long, value_name = "X,Y", group = "place", allow_hyphen_values = true, value_parser = pixel)]
    pixel: Option<[u32; 2]>,
    /// For an ink with a geometry or a vertex shader; as in eye.triangle
    #[arg(long, value_name = "N", group = "place")]
    triangle: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

fn pixel(text: &str) -> Result<[u32; 2], &'static str> {
    let numbers = text
        .split_once(',')
        .and_then(|(x, y)| Some([x.trim().parse().ok()?, y.trim().parse().ok()?]));
    numbers.ok_or("write two whole numbers from 0 up, as in 640,360")
}

pub fn run(args: Args) -> Result<()> {
    let mut look = args.settings.look()?;
    let (catalog, written) = (look.catalog().clone(), args.technique.as_str());
    let found = catalog.library.named(written.split('.').next().unwrap_or(written));
    let found = found.and_then(|technique| Ok((technique, technique.units_named(written)?)));
    let (technique, units) = found.map_err(|error| wrong_call(&look, &error))?;
    look.switch_on(technique)?;
    let (name, [width, height]) = (&technique.name, look.size());
    let studio = args.settings.studio(&args.model, &look)?;
    studio.draw(&look, look.size())?; // so that errors and warnings are those of `render`

    let (count, mut traces) = (studio.model.scene.triangles.len(), Vec::new());
    let (late, early): (Vec<&Unit>, Vec<&Unit>) =
        units.iter().partition(|unit| unit.stage == Stage::Fragment);
    let run = |unit: &Unit, place| trace(&studio, &look, unit, place);
    if let Some(index) = args.triangle {
        ensure!(
            !early.is_empty(),
            WrongCall(format!(
                "`{written}` has no geometry or vertex shader; trace it with --pixel"
            ))
        );
        ensure!(
            index < count,
            WrongCall(format!("there is no triangle {index}; this model has 0 to {}", count - 1))
        );
        traces.extend(run(early[0], Where::Triangle(index))?);
    }
    if let Some(pixel @ [x, y]) = args.pixel {
        ensure!(
            x < width && y < height,
            WrongCall(format!("{x},{y} lies outside the picture, which is {width}x{height}"))
        );
        for unit in
            technique.units_in_order().filter(|it| late.iter().any(|own| own.file == it.file))
        {
            traces.extend(run(unit, Where::Pixel(pixel))?);
        }
        let place = traces
            .first()
            .and_then(|trace| trace.triangle)
            .map_or(Where::Pixel(pixel), Where::Triangle);
        traces.splice(0..0, early.first().map(|unit| run(unit, place)).transpose()?.flatten());
    }
    match (args.pixel, traces.is_empty()) {
        (Some([x, y]), true) => {
            bail!("`{name}` does not run at {x},{y}; choose a pixel that it draws")
        }
        (None, true) => bail!("that triangle's style does not have the ink `{name}`"),
        _ => report(&traces, args.json),
    }
}

fn trace(studio: &Studio, look: &Look, unit: &Unit, place: Where) -> Result<Option<Trace>> {
    studio.renderer.trace(&studio.model, look, look.size(), &unit.file, place, Detail::EveryStep)
}

/// `traces` are of one stage or pass each, in the order in which they ran.
fn report(traces: &[Trace], as_json: bool) -> Result<()> {
    let steps =
        traces.iter().flat_map(|trace| trace.steps.iter().map(|step| (trace.site(step), step)));
    let steps: Vec<(&Site, &Step)> = steps.take(Trace::MAX_STEPS).collect();
    let (first, total) = (&traces[0], traces.iter().map(|trace| trace.total).sum::<usize>());
    let cut = (total > steps.len())
        .then(|| format!("the trace is cut at {} steps, of {total} that ran", steps.len()));
    cut.iter().for_each(|note| tell("warning", note));
    if first.dropped > 0 {
        tell(
            "warning",
            &format!("{}: max_vertices drops {} more vertices", first.unit, first.dropped),
        );
    }
    let position =
        |clip: [f32; 4]| Json::from_iter(clip.map(|part| number(part.into(), Number::Float)));
    if as_json {
        let step = |&(site, step): &(&Site, &Step)| {
            let Site { file, function, name, lines, .. } = site;
            json!({ "file": file, "line": lines[0], "function": function, "name": name, "value": value(site, step) })
        };
        let steps: Json = steps.iter().map(step).collect();
        let mut all =
            json!({ "steps": steps, "cut": cut.is_some(), "step_limit": Trace::MAX_STEPS });
        if !first.inputs.is_empty() {
            all["triangle"] = first.triangle.into();
            all["inputs"] =
                first.inputs.iter().map(|&clip| json!({ "position": position(clip) })).collect();
            all["emitted"] = first
                .emitted
                .iter()
                .map(|v| json!({ "position": position(v.position), "strip": v.strip }))
                .collect();
        }
        return print(&format!("{all:#}"));
    }
    let spell = |json: Json| json.to_string().replace(',', ", ").replace('"', "");
    let mut lines: Vec<String> = Vec::new();
    lines.extend(first.triangle.map(|index| format!("triangle {index}")));
    lines.extend(
        (0..).zip(&first.inputs).map(|(n, &clip)| format!("input {n}  {}", spell(position(clip)))),
    );
    let place = |site: &Site| format!("{}:{}", site.file, site.lines[0]);
    let width = steps.iter().map(|(site, _)| place(site).len()).max().unwrap_or(0);
    lines.extend(steps.iter().map(|(site, step)| {
        format!("{:width$}  {} = {}", place(site), site.name, spell(value(site, step)))
    }));
    lines.extend(cut);
    let emitted = (1..).zip(&first.emitted);
    lines.extend(
        emitted
            .map(|(n, v)| format!("emit {n}  strip {}  {}", v.strip, spell(position(v.position)))),
    );
    print(&lines.join("\n"))
}

fn value(site: &Site, step: &Step) -> Json {
    match &step.value[..site.components] {
        &[one] => number(one, site.number),
        several => several.iter().map(|&part| number(part, site.number)).collect(),
    }
}

/// A float has the fewest digits that still name it. JSON has no NaN, so that is a string.
fn number(value: f64, kind: Number) -> Json {
    let digits = (value as f32).to_string();
    match kind {
        Number::Bool => (value != 0.0).into(),
        Number::Int | Number::Uint => (value as i64).into(),
        Number::Float if value.is_finite() => digits.parse().unwrap_or(value).into(),
        Number::Float => digits.into(),
    }
}
