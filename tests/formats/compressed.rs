//! glTF with Draco and meshopt, packed here by the crates' own encoders.

use crate::gltf::{changed, data_uri, primitive};
use crate::{CORNERS, Folder, info, refused, triangles};
use draco_core::{
    DataType, EncoderBuffer, EncoderOptions, FaceIndex, GeometryAttributeType, Mesh, MeshEncoder,
    PointAttribute, PointIndex,
};
use serde_json::{Value, json};

fn corners() -> [[f32; 3]; 8] {
    CORNERS.map(|corner| corner.map(|x| x as f32))
}

fn draco_cube(level: i32) -> Vec<u8> {
    let (mut mesh, mut positions) = (Mesh::new(), PointAttribute::new());
    positions.init(GeometryAttributeType::Position, 3, DataType::Float32, false, 8);
    positions.buffer_mut().write(0, bytemuck::cast_slice(&corners()));
    mesh.add_attribute(positions);
    mesh.set_num_faces(12);
    for (face, triangle) in triangles().into_iter().enumerate() {
        mesh.set_face(FaceIndex(face as u32), triangle.map(|point| PointIndex(point as u32)));
    }
    let (mut encoder, mut options) = (MeshEncoder::new(), EncoderOptions::new());
    let mut packed = EncoderBuffer::new();
    encoder.set_mesh(mesh);
    options.set_compression_level(level);
    encoder.encode(&options, &mut packed).unwrap();
    packed.data().to_vec()
}

fn draco(packed: &[u8], change: impl FnOnce(&mut Value)) -> String {
    const NAME: &str = "KHR_draco_mesh_compression";
    changed(|file| {
        file["extensionsRequired"] = json!([NAME]);
        file["buffers"] = json!([{"byteLength": packed.len(), "uri": data_uri(packed)}]);
        file["bufferViews"] = json!([{"buffer": 0, "byteLength": packed.len()}]);
        for list in file["accessors"].as_array_mut().unwrap() {
            list.as_object_mut().unwrap().remove("bufferView");
        }
        primitive(file)["extensions"] =
            json!({NAME: {"bufferView": 0, "attributes": {"POSITION": 0}}});
        change(file);
    })
}

#[test]
fn draco_in_both_of_its_encodings() {
    for level in [0, 7, 10] {
        info("a.gltf", draco(&draco_cube(level), |_| {})).is_cube();
    }
    let whole = draco_cube(7);
    refused("a.gltf", draco(&whole[..whole.len() / 2], |_| {}), &["mesh 0", "Draco"]);
}

#[test]
fn draco_that_claims_an_enormous_size() {
    // Version 2.2, a mesh in sequence, no flags, and then the counts of faces and points.
    let huge = [0xff, 0xff, 0xff, 0xff, 0x03];
    let packed = [&b"DRACO\x02\x02\x01\0\0\0"[..], &huge, &huge, &[0; 64]].concat();
    for count in [36, 140_000_000_u64, 1 << 40] {
        let text = draco(&packed, |file| file["accessors"][1]["count"] = count.into());
        Folder::new().with("a.gltf", text).refuses_in_little_memory("a.gltf", &["Draco"]);
    }
}

fn meshopt(name: &str, mode: &str, filter: &str, change: impl FnOnce(&mut Value)) -> String {
    let list: Vec<u32> = triangles().as_flattened().iter().map(|&i| i as u32).collect();
    // The exponential filter has a power of two in the top byte, and a whole number below.
    let words = corners().map(|corner| {
        corner.map(|x| if filter == "NONE" { x.to_bits() } else { 0xfe00_0000 | (4.0 * x) as u32 })
    });
    let indices = match mode {
        "TRIANGLES" => meshopt::encode_index_buffer(&list, 8),
        _ => meshopt::encode_index_sequence(&list, 8),
    };
    let streams = [
        (meshopt::encode_vertex_buffer(&words).unwrap(), 8, 12, "ATTRIBUTES", filter),
        (indices.unwrap(), 36, 2, mode, "NONE"),
    ];
    changed(|file| {
        file["extensionsRequired"] = json!([name]);
        file["accessors"][1]["componentType"] = 5123.into();
        for (index, (bytes, count, stride, mode, filter)) in streams.into_iter().enumerate() {
            file["buffers"][index] = json!({"byteLength": bytes.len(), "uri": data_uri(&bytes)});
            let packing = json!({
                "buffer": index, "byteLength": bytes.len(), "byteStride": stride,
                "count": count, "mode": mode, "filter": filter,
            });
            file["bufferViews"][index] =
                json!({"buffer": 2, "byteLength": count * stride, "extensions": {name: packing}});
        }
        let fallback = json!({"byteLength": 96, "extensions": {name: {"fallback": true}}});
        file["buffers"].as_array_mut().unwrap().push(fallback);
        change(file);
    })
}

#[test]
fn meshopt_under_both_names_with_each_mode_and_a_filter() {
    info("a.gltf", meshopt("EXT_meshopt_compression", "TRIANGLES", "NONE", |_| {})).is_cube();
    info("a.gltf", meshopt("KHR_meshopt_compression", "INDICES", "EXPONENTIAL", |_| {})).is_cube();
}

#[test]
fn meshopt_that_is_damaged_or_claims_an_enormous_size() {
    const NAME: &str = "EXT_meshopt_compression";
    for (field, value, words) in [
        ("count", json!(4_000_000_000_u64), "limit"),
        ("count", json!(80_000_000), "cannot be in"),
        ("count", json!(900), "damaged"),
        ("byteStride", json!(13), "13 bytes"),
        ("filter", json!("QUATERNION"), "filter"),
    ] {
        let text = meshopt(NAME, "TRIANGLES", "NONE", |file| {
            file["bufferViews"][0]["extensions"][NAME][field] = value
        });
        Folder::new().with("a.gltf", text).refuses_in_little_memory("a.gltf", &[words]);
    }
}
