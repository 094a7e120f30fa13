//! `inkpot doctor`.

use crate::common::Sandbox;
use serde_json::Value as Json;

fn failed(report: &Json) -> Vec<&str> {
    let all =
        ["techniques", "others"].into_iter().flat_map(|list| report[list].as_array().unwrap());
    all.filter(|entry| entry["passed"] != true)
        .map(|entry| entry["name"].as_str().unwrap())
        .collect()
}

#[test]
fn every_technique_passes_on_both_of_mesas_rasterisers() {
    let sandbox = Sandbox::new();
    let names = |report: &Json| -> Json {
        report["techniques"].as_array().unwrap().iter().map(|t| t["name"].clone()).collect()
    };
    for driver in ["llvmpipe", "softpipe"] {
        let output =
            sandbox.command("doctor --json").env("GALLIUM_DRIVER", driver).output().unwrap();
        let report: Json = serde_json::from_slice(&output.stdout).unwrap();
        assert!(
            failed(&report).is_empty() && output.status.success(),
            "{driver}: {:?}",
            failed(&report)
        );
        assert!(
            report["renderer"].as_str().unwrap().contains(driver)
                && report["max_texture_size"].as_u64() > Some(1000)
        );
        assert_eq!(names(&report), names(&sandbox.json("list")));
    }
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_missing_outline_fails_and_gets_a_picture_and_advice() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "bad/lib/quad.glsl",
        include_str!("../../glsl/lib/quad.glsl").replace("EmitVertex();", ""),
    );
    sandbox.write("bad/finish/paper.glsl", "vec4 finish(vec2 pixel) { oops }");
    let output = sandbox.command("doctor --json --shaders bad").output().unwrap();
    let report: Json = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        (failed(&report), output.status.code()),
        (vec!["silhouette", "wire", "paper"], Some(1))
    );
    assert!(report.to_string().contains("`--ink hull`"));
    let sheet = sandbox.open(report["picture"].as_str().unwrap());
    assert!(sheet.width() > 400 && sheet.height() > 3 * 160);
}
