//! Which edges of a mesh are lines: the rules of `glsl/ink/silhouette.geom`, on the CPU.

use super::screen::Screen;
use crate::look::Camera;
use crate::mesh::{Card, Part, Scene, corners};
use nalgebra_glm::{Vec2, Vec3, Vec4};
use std::collections::HashSet;

/// Where two lie on each other, the earlier is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Silhouette,
    Border,
    Crease,
    Region,
    Ridge,
    Suggestive,
    /// Of an edge: a line only where something is in front of it.
    Hidden,
}

impl Kind {
    /// Whether the model lies to one side of it.
    pub fn is_outline(self) -> bool {
        matches!(self, Kind::Silhouette | Kind::Border)
    }
}

/// A straight piece of line on the surface.
pub struct Edge {
    pub kind: Kind,
    /// In the picture, an outline's triangle lies to the left of the way from the first to the second.
    pub ends: [Vec3; 2],
    pub strength: [f32; 2],
    /// Where that has holes, so has the line.
    pub triangle: Option<usize>,
}

/// Which kinds beside silhouettes are wanted.
#[derive(Clone, Copy, PartialEq)]
pub struct Rules {
    pub borders: bool,
    /// In degrees.
    pub crease_angle: Option<f32>,
    pub hidden: bool,
}

/// One side of a triangle, as the eye sees it.
pub struct Side {
    pub ends: [Vec3; 2],
    pub is_border: bool,
    /// Between a front and a back face.
    pub is_fold: bool,
    pub is_concave: bool,
    /// Of the angle between the two faces.
    cosine: f32,
}

impl Side {
    pub fn is_sharp(&self, rules: &Rules) -> bool {
        !self.is_border
            && rules
                .crease_angle
                .is_some_and(|least| self.cosine < (least - 0.01).to_radians().cos())
    }
}

pub struct View<'a> {
    pub scene: &'a Scene,
    pub screen: Screen,
    eye: Vec4,
    outside: bool,
}

impl<'a> View<'a> {
    pub fn new(scene: &'a Scene, camera: &Camera, size: [f32; 2], margin: f32) -> Self {
        Self {
            scene,
            screen: Screen::new(camera, size, margin),
            eye: camera.eye(),
            outside: camera.is_outside(),
        }
    }

    pub fn position(&self, vertex: u32) -> Vec3 {
        self.scene.positions[vertex as usize].into()
    }

    pub fn corners(&self, triangle: usize) -> [Vec3; 3] {
        corners(&self.scene.positions, self.scene.triangles[triangle])
    }

    /// If it has holes: with the way from a pixel to the weights of its corners.
    pub fn card(&self, triangle: usize) -> Option<(Card<'_>, impl Fn(Vec2) -> Vec3)> {
        let card = Card::new(self.scene, self.scene.part_of(triangle), triangle)?;
        Some((card, self.screen.weights(self.corners(triangle))))
    }

    pub fn towards_eye(&self, point: Vec3) -> Vec3 {
        (self.eye.xyz() - point * self.eye.w).normalize()
    }

    /// A triangle that is all but edge-on, or has no area, faces away.
    #[inline]
    pub fn faces_eye(&self, corners @ [a, b, c]: [Vec3; 3]) -> bool {
        let (normal, way) =
            ((b - a).cross(&(c - a)), self.eye.xyz() - (a + b + c) / 3.0 * self.eye.w);
        let facing = cosine(normal, way);
        facing > 0.02 || facing > 0.0 && facing > self.screen.edge_on(corners)
    }

    /// False for a back face of a solid.
    pub fn may_show(&self, part: &Part, triangle: usize) -> bool {
        let [a, b, c] = self.corners(triangle);
        !self.is_solid(part)
            || (b - a).cross(&(c - a)).dot(&(self.eye.xyz() - a * self.eye.w)) > 0.0
    }

    /// Whether none of its back faces can be seen.
    fn is_solid(&self, part: &Part) -> bool {
        part.closed && self.outside || self.scene.materials[part.material].is_one_sided
    }

    /// Lace gets no lines, and hides none.
    pub fn is_lace(&self, part: &Part) -> bool {
        self.scene.is_lace(&part.triangles, self.screen.length(1.0))
    }

    /// The triangle's corners and its neighbours', as a geometry shader gets them.
    #[inline]
    pub fn six(&self, triangle: usize) -> [Vec3; 6] {
        self.scene.with_neighbours(triangle).map(|vertex| self.position(vertex))
    }

    /// Whether the triangle faces the eye, and its three sides.
    pub fn sides(&self, six @ [a, _, b, _, c, _]: [Vec3; 6]) -> (bool, [Side; 3]) {
        let (front, normal) = (self.faces_eye([a, b, c]), (b - a).cross(&(c - a)));
        let side = |i: usize| {
            let [a, far, b, own] = [six[i], six[i + 1], six[(i + 2) % 6], six[(i + 4) % 6]];
            Side {
                ends: if front { [a, b] } else { [b, a] },
                is_border: far == own,
                is_fold: far != own && front != self.faces_eye([a, far, b]),
                is_concave: normal.dot(&(far - a)) > 0.0,
                cosine: cosine(normal, (far - a).cross(&(b - a))),
            }
        };
        (front, [side(0), side(2), side(4)])
    }

    /// `specks` are half-edges to leave out.
    pub fn edges(&self, part: &Part, rules: &Rules, specks: &HashSet<usize>) -> Vec<Edge> {
        let (solid, mut edges) = (self.is_solid(part), Vec::new());
        if part.is_inward || self.is_lace(part) {
            return edges;
        }
        let is_glass = self.scene.is_outlined_glass(part);
        let may_show = |&t: &usize| rules.hidden || self.may_show(part, t);
        for triangle in part.range().filter(may_show) {
            let (front, sides) = self.sides(self.six(triangle));
            for (half, side @ Side { ends, .. }) in (3 * triangle..).zip(sides) {
                let kind = if side.is_border {
                    rules.borders.then_some(if front || !solid {
                        Kind::Border
                    } else {
                        Kind::Hidden
                    })
                } else if side.is_fold {
                    front.then_some(if solid && side.is_concave {
                        Kind::Hidden
                    } else {
                        Kind::Silhouette
                    })
                } else {
                    // Both of its triangles find a crease; one of them keeps it.
                    let keeps = side.is_sharp(rules) && ends[0].as_slice() < ends[1].as_slice();
                    keeps.then_some(if front || !solid { Kind::Crease } else { Kind::Hidden })
                };
                let kind = kind.filter(|_| !specks.contains(&half));
                edges.extend(
                    kind.map(|kind| Edge::sure(kind, ends, (!is_glass).then_some(triangle))),
                );
            }
        }
        if rules.borders {
            for rim in &self.scene.rims()[self.scene.rims_of(&part.triangles)] {
                let ([a, b], front) = (rim.ends, self.faces_eye(self.corners(rim.triangle)));
                let ends = if front { [a, b] } else { [b, a] };
                edges.extend((front || !solid).then(|| Edge::sure(Kind::Border, ends, None)));
            }
        }
        edges
    }
}

#[inline]
fn cosine(a: Vec3, b: Vec3) -> f32 {
    a.dot(&b) / (a.norm() * b.norm())
}

impl Edge {
    /// The strength of a line that is in no doubt.
    pub const SURE: f32 = 3.0;

    fn sure(kind: Kind, ends: [Vec3; 2], triangle: Option<usize>) -> Edge {
        Edge { kind, ends, strength: [Edge::SURE; 2], triangle }
    }
}
