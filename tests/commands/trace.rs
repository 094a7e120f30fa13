//! `inkpot trace`, against values that are worked out here.

use crate::common::Sandbox;
use crate::refused;
use nalgebra_glm::{Vec2, Vec3, vec2, vec3};
use serde_json::{Value as Json, json};

const CUBE: &str = "cube --size 300x200 --set camera.yaw=35 --set camera.pitch=28";

fn numbers(value: &Json) -> Vec<f32> {
    let all = value.as_array().cloned().unwrap_or(vec![value.clone()]);
    all.iter().map(|number| number.as_f64().unwrap() as f32).collect()
}

fn values<'a>(trace: &'a Json, name: &str) -> Vec<&'a Json> {
    let steps = trace["steps"].as_array().unwrap().iter();
    steps.filter(|step| step["name"] == name).map(|step| &step["value"]).collect()
}

#[track_caller]
fn assert_close(found: &Json, expected: &[f32]) {
    let found = numbers(found);
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4);
    assert!(is_close && found.len() == expected.len(), "{found:?}, not {expected:?}");
}

#[test]
fn the_quads_of_every_triangle_are_those_of_the_formulas() {
    let (sandbox, mut quads) = (Sandbox::new(), 0);
    let front = |a: Vec3, b: Vec3, c: Vec3| {
        (a.x * b.y - b.x * a.y) + (b.x * c.y - c.x * b.y) + (c.x * a.y - a.x * c.y) > 0.0
    };
    for triangle in 0..12 {
        let trace = sandbox.json(&format!("trace {CUBE} --technique quads --triangle {triangle}"));
        let inputs = trace["inputs"].as_array().unwrap().iter().map(|v| numbers(&v["position"]));
        let p: Vec<Vec3> = inputs.map(|clip| vec3(clip[0], clip[1], clip[2]) / clip[3]).collect();
        assert_eq!(p.len(), 6);
        let is_inked =
            |&i: &usize| front(p[0], p[2], p[4]) && !front(p[i], p[i + 1], p[(i + 2) % 6]);
        let edges: Vec<usize> = [0, 2, 4].into_iter().filter(is_inked).collect();
        let emitted = trace["emitted"].as_array().unwrap();
        assert_eq!(emitted.len(), 4 * edges.len());
        for (strip, i) in edges.into_iter().enumerate() {
            let (e0, e1) = (p[i], p[(i + 2) % 6]);
            let (ext, v) = (0.1 * (e1 - e0).xy(), (e1 - e0).xy().normalize());
            let n: Vec2 = vec2(-v.y, v.x) * 0.01;
            assert_close(values(&trace, "n")[strip], n.as_slice());
            let corners = [(e0, -ext), (e0, -n - ext), (e1, ext), (e1, ext - n)];
            for (vertex, (end, offset)) in emitted[4 * strip..].iter().zip(corners) {
                assert_close(
                    &vertex["position"],
                    &[end.x + offset.x, end.y + offset.y, end.z, 1.0],
                );
                assert_eq!(vertex["strip"], strip);
            }
            quads += 1;
        }
    }
    assert_eq!(quads, 6);
}

#[test]
fn the_inputs_are_in_the_clip_space_of_the_frozen_eye() {
    let sandbox = Sandbox::new();
    for (ink, count) in [("quads", 6), ("silhouette", 6), ("wire", 3), ("hull", 3)] {
        let trace = |flags: &str| {
            sandbox.json(&format!("trace {CUBE} --technique {ink} --triangle 2 {flags}"))
        };
        let live = trace("");
        assert_eq!(live["inputs"].as_array().unwrap().len(), count);
        let frozen =
            trace("--set camera.yaw=170 --set eye.frozen=true --set eye.yaw=35 --set eye.pitch=28");
        assert_eq!(frozen == live, ink != "hull", "{ink}");
    }
    let flat = "cube --look blank --size 200x100 --set camera.projection=orthographic";
    let corner = &sandbox.json(&format!("trace {flat} --technique wire --triangle 0"))["inputs"][0];
    let [x, y, _, w] = numbers(&corner["position"])[..] else { panic!("{corner}") };
    assert_close(&json!([x.abs(), y.abs(), w]), &[0.45 / 3f32.sqrt(), 0.9 / 3f32.sqrt(), 1.0]);
}

#[test]
fn a_pixel_counts_from_the_top_left_and_each_turn_stands_alone() {
    let sandbox = Sandbox::new();
    let text = "vec4 finish(vec2 pixel) {\n  int sum = 0;\n  for (int i = 1; i <= 3; i++)\n    sum += i * i;\n\
                bool big = sum > 9;\n  return vec4(1); }";
    sandbox.write("mine/finish/sums.glsl", text);
    let trace = sandbox.json("trace --size 40x30 --shaders mine --technique sums --pixel 7,2");
    let row = |step: &Json| json!([step["line"], step["name"], step["value"]]);
    let steps: Json = trace["steps"].as_array().unwrap().iter().map(row).collect();
    let expected = json!([
        [1, "pixel", [7.5, 27.5]],
        [2, "sum", 0],
        [3, "i", 1],
        [4, "sum", 1],
        [3, "i", 2],
        [4, "sum", 5],
        [3, "i", 3],
        [4, "sum", 14],
        [5, "big", true],
        [6, "return", [1.0, 1.0, 1.0, 1.0]],
    ]);
    assert_eq!(steps, expected);
    assert_eq!(
        (&trace["steps"][0]["file"], &trace["cut"]),
        (&json!("finish/sums.glsl"), &json!(false))
    );
}

#[test]
fn a_shading_and_a_sobel_ink_have_the_values_of_their_formulas() {
    let sandbox = Sandbox::new();
    let flat = "cube --look blank --size 100x100 --samples 1 --set camera.projection=orthographic";
    let toon = sandbox.json(&format!(
        "trace {flat} --set light.direction=[0,3,4] --technique toon --pixel 50,40"
    ));
    assert_close(values(&toon, "scaled")[0], &[3.2]);
    assert_close(values(&toon, "level")[0], &[0.75]);

    // The face starts at pixel 24, so the left column of taps is background.
    let sobel = sandbox.json(&format!("trace {flat} --technique sobel --pixel 24,50"));
    let taps = values(&sobel, "value");
    let step = numbers(taps[0])[3];
    assert!(taps.len() == 9 && step > 0.5, "{taps:?}");
    assert_close(values(&sobel, "Sx").pop().unwrap(), &[0.0, 0.0, 0.0, -4.0 * step]);
    assert_close(values(&sobel, "Sy").pop().unwrap(), &[0.0; 4]);
}

#[test]
fn a_long_loop_is_cut_and_says_so() {
    let sandbox = Sandbox::new();
    let long = "float sum = 0.0; for (int i = 0; i < 6000; i++) sum += 1.0;";
    sandbox.write("mine/ink/a.glsl", format!("float ink(vec2 pixel) {{ {long} return sum; }}"));
    let head = "layout(triangles) in; layout(points, max_vertices = 1) out;";
    sandbox.write(
        "mine/ink/b.geom",
        format!("{head} void main() {{ {long} gl_Position = vec4(sum); EmitVertex(); }}"),
    );
    for place in ["a --pixel 1,1", "b --triangle 0"] {
        let output = sandbox
            .succeed(&format!("trace cube --size 8x8 --shaders mine --json --technique {place}"));
        let trace: Json = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (trace["steps"].as_array().unwrap().len(), &trace["cut"]),
            (10_000, &json!(true))
        );
        assert!(String::from_utf8_lossy(&output.stderr).contains("cut at 10000 steps"));
    }
}

#[test]
fn a_place_where_it_does_not_run_is_refused() {
    let sandbox = Sandbox::new();
    for (flags, status, cause) in [
        ("toon --pixel 0,0", 1, "does not run at 0,0"),
        ("toon --pixel 300,0", 2, "outside the picture"),
        ("toon --triangle 0", 2, "--pixel"),
        ("quads --triangle 12", 2, "0 to 11"),
        ("quad --triangle 0", 2, "`quads`"),
        ("quads", 2, "--pixel"),
    ] {
        refused(&sandbox, &format!("trace {CUBE} --technique {flags}"), status, &[cause]);
    }
}
