//! No picture depends on what GLSL leaves to the driver.

use crate::common::Sandbox;

const SHADOWED: &str = "bracket --size 200x160 --ink none --samples 1 --set light.shadows=true";

#[test]
fn a_cut_is_never_negative_at_the_edge_of_a_shadow() {
    let sandbox = Sandbox::new();
    for (splits, value) in [(2, "diffuse"), (16, "diffuse"), (16, "highlight")] {
        let splits =
            format!("--set anime.diffuse_splits={splits} --set anime.specular_splits={splits}");
        let flags = format!(
            "{SHADOWED} --set output.background=[0,0,0] --shading anime {splits} --probe {value}"
        );
        // Below 0 is blue.
        let picture = sandbox.render(&format!("{flags} --probe-range -0.1,1"));
        assert!(picture.pixels().all(|pixel| pixel[2] <= pixel[0]), "{splits} {value}");
        assert!(picture.pixels().any(|pixel| pixel[0] > 100));
    }
}

#[test]
fn it_does_not_matter_which_way_a_half_is_rounded() {
    let (sandbox, text) = (Sandbox::new(), include_str!("../../glsl/lib/antialias.glsl"));
    assert!(text.contains("floor(x + 0.5)"));
    sandbox.write("down/lib/antialias.glsl", text.replace("floor(x + 0.5)", "ceil(x - 0.5)"));
    let flags = format!("{SHADOWED} --shading anime --set anime.diffuse_splits=5");
    assert!(sandbox.render(&flags) == sandbox.render(&format!("{flags} --shaders down")));
}
