//! `EXT_meshopt_compression` and its `KHR_` twin: a buffer view whose bytes are packed.

use crate::mesh::limits;
use anyhow::{Context, Result, bail, ensure};
use bytemuck::{Pod, cast_slice_mut};
use serde::Deserialize;

pub const NAMES: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Packing {
    pub buffer: usize,
    #[serde(default)]
    pub byte_offset: usize,
    pub byte_length: usize,
    byte_stride: usize,
    count: usize,
    mode: Mode,
    #[serde(default)]
    filter: Filter,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Mode {
    Attributes,
    Triangles,
    Indices,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Filter {
    #[default]
    None,
    Octahedral,
    Quaternion,
    Exponential,
    Color,
}

impl Packing {
    /// Takes what it needs from `room`, in bytes.
    pub fn unpack(&self, packed: &[u8], room: &mut u64) -> Result<Vec<u8>> {
        let (count, stride) = (self.count, self.byte_stride);
        limits::unpack(count.saturating_mul(stride) as u64, room)?;
        // The codecs abort on what they are not meant for, and none packs tighter than this.
        ensure!(
            count > 0 && count * stride / 2048 <= packed.len(),
            "{count} items cannot be in {} bytes",
            packed.len()
        );
        let bytes = match (self.mode, stride) {
            (Mode::Attributes, _) => self.filtered(attributes(packed, count, stride)?)?,
            (Mode::Triangles, 2) if count.is_multiple_of(3) => {
                bytes(meshopt::decode_index_buffer::<u16>(packed, count))?
            }
            (Mode::Triangles, 4) if count.is_multiple_of(3) => {
                bytes(meshopt::decode_index_buffer::<u32>(packed, count))?
            }
            (Mode::Indices, 2) => bytes(meshopt::decode_index_sequence::<u16>(packed, count))?,
            (Mode::Indices, 4) => bytes(meshopt::decode_index_sequence::<u32>(packed, count))?,
            _ => bail!("its mode does not go with {count} items of {stride} bytes"),
        };
        Ok(bytes)
    }

    fn filtered(&self, mut words: Vec<u32>) -> Result<Vec<u8>> {
        match (self.filter, self.byte_stride) {
            (Filter::None, _) => {}
            (Filter::Octahedral, 4) => meshopt::decode_filter_oct::<i8>(cast_slice_mut(&mut words)),
            (Filter::Octahedral, 8) => {
                meshopt::decode_filter_oct::<i16>(cast_slice_mut(&mut words))
            }
            (Filter::Quaternion, 8) => meshopt::decode_filter_quat(cast_slice_mut(&mut words)),
            (Filter::Exponential, _) => meshopt::decode_filter_exp::<1>(cast_slice_mut(&mut words)),
            (Filter::Color, 4) => meshopt::decode_filter_color::<u8>(cast_slice_mut(&mut words)),
            (Filter::Color, 8) => meshopt::decode_filter_color::<u16>(cast_slice_mut(&mut words)),
            (_, stride) => bail!("its filter does not go with items of {stride} bytes"),
        }
        Ok(bytemuck::cast_slice(&words).to_vec())
    }
}

fn bytes<T: Pod>(decoded: meshopt::Result<Vec<T>>) -> Result<Vec<u8>> {
    Ok(bytemuck::cast_slice(&decoded.ok().context("the data is damaged")?).to_vec())
}

/// The crate takes an item's size from its type.
fn attributes(packed: &[u8], count: usize, stride: usize) -> Result<Vec<u32>> {
    #[derive(Clone)]
    #[repr(transparent)]
    struct Item<const WORDS: usize>([u32; WORDS]);

    impl<const WORDS: usize> Default for Item<WORDS> {
        fn default() -> Self {
            Item([0; WORDS])
        }
    }

    fn decode<const WORDS: usize>(packed: &[u8], count: usize) -> Option<Vec<u32>> {
        let items = meshopt::decode_vertex_buffer::<Item<WORDS>>(packed, count).ok()?;
        Some(items.into_iter().map(|item| item.0).collect::<Vec<_>>().into_flattened())
    }

    macro_rules! by_words {
        ($($words:literal)*) => { [$(decode::<$words> as fn(&[u8], usize) -> Option<Vec<u32>>),*] };
    }
    let decoders = by_words!(
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
        33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
    );
    ensure!(
        stride.is_multiple_of(4) && (4..=256).contains(&stride),
        "an item cannot have {stride} bytes"
    );
    decoders[stride / 4 - 1](packed, count).context("the data is damaged")
}
