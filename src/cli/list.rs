//! `inkpot list`: everything that has a name.

use super::{print, tell};
use crate::exercise::Task;
use crate::lesson::{self, Lesson};
use crate::look::{Catalog, keys, spell};
use crate::mesh;
use crate::shader::{Kind, Parameter, Slot, Technique, Value};
use anyhow::Result;
use serde_json::{Value as Json, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    /// A folder of your own GLSL, shaped like glsl/ and laid over it
    #[arg(long, value_name = "DIR")]
    shaders: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let catalog = Catalog::open(args.shaders.as_deref())?;
    let faults = catalog.library.techniques.iter().filter_map(|technique| technique.fault.as_ref());
    faults.for_each(|fault| tell("warning", fault));
    let lessons = lesson::built_in()?;
    print(&match args.json {
        true => serde_json::to_string_pretty(&json(&catalog, &lessons))?,
        false => text(&catalog, &lessons),
    })
}

fn lesson_for<'a>(technique: &Technique, lessons: &'a [Lesson]) -> Option<&'a str> {
    let lesson = lessons.iter().find(|lesson| lesson.teaches.contains(&technique.name));
    lesson.map(|lesson| lesson.name.as_str())
}

fn exercises(lessons: &[Lesson]) -> Vec<&str> {
    lessons.iter().flat_map(Task::of).map(Task::name).collect()
}

fn general(catalog: &Catalog) -> impl Iterator<Item = &Parameter> {
    catalog.parameters().iter().filter(|parameter| keys::is_general(parameter))
}

/// Not those that it borrows from another technique.
fn own<'a>(catalog: &'a Catalog, technique: &'a Technique) -> impl Iterator<Item = &'a Parameter> {
    let borrowed = |p: &Parameter| {
        p.group() != technique.name
            && catalog.library.techniques.iter().any(|t| t.name == p.group())
    };
    technique.parameters.iter().filter(move |parameter| !borrowed(parameter))
}

fn text(catalog: &Catalog, lessons: &[Lesson]) -> String {
    let setting = |p: &Parameter| {
        format!(
            "      {} = {}\n          {}: {}\n",
            p.name,
            spell(&p.default),
            p.kind.describe(),
            p.help
        )
    };
    let mut text = String::from("settings\n");
    text.extend(general(catalog).map(setting));
    for slot in Slot::ALL {
        text += &format!("\n{}\n", slot.name());
        for technique in catalog.library.in_slot(slot) {
            text += &format!("  {:12}{}\n", technique.name, technique.summary);
            text.extend(
                lesson_for(technique, lessons).map(|name| format!("{:14}Lesson: {name}\n", "")),
            );
            text.extend(own(catalog, technique).map(setting));
        }
    }
    text += "\nlooks\n";
    text.extend(
        catalog
            .look_names()
            .iter()
            .map(|name| format!("  {name:12}{}\n", catalog.look_summary(name))),
    );
    let lists = [("models", mesh::built_in_names()), ("textures", mesh::built_in_texture_names())];
    text.extend(lists.map(|(title, names)| format!("\n{title}\n  {}\n", names.join(", "))));
    text += "\nlessons\n";
    text.extend(lessons.iter().map(|lesson| format!("  {:16}{}\n", lesson.name, lesson.title)));
    text += &format!("\nexercises\n  {}", exercises(lessons).join(", "));
    text
}

fn json(catalog: &Catalog, lessons: &[Lesson]) -> Json {
    let technique = |technique: &Technique| {
        json!({
            "name": technique.name,
            "slot": technique.slot.name(),
            "summary": technique.summary,
            "file": technique.file(),
            "lesson": lesson_for(technique, lessons),
            "parameters": own(catalog, technique).map(parameter).collect::<Json>(),
        })
    };
    json!({
        "techniques": catalog.library.techniques.iter().map(technique).collect::<Json>(),
        "settings": general(catalog).map(parameter).collect::<Json>(),
        "looks": catalog.look_names(),
        "models": mesh::built_in_names(),
        "textures": mesh::built_in_texture_names(),
        "lessons": lessons.iter().map(|lesson| lesson.name.as_str()).collect::<Json>(),
        "exercises": exercises(lessons),
    })
}

fn parameter(parameter: &Parameter) -> Json {
    let (kind, range, choices) = match &parameter.kind {
        Kind::Bool => ("bool", None, None),
        Kind::Number(range) => (if range.whole { "int" } else { "float" }, Some(range), None),
        Kind::Numbers(range, _) => ("numbers", Some(range), None),
        Kind::Direction => ("direction", None, None),
        Kind::Color(_) => ("color", None, None),
        Kind::Choice(names) => ("choice", None, Some(names)),
        Kind::Clip => ("clip", None, None),
        Kind::Several(names) => ("several", None, Some(names)),
        Kind::Image(names) => ("image", None, Some(names)),
        Kind::Tones(names) => ("folder", None, Some(names)),
    };
    // By way of its shortest spelling, or 0.3 would come out as 0.30000001192092896.
    let number = |number: &f32| number.to_string().parse().unwrap_or(Json::Null);
    let default = match &parameter.default {
        Value::Bool(on) => json!(on),
        Value::Number(one) => number(one),
        Value::Numbers(numbers) => numbers.iter().map(number).collect(),
        Value::Names(names) => json!(names),
        name => json!(spell(name)),
    };
    json!({
        "name": parameter.name,
        "type": kind,
        "default": default,
        "range": range.map(|range| [number(&range.min), number(&range.max)]),
        "choices": choices,
        "values": parameter.kind.describe(),
        "help": parameter.help,
    })
}
