//! Every value of one run of a shader. For a fragment shader, its pixel is drawn once for each.

use super::cells::Cells;
use super::subject::{self, Inputs, Run};
use super::{pick, triangle};
use crate::gl::Format;
use crate::look::Look;
use crate::mesh::{Scene, Uv, Wrap};
use crate::render::context::{Frame, Inspected};
use crate::render::{material, ribbons};
use crate::shader::{Form, Site, Slot, Stage, Step, Trace, Trait};
use anyhow::{Context, Result};
use nalgebra_glm::{Mat3, Vec2, Vec3};
use std::cell::RefCell;
use std::sync::{Arc, Weak};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Where {
    /// Counted from the top left.
    Pixel([u32; 2]),
    Triangle(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    EveryStep,
    /// Of a fragment shader only the last value at each site, which is quick however long its loops.
    LastValues,
}

/// Keeps the inputs of the file that was last looked into, so that the pointer can move freely.
#[derive(Default)]
pub struct Tracer(RefCell<Option<(Weak<Scene>, Key, Inputs)>>);

/// The look, the size and the file.
type Key = (Look, [u32; 2], String);

impl Tracer {
    pub(super) fn inputs(&self, frame: &Frame, inspected: Inspected) -> Result<Inputs> {
        let (scene, mut look) = (Arc::downgrade(&frame.model.scene), frame.look.clone());
        look.probe = None;
        let key = (look, frame.size, inspected.unit.file.clone());
        let kept = self.0.take().filter(|(of, known, _)| of.ptr_eq(&scene) && *known == key);
        let inputs =
            kept.map_or_else(|| Inputs::draw(frame, inspected), |(.., inputs)| Ok(inputs))?;
        self.0.replace(Some((scene, key, inputs.clone())));
        Ok(inputs)
    }

    pub fn trace(
        &self,
        frame: &Frame,
        file: &str,
        place: Where,
        detail: Detail,
    ) -> Result<Option<Trace>> {
        let library = &frame.look.catalog().library;
        let (technique, unit) =
            library.unit(file).with_context(|| format!("{file} is no technique's"))?;
        let inspected = Inspected { technique, unit, site: None };
        ribbons::in_place(frame, technique, |frame| match place {
            Where::Pixel(pixel) => self.at_pixel(frame, inspected, frame.upturned(pixel), detail),
            Where::Triangle(index) => triangle::trace(frame, technique, index),
        })
    }

    fn at_pixel(
        &self,
        frame: &Frame,
        inspected: Inspected,
        pixel: [u32; 2],
        detail: Detail,
    ) -> Result<Option<Trace>> {
        let (Inspected { technique, unit, .. }, library) =
            (inspected, &frame.look.catalog().library);
        if unit.stage != Stage::Fragment {
            let index = pick::behind(frame, pixel, Some(&technique.name))?;
            return Ok(index
                .map(|index| triangle::trace(frame, technique, index))
                .transpose()?
                .flatten());
        }
        let is_of_model = technique.form == Form::Stages || technique.slot <= Slot::Shading;
        let mut keeps_all = technique.form == Form::Function;
        let mut only = match technique.form {
            Form::Stages => pick::inked_by(frame, pixel, &technique.name, false)?,
            Form::Function if is_of_model => pick::seen(frame, pixel)?,
            Form::Function => None,
        };
        if only.is_none() && !keeps_all {
            (only, keeps_all) = (pick::inked_by(frame, pixel, &technique.name, true)?, true);
        }
        if only.is_none() && is_of_model {
            return Ok(None);
        }

        let inputs = self.inputs(frame, inspected)?;
        let (sites, mut found) = (unit.sites(&library.files), None);
        subject::runs(&frame.inspecting(Some(inspected))?, &inputs, only, &mut |run| {
            let own = match only.filter(|_| technique.slot == Slot::Filter) {
                Some(index) => texel_at(frame, index, pixel, run.size)?,
                None => [0, 1].map(|axis| {
                    ((pixel[axis] as f32 + 0.5) * (run.size[axis] as f32 / frame.size[axis] as f32))
                        as u32
                }),
            };
            run.program.set_flag("inkpot_keeps_all", keeps_all);
            found = steps(frame, &run, own, sites, detail)?;
            Ok(())
        })?;
        Ok(found.map(|(steps, total)| Trace {
            unit: unit.file.clone(),
            sites: sites.into(),
            steps,
            total,
            triangle: only.filter(|_| !technique.has(Trait::Strokes)),
            ..Trace::default()
        }))
    }
}

/// The steps, and how many there are in all. None if no fragment falls on `pixel`.
fn steps(
    frame: &Frame,
    run: &Run,
    pixel: [u32; 2],
    sites: &[Site],
    detail: Detail,
) -> Result<Option<(Vec<Step>, usize)>> {
    let read = |count: usize| -> Result<_> {
        let cells = Cells::new(frame, &[Format::Rgba32Ui; 2], count, pixel, run.size)?;
        for cell in 0..count {
            run.program.set("inkpot_step", &[cell as f32]);
            (run.draw)(&cells.target, cells.aim(cell, run.program, run.state));
        }
        let [values, counts] = [0, 1].map(|output| cells.target.read_whole(output));
        let step = |cell| {
            let (site, bits) = (counts[cells.index(cell)][0] as usize, values[cells.index(cell)]);
            sites
                .get(site)
                .map(|known| Step { site, value: bits.map(|bits| known.number.read(bits)) })
        };
        let [_, total, _, is_drawn] = counts[cells.index(0)];
        Ok((is_drawn == 1)
            .then(|| ((0..count).filter_map(step).collect::<Vec<_>>(), total as usize)))
    };
    run.program.set_flag("inkpot_by_site", detail == Detail::LastValues);
    match detail {
        Detail::LastValues => read(sites.len().max(1)),
        Detail::EveryStep => {
            read(1)?.map_or(Ok(None), |(_, total)| read(total.clamp(1, Trace::MAX_STEPS)))
        }
    }
}

/// The texel that the triangle shows at `pixel`, in its texture of `size`.
fn texel_at(frame: &Frame, triangle: usize, pixel: [u32; 2], size: [u32; 2]) -> Result<[u32; 2]> {
    let scene = &frame.model.scene;
    let corners = scene.triangles[triangle].map(|vertex| vertex as usize);
    let clip =
        corners.map(|vertex| frame.camera.matrix() * Vec3::from(scene.positions[vertex]).push(1.0));
    let ndc = Vec2::from_fn(|axis, _| (2 * pixel[axis] + 1) as f32 / frame.size[axis] as f32 - 1.0);
    let to_weights = Mat3::from_columns(&clip.map(|c| Vec3::new(c.x, c.y, c.w))).try_inverse();
    let weights = to_weights.map_or(Vec3::repeat(1.0), |inverse| inverse * ndc.push(1.0));
    let weights = weights / weights.sum();

    let part = frame.batches().find(|(_, batch)| batch.triangles.contains(&triangle));
    let (look, batch) = part.context("the triangle is in no batch")?;
    let uv = if batch.uv == Uv::Missing {
        // As `shade_triplanar` of glsl/pass/surface.glsl has it.
        let at_rest = corners.map(|vertex| match scene.anchors.get(vertex) {
            Some(anchor) => [anchor.position, anchor.normal],
            None => [scene.positions[vertex], scene.normals[vertex]],
        });
        let mixed = |k: usize| Mat3::from_columns(&at_rest.map(|it| Vec3::from(it[k]))) * weights;
        let (p, facing) =
            (mixed(0) / 2.0, mixed(1).abs().component_mul(&Vec3::new(1.0, 0.87, 1.15)));
        [p.zy(), p.zx(), p.xy()][facing.imax()]
    } else {
        (0..3).map(|k| weights[k] * Vec2::from(scene.uvs[corners[k]])).sum()
    };
    let wrap =
        material::source_texture(frame, look, batch)?.map_or([Wrap::Repeat; 2], |(_, wrap)| wrap);
    Ok([0, 1].map(|axis| {
        let share = match wrap[axis] {
            Wrap::Repeat => uv[axis].rem_euclid(1.0),
            Wrap::Clamp => uv[axis],
            Wrap::Mirror => 1.0 - (uv[axis].rem_euclid(2.0) - 1.0).abs(),
        };
        ((share * size[axis] as f32) as u32).min(size[axis] - 1)
    }))
}
