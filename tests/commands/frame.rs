//! `inkpot frame`.

use crate::common::Sandbox;
use serde_json::{Value as Json, json};

const CUBE: &str = "cube --size 64x64 --set camera.yaw=35 --set camera.pitch=28";

fn draws(flags: &str) -> Vec<Json> {
    Sandbox::new().json(&format!("frame {CUBE} {flags}"))["draws"].as_array().unwrap().clone()
}

fn has(draw: &Json, field: &str, entry: &str) -> bool {
    draw[field].as_array().unwrap().contains(&entry.into())
}

#[test]
fn each_draw_has_its_mode_its_counts_and_its_calls() {
    let all = draws("--ink quads,hull");
    let row = |draw: &Json| json!([draw["pass"], draw["mode"], draw["count"], draw["primitives"]]);
    let expected = json!([
        ["shading", "GL_TRIANGLES", 36, 12],
        ["quads", "GL_TRIANGLES_ADJACENCY", 72, 12], // six edges, two triangles each
        ["hull", "GL_TRIANGLES", 36, 12],
    ]);
    assert_eq!(all.iter().map(row).collect::<Json>(), expected);
    assert!(has(&all[0], "files", "shading/toon.glsl") && has(&all[1], "files", "ink/quads.geom"));
    assert!(has(
        &all[1],
        "calls",
        "glDrawElements(GL_TRIANGLES_ADJACENCY, 72, GL_UNSIGNED_INT, 0)"
    ));
    assert!(has(&all[1], "calls", "glUniform1fv(quads_width, 1, {0.01})"));
    assert!(
        has(&all[2], "calls", "glCullFace(GL_FRONT)")
            && !has(&all[1], "calls", "glEnable(GL_CULL_FACE)")
    );
}

#[test]
fn every_pass_is_listed_in_order_and_every_constant_has_its_name() {
    let all = draws(
        "--texture checker --filter convolve --set light.shadows=true --set scene.ground=true --ink wire,sobel --finish paper --set raster=true",
    );
    let mut passes: Vec<&str> = all.iter().map(|draw| draw["pass"].as_str().unwrap()).collect();
    passes.dedup();
    assert_eq!(
        passes,
        [
            "shadow", "convolve", "ground", "shading", "wire", "g-buffer", "sobel", "paper",
            "overlay"
        ]
    );
    assert!(!Json::from(all).to_string().contains(" 0x"));
}

#[test]
fn the_picture_after_a_draw_has_nothing_of_the_later_ones() {
    let sandbox = Sandbox::new();
    sandbox.succeed(&format!("frame {CUBE} --finish paper --draw 1 -o first.png"));
    assert!(sandbox.open("first.png") == sandbox.render(&format!("{CUBE} --ink none")));
    crate::refused(&sandbox, &format!("frame {CUBE} --draw 9"), 2, &["from 1 to 2"]);
}
