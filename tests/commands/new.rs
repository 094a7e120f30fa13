//! `inkpot new`.

use crate::common::{Sandbox, native};
use serde_json::Value as Json;

/// Each switch turned over, and each choice but the default, as `.SETTING=VALUE`.
fn variations(technique: &Json) -> Vec<String> {
    let mut all = Vec::new();
    for parameter in technique["parameters"].as_array().unwrap() {
        let (group, name) = parameter["name"].as_str().unwrap().split_once('.').unwrap();
        let values = match parameter["type"].as_str().unwrap() {
            _ if group != technique["name"] => continue,
            "bool" => &vec![true.into(), false.into()],
            "choice" | "image" => parameter["choices"].as_array().unwrap(),
            _ => continue,
        };
        let others = values.iter().filter(|value| **value != parameter["default"]);
        all.extend(others.map(|value| format!(".{name}={value}")));
    }
    all
}

#[test]
fn a_copy_of_any_technique_draws_what_the_original_does_for_each_switch_and_choice() {
    let sandbox = Sandbox::new();
    for technique in sandbox.json("list")["techniques"].as_array().unwrap() {
        let [name, slot] = ["name", "slot"].map(|field| technique[field].as_str().unwrap());
        sandbox.succeed(&format!("new my-{name} --from {name} --shaders {name}"));
        let mut cases: Vec<String> =
            variations(technique).iter().map(|case| format!("--set NAME{case}")).collect();
        cases.push(String::new());
        cases.extend((slot == "ink").then(|| "--set eye.frozen=true --set eye.yaw=50".into()));
        for case in cases {
            let draw = |own: &str| {
                let scene =
                    "bracket --look blank --texture flowers --size 120x90 --set camera.pitch=20";
                let case = case.replace("NAME", own);
                sandbox.render(&format!("{scene} --shaders {name} --{slot} {own} {case}"))
            };
            assert!(draw(name) == draw(&format!("my-{name}")), "{name} {case}");
        }
    }
    let plain = sandbox.render("--size 90x90 --set toon.bands=2 --look blank --shading toon");
    let copy = "--size 90x90 --set my-toon.bands=2 --look blank --shading my-toon --shaders toon";
    assert!(plain == sandbox.render(copy));
}

#[test]
fn it_overwrites_nothing_and_refuses_names_that_cannot_work() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.succeed("new stripes --shaders mine").stdout,
        format!("{}\n", native("mine/shading/stripes.glsl")).as_bytes()
    );
    sandbox.write("mine/shading/stripes.glsl", "precious");
    for (call, status, message) in [
        ("stripes", 1, "is there already"),
        ("stripes --from sobel", 1, "is there already"),
        ("toon", 2, "built-in"),
        ("camera", 2, "taken"),
        ("../up", 2, "cannot be a name"),
        ("3d", 2, "cannot be a name"),
        ("gl", 2, "cannot be a name"),
        ("dots --from tooon", 2, "toon"),
    ] {
        let output = sandbox.command(&format!("new {call} --shaders mine")).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{call}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{call}");
    }
    assert_eq!(std::fs::read(sandbox.path("mine/shading/stripes.glsl")).unwrap(), b"precious");
    assert_eq!(sandbox.path("mine").read_dir().unwrap().count(), 1);
}

#[test]
fn a_copy_of_the_silhouette_gets_the_same_few_triangles() {
    let sandbox = Sandbox::new();
    sandbox.succeed("new mine --from silhouette");
    let sent = |ink: &str| {
        let frame =
            sandbox.json(&format!("frame sphere --size 64x64 --shaders shaders --ink {ink}"));
        frame["draws"][1]["count"].as_u64().unwrap()
    };
    assert_eq!(sent("mine"), sent("silhouette"));
    assert!(sent("mine") < sent("quads") / 20);

    // A copy that draws more than its pragma says still gets all that it needs.
    let path = sandbox.path("shaders/ink/mine.geom");
    let text = std::fs::read_to_string(&path).unwrap();
    std::fs::write(path, text.replace("? CREASE : SURFACE", "? CREASE : BORDER")).unwrap();
    assert_eq!(sent("mine"), sent("quads"));
}
