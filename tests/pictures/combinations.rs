//! Everything with everything, on the 3.3 forward-compatible context.

use crate::common::Sandbox;
use crate::measure::{changed, deviation};
use serde_json::Value as Json;

fn names(sandbox: &Sandbox, slot: &str) -> Vec<String> {
    let list: Json = serde_json::from_slice(&sandbox.succeed("list --json").stdout).unwrap();
    let in_slot =
        list["techniques"].as_array().unwrap().iter().filter(|technique| technique["slot"] == slot);
    let names: Vec<String> =
        in_slot.map(|technique| technique["name"].as_str().unwrap().into()).collect();
    assert!(names.len() >= 2);
    names
}

#[test]
fn every_technique_draws_with_every_other() {
    let sandbox = Sandbox::new();
    let (inks, finishes) = (names(&sandbox, "ink").join(","), names(&sandbox, "finish").join(","));
    let extras = [
        "--set light.shadows=true --set scene.ground=true --set raster=true",
        "--set silhouette.single_pass=true --samples 1",
    ];
    for shading in names(&sandbox, "shading") {
        for (filter, extra) in names(&sandbox, "filter").iter().zip(extras.iter().cycle()) {
            let all = format!(
                "--filter {filter} --texture bricks --shading {shading} --ink {inks} --finish {finishes} {extra}"
            );
            assert!(
                deviation(&sandbox.render(&format!("cube --size 96x64 {all}"))) > 0.05,
                "{all}"
            );
        }
    }
}

#[test]
fn every_buffer_and_the_smallest_picture_draw() {
    let sandbox = Sandbox::new();
    for show in ["normals", "depth", "shadow-map", "ink", "unfinished"] {
        assert!(
            deviation(&sandbox.render(&format!("--look sketchbook --size 96x64 --show {show}")))
                > 0.02,
            "{show}"
        );
        assert_eq!(
            sandbox.render(&format!("--look sketchbook --size 1x1 --show {show}")).dimensions(),
            (1, 1)
        );
    }
}

#[test]
fn a_newer_context_draws_the_same() {
    let sandbox = Sandbox::new();
    let oldest = sandbox.render("--size 200x150");
    let mut command = sandbox.command("render --size 200x150 -o new.png");
    assert!(
        command
            .env_remove("MESA_GL_VERSION_OVERRIDE")
            .env_remove("MESA_GLSL_VERSION_OVERRIDE")
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(changed(&oldest, &sandbox.open("new.png")), 0);
}

#[test]
fn a_look_pays_only_for_what_it_uses() {
    let passes = |look: &str| {
        let output =
            Sandbox::new().succeed(&format!("bench --look {look} --size 64x64 --frames 2 --json"));
        let report: Json = serde_json::from_slice(&output.stdout).unwrap();
        assert!(
            ["load_ms", "adjacency_ms", "frame_ms", "triangles"]
                .iter()
                .all(|field| report[field].is_number())
        );
        report["passes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|pass| pass["name"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(passes("cartoon"), "shading silhouette resolve");
    assert_eq!(passes("sketchbook"), "shading pen resolve paper");
    let all = "realistic --ink plane --finish paper";
    assert_eq!(passes(all), "shadow ground shading resolve g-buffer plane paper");
}
