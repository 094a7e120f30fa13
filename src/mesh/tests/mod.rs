//! What only shows inside a scene: neighbours, normals, colours and uvs.

mod adjacency;
mod appearance;
mod curvature;
mod damage;
mod normalising;
mod normals;

use super::{Options, Scene, Source, load};
use anyhow::Result;
use proptest::test_runner::{Config, RngSeed};

const CUBE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n\
                    f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// Writes the files to a folder, and loads the first.
fn open(files: &[(&str, &[u8])], options: Options) -> Result<Scene> {
    let folder = tempfile::tempdir()?;
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes)?;
    }
    load(&Source::File(folder.path().join(files[0].0)), options, &|_| {})
}

fn obj(text: &str) -> Scene {
    open(&[("a.obj", text.as_bytes())], Options::default()).unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[track_caller]
fn assert_near<const N: usize>(found: [f32; N], expected: [f32; N]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-3);
    assert!(is_near, "{found:?} is not {expected:?}");
}
