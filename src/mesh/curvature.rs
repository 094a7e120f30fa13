//! Curvature and its derivative at each vertex, after Rusinkiewicz, "Estimating Curvatures and
//! Their Derivatives on Triangle Meshes" (2004).
//!
//! Curvature is how the normal changes across a triangle, and its derivative is how curvature
//! does. Both are found for each triangle, then averaged around each vertex.

use super::derived::{Curvature, Shape};
use super::geometry::unit_or;
use super::patches::Patches;
use super::{Scene, diffusion};
use nalgebra_glm::{Mat3, Vec2, Vec3, vec2};
use std::array::from_fn;
use std::sync::{Arc, PoisonError};

/// A symmetric tensor in a tangent plane: (uu, uv, vv), or (uuu, uuv, uvv, vvv).
type Tensor<const N: usize> = [f32; N];

impl Scene {
    /// The curvature, blurred over about that distance. The steps are coarse, so that a zoom seldom has to wait.
    pub fn shape(&self, blur: f32) -> Arc<Shape> {
        let blur = ((2.0 * blur.min(0.06).log2()).round() / 2.0).exp2();
        let mut shapes = self.derived.shapes.lock().unwrap_or_else(PoisonError::into_inner);
        let known = shapes.iter().position(|(known, _)| *known == blur);
        let found = known.map_or_else(|| Arc::new(shape(self, blur)), |at| shapes.remove(at).1);
        shapes.truncate(2);
        shapes.insert(0, (blur, found.clone()));
        found
    }
}

/// `blur` is a distance along the surface, and may be 0.
pub(super) fn shape(scene: &Scene, blur: f32) -> Shape {
    let patches = if blur > 0.0 { Patches::by_geometry(scene) } else { Patches::as_shaded(scene) };
    let mut surface = Surface::new(scene, patches);
    let bending = surface.average(|face| {
        let normals = face.corners.map(|corner| surface.frames[corner].normal);
        let along_u = face.gradient(normals.map(|normal| normal.dot(&face.frame.u)));
        let along_v = face.gradient(normals.map(|normal| normal.dot(&face.frame.v())));
        [along_u.x, (along_u.y + along_v.x) / 2.0, along_v.y]
    });
    let bending = match blur > 0.0 {
        true => surface.blur(scene, &bending, blur),
        false => surface.smooth(&surface.smooth(&bending)),
    };
    let change = surface.smooth(&surface.average(|face| {
        let at_corners = face.read(&bending);
        let [uu, uv, vv] = from_fn(|k| face.gradient(at_corners.map(|tensor| tensor[k])));
        [uu.x, (uu.y + 2.0 * uv.x) / 3.0, (vv.x + 2.0 * uv.y) / 3.0, vv.y]
    }));
    let in_principal_frame = |&vertex: &usize| {
        let [uu, uv, vv] = bending[vertex];
        let sign = (uu + vv).signum();
        let (sin, cos) = (0.5 * (2.0 * sign * uv).atan2(sign * (uu - vv))).sin_cos();
        let e1 = surface.frames[vertex].u * cos + surface.frames[vertex].v() * sin;
        let [k1, _, k2] = turned(bending[vertex], vec2(cos, sin));
        let [uuu, uuv, uvv, vvv] = turned(change[vertex], vec2(cos, sin));
        let n = surface.frames[vertex].normal;
        [n.x, n.y, n.z, e1.x, e1.y, e1.z, k1, k2, uuu, uuv, uvv, vvv]
    };
    let vertices: Vec<Curvature> = surface.shared.iter().map(in_principal_frame).collect();
    let sum = |of: &dyn Fn(&Face) -> f32| -> f64 {
        surface.faces.iter().map(|face| f64::from(face.double_area() * of(face))).sum()
    };
    let typical = (sum(&|face| vertices[face.corners[0]][6].abs()) / sum(&|_| 1.0)) as f32;
    Shape { vertices, typical: typical.max(1.0) }
}

/// The tensor's components in the axes whose new u is the unit vector `u`.
fn turned<const N: usize>(tensor: Tensor<N>, u: Vec2) -> Tensor<N> {
    from_fn(|vs| {
        let mut rest = tensor;
        for slot in 1..N {
            let axis = if slot <= vs { vec2(-u.y, u.x) } else { u };
            for i in 0..N - slot {
                rest[i] = rest[i] * axis.x + rest[i + 1] * axis.y;
            }
        }
        rest[0]
    })
}

struct Frame {
    normal: Vec3,
    u: Vec3,
}

impl Frame {
    fn new(normal: Vec3) -> Self {
        let across = if normal.x.abs() < 0.7 { Vec3::x() } else { Vec3::y() };
        Self { normal, u: normal.cross(&across).normalize() }
    }

    fn v(&self) -> Vec3 {
        self.normal.cross(&self.u)
    }

    /// The other frame's u in this frame's axes, once it is tilted into this plane.
    fn direction_of(&self, other: &Frame) -> Vec2 {
        let halfway = self.normal + other.normal;
        let tilted = other.u - halfway * (other.u.dot(&self.normal) / halfway.dot(&self.normal));
        vec2(tilted.dot(&self.u), tilted.dot(&self.v()))
    }
}

struct Face {
    corners: [usize; 3],
    frame: Frame,
    /// From the first corner to the other two, in the frame's axes.
    edges: [Vec2; 2],
    /// Each corner's u, in the frame's axes.
    turns: [Vec2; 3],
}

impl Face {
    fn double_area(&self) -> f32 {
        self.edges[0].perp(&self.edges[1])
    }

    fn gradient(&self, [a, b, c]: [f32; 3]) -> Vec2 {
        let across = self.edges[0] * (c - a) - self.edges[1] * (b - a);
        vec2(-across.y, across.x) / self.double_area()
    }

    /// The corners' tensors in this face's axes.
    fn read<const N: usize>(&self, field: &[Tensor<N>]) -> [Tensor<N>; 3] {
        from_fn(|i| turned(field[self.corners[i]], vec2(self.turns[i].x, -self.turns[i].y)))
    }
}

struct Surface {
    /// For each vertex, the one that stands for all with its position and its normal.
    shared: Vec<usize>,
    frames: Vec<Frame>,
    faces: Vec<Face>,
}

impl Surface {
    fn new(scene: &Scene, Patches { shared, normals }: Patches) -> Self {
        let frames: Vec<_> = normals.into_iter().map(Frame::new).collect();
        let face = |triangle: &[u32; 3]| {
            let corners = triangle.map(|vertex| shared[vertex as usize]);
            let [a, b, c] = corners.map(|corner| Vec3::from(scene.positions[corner]));
            let longest = (b - a).norm_squared().max((c - a).norm_squared());
            // A sliver has no reliable plane, and a normal that lies in its face has no curvature.
            let frame = Frame::new((b - a).cross(&(c - a)).try_normalize(1e-4 * longest)?);
            let agree =
                corners.iter().all(|&corner| frames[corner].normal.dot(&frame.normal) > 0.1);
            let edges = [b - a, c - a].map(|edge| vec2(edge.dot(&frame.u), edge.dot(&frame.v())));
            let turns = corners.map(|corner| frame.direction_of(&frames[corner]));
            agree.then_some(Face { corners, frame, edges, turns })
        };
        let faces = scene.triangles.iter().filter_map(face).collect();
        Self { shared, frames, faces }
    }

    /// At each vertex, the mean by area of a tensor over the faces around it.
    fn average<const N: usize>(&self, of_face: impl Fn(&Face) -> Tensor<N>) -> Vec<Tensor<N>> {
        let mut sums = vec![([0.0; N], 0.0); self.frames.len()];
        for face in &self.faces {
            let (tensor, weight) = (of_face(face), face.double_area());
            for (corner, turn) in face.corners.into_iter().zip(face.turns) {
                let ((sum, total), term) = (sums[corner], turned(tensor, turn));
                sums[corner] = (from_fn(|k| sum[k] + weight * term[k]), total + weight);
            }
        }
        sums.into_iter().map(|(sum, total)| sum.map(|x| x / f32::max(total, 1e-30))).collect()
    }

    /// Blurs the normals too. Each vertex has its own axes, so the tensors are mixed in the model's.
    fn blur(&mut self, scene: &Scene, bending: &[Tensor<3>], deviation: f32) -> Vec<Tensor<3>> {
        let in_space = |(frame, &[uu, uv, vv]): (&Frame, &Tensor<3>)| {
            let (n, u, v) = (frame.normal, frame.u, frame.v());
            let m = (u * uu + v * uv) * u.transpose() + (u * uv + v * vv) * v.transpose();
            [n.x, n.y, n.z, m.m11, m.m22, m.m33, m.m12, m.m13, m.m23]
        };
        let triangles: Vec<[usize; 3]> = self.faces.drain(..).map(|face| face.corners).collect();
        let values = self.frames.iter().zip(bending).map(in_space).collect();
        let values = diffusion::blurred(values, &scene.positions, &triangles, deviation);
        let normal = |&[x, y, z, ..]: &[f32; 9]| unit_or(Vec3::new(x, y, z), Vec3::z());
        let (shared, normals) = (std::mem::take(&mut self.shared), values.iter().map(normal));
        *self = Surface::new(scene, Patches { shared, normals: normals.collect() });

        let in_frame = |(frame, &[.., xx, yy, zz, xy, xz, yz]): (&Frame, &[f32; 9])| {
            let (m, u, v) = (Mat3::new(xx, xy, xz, xy, yy, yz, xz, yz, zz), frame.u, frame.v());
            [u.dot(&(m * u)), u.dot(&(m * v)), v.dot(&(m * v))]
        };
        self.frames.iter().zip(&values).map(in_frame).collect()
    }

    fn smooth<const N: usize>(&self, field: &[Tensor<N>]) -> Vec<Tensor<N>> {
        self.average(|face| {
            let [a, b, c] = face.read(field);
            from_fn(|k| (a[k] + b[k] + c[k]) / 3.0)
        })
    }
}
