//! A pose is worked out here, saved as a still model, and drawn beside the clip at that time.

mod damage;

use crate::common::Sandbox;
use crate::gltf::add;
use crate::{CORNERS, SIDES, info, triangles};
use image::{AnimationDecoder, RgbaImage};
use nalgebra_glm::{self as glm, DVec3, vec3};
use serde_json::{Value, json};
use std::f64::consts::FRAC_PI_2;

const RINGS: usize = 5;

/// Points, and the triangles over them.
type Solid = (Vec<DVec3>, Vec<[usize; 3]>);

fn block(low: [f64; 3], side: f64) -> Solid {
    (CORNERS.map(|corner| DVec3::from(low) + DVec3::from(corner) * side).into(), triangles())
}

/// Upright, from y = -1 to 1, in rings of four points.
fn bar() -> Solid {
    let point = |i: usize| {
        let [x, z, _] = CORNERS[i % 4];
        vec3(0.6 * x - 0.3, (i / 4) as f64 / 2.0 - 1.0, 0.3 - 0.6 * z)
    };
    let walls =
        (0..RINGS - 1).flat_map(|ring| SIDES[2..].iter().map(move |s| s.map(|i| i + 4 * ring)));
    let quads = walls.chain([SIDES[0], SIDES[1].map(|i| i + 4 * (RINGS - 2))]);
    (
        (0..4 * RINGS).map(point).collect(),
        quads.flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).collect(),
    )
}

fn moved((points, faces): Solid, to: impl Fn(DVec3) -> DVec3) -> Solid {
    (points.into_iter().map(to).collect(), faces)
}

fn flat(points: &[DVec3]) -> Vec<f64> {
    points.iter().flat_map(|point| [point.x, point.y, point.z]).collect()
}

/// A node for each solid. Two more in far corners give every file the same framing.
fn model(solids: &[Solid]) -> Value {
    let mut file =
        json!({"asset": {"version": "2.0"}, "buffers": [], "bufferViews": [], "accessors": []});
    let corners = [block([-2.0; 3], 0.2), block([1.8; 3], 0.2)];
    let mesh = |(points, faces): &Solid| {
        let indices = Vec::from_iter(faces.as_flattened().iter().map(|&i| i as f64));
        let positions = add(&mut file, "VEC3", false, &flat(points));
        json!({"primitives": [{"attributes": {"POSITION": positions}, "indices": add(&mut file, "SCALAR", true, &indices)}]})
    };
    let meshes: Vec<Value> = solids.iter().chain(&corners).map(mesh).collect();
    file["nodes"] = (0..meshes.len()).map(|mesh| json!({ "mesh": mesh })).collect();
    file["meshes"] = meshes.into();
    file
}

/// Gives `file` the clip `go`, of two seconds.
fn animate(file: &mut Value, node: usize, path: &str, interpolation: &str, values: &[f64]) {
    let shape = match path {
        "rotation" => "VEC4",
        "weights" => "SCALAR",
        _ => "VEC3",
    };
    let (input, output) =
        (add(file, "SCALAR", false, &[0.0, 1.0, 2.0]), add(file, shape, false, values));
    file["animations"] = json!([{
        "name": "go",
        "channels": [{"sampler": 0, "target": {"node": node, "path": path}}],
        "samplers": [{"input": input, "output": output, "interpolation": interpolation}],
    }]);
}

fn sliding(interpolation: &str) -> Value {
    let mut file = model(&[block([-1.0, 0.0, 0.0], 1.0), block([0.0; 3], 1.0)]);
    animate(
        &mut file,
        1,
        "translation",
        interpolation,
        &[0.0, 0.0, 0.0, 0.8, -0.8, 0.0, 0.0, 0.0, 0.0],
    );
    file
}

fn slid(by: f64) -> Value {
    model(&[block([-1.0, 0.0, 0.0], 1.0), block([by, -by, 0.0], 1.0)])
}

/// A quarter turn about z in its first second, written the long way round.
fn quarter_turn() -> Vec<f64> {
    let half = 0.5_f64.sqrt();
    vec![0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -half, -half, 0.0, 0.0, 0.0, 1.0]
}

fn share_of_bend(point: DVec3) -> f64 {
    (point.y + 0.5).clamp(0.0, 1.0)
}

fn bending() -> Value {
    let mut file = model(&[bar()]);
    let weights = bar().0.into_iter().map(share_of_bend).flat_map(|w| [1.0 - w, w, 0.0, 0.0]);
    let weights = add(&mut file, "VEC4", false, &Vec::from_iter(weights));
    let joints = add(&mut file, "VEC4", true, &[0.0, 1.0, 0.0, 0.0].repeat(4 * RINGS));
    let attributes = &mut file["meshes"][0]["primitives"][0]["attributes"];
    (attributes["JOINTS_0"], attributes["WEIGHTS_0"]) = (joints.into(), weights.into());
    // A skinned mesh ignores its own node.
    file["nodes"][0] = json!({"mesh": 0, "skin": 0, "translation": [9, 9, 9]});
    file["nodes"].as_array_mut().unwrap().extend([json!({"children": [4]}), json!({})]);
    file["skins"] = json!([{"joints": [3, 4]}]);
    animate(&mut file, 4, "rotation", "LINEAR", &quarter_turn());
    file
}

fn bent(angle: f64) -> Value {
    model(&[moved(bar(), |at| at.lerp(&glm::rotate_z_vec3(&at, angle), share_of_bend(at)))])
}

fn unlike(a: &RgbaImage, b: &RgbaImage) -> usize {
    a.pixels().zip(b.pixels()).filter(|(a, b)| (0..3).any(|c| a[c].abs_diff(b[c]) > 70)).count()
}

fn sandbox_with(moving: &Value, still: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("moving.gltf", moving.to_string());
    sandbox.write("still.gltf", still.to_string());
    sandbox
}

#[track_caller]
fn assert_posed(moving: &Value, time: f64, still: &Value, looks: &[&str]) {
    let sandbox = sandbox_with(moving, still);
    for look in looks {
        let draw = |model: &str| {
            sandbox.render(&format!("{model} --size 400x400 --set camera.zoom=1.5 {look}"))
        };
        let posed = draw(&format!("moving.gltf --set animation=go --set time={time}"));
        let (wrong, moved) =
            (unlike(&posed, &draw("still.gltf")), unlike(&posed, &draw("moving.gltf")));
        assert!(
            wrong <= 6 && moved > 100,
            "{look}: {wrong} pixels are wrong, and {moved} have moved"
        );
    }
}

#[test]
fn lines_normals_and_shadows_follow_a_skin() {
    let looks = [
        "",
        "--ink hull",
        "--ink sobel",
        "--look drawing",
        "--look technical",
        "--probe s.N",
        "--set light.shadows=true --set scene.ground=true",
        "--set output.shortcuts=false --ink quads",
    ];
    // A third of the way along the sphere, in the clip's second round.
    assert_posed(&bending(), 2.0 + 1.0 / 3.0, &bent(FRAC_PI_2 / 3.0), &looks);
    assert_posed(&bending(), 1.0, &bent(FRAC_PI_2), &looks[..2]);
}

#[test]
fn so_do_the_svg_and_the_trace() {
    let sandbox = sandbox_with(&bending(), &bent(FRAC_PI_2));
    let numbers = |text: String| -> Vec<f64> {
        text.split(|c: char| !c.is_ascii_digit() && c != '.')
            .filter_map(|it| it.parse().ok())
            .collect()
    };
    let [posed, still] =
        ["moving.gltf --set animation=0 --set time=1", "still.gltf"].map(|model| {
            sandbox.succeed(&format!("render {model} -o a.svg"));
            let trace = sandbox.json(&format!("trace {model} --technique quads --triangle 30"));
            let corners = trace["inputs"]
                .as_array()
                .unwrap()
                .iter()
                .flat_map(|it| it["position"].as_array().unwrap());
            let mut all = numbers(std::fs::read_to_string(sandbox.path("a.svg")).unwrap());
            all.extend(corners.map(|number| 100.0 * number.as_f64().unwrap()));
            all
        });
    assert!(posed.len() == still.len() && posed.len() > 100);
    assert!(posed.iter().zip(still).all(|(a, b)| (a - b).abs() < 0.11));
}

#[test]
fn parts_that_touch_at_rest_part_whole() {
    assert_posed(&sliding("LINEAR"), 0.5, &slid(0.4), &["", "--ink hull", "--ink quads"]);
    // Also where they are one mesh, with the same points, and a morph target parts them.
    let (mut points, mut faces) = block([-1.0, 0.0, 0.0], 1.0);
    points.extend(block([0.0; 3], 1.0).0);
    faces.extend(triangles().into_iter().map(|triangle| triangle.map(|i| i + 8)));
    let mut file = model(&[(points, faces)]);
    let shifts =
        add(&mut file, "VEC3", false, &[[0.0; 3].repeat(8), [0.8, -0.8, 0.0].repeat(8)].concat());
    file["meshes"][0]["primitives"][0]["targets"] = json!([{ "POSITION": shifts }]);
    animate(&mut file, 0, "weights", "LINEAR", &[0.0, 1.0, 0.0]);
    assert_posed(&file, 1.25, &slid(0.6), &["", "--ink hull"]);
}

#[test]
fn steps_hold_and_cubic_keys_follow_their_slopes() {
    assert_posed(&sliding("STEP"), 1.9, &slid(0.8), &[""]);
    let mut file = sliding("LINEAR");
    let values = [9.0, 0.0, 1.0, -1.0, 0.2, 0.0, 0.0, 0.0, 9.0].map(|x| [x, -x, 0.0]);
    animate(&mut file, 1, "translation", "CUBICSPLINE", values.as_flattened());
    // Hermite's weights at a quarter: 5/32 of the next value, 9/64 and -3/64 of the slopes.
    assert_posed(&file, 0.25, &slid(0.2 * 5.0 / 32.0 + 9.0 / 64.0 + 3.0 / 64.0), &[""]);
}

#[test]
fn a_part_may_shrink_to_nothing_grow_from_it_or_be_mirrored() {
    let looks = ["", "--look drawing", "--ink hull,wire,quads"];
    let mut file = model(&[block([0.2; 3], 1.0)]);
    animate(&mut file, 0, "scale", "STEP", &[0.0, 0.0, 0.0, -1.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
    assert_posed(&file, 0.5, &model(&[]), &looks);
    file["nodes"][0]["scale"] = json!([0, 0, 0]);
    assert_posed(&file, 1.5, &model(&[block([-1.2, 0.2, 0.2], 1.0)]), &looks[..2]);
}

#[test]
fn hatching_and_stipple_go_with_the_surface() {
    let mut file = model(&[block([-0.5; 3], 1.0)]);
    animate(&mut file, 0, "translation", "LINEAR", &[0.0, 0.0, 0.0, 0.37, 0.0, 0.0, 0.0, 0.0, 0.0]);
    let sandbox = sandbox_with(&file, &file);
    // The model's sphere fills nine tenths of the picture.
    let pan = -0.37 * 0.9 / (2.0 * 12.0_f64.sqrt()) * 2.0;
    for shading in ["hatch", "stipple"] {
        let draw = |more: &str| {
            let view = "--look blank --size 300x300 --set camera.projection=orthographic --set camera.zoom=2";
            let light = "--set light.direction=[1,0,0.4] --set animation=go";
            let picture =
                sandbox.render(&format!("moving.gltf {view} {light} --shading {shading} {more}"));
            image::imageops::crop_imm(&picture, 120, 120, 60, 60).to_image()
        };
        let start = draw("");
        assert!(unlike(&start, &draw(&format!("--set time=1 --set camera.pan=[{pan},0]"))) < 10);
        assert!(unlike(&start, &draw("--set camera.pan=[0.02,0]")) > 300, "{shading}");
    }
}

#[test]
fn the_camera_and_the_ground_hold_still_and_take_in_the_whole_clip() {
    let mut file = model(&[block([0.0; 3], 1.0)]);
    animate(&mut file, 0, "translation", "LINEAR", &[0.0, 0.0, 0.0, 9.0, -6.0, 0.0, 0.0, 0.0, 0.0]);
    file["nodes"][0]["name"] = "rover".into();
    let sandbox = sandbox_with(&file, &model(&[block([9.0, -6.0, 0.0], 1.0)]));
    for more in ["", "--set styles.rover.framed=true"] {
        let draw = |time| {
            sandbox.render(&format!("moving.gltf --size 300x300 --set scene.ground=true --set animation=go --set time={time} {more}"))
        };
        // Only the block differs, and it is whole at both ends of its way.
        let (ends, middle) = ([draw(0.0), draw(1.0)], draw(0.5));
        let changes = ends.map(|end| unlike(&end, &middle));
        assert!(changes.iter().all(|count| (500..3500).contains(count)), "{changes:?}");
    }
    let far = sandbox.render("moving.gltf --size 300x300 --set animation=go --set time=1");
    let is_clear = |&(x, y, _): &(u32, u32, _)| x.min(y) < 4 || x.max(y) > 295;
    assert!(far.enumerate_pixels().filter(is_clear).all(|(.., pixel)| *pixel == far[(0, 0)]));
}

#[test]
fn play_spreads_its_frames_over_the_clip_at_its_real_speed() {
    let sandbox = sandbox_with(&sliding("LINEAR"), &slid(0.0));
    sandbox.succeed("render moving.gltf --size 90x90 --frames 4 --play -o a.png");
    let at = |more| sandbox.render(&format!("moving.gltf --size 90x90 --set animation=go {more}"));
    assert!(sandbox.open("a-0002.png") == at("--set time=0.5"));
    assert!(at("--set time=0.58 --set hold=2") == at("--set time=0.5"));
    assert!(at("--set time=0.59 --set hold=2") != at("--set time=0.5"));
    for (flags, frames, milliseconds) in
        [("30", 30, 2000), ("7 --seconds 0.5", 7, 500), ("20 --seconds 0.2", 10, 200)]
    {
        sandbox
            .succeed(&format!("render moving.gltf --size 32x32 --play -o a.gif --frames {flags}"));
        let file = std::io::Cursor::new(std::fs::read(sandbox.path("a.gif")).unwrap());
        let all = image::codecs::gif::GifDecoder::new(file).unwrap().into_frames();
        let delays = Vec::from_iter(all.map(|frame| frame.unwrap().delay().numer_denom_ms().0));
        assert_eq!((delays.len(), delays.iter().sum::<u32>()), (frames, milliseconds));
    }
    for (call, words) in [
        ("still.gltf --frames 4 --play", "--seconds"),
        ("moving.gltf --play", "--frames"),
        ("moving.gltf --set animation=og", "did you mean `go`"),
        ("moving.gltf --set animation=1", "no clip `1`"),
    ] {
        let output = sandbox.command(&format!("render {call} -o b.png")).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{call}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{call}");
    }
    sandbox.write("other.toml", "animation = \"go\"");
    let warned = sandbox.succeed("render still.gltf --look other.toml -o b.png").stderr;
    assert!(String::from_utf8_lossy(&warned).contains("no clip `go`"));
}

#[test]
fn any_shader_that_declares_time_with_no_default_gets_it() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "s/filter/tick.glsl",
        "uniform float time;\nvec3 filter_texture(sampler2D i, vec2 uv) { return vec3(time); }",
    );
    sandbox.write(
        "s/shading/time.glsl",
        "uniform float time;\nvec3 shade(Surface s) { return vec3(time); }",
    );
    sandbox.write(
        "s/shading/own.glsl",
        "uniform float time = 1.0;\nvec3 shade(Surface s) { return vec3(time); }",
    );
    let filtered = "--shading unlit --set material.color=#ffffff --texture checker --filter tick";
    for (flags, tones) in
        [("--shading time", [0, 51]), (filtered, [0, 51]), ("--shading own", [255; 2])]
    {
        let call = format!(
            "render sphere --shaders s --size 40x40 --frames 2 --play --seconds 0.4 -o a.png {flags}"
        );
        assert_eq!(sandbox.succeed(&call).stderr, b"");
        assert_eq!(["a-0001.png", "a-0002.png"].map(|name| sandbox.open(name)[(20, 20)][0]), tones);
    }
}

#[test]
fn play_takes_the_first_clip_where_a_saved_look_has_none() {
    let sandbox = sandbox_with(&sliding("LINEAR"), &slid(0.0));
    sandbox.write("saved.toml", "animation = \"none\"");
    sandbox.succeed("render moving.gltf --look saved.toml --size 90x90 --frames 2 --play -o a.png");
    assert!(sandbox.open("a-0001.png") != sandbox.open("a-0002.png"));
}
