//! The settings that are in use, slot by slot and then group by group, straight from the catalog.

use super::fields;
use super::model::{model, motion, objects, style};
use super::row::{label, reset};
use crate::look::{Look, keys};
use crate::shader::{Kind, Parameter, Slot, Technique};
use crate::viewer::action::Action;
use crate::viewer::kit::{Kit, Rect, theme};
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;
use imgui::TreeNodeFlags;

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
