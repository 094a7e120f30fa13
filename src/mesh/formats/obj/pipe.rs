//! Carries text from one thread to another, a block at a time, without a call to the system.

use std::io::{self, BufRead, Cursor, Read, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

const BLOCK_BYTES: usize = 64 << 10;
/// The reader is the slower on vertices and the writer on faces, so the writer may run far ahead.
const BLOCKS_UNDER_WAY: usize = 384;

pub fn pipe() -> (Reader, impl Write + Send) {
    let (sender, blocks) = sync_channel(BLOCKS_UNDER_WAY);
    let writer = io::BufWriter::with_capacity(BLOCK_BYTES, Writer(sender));
    (Reader { blocks, block: Cursor::default() }, writer)
}

struct Writer(SyncSender<Vec<u8>>);

impl Write for Writer {
    fn write(&mut self, block: &[u8]) -> io::Result<usize> {
        self.0.send(block.to_vec()).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(block.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Reader {
    blocks: Receiver<Vec<u8>>,
    block: Cursor<Vec<u8>>,
}

impl BufRead for Reader {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.block.fill_buf()?.is_empty() {
            // Once the writer is gone, an empty block marks the end.
            self.block = Cursor::new(self.blocks.recv().unwrap_or_default());
        }
        self.block.fill_buf()
    }

    #[inline]
    fn consume(&mut self, bytes: usize) {
        self.block.consume(bytes);
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.block.read(buffer)
    }
}
