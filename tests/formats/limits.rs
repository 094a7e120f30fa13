//! Small files that promise too much, and awkward ones that must still open.

use crate::{Folder, gltf, info, picture, plain_faces, plain_vertices, ply, refused, stl};
use serde_json::{Value, json};

#[test]
fn counts_are_checked_against_the_size_of_the_file() {
    refused("a.stl", stl::binary("", u32::MAX), &["cut short"]);
    for format in ["ascii", "binary_little_endian"] {
        let header = ply::header(format, "", "").replace("vertex 8", "vertex 99999999999");
        refused("a.ply", header, &["cannot fit"]);
    }
}

#[cfg(unix)]
#[test]
fn a_file_over_the_limit_is_not_read() {
    let folder = Folder::new();
    // It is all one hole, and takes no room on the disk.
    std::fs::File::create(folder.0.path("a.obj")).unwrap().set_len(5 << 30).unwrap();
    folder.refuses("a.obj", &["limit is 4096 MiB"]);
}

#[test]
fn a_line_over_the_limit_is_named() {
    let text = format!("v 0 0 0\nv 1 0 0\nv{}", " 0".repeat(9 << 20));
    refused("a.obj", text, &["line 3 is over the limit of 16 MiB"]);
}

#[test]
fn an_image_over_the_limit_is_not_decoded() {
    let mut image = picture(image::ImageFormat::Tga);
    image[12..16].fill(0xff);
    let text = format!("usemtl a\n{}{}", plain_vertices(), plain_faces());
    let folder = Folder::new().with("a.obj", text).with("a.mtl", "newmtl a\nmap_Kd a.tga");
    folder.with("a.tga", image).info("a.obj").warns("65535×65535");
}

/// A chain of nodes, in which each has the next as its child `branches` times.
fn chain(depth: usize, branches: usize, change: impl FnOnce(&mut Value)) -> String {
    let links = (1..depth).map(|next| json!({"children": vec![next; branches]}));
    gltf::changed(|file| {
        file["nodes"] = links.chain([json!({"mesh": 0})]).collect();
        change(file);
    })
}

#[test]
fn gltf_depth_and_instancing() {
    info("a.gltf", chain(1024, 1, |_| {})).is_cube();
    refused("a.gltf", chain(1025, 1, |_| {}), &["limit is 1024"]);
    refused("a.gltf", chain(64, 2, |_| {}), &["instances", "limit"]);
    let long_mesh = |file: &mut Value| {
        file["buffers"][1]["uri"] = format!("data:;base64,{}", "A".repeat(40_000)).into();
        file["bufferViews"][1]["byteLength"] = 30_000.into();
        file["accessors"][1]["count"] = 30_000.into();
    };
    refused("a.gltf", chain(14, 2, long_mesh), &["triangles", "limit"]);
}

#[test]
fn thousands_of_triangles_on_one_edge() {
    const PAGES: usize = 30_000;
    let mut text = "v 0 0 0\nv 0 0 1\n".to_owned();
    for page in 0..PAGES {
        let (sine, cosine) = (std::f64::consts::TAU * page as f64 / PAGES as f64).sin_cos();
        text += &format!("v {cosine} {sine} 0\nf 1 2 -1\n");
    }
    info("a.obj", text).measures(PAGES, PAGES as f64 / 2.0, 2 * PAGES).has("nonmanifold_edges", 1);
}

#[test]
fn a_polygon_with_too_many_corners() {
    refused("a.obj", plain_vertices() + "f" + &" 1 2 3".repeat(30_000), &["a.obj:9:", "limit"]);
}
