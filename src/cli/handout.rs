//! `inkpot handout`: the lessons as static HTML.

use super::{easel, print, progress, refresh, tell};
use crate::io::{file, palette};
use crate::lesson::{self, Handout, Position};
use crate::look::Catalog;
use anyhow::Result;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  inkpot handout -o handout                 the whole course; open handout/index.html
  inkpot handout toon gooch -o week2        two of its lessons
  inkpot handout my-lessons/ -o handout     lessons of your own";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Names of lessons, Markdown files, or folders of them [default: the whole course]
    #[arg(value_name = "NAME|FILE|DIR")]
    lessons: Vec<PathBuf>,
    /// The folder to write into; it is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The width of each step's picture, in pixels
    #[arg(long, value_name = "N", default_value = "960", value_parser = clap::value_parser!(u32).range(64..=4096))]
    width: u32,
    /// A folder of your own GLSL, shaped like glsl/ and laid over it
    #[arg(long, value_name = "DIR")]
    shaders: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let catalog = &Catalog::open(args.shaders.as_deref())?;
    let mut lessons = if args.lessons.is_empty() { lesson::built_in()? } else { Vec::new() };
    for name in &args.lessons {
        lessons.extend(lesson::find(name)?);
    }
    refresh::fail_on(lessons.iter().flat_map(|lesson| lesson.faults(catalog)).collect())?;
    for lesson in &lessons {
        let warnings = lesson.warnings(lesson.blocks(), &catalog.library.files);
        warnings.iter().for_each(|warning| tell("warning", warning));
    }

    let handout =
        Handout { lessons: &lessons, catalog, picture_size: [args.width, args.width * 5 / 8] };
    let easel = easel::open()?;
    Handout::prepare(&args.output)?;
    let steps: Vec<Position> = Position::all(&lessons).collect();
    for (_, at) in progress::count("drawing", steps.len() as u32)?.zip(steps) {
        let picture = easel::draw_step(&easel, at.of(&lessons), catalog, handout.picture_size)?;
        let png = palette::small_png(&picture, usize::MAX)?;
        file::write(&args.output.join(handout.picture(at.lesson, at.step)), &png)?;
    }
    handout.write(&args.output)?;
    print(&args.output.join("index.html").display().to_string())
}
