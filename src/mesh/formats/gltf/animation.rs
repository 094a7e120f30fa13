//! The clips of a glTF. They are read from plain JSON, so that a damaged one spoils nothing else.

use super::accessor::Accessor;
use super::document::Document;
use crate::mesh::clip::{Channel, Clip, Interpolation, Track};
use crate::mesh::limits;
use crate::mesh::raw::Raw;
use crate::mesh::rig::Rig;
use anyhow::{Context, Result, bail, ensure};
use gltf::json::Index;
use serde_json::Value;
use std::fmt::Display;

struct Counts {
    /// Of each mesh.
    targets: Vec<usize>,
    /// In the whole file, so far.
    tracks: usize,
    keys: usize,
}

/// Lists and checks them all, and has the rig play the `wanted` one.
pub fn read(document: &Document, wanted: Option<&str>, file: impl Display, raw: &mut Raw) {
    let all = document.animations.as_array().map_or(&[][..], |all| all);
    if !(document.animations.is_array() || document.animations.is_null()) {
        raw.warnings.add(format!("{file}: its animations are damaged, and are left out"));
    }
    let name =
        |(number, json): (usize, &Value)| Clip::new(json["name"].as_str().unwrap_or(""), number);
    raw.clips = all.iter().enumerate().map(name).collect();
    let wanted = wanted.and_then(|name| Clip::find(&raw.clips, name).ok());
    let most_targets = |mesh: &gltf::json::Mesh| {
        mesh.primitives.iter().filter_map(|it| Some(it.targets.as_ref()?.len())).max().unwrap_or(0)
    };
    let targets = document.root.meshes.iter().map(most_targets).collect();
    let mut counts = Counts { targets, tracks: 0, keys: 0 };
    for (number, json) in all.iter().enumerate() {
        match tracks(document, json, &mut counts) {
            Ok(tracks) => {
                let ends = tracks.iter().filter_map(|track| track.times.last().copied());
                raw.clips[number].seconds = ends.fold(0.0, f32::max);
                if wanted == Some(number) {
                    (raw.rig, raw.seconds) = (Rig::playing(tracks), raw.clips[number].seconds);
                }
            }
            Err(error) => raw.lose_clip(&file, number, &error),
        }
    }
}

fn tracks(document: &Document, clip: &Value, counts: &mut Counts) -> Result<Vec<Track>> {
    let mut tracks = Vec::new();
    for (number, json) in
        clip["channels"].as_array().context("it has no channels")?.iter().enumerate()
    {
        let own = channel(document, json, &clip["samplers"], counts);
        tracks.extend(own.with_context(|| format!("channel {number}"))?);
    }
    Ok(tracks)
}

/// One track, or one for each morph target. None for what we do not draw, such as a light.
fn channel(
    document: &Document,
    json: &Value,
    samplers: &Value,
    counts: &mut Counts,
) -> Result<Vec<Track>> {
    let Some((node, path)) = target(&json["target"])? else { return Ok(Vec::new()) };
    let mesh = document.get(Index::<gltf::json::Node>::new(node), "node")?.mesh;
    let channels = match path {
        "translation" => vec![Channel::Translation],
        "rotation" => vec![Channel::Rotation],
        "scale" => vec![Channel::Scale],
        "weights" => {
            let targets = mesh.and_then(|mesh| counts.targets.get(mesh.value())).unwrap_or(&0);
            counts.tracks += targets;
            limits::check(counts.tracks, limits::TRACKS, "tracks of morph targets")?;
            (0..*targets).map(Channel::Weight).collect()
        }
        other => bail!("a node has no `{other}` to animate"),
    };
    let number = index(json, "sampler")?;
    let sampler =
        samplers.get(number as usize).with_context(|| format!("there is no sampler {number}"))?;
    let interpolation = match sampler["interpolation"].as_str().unwrap_or("LINEAR") {
        "STEP" => Interpolation::Step,
        "LINEAR" => Interpolation::Linear,
        "CUBICSPLINE" => Interpolation::Cubic,
        other => bail!("the interpolation `{other}` is unknown"),
    };
    let Some(first) = channels.first() else { return Ok(Vec::new()) };
    let times = Accessor::<1>::new(document, Index::new(index(sampler, "input")?))?;
    let count = times.len() * interpolation.values_a_key() * channels.len();
    limits::check(counts.keys + count, limits::KEYS, "keys")?;
    let output = Index::new(index(sampler, "output")?);
    let values = match first {
        Channel::Translation | Channel::Scale => {
            values::<3>(Accessor::new(document, output)?, count)
        }
        Channel::Rotation => values::<4>(Accessor::new(document, output)?, count),
        Channel::Weight(_) => values::<1>(Accessor::new(document, output)?.normalised(), count),
    }?;
    counts.keys += count;
    let times =
        (0..times.len()).map(|key| Ok(times.get(key)?[0] as f32)).collect::<Result<Vec<_>>>()?;
    let track = |(number, &channel): (usize, &Channel)| {
        let values = values.iter().skip(number).step_by(channels.len()).copied().collect();
        let track =
            Track { node: node as usize, channel, interpolation, times: times.clone(), values };
        track.check().map(|()| track)
    };
    channels.iter().enumerate().map(track).collect()
}

/// The node, and the name of what changes in it. `KHR_animation_pointer` writes `/nodes/3/scale`.
fn target(json: &Value) -> Result<Option<(u32, &str)>> {
    let path = json["path"].as_str().context("it has no target")?;
    if !json["node"].is_null() {
        return Ok(Some((index(json, "node")?, path)));
    }
    let pointer = json["extensions"]["KHR_animation_pointer"]["pointer"].as_str();
    let parts = pointer.and_then(|pointer| pointer.strip_prefix("/nodes/")?.split_once('/'));
    Ok(parts
        .and_then(|(node, path)| Some((node.parse().ok()?, path)))
        .filter(|it| !it.1.contains('/')))
}

fn index(json: &Value, key: &str) -> Result<u32> {
    let number = json[key].as_f64().filter(|&number| number == f64::from(number as u32));
    number.map(|number| number as u32).with_context(|| format!("`{key}` is not an index"))
}

fn values<const N: usize>(list: Accessor<N>, count: usize) -> Result<Vec<[f32; 4]>> {
    ensure!(list.len() == count, "it has {} values, and its keys need {count}", list.len());
    let padded = |item: [f64; N]| std::array::from_fn(|k| item.get(k).map_or(0.0, |&x| x as f32));
    (0..count).map(|item| list.get(item).map(padded)).collect()
}
