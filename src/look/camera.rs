//! From the camera settings to matrices. The model is a sphere of radius 1 at the origin, of which a `Framing` may be a part.

use super::{Framing, Look, Projection, keys};
use nalgebra_glm::{self as glm, Mat4, Vec3, Vec4};

/// The share of the picture's shorter side that the model's sphere fills at zoom 1.
const FILL: f32 = 0.9;
/// How far the floor reaches from under the model's centre.
pub const GROUND_RADIUS: f32 = 2.5;

#[derive(Clone, Debug, PartialEq)]
pub struct Camera {
    /// From the model's space to view space: x right, y up, z at the viewer.
    pub view: Mat4,
    pub projection: Mat4,
    pub near: f32,
    pub far: f32,
    pub orthographic: bool,
    /// To what it has framed.
    pub distance: f32,
}

impl Camera {
    /// The eye in the model's space: a point, or with w = 0, the direction of an orthographic one.
    pub fn eye(&self) -> Vec4 {
        glm::inverse(&self.view) * if self.orthographic { Vec4::z() } else { Vec4::w() }
    }

    /// From the model's space to clip space.
    pub fn matrix(&self) -> Mat4 {
        self.projection * self.view
    }

    /// Whether the whole model lies beyond the near plane.
    pub fn is_outside(&self) -> bool {
        -self.view[(2, 3)] - 1.0 > self.near
    }
}

impl Look {
    /// The camera for a picture of `size` pixels.
    pub fn camera(&self, size: [u32; 2], framing: Framing) -> Camera {
        self.camera_at(self.get(keys::YAW), self.get(keys::PITCH), size, framing)
    }

    /// The eye that finds the silhouette, while it is frozen.
    pub fn frozen_eye(&self, size: [u32; 2], framing: Framing) -> Option<Camera> {
        self.get(keys::EYE_FROZEN).then(|| {
            self.camera_at(self.get(keys::EYE_YAW), self.get(keys::EYE_PITCH), size, framing)
        })
    }

    /// `light.direction` at unit length, in view space.
    pub fn light(&self) -> Vec3 {
        // In f64, where no length that f32 can hold overflows when squared.
        Vec3::from(self.get(keys::LIGHT_DIRECTION)).cast::<f64>().normalize().cast()
    }

    /// The radius of a sphere around everything that is drawn, with room for ink.
    pub fn reach(&self) -> f32 {
        if self.get(keys::GROUND) { GROUND_RADIUS.hypot(1.0) } else { 1.5 }
    }

    fn camera_at(&self, yaw: f32, pitch: f32, size: [u32; 2], framing: Framing) -> Camera {
        let orthographic = self.get(keys::PROJECTION) == Projection::Orthographic;
        // Half the shorter side at zoom 1: a length, or in perspective, a length at distance 1.
        let (half_side, distance) = if orthographic {
            (framing.radius / FILL, 4.0)
        } else {
            let tangent = (self.get(keys::FOV).to_radians() / 2.0).tan();
            (tangent, framing.radius * self.get(keys::DISTANCE) / (FILL * tangent).atan().sin())
        };
        let [width, height] = size.map(|side| side as f32);
        let half = glm::vec2(width, height) / width.min(height) * half_side / self.get(keys::ZOOM);
        let turned = glm::rotation(-self.get(keys::ROLL).to_radians(), &Vec3::z())
            * glm::rotation(pitch.to_radians(), &Vec3::x())
            * glm::rotation(-yaw.to_radians(), &Vec3::y())
            * glm::translation(&-framing.centre);
        let middle = distance - turned.m34;
        let nearest = if framing.radius < 0.9 { 0.1 * framing.radius } else { 0.02 };
        let (near, far) = ((middle - self.reach()).max(nearest), middle + self.reach());
        let (projection, picture_height) = if orthographic {
            (glm::ortho(-half.x, half.x, -half.y, half.y, near, far), 2.0 * half.y)
        } else {
            (
                glm::perspective(width / height, 2.0 * half.y.atan(), near, far),
                2.0 * half.y * distance,
            )
        };
        let [right, up] = self.get(keys::PAN).map(|share| share * picture_height);
        let view = glm::translation(&glm::vec3(right, up, -distance)) * turned;
        Camera { view, projection, near, far, orthographic, distance }
    }
}
