//! Groups the triangles into parts, each of which is one draw call.

use super::Mesh;
use super::winding::Shell;
use crate::io::terminal::printable;
use crate::mesh::geometry::corners;
use crate::mesh::raw::Raw;
use crate::mesh::{Material, Part, Uv};
use nalgebra_glm::Vec2;
use std::path::Path;

/// A counting sort by label, which keeps the file's order within each part.
pub fn sort(mesh: &mut Mesh, labels: usize) {
    if mesh.label_of.is_sorted() {
        return;
    }
    let mut free = vec![0; labels + 1];
    mesh.label_of.iter().for_each(|&label| free[label as usize + 1] += 1);
    (1..free.len()).for_each(|label| free[label] += free[label - 1]);
    let mut triangles = vec![[0; 3]; mesh.triangles.len()];
    let mut label_of = vec![0; triangles.len()];
    for (&triangle, &label) in mesh.triangles.iter().zip(&mesh.label_of) {
        let place = &mut free[label as usize];
        (triangles[*place], label_of[*place]) = (triangle, label);
        *place += 1;
    }
    (mesh.triangles, mesh.label_of) = (triangles, label_of);
}

/// For each label, whether its material is such.
pub fn whose_material(raw: &Raw, is: impl Fn(&Material) -> bool) -> Vec<bool> {
    raw.labels.iter().map(|label| label.material.is_some_and(|it| is(&raw.materials[it]))).collect()
}

/// Lists the parts. Those that lack a name or a material get the file's name and a plain one.
pub fn describe(mesh: &Mesh, shells: &[Shell], raw: &mut Raw, file_name: &str) -> Vec<Part> {
    let stem = Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy();
    let mut plain = None;
    let mut parts: Vec<Part> = Vec::new();
    for run in mesh.label_of.chunk_by(|a, b| a == b) {
        let label = &raw.labels[run[0] as usize];
        let start = parts.last().map_or(0, |part| part.triangles.end);
        let range = start..start + run.len();
        let add_plain = || {
            // Grey would dim the vertex colours that it multiplies.
            let color = if mesh.vertices.colors.is_empty() { Material::GREY } else { [1.0; 3] };
            raw.materials.push(Material::plain("default", color));
            raw.materials.len() - 1
        };
        let has_uv = label.has_uv && !mesh.vertices.uvs.is_empty();
        parts.push(Part {
            object: printable(if label.object.is_empty() { &stem } else { &label.object }),
            material: label.material.unwrap_or_else(|| *plain.get_or_insert_with(add_plain)),
            uv: if has_uv { judge_uv(mesh, &mesh.triangles[range.clone()]) } else { Uv::Missing },
            closed: shells[range.clone()].iter().all(|&shell| shell == Shell::Closed),
            is_inward: shells[range.clone()].iter().all(|&shell| shell == Shell::Inward),
            triangles: range,
        });
    }
    raw.materials.iter_mut().for_each(|material| material.name = printable(&material.name));
    parts
}

/// The uvs are even if most of the area is mapped at a fair scale and with little stretch.
fn judge_uv(mesh: &Mesh, triangles: &[[u32; 3]]) -> Uv {
    const SAMPLES: usize = 10_000;
    let (mut fair_area, mut all_area) = (0.0, 0.0);
    for &triangle in triangles.iter().step_by((triangles.len() / SAMPLES) | 1) {
        let [a, b, c] = corners(&mesh.vertices.positions, triangle);
        let [p, q, r] = triangle.map(|vertex| Vec2::from(mesh.vertices.uvs[vertex as usize]));
        let (first, second) = (q - p, r - p);
        // How far the surface moves for one unit of u, and for one of v.
        let along_u = ((b - a) * second.y - (c - a) * first.y) / first.perp(&second);
        let along_v = ((c - a) * first.x - (b - a) * second.x) / first.perp(&second);
        let unit_area = along_u.cross(&along_v).norm();
        let diameters = unit_area.sqrt() / 2.0;
        // For a stretch of s to 1, this is s + 1/s.
        let stretch = (along_u.norm_squared() + along_v.norm_squared()) / unit_area;
        let area = (b - a).cross(&(c - a)).norm();
        all_area += area;
        if (0.25..=4.0).contains(&diameters) && stretch <= 3.0 + 1.0 / 3.0 {
            fair_area += area;
        }
    }
    if fair_area > 0.6 * all_area { Uv::Even } else { Uv::Uneven }
}
