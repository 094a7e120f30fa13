//! Which model is wanted, and the thread that loads it while the window goes on.

use super::notices::{Level, Notices};
use super::{Step, Waker};
use crate::mesh::{self, Options, Scene, Source};
use anyhow::{Result, anyhow};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// A load that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Models {
    /// The user's models first, and then the built-in ones.
    pub list: Vec<Source>,
    /// How many of them the key M goes round.
    ring: usize,
    /// Where M goes on from, even if that model would not load.
    place: usize,
    wanted: Source,
    /// The last load that was started.
    tried: Option<(Source, Options)>,
    loading: Option<Loading>,
    pub shown: Option<(Source, Arc<Scene>)>,
    wake: Waker,
}

struct Loading {
    source: Source,
    started: Instant,
    percent: Arc<AtomicU32>,
    outcome: Receiver<Result<Scene>>,
}

impl Models {
    /// Several named models are a ring of their own; a single one leads on to the built-in models.
    pub fn new(mut list: Vec<Source>, wake: Waker) -> Models {
        let named = list.len();
        let built_in = mesh::built_in_names().into_iter().map(Source::BuiltIn);
        list.extend(built_in.filter(|source| !list.contains(source)).collect::<Vec<_>>());
        let (ring, wanted) = (if named > 1 { named } else { list.len() }, list[0].clone());
        Models { list, ring, place: 0, wanted, tried: None, loading: None, shown: None, wake }
    }

    /// Asks for a model. The present one stays until it has loaded.
    pub fn want(&mut self, source: Source) {
        self.place = self.list.iter().position(|known| *known == source).unwrap_or_else(|| {
            self.list.insert(0, source.clone());
            self.ring += 1;
            0
        });
        self.wanted = source;
    }

    /// As `want`, but a file is read again: it may have changed.
    pub fn request(&mut self, source: Source) {
        if !matches!(source, Source::BuiltIn(_)) {
            (self.tried, self.loading) = (None, None);
        }
        self.want(source);
    }

    pub fn step(&mut self, step: Step) {
        self.place = step.from(Some(self.place).filter(|&place| place < self.ring), self.ring);
        self.wanted = self.list[self.place].clone();
    }

    pub fn scene(&self) -> Option<&Arc<Scene>> {
        self.shown.as_ref().map(|(_, scene)| scene)
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// The name of a model that is slow to load, and the share of it that is done.
    pub fn progress(&self) -> Option<(String, f32)> {
        let slow = self.loading.as_ref().filter(|load| load.started.elapsed() > PATIENCE)?;
        Some((slow.source.name(), slow.percent.load(Ordering::Relaxed) as f32 / 100.0))
    }

    /// Starts a load, or takes a finished one. It fails only if there is no model to show.
    pub fn poll(&mut self, options: Options, notices: &mut Notices) -> Result<()> {
        // A load that nobody wants any more runs out unheard.
        if self.loading.take_if(|load| load.source != self.wanted).is_some() {
            self.tried = None;
        }
        let next = Some((self.wanted.clone(), options.clone()));
        if self.loading.is_none() && self.tried != next {
            self.loading = Some(self.start(options.clone()));
            self.tried = next;
        }
        let Some(load) = &self.loading else { return Ok(()) };
        // A quick load is waited for, so that the old model never flashes up in a new look.
        let patience = if self.shown.is_some() { PATIENCE } else { Duration::ZERO };
        let outcome =
            match load.outcome.recv_timeout(patience.saturating_sub(load.started.elapsed())) {
                Ok(outcome) => outcome,
                Err(RecvTimeoutError::Timeout) => return Ok(()),
                Err(RecvTimeoutError::Disconnected) => Err(anyhow!("{}: cannot load", load.source)),
            };
        self.loading = None;
        self.take(outcome, notices)?;
        self.poll(options, notices)
    }

    fn take(&mut self, outcome: Result<Scene>, notices: &mut Notices) -> Result<()> {
        let is_last_chance = self.ring == self.list.len() || self.place + 1 >= self.ring;
        match (outcome, &self.shown) {
            (Ok(scene), shown) => {
                if shown.is_some() {
                    notices.standing.clear();
                }
                scene.warnings.iter().for_each(|warning| notices.post(Level::Warning, warning));
                scene.companions.as_ref().inspect(|(all, own)| self.spread(all, *own));
                self.shown = Some((self.wanted.clone(), Arc::new(scene)));
            }
            (Err(error), None) if is_last_chance => return Err(error),
            (Err(error), shown) => {
                notices.post(Level::Error, &format!("{error:#}"));
                match (shown, &mut self.tried) {
                    (Some((source, _)), Some((tried, _))) => {
                        (self.wanted, *tried) = (source.clone(), source.clone())
                    }
                    (Some(_), None) => {}
                    (None, _) => self.step(Step::Next),
                }
            }
        }
        Ok(())
    }

    /// The models of an archive take its place, and M goes round them.
    fn spread(&mut self, all: &[Source], own: usize) {
        if self.list.contains(&all[own]) {
            return;
        }
        let named =
            self.list.iter().take_while(|source| !matches!(source, Source::BuiltIn(_))).count();
        self.list.splice(self.place..=self.place, all.iter().cloned());
        (self.ring, self.place) = (named.max(self.place + 1) + all.len() - 1, self.place + own);
        self.wanted = all[own].clone();
        self.tried.iter_mut().for_each(|tried| tried.0 = all[own].clone());
    }

    fn start(&self, options: Options) -> Loading {
        let (sender, outcome) = mpsc::channel();
        let percent = Arc::new(AtomicU32::new(0));
        let (source, wake, shared) = (self.wanted.clone(), self.wake.clone(), percent.clone());
        std::thread::spawn(move || {
            let progress = |done: f32| {
                let percent = (100.0 * done) as u32;
                if shared.swap(percent, Ordering::Relaxed) != percent {
                    wake();
                }
            };
            sender.send(mesh::load(&source, options, &progress)).ok();
            wake();
        });
        Loading { source: self.wanted.clone(), started: Instant::now(), percent, outcome }
    }
}
