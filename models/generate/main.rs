//! Writes the built-in models and textures: `cargo run --example generate-models`.

mod bracket;
mod curve;
mod fish;
mod glb;
mod lathe;
mod obj;
mod prism;
mod pumpkin;
mod simple;
mod still_life;
mod surface;
mod teapot;
mod textures;
mod tube;
mod yard;

use anyhow::Result;
use obj::Model;
use std::path::{Path, PathBuf};

fn models() -> [Model; 9] {
    [
        teapot::model(),
        simple::knot(),
        simple::sphere(),
        simple::cube(),
        bracket::model(),
        simple::cup(),
        still_life::model(),
        yard::model(),
        pumpkin::model(),
    ]
}

fn path(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("models").join(file)
}

fn main() -> Result<()> {
    for model in models() {
        std::fs::write(path(&format!("{}.obj", model.name)), model.obj())?;
        std::fs::write(path(&format!("{}.mtl", model.name)), model.mtl())?;
    }
    std::fs::write(path("fish.glb"), fish::glb())?;
    for (name, picture) in textures::all()? {
        picture.save(path(&format!("textures/{name}.png")))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    /// Sines differ in their last bit between systems, which can tip a rounding.
    fn assert_committed(file: &str, generated: &str) {
        let committed = std::fs::read_to_string(path(file)).unwrap();
        assert_eq!(committed.lines().count(), generated.lines().count(), "{file} is out of date");
        for (old, new) in committed.split_whitespace().zip(generated.split_whitespace()) {
            match (old.parse::<f64>(), new.parse::<f64>()) {
                (Ok(old), Ok(new)) => assert!((old - new).abs() < 2e-4, "{file}: {old}, not {new}"),
                _ => assert_eq!(old, new, "{file} is out of date"),
            }
        }
    }

    #[test]
    fn the_committed_models_are_the_generated_ones() {
        for model in models() {
            assert_committed(&format!("{}.obj", model.name), &model.obj());
            assert_committed(&format!("{}.mtl", model.name), &model.mtl());
        }
    }

    #[test]
    fn the_committed_fish_is_the_generated_one() {
        let files = [std::fs::read(path("fish.glb")).unwrap(), fish::glb()];
        let [old, new] =
            files.each_ref().map(|file| gltf::Glb::from_slice(file).unwrap().bin.unwrap());
        assert_eq!(old.len(), new.len(), "fish.glb is out of date");
        for (&old, &new) in old.as_chunks().0.iter().zip(new.as_chunks().0) {
            let apart = (f32::from_le_bytes(old) - f32::from_le_bytes(new)).abs();
            assert!(old == new || apart < 2e-4, "fish.glb is out of date");
        }
    }

    #[test]
    fn the_committed_textures_are_the_generated_ones() {
        for (name, picture) in textures::all().unwrap() {
            let committed = image::open(path(&format!("textures/{name}.png"))).unwrap().into_rgb8();
            assert_eq!(committed.dimensions(), picture.dimensions());
            let far = committed.iter().zip(picture.iter()).filter(|(a, b)| a.abs_diff(**b) > 2);
            assert!(far.count() < 100, "{name}.png is out of date");
        }
    }

    #[test]
    fn every_model_is_consistently_wound_and_closed_but_for_the_cups_lip() {
        for model in models() {
            let obj = model.obj();
            let mut uses = HashMap::new();
            for face in obj.lines().filter_map(|line| line.strip_prefix("f ")) {
                let corners: Vec<_> = face.split(' ').flat_map(|c| c.split('/').next()).collect();
                for (i, from) in corners.iter().enumerate() {
                    *uses.entry((*from, corners[(i + 1) % corners.len()])).or_insert(0) += 1;
                }
            }
            assert!(uses.values().all(|&count| count == 1), "{}", model.name);
            let borders = uses.keys().filter(|&&(from, to)| !uses.contains_key(&(to, from)));
            let lip = if model.name == "cup" { 32 } else { 0 };
            assert_eq!(borders.count(), lip, "{}", model.name);
        }
    }
}
