//! The user's folder of GLSL, and the look's images: notices a save, and copies built-in files out.

use super::Waker;
use crate::io::{file, path};
use crate::shader::{Files, Texts};
use anyhow::Result;
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

/// An editor saves in several steps; the folder is read once it has been still for this long.
const STILLNESS: Duration = Duration::from_millis(80);

const MAX_LINKS: usize = 40;

pub struct Shaders {
    folder: Option<PathBuf>,
    watch: Option<(RecommendedWatcher, Receiver<()>)>,
    /// When to read the folder next.
    pub due: Option<Instant>,
    /// Every image that a look has named, as it was when the shaders were last read.
    images: BTreeMap<PathBuf, Stamp>,
    /// Of the present exercise. These files stand in for those that the folder lacks.
    pub starter: Texts,
    pub wake: Waker,
}

/// The time and the length of a file, or of each in a folder.
type Stamp = Vec<(PathBuf, Option<SystemTime>, u64)>;

fn stamp(path: &Path) -> Stamp {
    // The six tones of a hatching are a folder.
    let tones = (0..6).map(|tone| path.join(format!("{tone}.png"))).filter(|_| path.is_dir());
    let stamp = |path: PathBuf| {
        let about = path.metadata().ok().filter(|about| about.is_file());
        (
            path,
            about.as_ref().and_then(|about| about.modified().ok()),
            about.map_or(0, |about| about.len()),
        )
    };
    tones.chain([path.into()]).map(stamp).collect()
}

/// `path` with the links among its folders resolved, as the watcher spells it. It need not exist.
fn resolved(path: &Path) -> Option<PathBuf> {
    let whole = std::path::absolute(path).ok()?;
    Some(path::resolved(whole.parent()?).join(whole.components().next_back()?))
}

/// `path`, and each place that it leads to as a link.
fn chain(path: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let follow = |link: &PathBuf| resolved(&link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(resolved(path), follow).take(MAX_LINKS)
}

impl Shaders {
    pub fn new(folder: Option<PathBuf>, wake: Waker) -> Shaders {
        Shaders {
            due: folder.is_some().then(Instant::now),
            folder,
            watch: None,
            images: BTreeMap::new(),
            starter: Texts::new(),
            wake,
        }
    }

    pub fn folder(&self) -> &Path {
        self.folder.as_deref().unwrap_or(Path::new(Files::USUAL_FOLDER))
    }

    /// Where the user's file of that name is, or would be.
    pub fn path(&self, name: &str) -> PathBuf {
        path::join(self.folder(), name)
    }

    pub fn is_in_use(&self) -> bool {
        self.folder.is_some()
    }

    /// Whether the time has come to read the folder again.
    pub fn is_due(&mut self) -> bool {
        if self.watch.as_ref().is_some_and(|(_, changes)| changes.try_iter().count() > 0) {
            self.due = Some(Instant::now() + STILLNESS);
        }
        self.due.take_if(|due| *due <= Instant::now()).is_some()
    }

    pub fn read(&self) -> Result<Files> {
        Ok(Files::open(self.folder.as_deref().filter(|folder| folder.exists()))?
            .with_all(&self.starter))
    }

    pub fn mind<'a>(&mut self, images: impl Iterator<Item = &'a Path>) {
        for image in images {
            if !self.images.contains_key(image) {
                self.images.insert(image.into(), stamp(image));
                self.due = self.due.or(Some(Instant::now()));
            }
        }
    }

    pub fn has_new_images(&mut self) -> bool {
        let now = self.images.keys().map(|image| (image.clone(), stamp(image))).collect();
        std::mem::replace(&mut self.images, now) != self.images
    }

    /// Watches folders, not files, since editors save by renaming. Folders come and go too, so
    /// this is done afresh before each reading, and takes in the nearest folder above that exists.
    pub fn watch(&mut self, known: &Files) -> Result<()> {
        // Any file may turn up in these; elsewhere only those that are asked for matter.
        let inner: BTreeSet<_> =
            known.names().filter_map(|name| Some(name.split_once('/')?.0)).collect();
        let open = self.folder.iter().flat_map(|folder| inner.iter().map(|name| folder.join(name)));
        let open: BTreeSet<PathBuf> = open.flat_map(|folder| chain(&folder)).collect();
        let images = self.images.values().flatten().map(|(path, ..)| path.clone());
        let named = known.paths().chain(images).chain(self.folder.clone());
        let named: BTreeSet<PathBuf> =
            named.flat_map(|path| chain(&path)).chain(open.clone()).collect();

        let above = |path: &PathBuf| {
            path.ancestors().skip(1).find(|above| above.is_dir()).map(Path::to_owned)
        };
        let (outer, own): (BTreeSet<_>, Vec<_>) = (
            named.iter().filter_map(above).collect(),
            open.iter().filter(|f| f.is_dir()).cloned().collect(),
        );
        let ((sender, changes), wake) = (mpsc::channel(), self.wake.clone());
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            let is_ours = |path: &PathBuf| {
                open.iter().any(|folder| path.starts_with(folder))
                    || named.iter().any(|name| name.starts_with(path))
            };
            if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours)) {
                sender.send(()).ok();
                wake();
            }
        })?;
        // Without leave to watch a folder above, only what happens there goes unseen.
        outer.iter().for_each(|folder| drop(watcher.watch(folder, RecursiveMode::NonRecursive)));
        for folder in own {
            watcher.watch(&folder, RecursiveMode::NonRecursive)?;
        }
        self.watch = Some((watcher, changes));
        Ok(())
    }

    /// Puts a built-in file where the user can edit it. A file that is already there stays.
    pub fn copy_out(&mut self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.path(name);
        if path.symlink_metadata().is_err() {
            file::write_with_folders(&path, text.as_bytes())?;
        }
        (self.folder, self.due) = (Some(self.folder().into()), Some(Instant::now()));
        Ok(path)
    }
}
