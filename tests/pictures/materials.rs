//! Models look as their authors meant: glass, sides, glow, textures, cut-outs and framing.

use crate::common::{Sandbox, shapes::block};
use crate::measure::{assert_near, changed, crop, difference, ink};
use crate::stage::{FLAT_ON, SQUARE, WHITE, square};
use image::{Rgba, RgbaImage};
use serde_json::{Value, json};

/// Boxes about the origin, each with its half-size, whether it faces inwards, and its material.
fn boxes(all: &[(f32, bool, Value)]) -> Sandbox {
    let sandbox = Sandbox::new();
    let corners =
        (0..8).flat_map(|i| [1, 2, 4].map(|bit| if i & bit == 0 { -1.0_f32 } else { 1.0 }));
    let sides =
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let outwards: Vec<u8> = sides.iter().flat_map(|&[a, b, c, d]| [a, b, c, a, c, d]).collect();
    let indices = outwards.iter().chain(outwards.iter().rev()).copied();
    sandbox.write("a.bin", corners.flat_map(f32::to_le_bytes).chain(indices).collect::<Vec<_>>());
    let list = |offset: usize, count: usize, shape: &str, kind: usize| json!({"bufferView": 0, "byteOffset": offset, "count": count, "type": shape, "componentType": kind});
    let mut file = json!({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": (0..all.len()).collect::<Vec<_>>()}],
        "buffers": [{"uri": "a.bin", "byteLength": 168}],
        "bufferViews": [{"buffer": 0, "byteLength": 168}],
        "accessors": [list(0, 8, "VEC3", 5126), list(96, 36, "SCALAR", 5121), list(132, 36, "SCALAR", 5121)],
        "nodes": [], "meshes": [], "materials": [],
    });
    for (i, (size, is_inward, material)) in all.iter().enumerate() {
        let mut push = |list: &str, item| file[list].as_array_mut().unwrap().push(item);
        let indices = 1 + usize::from(*is_inward);
        let primitive = json!({"attributes": {"POSITION": 0}, "indices": indices, "material": i});
        push("nodes", json!({"mesh": i, "scale": [size, size, size], "name": format!("box{i}")}));
        push("meshes", json!({"primitives": [primitive]}));
        push("materials", material.clone());
    }
    sandbox.write("a.gltf", file.to_string());
    sandbox
}

fn paint(color: [f32; 4]) -> Value {
    let mode = if color[3] < 1.0 { "BLEND" } else { "OPAQUE" };
    json!({"pbrMetallicRoughness": {"baseColorFactor": color}, "alphaMode": mode})
}

fn red() -> (f32, bool, Value) {
    (1.0, false, paint([1.0, 0.0, 0.0, 1.0]))
}

#[track_caller]
fn assert_middle(sandbox: &Sandbox, model: &str, wanted: [u8; 3]) {
    let found = sandbox.render(&format!("{model} {FLAT_ON} --shading unlit"));
    let found = found[(150, 150)];
    assert!((0..3).all(|c| found[c].abs_diff(wanted[c]) <= 3), "{found:?}, not {wanted:?}");
}

#[test]
fn blended_layers_are_drawn_from_back_to_front_whatever_their_order() {
    let green = (2.0, false, paint([0.0, 1.0, 0.0, 0.5]));
    let blue = (3.0, false, paint([0.0, 0.0, 1.0, 0.5]));
    for all in [[red(), green.clone(), blue.clone()], [blue, green, red()]] {
        assert_middle(&boxes(&all), "a.gltf", [64, 64, 128]);
    }
}

#[test]
fn d_and_tr_are_blended_too() {
    let sandbox = Sandbox::new();
    let solid = block([-1.0; 3], [1.0; 3]);
    let shell = "v -1 -1 2\nv 1 -1 2\nv 0 1 2\nf 1 2 3\n";
    sandbox.write("a.obj", format!("mtllib a.mtl\nusemtl pane\n{shell}usemtl red\n{solid}"));
    for clear in ["d 0.25", "Tr 0.75"] {
        sandbox.write("a.mtl", format!("newmtl red\nKd 1 0 0\nnewmtl pane\nKd 0 0 1\n{clear}"));
        assert_middle(&sandbox, "a.obj", [191, 0, 64]);
    }
}

#[test]
fn what_is_behind_glass_keeps_its_lines_and_a_faint_film_has_none() {
    let glass = json!({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}});
    let film = paint([1.0, 1.0, 1.0, 0.1]);
    let all = [vec![red()], vec![red(), (1.2, false, glass)], vec![red(), (1.2, false, film)]];
    let all = all.map(|scene| boxes(&scene));
    for name in ["silhouette", "sobel", "pen"] {
        let call = format!(
            "a.gltf {FLAT_ON} --ink {name} --show ink --set camera.yaw=30 --set camera.pitch=20 \
             --set camera.zoom=0.7 --set styles.box0.framed=true"
        );
        let [bare, in_glass, in_film] = all.each_ref().map(|sandbox| sandbox.render(&call));
        let pairs = bare.pixels().zip(in_glass.pixels());
        let lost = pairs.filter(|(bare, behind)| bare[0] < 60 && behind[0] > 200).count();
        assert!(ink(&bare) > 300.0 && lost < 60, "{name}: {lost}");
        assert!(changed(&in_film, &bare) < 60, "{name}: {}", changed(&in_film, &bare));
    }
}

#[test]
fn a_shell_that_faces_inwards_is_a_rim_or_a_sky() {
    let black = paint([0.0, 0.0, 0.0, 1.0]);
    let rimmed = boxes(&[red(), (1.2, true, black.clone())]);
    assert_middle(&rimmed, "a.gltf", [255, 0, 0]);
    assert_eq!(rimmed.render(&format!("a.gltf {FLAT_ON}"))[(222, 150)].0, [0, 0, 0, 255]);
    let sky = boxes(&[red(), (50.0, true, black)]).render(&format!("a.gltf {FLAT_ON}"));
    assert!(sky[(220, 150)][0] > 50 && sky[(220, 150)][1] == 0, "the sky is not framed");
}

#[test]
fn colour_in_the_emissive_or_the_specular_term() {
    let mut glowing = paint([0.0, 0.0, 0.0, 1.0]);
    glowing["emissiveFactor"] = json!([0, 1, 1]);
    let terms = json!({"diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 1, 0]});
    let metal = json!({"extensions": {"KHR_materials_pbrSpecularGlossiness": terms}});
    assert_middle(&boxes(&[(1.0, false, glowing)]), "a.gltf", [0, 255, 255]);
    assert_middle(&boxes(&[(1.0, false, metal)]), "a.gltf", [255, 255, 0]);
}

#[test]
fn what_is_invisible_or_hidden_is_not_framed() {
    let call = format!("a.gltf {FLAT_ON} --set camera.yaw=30");
    let alone = boxes(&[red()]).render(&call);
    let clear = boxes(&[red(), (9.0, false, paint([0.0; 4]))]).render(&call);
    let hidden = boxes(&[red(), (9.0, false, paint([1.0; 4]))])
        .render(&format!("{call} --set styles.box1.visible=false"));
    assert!(difference(&alone, &clear) < 0.2 && difference(&alone, &hidden) < 0.2);
}

#[test]
fn a_framed_object_has_a_sharp_shadow_on_a_huge_floor() {
    let on_floor = |half: f32| {
        let sandbox = Sandbox::new();
        let floor = block([-half, -1.1, -half], [half, -1.0, half]);
        sandbox.write("a.obj", format!("o floor\n{floor}o thing\n{}", block([-1.0; 3], [1.0; 3])));
        sandbox.render(&format!(
            "a.obj {FLAT_ON} --set camera.pitch=50 --set camera.zoom=0.6 --set light.shadows=true \
             --set light.direction=[1,1,0] --set styles.thing.framed=true"
        ))
    };
    assert!(changed(&on_floor(8.0), &on_floor(500.0)) < 100);
}

/// The square, with a texture that `texel` paints.
fn textured(side: u32, texel: impl Fn(u32, u32) -> [u8; 4]) -> (Sandbox, String) {
    let (sandbox, call) = square(64);
    sandbox.write("square.obj", format!("mtllib a.mtl\nusemtl a\n{SQUARE}"));
    sandbox.write("a.mtl", "newmtl a\nKd 1 1 1\nmap_Kd a.png");
    RgbaImage::from_fn(side, side, |x, y| Rgba(texel(x, y))).save(sandbox.path("a.png")).unwrap();
    (sandbox, call.replace(WHITE, "--shading unlit"))
}

#[test]
fn a_fence_keeps_its_coverage_from_afar_and_has_no_dark_fringe() {
    let bars = |x: u32, _| if x % 16 < 4 { [255, 0, 0, 255] } else { [0; 4] };
    let (sandbox, call) = textured(1024, bars);
    for side in [32, 64, 256] {
        let picture = sandbox.render(&format!(
            "{call} --set output.size={side}x{side} --set output.background=transparent"
        ));
        let covered: f32 = picture.pixels().map(|pixel| f32::from(pixel[3]) / 255.0).sum();
        assert_near(covered / (side * side) as f32, 0.25, 0.07, "coverage");
        assert!(picture.pixels().all(|pixel| pixel[3] < 32 || pixel[0] > 240));
    }
}

#[test]
fn stripes_stay_distinct_at_a_slant() {
    let stripes = |x: u32, _| if x % 64 < 32 { [255; 4] } else { [0, 0, 0, 255] };
    let (sandbox, call) = textured(512, stripes);
    let picture = sandbox.render(&format!("{call} --set camera.pitch=85"));
    let row = crop(&picture, [8, 32], [48, 1]);
    let reds = || row.pixels().map(|pixel| pixel[0]);
    assert!(reds().max().unwrap() - reds().min().unwrap() > 150);
}

#[test]
fn a_nearest_texture_has_no_colours_but_its_own() {
    let sandbox = boxes(&[(1.0, false, json!({}))]);
    let mut file: Value =
        serde_json::from_slice(&std::fs::read(sandbox.path("a.gltf")).unwrap()).unwrap();
    // The corners' x and y serve as uvs.
    let view = json!({"buffer": 0, "byteLength": 96, "byteStride": 12});
    let uvs = json!({"bufferView": 1, "count": 8, "type": "VEC2", "componentType": 5126});
    file["bufferViews"].as_array_mut().unwrap().push(view);
    file["accessors"].as_array_mut().unwrap().push(uvs);
    file["meshes"][0]["primitives"][0]["attributes"]["TEXCOORD_0"] = 3.into();
    file["materials"][0] = json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}});
    (file["images"], file["textures"]) =
        (json!([{"uri": "a.png"}]), json!([{"source": 0, "sampler": 0}]));
    let checks = RgbaImage::from_fn(2, 2, |x, y| Rgba([255 * u8::from(x == y), 0, 0, 255]));
    checks.save(sandbox.path("a.png")).unwrap();
    let mixed = [9728, 9729].map(|filter| {
        file["samplers"] = json!([{"magFilter": filter}]);
        sandbox.write("a.gltf", file.to_string());
        let picture = sandbox.render(&format!("a.gltf {FLAT_ON} --shading unlit"));
        picture.pixels().filter(|pixel| (20..235).contains(&pixel[0])).count()
    });
    assert!(mixed[0] < 2000 && mixed[1] > 15_000, "{mixed:?}");
}

#[test]
fn smoothing_groups_decide_unless_the_angle_is_set() {
    let step = |height: f32, group: &str, settings: &str| {
        let sandbox = Sandbox::new();
        let points =
            format!("v -1 -1 0\nv 0 -1 {height}\nv 1 -1 0\nv 1 1 0\nv 0 1 {height}\nv -1 1 0");
        sandbox.write("a.obj", format!("{points}\ns {group}\nf 1 2 5 6\nf 2 3 4 5\n"));
        let picture = sandbox.render(&format!("a.obj {FLAT_ON} --show normals {settings}"));
        picture[(152, 150)][0] - picture[(147, 150)][0]
    };
    assert!(step(0.3, "off", "") > 60 && step(1.5, "1", "") < 15);
    assert!(step(0.3, "off", "--set mesh.smooth_angle=50") < 15);
    assert!(step(1.5, "1", "--set mesh.smooth_angle=50") > 150);
}
