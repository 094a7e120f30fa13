//! Blurs values over a surface, by letting them spread as heat does.

use nalgebra_glm::Vec3;
use rayon::prelude::*;
use std::array::from_fn;

/// Three box blurs are close to a Gaussian one.
const ROUNDS: usize = 3;
/// Keeps the time in proportion to the mesh. A finer one than this allows for is blurred less.
const MOST_STEPS: usize = 24;

/// `deviation` is the Gaussian's, along the surface.
pub fn blurred<const N: usize>(
    mut values: Vec<[f32; N]>,
    positions: &[[f32; 3]],
    triangles: &[[usize; 3]],
    deviation: f32,
) -> Vec<[f32; N]> {
    let Links { starts, links, areas } = Links::of(positions, triangles);
    let around = |vertex: usize| &links[starts[vertex]..starts[vertex + 1]];
    let conductances: Vec<f32> =
        (0..areas.len()).map(|vertex| around(vertex).iter().map(|link| link.1).sum()).collect();

    // With the momentum of Hafner, Ochs, Weickert and others (2016), n steps go as far as n² / 3 plain ones.
    let time = deviation * deviation / 2.0 / ROUNDS as f32;
    let plain_steps = 2.0 * time * conductances.iter().sum::<f32>() / areas.iter().sum::<f32>();
    let steps = ((3.0 * plain_steps).sqrt().ceil() as usize).clamp(1, MOST_STEPS);
    let step_time = 3.0 * time / (steps * (steps + 1)) as f32;

    for _ in 0..ROUNDS {
        let mut before = values.clone();
        for step in 0..steps {
            let momentum = (4 * step + 2) as f32 / (2 * step + 3) as f32;
            before.par_iter_mut().enumerate().with_min_len(4096).for_each(|(vertex, old)| {
                let (own, mut flow) = (values[vertex], [0.0; N]);
                for &(other, weight) in around(vertex) {
                    flow = from_fn(|k| flow[k] + weight * (values[other as usize][k] - own[k]));
                }
                // A small cell would overshoot, so it takes a shorter step.
                let rate = (step_time / areas[vertex]).min(0.9 / conductances[vertex].max(1e-9));
                *old = from_fn(|k| old[k] + momentum * (own[k] + rate * flow[k] - old[k]));
            });
            std::mem::swap(&mut values, &mut before);
        }
    }
    values
}

/// For each vertex, its share of the area, and its neighbours with the cotangent weights.
struct Links {
    starts: Vec<usize>,
    links: Vec<(u32, f32)>,
    areas: Vec<f32>,
}

impl Links {
    fn of(positions: &[[f32; 3]], triangles: &[[usize; 3]]) -> Links {
        let mut starts = vec![0; positions.len() + 1];
        triangles.as_flattened().iter().for_each(|&vertex| starts[vertex] += 2);
        (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let (mut links, mut areas) =
            (vec![(0, 0.0); 6 * triangles.len()], vec![0.0; positions.len()]);
        for &[a, b, c] in triangles {
            for [corner, from, to] in [[a, b, c], [b, c, a], [c, a, b]] {
                let [u, v] = [from, to]
                    .map(|end| Vec3::from(positions[end]) - Vec3::from(positions[corner]));
                let double_area = u.cross(&v).norm().max(1e-20);
                areas[corner] += double_area / 6.0;
                for (own, other) in [(from, to), (to, from)] {
                    starts[own] -= 1;
                    links[starts[own]] =
                        (other as u32, (u.dot(&v) / double_area / 2.0).clamp(0.0, 50.0));
                }
            }
        }
        Links { starts, links, areas }
    }
}
