//! Saving and loading looks.

use super::*;
use crate::shader::{Kind, Parameter, Value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::path::Path;

fn reloaded(look: &Look) -> Look {
    let folder = std::env::temp_dir();
    let mut again = Look::blank(look.catalog());
    again
        .apply(&look.to_toml(&folder), &Origin { name: "saved", first_line: 1, folder: &folder })
        .unwrap();
    again
}

fn any_value(parameter: &Parameter, random: &mut fastrand::Rng) -> Value {
    let unit = crate::shader::Range { min: 0.0, max: 1.0, whole: false };
    let (range, count) = match &parameter.kind {
        Kind::Clip => {
            return Value::Name(["Walk", "3", "a \"b\"", "1.50"][random.usize(..4)].into());
        }
        Kind::Bool => return random.bool().into(),
        Kind::Choice(names) => return Value::Name(random.choice(names).unwrap().clone()),
        Kind::Several(names) => {
            return Value::Names(names.iter().filter(|_| random.bool()).cloned().collect());
        }
        Kind::Image(_) | Kind::Tones(_) => {
            return Value::File(std::env::temp_dir().join("a \"b\" é/none"));
        }
        Kind::Number(range) => {
            return range.nearest(range.min + random.f32() * (range.max - range.min)).into();
        }
        Kind::Numbers(range, count) => (*range, *count),
        Kind::Direction | Kind::Color(_) => (unit, 3),
    };
    Value::Numbers(
        (0..count)
            .map(|_| range.nearest(range.min + random.f32() * (range.max - range.min)))
            .collect(),
    )
}

#[test]
fn a_saved_look_comes_back_whole() {
    let catalog = Catalog::open(None).unwrap();
    for seed in 0..20 {
        let (mut look, mut random) = (Look::blank(&catalog), fastrand::Rng::with_seed(seed));
        for parameter in catalog.parameters() {
            look.set_in(None, &parameter.name, any_value(parameter, &mut random)).unwrap();
            if catalog.can_style(parameter) && random.bool() {
                let style = random.choice(["Cube.001", "a \"b\"\n", "", "toon", "猫 = 0"]);
                look.set_in(style, &parameter.name, any_value(parameter, &mut random)).unwrap();
            }
        }
        assert!(reloaded(&look) == look, "seed {seed}");
    }
}

#[test]
fn only_settings_with_an_effect_are_in_use() {
    let mut look = Look::open(&Catalog::open(None).unwrap(), Path::new("cartoon")).unwrap();
    let uses =
        |look: &Look, name: &str| look.in_use().iter().any(|parameter| parameter.name == name);
    assert!(uses(&look, "toon.bands") && uses(&look, "ink.color"));
    for (name, cause) in [
        ("silhouette.extend", "silhouette.joins=extend"),
        ("shadow.min_bias", "light.shadows=true"),
        ("anime.rim", "shading=pencil"),
        ("gbuffer.bits", "inks=sobel"),
    ] {
        assert!(!uses(&look, name), "{name}");
        look.assign(cause).unwrap();
        assert!(uses(&look, name), "{name}");
    }
}

const PIECES: &[&str] = &[
    "version",
    "shading",
    "toon",
    "bands",
    "styles",
    "ink",
    "color",
    "output.size",
    "inks",
    ".",
    " = ",
    "\n",
    "[",
    "]",
    "{",
    "}",
    ",",
    "\"",
    "'",
    "1",
    "3",
    "1e99",
    "nan",
    "true",
    "#",
    "é",
    "\"toon\"",
    "\"#00ff00\"",
    "toon.bands = 3\n",
    "[styles.a]\n",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_is_taken_whole_or_refused_by_line(texts in prop::collection::vec(prop::collection::vec(prop::sample::select(PIECES), 0..12), 50)) {
        let blank = Look::blank(&Catalog::open(None).unwrap());
        for text in texts.iter().map(|pieces| pieces.concat()) {
            let mut look = blank.clone();
            match look.apply(&text, &Origin { name: "text", first_line: 1, folder: Path::new("") }) {
                Ok(()) => prop_assert_eq!(reloaded(&look).to_toml(Path::new("")), look.to_toml(Path::new(""))),
                Err(error) => prop_assert!(look == blank && error.to_string().starts_with("text:"), "{:#}", error),
            }
        }
    }
}
