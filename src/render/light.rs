//! The light's camera, for which the shadow map is drawn and by which it is read.

use super::context::Frame;
use crate::lines::View;
use crate::look::{Camera, keys};
use nalgebra_glm::{self as glm, Mat4, Vec3};

/// The margin keeps the outermost taps on the map.
const RADIUS: f32 = 1.01;

/// From the camera's view space to the light's clip space.
pub fn from_view(frame: &Frame) -> Mat4 {
    camera(frame).matrix() * glm::inverse(&frame.camera.view)
}

/// A box around the model, drawn out at the far end to take in the floor. Close up it is narrower.
pub fn camera<'a>(frame: &'a Frame) -> &'a Camera {
    frame.light.get_or_init(|| {
        let to_model =
            |direction: Vec3| glm::mat4_to_mat3(&frame.camera.view).transpose() * direction;
        let light = frame.look.light();
        let (towards, up) =
            (to_model(light), to_model(if light.y.abs() < 0.99 { Vec3::y() } else { -Vec3::z() }));
        let (centre, radius) =
            in_sight(frame).filter(|sphere| sphere.1 < 0.5).unwrap_or((Vec3::zeros(), RADIUS));
        let aside = centre - towards * towards.dot(&centre);
        let far = RADIUS + if frame.look.get(keys::GROUND) { frame.look.reach() } else { RADIUS };
        Camera {
            view: glm::look_at(&(aside + RADIUS * towards), &aside, &up),
            projection: glm::ortho(-radius, radius, -radius, radius, 0.0, far),
            near: 0.0,
            far,
            orthographic: true,
            distance: RADIUS,
        }
    })
}

/// How much finer than usual the map is. The biases shrink by as much.
pub fn fineness(frame: &Frame) -> f32 {
    RADIUS * camera(frame).projection.m11
}

/// A sphere round as much of the model as a close camera sees, up to a few times what it has framed.
fn in_sight(frame: &Frame) -> Option<(Vec3, f32)> {
    let (camera, framed) = (&frame.camera, frame.framing.radius);
    if framed / frame.look.get(keys::ZOOM) > 0.12 {
        return None;
    }
    let view = View::new(&frame.model.scene, camera, frame.size.map(|side| side as f32), 0.0);
    let triangles = frame.batches().flat_map(|(_, batch)| batch.triangles.clone());
    let places = triangles.flat_map(|triangle| view.screen.project(view.corners(triangle)));
    let depths = places.map(|place| if camera.orthographic { -place.z } else { 1.0 / place.z });
    let [near, far] =
        depths.map(|depth| [depth; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    let [near, far] =
        [near.max(camera.distance - 4.0 * framed), far.min(camera.distance + 4.0 * framed)];

    let half = glm::vec2(1.0 / camera.projection.m11, 1.0 / camera.projection.m22).norm();
    let radius = (half * if camera.orthographic { 1.0 } else { far }).hypot((far - near) / 2.0);
    Some((
        (glm::inverse(&camera.view) * glm::vec4(0.0, 0.0, -(near + far) / 2.0, 1.0)).xyz(),
        radius,
    ))
}
