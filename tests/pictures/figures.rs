//! Figures for slides and print.

use crate::common::Sandbox;
use crate::measure::{changed, deviation, difference};
use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, imageops};
use std::io::Cursor;

#[test]
fn a_turntable_goes_round_once_as_pngs_and_as_a_gif() {
    let sandbox = Sandbox::new();
    let view = "--size 160x120 --set camera.yaw=10";
    sandbox.succeed(&format!("render {view} --frames 4 -o turn.png"));
    sandbox.succeed(&format!("render {view} --frames 4 -o turn.gif"));
    let gif =
        GifDecoder::new(Cursor::new(std::fs::read(sandbox.path("turn.gif")).unwrap())).unwrap();
    let frames = gif.into_frames().collect_frames().unwrap();
    assert_eq!(frames.len(), 4);
    for (index, frame) in frames.iter().enumerate() {
        let still = sandbox.render(&format!("{view} --set camera.yaw={}", 10 + 90 * index));
        assert!(sandbox.open(&format!("turn-{:04}.png", index + 1)) == still);
        assert!(difference(frame.buffer(), &still) < 0.3 && changed(frame.buffer(), &still) == 0);
    }
}

#[test]
fn a_print_looks_like_the_small_picture() {
    let sandbox = Sandbox::new();
    for look in
        ["cartoon", "ink", "durer", "sketchbook", "watercolor", "oil", "newsprint", "blueprint"]
    {
        let small = sandbox.render(&format!("--look {look} --size 320x240"));
        let large = sandbox.render(&format!("--look {look} --size 960x720 --set output.scale=3"));
        let apart = difference(&small, &imageops::thumbnail(&large, 320, 240));
        assert!(apart < 4.0, "{look}: {apart}");
    }
}

#[test]
fn the_default_size_grows_with_the_scale() {
    assert_eq!(
        Sandbox::new().render("cube --look blank --samples 1 --set output.scale=1.5").dimensions(),
        (1920, 1080)
    );
}

#[test]
fn the_gallery_has_a_labelled_cell_for_every_look() {
    let sandbox = Sandbox::new();
    sandbox.succeed("gallery --size 100x80 -o sheet.png");
    let sheet = sandbox.open("sheet.png");
    assert_eq!(sheet.dimensions(), (2 + 5 * 102, 2 + 4 * 98));
    for cell in 0..17 {
        let [x, y] = [2 + cell % 5 * 102, 2 + cell / 5 * 98];
        let label = crate::measure::crop(&sheet, [x, y + 80], [100, 16]);
        assert!(deviation(&label) > 0.05, "cell {cell} has no label");
        let picture = crate::measure::crop(&sheet, [x, y], [100, 80]);
        assert!(
            picture.pixels().any(|pixel| pixel[2].abs_diff(picture.get_pixel(0, 0)[2]) > 30),
            "cell {cell} is empty"
        );
    }
}

#[test]
fn a_gif_has_a_colour_that_only_one_frame_shows() {
    use image::AnimationDecoder;
    let sandbox = Sandbox::new();
    // A speck of red at the end of a long tube, which points along a diagonal.
    let tube = crate::common::shapes::grid([16, 1], |u, v| {
        let (sin, cos) = (std::f32::consts::TAU * u).sin_cos();
        [v + 0.03 * sin, 0.04 * cos, v - 0.03 * sin]
    });
    let plate = "v 0.12 0 0.08\nv 0.1 0.03 0.1\nv 0.08 0 0.12\nv 0.1 -0.03 0.1\n";
    sandbox.write("m.mtl", "newmtl red\nKd 1 0 0\n");
    sandbox.write("tube.obj", format!("mtllib m.mtl\n{tube}usemtl red\n{plate}f -4 -3 -2 -1\n"));
    let call = "render tube.obj --look realistic --set light.shadows=false --set camera.yaw=0 --set camera.pitch=0 --frames 8 --size 320x240";
    ["gif", "png"]
        .into_iter()
        .for_each(|kind| drop(sandbox.succeed(&format!("{call} -o turn.{kind}"))));
    let file = std::io::Cursor::new(std::fs::read(sandbox.path("turn.gif")).unwrap());
    for (number, frame) in
        (1..).zip(image::codecs::gif::GifDecoder::new(file).unwrap().into_frames())
    {
        let (gif, png) =
            (frame.unwrap().into_buffer(), sandbox.open(&format!("turn-000{number}.png")));
        assert!(gif.iter().zip(png.iter()).all(|(a, b)| a.abs_diff(*b) <= 16), "frame {number}");
        assert!(number != 2 || png[(160, 120)][0] > png[(160, 120)][1] + 80);
    }
}
