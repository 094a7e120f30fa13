//! What a page of a lesson is laid out in.

use crate::lesson::{Figure, Link, Math};
use crate::shader::Parameter;
use crate::viewer::action::Action;
use crate::viewer::kit::{Font, theme::Color};

#[derive(Clone)]
pub enum Mark<'a> {
    Text(Font, Color, String),
    Fill(Color),
    Figure(&'a Figure),
    Math(&'a Math, Color),
    /// These two are places to click.
    Link(&'a Link),
    Press(Action),
    /// The widget of a setting that the text names.
    Setting(&'a Parameter),
}
