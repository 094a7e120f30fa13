//! `inkpot render`: a picture, a turntable, a clip or the visible lines, into a file.

use super::frames::Play;
use super::settings::Settings;
use super::studio::warn_of_idle_styles;
use super::{progress, tell};
use crate::io::mistake::WrongCall;
use crate::io::{self, gif};
use crate::lines;
use crate::look::Look;
use crate::mesh::Source;
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  inkpot render -o teapot.png
  inkpot render cow.obj --look technical --size 1920x1080 -o cow.png
  inkpot render knot --shading cel --ink silhouette,rim --set silhouette.width=6 -o knot.png
  inkpot render --set output.scale=4 --set output.background=transparent -o print.png
  inkpot render --frames 60 --size 480x360 -o turn.gif
  inkpot render fish --set animation=swim --frames 30 --play -o swim.gif
  inkpot render bracket --look technical -o lines.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A model file, or the name of a built-in model
    #[arg(default_value = "teapot")]
    model: PathBuf,
    /// The file to write: .png, .gif, or .svg for the visible lines
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Draw a full turn, or with --play a clip, in N frames, as one .gif or as OUT-0001.png, OUT-0002.png…
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=9999))]
    frames: Option<u32>,
    #[command(flatten)]
    play: Play,
    #[command(flatten)]
    settings: Settings,
}

enum Output {
    Lines,
    Pixels(Pixels),
}

enum Pixels {
    Png,
    NumberedPngs(u32),
    Gif(u32),
}

impl Output {
    fn of(path: &Path, frames: Option<u32>) -> Result<Output> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match (extension.as_str(), frames) {
            ("png", None) => Output::Pixels(Pixels::Png),
            ("png", Some(frames)) => Output::Pixels(Pixels::NumberedPngs(frames)),
            ("gif", _) => Output::Pixels(Pixels::Gif(frames.unwrap_or(1))),
            ("svg", None) => Output::Lines,
            ("svg", Some(_)) => bail!(WrongCall("--frames needs a .gif or a .png output".into())),
            _ => bail!(WrongCall(format!(
                "{}: the output must end in .png, .gif or .svg",
                path.display()
            ))),
        })
    }
}

pub fn run(args: Args) -> Result<()> {
    let (path, output) = (&args.output, Output::of(&args.output, args.frames)?);
    if args.play.play && args.frames.is_none() {
        bail!(WrongCall("--play needs --frames N; for one pose, use --set time=SECONDS".into()));
    }
    let look = args.play.look(&args.settings)?;
    let Output::Pixels(pixels) = output else {
        let scene = progress::load(&Source::find(&args.model)?, look.mesh_options())?;
        args.settings.check_clip(&look, &scene)?;
        warn_of_idle_styles(&scene, &look);
        let (svg, mut warnings) = lines::svg(&scene, &look);
        warnings.extend(look.clip(&scene).err().map(|lack| format!("{lack:#}")));
        warnings.iter().for_each(|warning| tell("warning", warning));
        return io::file::write(path, svg.as_bytes());
    };
    let studio = args.settings.studio(&args.model, &look)?;
    warn_of_idle_styles(&studio.model.scene, &look);
    let steps = args.play.frames(look.clone(), &studio.model.scene)?;
    let draw = |look: &Look| Ok(studio.draw(look, look.size())?.read());
    match pixels {
        Pixels::Png => {
            let picture = studio.draw(&look, look.size())?;
            drop(studio); // The model's memory goes before the pixels need theirs.
            io::image::write_png(path, &picture.read())
        }
        Pixels::NumberedPngs(frames) => {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            progress::count("drawing", frames)?.try_for_each(|frame| {
                let numbered = path.with_file_name(format!("{stem}-{:04}.png", frame + 1));
                io::image::write_png(&numbered, &draw(&steps.at(frame, frames))?)
            })
        }
        Pixels::Gif(frames) => {
            let (all, each) = (progress::count("drawing", frames)?, steps.seconds_each(frames));
            if each < gif::SHORTEST {
                tell("warning", "a GIF shows at most 50 frames a second, so some are left out");
            }
            gif::write(path, all, |frame| draw(&steps.at(frame, frames)), each)
        }
    }
}
