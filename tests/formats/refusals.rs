//! Files that hold no model, and what the user is told.

use crate::{Folder, cube, plain_vertices, refused};

#[test]
fn what_people_get_in_place_of_a_model() {
    let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n";
    for name in ["a.obj", "a.stl", "a.ply", "a.glb"] {
        refused(name, "", &["empty"]);
        refused(name, pointer, &["LFS"]);
        refused(name, "\n<!DOCTYPE html>\n<html></html>", &["HTML"]);
        refused(name, "PK\x03\x04", &["archive"]);
        refused(name, "Rar!\x1a\x07", &["only zip"]);
        refused(name, "Kaydara FBX Binary  \0", &["FBX", "export"]);
    }
}

#[test]
fn other_formats_are_named() {
    refused("a.dae", "<?xml?><COLLADA/>", &["COLLADA", "export"]);
    refused("a.pmx", "PMX \0\0\0@", &["MMD", "export"]);
    refused("a.mtl", "newmtl a", &["material library"]);
    refused("a.obj", b"\x64\x86\x04\0\0\0\0\x01", &["binary"]);
    refused("a.txt", "shopping list", &["OBJ, STL or PLY"]);
}

#[test]
fn a_broken_obj_line_is_located() {
    for (line, words) in [
        ("f 1 2 99", "vertex 99 of only 8"),
        ("f 1 2 -9", "vertex -9 of only 8"),
        ("f 0 1 2", "count from 1"),
        ("f 1 2 3.5", "`3.5`"),
        ("f 1 2 99999999999999999999", "not a corner"),
        ("v 1 \\\n oops 3", "`oops` is not a number"),
        ("v 1,234.5 0 0", "not a number"),
        ("v 1 2", "three numbers"),
    ] {
        refused("a.obj", format!("{}{line}\nf 1 2 3\n", cube()), &["a.obj:15: ", words]);
    }
}

#[test]
fn a_model_needs_a_surface() {
    refused("a.obj", plain_vertices() + "l 1 2 3", &["no faces"]);
    refused("a.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3", &["no face has any area"]);
}

#[test]
fn wrong_names() {
    let folder = Folder::new().with("things/a.obj", "");
    folder.refuses("missing.obj", &["no such file"]);
    folder.refuses("things", &["folder"]);
    let output = folder.run("teapto");
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("did you mean `teapot`"));
}

#[test]
fn a_file_cannot_send_codes_to_the_terminal() {
    let output = Folder::new().with("a.obj", "v 0 0 \x1b[2J\n").run("a.obj");
    assert_eq!(output.status.code(), Some(1));
    assert!(!output.stderr.contains(&0x1b));
}
