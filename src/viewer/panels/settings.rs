//! The settings that are in use, slot by slot and then group by group, straight from the catalog.

use super::fields;
use crate::look::{Look, keys};
use crate::mesh::{Source, Up};
use crate::shader::{Kind, Parameter, Slot, Technique, Value};
use crate::viewer::action::Action;
use crate::viewer::kit::{Face, Kit, Rect, ask_for, theme};
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;
use imgui::TreeNodeFlags;
use std::collections::{BTreeMap, BTreeSet};

const SLOTS: [(Slot, &str, &str); 4] = [
    (Slot::Shading, "Shading", keys::SHADING.0),
    (Slot::Ink, "Inks", keys::INKS.0),
    (Slot::Filter, "Filter", keys::FILTER.0),
    (Slot::Finish, "Finishes", keys::FINISHES.0),
];

/// One frame of the pane.
struct Form<'a> {
    kit: &'a Kit<'a>,
    session: &'a mut Session,
    actions: &'a mut Vec<Action>,
    style: Option<&'a str>,
    /// As the style gets it.
    look: &'a Look,
    /// The settings in use that have no row yet.
    waiting: Vec<&'a Parameter>,
}

/// Tells whether it shows the passes' times.
pub fn draw(
    kit: &Kit,
    area: Rect,
    session: &mut Session,
    stage: &Stage,
    actions: &mut Vec<Action>,
) -> bool {
    let mut timing = false;
    kit.pane("settings", area, Some(theme::WASH), || {
        kit.edge({ area }.cut_end(0, 1.0));
        let size = [area.width() - (theme::MARGIN + 0.2) * kit.em, 0.0];
        let Some(_form) =
            kit.child_window("form").size(size).always_vertical_scrollbar(true).begin()
        else {
            return;
        };
        model(kit, session);
        motion(kit, session);
        objects(kit, session);
        look(kit, session);
        style(kit, session);
        let (style, look) = (session.style.clone(), &session.styled_look());
        let mut waiting = look.in_use();
        waiting.retain(|p| {
            p.name != keys::SIZE.0
                && !keys::is_motion(&p.name)
                && (style.is_none() || look.catalog().can_style(p))
        });
        Form { kit, session, actions, style: style.as_deref(), look, waiting }.draw();
        timing = kit.collapsing_header("time of each pass", TreeNodeFlags::empty());
        if timing {
            times(kit, stage);
        }
    });
    timing
}

/// A switch for each, to hide it.
fn objects(kit: &Kit, session: &mut Session) {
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
        ask_for(name);
        kit.text(name);
    }
}

fn style(kit: &Kit, session: &mut Session) {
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

/// Starts a row, and returns the width that is left for its widget.
fn label(kit: &Kit, text: &str, is_heading: bool, tip: &str) -> f32 {
    let whole = kit.content_region_avail()[0] - 1.5 * kit.em;
    let (start, font) =
        ((0.46 * whole).round(), kit.font(if is_heading { Face::Bold } else { Face::Sans }));
    kit.align_text_to_frame_padding();
    kit.with_font(font, || kit.text(text));
    kit.tip(tip);
    // A long name gets a line to itself.
    if font.width(text) > start - 0.2 * kit.em {
        kit.dummy([0.0; 2]);
    }
    kit.same_line_with_pos(start);
    (whole - start).max(1.0)
}

/// The button at the end of a row.
fn reset(kit: &Kit, tip: &str) -> bool {
    kit.same_line_with_pos(kit.content_region_max()[0] - 1.35 * kit.em);
    let _narrow = kit.push_style_var(imgui::StyleVar::FramePadding([0.0, (0.2 * kit.em).round()]));
    let clicked = kit.button_with_size("↺", [1.15 * kit.em, 0.0]);
    kit.tip(tip);
    clicked
}

fn model(kit: &Kit, session: &mut Session) {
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
fn motion(kit: &Kit, session: &mut Session) {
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
    let round = session.look.clip_seconds(&scene).filter(|&seconds| seconds > 0.0);
    // The very end of a clip is its start again.
    let end = round.map_or((time / 10.0).floor() * 10.0 + 10.0, |seconds| seconds) * 0.9999;
    if kit.slider_config("##time", 0.0, end).display_format("%.2f s").build(&mut time) {
        session.look.put(keys::TIME, time);
        session.played = None;
    }
}

fn look(kit: &Kit, session: &mut Session) {
    let catalog = session.look.catalog().clone();
    let width = label(kit, "Look", true, "A set of techniques, with settings that suit them");
    kit.set_next_item_width(width);
    kit.combo("##look", &session.look_name.clone(), || {
        for (index, name) in catalog.look_names().into_iter().enumerate() {
            if kit.option(index, name, name == session.look_name) {
                session.choose_look(name);
            }
            kit.tip(&catalog.look_summary(name));
        }
    });
    if session.is_changed() && reset(kit, "Put every setting back as this look has it") {
        session.reset_look();
    }
}

fn times(kit: &Kit, stage: &Stage) {
    let total: f32 = stage.times.iter().map(|(_, time)| time.as_secs_f32()).sum();
    let passes = stage.times.iter().map(|(pass, time)| (pass.as_str(), time.as_secs_f32()));
    for (pass, seconds) in passes.chain([("all", total)]) {
        let width = label(kit, pass, false, "");
        let bar = imgui::ProgressBar::new(seconds / total.max(1e-9)).size([width, 0.0]);
        bar.overlay_text(format!("{:.1} ms", 1000.0 * seconds)).build(kit);
    }
    kit.wrapped(theme::FAINT, kit.content_region_avail()[0], &stage.gl().renderer());
}

impl<'a> Form<'a> {
    fn draw(mut self) {
        let (kit, library) = (self.kit, &self.look.catalog().library);
        for (slot, title, setting) in SLOTS {
            let Some(chooser) = self.take(|p| p.name == setting).pop() else { continue };
            kit.separator();
            self.row(chooser, title, true);
            let chosen = self.look.chosen(slot);
            for name in &chosen {
                let Some(technique) = library.in_slot(slot).find(|t| t.name == *name) else {
                    continue;
                };
                if chosen.len() > 1 {
                    kit.text_colored(theme::ACCENT, name);
                }
                self.technique(technique);
            }
            if slot == Slot::Filter && !chosen.is_empty() && !self.session.is_textured() {
                kit.wrapped(
                    theme::WARNING,
                    kit.content_region_avail()[0],
                    "There is no texture to filter. Press T.",
                );
            }
            if slot == Slot::Ink {
                self.take(|p| p.group() == "ink").iter().for_each(|p| self.row(p, &p.name, false));
            }
        }
        kit.spacing();
        while let Some(group) = self.waiting.first().map(|first| first.group()) {
            let members = self.take(|p| p.group() == group);
            if kit.collapsing_header(
                if group.is_empty() { "view" } else { group },
                TreeNodeFlags::empty(),
            ) {
                members.iter().for_each(|p| self.row(p, p.short_name(), false));
            }
        }
    }

    fn take(&mut self, wanted: impl Fn(&Parameter) -> bool) -> Vec<&'a Parameter> {
        self.waiting.extract_if(.., |parameter| wanted(parameter)).collect()
    }

    fn technique(&mut self, technique: &Technique) {
        let declares = |p: &Parameter| technique.parameters.iter().any(|own| own.name == p.name);
        let mut rows = self.take(|p| declares(p) && !keys::is_general(p));
        rows.sort_by_key(|p| p.group() != technique.name);
        let numbers = |name| technique.parameter(name).map(|p| p.numbers(self.look.value(p)));
        if let Some((thresholds, levels)) = numbers("thresholds").zip(numbers("levels")) {
            fields::ramp(self.kit, &thresholds, &levels);
        }
        for parameter in rows {
            let is_borrowed = parameter.group() != technique.name;
            self.row(
                parameter,
                if is_borrowed { &parameter.name } else { parameter.short_name() },
                false,
            );
        }
    }

    fn row(&mut self, parameter: &Parameter, title: &str, is_heading: bool) {
        let Form { kit, style, .. } = *self;
        let (name, value) = (&parameter.name, self.look.value(parameter));
        let _id = kit.push_id(name);
        let tip = format!("{name}: {}\n\n{}", parameter.help, parameter.kind.describe());
        let width = label(kit, title, is_heading, &tip);

        // A style goes back to what the whole model has, and that to what its look came with.
        let opened = &self.session.opened;
        let original = match style {
            Some(_) => self.session.look.value(parameter),
            None => opened.value(parameter),
        };
        let original = (original != value).then(|| original.clone());
        let is_several = matches!(parameter.kind, Kind::Several(_));
        let mut resets = false;
        let mut reset_button = || resets = original.is_some() && reset(kit, "Reset");
        if is_several {
            kit.dummy([0.0; 2]);
            reset_button();
        }
        let techniques = &self.look.catalog().library.techniques;
        let about = |name: &str| {
            let technique = techniques.iter().find(|t| is_heading && t.name == name);
            technique.map(|technique| technique.summary.clone()).unwrap_or_default()
        };
        let edit = fields::draw(kit, parameter, value, width, &about);
        if !is_several {
            kit.tip(&tip);
            reset_button();
        }
        match (edit, original) {
            (Some(edit), _) => edit.apply(style, name, self.session, self.actions),
            (None, Some(_)) if resets && style.is_some() => self.session.look.unset_in(style, name),
            (None, Some(original)) if resets => self.session.set(None, name, original),
            _ => {}
        }
    }
}
