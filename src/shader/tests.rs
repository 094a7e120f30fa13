//! What the command-line tests cannot reach: other vendors' logs, and arbitrary text.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const FILE: &str = "shading/test.glsl";

fn files(text: &str) -> Files {
    Files::open(None).unwrap().with(FILE, text)
}

#[test]
fn every_vendors_log_maps_back_to_the_file() {
    let source = Source::of(&files("#include \"lib/math.glsl\"\n\nBROKEN\n"), &[FILE]).unwrap();
    let n = source.text.lines().position(|line| line == "BROKEN").unwrap() + 1;
    let logs = [
        (format!("0:{n}(5): error: no such thing\n0:{n}(5): warning: an echo"), "no such thing"),
        (format!("0({n}) : error C1008: no such thing"), "error C1008: no such thing"),
        (format!("ERROR: 0:{n}: 'x' : no such thing\n\0"), "'x' : no such thing"),
    ];
    for (log, message) in logs {
        assert_eq!(source.explain(&log), format!("{FILE}:3: {message}"));
    }
}

#[test]
fn every_kind_of_annotation_is_read() {
    let text = "uniform bool test_on = true; // a switch\n\
        uniform int test_way = 1; // [up | down] [if on = true] a choice\n\
        uniform float[2] test_pair = float[2](\n0.5, 1e0f); // [0, 1] two lines\n\
        uniform highp vec2 test_at = vec2(-1); // [-2, 2]\n\
        uniform float plain;\n// uniform float test_gone = 1.0; // [0, 1]\n";
    let files = files(text);
    let source = Source::of(&files, &[FILE]).unwrap();
    let tokens = source.tokens();
    let found = annotation::parameters(&files, &outline::Outline::new(&source, &tokens)).unwrap();
    let seen: Vec<_> = found
        .iter()
        .map(|annotation::Declared { line, parameter: p, .. }| {
            (*line, p.name.as_str(), p.default.clone(), p.help.as_str())
        })
        .collect();
    let expected = [
        (1, "test.on", true.into(), "a switch"),
        (2, "test.way", Value::Name("down".into()), "a choice"),
        (3, "test.pair", [0.5, 1.0].into(), "two lines"),
        (5, "test.at", [-1.0, -1.0].into(), ""),
    ];
    assert_eq!(seen, expected);
    assert_eq!(
        found[1].parameter.condition,
        Some(Condition { setting: "test.on".into(), values: vec!["true".into()] })
    );
}

#[test]
fn includes_have_a_depth_limit() {
    let link = |files: Files, n: u32| {
        files.with(&format!("lib/{n}.glsl"), &format!("#include \"{}.glsl\"", n + 1))
    };
    let files = (0..100).fold(files("#include \"lib/0.glsl\""), link);
    assert!(format!("{:#}", Source::of(&files, &[FILE]).err().unwrap()).contains("limit of 32"));
}

#[test]
fn no_built_in_technique_is_broken_or_undocumented() {
    let library = Library::new(Files::open(None).unwrap(), &[]).unwrap();
    for technique in &library.techniques {
        assert_eq!(technique.fault, None);
        assert!(
            !technique.summary.is_empty()
                && technique.parameters.iter().all(|p| !p.help.is_empty()),
            "{}",
            technique.name
        );
    }
}

const PIECES: &[&str] = &[
    "uniform ",
    "float ",
    "int ",
    "vec3 ",
    "bool ",
    "sampler2D ",
    "test_a",
    "x ",
    "=",
    "1",
    "-2.5",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    "\n",
    "//",
    "/*",
    "*/",
    " [0, 1]",
    "[color]",
    "|",
    "[if ",
    "image:",
    "é",
    "#include ",
    "\"lib/test.glsl\"",
    "\x0c",
    "\"test.glsl\"",
    "if ",
    "else ",
    "for ",
    "case ",
    ":",
    "vec3 shade(Surface s) {",
    "return ",
    "const ",
    "while ",
    "struct S ",
    "out ",
    "in ",
    "layout",
    "gl_in",
    ".",
    "++",
    "EmitVertex",
    "\n#define x ",
    "\n#if ",
    "\n#else\n",
    "\n#endif\n",
    "\\\n",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_is_read_or_refused_by_line_and_probes_move_no_line(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..60)) {
        promises::hold(&pieces.concat());
    }
}
