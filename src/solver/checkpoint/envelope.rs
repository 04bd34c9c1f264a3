//! What surrounds a checkpoint's content: a mark and a version before it, a checksum after.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};

use xxhash_rust::xxh3::Xxh3Default;

use super::Refusal;

const MARK: &[u8; 16] = b"ews checkpoint\n\0";
pub const VERSION: u64 = 1;
const HEAD_BYTES: u64 = 24;
const BUFFER_BYTES: usize = 1 << 16;

/// Passes bytes on, and sums them.
struct Summed<W> {
    inner: W,
    sum: Xxh3Default,
}

impl<W: Write> Write for Summed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes)?;
        self.sum.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

pub fn seal(file: &mut dyn Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER_BYTES, Summed { inner: file, sum: Xxh3Default::new() });
    writer.write_all(MARK)?;
    writer.write_all(&VERSION.to_le_bytes())?;
    content(&mut writer)?;
    let Summed { inner, sum } = writer.into_inner()?;
    inner.write_all(&sum.digest().to_le_bytes())
}

/// Checks the whole file, and only then returns a reader of its content.
pub fn open(file: File) -> Result<impl Read, Refusal> {
    let length = file.metadata()?.len();
    let mut reader = BufReader::with_capacity(BUFFER_BYTES, file);
    let mut head = Vec::new();
    reader.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    if head.is_empty() || head.iter().zip(MARK).any(|(found, expected)| found != expected) {
        return Err(Refusal::NotACheckpoint);
    }
    let content = length.checked_sub(HEAD_BYTES + 8).ok_or(Refusal::Damaged)?;
    let mut summed = Summed { inner: io::sink(), sum: Xxh3Default::new() };
    io::copy(&mut head.chain(reader.by_ref().take(content)), &mut summed)?;
    let mut sum = [0; 8];
    reader.read_exact(&mut sum)?;
    if summed.sum.digest().to_le_bytes() != sum {
        return Err(Refusal::Damaged);
    }
    let version = head[MARK.len()..].try_into().map(u64::from_le_bytes).map_err(|_| Refusal::Damaged)?;
    if version != VERSION {
        return Err(Refusal::Version(version));
    }
    reader.seek(SeekFrom::Start(HEAD_BYTES))?;
    Ok(reader.take(content))
}
