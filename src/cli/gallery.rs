//! `inkpot gallery`: one model in every look, on a labelled sheet.

use super::progress;
use super::settings::Settings;
use crate::io::mistake::WrongCall;
use crate::io::{self, lettering};
use crate::look::{Look, keys};
use anyhow::{Result, ensure};
use image::{Rgba, RgbaImage, imageops};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  inkpot gallery -o looks.png
  inkpot gallery cow.obj --size 800x600 --set camera.yaw=140 -o cow.png

--size is that of one picture (480x400 if not given), and the other settings change every look.";

const CELL: [f32; 2] = [480.0, 400.0];
/// Looks are made for a picture this high. A cell is such a picture, scaled.
const DESIGN_HEIGHT: f32 = 560.0;
const MAX_SHEET_PIXELS: u64 = 250_000_000;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("look", |arg| arg.hide(true)))]
pub struct Args {
    /// A model file, or the name of a built-in model
    #[arg(default_value = "teapot")]
    model: PathBuf,
    /// The .png file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(args: Args) -> Result<()> {
    let is_png =
        args.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    ensure!(is_png, WrongCall(format!("{}: the output must end in .png", args.output.display())));
    ensure!(
        args.settings.look.is_none(),
        WrongCall("a gallery shows every look, so it takes no --look".into())
    );
    let catalog = args.settings.catalog()?;
    let names = catalog.look_names();
    let looks = names
        .iter()
        .map(|name| Ok(as_cell(args.settings.over(Look::open(&catalog, Path::new(name))?)?)));
    let looks: Vec<Look> = looks.collect::<Result<_>>()?;

    let [width, height] = looks[0].size();
    let (gap, label) = ((height / 40).max(2), (height / 10).max(16));
    let columns = (looks.len() as f32).sqrt().ceil() as u32;
    let rows = (looks.len() as u32).div_ceil(columns);
    let step = [width + gap, height + label + gap];
    let [sheet_width, sheet_height] = [gap + columns * step[0], gap + rows * step[1]];
    let fits = u64::from(sheet_width) * u64::from(sheet_height) <= MAX_SHEET_PIXELS;
    ensure!(
        fits,
        "a sheet of {sheet_width}x{sheet_height} is past the limit of {} million pixels",
        MAX_SHEET_PIXELS / 1_000_000
    );

    let studio = args.settings.studio(&args.model, &looks[0])?;
    let mut sheet = RgbaImage::from_pixel(sheet_width, sheet_height, Rgba([244, 242, 238, 255]));
    for (index, (name, look)) in
        progress::count("drawing", looks.len() as u32)?.zip(names.iter().zip(&looks))
    {
        let (left, top) = (gap + index % columns * step[0], gap + index / columns * step[1]);
        imageops::overlay(
            &mut sheet,
            &studio.draw(look, [width, height])?.read(),
            left.into(),
            top.into(),
        );
        let centre = [left + width / 2, top + height + label / 2].map(|at| at as f32);
        lettering::write(&mut sheet, name, centre, 0.65 * label as f32, [40, 36, 48]);
    }
    io::image::write_png(&args.output, &sheet)
}

fn as_cell(mut look: Look) -> Look {
    if !look.is_set(keys::SIZE.0) {
        look.put(keys::SIZE, CELL.map(|side| (side * look.get(keys::SCALE)).round()));
    }
    if !look.is_set(keys::SCALE.0) {
        let [width, height] = look.get(keys::SIZE);
        look.put(keys::SCALE, (width.min(height) / DESIGN_HEIGHT).min(1.0));
    }
    look
}
