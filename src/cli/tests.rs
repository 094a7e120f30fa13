//! What the lessons quote from the running program is true: calls, indices and sheets.

use crate::io::lettering;
use crate::lesson::{self, Block};
use crate::look::Catalog;
use crate::mesh::{self, Options, Source};
use crate::render::Renderer;
use crate::{gl, pattern};
use image::{Rgba, RgbaImage, imageops};
use std::sync::Arc;

/// A lesson writes a word in lower case, such as `gbuffer`, for a number that it cannot know.
fn is_quote_of(quoted: &str, call: &str) -> bool {
    let words = |call: &str| -> Vec<String> {
        call.split(['(', ',', ')']).map(|word| word.trim().into()).collect()
    };
    let (quoted, call) = (words(quoted), words(call));
    let is_same = |(at, (quoted, made)): (usize, (&String, &String))| {
        quoted == made || at > 0 && quoted.starts_with(char::is_lowercase)
    };
    quoted.len() == call.len() && quoted.iter().zip(&call).enumerate().all(is_same)
}

#[test]
fn a_step_about_a_draw_quotes_calls_that_the_draw_makes() {
    let (catalog, gl, mut count) = (Catalog::open(None).unwrap(), gl::headless().unwrap(), 0);
    for lesson in lesson::built_in().unwrap() {
        for step in &lesson.steps {
            let setup = lesson.setup(step, &catalog).unwrap();
            let Some(pass) = setup.draw else { continue };
            // In a renderer's first frame, the targets are made too.
            let renderer = Renderer::new(&gl).unwrap();
            let scene = mesh::load(&setup.model, Options::default(), &|_| {}).unwrap();
            let model = renderer.load(Arc::new(scene)).unwrap();
            let draws = renderer.record(&model, &setup.look, [64, 40], None).unwrap().draws;
            let calls = &draws.iter().find(|draw| draw.pass == pass).unwrap().calls;
            for block in &step.blocks {
                let Block::Code { text, .. } = block else { continue };
                for quoted in text.split(';').map(str::trim).filter(|call| !call.is_empty()) {
                    assert!(
                        calls.iter().any(|call| is_quote_of(quoted, call)),
                        "{quoted}: {calls:#?}"
                    );
                    count += 1;
                }
            }
        }
    }
    assert!(count > 20, "{count}");
}

#[test]
fn the_table_of_indices_is_the_cubes() {
    let cube = mesh::load(&Source::BuiltIn("cube"), Options::default(), &|_| {}).unwrap();
    let row = |triangle| {
        let [a, ab, b, bc, c, ca] = cube.with_neighbours(triangle);
        format!("| {triangle} | **{a}** | {ab} | **{b}** | {bc} | **{c}** | {ca} |")
    };
    let lesson = include_str!("../../docs/lessons/25-adjacency.md");
    let table: Vec<&str> = lesson.lines().filter(|line| line.contains("| **")).collect();
    assert_eq!(table, (0..4).map(row).collect::<Vec<_>>());
    assert!(lesson.contains(&format!("has {} vertices", cube.positions.len())));
}

/// `INKPOT_UPDATE=1` draws the figure anew.
#[test]
fn the_figure_of_the_six_sheets_shows_the_real_ones() {
    const SIDE: u32 = 128;
    const PITCH: u32 = SIDE + 10;
    let mut figure = RgbaImage::from_pixel(6 * PITCH - 10, SIDE + 38, Rgba([255; 4]));
    for (tone, levels) in (0..).zip(pattern::generate("tonal-art-map").unwrap().layers) {
        let sheet = levels.iter().find(|level| level.width() == SIDE / 2).unwrap();
        let sheet = &imageops::resize(sheet, SIDE, SIDE, imageops::FilterType::CatmullRom);
        imageops::replace(&mut figure, sheet, (tone * PITCH).into(), 0);
        let centre = [tone * PITCH + SIDE / 2, SIDE + 20].map(|at| at as f32);
        lettering::write(&mut figure, &format!("tone[{tone}]"), centre, 28.0, [34, 32, 42]);
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/lessons/diagrams/sheets.png");
    if std::env::var_os("INKPOT_UPDATE").is_some() {
        figure.save(path).unwrap();
    }
    let stored = image::open(path).unwrap().into_rgba8();
    assert_eq!(stored.dimensions(), figure.dimensions());
    // Platforms may round a sine differently.
    assert!(stored.iter().zip(figure.iter()).all(|(a, b)| a.abs_diff(*b) <= 1));
}
