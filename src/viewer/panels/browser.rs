//! A small file chooser, to open or to save.

use crate::io::{file, path};
use crate::viewer::action::{Action, Purpose};
use crate::viewer::kit::{Kit, Rect, ask_for, theme};
use crate::viewer::session::Session;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Browser {
    purpose: Option<Purpose>,
    folder: PathBuf,
    /// The home folder, and any drives.
    places: Vec<PathBuf>,
    /// Whether each is a file, and its name: folders sort first.
    entries: Vec<(bool, PathBuf)>,
    typed: String,
    wants_focus: bool,
    complaint: Option<String>,
    /// A file that the user has been warned is there already.
    may_replace: Option<PathBuf>,
}

impl Browser {
    pub fn open(&mut self, purpose: Purpose) {
        self.enter(&self.folder.join("."));
        self.places = ["~".into()].into_iter().chain(path::drives()).collect();
        if purpose == Purpose::SaveLook {
            self.typed = file::unused_name("look", "toml").display().to_string();
        }
        self.purpose = Some(purpose);
    }

    pub fn is_open(&self) -> bool {
        self.purpose.is_some()
    }

    pub fn close(&mut self) {
        self.purpose = None;
    }

    fn enter(&mut self, folder: &Path) {
        (self.typed, self.wants_focus) = (String::new(), true);
        (self.complaint, self.may_replace) = (None, None);
        match dunce::canonicalize(folder).and_then(|folder| Ok((folder.read_dir()?, folder))) {
            Ok((entries, folder)) => {
                let named =
                    entries.flatten().map(|e| (!e.path().is_dir(), PathBuf::from(e.file_name())));
                self.entries =
                    named.filter(|(_, name)| !name.to_string_lossy().starts_with('.')).collect();
                self.entries.sort_by_cached_key(|(is_file, name)| {
                    (*is_file, name.to_string_lossy().to_lowercase())
                });
                self.entries.insert(0, (false, "..".into()));
                self.folder = folder;
            }
            Err(error) => self.complaint = Some(format!("{}: {error}", folder.display())),
        }
    }

    pub fn draw(
        &mut self,
        kit: &Kit,
        window: Rect,
        session: &mut Session,
        actions: &mut Vec<Action>,
    ) {
        let Some(purpose) = self.purpose.clone() else { return };
        let (title, verb) = match &purpose {
            Purpose::Open => ("Open a model, a texture, a look or a lesson", "Open"),
            Purpose::SaveLook if self.may_replace.is_some() => ("Save the look", "Replace"),
            Purpose::SaveLook => ("Save the look", "Save"),
            Purpose::Image { is_folder: false, .. } => ("Choose an image", "Use"),
            Purpose::Image { .. } => ("Choose a folder with 0.png to 5.png", "Use this folder"),
        };
        let width = (32.0 * kit.em).min(0.9 * window.width());
        let mut chosen = None;
        kit.card("browser", window.point([0.5, 0.5]), [0.5, 0.5], || {
            kit.heading(title);
            kit.wrapped(theme::FAINT, width, &self.folder.display().to_string());
            for place in self.places.clone() {
                let name = place.display().to_string();
                if place != self.places[0] {
                    kit.same_line();
                }
                if kit.button(&name) {
                    self.enter(&path::typed(&name));
                }
            }
            let size = [width, (16.0 * kit.em).min(0.5 * window.height())];
            let list = kit.child_window("entries").size(size).border(true);
            match list.build(|| self.list(kit)).flatten() {
                Some((false, folder)) => self.enter(&self.folder.join(folder)),
                Some((true, name)) if purpose == Purpose::SaveLook => {
                    self.typed = name.display().to_string()
                }
                Some((true, name)) => chosen = Some(name),
                None => {}
            }
            if std::mem::take(&mut self.wants_focus) {
                kit.set_keyboard_focus_here();
            }
            kit.set_next_item_width(width);
            ask_for(&self.typed);
            let field = kit.input_text("##name", &mut self.typed).hint("a name or a path");
            if field.enter_returns_true(true).auto_select_all(true).build() | kit.chip(verb, true) {
                chosen = Some(path::typed(&self.typed));
            }
            kit.same_line();
            if kit.button("Cancel") {
                self.close();
            }
            self.complaint.iter().for_each(|text| kit.wrapped(theme::ACCENT, width, text));
        });
        if let Some(name) = chosen {
            self.choose(&self.folder.join(name), purpose, session, actions);
        }
    }

    fn list(&self, kit: &Kit) -> Option<(bool, PathBuf)> {
        let mut clicked = None;
        for index in imgui::ListClipper::new(self.entries.len() as i32).begin(kit).iter() {
            let entry @ (is_file, name) = &self.entries[index as usize];
            let label = format!(
                "{}{}",
                name.display(),
                if *is_file { "" } else { std::path::MAIN_SEPARATOR_STR }
            );
            if kit.option(index as usize, &label, false) {
                clicked = Some(entry.clone());
            }
        }
        clicked
    }

    fn choose(
        &mut self,
        path: &Path,
        purpose: Purpose,
        session: &mut Session,
        actions: &mut Vec<Action>,
    ) {
        let outcome = match purpose {
            Purpose::Image { style, setting, is_folder } if is_folder || !path.is_dir() => {
                session.use_image(style.as_deref(), &setting, path)
            }
            _ if path.is_dir() => return self.enter(path),
            Purpose::SaveLook => {
                let is_named =
                    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"));
                let path =
                    if is_named { path.to_owned() } else { path.with_added_extension("toml") };
                if path.exists() && self.may_replace.replace(path.clone()).as_ref() != Some(&path) {
                    Err(anyhow::anyhow!("{} is there already. Replace it?", path.display()))
                } else {
                    session.save_look(&path)
                }
            }
            _ => {
                actions.push(Action::Open(path.into()));
                Ok(())
            }
        };
        match outcome {
            Ok(()) => self.close(),
            Err(error) => (self.complaint, self.wants_focus) = (Some(format!("{error:#}")), true),
        }
    }
}
