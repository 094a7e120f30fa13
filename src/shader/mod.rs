//! GLSL as text: files, includes, parameters, probes, traces and error lines. No OpenGL.

mod annotation;
mod answer;
mod assemble;
mod constant;
mod copy;
mod doubts;
mod files;
mod geometry;
mod highlight;
mod instrument;
mod library;
mod log;
mod macros;
mod outline;
mod parameter;
mod probe;
#[cfg(any(test, fuzzing))]
pub mod promises;
mod recipe;
mod scope;
mod site;
mod slot;
mod source;
mod statements;
mod technique;
#[cfg(test)]
mod tests;
mod token;
mod trace;

pub use answer::Links;
pub use copy::renamed_copy;
pub use doubts::Doubts;
pub use files::{Files, Texts};
pub use highlight::{Class, highlight};
pub use library::Library;
pub use log::explain_link;
pub use parameter::{Condition, Kind, Parameter, Range, Value};
pub use probe::Probe;
pub use recipe::{Inspection, Recipe, takes_time};
pub use site::{Number, Role, Site};
pub use slot::Slot;
pub use source::{Source, Stage};
pub use technique::{Form, Technique, Trait, Unit};
pub use trace::{Emitted, Moment, Read, Step, Trace};
