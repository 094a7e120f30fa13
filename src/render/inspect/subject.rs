//! Runs one file of a technique by itself, on the inputs that it has in the frame.

use crate::gl::{Blend, Cull, Program, State, Target};
use crate::look::{Look, keys};
use crate::render::batch::Batch;
use crate::render::context::{Frame, Inspected};
use crate::render::frame;
use crate::render::gbuffer::GBuffer;
use crate::render::ink::MeshInk;
use crate::render::material::{self, Textures};
use crate::render::passes::{filter, finish, gbuffer, screen_ink, shadow};
use crate::shader::{Form, Slot, Stage, Value};
use anyhow::Result;
use std::rc::Rc;

/// What earlier passes have drawn for it.
#[derive(Clone)]
pub enum Inputs {
    /// A filter and a mesh ink read only the model.
    None,
    Surface(Option<Rc<Target>>, Textures),
    GBuffer(GBuffer),
    /// The picture, and what the finish's pass before has made of it.
    Pictures([Rc<Target>; 2]),
}

/// One draw that is ready to be made, any number of times.
pub struct Run<'a> {
    pub program: &'a Program,
    /// Of the target that it has in the frame.
    pub size: [u32; 2],
    pub state: State,
    pub draw: &'a dyn Fn(&Target, State),
}

impl Inputs {
    pub fn draw(frame: &Frame, Inspected { technique, unit, .. }: Inspected) -> Result<Inputs> {
        let frame = &frame.inspecting(None)?;
        Ok(match (technique.slot, technique.form) {
            (Slot::Filter, _) | (_, Form::Stages) => Inputs::None,
            (Slot::Shading, _) => {
                Inputs::Surface(shadow::draw_if_wanted(frame)?, filter::draw(frame)?)
            }
            (Slot::Ink, _) => Inputs::GBuffer(gbuffer::draw(frame)?),
            (Slot::Finish, _) => {
                let mut look = frame.look.clone();
                let earlier = look
                    .chosen(Slot::Finish)
                    .into_iter()
                    .take_while(|name| *name != technique.name);
                look.set_in(None, keys::FINISHES.0, Value::Names(earlier.collect()))?;
                look.probe = None;
                for setting in [keys::RASTER.0, keys::EYE_TRIANGLE.0, keys::SHOW.0] {
                    look.unset_in(None, setting);
                }
                let picture =
                    frame::draw(&Frame::new(frame.store, frame.model, &look, frame.size)?)?;
                let previous = finish::draw_until(frame, technique, Some(unit), &picture)?;
                Inputs::Pictures([picture, previous])
            }
        })
    }
}

/// Hands `each` the draws of the file that `frame` inspects: all, or that of one triangle.
pub fn runs(
    frame: &Frame,
    inputs: &Inputs,
    only: Option<usize>,
    each: &mut dyn FnMut(Run) -> Result<()>,
) -> Result<()> {
    let Some(Inspected { technique, unit, .. }) = frame.inspected else { return Ok(()) };
    let fill = &|target: &Target, state| frame.fill(target, state);
    let mut flat =
        |program: &Program, size| each(Run { program, size, state: State::FLAT, draw: fill });
    let has_it = |look: &Look| look.chosen(technique.slot).contains(&technique.name);
    let holds = |batch: &Batch| only.is_none_or(|triangle| batch.triangles.contains(&triangle));
    let parts =
        frame.batches().enumerate().filter(|(_, (look, batch))| has_it(look) && holds(batch));
    match inputs {
        Inputs::Pictures([picture, previous]) => {
            let program = finish::bind(frame, technique, unit, [picture, previous])?;
            flat(&program, finish::layout(frame, technique, unit).size)
        }
        Inputs::GBuffer(gbuffer) => {
            let look = frame.styles.iter().map(|style| &style.look).find(|look| has_it(look));
            let program = screen_ink::bind(frame, gbuffer, look.unwrap_or(frame.look), technique)?;
            flat(&program, gbuffer.target.layout.size)
        }
        Inputs::None if technique.slot == Slot::Filter => {
            parts.into_iter().try_for_each(|(_, (look, batch))| {
                let Some((source, wrap)) = material::source_texture(frame, look, batch)? else {
                    return Ok(());
                };
                let program = filter::bind(frame, look, technique, &source, wrap)?;
                flat(&program, source.size)
            })
        }
        _ => parts.into_iter().try_for_each(|(index, (look, whole))| {
            let batch = &Batch {
                triangles: only.map_or(whole.triangles.clone(), |t| t..t + 1),
                ..whole.clone()
            };
            let (program, state, elements) = match inputs {
                Inputs::Surface(..) if look.get(keys::EYE_FROZEN) => return Ok(()),
                Inputs::Surface(shadow_map, textures) => {
                    let (stages, texture) = (material::stages(), textures[index].as_deref());
                    let program = material::bind(
                        frame,
                        stages,
                        (look, batch),
                        texture,
                        shadow_map.as_deref(),
                    )?;
                    (program, State::SOLID, frame.model.triangles(batch))
                }
                _ => {
                    let ink = MeshInk { technique, look };
                    let program = ink.bind(frame, ink.recipe())?;
                    ink.prepare(frame, &program, batch, false);
                    // The value of an earlier stage goes on the model's own triangles.
                    let on_model = State { cull: Cull::None, polygon_offset: true, ..ink.state() };
                    let state = if unit.stage == Stage::Fragment { ink.state() } else { on_model };
                    let elements = match unit.stage {
                        Stage::Vertex => frame.model.triangles(batch),
                        _ => ink.elements(frame, batch)?,
                    };
                    (program, State { blend: Blend::Replace, ..state }, elements)
                }
            };
            program.set("inkpot_first", &[(batch.triangles.start - whole.triangles.start) as f32]);
            let draw = &|target: &Target, state| frame.model.draw(target, state, elements.clone());
            each(Run { program: &program, size: frame.size, state, draw })
        }),
    }
}
