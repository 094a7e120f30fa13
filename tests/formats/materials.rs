//! Libraries and textures, named as on another computer.

use crate::{Folder, faces, picture, plain_vertices};
use image::ImageFormat::{self, Png};

fn model(header: &str) -> String {
    format!("{header}\n{}vt 0 0\n{}", plain_vertices(), faces(|i| format!("{i}/1")))
}

fn painted(map: impl AsRef<[u8]>) -> Folder {
    let library = [b"newmtl paint\nKd 0.5\nmap_Kd ", map.as_ref()].concat();
    Folder::new().with("a.obj", model("mtllib a.mtl\nusemtl paint")).with("a.mtl", library)
}

#[test]
fn a_texture_is_found_however_it_is_named() {
    for (written, real) in [
        (&b"my maps/red tile.png"[..], "my maps/red tile.png"),
        (b".\\Maps\\\\TILE.PNG", "maps/tile.png"),
        (b"C:\\Users\\someone\\maps\\tile.png", "maps/tile.png"),
        (b"/nowhere/at/all/tile.png", "tile.png"),
        (b"file:///C:/red%20tile.png", "red tile.png"),
        (b"\"tile.png\" # the floor", "tile.png"),
        (b"tile #1.png", "tile #1.png"),
        (b"red_tile.png", "Textures/Red Tile.png"),
        (b"-s 2 2 -clamp on -o .5 .5 0 -bm 1 7.png", "7.png"),
        (b"-dash.png", "-dash.png"),
        (b"caf\xe9.png", "café.png"),
        (b"\x90\xd4.png", "赤.png"),
    ] {
        painted(written).with(real, picture(Png)).info("a.obj").is_cube().has("textures", 1);
    }
}

#[test]
fn every_image_format_is_read_whatever_its_name() {
    use ImageFormat::{Bmp, Jpeg, Tga, WebP};
    for format in [Png, Jpeg, Tga, Bmp, WebP] {
        painted("t.png").with("t.png", picture(format)).info("a.obj").is_cube().has("textures", 1);
    }
}

#[test]
fn a_texture_that_cannot_be_had_is_a_warning() {
    let cases = [
        (painted("t.png"), "t.png was not found"),
        (painted("t.png").with("t.png", &picture(Png)[..50]), "t.png: the image is damaged"),
        (painted("t.dds").with("t.dds", "DDS |"), "DDS images are not read"),
        (painted("https://example.invalid/t.png"), "nothing is fetched"),
    ];
    for (folder, warning) in cases {
        folder.info("a.obj").measures(12, 6.0, 0).has("textures", 0).warns(warning);
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_is_never_opened() {
    let folder = painted("t.png");
    let made = std::process::Command::new("mkfifo").arg(folder.0.path("t.png")).status();
    assert!(made.unwrap().success());
    folder.info("a.obj").warns("a device or a pipe");
    folder.refuses("t.png", &["a device or a pipe"]);
}

#[test]
fn a_library_is_found_however_it_is_named() {
    for header in [
        "usemtl paint\nmtllib My Library.mtl",
        "mtllib other.mtl my library.MTL # two\nusemtl paint",
        "mtllib other.mtl\nMTLLIB\tD:\\work\\My Library.mtl\nusemtl\tPAINT # red",
    ] {
        let folder = Folder::new().with("a.obj", model(header)).with("other.mtl", "newmtl x");
        let folder = folder.with("My Library.mtl", "\u{feff}newmtl paint\r\tMAP_KD t.png\rNs x");
        folder.with("t.png", picture(Png)).info("a.obj").is_cube().has("textures", 1);
    }
}

#[test]
fn missing_materials_are_warnings() {
    let opened = |header, library| {
        Folder::new().with("a.obj", model(header)).with("a.mtl", library).info("a.obj")
    };
    opened("mtllib b.mtl\nusemtl x", "").warns("a.obj:1: material library skipped: b.mtl");
    opened("mtllib a.mtl\nusemtl x", "").warns("a.obj:2: no library defines the material `x`");
    opened("mtllib a.mtl\nusemtl x", "newmtl x\nKd red").warns("a.mtl:2:");
    opened("mtllib a.mtl\nusemtl", "").is_cube();
    opened("usemtl x", "newmtl x").is_cube();
}

#[test]
fn names_that_barely_differ_stay_apart() {
    let pairs: [[&[u8]; 2]; 4] =
        [[b"M #1", b"M #2"], [b"a", b"A"], [b"\xe9", b"\xe8"], [b"\x95\x5c", b"\x94\x5c"]];
    for [first, second] in pairs {
        let start = model("mtllib a.mtl");
        let face = b"\nf 1/1 2/1 7/1\n";
        let text = [start.as_bytes(), b"usemtl ", first, face, b"usemtl ", second, face].concat();
        let library = [b"newmtl ", first, b"\nmap_Kd 1.png\nnewmtl ", second, b"\nmap_Kd 2.png"];
        let folder = Folder::new().with("a.obj", text).with("a.mtl", library.concat());
        folder
            .with("1.png", picture(Png))
            .with("2.png", picture(Png))
            .info("a.obj")
            .has("textures", 2);
    }
}

#[test]
fn one_image_under_two_names_counts_once() {
    let folder = painted("t.png\nnewmtl more\nmap_Kd ./T.png").with("t.png", picture(Png));
    let text = model("mtllib a.mtl\nusemtl paint") + "usemtl more\nf 1/1 2/1 7/1";
    folder.with("a.obj", text).info("a.obj").has("materials", 2).has("textures", 1);
}
