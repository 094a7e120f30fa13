//! Flags, exit statuses and messages.

use crate::common::Sandbox;
use crate::refused;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

#[test]
fn a_wrong_call_ends_with_2_and_says_what_would_be_right() {
    let sandbox = Sandbox::new();
    let calls: &[(&str, &[&str])] = &[
        ("--shading goch", &["did you mean `gooch`?"]),
        ("--shading 42", &["`42` (choose from"]),
        ("--ink silhouette,hul", &["did you mean `hull`?"]),
        ("--look cartoom", &["did you mean `cartoon`?"]),
        ("--texture brick", &["did you mean `bricks`?"]),
        ("--show normal", &["did you mean `normals`?"]),
        ("--probe bnad", &["shading/toon.glsl", "did you mean `band`?"]),
        ("--set toon.band=3", &["did you mean `toon.bands`?"]),
        ("--set toon.bands=9", &["toon.bands", "from 2 to 8", "not 9"]),
        ("--set toon.bands=2.5", &["whole number"]),
        ("--set toon.ambient=nan", &["from 0 to 1"]),
        ("--set toon.bands", &["NAME=VALUE"]),
        ("--set cel.levels=[1,2]", &["4 numbers"]),
        ("--set light.direction=[0,0,0]", &["any length but 0"]),
        ("--set ink.color=#12345", &["#rrggbb"]),
        ("--set ink.color=[255,0,0]", &["from 0 to 1"]),
        ("--set styles.lid.camera.yaw=3", &["whole picture"]),
        ("--size 0x10", &["from 1 to 16384"]),
        ("--size big", &["output.size"]),
        ("--samples 0", &["from 1 to"]),
        ("--frames 0", &["--frames"]),
    ];
    for (flags, fragments) in calls {
        refused(&sandbox, &format!("render -o out.png {flags}"), 2, fragments);
    }
    refused(&sandbox, "render -o out.jpg", 2, &["out.jpg", ".png"]);
}

#[test]
fn a_missing_or_broken_file_ends_with_1_and_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("broken.png", "not a picture");
    sandbox.write("broken.obj", "v 0 0 0\nf 1 2 3\n");
    sandbox.write("tones/0.png", "");
    let calls = [
        ("gone.obj", "gone.obj"),
        ("broken.obj", "broken.obj:2"),
        ("--texture gone.png", "gone.png"),
        ("--texture broken.png", "broken.png"),
        ("--look gone.toml", "gone.toml"),
        ("--shaders gone", "gone"),
        ("--shading hatch --set hatch.textures=tones", "0.png"),
        ("--size 16000x16000", "limit"),
    ];
    for (flags, name) in calls {
        refused(&sandbox, &format!("render -o out.png {flags}"), 1, &[name]);
    }
    refused(&sandbox, "render --size 8x8 -o gone/out.png", 1, &["gone/out.png"]);
}

#[test]
fn a_failure_leaves_the_old_file_as_it_was() {
    let sandbox = Sandbox::new();
    for name in ["out.png", "out.gif"] {
        sandbox.write(name, "precious");
        refused(&sandbox, &format!("render -o {name} --texture gone.png"), 1, &["gone.png"]);
        assert_eq!(std::fs::read(sandbox.path(name)).unwrap(), b"precious");
    }
}

#[test]
fn values_may_be_spelled_as_a_shell_leaves_them() {
    let sandbox = Sandbox::new();
    let drawn = |flags: &str| sandbox.render(&format!("--size 48x48 {flags}"));
    let expected = drawn("--ink hull,rim --set ink.color=[1,0.2,0] --set toon.ambient=0.5");
    assert!(
        drawn("--ink hull --ink rim --set ink.color=#ff3300 --set toon.ambient=.5") == expected
    );
    assert!(
        drawn("--set inks=[hull,rim] --set ink.color=\"#FF3300\" --set toon.ambient=5e-1")
            == expected
    );
    assert!(
        drawn("--set inks=['hull','rim'] --set ink.color=1,.2,0 --set toon.ambient=0.5")
            == expected
    );
    assert!(drawn("--ink none") != expected);
}

const NO_EGL: (&str, &str) = ("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json");

#[test]
fn with_no_opengl_one_message_says_what_to_install() {
    let sandbox = Sandbox::new();
    for (name, value) in [NO_EGL, ("MESA_GL_VERSION_OVERRIDE", "2.1")] {
        let output = sandbox.command("render -o out.png").env(name, value).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(
            message.contains("OpenGL 3.3")
                && message.contains("apt install")
                && message.lines().count() == 1,
            "{message}"
        );
    }
    assert!(
        sandbox.command("info teapot").env(NO_EGL.0, NO_EGL.1).output().unwrap().status.success()
    );
}

#[test]
fn with_no_egl_a_hidden_window_draws_the_same_picture() {
    let sandbox = Sandbox::new();
    let mut server = Command::new("Xvfb")
        .args(["-displayfd", "1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let display = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let status = sandbox
        .command("render --size 120x90 -o hidden.png")
        .env(NO_EGL.0, NO_EGL.1)
        .env("DISPLAY", format!(":{display}"))
        .status();
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(status.unwrap().success());
    assert!(sandbox.open("hidden.png") == sandbox.render("--size 120x90"));
}

#[test]
fn help_shows_examples_and_completions_know_the_flags() {
    let sandbox = Sandbox::new();
    let printed = |call: &str| String::from_utf8(sandbox.succeed(call).stdout).unwrap();
    for command in ["", "render", "gallery", "bench", "completions"] {
        assert!(printed(&format!("{command} --help")).contains("Examples:\n  inkpot"), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(printed(&format!("completions {shell}")).contains("probe-range"), "{shell}");
    }
}
