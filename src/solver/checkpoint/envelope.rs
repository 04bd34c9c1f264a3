//! What surrounds a checkpoint's content: a mark and a version before it, a checksum after.

use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};

use super::Refusal;
use crate::search::{Summed, is_sealed};

const MARK: &[u8; 16] = b"ews checkpoint\n\0";
pub const VERSION: u64 = 1;
pub const HEAD_BYTES: u64 = 24;
const BUFFER_BYTES: usize = 1 << 16;

pub fn seal(file: &mut dyn Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER_BYTES, Summed::new(file));
    writer.write_all(MARK)?;
    writer.write_all(&VERSION.to_le_bytes())?;
    content(&mut writer)?;
    writer.into_inner()?.seal()
}

/// Checks the whole file, and only then returns a reader of its content.
pub fn open(mut file: impl Read + Seek) -> Result<impl Read, Refusal> {
    let length = file.seek(SeekFrom::End(0))?;
    file.rewind()?;
    let mut reader = BufReader::with_capacity(BUFFER_BYTES, file);
    let mut head = Vec::new();
    reader.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    if head.is_empty() || head.iter().zip(MARK).any(|(found, expected)| found != expected) {
        return Err(Refusal::NotACheckpoint);
    }
    let content = length.checked_sub(HEAD_BYTES + 8).ok_or(Refusal::Damaged)?;
    reader.rewind()?;
    if !is_sealed(MARK, &mut reader)? {
        return Err(Refusal::Damaged);
    }
    let version = head[MARK.len()..].try_into().map(u64::from_le_bytes).map_err(|_| Refusal::Damaged)?;
    if version != VERSION {
        return Err(Refusal::Version(version));
    }
    reader.seek(SeekFrom::Start(HEAD_BYTES))?;
    Ok(reader.take(content))
}
