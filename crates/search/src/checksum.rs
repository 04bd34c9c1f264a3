//! The checksum that ends checkpoints and certificates.

use std::io::{self, Read, Write};

use xxhash_rust::xxh3::Xxh3Default;

/// A writer that computes a checksum of all that passes through it.
pub struct Summed<'a> {
    inner: &'a mut dyn Write,
    sum: Xxh3Default,
}

impl<'a> Summed<'a> {
    pub fn new(inner: &'a mut dyn Write) -> Self {
        Self { inner, sum: Xxh3Default::new() }
    }

    fn checksum(&self) -> [u8; 8] {
        self.sum.digest().to_le_bytes()
    }

    /// Ends the file with the checksum of all before it.
    pub fn seal(self) -> io::Result<()> {
        let checksum = self.checksum();
        self.inner.write_all(&checksum)
    }
}

/// Whether `file` starts with `head`, and ends with the checksum of all before that.
pub fn is_sealed(head: &[u8], file: &mut dyn Read) -> io::Result<bool> {
    const CHUNK: u64 = 1 << 16;
    let (mut nowhere, mut unsummed) = (io::sink(), Vec::new());
    let mut summed = Summed::new(&mut nowhere);
    file.take(CHUNK).read_to_end(&mut unsummed)?;
    if !unsummed.starts_with(head) {
        return Ok(false);
    }
    loop {
        let content = unsummed.len().saturating_sub(summed.checksum().len());
        summed.write_all(unsummed.drain(..content).as_slice())?;
        if file.take(CHUNK).read_to_end(&mut unsummed)? == 0 {
            return Ok(unsummed == summed.checksum());
        }
    }
}

impl Write for Summed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes)?;
        self.sum.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
