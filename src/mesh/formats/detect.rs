//! Tells a file's format by its first bytes, and only then by its name.

use crate::io::text;
use anyhow::{Result, bail};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Obj,
    Gltf,
    StlText,
    StlBinary,
    Ply,
    Fbx,
    Zip,
}

const EXPORT: &str = "export the model as glTF (.glb), FBX, OBJ, STL or PLY";

/// Formats that are not read: a name, the extensions, and the signature if there is one.
const UNSUPPORTED: [(&str, &[&str], Option<&str>); 19] = [
    ("MMD (PMX and PMD)", &["pmx", "pmd"], Some("PMX ")),
    ("Alembic", &["abc"], Some("Ogawa")),
    ("Cinema 4D", &["c4d"], None),
    ("MagicaVoxel", &["vox"], Some("VOX ")),
    ("Unity", &["unitypackage", "prefab"], None),
    ("Blender", &["blend", "blend1"], Some("BLENDER")),
    ("COLLADA", &["dae"], None),
    ("3DS Max", &["3ds", "max"], None),
    ("3MF", &["3mf"], None),
    ("USD", &["usd", "usda", "usdc", "usdz"], Some("PXR-USDC")),
    ("STEP", &["step", "stp"], Some("ISO-10303")),
    ("IGES", &["iges", "igs"], None),
    ("Draco", &["drc"], Some("DRACO")),
    ("Maya", &["ma", "mb"], None),
    ("SketchUp", &["skp"], None),
    ("Rhino", &["3dm"], Some("3D Geometry File")),
    ("VRML and X3D", &["wrl", "x3d"], Some("#VRML")),
    ("AutoCAD", &["dxf", "dwg"], None),
    ("OFF", &["off"], Some("OFF\n")),
];

/// `head` is the start of a file of `length` bytes; `extension` is in lower case.
pub fn detect(head: &[u8], length: u64, extension: &str) -> Result<Format> {
    if head.starts_with(b"glTF") {
        return Ok(Format::Gltf);
    }
    // The header of a binary STL may say anything, even `solid`. Its length gives it away.
    if super::stl::binary_length(head) == Some(length) {
        return Ok(Format::StlBinary);
    }
    let decoded = text::decode(head);
    let codes = decoded.chars().filter(|letter| letter.is_control() && !letter.is_whitespace());
    let is_binary = decoded.contains('\0') || decoded.is_empty() || 10 * codes.count() > head.len();
    let start = decoded.trim_start().to_ascii_lowercase();
    if length == 0 || (start.is_empty() && length == head.len() as u64) {
        bail!("the file is empty");
    }
    refuse_impostors(head, &start, extension)?;
    Ok(match (start.split_whitespace().next().unwrap_or_default(), extension) {
        _ if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") => Format::Zip,
        _ if start.starts_with("; fbx") || head.starts_with(b"Kaydara FBX") => Format::Fbx,
        ("ply", _) => Format::Ply,
        (word, _) if word.starts_with('{') && !is_binary => Format::Gltf,
        (_, "stl") if is_binary => Format::StlBinary,
        ("solid" | "facet", _) | (_, "stl") => Format::StlText,
        (_, "ply") => bail!("a PLY file starts with the word `ply`, and this one does not"),
        (_, "gltf" | "glb" | "vrm") => bail!("this is neither glTF's JSON nor a GLB"),
        (_, "fbx") => Format::Fbx,
        (_, "mtl") => bail!("this is a material library; open the .obj file that uses it"),
        (_, "obj") if is_binary => bail!("this is binary data, not Wavefront OBJ text; {EXPORT}"),
        (_, "obj") => Format::Obj,
        _ if !is_binary && start.lines().any(|line| line.starts_with("v ")) => Format::Obj,
        _ => bail!("this is not a format that can be read; {EXPORT}"),
    })
}

/// Names what people end up with in place of a model.
fn refuse_impostors(head: &[u8], start: &str, extension: &str) -> Result<()> {
    if start.starts_with("version https://git-lfs") {
        bail!("this is a Git LFS pointer, not the model; run `git lfs pull` or download the file");
    }
    if start.starts_with('<') && (start.contains("<html") || start.contains("<!doctype html")) {
        bail!("this is an HTML page, not the model; download the raw file");
    }
    for (name, extensions, signature) in UNSUPPORTED {
        let is_signed = signature.is_some_and(|mark| head.starts_with(mark.as_bytes()));
        if is_signed || extensions.contains(&extension) {
            bail!("{name} files are not read; {EXPORT}");
        }
    }
    let archives: [&[u8]; 3] = [b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"];
    if archives.iter().any(|signature| head.starts_with(signature)) {
        bail!("of archives only zip is read; unpack it and open the model inside");
    }
    if head.starts_with(b"\x89PNG") || head.starts_with(b"\xff\xd8\xff") {
        bail!("this is an image, not a model; `--texture` puts an image on a model");
    }
    Ok(())
}
