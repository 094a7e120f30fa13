//! The takes of an FBX. ufbx bakes their layers, pivots and curves into plain, linear keys.

use crate::mesh::clip::{Channel, Clip, Interpolation, Track};
use crate::mesh::limits;
use crate::mesh::raw::Raw;
use crate::mesh::rig::Rig;
use anyhow::{Result, anyhow, ensure};

/// Keys a second, on a curve.
const RATE: f64 = 120.0;

pub fn bounded() -> ufbx::AllocatorOpts {
    ufbx::AllocatorOpts { memory_limit: limits::UNPACKED_BYTES as usize, ..Default::default() }
}

/// Lists them all, and has the rig play the `wanted` one.
pub fn read(scene: &ufbx::Scene, wanted: Option<&str>, file: &str, raw: &mut Raw) {
    // Exporters leave an empty take in a model that does not move.
    let moves = |take: &&ufbx::AnimStack| take.layers.iter().any(|it| !it.anim_props.is_empty());
    let takes: Vec<&ufbx::AnimStack> =
        scene.anim_stacks.iter().map(|take| &**take).filter(moves).collect();
    raw.clips =
        takes.iter().enumerate().map(|(k, take)| Clip::new(&take.element.name, k)).collect();
    let wanted = wanted.and_then(|name| Clip::find(&raw.clips, name).ok());
    for (number, take) in takes.into_iter().enumerate() {
        let outcome = span(take).and_then(|[start, end]| {
            raw.clips[number].seconds = (end - start) as f32;
            if wanted == Some(number) {
                raw.rig = Rig::playing(tracks(scene, take, start)?);
                raw.seconds = raw.clips[number].seconds;
            }
            Ok(())
        });
        outcome.unwrap_or_else(|error| raw.lose_clip(file, number, &error));
    }
}

/// When the take starts and ends. If it does not say, its keys do.
fn span(take: &ufbx::AnimStack) -> Result<[f64; 2]> {
    let (mut first, mut last, mut count) = (f64::MAX, f64::MIN, 0);
    let values = take.layers.iter().flat_map(|layer| &layer.anim_values);
    for curve in values.flat_map(|value| value.curves.iter().flatten()) {
        count += curve.keyframes.len();
        limits::check(count, limits::KEYS, "keys")?;
        for key in &curve.keyframes {
            ensure!(key.time.is_finite() && key.value.is_finite(), "a key is NaN or infinite");
            (first, last) = (first.min(key.time), last.max(key.time));
        }
    }
    let is_stated = take.time_end > take.time_begin || count == 0;
    let [start, end] = if is_stated { [take.time_begin, take.time_end] } else { [first, last] };
    limits::check((end - start).max(last - first) as usize, limits::SECONDS, "seconds")?;
    Ok([start, end.max(start)])
}

fn tracks(scene: &ufbx::Scene, take: &ufbx::AnimStack, start: f64) -> Result<Vec<Track>> {
    let options = ufbx::BakeOpts {
        temp_allocator: bounded(),
        result_allocator: bounded(),
        resample_rate: RATE,
        max_keyframe_segments: 512,
        ..Default::default()
    };
    let baked = ufbx::bake_anim(scene, &take.anim, options)
        .map_err(|error| anyhow!("{}", error.description.to_lowercase()))?;
    let mut tracks = Vec::new();
    let mut add = |node: u32, channel, keys: Vec<(f64, [f64; 4])>| {
        let key = |(time, value): (f64, [f64; 4])| ((time - start) as f32, value.map(|x| x as f32));
        let (times, values) = keys.into_iter().map(key).unzip();
        let (node, interpolation) = (node as usize, Interpolation::Linear);
        tracks.push(Track { node, channel, interpolation, times, values });
    };
    let vectors = |keys: &[ufbx::BakedVec3]| {
        keys.iter().map(|key| (key.time, [key.value.x, key.value.y, key.value.z, 0.0])).collect()
    };
    for node in &baked.nodes {
        let turn = |key: &ufbx::BakedQuat| {
            (key.time, [key.value.x, key.value.y, key.value.z, key.value.w])
        };
        add(node.element_id, Channel::Translation, vectors(&node.translation_keys));
        add(node.element_id, Channel::Rotation, node.rotation_keys.iter().map(turn).collect());
        add(node.element_id, Channel::Scale, vectors(&node.scale_keys));
    }
    for element in &baked.elements {
        let channel = ufbx::as_blend_channel(&scene.elements[element.element_id as usize]);
        let percent = element.props.iter().find(|prop| prop.name == "DeformPercent");
        let Some((channel, percent)) = channel.zip(percent) else { continue };
        limits::check(channel.keyframes.len(), limits::DEFORMERS, "shapes in one channel")?;
        let stops: Vec<f64> = channel.keyframes.iter().map(|it| it.target_weight).collect();
        let keys = with_stops(&percent.keys, &stops);
        for number in 0..stops.len() {
            let key = |&(time, amount): &(f64, f64)| (time, [share(&stops, number, amount); 4]);
            add(element.element_id, Channel::Weight(number), keys.iter().map(key).collect());
        }
    }
    tracks.retain(|track| !track.times.is_empty());
    limits::check(tracks.iter().map(|track| track.times.len()).sum(), limits::KEYS, "keys")?;
    tracks.iter().try_for_each(Track::check).map(|()| tracks)
}

/// Each time with the channel's amount, and a key wherever that passes one of its shapes.
fn with_stops(percent: &[ufbx::BakedVec3], stops: &[f64]) -> Vec<(f64, f64)> {
    let given: Vec<(f64, f64)> =
        percent.iter().map(|key| (key.time, key.value.x / 100.0)).collect();
    let mut keys = given.clone();
    for [(start, from), (end, to)] in given.array_windows() {
        let passed = stops.iter().filter(|&stop| (stop - from) * (stop - to) < 0.0);
        keys.extend(
            passed.map(|&stop| (start + (end - start) * (stop - from) / (to - from), stop)),
        );
    }
    keys.sort_by(|a, b| a.0.total_cmp(&b.0));
    keys
}

/// A channel goes through its shapes in turn, and each is whole at its own stop.
fn share(stops: &[f64], number: usize, amount: f64) -> f64 {
    let (own, before) = (stops[number], if number == 0 { 0.0 } else { stops[number - 1] });
    let rising = (amount - before) / (own - before);
    match stops.get(number + 1) {
        Some(after) if amount > own => ((after - amount) / (after - own)).max(0.0),
        _ if number == 0 => rising,
        _ => rising.max(0.0),
    }
}
