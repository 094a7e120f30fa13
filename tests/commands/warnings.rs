//! What compiles and then draws nothing gets a warning, and a correct shader gets none.

use crate::common::Sandbox;

const HEAD: &str = "layout(triangles) in;\nlayout(triangle_strip, max_vertices = 3) out;\n";
const THREE: &str =
    "for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; EmitVertex(); }";

fn told(files: &[(&str, &str)], flags: &str) -> String {
    let sandbox = Sandbox::new();
    files.iter().for_each(|(name, text)| sandbox.write(&format!("mine/{name}"), text));
    let output = sandbox.succeed(&format!("render --size 32x32 --shaders mine -o out.png {flags}"));
    String::from_utf8(output.stderr).unwrap()
}

#[track_caller]
fn assert_warns(files: &[(&str, &str)], flags: &str, place: &str, cause: &str) {
    let told = told(files, flags);
    assert!(told.starts_with(&format!("warning: {place}: ")) && told.contains(cause), "{told}");
    assert_eq!(told.lines().count(), 1, "{told}");
}

#[test]
fn a_uniform_that_nothing_sets() {
    let shading = "\nuniform vec3 tint;\nvec3 shade(Surface s) { return tint; }";
    assert_warns(&[("shading/a.glsl", shading)], "--shading a", "shading/a.glsl:2", "`tint`");
    let vertex = "layout(location = 0) in vec3 p;\nuniform mat4 MVP;\nvoid main() { gl_Position = MVP * vec4(p, 1); }";
    assert_warns(&[("ink/a.vert", vertex)], "--ink a", "ink/a.vert:2", "model_view");
    let finish =
        "uniform sampler2D noise;\nvec4 finish(vec2 pixel) { return texture(noise, pixel); }";
    assert_warns(&[("finish/a.glsl", finish)], "--finish a", "finish/a.glsl:1", "`noise`");
}

#[test]
fn an_input_that_no_stage_writes() {
    let fragment = "out vec4 color;\nin vec3 shade;\nvoid main() { color = vec4(shade, 1); }";
    let geometry = format!("{HEAD}out vec3 shade;\nvoid main() {{ {THREE} }}");
    let files = [("ink/a.frag", fragment), ("ink/a.geom", &geometry)];
    assert_warns(&files, "--ink a", "ink/a.frag:2", "`shade`");
}

#[test]
fn a_geometry_shader_that_emits_no_whole_primitive() {
    for body in [
        "",
        &THREE.replace("< 3", "< 2"),
        &THREE.replace("EmitVertex();", "EmitVertex(); EndPrimitive();"),
    ] {
        let text = format!("{HEAD}void main() {{ {body} }}");
        assert_warns(&[("ink/a.geom", &text)], "--ink a", "ink/a.geom:3", "no whole primitive");
    }
}

#[test]
fn a_read_past_the_three_vertices() {
    let text = format!("{HEAD}void main() {{\n{}\n}}", THREE.replace("[i]", "[2 * i]"));
    assert_warns(&[("ink/a.geom", &text)], "--ink a", "ink/a.geom:4", "triangles_adjacency");
}

#[test]
fn a_correct_shader_gets_none_even_where_it_has_nothing_to_draw() {
    let borders = "layout(triangles_adjacency) in;\nlayout(line_strip, max_vertices = 2) out;\n\
        void main() {\n  if (gl_in[1].gl_Position != gl_in[4].gl_Position) return;\n\
        for (int i = 0; i < 3; i += 2) { gl_Position = gl_in[i].gl_Position; EmitVertex(); }\n}";
    assert_eq!(told(&[("ink/a.geom", borders)], "sphere --ink a"), "");

    let sandbox = Sandbox::new();
    for technique in sandbox.json("list")["techniques"].as_array().unwrap() {
        let [name, slot] = ["name", "slot"].map(|field| technique[field].as_str().unwrap());
        sandbox.succeed(&format!("new my{name} --from {name} --shaders {name}"));
        let call = format!(
            "render cube --size 16x16 --texture checker --shaders {name} --{slot} my{name} -o out.png"
        );
        assert_eq!(String::from_utf8_lossy(&sandbox.succeed(&call).stderr), "");
    }
}

#[test]
fn an_svg_names_the_inks_that_it_leaves_out() {
    let sandbox = Sandbox::new();
    let told = |inks: &str| {
        String::from_utf8(sandbox.succeed(&format!("render cube --ink {inks} -o a.svg")).stderr)
            .unwrap()
    };
    assert_eq!(told("silhouette"), "");
    assert!(
        told("silhouette,sobel").starts_with("warning: ")
            && told("silhouette,sobel").contains("sobel")
    );
}
