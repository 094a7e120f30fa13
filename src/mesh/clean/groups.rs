//! Normals from an OBJ's smoothing groups: a corner shares its normal with those of its own group.

use crate::mesh::raw::{Group, Raw};
use crate::mesh::vertices::Vertex;
use nalgebra_glm::DVec3;
use std::collections::HashMap;

/// Gives the number of normals made.
pub fn apply(raw: &mut Raw) -> usize {
    let (groups, mut sums) = (std::mem::take(&mut raw.groups), HashMap::new());
    let at = |raw: &Raw, vertex: u32| DVec3::from(raw.vertices.positions[vertex as usize]);
    let face = |raw: &Raw, [a, b, c]: [u32; 3]| {
        (at(raw, b) - at(raw, a))
            .cross(&(at(raw, c) - at(raw, a)))
            .try_normalize(0.0)
            .unwrap_or_default()
    };
    let key = |point: DVec3, group: u32| (point.map(|x| (x + 0.0).to_bits()), group);
    for (&[a, b, c], group) in raw.triangles.iter().zip(&groups) {
        let &Group::Smooth(group) = group else { continue };
        for [own, from, to] in
            [[a, b, c], [b, c, a], [c, a, b]].map(|corners| corners.map(|v| at(raw, v)))
        {
            *sums.entry(key(own, group)).or_insert(DVec3::zeros()) +=
                face(raw, [a, b, c]) * (from - own).angle(&(to - own));
        }
    }
    let (mut made, mut count) = (HashMap::new(), 0);
    for (number, group) in
        groups.into_iter().enumerate().filter(|&(_, group)| group != Group::Unsaid)
    {
        let (triangle, flat) = (raw.triangles[number], face(raw, raw.triangles[number]));
        raw.triangles[number] = triangle.map(|vertex| {
            let (point, old) = (at(raw, vertex), raw.vertices.get(vertex));
            let mut copy = |normal: DVec3| {
                let normal = Some(normal.cast::<f32>().into());
                raw.vertices.push(Vertex { normal, ..old });
                count += 1;
                raw.vertices.len() as u32 - 1
            };
            match group {
                Group::Smooth(group) => {
                    *made.entry((vertex, group)).or_insert_with(|| copy(sums[&key(point, group)]))
                }
                _ => copy(flat),
            }
        });
    }
    count
}
