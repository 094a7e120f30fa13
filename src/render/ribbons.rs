//! `#pragma strokes`: the strokes of a drawing as a model of flat ribbons, for `pass/ribbon.vert`.

use super::Model;
use super::batch::{Batch, Style};
use super::context::Frame;
use crate::lines::{self, Hand, Kind, Mark, Sight};
use crate::look::{Look, keys};
use crate::mesh::{Part, Scene};
use crate::shader::{Slot, Technique, Trait};
use anyhow::Result;
use std::sync::Arc;

/// Runs `work` in the frame that `ink` draws: this one, or one whose model is its ribbons.
pub fn in_place<T>(
    frame: &Frame,
    ink: &Technique,
    work: impl FnOnce(&Frame) -> Result<T>,
) -> Result<T> {
    if !ink.has(Trait::Strokes) {
        return work(frame);
    }
    let (scene, size) = (&*frame.model.scene, frame.size.map(|side| side as f32 / frame.scale));
    let sight = Sight::new(
        scene,
        &frame.look.of_parts(scene, |look| look.get(keys::VISIBLE)),
        &frame.camera,
        size,
        8.0,
    );
    let (mut ribbons, mut styles) = (Scene::default(), Vec::new());
    let has_it = |look: &Look| look.chosen(Slot::Ink).contains(&ink.name);
    for Style { look, batches } in frame.styles.iter().filter(|style| has_it(&style.look)) {
        let is_ours = |part: &&Part| {
            let after =
                batches.partition_point(|batch| batch.triangles.end <= part.triangles.start);
            batches.get(after).is_some_and(|batch| batch.triangles.contains(&part.triangles.start))
        };
        let (hand, start) = (Hand::of(look, ink), ribbons.triangles.len());
        for mark in hand.draw(&sight, &scene.parts.iter().filter(is_ours).collect::<Vec<_>>()) {
            add(&mut ribbons, &mark, hand.width / 2.0 + 1.0 / frame.scale);
        }
        let triangles = start..ribbons.triangles.len();
        let batch = Batch { triangles, is_counted: true, ..Batch::default() };
        styles.push(Style { look: look.clone(), batches: vec![batch] });
    }
    frame.with_model(&Model::new(frame.store, Arc::new(ribbons))?, styles, work)
}

/// A strip that has `reach` to spare on all sides of the stroke.
fn add(ribbons: &mut Scene, Mark { kind, points, is_loose }: &Mark, reach: f32) {
    let last = points.len() - 1;
    let side = |i: usize| (points[i + 1] - points[i]).xy();
    let length: f32 = (0..last).map(|i| side(i).norm()).sum();
    let (is_loop, mut along) = (lines::is_loop(points), 0.0);
    let color = [is_loose[0], is_loose[1], kind.is_outline(), *kind == Kind::Hidden]
        .map(|is| 255 * u8::from(is));
    let first = ribbons.positions.len() as u32;
    for (i, point) in points.iter().enumerate() {
        let around = if is_loop {
            [(i + last - 1) % last, i % last]
        } else {
            [i.max(1) - 1, i.min(last - 1)]
        };
        let [before, after] = around.map(|k| lines::direction(side(k)));
        let heading = lines::direction(before + after);
        let mitre = lines::outward(heading) / heading.dot(&after).max(0.5);
        along += if i > 0 { side(i - 1).norm() } else { 0.0 };
        // An end has a second pair of vertices, for its cap.
        let caps = [(i == 0 && !is_loop, -reach), (true, 0.0), (i == last && !is_loop, reach)];
        for (_, past) in caps.into_iter().filter(|(is_wanted, _)| *is_wanted) {
            for across in [-reach, reach] {
                ribbons
                    .positions
                    .push((point.xy() + heading * past + mitre * across).push(across).into());
                ribbons.normals.push([point.w, 0.0, 0.0]);
                ribbons.uvs.push([along + past, length - along - past]);
                ribbons.colors.push(color);
            }
        }
    }
    let strip = first..ribbons.positions.len() as u32 - 2;
    ribbons.triangles.extend(strip.map(|vertex| [vertex, vertex + 1, vertex + 2]));
}
