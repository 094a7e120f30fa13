//! `#pragma shortcut edges`: only the triangles that may hold a line go to the geometry shader.

use super::search::{Found, Search};
use super::sieve::Eye;
use crate::gl::Target;
use crate::render::batch::Batch;
use crate::render::context::Frame;
use crate::render::ink::MeshInk;
use crate::shader::{Stage, Trait};
use anyhow::Result;
use std::rc::Rc;

/// Of the triangles that are left out, at most this many are tried on a user's shader.
const TRIED: usize = 16_384;

fn is_asked(ink: MeshInk) -> bool {
    ink.technique.has(Trait::EdgesOnly) && ink.technique.vertices_in() == 6
}

/// None if the bound program needs all of the batch.
pub fn few(
    frame: &Frame,
    ink: MeshInk,
    (batch, found): (&Batch, &Found),
    target: &Target,
) -> Result<Option<Vec<usize>>> {
    let (model, technique) = (frame.model, ink.technique);
    let is_foreseeable =
        technique.unit(Stage::Vertex).is_none() && !technique.has(Trait::CountsTriangles);
    if !(is_foreseeable && frame.takes_shortcuts()) {
        return Ok(None);
    }
    let back_creases = ink.draws_hidden() || !frame.is_solid(batch);
    let eye = Eye::at(ink.eye(frame).eye());
    let of_batch = |all: &[usize]| -> Vec<usize> {
        let before = |end| all.partition_point(|&it| it < end);
        let own = all[before(batch.triangles.start)..before(batch.triangles.end)].iter().copied();
        own.filter(|&triangle| back_creases || model.sieve().may_face(&eye, triangle)).collect()
    };
    let kept = of_batch(&found.suspects);
    if !technique.is_users {
        return Ok(Some(kept));
    }

    // A student may have taught a copy to draw more, and left the pragma in.
    let misses = |kept: &[usize], tried: &[usize]| {
        let left_out = tried.iter().copied().filter(|it| kept.binary_search(it).is_err());
        model.select(left_out, 6).map(|it| model.vertices().count(target, it.elements()) > 0)
    };
    let wider = of_batch(&found.wider);
    let kept = if misses(&kept, &wider)? { wider } else { kept };
    let spread = batch.triangles.clone().step_by(batch.triangles.len().div_ceil(TRIED) | 1);
    Ok((!misses(&kept, &Vec::from_iter(spread))?).then_some(kept))
}

/// None if the ink has no use for one.
fn search(frame: &Frame, ink: MeshInk) -> Option<Search> {
    is_asked(ink).then(|| Search {
        eye: ink.eye(frame),
        size: frame.size.map(|side| side as f32 / frame.scale),
        crease_angle: ink.crease_angle(),
        speck_size: ink.look.read(ink.technique.parameter("speck_size")).unwrap_or(0.0),
        is_users: ink.technique.is_users,
    })
}

pub fn found(frame: &Frame, ink: MeshInk) -> Option<Rc<Found>> {
    let (search, mut known) = (search(frame, ink)?, frame.searches.borrow_mut());
    if let Some((_, found)) = known.iter().find(|(known, _)| *known == search) {
        return Some(found.clone());
    }
    let found = Rc::new(search.run(&frame.model.scene, frame.model.sieve()));
    Some(known.push_mut((search, found)).1.clone())
}

/// Has another thread search for the first such ink, while this one does `work`.
pub fn searching_during<T>(frame: &Frame, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let first = MeshInk::all(frame.look)?.into_iter().find_map(|ink| search(frame, ink));
    let Some(search) = first else { return work() };
    let (scene, sieve, mut found) = (&*frame.model.scene, frame.model.sieve(), None);
    let outcome = rayon::in_place_scope(|scope| {
        scope.spawn(|_| found = Some(search.run(scene, sieve)));
        work()
    });
    frame.searches.borrow_mut().extend(found.map(|found| (search, Rc::new(found))));
    outcome
}
