//! A value of any kind of shader takes the place of its picture.

use crate::common::Sandbox;
use crate::refused;

const VIEW: &str = "cube --look blank --size 41x41 --set material.color=[1,1,1] --shaders mine";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let split = "void split(float x, out float a, inout float b) { float part = x / 4.0; a = part; b += part; }\n";
    let body = "float a = 0.0, b = 0.4;\n  split(0.8, a, b);\n  vec2 pair = vec2(a, b);\n";
    for (file, text) in [
        (
            "filter/f.glsl",
            format!(
                "{split}vec3 filter_texture(sampler2D image, vec2 uv) {{\n{body}return vec3(1); }}"
            ),
        ),
        ("shading/s.glsl", format!("{split}vec3 shade(Surface s) {{\n{body}return vec3(1); }}")),
        ("ink/i.glsl", format!("{split}float ink(vec2 pixel) {{\n{body}return 0.0; }}")),
        (
            "finish/e.1.glsl",
            "vec4 finish(vec2 pixel) { float early = 0.8; return vec4(early); }".into(),
        ),
        ("finish/e.glsl", format!("{split}vec4 finish(vec2 pixel) {{\n{body}return vec4(1); }}")),
        ("finish/black.glsl", "vec4 finish(vec2 pixel) { return vec4(0, 0, 0, 1); }".into()),
        ("ink/all.glsl", "float ink(vec2 pixel) { return 1.0; }".into()),
        ("ink/v.vert", format!("{split}void main() {{\n{body}gl_Position = vec4(0); }}")),
        (
            "ink/g.geom",
            format!(
                "layout(triangles) in;\nlayout(points, max_vertices = 1) out;\n{split}void main() {{\n{body}gl_Position = vec4(0); EmitVertex(); }}"
            ),
        ),
        (
            "ink/p.frag",
            format!("out vec4 color;\n{split}void main() {{\n{body}color = vec4(1); }}"),
        ),
    ] {
        sandbox.write(&format!("mine/{file}"), text);
    }
    sandbox
}

fn middle(sandbox: &Sandbox, flags: &str) -> [u8; 3] {
    let [red, green, blue, _] = sandbox.render(&format!("{VIEW} {flags}"))[(20, 18)].0;
    [red, green, blue]
}

#[test]
fn every_stage_has_its_values_its_callees_and_its_out_arguments() {
    let sandbox = sandbox();
    for name in ["f", "s", "i", "e", "v", "g", "p"] {
        for (probe, color) in [
            ("a", [51; 3]),
            ("pair", [51, 153, 0]),
            ("split:x", [204; 3]),
            ("part --probe-range 0,0.5", [102; 3]),
        ] {
            assert_eq!(
                middle(&sandbox, &format!("--probe {name}:{probe}")),
                color,
                "{name}:{probe}"
            );
        }
    }
    assert_eq!(middle(&sandbox, "--shading s --probe b"), [153; 3]);
    assert_eq!(middle(&sandbox, "--probe e:early"), [204; 3]);
}

#[test]
fn nothing_drawn_later_covers_a_probed_ink_or_finish() {
    let sandbox = sandbox();
    for name in ["i", "g", "p"] {
        let flags = format!("--ink {name},all --finish black --probe {name}:b");
        assert_eq!(middle(&sandbox, &flags), [153; 3], "{name}");
    }
    assert_eq!(middle(&sandbox, "--finish e,black --probe e:b"), [153; 3]);
}

#[test]
fn a_value_of_a_geometry_shader_colours_its_own_triangle() {
    let sandbox = sandbox();
    let view = "--set camera.projection=orthographic --set camera.yaw=30 --set output.size=200x200";
    let picture = sandbox
        .render(&format!("{VIEW} {view} --ink quads --probe quads:main:e0 --probe-range -1,1"));
    let colors: std::collections::HashSet<_> = (60..140).map(|x| picture[(x, 90)].0).collect();
    // Two faces of two triangles each, and the blends between them.
    assert!((3..=8).contains(&colors.len()), "{colors:?}");
}

#[test]
fn a_wrong_name_gets_the_nearest() {
    let sandbox = sandbox();
    for (probe, nearest) in [
        ("sobl:Sx", "`sobel`"),
        ("i:pari", "`pair`"),
        ("i:splt:x", "`split`"),
        ("a:b:c:d", "TECHNIQUE:VARIABLE"),
    ] {
        refused(&sandbox, &format!("render -o no.png {VIEW} --probe {probe}"), 2, &[nearest]);
    }
}

#[test]
fn the_first_value_of_every_built_in_file_can_be_probed() {
    let sandbox = Sandbox::new();
    let view = "cube --size 40x40 --look blank --set camera.yaw=30 --set camera.pitch=25";
    for technique in sandbox.json("list")["techniques"].as_array().unwrap() {
        let name = technique["name"].as_str().unwrap();
        let place = if technique["file"].as_str().unwrap().ends_with(".geom") {
            "--triangle 0"
        } else if name == "hull" {
            "--triangle 1"
        } else if name == "pen" {
            "--pixel 20,20 --set pen.width=30"
        } else {
            "--pixel 20,20"
        };
        let step = &sandbox.json(&format!("trace {view} --technique {name} {place}"))["steps"][0];
        let [function, value] = ["function", "name"].map(|field| step[field].as_str().unwrap());
        sandbox.render(&format!("{view} --probe {name}:{function}:{value}"));
    }
}
