//! Exercises as a student and a lecturer meet them: `new`, `check`, `grade` and `lesson --refresh`.

#[path = "../common/mod.rs"]
#[allow(dead_code, reason = "no picture is rendered here")]
mod common;

mod built_in;
mod class;
mod own;

use common::Sandbox;
use serde_json::Value as Json;
use std::process::Command;

/// Why each exercise failed, or None. The status must agree.
fn reasons_of(command: &mut Command) -> Vec<Option<String>> {
    let output = command.arg("--json").output().unwrap();
    let told = String::from_utf8_lossy(&output.stderr);
    let report: Json = serde_json::from_slice(&output.stdout).expect(&told);
    let reason = |entry: &Json| {
        assert_eq!(entry["passed"], entry["reason"].is_null());
        entry["reason"].as_str().map(String::from)
    };
    let reasons: Vec<_> = report["exercises"].as_array().unwrap().iter().map(reason).collect();
    assert_eq!(output.status.code(), Some(reasons.iter().any(Option::is_some).into()), "{told}");
    reasons
}

fn reasons(sandbox: &Sandbox, call: &str) -> Vec<Option<String>> {
    reasons_of(&mut sandbox.command(&format!("check {call}")))
}

const LESSON: &str = r#"# Homework

## Steps

<!-- settings
model = "sphere"
shading = "steps"
-->

<!-- exercise
name = "steps"
starter = "starter"          # folders shaped like glsl/
solution = "solution"
cases = [{ "steps.count" = 3 }, { "steps.count" = 6, model = "teapot" }]
hints = ["Scale, round down, scale back."]
-->

<!-- excerpt: shading/steps.glsl from "float level" -->
"#;

/// A shading with this expression for its level.
fn steps(level: &str) -> String {
    format!(
        "uniform int steps_count = 4; // [2, 8]\nvec3 shade(Surface s) {{\n    float level = {level};\n    \
         return s.base * (0.2 + level);\n}}\n"
    )
}

const RIGHT: &str = "floor(s.lit * steps_count) / steps_count";

/// With the lecturer's own exercise in `course`.
fn homework() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("course/homework.md", LESSON);
    sandbox.write("course/starter/shading/steps.glsl", steps("s.lit"));
    sandbox.write("course/solution/shading/steps.glsl", steps(RIGHT));
    sandbox
}
