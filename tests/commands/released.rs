//! What users made with the first release keeps its meaning. `tests/released` has files that its
//! `inkpot new` wrote, one of its lessons, and pictures that it drew.

use crate::common::Sandbox;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");

fn with_files() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(FOLDER, ".");
    sandbox
}

#[test]
fn its_copies_draw_as_they_did() {
    let sandbox = with_files();
    let cases = std::fs::read_to_string(sandbox.path("cases.txt")).unwrap();
    for (picture, flags) in cases.lines().map(|line| line.split_once(' ').unwrap()) {
        let output =
            sandbox.succeed(&format!("render -o out.png --size 160x120 --shaders shaders {flags}"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        let (now, then) = (sandbox.open("out.png"), sandbox.open(picture));
        // Another version of Mesa may round a few edges otherwise.
        let changed = now.iter().zip(then.iter()).filter(|(a, b)| a.abs_diff(**b) > 8).count();
        assert!(changed < 60, "{picture}: {changed}");
    }
    assert!(cases.lines().count() >= 4);
}

#[test]
fn its_lesson_shows_the_copy_of_an_excerpt_that_has_since_changed() {
    let sandbox = with_files();
    let output = sandbox.succeed("handout wire.md --width 64 -o out");
    let told = String::from_utf8_lossy(&output.stderr);
    assert!(told.starts_with("warning: wire.md:") && told.contains("ink/wire.geom"), "{told}");
    let page = std::fs::read_to_string(sandbox.path("out/01-wire.html")).unwrap();
    assert!(page.contains("wire_width, -<span class=\"number\">1.0"), "{page}");
}

#[test]
fn a_users_name_comes_before_a_newer_built_in_one() {
    let sandbox = Sandbox::new();
    let middle =
        |flags: &str| sandbox.render(&format!("cube --size 9x9 --ink none {flags}"))[(4, 4)].0;
    let text = "uniform float quads_width = 0.6; // [0, 9]\nvec3 shade(Surface s) { return vec3(quads_width); }";
    sandbox.write("a/shading/quads.glsl", text);
    assert_eq!(middle("--shaders a --shading quads"), [153, 153, 153, 255]);
    sandbox.write("b/shading/plain.glsl", text.replace("// [0, 9]", ""));
    assert_eq!(middle("--shaders b --shading plain"), [153, 153, 153, 255]);
    sandbox.write("c/ink/quads.glsl", "float ink(vec2 pixel) { return 1.0; }");
    assert_eq!(
        sandbox.render("--look blank --size 9x9 --shaders c --ink quads")[(0, 0)].0,
        [0, 0, 0, 255]
    );

    sandbox.write("state/01-mine.md", "# Mine\n");
    sandbox.succeed("handout state --width 64 -o out");
    assert!(sandbox.path("out/01-mine.html").exists());
}

#[test]
fn any_one_of_its_files_may_still_stand_in_for_the_silhouettes() {
    let sandbox = with_files();
    let plain = sandbox.render("bracket --size 160x120 --set silhouette.visibility=pixel");
    let old = |name: &str| std::fs::read_to_string(sandbox.path(name)).unwrap();
    let own =
        |stage: &str| old(&format!("shaders/ink/edge.{stage}")).replace("edge_", "silhouette_");
    let files = [
        ("ink/silhouette.geom", own("geom")),
        ("ink/silhouette.frag", own("frag")),
        ("lib/quad.glsl", old("quad.glsl")),
    ];
    for chosen in 1..8 {
        let some = files.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
        some.for_each(|(_, (name, text))| sandbox.write(&format!("{chosen}/{name}"), text));
        let now = sandbox.render(&format!("bracket --size 160x120 --shaders {chosen}"));
        let changed =
            now.pixels().zip(plain.pixels()).filter(|(a, b)| a[0].abs_diff(b[0]) > 70).count();
        assert!(changed < 60, "{chosen}: {changed}");
    }
}
