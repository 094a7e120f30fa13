//! Zips as asset sites hand them out.

use crate::{Folder, cube, gltf, info, picture, refused};
use std::io::{Cursor, Write};

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_model_finds_its_materials_in_the_zip_and_nothing_is_unpacked() {
    let packed = zip(&[
        ("__MACOSX/source/._a.obj", b"\0\x05\x16\x07"),
        ("source/a.obj", format!("mtllib a.mtl\nusemtl red\n{}", cube()).as_bytes()),
        ("source/a.mtl", b"newmtl red\nmap_Kd D:\\art\\Red.png"),
        ("textures/red.png", &picture(image::ImageFormat::Png)),
    ]);
    let folder = Folder::new().with("a.zip", &packed);
    folder.info("a.zip").is_cube().has("textures", 1);
    assert_eq!(folder.0.path("").read_dir().unwrap().count(), 1);
    info("a.zip", zip(&[("source/inner.zip", &packed)])).is_cube().has("textures", 1);
}

#[test]
fn the_best_format_is_taken_and_other_models_are_named() {
    let (best, triangle) = (gltf::cube().to_string(), b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    let mut files = vec![("OBJ/box.obj", &triangle[..]), ("glTF/box.gltf", best.as_bytes())];
    info("kit.zip", zip(&files)).is_cube();
    files.push(("OBJ/sail.obj", triangle));
    let folder = Folder::new().with("kit.zip", zip(&files));
    folder.info("kit.zip").has("triangles", 12).warns("kit.zip/sail");
    folder.info("kit.zip/box").is_cube();
    for name in ["kit.zip/sail", "kit.zip/box.obj", "kit.zip/OBJ/sail.obj"] {
        folder.info(name).has("triangles", 1);
    }
    let message = String::from_utf8(folder.run("kit.zip/sale").stderr).unwrap();
    assert!(message.contains("`sail`"), "{message}");
}

#[test]
fn a_broken_zip_and_a_broken_model_in_one_are_named() {
    let packed = zip(&[("a.obj", b"v 0 0 0\nf 1 2 3")]);
    refused("a.zip", &packed, &["a.obj:2:"]);
    refused("a.zip", &packed[..packed.len() / 2], &["damaged"]);
    refused("a.zip", zip(&[("read me.txt", b"hello")]), &["has no glTF"]);
}

#[test]
fn the_unpacked_size_is_limited_whatever_the_zip_says() {
    let honest = zip(&[("a.obj", cube().repeat(1000).as_bytes())]);
    let size = honest.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    for (claim, words) in [(4_000_000_000_u32, "limit is 1024 MiB"), (100, "damaged")] {
        let mut packed = honest.clone();
        packed[size..size + 4].copy_from_slice(&claim.to_le_bytes());
        Folder::new().with("a.zip", packed).refuses_in_little_memory("a.zip", &[words]);
    }
}
