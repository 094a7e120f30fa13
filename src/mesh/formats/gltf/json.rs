//! A glTF file's JSON. What we do not use cannot get it refused.

use crate::mesh::formats::Line;
use anyhow::{Context, Result, anyhow, bail, ensure};
use gltf::json::Root;
use serde::Deserialize;
use serde_json::{Value, json};

/// Wherever they stand.
const UNUSED: [&str; 14] = [
    "extras",
    "cameras",
    "camera",
    "animations",
    "min",
    "max",
    "target",
    "skeleton",
    "mimeType",
    "occlusionTexture",
    "metallicRoughnessTexture",
    "copyright",
    "generator",
    "minVersion",
];

/// Also gives the animations, as they are written.
pub fn parse(json: &str) -> Result<(Root, Value)> {
    /// What decides whether the rest can be understood, and what must not.
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Needs {
        asset: Option<Value>,
        extensions_required: Option<Vec<String>>,
        #[serde(default)]
        animations: Value,
    }

    let located = |error: serde_json::Error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        anyhow!("column {}: not valid glTF: {cause}", error.column()).context(Line(error.line()))
    };
    let needs: Needs = serde_json::from_str(json).map_err(located)?;
    let asset = needs.asset.context("this JSON is not glTF: it has no `asset`")?;
    let is_old = asset["version"].to_string().trim_matches('"').starts_with(['0', '1']);
    ensure!(!is_old, "glTF 1 is not read; export the model as glTF 2");
    if let Some(name) = needs.extensions_required.iter().flatten().find(|name| !is_harmless(name)) {
        bail!("the extension {name} is required but not read; export the model without it");
    }
    let leniently = || {
        let mut root = tidied(serde_json::from_str(json).ok()?);
        root["asset"] = json!({"version": "2.0"});
        let scenes = root.get_mut("scenes").and_then(Value::as_array_mut).into_iter().flatten();
        for scene in scenes.filter_map(Value::as_object_mut) {
            scene.entry("nodes").or_insert(json!([]));
        }
        serde_json::from_value(root).ok()
    };
    let root =
        serde_json::from_str(json).or_else(|error| leniently().ok_or_else(|| located(error)));
    Ok((root?, needs.animations))
}

/// Also, glTF allows `3.0` where it means the integer 3.
fn tidied(value: Value) -> Value {
    let is_used = |(key, value): &(String, Value)| {
        !(value.is_null() || UNUSED.contains(&key.as_str()) || key == "name" && !value.is_string())
    };
    match (value.as_f64(), value) {
        (Some(number), _) if number == f64::from(number as u32) => (number as u32).into(),
        (_, Value::Array(all)) => all.into_iter().map(tidied).collect(),
        (_, Value::Object(all)) => {
            all.into_iter().filter(is_used).map(|(k, v)| (k, tidied(v))).collect()
        }
        (_, other) => other,
    }
}

/// Whether we read the extension, or it leaves the shape alone. A texture that cannot be read gets
/// a warning of its own.
fn is_harmless(name: &str) -> bool {
    let read = [
        "KHR_mesh_quantization",
        "EXT_mesh_gpu_instancing",
        "KHR_node_visibility",
        super::draco::NAME,
    ];
    let topics = [
        "_material",
        "_texture",
        "_lights",
        "_animation",
        "_xmp",
        "_audio",
        "_physics",
        "_interactivity",
        "VRM",
    ];
    read.contains(&name)
        || super::meshopt::NAMES.contains(&name)
        || topics.iter().any(|topic| name.contains(topic))
}

/// The names of the extensions in use that would change the picture, and are not read.
pub fn left_out(root: &Root) -> Vec<&str> {
    let read =
        ["pbrSpecularGlossiness", "transmission", "emissive_strength", "unlit", "ior", "specular"];
    let is_left_out = |name: &&str| match name.strip_prefix("KHR_materials_") {
        Some(kind) => !read.contains(&kind),
        None => !is_harmless(name),
    };
    root.extensions_used.iter().map(String::as_str).filter(is_left_out).collect()
}
