use super::{CUBE, assert_near, obj, open};
use crate::mesh::{Alpha, Options, Scene, Uv, Wrap};
use image::{DynamicImage, ImageBuffer, ImageFormat, Luma, RgbaImage};

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1/1 2/2 3/3 4/4\n";

fn square(u: f32, v: f32) -> String {
    format!("vt 0 0\nvt {u} 0\nvt {u} {v}\nvt 0 {v}\n{SQUARE}")
}

fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn painted(library: &str) -> Scene {
    let (model, library) =
        ("usemtl a\n".to_owned() + &square(1.0, 1.0), format!("newmtl a\n{library}"));
    let red = png(RgbaImage::from_pixel(3, 1, [255, 0, 0, 255].into()));
    let grey = png(ImageBuffer::from_pixel(1, 1, Luma([0x4040u16])));
    let files = [
        ("a.obj", model.as_bytes()),
        ("a.mtl", library.as_bytes()),
        ("red.png", &red),
        ("grey.png", &grey),
    ];
    open(&files, Options::default()).unwrap()
}

#[test]
fn material_colours() {
    assert_near(obj(CUBE).materials[0].color, [0.8; 3]);
    for (library, color) in [
        ("", [0.8; 3]),
        ("Kd 0,5", [0.5; 3]),
        ("Kd 0 0 0", [0.0; 3]),
        ("Kd 255 51 0", [1.0, 0.2, 0.0]),
        ("map_Kd red.png", [1.0; 3]),
        ("Kd 0 0 0\nmap_Kd red.png", [1.0; 3]),
        ("Kd 0 0 0\nmap_Kd missing.png", [0.8; 3]),
    ] {
        assert_near(painted(library).materials[0].color, color);
    }
}

#[test]
fn texture_options_and_masks() {
    let scene = painted("map_Kd -s 2 3 1 -o 0.5 -clamp on red.png\nmap_d grey.png");
    assert_near(scene.uvs[2], [2.5, 3.0]);
    assert_eq!(scene.materials[0].wrap, [Wrap::Clamp; 2]);
    // A mask that is grey all over is a veil, and has no holes to cut.
    assert_eq!(scene.materials[0].alpha, Alpha::Blended(1.0));
    assert!(scene.materials[0].is_nowhere_solid());
    assert_eq!(scene.textures[0][(2, 0)].0, [255, 0, 0, 0x40]);
}

#[test]
fn vertex_colours_stay_with_their_vertices() {
    for orange in ["1 0.5 0", "255 128 0"] {
        let scene = obj(&format!("v 0 0 0\nv 1 0 0 {orange}\nv 0 1 0\nf 1 2 3"));
        assert_eq!(scene.colors, [[255; 4], [255, 128, 0, 255], [255; 4]]);
        assert_eq!(scene.materials[0].color, [1.0; 3]);
    }
}

#[test]
fn uvs_are_judged_by_scale_and_stretch() {
    assert_eq!(obj(CUBE).parts[0].uv, Uv::Missing);
    assert_eq!(obj(&square(1.0, 1.5)).parts[0].uv, Uv::Even);
    for (u, v) in [(0.0, 0.0), (0.05, 0.05), (20.0, 20.0), (4.0, 0.25)] {
        assert_eq!(obj(&square(u, v)).parts[0].uv, Uv::Uneven);
    }
}

#[test]
fn a_part_gathers_its_triangles_from_all_over_the_file() {
    let scene = obj(&CUBE.replace("f 1", "o one\nf 1").replace("f 5", "o two\nf 5"));
    let parts: Vec<_> = scene.parts.iter().map(|p| (&*p.object, p.triangles.clone())).collect();
    assert_eq!(parts, [("one", 0..10), ("two", 10..12)]);
}

/// One triangle, whose nine numbers serve as positions, normals, colours and uvs.
pub fn gltf_triangle() -> (String, Vec<u8>) {
    let numbers = [0.5f32, 0.25, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0];
    let accessor = |shape| serde_json::json!({"bufferView": 0, "count": 3, "componentType": 5126, "type": shape});
    let attributes = serde_json::json!({"POSITION": 0, "NORMAL": 0, "COLOR_0": 0, "TEXCOORD_1": 1});
    let transform = serde_json::json!({"offset": [0.1, 0], "scale": [1, 2], "texCoord": 1});
    let file = serde_json::json!({
        "asset": {"version": "2.0"},
        "buffers": [{"uri": "a.bin", "byteLength": 36}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [accessor("VEC3"), accessor("VEC2")],
        "meshes": [{"primitives": [{"attributes": attributes, "material": 0}]}],
        "nodes": [{"mesh": 0, "scale": [2, 1, 1]}],
        "images": [{"uri": "a.png"}],
        "samplers": [{"wrapS": 33071, "wrapT": 33648}],
        "textures": [{"source": 0, "sampler": 0}],
        "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.2, "pbrMetallicRoughness": {
            "baseColorFactor": [0.5, 0, 1, 0.5],
            "baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": transform}},
        }}],
    });
    (file.to_string(), numbers.iter().flat_map(|x| x.to_le_bytes()).collect())
}

#[test]
fn gltf_has_linear_colours_and_its_uv_origin_at_the_top() {
    let ((json, buffer), image) = (gltf_triangle(), png(RgbaImage::new(1, 1)));
    let files = [("a.gltf", json.as_bytes()), ("a.bin", &buffer), ("a.png", &image)];
    let scene = open(&files, Options::default()).unwrap();
    let (material, first) = (&scene.materials[0], scene.triangles[0][0] as usize);
    assert_near(material.color, [0.7354, 0.0, 1.0]);
    assert_eq!((material.wrap, material.alpha_cutoff), ([Wrap::Clamp, Wrap::Mirror], Some(0.4)));
    assert_eq!(scene.colors[first], [188, 137, 0, 255]);
    assert_near(scene.uvs[first], [0.6, 0.5]);
    // Stretching x by 2 takes the normal (2, 1, 0) to (1, 1, 0).
    assert_near(scene.normals[first].map(f32::abs), [0.5f32.sqrt(), 0.5f32.sqrt(), 0.0]);
}
