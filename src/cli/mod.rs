//! The command line: one file a command.

mod bench;
mod check;
mod completions;
mod course;
mod doctor;
mod easel;
mod frame;
mod frames;
mod gallery;
mod grade;
mod handout;
mod info;
mod judge;
mod lesson;
mod list;
mod new;
mod progress;
mod refresh;
mod render;
mod settings;
mod studio;
#[cfg(test)]
mod tests;
mod trace;
mod view;

use crate::io::mistake::WrongCall;
use crate::io::terminal::tell;
use anyhow::Result;
use clap::{Parser, Subcommand};
use std::io::{ErrorKind, Write, stdout};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  inkpot                                 open the viewer with the teapot
  inkpot cow.obj --look ink              open your own model, in pen and ink
  inkpot lesson                          start the course
  inkpot render cow.obj -o cow.png       draw one picture, with no display
  inkpot gallery cow.obj -o looks.png    see it in every look
  inkpot new stripes                     start a shader of your own
  inkpot list                            every technique, setting, look and model";

/// A teaching renderer for non-photorealistic pictures: outlines, cel, Gooch, hatching and more.
///
/// With no command, it opens the viewer.
#[derive(Parser)]
#[command(name = "inkpot", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Call {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    view: view::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Draw a picture, a turntable or an SVG into a file; needs no display
    Render(render::Args),
    /// Draw a labelled contact sheet of every look
    Gallery(gallery::Args),
    /// Tell what was loaded, and what is odd about it
    Info(info::Args),
    /// List techniques, settings, looks, models, textures, lessons and exercises
    List(list::Args),
    /// Open the viewer at a lesson of the course, or at one of your own
    Lesson(lesson::Args),
    /// Write the lessons as static HTML, to read in a browser or to print
    Handout(handout::Args),
    /// Start a technique of your own, or an exercise; overwrites nothing
    New(new::Args),
    /// Tell whether your answers to the exercises pass
    Check(check::Args),
    /// Mark the answers of a class
    Grade(grade::Args),
    #[command(hide = true)]
    Judge(judge::Args),
    /// Print every value of one run of a shader, at a pixel or for a triangle
    Trace(trace::Args),
    /// Print a frame's draws, with their OpenGL calls
    Frame(frame::Args),
    /// Test this machine's graphics driver on every technique
    Doctor(doctor::Args),
    /// Time loading, frames and each pass
    Bench(bench::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    crate::io::memory::share_freed();
    let call = Call::parse();
    let outcome = match call.command {
        None => view::run(call.view),
        Some(Command::Render(args)) => render::run(args),
        Some(Command::Gallery(args)) => gallery::run(args),
        Some(Command::Info(args)) => info::run(args),
        Some(Command::List(args)) => list::run(args),
        Some(Command::Lesson(args)) => lesson::run(args),
        Some(Command::Handout(args)) => handout::run(args),
        Some(Command::New(args)) => new::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Grade(args)) => grade::run(args),
        Some(Command::Judge(args)) => judge::run(args),
        Some(Command::Trace(args)) => trace::run(args),
        Some(Command::Frame(args)) => frame::run(args),
        Some(Command::Doctor(args)) => doctor::run(args),
        Some(Command::Bench(args)) => bench::run(args),
        Some(Command::Completions(args)) => completions::run(args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    tell("error", &format!("{error:#}"));
    ExitCode::from(if error.is::<WrongCall>() { 2 } else { 1 })
}

/// A result, on standard output. A reader that has gone, as `head` does, is no failure.
fn print(text: &str) -> Result<()> {
    const PIPE_NOT_CONNECTED: i32 = 233; // on Windows
    let is_gone = |error: &std::io::Error| {
        error.kind() == ErrorKind::BrokenPipe || error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
    };
    match writeln!(stdout(), "{text}") {
        Err(error) if !is_gone(&error) => Err(error.into()),
        _ => Ok(()),
    }
}
