//! From the model's space to pixels, cutting off what lies outside the picture.

use crate::look::Camera;
use nalgebra_glm::{Mat3, Mat4, Vec2, Vec3, Vec4, vec3, vec4};

/// x to the right and y down, in pixels, and nearness: it grows towards the eye, and is linear
/// across the picture of a triangle.
pub type Place = Vec3;

pub struct Screen {
    pub size: [f32; 2],
    /// So many pixels around the picture are kept, because their ink reaches into it.
    pub margin: f32,
    /// To (x · w, y · w, distance, w).
    matrix: Mat4,
    /// The near plane and the picture's four sides, each with a number to add.
    planes: [(Vec4, f32); 5],
    orthographic: bool,
    /// The size of a pixel where w is 1.
    pixel: f32,
    /// The w of what is framed.
    distance: f32,
}

impl Screen {
    pub fn new(camera: &Camera, size @ [width, height]: [f32; 2], margin: f32) -> Self {
        let clip = camera.matrix();
        let matrix = Mat4::from_rows(&[
            (clip.row(3) + clip.row(0)) * width / 2.0,
            (clip.row(3) - clip.row(1)) * height / 2.0,
            -camera.view.row(2),
            clip.row(3).into(),
        ]);
        let planes = [
            (Vec4::z(), -camera.near),
            (vec4(1.0, 0.0, 0.0, margin), 0.0),
            (vec4(0.0, 1.0, 0.0, margin), 0.0),
            (vec4(-1.0, 0.0, 0.0, width + margin), 0.0),
            (vec4(0.0, -1.0, 0.0, height + margin), 0.0),
        ];
        let pixel = 2.0 / (camera.projection[(1, 1)] * height);
        let distance = if camera.orthographic {
            1.0
        } else {
            camera.distance.max(5.0 * camera.near.min(0.02))
        };
        Self { size, margin, matrix, planes, orthographic: camera.orthographic, pixel, distance }
    }

    /// The length that a pixel covers there.
    #[inline]
    pub fn pixel_size(&self, point: Vec3) -> f32 {
        self.pixel * self.matrix.row(3).tr_dot(&point.push(1.0)).abs()
    }

    /// The cosine to the eye up to which a triangle counts as edge-on, as in `silhouette.geom`.
    #[inline]
    pub fn edge_on(&self, [a, b, c]: [Vec3; 3]) -> f32 {
        let around = (b - a).norm() + (c - b).norm() + (a - c).norm();
        (1.2 * self.pixel_size((a + b + c) / 3.0) / around).clamp(1e-4, 0.02)
    }

    /// So many pixels as a length on the model.
    pub fn length(&self, pixels: f32) -> f32 {
        pixels * self.pixel * self.distance
    }

    /// None behind the near plane.
    pub fn place(&self, point: Vec3) -> Option<Place> {
        let p = self.matrix * point.push(1.0);
        (p.z + self.planes[0].1 >= 0.0).then(|| self.divided(&p))
    }

    fn divided(&self, p: &Vec4) -> Place {
        vec3(p.x / p.w, p.y / p.w, if self.orthographic { -p.z } else { 1.0 / p.z })
    }

    /// What is left of a convex polygon, or of a line if there are two corners.
    pub fn project<const N: usize>(&self, corners: [Vec3; N]) -> Vec<Place> {
        let mut polygon = corners.map(|corner| self.matrix * corner.push(1.0)).to_vec();
        for (plane, constant) in &self.planes {
            let inside = |corner: &Vec4| plane.dot(corner) + constant;
            if polygon.iter().all(|corner| inside(corner) >= 0.0) {
                continue;
            }
            let mut kept = Vec::new();
            for (i, from) in polygon.iter().enumerate() {
                let to = &polygon[(i + 1) % polygon.len()];
                if inside(from) >= 0.0 {
                    kept.push(*from);
                }
                if (inside(from) >= 0.0) != (inside(to) >= 0.0) && (N > 2 || i == 0) {
                    kept.push(from.lerp(to, inside(from) / (inside(from) - inside(to))));
                }
            }
            polygon = kept;
        }
        polygon.iter().map(|p| self.divided(p)).collect()
    }

    /// From a pixel to the weights of a triangle's corners there.
    pub fn weights(&self, corners: [Vec3; 3]) -> impl Fn(Vec2) -> Vec3 + use<> {
        let columns = corners.map(|corner| self.matrix * corner.push(1.0));
        let matrix = Mat3::from_columns(&columns.map(|p| vec3(p.x, p.y, p.w))).cast::<f64>();
        let inverse = matrix.try_inverse().unwrap_or_else(|| Mat3::repeat(1.0).cast());
        move |pixel| {
            let weights = inverse * pixel.push(1.0).cast();
            (weights / weights.sum()).cast()
        }
    }

    /// That nearness, moved towards the eye by the size of so many pixels there.
    pub fn lifted(&self, nearness: f32, pixels: f32) -> f32 {
        let lift = pixels * self.pixel * if self.orthographic { 1.0 } else { nearness };
        nearness + lift + 1e-6 * nearness.abs()
    }
}
