//! Loading a model for a command: a bar for long work, and the warnings afterwards.

use crate::mesh::{self, Options, Scene, Source};
use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use std::time::Duration;

pub fn load(source: &Source, options: Options) -> Result<Scene> {
    const STEPS: u64 = 1000;
    const PATIENCE: Duration = Duration::from_millis(500);
    // indicatif draws nothing until the bar first moves, and nothing at all but on a terminal.
    let style = ProgressStyle::with_template("loading {prefix} [{bar:30}] {percent}%")?;
    let bar = ProgressBar::new(STEPS).with_style(style.progress_chars("=> "));
    let bar = bar.with_prefix(source.name());
    let scene = mesh::load(source, options, &|done| {
        if bar.elapsed() > PATIENCE {
            bar.set_position((done * STEPS as f32) as u64);
        }
    });
    bar.finish_and_clear();
    for warning in scene.iter().flat_map(|scene| &scene.warnings) {
        super::tell("warning", warning);
    }
    scene
}

/// The numbers below `total`, with a bar that follows them.
pub fn count(doing: &'static str, total: u32) -> Result<impl Iterator<Item = u32>> {
    Ok(bar(doing, total)?.wrap_iter(0..total))
}

pub fn bar(doing: &'static str, total: u32) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len}")?;
    Ok(ProgressBar::new(total.into()).with_style(style.progress_chars("=> ")).with_prefix(doing))
}
