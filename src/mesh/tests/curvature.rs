//! Curvature, on surfaces whose formulas are known.

use crate::mesh::Scene;
use nalgebra_glm::Vec3;
use nalgebra_glm::vec3;
use std::f32::consts::{PI, TAU};

const STEPS: u32 = 64;

/// A profile, `t` in 0..1 to (radius, height, the normal's elevation), turned about the y axis.
/// Its seam has doubled vertices.
fn revolve(profile: impl Fn(f32) -> (f32, f32, f32)) -> Scene {
    let (mut positions, mut normals, mut welded) = (Vec::new(), Vec::new(), Vec::new());
    let mut triangles = Vec::new();
    for (row, column) in (0..=STEPS).flat_map(|row| (0..=STEPS).map(move |column| (row, column))) {
        let (radius, y, elevation) = profile(row as f32 / STEPS as f32);
        let (sin, cos) = (TAU * (column % STEPS) as f32 / STEPS as f32).sin_cos();
        positions.push([radius * sin, y, radius * cos]);
        normals.push([elevation.cos() * sin, elevation.sin(), elevation.cos() * cos]);
        welded.push(row * (STEPS + 1) + column % STEPS);
        let (here, above) = (row * (STEPS + 1) + column, (row + 1) * (STEPS + 1) + column);
        if row < STEPS && column < STEPS {
            triangles.extend([[here, here + 1, above + 1], [here, above + 1, above]]);
        }
    }
    Scene {
        adjacency: crate::mesh::Adjacency::new(&positions, &welded, &triangles),
        positions,
        normals,
        welded,
        triangles,
        ..Scene::default()
    }
}

fn assert_near(found: &[f32], expected: &[f32], tolerance: f32) {
    let near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < tolerance);
    assert!(near, "{found:?} is not {expected:?}");
}

#[test]
fn a_sphere_bends_alike_everywhere() {
    let sphere = revolve(|t| (0.5 * (PI * t).sin(), -0.5 * (PI * t).cos(), PI * (t - 0.5)));
    let poles = STEPS as usize + 1;
    let all = curvature(&sphere);
    assert!(all.as_flattened().iter().all(|value| value.is_finite()));
    for found in &all[poles..all.len() - poles] {
        assert_near(&found[3..], &[2.0, 2.0, 0.0, 0.0, 0.0, 0.0], 0.01);
    }
}

#[test]
fn a_cylinder_bends_only_around_its_axis_right_up_to_its_border() {
    for found in curvature(&revolve(|t| (0.25, t, 0.0))) {
        assert_near(&[found[1], found[3], found[4]], &[0.0, 4.0, 0.0], 0.01);
    }
}

#[test]
fn a_torus_matches_its_formulas_and_shows_no_seam() {
    let (ring, tube) = (0.7, 0.25);
    let torus = revolve(|t| (ring + tube * (TAU * t).cos(), tube * (TAU * t).sin(), TAU * t));
    let all = curvature(&torus);
    let rows: Vec<_> = all.chunks(STEPS as usize + 1).collect();
    for (row, found) in rows.iter().enumerate().take(60).skip(4) {
        assert_eq!(found[0], found[STEPS as usize]);
        let (sin, cos) = (TAU * row as f32 / STEPS as f32).sin_cos();
        let radius = ring + tube * cos;
        let sense = Vec3::from_row_slice(&found[0][..3]).dot(&vec3(0.0, cos, -sin));
        assert_near(
            &[sense.abs(), found[0][3], found[0][4]],
            &[1.0, 1.0 / tube, cos / radius],
            0.06,
        );
        let uvv = -sense * ring * sin / (tube * radius * radius);
        assert_near(&found[0][5..], &[0.0, 0.0, uvv, 0.0], 0.4);
    }
}

#[test]
fn faces_stay_flat_beside_a_hard_edge() {
    let mut can =
        revolve(|t| if t <= 0.5 { (1.0, t, 0.0) } else { (2.0 - 2.0 * t, 0.5, PI / 2.0) });
    // Move the lid's first ring onto the wall's last, and weld the two.
    let ring = STEPS as usize + 1;
    for vertex in 33 * ring..34 * ring {
        can.positions[vertex] = can.positions[vertex - ring];
        can.welded[vertex] = can.welded[vertex - ring];
    }
    let all = curvature(&can);
    assert_near(&all[32 * ring][3..5], &[1.0, 0.0], 0.01);
    assert_near(&all[33 * ring][3..5], &[0.0, 0.0], 0.01);
}

/// The direction, the two curvatures and their change.
fn curvature(scene: &Scene) -> Vec<[f32; 9]> {
    scene.shape(0.0).vertices.iter().map(|vertex| std::array::from_fn(|k| vertex[3 + k])).collect()
}
