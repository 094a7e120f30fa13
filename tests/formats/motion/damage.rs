//! Clips that are damaged, or past a limit.

use super::*;

#[test]
fn a_damaged_clip_is_a_warning_and_leaves_the_model_at_rest() {
    let good = sliding("LINEAR");
    info("a.gltf", good.to_string()).has("animations", json!([{"name": "go", "seconds": 2.0}]));
    let mut file = good.clone();
    let [backwards, nan, long] = [[0.0, 2.0, 1.0], [0.0, f64::NAN, 1.0], [0.0, 1.0, 1e30]]
        .map(|times| add(&mut file, "SCALAR", false, &times));
    let accessors = file["accessors"].as_array_mut().unwrap();
    let endless = accessors.len();
    accessors.push(json!({"count": 100_000_000, "type": "SCALAR", "componentType": 5126}));
    for (place, value, words) in [
        ("channels", json!(7), "no channels"),
        ("channels/0/sampler", json!(5), "no sampler 5"),
        ("channels/0/target/node", json!(99), "no node 99"),
        ("channels/0/target/node", json!(-1), "not an index"),
        ("channels/0/target/path", json!("colour"), "`colour`"),
        ("samplers/0/interpolation", json!("CUBICSPLINE"), "keys need 9"),
        ("samplers/0/interpolation", json!("BEZIER"), "BEZIER"),
        ("samplers/0/output", json!(999), "no accessor 999"),
        ("samplers/0/input", json!(backwards), "backwards"),
        ("samplers/0/input", json!(nan), "NaN"),
        ("samplers/0/input", json!(long), "limit is 86400"),
        ("samplers/0/input", json!(endless), "limit is 20000000"),
    ] {
        let mut damaged = file.clone();
        *damaged.pointer_mut(&format!("/animations/0/{place}")).unwrap() = value;
        info("a.gltf", damaged.to_string())
            .warns("a.gltf: the clip `go` cannot be played")
            .warns(words);
        let sandbox = sandbox_with(&damaged, &slid(0.0));
        let asked = sandbox.render("moving.gltf --size 60x60 --set animation=go --set time=0.5");
        assert!(asked == sandbox.render("still.gltf --size 60x60"), "{words}");
    }
}

#[test]
fn a_skin_has_a_limit_on_its_joints() {
    let mut file = bending();
    file["skins"][0]["joints"] = vec![3; 65_537].into();
    crate::refused("a.gltf", file.to_string(), &["joints in one skin", "65536"]);
}

#[test]
fn morph_targets_have_limits_over_all_instances_and_all_channels() {
    let mut file = model(&[block([0.0; 3], 1.0)]);
    file["meshes"][0]["primitives"][0]["targets"] = vec![json!({}); 5000].into();
    let (mut many, mut driven) = (file.clone(), file);
    many["nodes"] = vec![json!({"mesh": 0}); 1000].into();
    crate::refused("a.gltf", many.to_string(), &["morph targets in all", "4000000"]);

    animate(&mut driven, 0, "weights", "STEP", &[0.0; 3]);
    driven["animations"] = vec![driven["animations"][0].clone(); 401].into();
    (0..400).for_each(|clip| driven["animations"][clip]["samplers"][0]["input"] = 999.into());
    let causes = [
        "there is no accessor 999",
        "there are 2005000 tracks of morph targets or more, and the limit is 2000000",
    ];
    let warning = |cause| format!("a.gltf: the clip `go` cannot be played: channel 0: {cause}");
    info("a.gltf", driven.to_string()).has("warnings", causes.map(warning).to_vec());
}

#[test]
fn a_false_count_of_keys_spoils_no_later_clip() {
    let mut file = sliding("LINEAR");
    let mut damaged = file["animations"][0].clone();
    let accessors = file["accessors"].as_array_mut().unwrap();
    damaged["samplers"][0]["input"] = accessors.len().into();
    accessors.push(json!({"count": 19_999_999, "type": "SCALAR", "componentType": 5126}));
    file["animations"].as_array_mut().unwrap().insert(0, damaged);
    let clips = [0.0, 2.0].map(|seconds| json!({"name": "go", "seconds": seconds}));
    info("a.gltf", file.to_string()).has("animations", json!(clips));
}
