//! The rows of the settings pane that depend on the model: its name, clips, objects and styles.

use super::row::label;
use crate::look::keys;
use crate::mesh::{Source, Up};
use crate::shader::Value;
use crate::viewer::kit::Kit;
use crate::viewer::session::Session;
use imgui::TreeNodeFlags;
use std::collections::{BTreeMap, BTreeSet};

pub fn model(kit: &Kit, session: &mut Session) {
    let scene = session.models.scene().cloned();
    let about = scene.as_ref().map(|scene| format!("{} triangles", scene.triangles.len()));
    let width = label(kit, "Model", true, &about.unwrap_or_default());
    kit.set_next_item_width(width);
    kit.combo("##model", scene.as_ref().map_or("", |scene| &scene.name), || {
        for (index, source) in session.models.list.clone().into_iter().enumerate() {
            let is_shown = session.models.shown.as_ref().is_some_and(|(shown, _)| *shown == source);
            if kit.option(index, &source.name(), is_shown) {
                session.choose_model(source);
            }
        }
    });
    let z_is_up = session.look.get(keys::UP) == Up::Z;
    let is_file =
        session.models.shown.as_ref().is_some_and(|shown| !matches!(shown.0, Source::BuiltIn(_)));
    if is_file || z_is_up {
        label(kit, "", false, "");
        if kit.chip("Turn upright", z_is_up) {
            session.set(None, keys::UP.0, Value::Name(if z_is_up { "y" } else { "z" }.into()));
        }
        kit.tip("For a model that lies on its back because z is up in its file (mesh.up)");
    }
}

/// The clip's menu, and a slider to scrub through it.
pub fn motion(kit: &Kit, session: &mut Session) {
    let Some(scene) = session.models.scene().cloned() else { return };
    let chosen = session.look.clip(&scene).ok().flatten();
    if !scene.clips.is_empty() {
        kit.set_next_item_width(label(kit, "Clip", true, "animation: N goes to the next"));
        kit.combo("##clip", chosen.map_or("none", |number| &scene.clips[number].name), || {
            for number in [None].into_iter().chain((0..scene.clips.len()).map(Some)) {
                let name = number.map_or("none", |number| &scene.clips[number].name);
                if kit.option(number.map_or(0, |number| number + 1), name, number == chosen) {
                    session.choose_clip(number);
                }
            }
        });
    }
    if scene.clips.is_empty() && !session.look.reads_time() {
        return;
    }
    let start = (0.46 * (kit.content_region_avail()[0] - 1.5 * kit.em)).round();
    let width = kit.content_region_avail()[0] - 1.5 * kit.em - start;
    if kit.chip(if session.played.is_some() { "Pause" } else { "Play" }, session.played.is_some()) {
        session.toggle_play();
    }
    kit.tip("K plays and pauses");
    kit.same_line_with_pos(start);
    kit.set_next_item_width(width.max(1.0));
    let mut time = session.look.get(keys::TIME);
    let round = session.look.round(&scene);
    // The very end of a clip is its start again.
    let end = round.unwrap_or((time / 10.0).floor() * 10.0 + 10.0) * 0.9999;
    if kit.slider_config("##time", 0.0, end).display_format("%.2f s").build(&mut time) {
        session.look.put(keys::TIME, time);
        session.played = None;
    }
}

/// A switch for each, to hide it.
pub fn objects(kit: &Kit, session: &mut Session) {
    let Some(scene) = session.models.scene().cloned() else { return };
    let shown = session.look.of_parts(&scene, |look| look.get(keys::VISIBLE));
    let objects = BTreeMap::from_iter(scene.parts.iter().map(|part| &part.object).zip(shown));
    if objects.len() < 2 || !kit.collapsing_header("objects", TreeNodeFlags::empty()) {
        return;
    }
    let objects = Vec::from_iter(objects);
    for index in imgui::ListClipper::new(objects.len() as i32).begin(kit).iter() {
        let (_id, (name, mut is_shown)) = (kit.push_id_int(index), objects[index as usize]);
        if kit.checkbox("##shown", &mut is_shown) {
            session.set(Some(name), keys::VISIBLE.0, Value::Bool(is_shown));
        }
        kit.same_line();
        kit.text(name);
    }
}

pub fn style(kit: &Kit, session: &mut Session) {
    let Some(scene) = session.models.scene().filter(|scene| scene.parts.len() > 1).cloned() else {
        return;
    };
    let tip = "Gives one object or material a shading and inks of its own";
    kit.set_next_item_width(label(kit, "Style of", true, tip));
    kit.combo("##style", &session.style.clone().unwrap_or("whole model".into()), || {
        if kit.option(0, "whole model", session.style.is_none()) {
            session.style = None;
        }
        let objects = BTreeSet::from_iter(scene.parts.iter().map(|part| &part.object));
        let materials = BTreeSet::from_iter(
            scene.parts.iter().map(|part| &scene.materials[part.material].name),
        );
        let names = objects.iter().chain(materials.difference(&objects));
        for (index, &name) in (1..).zip(names.filter(|name| !name.is_empty())) {
            let kind = if objects.contains(name) { "" } else { "  (material)" };
            let own =
                if session.look.style_names().any(|styled| styled == name) { "  •" } else { "" };
            if kit.option(
                index,
                &format!("{name}{kind}{own}"),
                session.style.as_ref() == Some(name),
            ) {
                session.style = Some(name.clone());
            }
        }
    });
}
