//! Rewrites an MTL as exporters write it into one that tobj reads correctly.

use crate::mesh::formats::number;
use crate::mesh::limits;
use anyhow::{Result, bail};
use std::fmt::Write;

/// Keeps the statements that we use, spelled so that tobj accepts them. It has no place for `Ke` and
/// `Tr`, so those go as `Ka` and `Ns`.
pub fn normalise(text: &str, mut warn: impl FnMut(usize, anyhow::Error)) -> Result<String> {
    let mut plain = String::new();
    let mut lines = (1..).zip(text.lines());
    while let Some((number, line)) = lines.next() {
        let mut line = line.trim().to_owned();
        while !line.starts_with('#') && (line.ends_with(" \\") || line.ends_with("\t\\")) {
            line.pop();
            line += lines.next().map_or("", |(_, more)| more.trim());
        }
        let Some((keyword, rest)) = line.split_once(char::is_whitespace) else { continue };
        match (keyword.to_ascii_lowercase().as_str(), rest.trim()) {
            (_, "") => {}
            ("newmtl", name) => writeln!(plain, "newmtl {}", limits::name(name))?,
            ("map_kd", map) => writeln!(plain, "map_Kd {map}")?,
            ("map_d", map) => writeln!(plain, "map_d {map}")?,
            ("map_ke", map) => writeln!(plain, "map_Ka {map}")?,
            ("bump" | "map_bump" | "norm", map) => writeln!(plain, "bump {map}")?,
            ("kd", color) => match read_color(color) {
                Ok([r, g, b]) => writeln!(plain, "Kd {r} {g} {b}")?,
                Err(error) => warn(number, error),
            },
            (name @ ("ks" | "ke"), color) if let Ok([r, g, b]) = read_color(color) => {
                writeln!(plain, "{} {r} {g} {b}", if name == "ks" { "Ks" } else { "Ka" })?
            }
            (name @ ("d" | "tr"), share)
                if let Ok([share, ..]) = read_color(share.trim_start_matches("-halo")) =>
            {
                writeln!(plain, "{} {share}", if name == "d" { "d" } else { "Ns" })?
            }
            ("illum", model) if let Ok(model) = model.parse::<u8>() => {
                writeln!(plain, "illum {model}")?
            }
            _ => {}
        }
    }
    Ok(plain)
}

fn read_color(text: &str) -> Result<[f64; 3]> {
    let numbers = number::words(text).map(number::parse).collect::<Result<Vec<_>>>()?;
    let rgb = match numbers[..] {
        _ if numbers.iter().any(|x| !x.is_finite()) => bail!("a colour cannot be NaN or infinite"),
        [grey] => [grey; 3],
        [r, g, b, ..] => [r, g, b],
        _ => bail!("a colour needs one number or three"),
    };
    let is_bytes = rgb.iter().any(|&x| x > 2.0) && rgb.iter().all(|x| x.fract() == 0.0);
    Ok(rgb.map(|x| (if is_bytes { x / 255.0 } else { x }).clamp(0.0, 1.0)))
}
