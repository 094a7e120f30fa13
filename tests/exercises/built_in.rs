//! Each built-in exercise passes what is right, and fails what is nearly right.

use crate::common::Sandbox;
use crate::{reasons, reasons_of};

/// A piece of the solution, and what stands in its place.
type Edit = (&'static str, &'static str);

/// For each exercise: another wording, and two near misses.
#[rustfmt::skip]
const EDITS: [(&str, [Edit; 3]); 18] = [
    ("split", [("step(split_threshold, s.lit)", "s.lit < split_threshold ? 0.0 : 1.0"),
        ("step(split_threshold,", "step(0.4,"), ("split_threshold, s.lit", "s.lit, split_threshold")]),
    ("bands", [("min(floor(scaled), bands_count - 1.0)", "float(int(scaled * 0.999999))"),
        ("floor", "ceil"), ("band / bands_count", "band / 4.0")]),
    ("ramp", [("if (s.lit >= ramp_thresholds[i]) passed++", "passed += int(step(ramp_thresholds[2 - i], s.lit))"),
        ("i < 3", "i < 2"), (">=", "<")]),
    ("warmth", [("(1.0 + dot(s.N, s.L)) / 2.0", "0.5 * dot(s.L, s.N) + 0.5"),
        ("dot(s.N, s.L)", "s.lit"), ("warmth_alpha * s.base", "0.25 * s.base")]),
    ("shadows", [("float(in_map.z - shadows_bias <= nearest)", "step(in_map.z, nearest + shadows_bias)"),
        ("- shadows_bias", "+ shadows_bias"), ("- shadows_bias", "- 0.02")]),
    ("sheets", [("scaled - i", "fract(scaled)"),
        ("scaled - i", "i + 1.0 - scaled"), ("tone(i + 1.0)", "1.0")]),
    ("grazing", [("NoV < cos(grazing_angle)", "acos(clamp(NoV, -1.0, 1.0)) > grazing_angle"),
        ("dot(N, V)", "N.z"), ("cos(grazing_angle)", "cos(1.1)")]),
    ("shell", [("mat3(model_view) * in_welded_normal", "(model_view * vec4(in_welded_normal, 0.0)).xyz"),
        ("in_welded_normal", "in_normal"), ("shell_width * pixel", "6.0 * pixel")]),
    ("facing", [("twice_area > 0.0", "determinant(mat2(B.xy - A.xy, C.xy - A.xy)) > 0.0"),
        ("+ (C.x * A.y", "- (C.x * A.y"), ("i < 6", "i < 4")]),
    ("corners", [("vec2(-v.y, v.x)", "cross(vec3(0, 0, 1), vec3(v, 0)).xy"),
        ("vec2(-v.y, v.x)", "vec2(v.y, -v.x)"), ("e1.xy - n + ext", "e1.xy - n - ext")]),
    ("creases", [("dot(N, other) < cos(radians(creases_angle))", "degrees(acos(min(dot(other, N), 1.0))) > creases_angle"),
        ("radians(creases_angle)", "creases_angle"), ("radians(creases_angle)", "radians(60.0)")]),
    ("crests", [("slopes[i] / (slopes[i] - slopes[j])", "abs(slopes[i]) / (abs(slopes[i]) + abs(slopes[j]))"),
        ("across[0]) < 0.0", "across[0]) > 0.0"), ("slopes[i] / (slopes[i]", "slopes[j] / (slopes[i]")]),
    ("kernel", [("vec2(i % 3 - 1, 1 - i / 3)", "vec2(mod(i + 0.5, 3.0) - 1.5, 1.0 - floor((i + 0.5) / 3.0))"),
        ("1 - i / 3", "i / 3 - 1"), ("i % 3 - 1", "1 - i % 3")]),
    ("cells", [("floor(p / cells_size) * cells_size", "vec2(ivec2(p) - ivec2(p) % cells_size)"),
        ("floor", "ceil"), ("floor(p / cells_size) * cells_size", "floor(p / 12.0) * 12.0")]),
    ("gradient", [("length(vec2(Sx, Sy))", "sqrt(Sy * Sy + Sx * Sx)"),
        ("length(vec2(Sx, Sy))", "abs(Sx)"), ("x * (2 - abs(y))", "x")]),
    ("screen", [("sqrt(amount / PI)", "pow(max(amount, 0.0), 0.5) * 0.5641896"),
        ("sqrt(amount / PI)", "amount / 2.0"), ("sqrt(amount / PI)", "sqrt(amount)")]),
    ("borders", [("if (other != own) differs = true", "differs = differs || abs(own - other) > 0"),
        ("other != own", "other > own"), ("borders_reach *", "3.0 *")]),
    ("shiver", [("floor(time * shiver_rate)", "float(int(shiver_rate * time))"),
        ("floor", "ceil"), ("* shiver_rate", "* 6.0")]),
];

/// Writes every solution into `folder`, with one of its edits.
fn answers(sandbox: &Sandbox, folder: &str, edit: Option<usize>) {
    for (name, edits) in EDITS {
        let written =
            sandbox.succeed(&format!("new --exercise {name} --solution --shaders {folder}"));
        let files = String::from_utf8(written.stdout).unwrap();
        let file = files.lines().next().unwrap();
        let text = std::fs::read_to_string(sandbox.path(file)).unwrap();
        if let Some((piece, other)) = edit.map(|index| edits[index]) {
            // The declarations and comments come first, and stay.
            let (head, code) = text.split_at(text.find(") {").unwrap());
            assert!(code.contains(piece), "{name}: {piece}");
            sandbox.write(file, format!("{head}{}", code.replace(piece, other)));
        }
    }
}

#[track_caller]
fn assert_each(reasons: Vec<Option<String>>, holds: impl Fn(Option<&str>) -> bool) {
    let named = EDITS.iter().map(|(name, _)| name).zip(&reasons);
    let others: Vec<_> = named.filter(|(_, reason)| !holds(reason.as_deref())).collect();
    assert!(others.is_empty() && reasons.len() == EDITS.len(), "{others:#?}");
}

fn draws_otherwise(reason: Option<&str>) -> bool {
    reason.is_some_and(|reason| reason.contains("pixels differ"))
}

#[test]
fn each_starter_draws_and_fails_and_the_first_wrong_value_is_named() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.json("list")["exercises"], serde_json::json!(EDITS.map(|(name, _)| name)));
    assert_each(reasons(&sandbox, ""), |reason| {
        reason.is_some_and(|it| it.contains("inkpot new --exercise"))
    });
    EDITS.iter().for_each(|(name, _)| drop(sandbox.succeed(&format!("new --exercise {name}"))));
    assert_each(reasons(&sandbox, ""), |reason| {
        draws_otherwise(reason) && reason.unwrap().contains("should be")
    });
}

#[test]
fn each_solution_passes_and_so_does_another_wording() {
    let sandbox = Sandbox::new();
    for (folder, edit) in [("same", None), ("other", Some(0))] {
        answers(&sandbox, folder, edit);
        assert_each(reasons(&sandbox, &format!("--shaders {folder}")), |reason| reason.is_none());
    }
}

#[test]
fn two_near_misses_of_each_fail() {
    let sandbox = Sandbox::new();
    for (folder, edit) in [("first", 1), ("second", 2)] {
        answers(&sandbox, folder, Some(edit));
        assert_each(reasons(&sandbox, &format!("--shaders {folder}")), draws_otherwise);
    }
}

#[test]
fn the_stored_pictures_pass_each_solution_on_another_rasteriser() {
    let (sandbox, lessons) = (Sandbox::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/docs/lessons"));
    sandbox.copy(lessons, "course");
    for (name, _) in EDITS {
        std::fs::remove_dir_all(sandbox.path(&format!("course/exercises/{name}/solution")))
            .unwrap();
    }
    answers(&sandbox, "shaders", None);
    for driver in ["llvmpipe", "softpipe"] {
        let mut check = sandbox.command("check --course course --time-limit 300");
        assert_each(reasons_of(check.env("GALLIUM_DRIVER", driver)), |reason| reason.is_none());
    }
}
