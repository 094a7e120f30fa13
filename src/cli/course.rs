//! The flags that the commands for exercises share.

use crate::exercise::TIME_LIMIT;
use crate::lesson::{self, Lesson};
use anyhow::Result;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Course {
    /// A lesson of your own, or a folder of them [default: the built-in course]
    #[arg(long = "course", value_name = "FILE|DIR")]
    pub path: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Limit {
    /// An answer that takes longer has failed
    #[arg(long, alias = "timeout", value_name = "SECONDS", default_value_t = TIME_LIMIT.as_secs_f64(), value_parser = seconds)]
    time_limit: f64,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| (0.1..=86_400.0).contains(number));
    number.ok_or("write a number of seconds, from 0.1 to 86400")
}

impl Limit {
    pub fn time(&self) -> Duration {
        Duration::from_secs_f64(self.time_limit)
    }
}

impl Course {
    pub fn read(&self) -> Result<Vec<Lesson>> {
        match &self.path {
            None => lesson::built_in(),
            Some(path) if path.exists() => lesson::read_all(path),
            Some(name) => lesson::find(name),
        }
    }
}
