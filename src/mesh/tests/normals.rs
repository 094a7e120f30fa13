use super::{CUBE, assert_near, obj, open};
use crate::mesh::geometry::face_normal;
use crate::mesh::{Options, Scene, Up};
use nalgebra_glm::Vec3;

#[track_caller]
fn assert_flat(scene: &Scene) {
    for &triangle in &scene.triangles {
        let front = face_normal(&scene.positions, triangle).normalize();
        triangle.iter().for_each(|&v| assert_near(scene.normals[v as usize], front.into()));
    }
}

#[test]
fn hard_edges_stay_hard_and_the_hull_is_welded() {
    let scene = obj(CUBE);
    assert_flat(&scene);
    // On a cube in the unit sphere, each corner is its own smooth normal.
    scene.welded_normals().iter().zip(&scene.positions).for_each(|(&n, &p)| assert_near(n, p));
}

#[test]
fn a_wide_angle_smooths_them() {
    let options = Options { smooth_angle: Some(100.0), ..Options::default() };
    let scene = open(&[("a.obj", CUBE.as_bytes())], options).unwrap();
    assert_eq!(scene.positions.len(), 8);
    scene.normals.iter().zip(&scene.positions).for_each(|(&n, &p)| assert_near(n, p));
}

#[test]
fn smoothing_crosses_a_uv_seam() {
    let points = "v 0 0 .2\nv 0 1 .2\nv -1 0 0\nv 1 0 0\nvt 0 0\nvt 1 1\n";
    let scene = obj(&format!("{points}f 1/1 2/1 3/1\nf 2/2 1/2 4/2"));
    let on_ridge: Vec<_> = (0..6).filter(|&v| scene.positions[v][0] == 0.0).collect();
    assert_eq!(on_ridge.len(), 4);
    on_ridge.iter().for_each(|&v| assert_near(scene.normals[v], [0.0, 0.0, 1.0]));
}

#[test]
fn the_normals_of_a_file_follow_the_winding() {
    let points = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 -5\n";
    assert_flat(&obj(&format!("{points}f 1//1 2//1 3//1")));
    assert_flat(&obj(&format!("{points}f 1//1 2//1 3//1\nf 3//1 2//1 1//1")));
    let tilted = obj("v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 3 0 4\nf 1//1 2//1 3//1");
    assert_near(tilted.normals[0], [0.6, 0.0, 0.8]);
}

#[test]
fn z_up_turns_positions_and_normals() {
    let text = b"v -1 0 -1\nv 1 0 -1\nv 0 0 1\nvn 0 -1 0\nf 1//1 2//1 3//1";
    let scene = open(&[("a.obj", text)], Options { up: Up::Z, ..Options::default() }).unwrap();
    assert_near(scene.positions[2], (Vec3::y() * 0.5f32.sqrt()).into());
    assert_near(scene.normals[2], [0.0, 0.0, 1.0]);
}
