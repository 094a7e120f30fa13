//! What a compiler takes, inkpot takes; what it refuses is told at the student's line.

use crate::common::Sandbox;
use crate::refused;

const CALL: &str = "cube --size 21x21 --shaders mine --shading own";

/// The start of a file, which is to give `green()`.
#[test]
fn valid_glsl_compiles_with_no_warning() {
    let sandbox = Sandbox::new();
    let green = "vec3 green() { return vec3(0, 1, 0); }";
    for name in ["lib/green.glsl", "top.glsl", "lib/kit/color/space/green.glsl", "parts/green.h"] {
        sandbox.write(&format!("mine/{name}"), green);
    }
    let heads = [
        "#define N 4.0\n#define bias 0.3\n#define s q\n#define color 1\n#define uv(x) x\nGREEN",
        "#define SHADOWS 0\n#define TEXTURED\n#define main other\n#define position 2\nGREEN",
        "#define LONG(a) \\\n  (a + 1.0)\nGREEN",
        "#extension GL_ARB_gpu_shader5 : enable\nGREEN",
        "#version 330 core\n#ifdef GL_ARB_gpu_shader5\n#extension GL_ARB_gpu_shader5 : enable\n#endif\nGREEN",
        "uniform float own_a = 0.0, own_b = 1.0; // [0, 1]\nvec3 green() { return vec3(own_a, own_b, 0); }",
        "#if 1\nuniform float own_a = 1.0; // [0, 1]\n#else\nuniform float own_a = 0.0; // [0, 1]\n#endif\n\
         vec3 green() { return vec3(0, own_a, 0); }",
        "#define ONE (2.0 / 2.0)\nconst float HALF = 0.5;\nuniform float own_a = ONE * HALF; // [0, 1]\n\
         vec3 green() { return vec3(0, 2.0 * own_a, 0); }",
        "#if 0\n#include \"lib/green.glsl\"\n#include \"lib/draft.glsl\"\n#endif\n#include \"lib/green.glsl\"",
        "#if __VERSION__ < 100\n#include \"lib/green.glsl\"\n#endif\n#include \"lib/green.glsl\"",
        "#include \"../top.glsl\"",
        "#include \"lib/kit/color/space/green.glsl\"",
        "#include \"parts/green.h\"",
        "uniform float unused;\nstruct Pair { float a, b; };\nGREEN",
    ];
    for head in heads {
        let text =
            head.replace("GREEN", green) + "\nvec3 shade(Surface here) { return green(); }\n";
        sandbox.write("mine/shading/own.glsl", text);
        let output = sandbox.succeed(&format!("render -o out.png {CALL} --set light.shadows=true"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{head}");
        assert_eq!(sandbox.open("out.png")[(10, 10)].0, [0, 255, 0, 255], "{head}");
    }
}

#[test]
fn a_clash_or_a_wrong_signature_is_told_at_the_students_line() {
    let sandbox = Sandbox::new();
    sandbox.write("outside.glsl", "");
    let shade = "vec3 shade(Surface s) { return s.base; }";
    for (text, cause) in [
        (format!("\nvec3 light_direction = vec3(1);\n{shade}"), "`light_direction`"),
        (format!("\nstruct Surface {{ float a; }};\n{shade}"), "Surface"),
        (format!("\nvoid main() {{}}\n{shade}"), "`main`"),
        ("\nvec4 shade(Surface s) { return vec4(1); }".into(), "must be `vec3 shade(Surface s)`"),
        ("\nvec3 shade(vec3 n) { return n; }".into(), "must be `vec3 shade(Surface s)`"),
        (format!("\n#include \"../../outside.glsl\"\n{shade}"), "outside the shader folder"),
        (format!("\n#if 1\n{shade}"), "no #endif"),
    ] {
        sandbox.write("mine/shading/own.glsl", text);
        let call = format!("render -o out.png {CALL}");
        refused(&sandbox, &call, 1, &["error: shading/own.glsl:2: ", cause]);
    }
}

#[test]
fn a_max_vertices_that_holds_no_primitive_is_an_error() {
    let sandbox = Sandbox::new();
    for (layout, least) in [
        ("triangle_strip, max_vertices = 2", "3 or more"),
        ("max_vertices = FEW, triangle_strip", "3 or more"),
        ("line_strip, max_vertices = 3 - 2", "2 or more"),
        ("points, max_vertices = 0", "1 or more"),
    ] {
        let text = format!(
            "#define FEW 1\nlayout({layout}) out;\nlayout(triangles) in;\n\
             void main() {{ gl_Position = gl_in[0].gl_Position; EmitVertex(); }}"
        );
        sandbox.write("mine/ink/few.geom", text);
        let call = "render -o out.png --shaders mine --ink few";
        refused(&sandbox, call, 1, &["ink/few.geom:2: ", "max_vertices", least]);
    }
}

#[test]
fn something_simple_in_place_of_a_built_in_shader_just_draws() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/shading/toon.glsl", "vec3 shade(Surface s) { return vec3(0, 1, 0); }");
    sandbox.write(
        "mine/ink/silhouette.geom",
        include_str!("../../glsl/ink/quads.geom")
            .replace("quads_", "plain_")
            .replace("uniform", "const"),
    );
    let output = sandbox.succeed("render cube --size 99x99 --shaders mine -o out.png");
    let (told, picture) = (String::from_utf8_lossy(&output.stderr), sandbox.open("out.png"));
    assert_eq!(told.matches("shading/toon.glsl replaces").count(), 1, "{told}");
    assert_eq!(picture[(50, 50)].0, [0, 255, 0, 255]);
    assert!(picture == sandbox.render("cube --size 99x99 --shaders mine --ink quads"));
    sandbox.succeed("handout 3 8 9 --width 64 --shaders mine -o out");
}

#[test]
fn the_holes_of_a_shading_show_the_inside_with_or_without_shortcuts() {
    let sandbox = Sandbox::new();
    let text =
        "vec3 shade(Surface s) { if (fract(5.0 * s.position.y) < 0.5) discard; return s.N; }";
    sandbox.write("mine/shading/own.glsl", text);
    let draw = |on| {
        sandbox.render(&format!(
            "sphere --size 99x99 --shaders mine --shading own --set output.shortcuts={on}"
        ))
    };
    assert!(draw(true) == draw(false));
}

#[test]
fn a_name_is_found_in_any_letter_case_or_in_the_usual_folder() {
    let sandbox = Sandbox::new();
    let draw = |flags: &str| sandbox.render(&format!("--size 40x40 {flags}"));
    assert!(
        draw("--shading Gooch --ink SILHOUETTE --set silhouette.joins=None")
            == draw("--shading gooch --set silhouette.joins=none")
    );
    sandbox.succeed("new stripes");
    for call in ["--shading stripes", "--set stripes.bands=2", "--probe stripes:band"] {
        refused(&sandbox, &format!("render -o no.png {call}"), 2, &["`--shaders shaders`"]);
    }
}
