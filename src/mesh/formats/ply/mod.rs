//! PLY: tables of vertices and faces, as text or in binary.

mod header;
mod row;

use super::paint::{self, Image, Layer, Paint, Painter};
use super::{Input, Line};
use crate::io::text;
use crate::mesh::raw::{Label, Raw};
use crate::mesh::vertices::Vertex;
use crate::mesh::{Material, limits};
use anyhow::{Context, Result, bail, ensure};
use header::Header;
use ply_rs_bw::parser::Parser;
use ply_rs_bw::ply::{ElementDef, Encoding};
use row::Row;
use std::io::{BufRead, BufReader, ErrorKind, Seek};

pub fn read(mut input: Input) -> Result<Raw> {
    let header = Header::read(&mut input)?;
    let mut tables = Tables { vertex_count: header.count("vertex"), ..Tables::default() };
    match header.encoding {
        Encoding::Ascii => read_text(&mut input, &header, &mut tables)?,
        _ => read_binary(&mut input, &header, &mut tables)?,
    }
    let mut raw = std::mem::take(&mut tables.raw);
    raw.vertices.pad();
    if header.has_uv() {
        add_materials(&header, &mut input, &mut raw);
    }
    tables.add_faces(&mut raw, header.has_uv())?;
    Ok(raw)
}

fn read_text(input: &mut Input, header: &Header, tables: &mut Tables) -> Result<()> {
    let mut rows = header.rows();
    let mut last_line = 0;
    input.bytes.rewind()?;
    text::for_each_line(&mut input.bytes, |number, line| {
        last_line = number;
        if number <= header.lines || super::number::words(line).next().is_none() {
            return Ok(());
        }
        let add = |(element, _): (&ElementDef, _)| tables.add(element, Row::parse(line, element)?);
        let surplus = "there are more rows than the header declares";
        rows.next().context(surplus).and_then(add).context(Line(number))
    })?;
    rows.next()
        .map_or(Ok(()), |(element, row)| Err(cut_short(element, row).context(Line(last_line))))
}

fn read_binary(input: &mut Input, header: &Header, tables: &mut Tables) -> Result<()> {
    input.bytes.seek(std::io::SeekFrom::Start(header.bytes))?;
    let mut bytes = BufReader::with_capacity(64 << 10, &mut input.bytes);
    let parser = Parser::<Row>::new();
    for (element, row) in header.rows() {
        let read = match header.encoding {
            Encoding::BinaryBigEndian => parser.read_big_endian_element(&mut bytes, element),
            _ => parser.read_little_endian_element(&mut bytes, element),
        };
        let added = match read {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Err(cut_short(element, row)),
            read => read.map_err(Into::into).and_then(|values| tables.add(element, values)),
        };
        added.with_context(|| format!("byte {}", bytes.stream_position().unwrap_or_default()))?;
    }
    if bytes.fill_buf()?.len() > 8 {
        let path = input.path.display();
        tables.raw.warnings.add(format!("{path}: there is more data than the header declares"));
    }
    Ok(())
}

fn cut_short(element: &ElementDef, row: usize) -> anyhow::Error {
    let ElementDef { name, count, .. } = element;
    anyhow::anyhow!("the file is cut short: it ends at {name} {} of {count}", row + 1)
}

/// One material for each `comment TextureFile`, as MeshLab and most scanners write it.
fn add_materials(header: &Header, input: &mut Input, raw: &mut Raw) {
    let place = input.path.display().to_string();
    let mut painter = Painter::default();
    for name in &header.textures {
        let found = input.folder.find(name, None);
        let found = found.inspect_err(|error| raw.warnings.add(paint::skipped(&place, error)));
        let base = Layer { color: [1.0; 3], image: found.ok().map(Image::File) };
        let material =
            painter.material(name, Paint { base, ..Paint::default() }, &input.folder, raw, &place);
        let color = if material.texture.is_some() { material.color } else { Material::GREY };
        raw.materials.push(Material { color, ..material });
    }
}

/// The faces wait here, since they may come before the vertices.
#[derive(Default)]
struct Tables {
    raw: Raw,
    vertex_count: usize,
    faces: Vec<Face>,
    corners: Vec<u32>,
    /// One for each corner of the faces that have their own.
    uvs: Vec<[f32; 2]>,
}

struct Face {
    corners: u32,
    has_uvs: bool,
    color: Option<[u8; 4]>,
    texture: u16,
}

impl Tables {
    fn add(&mut self, element: &ElementDef, row: Row) -> Result<()> {
        let mut face = |corners: &[f64]| {
            let count = self.vertex_count;
            for &index in corners {
                let is_known = index.fract() == 0.0 && (0.0..count as f64).contains(&index);
                ensure!(is_known, "a face uses vertex {index}, but there are {count}, from 0");
                self.corners.push(index as u32);
            }
            limits::check(self.corners.len(), limits::VERTICES, "corners")?;
            let has_uvs = row.corner_uvs.len() == 2 * corners.len();
            if has_uvs {
                self.uvs.extend(row.corner_uvs.as_chunks().0.iter().map(|uv| uv.map(|x| x as f32)));
            }
            let (corners, color, texture) = (corners.len() as u32, row.color, row.texture);
            self.faces.push(Face { corners, has_uvs, color, texture });
            Ok(())
        };
        match element.name.as_str() {
            "face" => face(&row.indices),
            // A negative index ends a strip, and every second triangle of one runs backwards.
            "tristrips" => row.indices.split(|&index| index < 0.0).try_for_each(|strip| {
                let mut triangles = strip.windows(3).zip([[0, 1, 2], [1, 0, 2]].iter().cycle());
                triangles.try_for_each(|(window, order)| face(&order.map(|k| window[k])))
            }),
            "vertex" => {
                let Row { position, normal, uv, color, .. } = row;
                self.raw.vertices.push(Vertex { position, normal, uv, color });
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn add_faces(&self, raw: &mut Raw, has_uv: bool) -> Result<()> {
        if self.faces.is_empty() {
            bail!("this is a point cloud, with no faces; mesh it first, in MeshLab for one");
        }
        // Vertex colours are finer than face colours, unless they are all the same.
        let use_face_colors = raw.vertices.colors.windows(2).all(|pair| pair[0] == pair[1]);
        let (mut corners, mut uvs) = (self.corners.iter(), self.uvs.iter());
        let mut polygon = Vec::new();
        for run in self.faces.chunk_by(|a, b| a.texture == b.texture) {
            let material = Some(usize::from(run[0].texture)).filter(|&m| m < raw.materials.len());
            raw.begin(Label { material, has_uv, ..Label::default() });
            for face in run {
                polygon.clear();
                polygon.extend(corners.by_ref().take(face.corners as usize));
                let color = face.color.filter(|_| use_face_colors);
                if face.has_uvs || color.is_some() {
                    for corner in &mut polygon {
                        let shared = raw.vertices.get(*corner);
                        let uv = if face.has_uvs { uvs.next().copied() } else { shared.uv };
                        *corner = raw.vertices.len() as u32;
                        raw.vertices.push(Vertex { uv, color: color.or(shared.color), ..shared });
                    }
                }
                raw.polygon(&polygon)?;
            }
        }
        Ok(())
    }
}
