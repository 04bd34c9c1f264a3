//! A certificate on its way to a file: numbers, compressed, between a head and a checksum.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;

use ews_search::Summed;
use ews_verify::grid::Set;
use ews_verify::{MAGIC, VERSION};

/// Chosen by judgement; it takes under a tenth of the time of writing.
const LEVEL: u32 = 3;
const BUFFER_BYTES: usize = 1 << 16;

pub struct Output<'a> {
    buffer: Vec<u8>,
    /// The bytes that have left the buffer.
    sent: u64,
    body: DeflateEncoder<Summed<'a>>,
}

impl<'a> Output<'a> {
    pub fn new(file: &'a mut dyn Write) -> io::Result<Self> {
        let mut summed = Summed::new(file);
        summed.write_all(MAGIC)?;
        summed.write_all(&[VERSION])?;
        Ok(Self { buffer: Vec::new(), sent: 0, body: DeflateEncoder::new(summed, Compression::new(LEVEL)) })
    }

    #[inline]
    pub fn numbers(&mut self, numbers: impl IntoIterator<Item = usize>) {
        for mut number in numbers {
            while number >= 0x80 {
                self.buffer.push(number as u8 | 0x80);
                number >>= 7;
            }
            self.buffer.push(number as u8);
        }
    }

    pub fn set<const N: usize>(&mut self, set: Set<N>) {
        self.numbers([set.len()].into_iter().chain(set.points()));
    }

    /// The bytes of the body so far, before compression.
    pub fn length(&self) -> u64 {
        self.sent + self.buffer.len() as u64
    }

    /// Takes back all since the body had this `length`, which must be since the last [`Output::drain`].
    pub fn truncate(&mut self, length: u64) {
        self.buffer.truncate((length - self.sent) as usize);
    }

    /// Sends on what has gathered, if that is much, and says whether it did.
    pub fn drain(&mut self) -> io::Result<bool> {
        let is_full = self.buffer.len() >= BUFFER_BYTES;
        if is_full {
            self.body.write_all(&self.buffer)?;
            self.sent = self.length();
            self.buffer.clear();
        }
        Ok(is_full)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.body.write_all(&self.buffer)?;
        self.body.finish()?.seal()
    }
}
