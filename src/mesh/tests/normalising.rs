//! However an OBJ is spelled, the same scene comes out.

use super::{obj, seeded};
use fastrand::Rng;
use proptest::prelude::*;

/// A bumpy grid of quads. `pick` chooses among spellings, of which the first is the plain one.
fn grid(side: usize, mut pick: impl FnMut(usize) -> usize) -> String {
    let mut statements: Vec<Vec<String>> = Vec::new();
    for i in 0..side * side {
        let mut number = |x: f64| match pick(5) {
            0 | 1 => x.to_string(),
            2 => format!("{x:+e}"),
            3 => format!("{x:.4}").replace('.', ","),
            _ => format!("{x:E}").replace('E', "D"),
        };
        let [x, y, z] = [i % side, i / side, i * i % 7].map(|n| n as f64 / 8.0 - 1.0);
        statements.push(vec!["v".into(), number(x), number(y), number(z)]);
        statements.push(vec!["vt".into(), number(y), number(z)]);
    }
    for i in (1..side * (side - 1)).filter(|i| i % side > 0) {
        let mut index = |n: usize| n as isize - [0, 0, (side * side + 1) as isize][pick(3)];
        let corners =
            [i, i + 1, i + side + 1, i + side].map(|n| format!("{}/{}", index(n), index(n)));
        statements.push(["f".to_owned()].into_iter().chain(corners).collect());
    }
    let end = ["\n", "\r\n", "\r"][pick(3)];
    let mut text = String::new();
    for words in statements {
        text += ["", "", " ", "\n", "# C:\\\n", "vp 0.5\n", "lod 1\n"][pick(7)];
        text += &words.join([" ", " ", "\t", "  ", " \\\n"][pick(5)]);
        text += ["\n", "\n", " \n", " # 1 2 3\n", "#\\\n"][pick(5)];
    }
    text.replace('\n', end)
}

fn assert_same(side: usize, seed: u64) {
    let mut random = Rng::with_seed(seed);
    let (plain, odd) = (obj(&grid(side, |_| 0)), obj(&grid(side, |count| random.usize(..count))));
    assert_eq!(plain.triangles.len(), 2 * (side - 1) * (side - 1));
    assert_eq!(plain.adjacency().border_edges(), 4 * (side - 1));
    assert_eq!(odd.warnings, [""; 0]);
    assert_eq!(
        (odd.triangles, odd.positions, odd.uvs),
        (plain.triangles, plain.positions, plain.uvs)
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn spelling_changes_nothing(side in 2..6usize, seed: u64) {
        assert_same(side, seed);
    }
}

#[test]
fn nor_does_it_in_a_file_of_many_blocks_and_batches() {
    assert_same(140, 1);
}
