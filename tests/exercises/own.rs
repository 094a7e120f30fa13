//! A lecturer's own exercise.

use crate::common::Sandbox;
use crate::{LESSON, RIGHT, homework, reasons, steps};

fn reason(sandbox: &Sandbox, text: &str) -> Option<String> {
    sandbox.write("shaders/shading/steps.glsl", text);
    reasons(sandbox, "--course course").remove(0)
}

#[track_caller]
fn assert_fails(sandbox: &Sandbox, text: &str, cause: &str) {
    let reason = reason(sandbox, text).unwrap();
    assert!(reason.contains(cause), "{reason}");
}

#[test]
fn a_failure_says_why_and_in_which_case() {
    let sandbox = homework();
    assert_eq!(reason(&sandbox, &steps(RIGHT)), None);
    assert_fails(&sandbox, &steps("floor(s.lit * 4.0) / 4.0"), "with steps.count = 3");
    assert_fails(
        &sandbox,
        &steps(&RIGHT.replace("floor", "ceil")),
        "\nshading/steps.glsl:3: `level` is ",
    );
    assert_fails(&sandbox, &steps("oops"), "shading/steps.glsl:3: ");
    assert_fails(
        &sandbox,
        "vec3 shade(Surface s) { return s.base * (0.2 + floor(s.lit * 4.0) / 4.0); }",
        "`steps.count`",
    );
}

#[test]
fn only_the_starters_files_and_their_includes_count() {
    let sandbox = homework();
    sandbox
        .write("shaders/parts/cut.glsl", "float cut(float x, int n) { return floor(x * n) / n; }");
    sandbox.write("shaders/lib/camera.glsl", "broken");
    sandbox.write("shaders/looks/cartoon.toml", "output.background = [0, 0, 0]");
    sandbox.write("shaders/pass/surface.frag", "broken");
    let head = "#include \"parts/cut.glsl\"\n#include \"lib/noise.glsl\"\n// include \"pass/surface.frag\"\n";
    assert_eq!(reason(&sandbox, &(head.to_owned() + &steps("cut(s.lit, steps_count)"))), None);
    assert_fails(&sandbox, "#include \"shading/toon.glsl\"", "but not `shading/toon.glsl`");
    assert_fails(&sandbox, "#include \"../../course/solution/shading/steps.glsl\"", "outside");
}

#[test]
fn with_the_wanted_pictures_the_solution_can_stay_at_home() {
    let sandbox = homework();
    let told =
        |call: &str| String::from_utf8(sandbox.command(call).output().unwrap().stderr).unwrap();
    assert!(told("lesson --check course").contains("steps-0.png is missing"));
    sandbox.succeed("lesson --refresh course");
    sandbox.write("course/solution/shading/steps.glsl", steps(RIGHT) + "// changed");
    assert!(told("lesson --check course").contains("of another solution"));
    sandbox.succeed("lesson --refresh course");
    sandbox.succeed("handout course --width 480 -o with");
    std::fs::remove_dir_all(sandbox.path("course/solution")).unwrap();
    assert_eq!(sandbox.succeed("lesson --refresh course").stdout, b"");
    sandbox.succeed("lesson --check course");

    assert_eq!(reason(&sandbox, &steps("float(int(s.lit * steps_count)) / steps_count")), None);
    assert_fails(&sandbox, &steps(&RIGHT.replace("floor", "ceil")), "pixels differ");
    assert!(told("new --exercise steps --solution --course course").contains("not handed out"));
    sandbox.succeed("handout course --width 480 -o without");
    let [with, without] =
        ["with", "without"].map(|out| sandbox.open(&format!("{out}/pictures/01-homework-1.png")));
    assert!(with[(240, 150)].0.iter().zip(without[(240, 150)].0).all(|(a, b)| a.abs_diff(b) < 4));
    let page = std::fs::read_to_string(sandbox.path("with/01-homework.html")).unwrap();
    assert!(
        page.contains("Scale, round down")
            && page.contains("level = s.lit")
            && !page.contains("floor")
    );

    std::fs::remove_dir_all(sandbox.path("course/pictures")).unwrap();
    assert_fails(&sandbox, &steps(RIGHT), "neither its solution nor its wanted pictures");
}

#[test]
fn a_missing_line_one_pixel_wide_fails() {
    let sandbox = homework();
    let with_line = |text: String| {
        text.replace("return", "if (int(gl_FragCoord.y) == 20) return vec3(0);\nreturn")
    };
    sandbox.write("course/solution/shading/steps.glsl", with_line(steps(RIGHT)));
    assert_fails(&sandbox, &steps(RIGHT), "pixels differ");
    assert_eq!(reason(&sandbox, &with_line(steps(RIGHT))), None);
}

#[test]
fn new_overwrites_nothing() {
    let sandbox = homework();
    let call = "new --exercise steps --course course/homework.md --shaders mine";
    sandbox.succeed(call);
    for call in [call, &format!("{call} --solution")] {
        assert_eq!(sandbox.command(call).output().unwrap().status.code(), Some(1));
    }
    assert_eq!(
        std::fs::read_to_string(sandbox.path("mine/shading/steps.glsl")).unwrap(),
        steps("s.lit")
    );
    for call in ["new --exercise step --course course", "check step --course course"] {
        let output = sandbox.command(call).output().unwrap();
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains("`steps`")
        );
    }
}

#[test]
fn a_mistake_in_an_exercise_is_named_by_its_line() {
    let sandbox = homework();
    for (right, wrong, line, cause) in [
        ("hints", "hint", 15, "unknown field `hint`"),
        ("\"starter\"", "\"start\"", 10, "no folder `start`"),
        ("name = \"steps\"", "name = \"a b\"", 10, "one word"),
        ("\"steps.count\" = 6", "\"steps.count\" = 60", 14, "from 2 to 8"),
        ("Scale,", r"$\frac{a}{b}$", 10, "single quotes"),
        ("teapot", "teapto", 14, "`teapot`"),
        ("shading = \"steps\"", "shading = \"step\"", 7, "`steps`"),
    ] {
        sandbox.write("course/homework.md", LESSON.replace(right, wrong));
        let told =
            String::from_utf8(sandbox.command("lesson --check course").output().unwrap().stderr)
                .unwrap();
        assert!(told.contains(&format!("homework.md:{line}: ")) && told.contains(cause), "{told}");
    }
    // In the first release, this was a remark.
    sandbox.write(
        "course/homework.md",
        "# A\n<!-- exercise: let x = 3 -->\n<!-- exercise\nfor next week\n-->\n",
    );
    sandbox.succeed("lesson --check course");
}
