//! The light's camera, for which the shadow map is drawn and by which it is read.

use super::context::Frame;
use crate::look::{Camera, keys};
use nalgebra_glm::{self as glm, Mat4, Vec3};

/// From the camera's view space to the light's clip space.
pub fn from_view(frame: &Frame) -> Mat4 {
    camera(frame).matrix() * glm::inverse(&frame.camera.view)
}

/// A box around the model, drawn out at the far end to take in the floor.
pub fn camera(frame: &Frame) -> Camera {
    let to_model = |direction: Vec3| glm::mat4_to_mat3(&frame.camera.view).transpose() * direction;
    let light = frame.look.light();
    let up = if light.y.abs() < 0.99 { Vec3::y() } else { -Vec3::z() };
    // The margin keeps the outermost taps on the map.
    let radius = 1.01;
    let far = radius + if frame.look.get(keys::GROUND) { frame.look.reach() } else { radius };
    Camera {
        view: glm::look_at(&(radius * to_model(light)), &Vec3::zeros(), &to_model(up)),
        projection: glm::ortho(-radius, radius, -radius, radius, 0.0, far),
        near: 0.0,
        far,
        orthographic: true,
    }
}
