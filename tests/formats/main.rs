//! Model files as they come from every exporter, read through `inkpot info --json`.

#[path = "../common/mod.rs"]
#[allow(dead_code, reason = "few pictures are drawn here")]
mod common;

mod archives;
mod compressed;
mod fbx;
mod gltf;
mod limits;
mod materials;
mod motion;
mod obj;
mod ply;
mod refusals;
mod stl;

use image::{ImageFormat, RgbImage};
use serde_json::Value;
use std::process::{Command, Output};

/// The corners of a unit cube, and its sides, counter-clockwise from outside.
const CORNERS: [[f64; 3]; 8] = [
    [0.0, 0.0, 0.0],
    [1.0, 0.0, 0.0],
    [1.0, 1.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [1.0, 0.0, 1.0],
    [1.0, 1.0, 1.0],
    [0.0, 1.0, 1.0],
];
const SIDES: [[usize; 4]; 6] =
    [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]];

fn triangles() -> Vec<[usize; 3]> {
    SIDES.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]).collect()
}

/// The cube's eight `v` lines, with what `spell` makes of each corner.
fn vertices(spell: impl Fn([f64; 3]) -> String) -> String {
    CORNERS.map(|corner| format!("v {}\n", spell(corner))).concat()
}

/// The cube's six `f` lines, with what `spell` makes of each index.
fn faces(spell: impl Fn(usize) -> String) -> String {
    SIDES.map(|side| format!("f {}\n", side.map(|corner| spell(corner + 1)).join(" "))).concat()
}

fn plain_vertices() -> String {
    vertices(|[x, y, z]| format!("{x} {y} {z}"))
}

fn plain_faces() -> String {
    faces(|index| index.to_string())
}

fn cube() -> String {
    plain_vertices() + &plain_faces()
}

fn picture(format: ImageFormat) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    RgbImage::from_pixel(7, 3, [200, 30, 30].into()).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A temporary folder, in which inkpot runs.
struct Folder(common::Sandbox);

impl Folder {
    fn new() -> Self {
        Self(common::Sandbox::new())
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.0.write(name, contents);
        self
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.0.command("info");
        command.args(arguments);
        command
    }

    fn run(&self, name: &str) -> Output {
        self.command(&[name, "--json"]).output().unwrap()
    }

    #[track_caller]
    fn info(&self, name: &str) -> Info {
        let output = self.run(name);
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(output.status.success(), "{stderr}");
        Info { json: serde_json::from_slice(&output.stdout).unwrap(), stderr }
    }

    #[track_caller]
    fn refuses(&self, name: &str, words: &[&str]) {
        assert_refusal(self.run(name), name, words);
    }

    /// With 3 GiB of address space, on the one system that can cap it.
    #[track_caller]
    fn refuses_in_little_memory(&self, name: &str, words: &[&str]) {
        if !cfg!(target_os = "linux") || common::windows_exe().is_some() {
            return self.refuses(name, words);
        }
        let mut shell = Command::new("sh");
        shell.args(["-c", "ulimit -v 3145728 && exec \"$0\" info \"$1\""]);
        shell.args([env!("CARGO_BIN_EXE_inkpot"), name]).current_dir(self.0.path(""));
        assert_refusal(shell.output().unwrap(), name, words);
    }
}

#[track_caller]
fn assert_refusal(output: Output, name: &str, words: &[&str]) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{name}: {message}");
    assert!(output.stdout.is_empty());
    for word in words.iter().chain([&name]) {
        assert!(message.contains(word), "`{word}` is not in: {message}");
    }
}

#[track_caller]
fn info(name: &str, contents: impl AsRef<[u8]>) -> Info {
    Folder::new().with(name, contents).info(name)
}

#[track_caller]
fn refused(name: &str, contents: impl AsRef<[u8]>, words: &[&str]) {
    Folder::new().with(name, contents).refuses(name, words);
}

struct Info {
    json: Value,
    stderr: String,
}

impl Info {
    #[track_caller]
    fn has(&self, key: &str, value: impl Into<Value>) -> &Self {
        assert_eq!(self.json[key], value.into(), "{key} of {:#}", self.json);
        self
    }

    #[track_caller]
    fn measures(&self, triangles: usize, area: f64, border_edges: usize) -> &Self {
        let found = self.json["area"].as_f64().unwrap();
        assert!((found / area - 1.0).abs() < 1e-6, "the area is {found}, not {area}");
        self.has("triangles", triangles).has("border_edges", border_edges)
    }

    /// The unit cube, with nothing to warn of.
    #[track_caller]
    fn is_cube(&self) -> &Self {
        assert_eq!(self.stderr, "");
        self.measures(12, 6.0, 0).has("closed", true).has("warnings", Vec::<Value>::new())
    }

    /// There is one warning, both in the JSON and on the terminal.
    #[track_caller]
    fn warns(&self, words: &str) -> &Self {
        let warnings = self.json["warnings"].as_array().unwrap();
        assert!(
            matches!(&warnings[..], [only] if only.to_string().contains(words)),
            "{warnings:?}"
        );
        assert!(self.stderr.contains(words), "{}", self.stderr);
        self
    }
}

#[test]
fn built_in_solids_are_closed_and_need_no_repair() {
    for name in ["teapot", "knot", "sphere", "cube", "bracket", "still-life"] {
        let info = Folder::new().info(name);
        assert_eq!(info.stderr, "");
        info.has("closed", true).has("uv", "even").has("flipped_triangles", 0);
    }
}

#[test]
fn the_built_in_cup_is_open_at_its_lip() {
    let info = Folder::new().info("cup");
    info.has("closed", false).has("border_edges", 32).has("flipped_triangles", 0);
}

#[test]
fn a_file_wins_over_a_built_in_name_but_a_folder_does_not() {
    let folder = Folder::new().with("teapot", cube()).with("knot/notes.txt", "");
    folder.info("teapot").is_cube();
    folder.info("knot").has("object_names", ["knot"]);
}

#[test]
fn the_table_for_people_has_the_figures() {
    let output = Folder::new().with("a.obj", cube()).command(&["a.obj"]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.starts_with("a.obj triangles 12 vertices 24 size 1 × 1 × 1 area 6"), "{text}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (_, writer) = std::io::pipe().unwrap();
    let output = Folder::new().command(&["cube"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
