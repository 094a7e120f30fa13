//! `inkpot doctor`: whether this machine's driver draws every technique as it should.

mod trial;

use super::{easel, print, progress, tell};
use crate::io::{self, file, lettering};
use crate::look::Catalog;
use anyhow::{Result, ensure};
use image::{Rgba, RgbaImage, imageops};
use serde_json::{Value as Json, json};
use std::path::PathBuf;
use trial::{SIZE, Trial};

#[derive(clap::Args)]
pub struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Try the built-in techniques as this folder of your own GLSL changes them
    #[arg(long, value_name = "DIR")]
    shaders: Option<PathBuf>,
}

struct Finding<'a> {
    trial: &'a Trial<'a>,
    stored: RgbaImage,
    drawn: Option<RgbaImage>,
    fault: Option<String>,
}

pub fn run(args: Args) -> Result<()> {
    let (easel, built_in) = (easel::open()?, Catalog::open(None)?);
    let (catalog, trials, facts) = (
        Catalog::open(args.shaders.as_deref())?,
        Trial::all(&built_in),
        easel.renderer.gl().facts(),
    );
    if !args.json {
        // First, so that it is on the screen even if the driver then crashes.
        facts.iter().try_for_each(|(name, value)| {
            print(&format!("{:24}{}", name.replace('_', " "), value.to_string().trim_matches('"')))
        })?;
    }
    let mut findings = Vec::new();
    for (_, trial) in progress::count("drawing", trials.len() as u32)?.zip(&trials) {
        let (stored, drawn) = (trial.stored()?, trial.draw(&easel, &catalog));
        let fault = match &drawn {
            Ok(drawn) => (!trial::is_alike(drawn, &stored))
                .then(|| "the picture is not as it should be".into()),
            Err(error) => Some(format!("{error:#}")),
        };
        findings.push(Finding { trial, stored, drawn: drawn.ok(), fault });
    }
    let failures: Vec<&Finding> =
        findings.iter().filter(|finding| finding.fault.is_some()).collect();
    let sheet = (!failures.is_empty()).then(|| save(&failures)).transpose();
    let sheet = sheet.unwrap_or_else(|error| {
        tell("warning", &format!("{error:#}"));
        None
    });

    let advice =
        |finding: &Finding| finding.fault.as_ref().map(|_| advice(finding.trial, &findings));
    if args.json {
        let entries = |are_techniques: bool| -> Json {
            let own = findings.iter().filter(|it| it.trial.technique.is_some() == are_techniques);
            own.map(|it| json!({ "name": it.trial.name(), "passed": it.fault.is_none(), "reason": it.fault, "advice": advice(it) })).collect()
        };
        let mut report =
            json!({ "techniques": entries(true), "others": entries(false), "picture": sheet });
        facts.into_iter().for_each(|(name, value)| report[name] = value);
        print(&format!("{report:#}"))?;
    } else {
        for finding in &findings {
            let failure = finding.fault.as_ref().zip(advice(finding));
            let result = failure
                .map_or("passed".into(), |(fault, advice)| format!("FAILED: {fault}; {advice}"));
            print(&format!("  {:22}{result}", finding.trial.name()))?;
        }
    }
    let sheet =
        sheet.map_or(String::new(), |name| format!("; put {name} and this text in a bug report"));
    ensure!(failures.is_empty(), "{} of {} failed{sheet}", failures.len(), findings.len());
    Ok(())
}

/// The first sound technique of the same slot, and for an ink, one with no geometry shader.
fn advice(failed: &Trial, findings: &[Finding]) -> String {
    let Some(technique) = failed.technique else {
        return "meanwhile use `--set light.shadows=false`".into();
    };
    let sound = findings.iter().filter(|it| it.fault.is_none()).filter_map(|it| it.trial.technique);
    let mut others: Vec<_> =
        sound.filter(|other| other.slot == technique.slot && other.geometry.is_none()).collect();
    others.sort_by_key(|other| other.parameters.is_empty());
    let other = others.first().map_or("none", |other| &other.name);
    format!("meanwhile use `--{} {other}`", technique.slot.name())
}

/// Each wanted picture, beside what was drawn. Returns the file's name.
fn save(failures: &[&Finding]) -> Result<String> {
    let ([width, height], label) = (SIZE, 26);
    let mut sheet = RgbaImage::from_pixel(
        2 * width + 8,
        failures.len() as u32 * (height + label),
        Rgba([255; 4]),
    );
    for (row, Finding { trial, stored, drawn, .. }) in (0..).zip(failures) {
        for (column, (picture, what)) in
            (0..).zip([(Some(stored), "wanted"), (drawn.as_ref(), "drawn")])
        {
            let (left, top) = (column * (width + 8), row * (height + label));
            picture.into_iter().for_each(|picture| {
                imageops::replace(&mut sheet, picture, left.into(), (top + label).into())
            });
            let centre = [left + width / 2, top + label / 2].map(|at| at as f32);
            lettering::write(
                &mut sheet,
                &format!("{}: {what}", trial.name()),
                centre,
                18.0,
                [40, 36, 48],
            );
        }
    }
    let path = file::unused_name("inkpot-doctor", "png");
    io::image::write_png(&path, &sheet).map(|()| path.display().to_string())
}
