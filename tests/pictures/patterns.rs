//! Shadings that make tone out of marks.

use crate::measure::{assert_near, crop, deviation, difference, mean, middle, runs, tone};
use crate::stage::{FLAT_ON, WHITE, cube_soup, lit, square};
use image::RgbaImage;

#[test]
fn each_of_engraves_first_layers_halves_the_paper() {
    let (sandbox, square) = square(600);
    for (light, paper_share) in
        [(0.95, 1.0), (0.8, 0.5), (0.62, 0.25), (0.47, 0.125), (0.32, 0.0625)]
    {
        // Lines of every size, down to those that fade, must give the same tone.
        for scale in [1, 40] {
            let picture = sandbox.render(&format!(
                "{square} --shading engrave --set engrave.scale={scale} {}",
                lit(light)
            ));
            let share = (mean(&picture) - 0.15) / (0.3 + 0.7 * light - 0.15);
            assert_near(share, paper_share, 0.02, &format!("paper at lit {light}, scale {scale}"));
        }
    }
}

#[test]
fn engraves_first_layer_has_fifteen_level_lines() {
    let (sandbox, square) = square(300);
    let picture =
        sandbox.render(&format!("{square} --shading engrave --set engrave.scale=1 {}", lit(0.8)));
    assert_eq!(runs((0..300).map(|y| tone(picture.get_pixel(77, y)))), [10; 15]);
}

/// The tone and the contrast of a shading's marks, on a square seen at `zoom`.
fn marks(arguments: &str, light: f32, zoom: f32) -> [f32; 2] {
    let (sandbox, _) = square(1);
    let view = format!("square.obj --look blank {WHITE} --size 700x700 --set camera.zoom={zoom}");
    let picture = middle(&sandbox.render(&format!("{view} {arguments} {}", lit(light))), 120);
    [mean(&picture), deviation(&picture)]
}

#[test]
fn the_tonal_art_map_keeps_tone_and_contrast_far_away() {
    for light in [0.33, 0.5, 0.83] {
        let ([near_tone, near_contrast], [far_tone, far_contrast]) =
            (marks("--shading hatch", light, 1.0), marks("--shading hatch", light, 0.3));
        assert_near(near_tone, light, 0.08, "tone");
        assert_near(far_tone, near_tone, 0.1, "tone far away");
        assert!(
            far_contrast > 0.7 * near_contrast && near_contrast > 0.15,
            "{near_contrast} {far_contrast}"
        );
        let [_, averaged] = marks("--shading hatch --set hatch.mipmaps=averaged", light, 0.3);
        assert!(
            averaged < 0.6 * far_contrast,
            "averaged mipmaps should grey out: {averaged} {far_contrast}"
        );
    }
}

#[test]
fn stipple_covers_one_minus_lit_at_any_distance() {
    for light in [0.1, 0.3, 0.5, 0.8] {
        let [_, usual_contrast] = marks("--shading stipple", light, 1.0);
        for zoom in [0.3, 1.0, 3.0] {
            let [tone, contrast] = marks("--shading stipple", light, zoom);
            assert_near(tone, light, 0.05, &format!("tone at zoom {zoom}"));
            assert_near(contrast, usual_contrast, 0.05, "contrast");
        }
    }
}

#[test]
fn stipple_dots_keep_their_size_and_their_place() {
    let (sandbox, _) = square(1);
    let dots = |zoom: u32| {
        sandbox.render(&format!("square.obj {FLAT_ON} --shading stipple --set stipple.size=6 --set camera.zoom={zoom} {}", lit(0.85)))
    };
    let (far, near) = (dots(1), dots(2));
    for picture in [&far, &near] {
        let widest =
            (70..230).flat_map(|y| runs((70..230).map(|x| tone(picture.get_pixel(x, y))))).max();
        assert!(matches!(widest, Some(6..=7)), "{widest:?}");
    }
    // The middle of each dot is still ink when it has moved twice as far from the centre.
    let solid =
        |&(x, y): &(u32, u32)| crate::measure::ink(&crop(&far, [x - 2, y - 2], [4, 4])) > 15.8;
    let middles: Vec<_> =
        (90..210).flat_map(|y| (90..210).map(move |x| (x, y))).filter(solid).collect();
    assert!(
        middles.len() > 30
            && middles.iter().all(|&(x, y)| tone(near.get_pixel(2 * x - 150, 2 * y - 150)) < 0.5)
    );
}

#[test]
fn patterns_need_no_uv() {
    let (sandbox, _) = square(1);
    sandbox.write("soup.obj", cube_soup());
    for shading in ["hatch", "engrave --set engrave.scale=3", "moebius", "stipple"] {
        for view in ["yaw=0", "yaw=90", "pitch=90"] {
            let picture = sandbox.render(&format!(
                "soup.obj {FLAT_ON} {WHITE} --shading {shading} {} --set camera.{view}",
                lit(0.6)
            ));
            assert!(deviation(&middle(&picture, 120)) > 0.08, "{shading} {view}");
        }
    }
}

#[test]
fn moebius_dither_roughens_a_border_and_sticks_to_the_surface() {
    let (sandbox, _) = square(1);
    let drawn = |more: &str| {
        sandbox.render(&format!("square.obj {FLAT_ON} --shading moebius --set moebius.hatching=0 --set moebius.dither_scale=20 {} {more}", lit(0.51)))
    };
    assert_eq!(deviation(&middle(&drawn("--set moebius.dither=0"), 100)), 0.0);
    let (still, panned) = (
        drawn("--set moebius.dither=0.3"),
        drawn("--set moebius.dither=0.3 --set camera.pan=[0.1,0]"),
    );
    assert!(
        deviation(&middle(&still, 100)) > 0.1
            && difference(&middle(&still, 100), &crop(&panned, [130, 100], [100, 100])) < 1.0
    );
}

/// How a patch of a ball differs after a pan of 30 pixels: from the patch that moved, and from the one that stayed.
fn after_a_pan(model: &str, anchor: &str) -> [f32; 2] {
    let drawn = |pan: f32| -> RgbaImage {
        square(1).0.render(&format!(
            "{model} --look blank --size 300x300 {WHITE} --shading pencil --set pencil.anchor={anchor} --set light.direction=[0,0,-1] --set anime.rim=0 --set camera.pan=[{pan},0]"
        ))
    };
    let (before, after) = (middle(&drawn(0.0), 80), drawn(0.1));
    [140, 110].map(|x| difference(&before, &crop(&after, [x, 110], [80, 80])))
}

#[test]
fn pencil_strokes_move_with_the_model_unless_anchored_to_the_screen() {
    let [moved, stayed] = after_a_pan("sphere", "object");
    assert!(moved < 1.0 && stayed > 10.0, "{moved} {stayed}");
    let [moved, stayed] = after_a_pan("sphere", "screen");
    assert!(moved > 10.0 && stayed < 1.0, "{moved} {stayed}");
    // By depth, they follow what lies at the centre's depth exactly, and bend over a ball.
    assert!(after_a_pan("square.obj", "depth")[0] < 1.0);
    assert!(after_a_pan("sphere", "depth")[0] > 10.0);
}
