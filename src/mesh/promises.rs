//! What must hold of every load, whatever the file: the measure of property tests and fuzzing.

use super::{Scene, Uv};
use anyhow::Result;
use nalgebra_glm::Vec3;

pub fn assert_kept(loaded: &Result<Scene>) {
    let scene = match loaded {
        Ok(scene) => scene,
        // The normaliser catches every mistake itself, since only it knows the line.
        Err(error) => return assert!(!error.to_string().contains("tobj refused"), "{error}"),
    };
    if let Some(posed) = scene.at(0.37) {
        assert_eq!(posed.anchors.len(), posed.positions.len());
        return assert_kept(&Ok(posed));
    }
    let count = scene.positions.len();
    assert_eq!((scene.normals.len(), scene.welded.len()), (count, count));
    assert!([scene.uvs.len(), scene.colors.len()].iter().all(|&n| n == 0 || n == count));
    assert!(scene.uvs.as_flattened().iter().all(|x| x.is_finite()));
    for (vertex, &position) in scene.positions.iter().enumerate() {
        let is_still = scene.anchors.is_empty();
        assert!(Vec3::from(position).norm() < if is_still { 1.001 } else { 2e3 });
        assert!((Vec3::from(scene.normals[vertex]).norm() - 1.0).abs() < 0.001);
        assert!(!is_still || scene.positions[scene.welded[vertex] as usize] == position);
    }
    let mut next = 0;
    for part in &scene.parts {
        assert!(part.triangles.start == next && !part.triangles.is_empty());
        assert!(part.uv == Uv::Missing || !scene.uvs.is_empty());
        assert!(scene.materials[part.material].texture.is_none_or(|t| t < scene.textures.len()));
        next = part.triangles.end;
    }
    assert!(next > 0 && next == scene.triangles.len());
    assert!((0..next).flat_map(|t| scene.with_neighbours(t)).all(|v| (v as usize) < count));
}
