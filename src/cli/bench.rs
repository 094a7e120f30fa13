//! `inkpot bench`: how long loading, a frame and each pass take.

use super::frames::Play;
use super::print;
use super::settings::Settings;
use crate::render::{Pace, coarser};
use anyhow::Result;
use serde::Serialize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const EXAMPLES: &str = "\
Examples:
  inkpot bench scan.ply --size 1920x1080 --samples 1
  inkpot bench --set silhouette.single_pass=true --json";

/// Timing each pass holds up the next, so it has frames of its own: at most this many.
const TIMED_FRAMES: u32 = 9;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A model file, or the name of a built-in model
    #[arg(default_value = "teapot")]
    model: PathBuf,
    /// How many frames to draw in one turn of the camera, or one round of the clip
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    frames: u32,
    /// Draw as the viewer does while the mouse drags
    #[arg(long)]
    drag: bool,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    play: Play,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Serialize)]
struct Report {
    renderer: String,
    triangles: usize,
    size: [u32; 2],
    frames: u32,
    load_ms: f64,
    /// A part of loading.
    adjacency_ms: f64,
    /// With compiling, and whatever else is done once.
    first_frame_ms: f64,
    frame_ms: f64,
    passes: Vec<Pass>,
}

#[derive(Serialize)]
struct Pass {
    name: String,
    ms: f64,
}

pub fn run(args: Args) -> Result<()> {
    let look = args.play.look(&args.settings)?;
    let mut studio = args.settings.studio(&args.model, &look)?;
    let steps = args.play.frames(look.clone(), &studio.model.scene)?;
    let mut pace = Pace::default();
    let mut finished_frame = |frame, is_dragged| -> Result<Duration> {
        let (look, start) = (steps.at(frame, args.frames), Instant::now());
        let coarseness = pace.coarseness(&look, is_dragged);
        let (look, size) = coarser(&look, look.size(), coarseness);
        studio.draw(&look, size)?;
        studio.renderer.gl().wait();
        pace.note(coarseness, start.elapsed());
        Ok(start.elapsed())
    };
    let first = finished_frame(0, false)?;
    // A drag starts from a picture at rest, which has had its compiling done.
    args.drag.then(|| finished_frame(0, false)).transpose()?;
    let frame_ms = median(
        (0..args.frames).map(|frame| finished_frame(frame, args.drag)).collect::<Result<_>>()?,
    );

    studio.renderer.timing = true;
    let count = args.frames.min(TIMED_FRAMES);
    let timed =
        (0..count).map(|frame| Ok(studio.draw(&steps.at(frame, count), look.size())?.times()));
    let timed: Vec<_> = timed.collect::<Result<_>>()?;
    let times_of = |name: &String| {
        timed.iter().flatten().filter(|(pass, _)| pass == name).map(|(_, time)| *time).collect()
    };

    let report = Report {
        renderer: studio.renderer.gl().renderer(),
        triangles: studio.model.scene.triangles.len(),
        size: look.size(),
        frames: args.frames,
        load_ms: milliseconds(studio.load_time),
        adjacency_ms: milliseconds(studio.model.scene.adjacency_time),
        first_frame_ms: milliseconds(first),
        frame_ms,
        passes: timed[0]
            .iter()
            .map(|(name, _)| Pass { name: name.clone(), ms: median(times_of(name)) })
            .collect(),
    };
    print(&if args.json { serde_json::to_string_pretty(&report)? } else { report.table() })
}

impl Report {
    fn table(&self) -> String {
        let [width, height] = self.size;
        let title =
            format!("{} triangles at {width}x{height}, on {}", self.triangles, self.renderer);
        let rows = [
            ("load", self.load_ms),
            ("  adjacency", self.adjacency_ms),
            ("first frame", self.first_frame_ms),
            ("frame (median)", self.frame_ms),
        ];
        let rows = rows.into_iter().map(|(name, ms)| (name.to_owned(), ms));
        let passes = self.passes.iter().map(|pass| (format!("  {}", pass.name), pass.ms));
        rows.chain(passes)
            .fold(title, |table, (name, ms)| format!("{table}\n  {name:16}{ms:10.2} ms"))
    }
}

fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1000.0
}

fn median(mut times: Vec<Duration>) -> f64 {
    times.sort();
    milliseconds((times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2)
}
