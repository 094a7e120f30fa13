//! The GLSL pane: which file it shows, and its tabs.

use super::listing::{Listing, Note};
use super::values::Values;
use crate::lesson::{self, Excerpt};
use crate::look::Look;
use crate::render::Detail;
use crate::shader::{Files, Slot, Unit};
use crate::viewer::Course;
use crate::viewer::kit::{Face, Font, Kit, Rect, theme};
use crate::viewer::probing::probed;
use crate::viewer::session::Session;
use crate::viewer::stage::Stage;
use anyhow::Result;
use std::ops::RangeInclusive;

#[derive(Default)]
pub struct CodePane {
    pub open: bool,
    file: String,
    /// The last of the techniques' own files that it showed.
    own_file: String,
    /// The lines that matter now, and whether they have yet to be brought into view.
    focus: Option<RangeInclusive<usize>>,
    must_scroll: bool,
    /// What it last saw, so that it turns to whatever changes.
    techniques: Vec<String>,
    fault: Option<String>,
    visit: u64,
    moment: Option<(Option<usize>, String, usize)>,
    /// The file that has had numbers beside it.
    was_read: Option<String>,
    was_practising: bool,
    measures: ([f32; 2], f32),
    /// Every file in the picture, and the programs and library that the list was made from.
    running: Vec<String>,
    running_for: (Vec<crate::shader::Recipe>, u64),
}

/// The files of the chosen techniques, without their includes: the user's first, then the shading.
fn technique_files(session: &Session) -> Vec<String> {
    let (look, library) = (&session.look, &session.look.catalog().library);
    let mut files = Vec::new();
    for slot in [Slot::Shading, Slot::Filter, Slot::Ink, Slot::Finish] {
        for name in look.all_chosen(slot) {
            let own = format!("{}/{name}.", slot.name());
            let all = library.in_slot(slot).filter(|t| t.name == name).flat_map(|t| &t.files);
            files.extend(all.filter(|file| file.starts_with(&own)).cloned());
        }
    }
    files.sort_by_key(|file| !library.files.is_users(file));
    files
}

fn faults(stage: &Stage) -> impl Iterator<Item = &String> {
    let culprit = stage.examiner.verdict.iter().filter_map(|verdict| verdict.culprit.as_ref());
    stage
        .fault
        .iter()
        .chain(&stage.warnings)
        .chain(culprit.filter(|it| !stage.warnings.contains(it)))
}

/// The files and lines that an error or a warning names, with what it says of each.
fn complaints(stage: &Stage) -> impl Iterator<Item = (&str, usize, &str)> {
    faults(stage).map(String::as_str).flat_map(str::lines).filter_map(|complaint| {
        let (file, rest) = complaint.split_once(':')?;
        let (line, message) = rest.split_once(':')?;
        Some((file, line.parse().ok()?, message.trim()))
    })
}

impl CodePane {
    pub fn show(&mut self, file: &str, lines: Option<RangeInclusive<usize>>) {
        (self.file, self.focus, self.must_scroll) = (file.into(), lines, true);
    }

    pub fn show_excerpt(&mut self, excerpt: &Excerpt, files: &Files) {
        self.open = true;
        self.show(&excerpt.file, excerpt.marked(files));
    }

    pub fn follow_probe(&mut self, session: &Session) {
        if let Some((unit, site)) = probed(&session.look) {
            (self.open, self.own_file) = (true, unit.file.clone());
            self.show(&site.file, Some(site.lines[0]..=site.lines[1]));
        }
    }

    /// Goes to the line that a triangle has come to.
    fn follow_moment(&mut self, session: &Session, stage: &Stage) {
        let stepped = stage.trace().zip(session.look.stepping.as_ref());
        let moment = stepped
            .map(|(trace, it)| (trace.triangle, trace.unit.clone(), trace.stop_at(&it.moment)));
        let is_new = std::mem::replace(&mut self.moment, moment.clone()) != moment;
        if let Some(((trace, _), (.., stop))) = stepped.zip(moment).filter(|_| is_new)
            && let Some(site) = trace.site_at(stop)
        {
            (self.open, self.own_file) = (true, trace.unit.clone());
            self.show(&site.file, Some(site.lines[0]..=site.lines[1]));
        }
    }

    /// The height that shows the marked lines of `steps`, and a row on either side.
    pub fn height_for(
        kit: &Kit,
        steps: &[lesson::Step],
        files: &Files,
        size: f32,
        width: f32,
    ) -> f32 {
        let font = Font::new(Face::Mono, size);
        let rows = |excerpt: &Excerpt| {
            let listing = Listing::new(files.text(&excerpt.file).ok()?, font);
            Some(listing.rows_of(excerpt.marked(files)?, width - 0.6 * kit.em))
        };
        let rows = steps.iter().flat_map(lesson::Step::excerpts).filter_map(rows).max();
        2.3 * kit.em + (rows.unwrap_or(0) + 2) as f32 * Listing::pitch(font)
    }

    /// The pane stays open between a lesson's first and last step, since a flaw and its cure
    /// can be compared only in pictures of one size.
    fn turn_to_step(&mut self, course: &Course, session: &Session) {
        let (files, (lesson, step)) = (&session.look.catalog().library.files, course.here());
        let (before, from_here) = lesson.steps.split_at(course.position.step);
        let has_code = lesson.steps.iter().any(|step| step.excerpts().next().is_some());
        self.open =
            has_code && !before.is_empty() && from_here.len() > 1 && step.exercise.is_none();
        (self.was_practising, self.was_read) = (false, None);
        // A step with no excerpt of its own shows the nearest one that is running.
        let mut nearby = before.iter().rev().chain(from_here).flat_map(lesson::Step::excerpts);
        let is_shared = |file: &str| file.starts_with("lib/") || file.starts_with("pass/");
        match nearby.find(|near| self.techniques.contains(&near.file) || is_shared(&near.file)) {
            Some(excerpt) => self.show(&excerpt.file, excerpt.marked(files)),
            None => self.show(&self.techniques.first().cloned().unwrap_or_default(), None),
        }
        self.follow_probe(session);
        if let Some(excerpt) = step.excerpts().next() {
            self.show_excerpt(excerpt, files);
        }
    }

    /// The technique's file whose values belong beside the open one, which may be an include.
    pub fn unit(&self, look: &Look) -> Option<String> {
        let library = &look.catalog().library;
        let has_sites =
            |unit: &&Unit| unit.sites(&library.files).iter().any(|site| site.file == self.file);
        let candidates = [&self.file, &self.own_file].into_iter().chain(&self.techniques);
        let units = candidates
            .filter_map(|file| library.unit(file))
            .filter(|(technique, _)| look.uses(technique));
        units.map(|(_, unit)| unit).find(has_sites).map(|unit| unit.file.clone())
    }

    /// Turns to a technique that was just chosen, a new step's excerpt, or a new error.
    pub fn follow(&mut self, session: &Session, stage: &Stage) {
        let library = &session.look.catalog().library;
        let techniques = technique_files(session);
        let before = std::mem::replace(&mut self.techniques, techniques.clone());
        let is_gone = before.contains(&self.file) && !techniques.contains(&self.file);
        let new = techniques.iter().find(|file| !before.contains(file));
        if let Some(file) = new.or(techniques.first().filter(|_| is_gone)) {
            self.show(file, None);
        }
        if let Some(course) = session.course.as_ref().filter(|course| course.visit != self.visit) {
            self.visit = course.visit;
            self.turn_to_step(course, session);
        }
        self.follow_moment(session, stage);
        if techniques.contains(&self.file) {
            self.own_file = self.file.clone();
        }
        // The numbers take up rows, and must not push those lines out of sight.
        if stage.readout(Detail::LastValues).is_some() && self.was_read.as_ref() != Some(&self.file)
        {
            (self.was_read, self.must_scroll) =
                (Some(self.file.clone()), self.must_scroll || self.focus.is_some());
        }
        let is_practising = stage.examiner.verdict.is_some();
        if !std::mem::replace(&mut self.was_practising, is_practising) && is_practising {
            self.open = true;
        }
        let fault = faults(stage).next();
        if fault != self.fault.as_ref() {
            self.fault = fault.cloned();
            let mut named = complaints(stage);
            if let Some((file, line, _)) = named.find(|(file, ..)| library.files.has(file)) {
                self.show(file, Some(line..=line));
            }
        }
        let recipes = stage.picture().map_or(&[][..], |picture| &picture.recipes);
        if (recipes, library.id) != (&self.running_for.0, self.running_for.1) {
            self.running_for = (recipes.into(), library.id);
            let sources = recipes.iter().filter_map(|recipe| recipe.sources(library).ok());
            self.running = sources.flatten().flat_map(|source| source.files).collect();
            // What the techniques themselves include comes before the renderer's own files.
            let chosen = library.techniques.iter().filter(|t| techniques.contains(&t.files[0]));
            let included: Vec<&String> = chosen.flat_map(|technique| &technique.files).collect();
            let rank = |file: &String| included.iter().position(|known| *known == file);
            self.running.sort_by_cached_key(|f| (rank(f).unwrap_or(usize::MAX), f.clone()));
            self.running.dedup();
            self.running.retain(|file| !file.starts_with("inspect/"));
        }
    }

    pub fn draw(&mut self, kit: &Kit, area: Rect, size: f32, session: &mut Session, stage: &Stage) {
        let measures = (area.size(), size);
        self.must_scroll |=
            std::mem::replace(&mut self.measures, measures) != measures && self.focus.is_some();
        kit.pane("code", area, Some(theme::PAPER), || {
            let mut body = area;
            let head = body.cut_start(1, kit.frame_height() + 0.5 * kit.em);
            kit.edge_in(head, theme::WASH);
            kit.set_cursor_screen_pos(
                [head.min[0] + 0.4 * kit.em, head.min[1] + 0.2 * kit.em].map(f32::round),
            );
            self.draw_tabs(kit, head, session);
            // A lesson's text says what to do, and needs the room.
            let advice =
                Values::of(&session.look.catalog().library, session, stage, &self.file).advice();
            if !advice.is_empty() && (!session.shows_step() || session.is_practising()) {
                let foot = body.cut_end(1, 1.4 * kit.em);
                kit.edge_in(foot, theme::WASH);
                kit.write(
                    foot.inset(0.2 * kit.em).moved([0.4 * kit.em, 0.0]).min,
                    kit.font(Face::Sans),
                    theme::FAINT,
                    advice,
                );
            }
            kit.set_cursor_screen_pos(body.min);
            kit.child_window("lines").size(body.size()).always_vertical_scrollbar(true).build(
                || {
                    self.draw_lines(kit, Font::new(Face::Mono, size), session, stage);
                },
            );
        });
    }

    fn draw_tabs(&mut self, kit: &Kit, head: Rect, session: &mut Session) {
        let mut files = self.techniques.clone();
        files.extend(self.running.iter().filter(|file| !self.techniques.contains(file)).cloned());
        if !files.contains(&self.file) {
            files.push(self.file.clone());
        }
        let is_users = session.look.catalog().library.files.is_users(&self.file);
        let edit = if is_users { "Your file" } else { "Edit a copy" };

        // As many tabs as fit, and the present one whatever its place.
        let short = |file: &str| file.rsplit('/').next().unwrap_or_default().to_owned();
        let width = |label: &str| kit.button_width(label) + 0.4 * kit.em;
        let mut room = head.width() - width(edit) - width("▼") - width(&short(&self.file)) - kit.em;
        let mut chosen = None;
        for (index, file) in files.iter().enumerate() {
            let is_present = *file == self.file;
            room -= if is_present { 0.0 } else { width(&short(file)) };
            if is_present || room > 0.0 {
                let _id = kit.push_id_usize(index);
                chosen = chosen.or(kit.chip(&short(file), is_present).then_some(file));
                kit.tip(file);
                kit.same_line();
            }
        }
        if kit.button("▼") {
            kit.open_popup("files");
        }
        kit.tip("Every stage and include of this picture");
        kit.menu("files", || {
            for (index, file) in files.iter().enumerate() {
                chosen = chosen.or(kit.option(index, file, *file == self.file).then_some(file));
            }
        });
        chosen.into_iter().for_each(|file| self.show(file, None));

        if self.file.ends_with(".rs") {
            return;
        }
        kit.same_line_with_pos(head.width() - width(edit));
        if kit.button(edit) {
            let copied = self.copy_out(session);
            session.notices.report(copied);
        }
        let path = session.shaders.path(&self.file);
        kit.tip(&format!("Edit {} with any editor: each save shows here at once", path.display()));
    }

    fn copy_out(&self, session: &mut Session) -> Result<()> {
        let path = session
            .shaders
            .copy_out(&self.file, session.look.catalog().library.files.text(&self.file)?)?;
        session.notices.say_saved("Edit and save", &path);
        Ok(())
    }

    fn draw_lines(&mut self, kit: &Kit, font: Font, session: &mut Session, stage: &Stage) {
        let catalog = session.look.catalog().clone();
        let files = &catalog.library.files;
        let text = match files.text(&self.file) {
            Ok(text) => text,
            Err(error) => {
                return kit.wrapped(
                    theme::ACCENT,
                    kit.content_region_avail()[0],
                    &format!("{error:#}"),
                );
            }
        };
        let mut listing = Listing::new(text, font);
        let excerpts = session.course.iter().flat_map(|course| course.here().1.excerpts());
        for excerpt in excerpts.filter(|excerpt| excerpt.file == self.file) {
            excerpt.marked(files).into_iter().for_each(|lines| listing.tint(lines, theme::MARKED));
        }
        let values = Values::of(&catalog.library, session, stage, &self.file);
        values.mark(&mut listing, self.was_read.as_ref() == Some(&self.file));
        for (_, line, message) in complaints(stage).filter(|c| c.0 == self.file) {
            listing.tint(line..=line, theme::BROKEN);
            listing.note(line, Note::Error(message));
        }
        // With nothing else to show, a technique opens at its main function.
        let main = catalog.library.unit(&self.file).and_then(|(_, unit)| unit.entry_lines);
        let usual = main.map_or(1..=1, |[first, last]| first..=last);
        let mut goal = self.must_scroll.then(|| self.focus.clone().unwrap_or(usual));
        let pointed = listing.draw(kit, &mut goal);
        self.must_scroll = goal.is_some();
        let Some((sites, word)) = pointed else { return };
        values.tell_turns(kit, font, &sites);
        if kit.is_mouse_clicked(imgui::MouseButton::Left) {
            self.focus = values.click(session, &sites, &word).map(|[first, last]| first..=last);
        }
    }
}
