//! `inkpot lesson`: the viewer at a lesson.

use super::{refresh, view};
use crate::lesson::Setup;
use crate::look::Catalog;
use crate::viewer::{Course, Start};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A lesson's name, a Markdown file, or a folder of them [default: the course's first]
    #[arg(value_name = "NAME|FILE|DIR")]
    lesson: Option<PathBuf>,
    /// Write the GLSL excerpts and step pictures of FILE or DIR anew; needs no display
    #[arg(long, requires = "lesson")]
    refresh: bool,
    /// Fail if FILE or DIR no longer matches the shaders; needs no OpenGL
    #[arg(long, requires = "lesson", conflicts_with = "refresh")]
    check: bool,
    /// A folder of your own GLSL, shaped like glsl/ and laid over it
    #[arg(long, value_name = "DIR")]
    shaders: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let catalog = Catalog::open(args.shaders.as_deref())?;
    match &args.lesson {
        Some(path) if args.refresh => refresh::refresh(path, &catalog),
        Some(path) if args.check => refresh::check(path, &catalog),
        name => {
            let course = Course::open(name.as_deref())?;
            let (lesson, step) = course.here();
            let Setup { look, model, .. } = lesson.setup(step, &catalog)?;
            let look = look.moved_to(&catalog);
            let (look_name, shaders) = (lesson.name.clone(), args.shaders);
            let (models, course) = (vec![model], Some(course));
            view::open(Start { look, look_name, models, shaders, panels: true, course })
        }
    }
}
