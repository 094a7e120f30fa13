//! The viewer's pictures. Each is drawn again only when something that it depends on has changed.

use super::examiner::Examiner;
use super::notices::Level;
use super::order::{Order, answer_questions};
use super::session::{Session, is_pose, is_shared};
use crate::gl::{Draw, Gl, Icon, Refusal};
use crate::look::{Look, Show, keys};
use crate::render::{Detail, Model, Pace, Picture, Renderer, Where, coarser};
use crate::shader::{Trace, Value};
use anyhow::Result;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A result, with all that it was made from.
struct Memo<K, V>(Option<(K, V)>);

impl<K: PartialEq, V> Memo<K, V> {
    fn is_for(&self, key: &K) -> bool {
        self.0.as_ref().is_some_and(|(known, _)| known == key)
    }

    fn get(&self) -> Option<&V> {
        self.0.as_ref().map(|(_, value)| value)
    }
}

type View = (Look, [u32; 2]);
/// The draws, and the target after the chosen one.
type Recording = (Vec<Draw>, Option<Icon>);
type Sample = (View, (String, [u32; 2]));

pub struct Stage {
    renderer: Renderer,
    model: Option<Model>,
    pub examiner: Examiner,
    pub pace: Pace,
    live: Memo<(View, bool), Option<Picture>>,
    pinned: Memo<View, Option<Picture>>,
    thumbnails: Memo<View, Vec<Option<Icon>>>,
    /// The last values, and every step.
    readouts: [Memo<Sample, Option<Trace>>; 2],
    journal: Memo<(View, Option<usize>), Recording>,
    /// The last look that could be drawn.
    good: Option<Look>,
    /// Why the present look cannot be.
    pub fault: Option<String>,
    /// What is doubtful in the shaders that drew the picture.
    pub warnings: Vec<String>,
    pub times: Vec<(String, Duration)>,
    /// Something was drawn that the window has yet to show.
    pub has_news: bool,
}

impl Stage {
    pub fn new(gl: &Gl) -> Result<Stage> {
        Ok(Stage {
            renderer: Renderer::new(gl)?.live(),
            model: None,
            examiner: Examiner::new(gl)?,
            pace: Pace::default(),
            live: Memo(None),
            pinned: Memo(None),
            thumbnails: Memo(None),
            readouts: [Memo(None), Memo(None)],
            journal: Memo(None),
            good: None,
            fault: None,
            warnings: Vec::new(),
            times: Vec::new(),
            has_news: false,
        })
    }

    pub fn gl(&self) -> &Gl {
        self.renderer.gl()
    }

    pub fn picture(&self) -> Option<&Picture> {
        self.live.get()?.as_ref()
    }

    pub fn pinned_picture(&self) -> Option<&Picture> {
        self.pinned.get()?.as_ref()
    }

    /// In the order of `Show::NAMES`.
    pub fn thumbnail(&self, index: usize) -> Option<&Icon> {
        self.thumbnails.get()?.get(index)?.as_ref()
    }

    /// At the sampled pixel, if the shader runs there.
    pub fn readout(&self, detail: Detail) -> Option<&Trace> {
        self.readouts[detail as usize].get()?.as_ref()
    }

    /// Of the triangle that is being stepped through.
    pub fn trace(&self) -> Option<&Trace> {
        self.picture()?.trace.as_ref()
    }

    pub fn draws(&self) -> &[Draw] {
        self.journal.get().map_or(&[], |(draws, _)| draws)
    }

    /// Whether those draws are of the present look, and not of one before.
    pub fn has_draws_of(&self, session: &Session) -> bool {
        self.journal.0.as_ref().is_some_and(|(((look, _), _), _)| {
            let mut look = look.clone();
            look.adopt(&session.look, |name| name == keys::SCALE.0);
            look == session.look && !session.models.is_loading()
        })
    }

    /// The target of the chosen draw.
    pub fn snapshot(&self) -> Option<&Icon> {
        self.journal.get()?.1.as_ref()
    }

    /// Draws what is out of date.
    pub fn refresh(&mut self, session: &mut Session, order: &Order) -> Result<()> {
        self.upload(session)?;
        let Some(model) = self.model.take_if(|_| !order.size.contains(&0)) else {
            self.pace.stop();
            return Ok(());
        };
        let drew = self.draw_all(&model, session, order);
        self.model = Some(model);
        if drew? {
            self.has_news = true;
            self.renderer.tidy();
        }
        for warning in self.renderer.take_warnings() {
            session.notices.post(Level::Warning, &warning);
        }
        Ok(())
    }

    fn upload(&mut self, session: &Session) -> Result<()> {
        let is_new = |scene: &&Arc<_>| {
            self.model.as_ref().is_none_or(|model| !Arc::ptr_eq(&model.scene, scene))
        };
        if let Some(scene) = session.models.scene().filter(is_new) {
            self.model = Some(self.renderer.load(scene.clone())?);
            (self.live.0, self.pinned.0) = (None, None);
            (self.thumbnails.0, self.journal.0) = (None, None);
            self.readouts = [Memo(None), Memo(None)];
        }
        Ok(())
    }

    fn draw_all(&mut self, model: &Model, session: &mut Session, order: &Order) -> Result<bool> {
        if order.may_retry {
            self.gl().check()?; // or an earlier error would be blamed on what comes first
        }
        answer_questions(&self.renderer, model, session, order);
        let look = session.look.scaled(order.density);
        let (coarseness, start) = (self.pace.coarseness(&look, order.hurried), Instant::now());
        let mut drew = self.draw_pinned(model, session, order, coarseness);
        let view = coarser(&look, order.size, coarseness);
        drew |= self.examiner.refresh(session, &view.0, view.1);
        let key = (view, order.timing);
        if !self.live.is_for(&key) {
            self.live.0 = None; // so that its target can be used again
            self.renderer.timing = order.timing;
            let picture = self.draw_live(model, &key.0, order);
            self.gl().wait();
            self.pace.note(coarseness, start.elapsed());
            self.renderer.timing = false;
            let picture = picture?;
            self.times = picture.as_ref().map(Picture::times).unwrap_or_default();
            let warnings = picture
                .as_ref()
                .filter(|_| self.fault.is_none())
                .map_or(vec![], |p| p.warnings.clone());
            let new = warnings.iter().filter(|warning| !self.warnings.contains(warning));
            new.for_each(|warning| Level::Warning.print(warning));
            (self.live.0, self.warnings) = (Some((key, picture)), warnings);
            drew = true;
        }
        if !order.hurried || order.draws.flatten().is_some() {
            drew |= self.record(model, &look, order);
        }
        if !order.hurried {
            drew |= self.draw_thumbnails(model, &look, order);
            drew |= self.read_values(model, look, order);
        }
        Ok(drew)
    }

    /// If `look` is broken, the last good one stands in, and still follows the camera and the light.
    fn draw_live(
        &mut self,
        model: &Model,
        (look, size): &View,
        order: &Order,
    ) -> Result<Option<Picture>> {
        match self.renderer.draw(model, look, *size) {
            Err(error) if order.may_retry && error.is::<Refusal>() => Err(error),
            Ok(picture) => {
                (self.good, self.fault) = (Some(look.clone()), None);
                Ok(Some(picture))
            }
            Err(error) => {
                let fault = format!("{error:#}");
                if self.fault.as_ref() != Some(&fault) {
                    Level::Error.print(&fault);
                }
                self.fault = Some(fault);
                let Some(mut good) = self.good.clone() else { return Ok(None) };
                let follows = [keys::LIGHT_DIRECTION.0, keys::SCALE.0, keys::RASTER.0];
                good.adopt(look, |name| {
                    is_pose(name) || keys::is_motion(name) || follows.contains(&name)
                });
                Ok(self.renderer.draw(model, &good, *size).ok())
            }
        }
    }

    fn draw_pinned(
        &mut self,
        model: &Model,
        session: &Session,
        order: &Order,
        coarseness: f32,
    ) -> bool {
        let Some((_, pinned)) = &session.pinned else { return self.pinned.0.take().is_some() };
        let mut look = pinned.scaled(order.density);
        look.adopt(&session.look, is_shared);
        let view = coarser(&look, order.size, coarseness);
        if self.pinned.is_for(&view) {
            return false;
        }
        self.pinned.0 = None;
        let picture = self.renderer.draw(model, &view.0, view.1).ok();
        self.pinned.0 = Some((view, picture));
        true
    }

    fn draw_thumbnails(&mut self, model: &Model, look: &Look, order: &Order) -> bool {
        let Some(size) = order.thumbnail_size else { return false };
        // Lines shrink with the picture, but not to nothing.
        let mut look = look.scaled((size[1] as f32 / order.size[1] as f32).max(0.35));
        look.unset_in(None, keys::SHOW.0);
        look.stepping = None;
        let view = (look, size);
        if self.thumbnails.is_for(&view) {
            return false;
        }
        let thumbnail = |&buffer: &&str| {
            let mut look = view.0.clone();
            look.set_in(None, keys::SHOW.0, Value::Name(buffer.into())).ok()?;
            Icon::new(self.gl(), &self.renderer.draw(model, &look, size).ok()?.read()).ok()
        };
        let icons = Show::NAMES.iter().map(thumbnail).collect();
        self.thumbnails.0 = Some((view, icons));
        true
    }

    fn read_values(&mut self, model: &Model, mut look: Look, order: &Order) -> bool {
        look.probe = None; // every site is read, whichever is drawn
        let mut is_new = false;
        for (detail, is_wanted) in
            [(Detail::LastValues, true), (Detail::EveryStep, order.is_pinned)]
        {
            let memo = &mut self.readouts[detail as usize];
            let Some(sample) = order.sample.clone().filter(|_| is_wanted) else {
                is_new |= memo.0.take().is_some();
                continue;
            };
            let key = ((look.clone(), order.size), sample);
            if !memo.is_for(&key) {
                let (file, pixel) = &key.1;
                let trace = self.renderer.trace(
                    model,
                    &look,
                    order.size,
                    file,
                    Where::Pixel(*pixel),
                    detail,
                );
                (memo.0, is_new) = (Some((key, trace.ok().flatten())), true);
            }
        }
        is_new
    }

    fn record(&mut self, model: &Model, look: &Look, order: &Order) -> bool {
        let Some(chosen) = order.draws else { return self.journal.0.take().is_some() };
        let key = ((look.clone(), order.size), chosen);
        if self.journal.is_for(&key) {
            return false;
        }
        let journal = self.renderer.record(model, look, order.size, chosen).unwrap_or_default();
        let snapshot = journal.snapshot.and_then(|image| Icon::new(self.gl(), &image).ok());
        self.journal.0 = Some((key, (journal.draws, snapshot)));
        true
    }
}
