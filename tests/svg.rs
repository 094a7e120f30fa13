//! `render -o OUT.svg`: the drawing agrees with the PNG's ink, in few strokes.

mod common;

use common::{Sandbox, shapes};
use image::GrayImage;
use resvg::{tiny_skia, usvg};

const PROJECTIONS: [&str; 2] = ["camera.projection=perspective", "camera.projection=orthographic"];

/// A unit cube with no top.
const OPEN_BOX: &str = "v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nv 0 1 0\nv 1 1 0\nv 1 1 1\nv 0 1 1\n\
                        f 1 2 3 4\nf 4 3 7 8\nf 3 2 6 7\nf 2 1 5 6\nf 1 4 8 5\n";

/// `model` is a name, or OBJ text.
fn render(model: &str, settings: &[&str], output: &str) -> Vec<u8> {
    let sandbox = Sandbox::new();
    sandbox.write("box.obj", OPEN_BOX);
    sandbox.write("own.obj", model.replace("LEAF", &shapes::leaf(&sandbox)));
    let model = if model.contains('\n') { "own.obj" } else { model };
    let usual =
        ["output.size=640x480", "camera.yaw=25", "camera.pitch=18", "material.texture=none"];
    let flags: String =
        usual.iter().chain(settings).map(|it| format!(" --set {}", it.replace(' ', ""))).collect();
    sandbox.succeed(&format!("render {model} --look blank -o {output} {flags}"));
    std::fs::read(sandbox.path(output)).unwrap()
}

fn svg(model: &str, settings: &[&str]) -> String {
    String::from_utf8(render(model, settings, "out.svg")).unwrap()
}

fn rasterise(svg: &str) -> GrayImage {
    let tree = usvg::Tree::from_str(svg, &Default::default(), &Default::default()).unwrap();
    let (width, height) = tree.size().to_int_size().dimensions();
    let mut pixmap = tiny_skia::Pixmap::new(width, height).unwrap();
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    GrayImage::from_fn(width, height, |x, y| [pixmap.pixel(x, y).unwrap().red()].into())
}

/// The number of paths in a group.
fn strokes(svg: &str, group: &str) -> usize {
    let inside = svg.split(&format!("<g id=\"{group}\">")).nth(1).unwrap_or_default();
    inside.split("</g>").next().unwrap().matches("<path").count()
}

/// The share of `picture`'s ink that has none of `other`'s within two pixels.
fn stray_ink(picture: &GrayImage, other: &GrayImage) -> f64 {
    let ink: Vec<_> = picture.enumerate_pixels().filter(|(.., pixel)| pixel[0] < 128).collect();
    assert!(ink.len() > 500, "the picture is nearly empty");
    let has_ink_near = |x: u32, y: u32| {
        let steps = (0..25).map(|i| (i % 5 - 2, i / 5 - 2)).filter(|(i, j)| i * i + j * j <= 4);
        let near = steps.map(|(i, j)| (x.wrapping_add_signed(i), y.wrapping_add_signed(j)));
        near.filter_map(|(x, y)| other.get_pixel_checked(x, y)).any(|pixel| pixel[0] < 192)
    };
    ink.iter().filter(|&&(x, y, _)| !has_ink_near(x, y)).count() as f64 / ink.len() as f64
}

fn assert_matches_png(model: &str, settings: &[&str]) {
    assert_within(0.005, model, settings);
}

fn assert_within(share: f64, model: &str, settings: &[&str]) {
    let png = render(model, &[&["inks=silhouette", "show=ink"], settings].concat(), "out.png");
    let png = image::load_from_memory(&png).unwrap().into_luma8();
    let drawing = rasterise(&svg(model, settings));
    assert_eq!(drawing.dimensions(), png.dimensions());
    let (extra, missing) = (stray_ink(&drawing, &png), stray_ink(&png, &drawing));
    assert!(
        extra < share && missing < share,
        "{model:.40} {settings:?}: {extra} extra, {missing} missing"
    );
}

#[test]
fn the_drawing_lies_on_the_pngs_ink() {
    for model in ["teapot", "knot", "bracket", "still-life", "yard", "box.obj"] {
        for projection in PROJECTIONS {
            assert_matches_png(model, &[projection]);
        }
    }
}

#[test]
fn a_wide_outline_lies_outside_the_model() {
    for model in ["cube", "knot", "box.obj"] {
        assert_matches_png(model, &["silhouette.width=5", "output.scale=2"]);
    }
}

#[test]
fn lines_are_cut_at_the_pictures_edge_and_the_near_plane() {
    assert_matches_png("bracket", &["camera.zoom=3", "camera.pan=[0.2, 0.1]", "camera.roll=30"]);
    assert_matches_png("bracket", &["camera.distance=0.4", "camera.fov=100"]);
}

#[test]
fn a_smooth_model_takes_few_strokes() {
    for projection in PROJECTIONS {
        assert_eq!(svg("sphere", &[projection]).matches("<path").count(), 1);
        for size in ["output.size=[320, 240]", "output.size=[1920, 1080]"] {
            let count = svg("knot", &[projection, size]).matches("<path").count();
            assert!((3..30).contains(&count), "{count} strokes at {size}");
        }
    }
}

#[test]
fn each_kind_has_its_group_and_its_switch() {
    let groups = |settings| {
        let drawing = svg("box.obj", settings);
        ["silhouettes", "creases", "borders", "hidden"].map(|group| strokes(&drawing, group) > 0)
    };
    assert_eq!(groups(&[]), [true, true, true, false]);
    assert_eq!(groups(&["silhouette.creases=false"]), [true, false, true, false]);
    assert_eq!(groups(&["silhouette.borders=false"]), [true, true, false, false]);
    assert_eq!(groups(&["silhouette.hidden=dashed"]), [true, true, true, true]);
}

#[test]
fn an_object_is_drawn_with_its_own_styles_pen() {
    let settings = ["ink.color=\"#102030\"", "styles.apple.silhouette.width=7"];
    let drawing = svg("still-life", &settings);
    assert!(drawing.contains("stroke=\"#102030\" stroke-width=\"7.00\""));
    assert!(drawing.contains("stroke=\"#102030\" stroke-width=\"3.00\""));
}

#[test]
fn a_transparent_drawing_has_no_background() {
    assert!(svg("cube", &[]).contains("<rect"));
    assert!(!svg("cube", &["output.background=transparent"]).contains("<rect"));
}

#[test]
fn other_inks_get_their_groups_and_lie_on_the_pngs_ink() {
    let cases = [
        ("yard", "inks=silhouette,regions", "regions", 0.01),
        ("pumpkin", "inks=silhouette,ridges", "ridges", 0.05),
        ("pumpkin", "inks=silhouette,ridges ridges.lines=apparent", "ridges", 0.05),
        ("teapot", "inks=silhouette,suggestive camera.yaw=65 camera.zoom=1.3", "suggestive", 0.05),
        ("pumpkin", "inks=pen", "ridges", 0.005),
        ("bracket", "inks=pen output.scale=2", "creases", 0.005),
    ];
    for (model, settings, group, share) in cases {
        let settings: Vec<&str> = settings.split(' ').collect();
        assert!(
            strokes(&svg(model, &settings), group) > 0 && strokes(&svg(model, &[]), "regions") == 0
        );
        assert_within(share, model, &settings);
    }
}

/// Drawn thin and faint, a line that comes twice is darker than one that comes once.
fn doubled(svg: &str) -> usize {
    let faint =
        svg.replace("stroke-width=\"", "stroke-opacity=\"0.5\" stroke-width=\"1\" data-was=\"");
    rasterise(&faint).pixels().filter(|pixel| pixel[0] < 110).count()
}

#[test]
fn each_line_comes_once() {
    let pair = format!(
        "o a\n{}o b\n{}",
        shapes::block([0.0; 3], [1.0; 3]),
        shapes::block([1.0, 0.0, 0.0], [2.0, 1.0, 1.0])
    );
    let thin = ["silhouette.width=0.02", "inks=silhouette,regions,ridges"];
    for (model, view) in [
        (&pair[..], "camera.yaw=25"),
        (&pair, "camera.yaw=0"),
        ("cube", "camera.projection=orthographic camera.yaw=90 camera.pitch=0"),
        ("cube", "camera.projection=orthographic camera.yaw=180 camera.pitch=0"),
        ("bracket", "camera.projection=orthographic camera.yaw=0 camera.pitch=90"),
    ] {
        let drawing = svg(model, &[&thin[..], &view.split(' ').collect::<Vec<_>>()].concat());
        assert!(doubled(&drawing) < 40, "{model:.10} {view}: {}", doubled(&drawing));
    }
}

#[test]
fn a_cut_out_has_its_rim_and_hides_only_what_it_covers() {
    let scene = "LEAF".to_owned() + &shapes::block([-0.9, -0.2, -0.6], [0.9, 0.2, -0.3]);
    assert_within(0.01, &scene, &[]);
    assert_eq!(strokes(&svg("LEAF\n", &[]), "borders"), 1);
}

#[test]
fn an_empty_drawing_gets_a_warning() {
    let told = Sandbox::new().succeed("render cube --set camera.pan=[9,0] -o a.svg").stderr;
    assert!(String::from_utf8(told).unwrap().contains("no line"));
}
