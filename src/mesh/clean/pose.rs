//! A scene at one time of its clip. It keeps the scene's neighbours, and is a still model to all who draw it.

use super::{Mesh, normals};
use crate::mesh::Scene;
use crate::mesh::motion::{Motion, Moved};
use crate::mesh::rig::Pose;
use crate::mesh::scene::Anchor;
use crate::mesh::vertices::{Origin, Vertices};
use nalgebra_glm::Vec3;
use rayon::prelude::*;

/// Puts a cleaned scene at rest, within the sphere that holds its whole clip.
pub fn set_moving(scene: &mut Scene, motion: Motion, smooth_angle: f32) {
    let anchor = |(vertex, Moved { position, .. })| Anchor {
        position,
        normal: scene.normals[vertex],
        reach: motion.reach(vertex),
        is_mirrored: motion.moved(vertex, &motion.nudged).is_mirrored,
    };
    let at_rest = moved(scene, &motion, &motion.rig.rest);
    scene.anchors = at_rest.into_iter().enumerate().map(anchor).collect();
    scene.positions = scene.anchors.iter().map(|anchor| anchor.position).collect();
    scene.motion = Some((motion, smooth_angle));
}

fn moved(scene: &Scene, motion: &Motion, pose: &Pose) -> Vec<Moved> {
    let vertices = (0..scene.welded.len()).into_par_iter().with_min_len(1024);
    let mut moved: Vec<Moved> = vertices.map(|vertex| motion.moved(vertex, pose)).collect();
    // Rounding must not open a crack.
    for (vertex, &first) in scene.welded.iter().enumerate() {
        let shared = moved[first as usize].position;
        if (Vec3::from(shared) - Vec3::from(moved[vertex].position)).norm_squared() < 1e-8 {
            moved[vertex].position = shared;
        }
    }
    moved
}

impl Scene {
    /// None if it does not move. The clip repeats.
    pub fn at(&self, time: f32) -> Option<Scene> {
        let (motion, smooth_angle) = self.motion.as_ref()?;
        let time = if motion.seconds > 0.0 { time.rem_euclid(motion.seconds) } else { 0.0 };
        let moved = moved(self, motion, &motion.rig.pose(time.into()));
        let mut mesh = Mesh {
            vertices: Vertices {
                positions: moved.iter().map(|vertex| vertex.position).collect(),
                normals: moved.iter().map(|vertex| vertex.normal).collect(),
                uvs: self.uvs.clone(),
                colors: self.colors.clone(),
                origins: (0..moved.len() as u32).map(Origin::at).collect(),
            },
            welded: self.welded.clone(),
            triangles: self.triangles.clone(),
            label_of: Vec::new(),
            adjacency: self.adjacency.clone(),
        };
        // A scale below 0 would turn a part inside out.
        let is_turned =
            |v: u32| moved[v as usize].is_mirrored != self.anchors[v as usize].is_mirrored;
        let turned = mesh.repair(|mesh| {
            let turned = mesh.triangles.iter_mut().filter(|t| t.iter().all(|&v| is_turned(v)));
            turned.map(|triangle| triangle.swap(1, 2)).count()
        });
        normals::complete(&mut mesh, *smooth_angle);

        let origins = mesh.vertices.origins.iter();
        let anchors = origins.map(|origin| self.anchors[origin.ends[0] as usize]).collect();
        let posed = Scene {
            name: self.name.clone(),
            parts: self.parts.clone(),
            materials: self.materials.clone(),
            textures: self.textures.clone(),
            anchors,
            ..mesh.into_scene()
        };
        if turned == 0 {
            posed.take_holes_of(self);
        }
        Some(posed)
    }
}
