//! A glTF file's JSON and its buffers.

use super::meshopt::{self, Packing};
use crate::io::text;
use crate::mesh::formats::folder::Folder;
use crate::mesh::limits;
use anyhow::{Context, Result, anyhow, bail, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use gltf::json::root::Get;
use gltf::json::{Index, Root, buffer};
use serde::Deserialize;
use serde_json::Value;
use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

pub struct Document<'a> {
    pub root: Root,
    pub animations: Value,
    /// A buffer that is missing matters only if something that we draw lies in it.
    buffers: Vec<Result<Rc<Cow<'a, [u8]>>>>,
    /// The bytes of the buffer views that were packed.
    unpacked: HashMap<usize, Vec<u8>>,
    /// How many more bytes may be unpacked.
    pub room: u64,
}

impl<'a> Document<'a> {
    pub fn open(bytes: &'a [u8], folder: &mut Folder) -> Result<Self> {
        let (json, chunk) =
            if bytes.starts_with(b"glTF") { unpack(bytes)? } else { (bytes.into(), None) };
        let (root, animations) = super::json::parse(&text::decode(&json))?;
        let chunk = chunk.map(Rc::new);
        let (mut files, mut room) = (HashMap::new(), limits::FILE_BYTES);
        let load = |buffer: &buffer::Buffer| {
            let Some(uri) = &buffer.uri else {
                return chunk.clone().context("it has no `uri`, and there is no binary chunk");
            };
            if let Some(bytes) = data_uri(uri) {
                return Ok(Rc::new(bytes?.into()));
            }
            let path = folder.find(uri, None)?;
            if !files.contains_key(&path) {
                let bytes = folder.read(&path, room)?;
                room = room.saturating_sub(bytes.len() as u64);
                files.insert(path.clone(), Rc::new(bytes));
            }
            Ok(Rc::clone(&files[&path]))
        };
        let buffers = root.buffers.iter().map(load).collect();
        let mut document = Self {
            root,
            animations,
            buffers,
            unpacked: HashMap::new(),
            room: limits::UNPACKED_BYTES,
        };
        for view in 0..document.root.buffer_views.len() {
            document.unpack_view(view).with_context(|| format!("buffer view {view}: meshopt"))?;
        }
        Ok(document)
    }

    fn unpack_view(&mut self, view: usize) -> Result<()> {
        let extensions = self.root.buffer_views[view].extensions.as_ref();
        let Some(json) = meshopt::NAMES.iter().find_map(|&name| extensions?.others.get(name))
        else {
            return Ok(());
        };
        let (packing, mut room) = (Packing::deserialize(json)?, self.room);
        let packed = self.bytes(packing.buffer, packing.byte_offset, packing.byte_length)?;
        let bytes = packing.unpack(packed, &mut room)?;
        self.unpacked.insert(view, bytes);
        self.room = room;
        Ok(())
    }

    /// A new accessor, with `bytes` for its view.
    pub fn add(
        &mut self,
        bytes: Vec<u8>,
        mut accessor: Value,
    ) -> Result<Index<gltf::json::Accessor>> {
        let view = serde_json::from_value::<buffer::View>(
            serde_json::json!({"buffer": 0, "byteLength": bytes.len()}),
        )?;
        let view = self.root.push(view).value();
        self.unpacked.insert(view, bytes);
        accessor["bufferView"] = view.into();
        Ok(self.root.push(serde_json::from_value::<gltf::json::Accessor>(accessor)?))
    }

    pub fn get<T>(&self, index: Index<T>, kind: &str) -> Result<&T>
    where
        Root: Get<T>,
    {
        self.root.get(index).with_context(|| format!("there is no {kind} {index}"))
    }

    /// The bytes of a buffer view, and its stride if it has one.
    pub fn view(&self, index: Index<buffer::View>) -> Result<(&[u8], Option<usize>)> {
        let view = self.get(index, "buffer view")?;
        let (start, length) =
            (view.byte_offset.unwrap_or_default().0 as usize, view.byte_length.0 as usize);
        let unpacked = self.unpacked.get(&index.value());
        let bytes = unpacked
            .map_or_else(|| self.bytes(view.buffer.value(), start, length), |bytes| Ok(bytes))?;
        Ok((bytes, view.byte_stride.map(|stride| stride.0).filter(|&stride| stride > 0)))
    }

    fn bytes(&self, number: usize, start: usize, length: usize) -> Result<&[u8]> {
        let buffer =
            self.buffers.get(number).with_context(|| format!("there is no buffer {number}"))?;
        let buffer = buffer.as_ref().map_err(|error| anyhow!("buffer {number}: {error:#}"))?;
        let end = start.saturating_add(length);
        buffer.get(start..end).with_context(|| {
            format!("buffer {number} is cut short: it has {} bytes, and needs {end}", buffer.len())
        })
    }
}

/// The contents of `uri`, if it is a `data:` URI.
pub fn data_uri(uri: &str) -> Option<Result<Vec<u8>>> {
    let (kind, data) = uri.strip_prefix("data:")?.split_once(',')?;
    let mut bytes: Vec<u8> = percent_encoding::percent_decode_str(data).collect();
    if !kind.ends_with(";base64") {
        return Some(Ok(bytes));
    }
    bytes.retain(|byte| !byte.is_ascii_whitespace() && *byte != b'=');
    Some(STANDARD_NO_PAD.decode(bytes).context("its data URI is not valid base64"))
}

type Chunk<'a> = Cow<'a, [u8]>;

/// The JSON chunk and the binary chunk of a GLB.
fn unpack(bytes: &[u8]) -> Result<(Chunk<'_>, Option<Chunk<'_>>)> {
    let has = bytes.len();
    let [_, version, length, ..] = bytes.as_chunks().0 else {
        bail!("byte {has}: the file ends within its GLB header");
    };
    let (version, length) = (u32::from_le_bytes(*version), u32::from_le_bytes(*length) as usize);
    ensure!(version == 2, "glTF {version} is not read; export the model as glTF 2");
    ensure!(length <= has, "byte {has}: the file is cut short: it should have {length} bytes");
    ensure!(length >= 20, "byte 8: the GLB header gives a length of only {length}");
    let glb = gltf::Glb::from_slice(&bytes[..length]).context("the GLB's chunks are damaged")?;
    Ok((glb.json, glb.bin))
}
