//! Lines from curvature, the look `drawing`, and looks on models that are not the teapot.

use crate::common::Sandbox;
use crate::common::shapes::{block, faceted, grid, noise, scan};
use crate::measure::{ink, mean, middle, tone, tone_at};
use crate::stage::{WHITE, draw, lit, square};
use image::RgbaImage;
use std::f32::consts::TAU;

/// The longer side of each connected area whose pixels are `wanted`, and whether it touches the picture's border.
fn areas(picture: &RgbaImage, wanted: impl Fn(f32) -> bool) -> Vec<(u32, bool)> {
    let (width, mut found) = (picture.width(), Vec::new());
    let mut left: Vec<bool> = picture.pixels().map(|pixel| wanted(tone(pixel))).collect();
    for seed in 0..left.len() as u32 {
        let (mut waiting, mut low, mut high) =
            (vec![[seed % width, seed / width]], [u32::MAX; 2], [0; 2]);
        while let Some(at @ [x, y]) = waiting.pop() {
            if x < width
                && y < picture.height()
                && std::mem::take(&mut left[(y * width + x) as usize])
            {
                (low, high) =
                    ([0, 1].map(|k| low[k].min(at[k])), [0, 1].map(|k| high[k].max(at[k])));
                waiting.extend(
                    (0..9).map(|i| [(x + i % 3).wrapping_sub(1), (y + i / 3).wrapping_sub(1)]),
                );
            }
        }
        found.extend(
            (low[0] < width).then(|| (1 + (high[0] - low[0]).max(high[1] - low[1]), low == [0, 0])),
        );
    }
    found
}

fn specks(picture: &RgbaImage) -> usize {
    areas(picture, |tone| tone < 0.6).into_iter().filter(|&(size, _)| size < 12).count()
}

#[test]
fn ridges_finds_each_crest_and_trough_of_a_noisy_plate() {
    const WAVE: f32 = 0.3;
    let plate = grid([160, 160], |u, v| {
        let (x, y) = (2.0 * u - 1.0, 2.0 * v - 1.0);
        [x, y, 0.015 * (TAU * x.hypot(y) / WAVE).cos() + 0.0015 * noise([x, y, 0.0])]
    });
    let sandbox = Sandbox::new();
    sandbox.write("smooth.obj", &plate);
    sandbox.write("flat.obj", faceted(&plate));
    let cases = [
        ("smooth", "both"),
        ("flat", "both"),
        ("smooth", "apparent"),
        ("smooth", "ridges"),
        ("smooth", "valleys"),
    ];
    for (model, lines) in cases {
        let view = "--look blank --size 600x600 --set camera.projection=orthographic";
        let picture = sandbox
            .render(&format!("{model}.obj {view} {WHITE} --ink ridges --set ridges.lines={lines}"));
        // Of a circle, the share with ink within two pixels.
        let found = |waves: f32| {
            let radius = waves * WAVE * 270.0 / 2f32.sqrt();
            let is_inked = |angle: f32| {
                (-4..=4).any(|k| tone_at(&picture, angle, radius + k as f32 / 2.0) < 0.5)
            };
            (0..360).filter(|&degree| is_inked((degree as f32).to_radians())).count() as f32 / 360.0
        };
        for half in 1..=6 {
            let is_wanted = lines != if half % 2 == 0 { "valleys" } else { "ridges" };
            let (on, between) = (found(half as f32 / 2.0), found(half as f32 / 2.0 + 0.25));
            assert!(if is_wanted { on > 0.9 } else { on < 0.05 }, "{model} {lines} {half}: {on}");
            assert!(between < 0.1 || half == 6, "{model} {lines} {half}: {between} between");
        }
    }
    assert_eq!(
        ink(&draw(&format!("sphere --look blank --size 200x200 {WHITE} --ink ridges"))),
        0.0
    );
}

#[test]
fn a_drawing_of_a_scan_is_closed_has_inner_lines_and_few_specks() {
    let sandbox = Sandbox::new();
    sandbox.write("scan.obj", scan());
    sandbox.write("flat.obj", faceted(&scan()));
    for (model, yaw) in
        [("scan.obj", 25), ("scan.obj", 150), ("flat.obj", 270), ("pumpkin", 25), ("bracket", 25)]
    {
        let picture = sandbox
            .render(&format!("{model} --look drawing --size 900x900 --set camera.yaw={yaw}"));
        assert!(specks(&picture) <= 12, "{model} {yaw}: {}", specks(&picture));
        assert!(picture.pixels().all(|pixel| pixel[0] == pixel[2]) && mean(&picture) > 0.96);
        assert!(ink(&middle(&picture, 480)) > 300.0, "{model} {yaw} has no inner line");
        let is_inside = |&(size, is_outside): &(u32, bool)| !is_outside && size > 250;
        assert!(areas(&picture, |tone| tone > 0.5).iter().any(is_inside), "{model} {yaw} leaks");
    }
}

#[test]
fn a_loose_end_tapers_and_a_corner_does_not() {
    let drawn = |model: &str, taper: u32| {
        ink(&draw(&format!(
            "{model} --look drawing --size 400x400 --set pen.width=6 --set pen.taper={taper}"
        )))
    };
    assert_eq!(drawn("cube", 40), drawn("cube", 0));
    assert!(drawn("pumpkin", 40) < 0.97 * drawn("pumpkin", 0));
}

#[test]
fn cartoon_and_technical_lose_their_specks_and_keep_small_things() {
    let sandbox = Sandbox::new();
    sandbox.write("scan.obj", scan() + &block([1.3, 0.0, 0.0], [1.305, 0.005, 0.005]));
    for look in ["cartoon", "technical"] {
        let count = |more: &str| {
            let picture =
                sandbox.render(&format!("scan.obj --look {look} --size 900x900 --show ink {more}"));
            areas(&picture, |tone| tone < 0.6).into_iter().filter(|&(size, _)| size < 30).count()
        };
        let (now, before) = (count(""), count("--set silhouette.speck_size=0"));
        assert!((1..=12).contains(&now) && before > 4 * now, "{look}: {now}, and else {before}");
    }
}

#[test]
fn looks_in_black_ink_tell_dark_paint_from_pale() {
    let (sandbox, _) = square(1);
    for look in ["ink", "stipple", "sketchbook", "durer"] {
        let tone = |paint: u8| {
            image::GrayImage::from_pixel(2, 2, [paint].into())
                .save(sandbox.path("paint.png"))
                .unwrap();
            sandbox.write("paint.mtl", "newmtl paint\nmap_Kd paint.png\n");
            sandbox.write(
                "painted.obj",
                format!("mtllib paint.mtl\nusemtl paint\n{}", crate::stage::SQUARE),
            );
            mean(&middle(&sandbox.render(&format!("painted.obj --look {look} --size 300x300")), 80))
        };
        assert!(tone(20) < 0.5 * tone(255), "{look}");
    }
}

#[test]
fn each_band_of_moebius_is_darker_than_the_next() {
    let (sandbox, _) = square(1);
    let view = "--look moebius --size 600x600 --set camera.yaw=0 --set camera.pitch=0 --set light.shadows=false";
    let tone =
        |light| mean(&middle(&sandbox.render(&format!("square.obj {view} {}", lit(light))), 300));
    let tones = [0.0, 0.15, 0.4, 0.9].map(tone);
    assert!(tones.is_sorted_by(|a, b| a + 0.02 < *b), "{tones:?}");
}
