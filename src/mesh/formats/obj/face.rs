//! The corners of a face: `v`, `v/vt`, `v//vn` or `v/vt/vn`.

use crate::mesh::formats::number::{self, quote};
use anyhow::{Result, bail, ensure};
use std::io::{self, Write};

/// Indices of a position, a uv and a normal, from 1. Zero stands for none.
pub type Corner = [u32; 3];

/// Whether a face has uvs, and whether it has normals.
pub type Form = [bool; 2];

/// What all corners have.
#[inline]
pub fn form(corners: &[Corner]) -> Form {
    [1, 2].map(|list| corners.iter().all(|corner| corner[list] > 0))
}

/// The fast way, for positive indices. Gives `false` for any other text.
#[inline]
pub fn read_plain(text: &str, corners: &mut Vec<Corner>) -> bool {
    corners.clear();
    let mut rest = text.as_bytes().trim_ascii();
    while !rest.is_empty() {
        let mut corner = [take_index(&mut rest), 0, 0];
        for index in &mut corner[1..] {
            let [b'/', after @ ..] = rest else { break };
            rest = after;
            *index = take_index(&mut rest);
        }
        match rest {
            _ if corner[0] == 0 => return false,
            [b' ', after @ ..] => rest = after,
            [] => {}
            _ => return false,
        }
        corners.push(corner);
    }
    true
}

/// Zero if `text` starts with no digit.
#[inline]
fn take_index(text: &mut &[u8]) -> u32 {
    let mut index = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = *text
        && index < 100_000_000
    {
        (index, *text) = (10 * index + u32::from(digit - b'0'), rest);
    }
    index
}

/// Reads any spelling. `counts` are the lengths of the three lists so far, from whose ends
/// negative indices count back.
pub fn read(text: &str, counts: Corner, corners: &mut Vec<Corner>) -> Result<()> {
    corners.clear();
    for word in number::words(text) {
        let mut corner = [0; 3];
        for (list, digits) in word.split('/').enumerate().filter(|part| !part.1.is_empty()) {
            let whole = number::parse(digits).ok().filter(|x| x.fract() == 0.0 && x.abs() < 4e9);
            let (Some(index), Some(&count)) = (whole, counts.get(list)) else {
                bail!("{} is not a corner of a face, such as 7 or 7/3/5", quote(word));
            };
            let absolute = if index < 0.0 { f64::from(count) + index + 1.0 } else { index };
            ensure!(list > 0 || index != 0.0, "a face uses vertex 0, but they count from 1");
            ensure!(list > 0 || absolute > 0.0, "a face uses vertex {index} of only {count}");
            corner[list] = absolute as u32;
        }
        ensure!(corner[0] > 0, "the corner {} has no vertex", quote(word));
        corners.push(corner);
    }
    Ok(())
}

/// The corners of a batch. Most are used by six faces, and tobj need be told of each only once.
pub struct Distinct {
    corners: Vec<Corner>,
    /// By the low bits of a position's index: where in `corners` it was last put.
    recent: Box<[u32; 1 << 14]>,
}

impl Default for Distinct {
    fn default() -> Self {
        Self { corners: Vec::new(), recent: Box::new([0; _]) }
    }
}

impl Distinct {
    /// The corner's place in the list. One that has been forgotten goes in again, which is no harm.
    #[inline]
    pub fn place(&mut self, corner: Corner) -> u32 {
        let place = &mut self.recent[corner[0] as usize % (1 << 14)];
        if self.corners.get(*place as usize) != Some(&corner) {
            *place = self.corners.len() as u32;
            self.corners.push(corner);
        }
        *place
    }

    /// Empties the list into an object of one face, if there is anything in it.
    pub fn write(&mut self, out: &mut impl Write) -> io::Result<()> {
        let form = form(&self.corners);
        for (place, [v, vt, vn]) in self.corners.drain(..).enumerate() {
            out.write_all(if place == 0 { b"o\nf " } else { b" " })?;
            match form {
                [false, false] => write!(out, "{v}"),
                [true, false] => write!(out, "{v}/{vt}"),
                [false, true] => write!(out, "{v}//{vn}"),
                [true, true] => write!(out, "{v}/{vt}/{vn}"),
            }?;
        }
        out.write_all(b"\n")
    }
}
