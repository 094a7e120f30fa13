//! `inkpot frame`: the draws of one frame, with their OpenGL calls.

use super::print;
use super::settings::Settings;
use crate::gl::Draw;
use crate::io::image;
use crate::io::mistake::WrongCall;
use anyhow::{Context, Result, ensure};
use serde_json::json;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  inkpot frame --ink hull
  inkpot frame cube --ink quads --json
  inkpot frame --ink sobel --draw 3 -o after.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A model file, or the name of a built-in model
    #[arg(default_value = "teapot")]
    model: PathBuf,
    /// Only this draw, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    draw: Option<u32>,
    /// A PNG of that draw's target, as it stood after it
    #[arg(short, long, value_name = "FILE", requires = "draw")]
    output: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(args: Args) -> Result<()> {
    let look = args.settings.look()?;
    let studio = args.settings.studio(&args.model, &look)?;
    // A first frame also makes buffers and textures; the second is like all that follow.
    studio.draw(&look, look.size())?;
    let wanted = args.draw.map(|number| number as usize - 1);
    let journal = studio.renderer.record(&studio.model, &look, look.size(), wanted)?;
    let count = journal.draws.len();
    ensure!(
        wanted.is_none_or(|index| index < count),
        WrongCall(format!("--draw must be from 1 to {count} in this frame"))
    );
    if let Some(path) = &args.output {
        image::write_png(path, &journal.snapshot.context("the driver cannot read that target")?)?;
    }
    let draws = journal
        .draws
        .iter()
        .enumerate()
        .filter(|(index, _)| wanted.is_none_or(|wanted| wanted == *index));
    let after = if wanted.is_none() { &journal.calls[..] } else { &[] };
    if args.json {
        let draws: Vec<&Draw> = draws.map(|(_, draw)| draw).collect();
        return print(&format!("{:#}", json!({ "draws": draws, "calls_after": after })));
    }
    let mut parts: Vec<String> = draws.map(|(index, draw)| describe(index + 1, draw)).collect();
    parts.extend((!after.is_empty()).then(|| format!("and then\n{}", indented(after))));
    print(parts.join("\n").trim_end())
}

fn describe(number: usize, draw: &Draw) -> String {
    let Draw { pass, files, mode, count, primitives, target, state, calls } = draw;
    format!(
        "{number}. {pass}: {mode}, {count} vertices in, {primitives} primitives out\n   \
         files   {}\n   target  {target}\n   state   {state}\n{}",
        files.join(", "),
        indented(calls)
    )
}

fn indented(calls: &[String]) -> String {
    calls.iter().map(|call| format!("     {call}\n")).collect()
}
