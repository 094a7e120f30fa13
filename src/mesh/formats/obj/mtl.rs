//! Material libraries. Of each material, its colour and its transparency are used.

use super::map::{Map, UvTransform};
use super::normalise::{Batch, Notes};
use super::plain_mtl::normalise;
use crate::io::text;
use crate::mesh::formats::folder::{Folder, loose, without_comment};
use crate::mesh::formats::paint::{self, Image, Layer, Paint, Painter, is_dark};
use crate::mesh::raw::{Raw, Warnings};
use crate::mesh::{Alpha, Material, limits};
use anyhow::Result;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// All the materials that a model's libraries define.
pub struct Library<'a> {
    model: &'a Path,
    folder: Folder,
    files: HashSet<PathBuf>,
    /// Each under its exact name and, as a second choice, under its loose one.
    exact: HashMap<String, Rc<Definition>>,
    loose: HashMap<String, Rc<Definition>>,
    /// If a library is missing, that has been said, and its materials need no warnings.
    is_complete: bool,
    used: HashMap<Arc<str>, (Option<usize>, UvTransform)>,
    painter: Painter,
}

struct Definition {
    material: tobj::Material,
    file: PathBuf,
}

impl<'a> Library<'a> {
    pub fn open(notes: &Notes, model: &'a Path, folder: Folder, warnings: &mut Warnings) -> Self {
        let (files, exact, loose, used, painter) = Default::default();
        let mut library =
            Self { model, folder, files, exact, loose, is_complete: true, used, painter };
        for (line, names) in notes.libraries.iter().filter(|(_, names)| !names.is_empty()) {
            for found in library.find_files(names) {
                if let Err(error) = found.and_then(|path| library.add(&path, warnings)) {
                    library.is_complete = false;
                    let place = model.display();
                    warnings.add(format!("{place}:{line}: material library skipped: {error:#}"));
                }
            }
        }
        // A model that was renamed together with its library still names the old one.
        let wants_materials = notes.batches.iter().any(|batch| !batch.material.is_empty());
        if library.files.is_empty() && wants_materials {
            let namesake = model.with_extension("mtl");
            let name = namesake.file_name().unwrap_or_default().to_string_lossy();
            if let Ok(path) = library.folder.find(&name, None) {
                library.add(&path, warnings).unwrap_or_else(|e| warnings.add(format!("{e:#}")));
            }
        }
        library
    }

    /// One `mtllib` names one file with spaces in its name, or several files.
    fn find_files(&mut self, names: &str) -> Vec<Result<PathBuf>> {
        let whole = self.folder.find(names, None);
        let (mut files, mut name) = (Vec::new(), String::new());
        for word in without_comment(names).split_inclusive(char::is_whitespace) {
            name += word;
            if word.trim_end().trim_end_matches('"').to_lowercase().ends_with(".mtl") {
                files.push(self.folder.find(std::mem::take(&mut name).trim(), None));
            }
        }
        if files.len() > 1 && (whole.is_err() || files.iter().all(Result::is_ok)) {
            return files;
        }
        vec![whole]
    }

    fn add(&mut self, path: &Path, warnings: &mut Warnings) -> Result<()> {
        if !self.files.insert(paint::identity(path)) {
            return Ok(());
        }
        let text = text::decode(&self.folder.read(path, limits::MTL_BYTES)?);
        let plain = normalise(&text, |line, error| {
            warnings.add(format!("{}:{line}: line skipped: {error}", path.display()));
        })?;
        for material in tobj::load_mtl_buf(&mut plain.as_bytes())?.0 {
            let name = material.name.clone();
            let definition = Rc::new(Definition { material, file: path.to_owned() });
            self.loose.entry(loose(without_comment(&name))).or_insert(definition.clone());
            self.exact.entry(name).or_insert(definition);
        }
        Ok(())
    }

    /// The index of a batch's material in `raw`, which it enters when it is first used.
    pub fn material(&mut self, batch: &Batch, raw: &mut Raw) -> (Option<usize>, UvTransform) {
        let name = &*batch.material;
        if let Some(&known) = self.used.get(name) {
            return known;
        }
        let second_choice = || self.loose.get(&loose(without_comment(name)));
        let mut transform = UvTransform::default();
        let material = match self.exact.get(name).or_else(second_choice).cloned() {
            Some(definition) => Some(self.build(&definition, &mut transform, raw)),
            // These are how exporters say "no material".
            None if ["", "(null)", "None", "default"].contains(&name) => None,
            None => {
                if self.is_complete {
                    let place = format!("{}:{}", self.model.display(), batch.material_line);
                    raw.warnings.add(format!("{place}: no library defines the material `{name}`"));
                }
                Some(Material::plain(name, Material::GREY))
            }
        };
        let index = material.as_ref().map(|_| raw.materials.len());
        raw.materials.extend(material);
        self.used.insert(batch.material.clone(), (index, transform));
        (index, transform)
    }

    fn build(&mut self, from: &Definition, transform: &mut UvTransform, raw: &mut Raw) -> Material {
        let (Definition { material: given, file }, place) = (from, from.file.display().to_string());
        if given.normal_texture.is_some() {
            raw.warnings.add(format!("{place}: normal and bump maps are left out"));
        }
        let rgb = |color: Option<[f64; 3]>| color.map(|rgb| rgb.map(|x| x as f32));
        let diffuse = rgb(given.diffuse);
        // With no colour of its own, a lamp has it in Ke, and a mirror in Ks.
        let is_unpainted = given.diffuse_texture.is_none() && diffuse.is_none_or(is_dark);
        let glow = given.ambient_texture.as_deref().filter(|_| is_unpainted);
        let maps = [given.diffuse_texture.as_deref(), glow, given.dissolve_texture.as_deref()]
            .map(|map| map.map(Map::parse));
        let [base, glow, mask] = maps.each_ref().map(|map| {
            let found = self.folder.find(map.as_ref()?.file, file.parent());
            found
                .inspect_err(|error| raw.warnings.add(paint::skipped(&place, error)))
                .ok()
                .map(Image::File)
        });
        let lamp = if glow.is_some() { Some([1.0; 3]) } else { rgb(given.ambient) };
        let is_mirror = given.illumination_model.is_some_and(|model| model >= 3)
            || diffuse == Some([0.0; 3])
                && given.specular.is_some_and(|[r, g, b]| r != g || g != b);
        let [emissive, specular] = [lamp, rgb(given.specular).filter(|_| is_mirror)].map(|color| {
            color.filter(|&color| is_unpainted && !is_dark(color)).unwrap_or_default()
        });

        // Many exporters write black, or nothing, where the texture alone is meant.
        let stated = diffuse
            .filter(|&color| color != [0.0; 3])
            .or(([emissive, specular] != [[0.0; 3]; 2]).then_some([0.0; 3]));
        let color = stated.unwrap_or(if base.is_some() { [1.0; 3] } else { Material::GREY });
        let has_mask = mask.is_some();
        let paint = Paint {
            base: Layer { color, image: base },
            emissive: Layer { color: emissive, image: glow },
            specular: Layer { color: specular, image: None },
            mask,
        };
        let mut material = self.painter.material(&given.name, paint, &self.folder, raw, &place);
        if stated.is_none() && material.texture.is_none() {
            material.color = diffuse.filter(|_| maps[0].is_none()).unwrap_or(Material::GREY);
        }
        // `Tr 1` with no `d` is how some exporters say solid.
        let clearness = given.shininess.filter(|&clearness| clearness < 1.0).unwrap_or(0.0);
        let opacity =
            given.dissolve.filter(|&d| d > 0.0 || !has_mask).unwrap_or(1.0 - clearness) as f32;
        material.alpha =
            if has_mask || opacity < 1.0 { Alpha::Blended(opacity) } else { Alpha::Unsaid };
        if let Some(map) = maps.iter().flatten().next() {
            (material.wrap, *transform) = ([map.wrap; 2], map.transform);
        }
        material
    }
}
