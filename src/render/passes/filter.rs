//! The filter pass: runs once over a texture's own texels, and again only when a setting changes.

use crate::gl::{Format, Layout, Sampling, State, Target, Texture};
use crate::look::{Look, keys, spell};
use crate::mesh::Wrap;
use crate::render::context::{Frame, screen_recipe};
use crate::render::material::{self, Textures};
use crate::render::store::{Compiled, FilterKey};
use crate::shader::{Slot, Technique, Trait};
use anyhow::Result;
use std::rc::Rc;

pub fn draw(frame: &Frame) -> Result<Textures> {
    // A list of the frame's draws is to have this one too.
    frame.store.gl.record(|_| frame.store.filtered.clear());
    let filtered = |(look, batch)| {
        let source = material::source_texture(frame, look, batch)?;
        source.map(|(texture, wrap)| apply(frame, look, texture, wrap)).transpose()
    };
    frame.batches().map(filtered).collect()
}

pub fn bind(
    frame: &Frame,
    look: &Look,
    filter: &Technique,
    source: &Texture,
    wrap: [Wrap; 2],
) -> Result<Rc<Compiled>> {
    let program = frame.program(screen_recipe(&[filter.file(), "pass/filter.frag"]), look)?;
    source.set_wrap(wrap);
    program.set_texture("source_texture", source);
    Ok(program)
}

fn apply(frame: &Frame, look: &Look, source: Rc<Texture>, wrap: [Wrap; 2]) -> Result<Rc<Texture>> {
    let Some(filter) = look.techniques(Slot::Filter)?.pop() else { return Ok(source) };
    let is_probed = frame.inspected.is_some_and(|it| it.technique.slot == Slot::Filter);
    let settings = filter.parameters.iter().map(|parameter| spell(look.value(parameter)));
    let takes_time = bind(frame, look, filter, &source, wrap)?.takes_time;
    let settings = settings.chain(takes_time.then(|| look.get(keys::TIME).to_string()));
    let key = FilterKey {
        source: source.name(),
        wrap,
        library: look.catalog().library.id,
        file: filter.file().into(),
        settings: settings.chain(is_probed.then(|| format!("{:?}", look.probe))).collect(),
    };
    let run = || {
        let target = Target::new(&frame.store.gl, &Layout::new(source.size, &[Format::Rgba8]))?;
        frame.fill(&target, State::FLAT);
        let result = target.texture().clone();
        result.set_sampling(if filter.has(Trait::Nearest) {
            Sampling::Nearest
        } else {
            Sampling::Mipmapped
        });
        Ok([result, source.clone()])
    };
    let [result, _] = frame.store.filtered.get(&key, || frame.pass(&filter.name, run))?;
    Ok(result)
}
