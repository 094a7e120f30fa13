use crate::{CORNERS, Folder, SIDES, info, picture, refused, triangles};
use base64::Engine;
use serde_json::{Value, json};

pub fn data_uri(bytes: &[u8]) -> String {
    format!("data:x/y;base64,{}", base64::engine::general_purpose::STANDARD.encode(bytes))
}

/// Adds a list of bytes or of floats, in a buffer of its own, and gives its accessor.
pub fn add(file: &mut Value, shape: &str, is_bytes: bool, numbers: &[f64]) -> usize {
    let encode = |&x: &f64| if is_bytes { vec![x as u8] } else { (x as f32).to_le_bytes().into() };
    let bytes: Vec<u8> = numbers.iter().flat_map(encode).collect();
    let index = file["accessors"].as_array().unwrap().len();
    let count = numbers.len() / shape.strip_prefix("VEC").map_or(1, |n| n.parse().unwrap());
    let kind = if is_bytes { 5121 } else { 5126 };
    let mut push = |list: &str, item| file[list].as_array_mut().unwrap().push(item);
    push("buffers", json!({"byteLength": bytes.len(), "uri": data_uri(&bytes)}));
    push("bufferViews", json!({"buffer": index, "byteLength": bytes.len()}));
    push(
        "accessors",
        json!({"bufferView": index, "count": count, "type": shape, "componentType": kind}),
    );
    index
}

fn indices(file: &mut Value, list: &[usize]) -> usize {
    add(file, "SCALAR", true, &list.iter().map(|&i| i as f64).collect::<Vec<_>>())
}

pub fn cube() -> Value {
    let mut file = json!({
        "asset": {"version": "2.0"}, "buffers": [], "bufferViews": [], "accessors": [],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
        "nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}],
    });
    add(&mut file, "VEC3", false, CORNERS.as_flattened());
    indices(&mut file, triangles().as_flattened());
    file
}

pub fn changed(change: impl FnOnce(&mut Value)) -> String {
    let mut file = cube();
    change(&mut file);
    file.to_string()
}

pub fn primitive(file: &mut Value) -> &mut Value {
    &mut file["meshes"][0]["primitives"][0]
}

fn glb() -> Vec<u8> {
    let json = changed(|file| file["buffers"][0] = json!({"byteLength": 96}));
    let json = format!("{json:0$}", json.len().next_multiple_of(4));
    let word = |number: usize| (number as u32).to_le_bytes();
    let mut bytes =
        [*b"glTF", word(2), word(json.len() + 124), word(json.len()), *b"JSON"].concat();
    bytes.extend([json.as_bytes(), &word(96), b"BIN\0"].concat());
    bytes.extend(CORNERS.as_flattened().iter().flat_map(|&x| (x as f32).to_le_bytes()));
    bytes
}

#[test]
fn an_integer_may_have_a_point_or_an_exponent() {
    let text = cube().to_string().replace(":0", ":0.0").replace(":36", ":3.6e1");
    assert!(text.contains("\"mesh\":0.0") && text.contains("3.6e1"));
    info("a.gltf", &text).is_cube();
    refused("a.gltf", text.replace("3.6e1", "3.65e1"), &["a.gltf:1:", "not valid glTF"]);
}

#[test]
fn buffers_and_images_inside_or_beside() {
    info("a.gltf.glb", glb()).is_cube();
    info("a.gltf", format!("\u{feff}{}", cube())).is_cube();
    let png = picture(image::ImageFormat::Png);
    for image in ["red%20tile.png".to_owned(), data_uri(&png)] {
        let text = changed(|file| {
            file["buffers"][1]["uri"] = "the%20faces.bin".into();
            file["images"] = json!([{"uri": image}]);
            file["textures"] = json!([{"extensions": {"EXT_texture_webp": {"source": 0}}}]);
            file["materials"] =
                json!([{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}]);
            primitive(file)["material"] = 0.into();
        });
        let faces: Vec<u8> = triangles().as_flattened().iter().map(|&i| i as u8).collect();
        let folder = Folder::new().with("a.gltf", text).with("red tile.png", &png);
        folder.refuses("a.gltf", &["the%20faces.bin was not found"]);
        folder.with("the faces.bin", faces).info("a.gltf").is_cube().has("textures", 1);
    }
}

#[test]
fn nested_mirrored_and_repeated_nodes() {
    let text = changed(|file| {
        file["nodes"] = json!([
            {"children": [1, 2], "scale": [2, 2, 2]},
            {"name": "right", "mesh": 0, "translation": [1, 0, 0]},
            {"name": "left", "mesh": 0, "matrix": [-1,0,0,0, 0,1,0,0, 0,0,1,0, -1,0,0,1]},
            {"name": "not in the scene", "mesh": 0},
        ]);
    });
    let info = info("a.gltf", text);
    info.measures(24, 48.0, 0).has("size", [8.0, 2.0, 2.0]).has("flipped_triangles", 0);
    info.has("object_names", ["right", "left"]);
}

#[test]
fn a_part_that_is_not_used_cannot_get_a_file_refused() {
    let pointer = json!({"sampler": 0, "target": {"path": "pointer"}});
    for (key, value) in [
        ("extras", Value::Null),
        ("extras", json!([1, "two"])),
        ("cameras", json!([{"type": "perspective", "perspective": {"yfov": null}}])),
        ("animations", json!([{"channels": [pointer], "samplers": []}])),
        ("scenes", json!([{"nodes": [0]}, {"name": "empty"}])),
    ] {
        info("a.gltf", changed(|file| file[key] = value)).is_cube();
    }
}

#[test]
fn gpu_instances() {
    let text = changed(|file| {
        let moves = add(file, "VEC3", false, &[0.0, 0.0, 0.0, 0.0, 4.0, 0.0]);
        let attributes = json!({"attributes": {"TRANSLATION": moves}});
        file["nodes"][0]["extensions"] = json!({"EXT_mesh_gpu_instancing": attributes});
    });
    info("a.gltf", text).measures(24, 12.0, 0).has("size", [1.0, 5.0, 1.0]);
}

#[test]
fn strips_fans_and_lines() {
    for (mode, order) in [(5, [0, 1, 3, 2]), (6, [0, 1, 2, 3])] {
        let text = changed(|file| {
            let mut primitives = vec![json!({"attributes": {"POSITION": 0}, "mode": 1})];
            for side in SIDES {
                let list = indices(file, &order.map(|k| side[k]));
                primitives
                    .push(json!({"attributes": {"POSITION": 0}, "indices": list, "mode": mode}));
            }
            file["meshes"][0]["primitives"] = primitives.into();
        });
        info("a.gltf", text).measures(12, 6.0, 0).has("flipped_triangles", 0).warns("lines");
    }
}

#[test]
fn quantised_positions_with_no_indices() {
    let text = changed(|file| {
        let soup: Vec<f64> = triangles().concat().iter().flat_map(|&i| CORNERS[i]).collect();
        let positions =
            add(file, "VEC3", true, &soup.iter().map(|x| 255.0 * x).collect::<Vec<_>>());
        file["accessors"][positions]["normalized"] = true.into();
        file["extensionsRequired"] = json!(["KHR_mesh_quantization"]);
        *primitive(file) = json!({"attributes": {"POSITION": positions}});
    });
    info("a.gltf", text).is_cube();
}

#[test]
fn a_sparse_morph_target_at_its_default_weight() {
    let text = changed(|file| {
        let (top, lift) =
            (indices(file, &[2, 3, 6, 7]), add(file, "VEC3", false, &[0.0, 4.0, 0.0].repeat(4)));
        let sparse = json!({
            "count": 4, "indices": {"bufferView": top, "componentType": 5121}, "values": {"bufferView": lift},
        });
        file["accessors"][lift] =
            json!({"count": 8, "type": "VEC3", "componentType": 5126, "sparse": sparse});
        primitive(file)["targets"] = json!([{"POSITION": lift}]);
        file["meshes"][0]["weights"] = json!([0.5]);
    });
    info("a.gltf", text).has("size", [1.0, 3.0, 1.0]);
}

#[test]
fn a_skinned_mesh_follows_its_joints_and_not_its_node() {
    let text = changed(|file| {
        let joints = add(file, "VEC4", true, &[0.0; 32]);
        let weights = add(file, "VEC4", false, &[1.0, 0.0, 0.0, 0.0].repeat(8));
        primitive(file)["attributes"] =
            json!({"POSITION": 0, "JOINTS_0": joints, "WEIGHTS_0": weights});
        file["nodes"] = json!([{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"scale": [1, 2, 3]}]);
        file["scenes"][0]["nodes"] = json!([0, 1]);
        file["skins"] = json!([{"joints": [1]}]);
    });
    info("a.gltf", text).has("size", [1.0, 2.0, 3.0]);
}

#[test]
fn damage_and_unread_extensions_are_named() {
    for (pointer, value, words) in [
        ("/asset/version", json!("1.0"), "glTF 1"),
        ("/accessors/0/count", json!(7), "vertex 7 of only 7"),
        ("/accessors/0/count", json!(u64::MAX), "do not fit"),
        ("/accessors/0/type", json!("VEC2"), "2 numbers"),
        ("/bufferViews/0/byteLength", json!(97), "cut short"),
        ("/meshes/0/primitives/0/attributes/POSITION", json!(9), "no accessor 9"),
        ("/nodes/0", json!({"children": [0]}), "its own ancestor"),
        ("/nodes/0/mesh", json!("first"), "a.gltf:1: column"),
        ("/buffers/0/uri", json!("https://example.invalid/a.bin"), "nothing is fetched"),
    ] {
        refused("a.gltf", changed(|file| *file.pointer_mut(pointer).unwrap() = value), &[words]);
    }
    let unread = changed(|file| file["extensionsRequired"] = json!(["ACME_mesh_packing"]));
    refused("a.gltf", unread, &["ACME_mesh_packing", "export"]);
    for length in [7, 20, glb().len() - 1] {
        refused("a.glb", &glb()[..length], &[&format!("byte {length}")]);
    }
}
