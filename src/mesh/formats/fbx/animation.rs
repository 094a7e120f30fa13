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
    let mut keys = 0;
    for (number, take) in takes.into_iter().enumerate() {
        let outcome = span(take, &mut keys).and_then(|[start, end]| {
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

/// When the take starts and ends. If it does not say, its keys do. `keys` counts those of the file.
fn span(take: &ufbx::AnimStack, keys: &mut usize) -> Result<[f64; 2]> {
    let (mut first, mut last, before) = (f64::MAX, f64::MIN, *keys);
    let values = take.layers.iter().flat_map(|layer| &layer.anim_values);
    for curve in values.flat_map(|value| value.curves.iter().flatten()) {
        *keys += curve.keyframes.len();
        limits::check(*keys, limits::KEYS, "keys")?;
        for key in &curve.keyframes {
            ensure!(key.time.is_finite() && key.value.is_finite(), "a key is NaN or infinite");
            (first, last) = (first.min(key.time), last.max(key.time));
        }
    }
    let is_stated = take.time_end > take.time_begin || *keys == before;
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
    let mut count = 0;
    for element in &baked.elements {
        let channel = ufbx::as_blend_channel(&scene.elements[element.element_id as usize]);
        let percent = element.props.iter().find(|prop| prop.name == "DeformPercent");
        let Some((channel, percent)) = channel.zip(percent) else { continue };
        limits::check(channel.keyframes.len(), limits::DEFORMERS, "shapes in one channel")?;
        // At 0 it stops at no shape.
        let mut stops: Vec<f64> = channel.keyframes.iter().map(|it| it.target_weight).collect();
        let (shapes, zero) = (stops.len(), stops.partition_point(|&stop| stop < 0.0));
        stops.insert(zero, 0.0);
        let keys = with_stops(&percent.keys, &stops, &mut count)?;
        for shape in 0..shapes {
            let own = shape + usize::from(shape >= zero);
            let key = |&(time, amount): &(f64, f64)| (time, [share(&stops, own, amount); 4]);
            add(element.element_id, Channel::Weight(shape), keys.iter().map(key).collect());
        }
    }
    tracks.retain(|track| !track.times.is_empty());
    limits::check(tracks.iter().map(|track| track.times.len()).sum(), limits::KEYS, "keys")?;
    tracks.iter().try_for_each(Track::check).map(|()| tracks)
}

/// Each time with the channel's amount, and a key wherever that passes one of its stops.
/// `count` has the keys that all shapes will get from these.
fn with_stops(
    percent: &[ufbx::BakedVec3],
    stops: &[f64],
    count: &mut usize,
) -> Result<Vec<(f64, f64)>> {
    let given: Vec<(f64, f64)> =
        percent.iter().map(|key| (key.time, key.value.x / 100.0)).collect();
    let (mut keys, shapes) = (given.clone(), stops.len() - 1);
    for [(start, from), (end, to)] in given.array_windows() {
        let passed = stops.iter().filter(|&stop| (stop - from) * (stop - to) < 0.0);
        keys.extend(
            passed.map(|&stop| (start + (end - start) * (stop - from) / (to - from), stop)),
        );
        limits::check(*count + keys.len() * shapes, limits::KEYS, "keys")?;
    }
    *count += keys.len() * shapes;
    keys.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(keys)
}

/// A channel goes through its shapes in turn, and each is whole at its own stop.
fn share(stops: &[f64], own: usize, amount: f64) -> f64 {
    let next = stops.partition_point(|&stop| stop <= amount).clamp(1, stops.len() - 1);
    let t = (amount - stops[next - 1]) / (stops[next] - stops[next - 1]);
    match t.is_finite() {
        true if own == next => t,
        true if own + 1 == next => 1.0 - t,
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_take_turns_on_both_sides_of_zero() {
        let shares = |amount| [0, 2, 3].map(|own| share(&[-1.0, 0.0, 0.5, 1.0], own, amount));
        assert_eq!(shares(0.0), [0.0; 3]);
        assert_eq!(shares(-0.25), [0.25, 0.0, 0.0]);
        assert_eq!(shares(0.75), [0.0, 0.5, 0.5]);
        assert_eq!(share(&[0.0, 0.0], 1, 0.3), 0.0);
    }

    #[test]
    fn keys_are_counted_before_each_shape_gets_them() {
        let key = |k: u32| {
            let value = ufbx::Vec3 { x: f64::from(k % 2 * 100), y: 0.0, z: 0.0 };
            ufbx::BakedVec3 { time: k.into(), value, flags: ufbx::BakedKeyFlags::NONE }
        };
        let stops = Vec::from_iter((0..=256).map(|k| f64::from(k) / 256.0));
        let refusal = with_stops(&Vec::from_iter((0..10_000).map(key)), &stops, &mut 0);
        assert!(refusal.unwrap_err().to_string().contains("limit is 20000000"));
    }
}
