//! A technique is a GLSL file under `--shaders`, and no Rust.

use crate::common::Sandbox;
use crate::refused;
use serde_json::{Value as Json, json};

const STRIPES: &str = "\
// Stripes: lines of equal brightness, like contours on a map.

uniform float stripes_count = 6.0;            // [1, 32] stripes between dark and light
uniform vec3 stripes_tint = vec3(0.1, 0.1, 0.3); // [color] colour between the stripes

vec3 shade(Surface s) {
    float phase = fract(s.lit * stripes_count);
    vec3 color = mix(stripes_tint, s.base, step(0.5, phase));
    return color;
}
";

/// The middle of a white cube's front face, where `lit` is 0.8.
fn middle(sandbox: &Sandbox, flags: &str) -> [u8; 3] {
    let view =
        "cube --look blank --size 21x21 --set material.color=[1,1,1] --set light.direction=[3,0,4]";
    let [red, green, blue, _] =
        sandbox.render(&format!("{view} --shaders mine {flags}")).get_pixel(10, 10).0;
    [red, green, blue]
}

#[test]
fn a_new_shading_is_listed_drawn_set_and_probed() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/shading/stripes.glsl", STRIPES);
    let list: Json =
        serde_json::from_slice(&sandbox.succeed("list --json --shaders mine").stdout).unwrap();
    let stripes = list["techniques"]
        .as_array()
        .unwrap()
        .iter()
        .find(|technique| technique["name"] == "stripes")
        .unwrap();
    let count = &stripes["parameters"][0];
    assert_eq!(
        [&stripes["slot"], &count["name"], &count["default"], &count["range"]],
        [&json!("shading"), &json!("stripes.count"), &json!(6), &json!([1, 32])]
    );
    assert_eq!(middle(&sandbox, "--shading stripes"), [255; 3]);
    assert_eq!(
        middle(&sandbox, "--shading stripes --set stripes.count=4 --set stripes.tint=#336699"),
        [0x33, 0x66, 0x99]
    );
    assert_eq!(middle(&sandbox, "--shading stripes --probe phase"), [204; 3]);
}

#[test]
fn the_other_slots_take_one_function_too() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "mine/filter/red.glsl",
        "vec3 filter_texture(sampler2D image, vec2 uv) { return vec3(1, 0, 0); }",
    );
    sandbox.write(
        "mine/ink/front.glsl",
        "float ink(vec2 pixel) { return step(0.9, normal_at(pixel).z); }",
    );
    sandbox.write(
        "mine/finish/twice.1.glsl",
        "vec4 finish(vec2 pixel) { return -3.0 * picture(pixel); }",
    );
    sandbox.write(
        "mine/finish/twice.glsl",
        "vec4 finish(vec2 pixel) { return previous(pixel) / -15.0; }",
    );
    sandbox.write("mine/looks/dim.toml", "version = 1\nfinishes = ['twice']");
    assert_eq!(middle(&sandbox, "--filter red --texture checker"), [255, 0, 0]);
    assert_eq!(middle(&sandbox, "--ink front --set ink.color=[0,1,0]"), [0, 255, 0]);
    assert_eq!(middle(&sandbox, "--finish twice"), [51; 3]);
    assert_eq!(sandbox.render("--size 9x9 --shaders mine --look dim").get_pixel(0, 0)[0], 51);
}

#[test]
fn a_file_of_the_same_name_replaces_a_built_in_one_even_an_include() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/lib/light.glsl", "float glint(Surface s, float n) { return 0.4; }");
    assert_eq!(middle(&sandbox, "--shading toon --probe shine"), [102; 3]);
}

#[test]
fn notepads_habits_do_no_harm() {
    let sandbox = Sandbox::new();
    let text =
        format!("#version 330 core\n// Dürer, in C:\\shaders\\\n{STRIPES}").replace('\n', "\r\n");
    let forms = [
        format!("\u{feff}{text}").into_bytes(),
        text.chars().map(|latin1| latin1 as u8).collect(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        sandbox.write("mine/shading/stripes.glsl", form);
        assert_eq!(middle(&sandbox, "--shading stripes --probe phase"), [204; 3]);
    }
}

#[test]
fn a_probe_follows_long_statements_loops_and_branches() {
    let sandbox = Sandbox::new();
    let shader = "vec3 shade(Surface here)\n{\n  float a = 0.2, // one; two\n    b = mix(0.0,\n 0.8, 0.5);\n  int n = 0;\n  vec2 sum = vec2(0);\n\
        for (int i = 0; i < 3; i++) { float inner = 0.2 * i; sum.y += inner; }\n  if (here.lit > 0.5) n = 1; else n = 0;\n  bool yes = n == 1;\n  return vec3(0);\n}\n";
    sandbox.write("mine/shading/long.glsl", shader);
    for (name, color) in [
        ("a", [51; 3]),
        ("b", [102; 3]),
        ("inner", [102; 3]),
        ("sum", [0, 153, 0]),
        ("n", [255; 3]),
        ("yes", [255; 3]),
        ("here.lit", [204; 3]),
    ] {
        assert_eq!(middle(&sandbox, &format!("--shading long --probe {name}")), color, "{name}");
    }
}

#[test]
fn a_mistake_is_named_with_the_line_that_the_editor_shows() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/lib/a.glsl", "\n#include \"lib/b.glsl\"\n");
    sandbox.write("mine/lib/b.glsl", "\n\n#include \"a.glsl\"\n");
    sandbox.write("mine/lib/bad.glsl", "/* two\nlines */\nfloat f() { return nothing; }\n");
    let mistakes: &[(&str, &str, &[&str])] = &[
        ("s.lit *", "s.lit * oops *", &["shading/stripes.glsl:7: ", "oops"]),
        (
            "map.\n\nuniform float stripes_count = 6.0;",
            "\n#include \"lib/noise.glsl\"\nuniform float stripes_count = 6.0; float x = oops;",
            &["shading/stripes.glsl:3: "],
        ),
        ("map.\n", "\n#include \"lib/bad.glsl\"", &["lib/bad.glsl:3: ", "nothing"]),
        ("map.\n", "\n#include \"lib/a.glsl\"", &["lib/b.glsl:3: ", "include cycle"]),
        (
            "map.\n",
            "\n#include \"lib/nosie.glsl\"",
            &["shading/stripes.glsl:2: ", "did you mean `lib/noise.glsl`?"],
        ),
        ("[1, 32]", "[1 32]", &["shading/stripes.glsl:3: ", "[MIN, MAX]"]),
        ("[1, 32]", "[32, 1]", &["shading/stripes.glsl:3: ", "low to high"]),
        ("[1, 32]", "[7, 32]", &["shading/stripes.glsl:3: ", "from 7 to 32"]),
        ("[1, 32]", "", &["shading/stripes.glsl:3: ", "needs a range"]),
        ("[1, 32]", "[color]", &["shading/stripes.glsl:3: ", "vec3"]),
        ("6.0;", "6.0", &["shading/stripes.glsl:3: ", "`;` is missing"]),
        ("float stripes_count", "float count", &["shading/stripes.glsl:3: ", "stripes_count"]),
        ("s.lit * ", "s.lit × ", &["shading/stripes.glsl:7: ", "only in a comment"]),
        ("vec3 shade", "vec3 shader", &["shading/stripes.glsl", "vec3 shade(Surface s)"]),
        ("return color;", "/* return color;", &["shading/stripes.glsl:9: ", "never ends"]),
        ("color;\n}", "color;\n", &["shading/stripes.glsl:6: ", "never closed"]),
    ];
    for (good, bad, fragments) in mistakes {
        sandbox.write("mine/shading/stripes.glsl", STRIPES.replace(good, bad));
        refused(
            &sandbox,
            "render -o out.png --size 8x8 --shaders mine --shading stripes",
            1,
            fragments,
        );
    }
    assert_eq!(
        middle(&sandbox, "--shading cel"),
        [204; 3],
        "one broken file must leave the rest working"
    );
}

#[test]
fn a_copy_of_the_whole_folder_draws_and_probes_as_the_original() {
    let sandbox = Sandbox::new();
    sandbox.copy(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl"), "all");
    sandbox.write("leaf.obj", crate::common::shapes::leaf(&sandbox));
    for call in ["leaf.obj", "cube --probe quads:n", "cube --probe sobel:Sx", "cube --look drawing"]
    {
        let drawn = |more| sandbox.render(&format!("{call} --size 64x64 {more}"));
        assert!(drawn("") == drawn("--shaders all"), "{call}");
    }
}
