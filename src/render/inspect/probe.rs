//! The picture of a probed ink or finish, and the range of any probe. A probed filter or shading
//! needs no picture of its own: its value goes through the frame as its result would.

use super::subject::{self, Inputs, Run};
use super::trace::Tracer;
use crate::gl::{Blend, Format, Layout, State, Target};
use crate::look::{Show, keys};
use crate::render::context::Frame;
use crate::render::{frame, ribbons};
use crate::shader::{Form, Slot, Stage};
use anyhow::Result;
use std::rc::Rc;

/// As in `glsl/inspect/probe.glsl`.
const NOT_REACHED: f32 = 1e30;

/// The frame ends here, so that nothing covers the value.
pub fn draw(frame: &Frame) -> Result<Option<Rc<Target>>> {
    let show = frame.look.get(keys::SHOW);
    let inspected = frame.inspected.filter(|inspected| match inspected.technique.slot {
        Slot::Ink => matches!(show, Show::Picture | Show::Unfinished | Show::Ink),
        slot => slot == Slot::Finish && show == Show::Picture,
    });
    let Some(inspected) = inspected else { return Ok(None) };
    let (inputs, name) = (Inputs::draw(frame, inspected)?, &inspected.technique.name);
    if inspected.technique.form == Form::Function {
        let picture = frame.sheet(Format::Rgba8)?;
        frame.pass(name, || {
            subject::runs(frame, &inputs, None, &mut |run| draw_on(&picture, &run, run.state))
        })?;
        return Ok(Some(picture));
    }
    let canvas = frame::draw_surface(frame)?;
    // What the ink would discard is shown too, but under what it would keep.
    let rounds: &[bool] =
        if inspected.unit.stage == Stage::Fragment { &[true, false] } else { &[false] };
    ribbons::in_place(frame, inspected.technique, |ribbons| {
        rounds.iter().try_for_each(|&keeps_all| {
            let mut each = |run: Run| {
                run.program.set_flag("inkpot_keeps_all", keeps_all);
                draw_on(&canvas, &run, State { write_depth: !keeps_all, ..run.state })
            };
            frame.pass(name, || subject::runs(ribbons, &inputs, None, &mut each))
        })
    })?;
    frame.resolve(&canvas).map(Some)
}

/// Found in a small picture of the exact values.
pub fn extent(frame: &Frame, tracer: &Tracer) -> Result<Option<[f32; 2]>> {
    let Some(inspected) = frame.inspected else { return Ok(None) };
    let inputs = tracer.inputs(frame, inspected)?;
    let target = frame.store.target(Layout::new([128; 2], &[Format::Rgba32F, Format::Depth]))?;
    target.clear([NOT_REACHED; 4]);
    let mut each = |run: Run| {
        run.program.set_flag("probe_exact", true);
        run.program.set_flag("inkpot_keeps_all", true);
        draw_on(&target, &run, State { blend: Blend::Replace, ..run.state })
    };
    ribbons::in_place(frame, inspected.technique, |frame| {
        subject::runs(frame, &inputs, None, &mut each)
    })?;
    let pixels = target.read_floats();
    let numbers = pixels.iter().flat_map(|pixel| &pixel[..3]);
    let reached = numbers.filter(|number| number.abs() < NOT_REACHED / 1e10);
    Ok(reached.map(|&n| [n, n]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]))
}

/// The shader is told the pixels of its own target, whatever the size of this one.
fn draw_on(target: &Target, run: &Run, state: State) -> Result<()> {
    let stretch = [0, 1].map(|axis| run.size[axis] as f32 / target.layout.size[axis] as f32);
    run.program.set("inkpot_stretch", &stretch);
    (run.draw)(target, state);
    run.program.set("inkpot_stretch", &[1.0; 2]);
    Ok(())
}
