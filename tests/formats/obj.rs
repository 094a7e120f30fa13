//! The spellings of OBJ, and the faults of its meshes.

use crate::{CORNERS, SIDES, cube, faces, info, plain_faces, plain_vertices, triangles, vertices};

#[test]
fn encodings_and_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("o café\n{}", cube()).replace('\n', end);
        let marked = format!("\u{feff}{text}");
        let files: [Vec<u8>; 5] = [
            marked.clone().into(),
            text.chars().map(|letter| letter as u8).chain([0x1a]).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.trim_end().replace(' ', "\t").into(),
        ];
        for bytes in files {
            info("a.obj", bytes).is_cube().has("object_names", ["café"]);
        }
    }
}

#[test]
fn spellings_of_numbers() {
    let spellings: [fn(f64) -> String; 7] = [
        |x| format!("{:.2}", x - 0.5).replace('.', ","),
        |x| format!("{:+E}", x - 0.5),
        |x| format!("{:e}", x - 0.5).replace('e', "D"),
        |x| format!("{}", x - 0.5).replace("0.", "."),
        |x| format!("{}", x - 0.5).replace('-', "−"),
        |x| format!("{x}.,"),
        |x| format!("\u{a0}{x}"),
    ];
    for spell in spellings {
        info("a.obj", vertices(|corner| corner.map(spell).join(" ")) + &plain_faces()).is_cube();
    }
}

#[test]
fn what_may_follow_a_position() {
    for (tail, has_colors) in
        [("1", false), ("0", false), ("# 1 0 0", false), ("1 .5 0", true), ("255 128 0 255", true)]
    {
        for on_corner in [|_| true, |x| x == 0.0, |x| x == 1.0] {
            let spell = |[x, y, z]: [f64; 3]| {
                format!("{x} {y} {z} {}", if on_corner(x) { tail } else { "" })
            };
            info("a.obj", vertices(spell) + &plain_faces())
                .is_cube()
                .has("vertex_colors", has_colors);
        }
    }
}

#[test]
fn spellings_of_faces() {
    let start = plain_vertices() + "vt 0.5\nvn 0 0 0\nvn -1.#IND00 1.#QNAN nan\n";
    let spellings: [fn(usize) -> String; 7] = [
        |i| format!("{i}/1"),
        |i| format!("{i}//2"),
        |i| format!("{i}//"),
        |i| format!("{i}/0/0"),
        |i| format!("{}/-1/-2", i as i32 - 9),
        |i| format!("{i}{}", ["", "/1", "//1", "/1/2"][i % 4]),
        |i| format!("\\\n  +{i}"),
    ];
    for spell in spellings {
        info("a.obj", start.clone() + &faces(spell)).is_cube().has("generated_normals", 24);
    }
}

#[test]
fn a_batch_may_have_one_corner_or_corners_far_apart_in_the_file() {
    let point = "o point\nf 1 1 1\no cube\n";
    let with_point = info("a.obj", plain_vertices() + point + &plain_faces());
    with_point.measures(13, 6.0, 0).has("degenerate_triangles", 1);

    // The indices all have the same low bits.
    let spaced = |vertex: &str| format!("{vertex}\n") + &"v 9 9 9\n".repeat(16_383);
    let spread: String = plain_vertices().lines().map(spaced).collect();
    info("a.obj", spread + &faces(|i| ((i - 1) * 16_384 + 1).to_string())).is_cube();
}

#[test]
fn faces_may_come_before_their_vertices() {
    info("a.obj", plain_faces() + &plain_vertices()).is_cube();
}

#[test]
fn a_backslash_continues_a_statement_but_not_a_comment_or_a_name() {
    for line in ["# C:\\models\\", "s 1 # C:\\models\\", "g C:\\models\\"] {
        info("a.obj", format!("{}{line}\n{}", plain_vertices(), plain_faces())).is_cube();
    }
    info("a.obj", cube().replace(' ', "\\ \r\n")).is_cube();
}

#[test]
fn lines_and_points_make_no_triangles() {
    info("a.obj", cube() + "l 1 3 6 8\np 1 2 3\ns off\n")
        .measures(12, 6.0, 0)
        .warns("a.obj:15: lines");
}

#[test]
fn what_is_skipped_is_warned_of() {
    for (line, warning) in [
        ("f 1 2", "a.obj:15: a face with fewer than three corners"),
        ("surf 0 1 0 1 1 2 3 4", "a.obj:15: curves and NURBS"),
        ("1 2 3", "a.obj:15: a line that is not OBJ"),
        ("v nan 0 0\nf 1 2 9", "NaN or infinite corner: 1"),
    ] {
        info("a.obj", cube() + line).measures(12, 6.0, 0).warns(warning);
    }
    let text = plain_vertices() + &faces(|i| format!("{i}/{i}/{i}"));
    info("a.obj", text).measures(12, 6.0, 0).warns("a.obj:9: a face uses a `vt` or `vn`");
}

#[test]
fn any_place_and_any_scale() {
    for (scale, offset) in [(1e-30, 0.0), (1e30, 0.0), (1.0, 94_123_456.789)] {
        let spell =
            |corner: [f64; 3]| corner.map(|x| format!("{:e}", x * scale + offset)).join(" ");
        let text = vertices(spell) + "v 1e99 0 0\n" + &plain_faces();
        info("a.obj", text).measures(12, 6.0 * scale * scale, 0).has("degenerate_triangles", 0);
    }
}

#[test]
fn concave_polygons_from_any_corner_and_either_side() {
    let ell = [[0, 0], [1, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 1]];
    let dart = [[0, 0], [2, 1], [4, 0], [2, 3]];
    for (outline, area) in [(&ell[..], 3.0), (&dart[..], 4.0)] {
        let count = outline.len();
        for first in 0..count {
            let mut text: String = outline.iter().map(|[x, y]| format!("v {y} 5 {x}\n")).collect();
            let step = if first % 2 == 0 { 1 } else { count - 1 };
            text += "f";
            text.extend((0..count).map(|k| format!(" {}", (first + k * step) % count + 1)));
            let info = info("a.obj", text);
            info.measures(count - 2, area, count).has("flipped_triangles", 0);
        }
    }
}

#[test]
fn soup_is_welded_even_with_rounding_errors() {
    for error in [0.0, 1e-7] {
        let mut text = String::new();
        for (number, triangle) in triangles().into_iter().enumerate() {
            for corner in triangle {
                let [x, y, z] = CORNERS[corner].map(|x| x + error * number as f64);
                text += &format!("v {x} {y} {z}\n");
            }
            text += "f -3 -2 -1\n";
        }
        info("a.obj", text).is_cube().has("vertices", 24);
    }
}

#[test]
fn winding_is_repaired() {
    for reversed in [1, 3, 5, 6] {
        let mut text = plain_vertices();
        for (number, [a, b, c, d]) in SIDES.map(|side| side.map(|i| i + 1)).into_iter().enumerate()
        {
            let (b, d) = if number < reversed { (d, b) } else { (b, d) };
            text += &format!("f {a} {b} {c} {d}\n");
        }
        info("a.obj", text).is_cube().has("flipped_triangles", 2 * reversed);
    }
}

#[test]
fn repeated_and_flat_faces_leave_no_border() {
    let info_with = |more: &str| info("a.obj", cube() + more);
    info_with("f 6 7 8 5\nf 5 6 7 8").has("border_edges", 0).has("flipped_triangles", 0);
    info_with("f 5 6 7 8").measures(14, 7.0, 0).has("duplicate_triangles", 2).has("closed", true);
    let flat = info_with("v .5 0 0\nf 1 9 2\nf 1 1 2\nf 3 3 3");
    flat.measures(15, 6.0, 0).has("degenerate_triangles", 3).has("nonmanifold_edges", 0);
}

#[test]
fn a_fin_has_three_borders() {
    let info = info("a.obj", cube() + "v 0 -1 0\nv 1 -1 0\nf 1 2 10 9");
    info.measures(14, 7.0, 3).has("nonmanifold_edges", 1).has("flipped_triangles", 0);
}

#[test]
fn objects_are_named_by_o_or_else_by_g() {
    let named = |names: &str| info("a.obj", plain_vertices() + names + &plain_faces());
    named("").has("object_names", ["a"]);
    named("g left wing #2\n").has("object_names", ["left wing #2"]);
    named("o plane\ng wing\n").has("object_names", ["plane"]);
}

#[test]
fn a_solid_with_a_back_to_every_face_is_left_as_it_is() {
    let both = |[a, b, c]: [usize; 3]| format!("f {a} {b} {c}\nf {c} {b} {a}\n");
    let faces: String = crate::triangles().iter().map(|t| both(t.map(|i| i + 1))).collect();
    info("a.obj", plain_vertices() + &faces).measures(24, 12.0, 0).has("flipped_triangles", 0);
}
