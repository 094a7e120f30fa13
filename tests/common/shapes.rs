//! Models as OBJ text. Their indices count backwards, so that they can be put end to end.

use std::f32::consts::{PI, TAU};
use std::fmt::Write;

pub fn block(low: [f32; 3], high: [f32; 3]) -> String {
    let corner = |i: usize| {
        let [x, y, z] =
            [0, 1, 2].map(|axis| if i >> axis & 1 == 0 { low[axis] } else { high[axis] });
        format!("v {x} {y} {z}\n")
    };
    let faces = "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n";
    (0..8).map(corner).collect::<String>() + faces
}

/// Quads over `place`, whose two numbers go from 0 to 1.
pub fn grid([columns, rows]: [i32; 2], mut place: impl FnMut(f32, f32) -> [f32; 3]) -> String {
    let mut obj = String::new();
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
        let [x, y, z] = place(column as f32 / columns as f32, row as f32 / rows as f32);
        writeln!(obj, "v {x:.6} {y:.6} {z:.6}").unwrap();
        if row > 0 && column > 0 {
            writeln!(obj, "f {} {} -1 -2", -columns - 3, -columns - 2).unwrap();
        }
    }
    obj
}

/// A ball whose radius depends on the direction.
pub fn ball(sides: i32, radius: impl Fn([f32; 3]) -> f32) -> String {
    grid([sides, sides / 2], |u, v| {
        let ((sin, cos), (girth, depth)) = ((TAU * (u % 1.0)).sin_cos(), (PI * v).sin_cos());
        let girth = if v % 1.0 == 0.0 { 0.0 } else { girth };
        let way = [girth * sin + 0.0, -depth, girth * cos + 0.0];
        way.map(|x| x * radius(way))
    })
}

/// From -1 to 1, and always the same for one point.
pub fn noise(point: [f32; 3]) -> f32 {
    let seed = point.iter().fold(0u64, |seed, x| seed.rotate_left(21) ^ u64::from(x.to_bits()));
    2.0 * fastrand::Rng::with_seed(seed).f32() - 1.0
}

/// Lumps and hollows, under the noise of a scanner.
pub fn scan() -> String {
    ball(220, |way @ [x, y, z]| {
        let lumps = (4.0 * x + 1.0).sin() * (5.0 * y).cos()
            + (6.0 * z + 2.0 * x).sin() * (3.0 * y + 1.0).sin();
        let outlier = if noise(way) > 0.99 { 0.03 } else { 0.0 };
        1.0 + 0.12 * lumps + (0.005 * noise(way) + outlier) * (1.0 - y * y)
    })
}

/// The same faces, each with one normal of its own. It takes the output of `grid`.
pub fn faceted(obj: &str) -> String {
    let (mut points, mut flat) = (Vec::<nalgebra_glm::Vec3>::new(), String::new());
    for line in obj.lines() {
        let numbers: Vec<f32> = line[2..].split(' ').map(|word| word.parse().unwrap()).collect();
        if line.starts_with('v') {
            points.push(nalgebra_glm::make_vec3(&numbers));
            writeln!(flat, "{line}").unwrap();
        } else {
            let at = |k: usize| points[points.len() - -numbers[k] as usize];
            let normal = (at(2) - at(0)).cross(&(at(3) - at(1))).normalize();
            let corners: String = numbers.iter().map(|index| format!(" {index}//-1")).collect();
            writeln!(flat, "vn {} {} {}\nf{corners}", normal.x, normal.y, normal.z).unwrap();
        }
    }
    flat
}

/// Writes `leaf.mtl`, and gives a square card from -1 to 1 with a green disc of radius 0.7 cut out of it.
pub fn leaf(sandbox: &super::Sandbox) -> String {
    let alpha = |x: u32, y: u32| 255 * u8::from((x as f32 - 63.5).hypot(y as f32 - 63.5) < 44.8);
    let image = image::RgbaImage::from_fn(128, 128, |x, y| [200, 255, 120, alpha(x, y)].into());
    image.save(sandbox.path("leaf.png")).unwrap();
    sandbox.write(
        "leaf.mtl",
        "newmtl leaf\nmap_Kd leaf.png\nmap_d leaf.png\nnewmtl plain\nKd 1 1 1\n",
    );
    "mtllib leaf.mtl\nusemtl leaf\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n\
     f -4/1 -3/2 -2/3 -1/4\nusemtl plain\n"
        .into()
}
