//! The trace of one triangle through an ink's vertex and geometry shader, by transform feedback.

use crate::gl::{Buffer, Elements, Format, Layout};
use crate::render::batch::Batch;
use crate::render::context::{Frame, Inspected};
use crate::render::ink::MeshInk;
use crate::render::store::Compiled;
use crate::shader::{Emitted, Read, Recipe, Site, Stage, Step, Technique, Trace, Unit};
use anyhow::Result;
use std::rc::Rc;

/// Those of `glsl/inspect/row.glsl`.
const OUTPUTS: [&str; 6] = [
    "inkpot_value",
    "inkpot_counts",
    "inkpot_read_row",
    "inkpot_input",
    "inkpot_vertex",
    "inkpot_vertex_row",
];

type Row = [[u32; 4]; OUTPUTS.len()];

/// None if the triangle does not have that ink.
pub fn trace(frame: &Frame, technique: &Technique, triangle: usize) -> Result<Option<Trace>> {
    let mut batches = MeshInk::batches(frame, &technique.name)?.into_iter();
    let Some((ink, batch)) = batches.find(|(_, batch)| batch.triangles.contains(&triangle)) else {
        return Ok(None);
    };
    let (files, each) = (&frame.look.catalog().library.files, technique.vertices_in());
    let mut trace =
        Trace { unit: technique.file().into(), triangle: Some(triangle), ..Trace::default() };

    if let Some(unit) = ink.technique.unit(Stage::Vertex) {
        bind(frame, ink, unit, batch)?;
        trace.sites.extend_from_slice(unit.sites(files));
        for vertex in frame.model.scene.with_neighbours(triangle).into_iter().step_by(6 / each) {
            let rows = run(frame, Elements::Point(&Buffer::new(&frame.store.gl, &[vertex])?))?;
            add_steps(&mut trace, &rows, 0);
            trace.inputs.push(bytemuck::cast(rows[0][3]));
        }
    }
    let Some((unit, geometry)) = ink.technique.unit(Stage::Geometry).zip(technique.geometry) else {
        return Ok(Some(trace).filter(|trace| !trace.inputs.is_empty()));
    };
    let program = bind(frame, ink, unit, batch)?;
    program.set("inkpot_first", &[(triangle - batch.triangles.start) as f32]);
    let rows = run(frame, frame.model.select([triangle], each)?.elements())?;
    let (sites_before, steps_before) = (trace.sites.len(), trace.total);
    trace.sites.extend_from_slice(unit.sites(files));
    add_steps(&mut trace, &rows, sites_before);

    let [_, _, reads, emitted] = rows[0][1].map(|count| count as usize);
    let read = |&[_, _, [site, index, after, _], ..]: &Row| Read {
        site: sites_before + site as usize,
        index: index as i32,
        after: steps_before + after as usize,
    };
    let vertex = |&[.., position, [strip, after, ..]]: &Row| Emitted {
        position: bytemuck::cast(position),
        strip: strip as usize,
        after: steps_before + after as usize,
    };
    trace.inputs = rows[..each].iter().map(|row| bytemuck::cast(row[3])).collect();
    trace.reads = rows.iter().take(reads).map(read).collect();
    trace.emitted = rows.iter().take(emitted.min(geometry.most_out)).map(vertex).collect();
    trace.dropped = emitted.saturating_sub(geometry.most_out);
    Ok(Some(trace))
}

/// The first look past the end of an input array, over all the triangles, with its index.
pub fn stray_read<'a>(
    frame: &Frame,
    ink: MeshInk<'a>,
    batch: &Batch,
) -> Result<Option<(&'a Site, i32)>> {
    let Some(unit) = ink.technique.unit(Stage::Geometry) else { return Ok(None) };
    let program = bind(frame, ink, unit, batch)?;
    program.set_flag("inkpot_strays", true);
    let [_, _, [site, index, _, is_found], ..] = capture(frame, ink.elements(frame, batch)?, 1)?[0];
    let site = unit.sites(&ink.look.catalog().library.files).get(site as usize);
    Ok(site.filter(|_| is_found == 1).map(|site| (site, index as i32)))
}

fn bind(frame: &Frame, ink: MeshInk, unit: &Unit, batch: &Batch) -> Result<Rc<Compiled>> {
    let frame = frame.inspecting(Some(Inspected { technique: ink.technique, unit, site: None }))?;
    let program = ink.bind(&frame, Recipe { captured: &OUTPUTS, ..ink.recipe() })?;
    ink.prepare(&frame, &program, batch, false);
    program.set_flag("inkpot_strays", false);
    Ok(program)
}

/// Once to count what there is, and then once for each of that.
fn run(frame: &Frame, elements: Elements) -> Result<Vec<Row>> {
    let [_, steps, reads, emitted] = capture(frame, elements.clone(), 1)?[0][1];
    capture(frame, elements, (steps.max(reads).max(emitted) as usize).clamp(6, Trace::MAX_STEPS))
}

fn capture(frame: &Frame, elements: Elements, count: usize) -> Result<Vec<Row>> {
    let nowhere = frame.store.target(Layout::new([1, 1], &[Format::Rgba8]))?;
    frame.model.vertices().capture(&nowhere, elements, count)
}

fn add_steps(trace: &mut Trace, rows: &[Row], sites_before: usize) {
    let total = rows[0][1][1] as usize;
    for [bits, [site, ..], ..] in rows.iter().take(total.min(Trace::MAX_STEPS - trace.steps.len()))
    {
        let site = sites_before + *site as usize;
        let step = |known: &Site| Step { site, value: bits.map(|bits| known.number.read(bits)) };
        trace.steps.extend(trace.sites.get(site).map(step));
    }
    trace.total += total;
}
