//! The checker of certificates. It depends on no other crate of the project, so a fault of the search, the
//! table or the threads cannot hide in it. It replays Go's moves and the trees of its regions itself.
//!
//! It does share theorems with the solver. It tests their conditions and takes their conclusions on trust, so
//! a false one could fool both:
//!
//! - In Go, those on Benson's rule, links, independent regions, eyes, small regions, halves, repetition,
//!   footprints, zones, symmetry, fields, splits and false eyes.
//! - In Hex, that a stone never hurts, that there is no draw, and those on joins, answers, dead cells,
//!   captured pairs, cuts and the half turn.
//!
//! The stated history is taken as given too. `docs/certificates.md` gives the format, and states and argues
//! each theorem or says where that is done.
//!
//! Read `statement` (what is claimed), then `go` or `hex` (why it holds). The rest is bookkeeping.

mod fault;
pub mod go;
pub mod grid;
pub mod hex;
mod input;
mod statement;
mod store;

use std::io::{self, BufReader, Read, Seek};

pub use fault::{Checked, Fault, Refusal};
use flate2::bufread::DeflateDecoder;
use input::Input;
pub use statement::{Claim, Color, GoRules, MOST_KOMI, MOST_SITUATIONS, Situation, Statement, WIDEST};
use xxhash_rust::xxh3::Xxh3;

pub const MAGIC: &[u8; 16] = b"ews certificate\n";
/// Version 2 adds leaves by decomposition, and changes nothing else.
pub const VERSION: u8 = 2;
const HEAD_BYTES: u64 = MAGIC.len() as u64 + 1;
const CHECKSUM_BYTES: u64 = 8;

/// Enough for the longest line of Go that is followed.
const STACK_BYTES: usize = 64 << 20;

/// Checks a whole certificate, keeping at most about `memory` bytes of it, and returns what it proves.
pub fn check(mut file: impl Read + Seek + Send, memory: usize) -> Result<Statement, Refusal> {
    let length = body_length(&mut file)?;
    file.seek(io::SeekFrom::Start(HEAD_BYTES))?;
    let mut body = DeflateDecoder::new(BufReader::new(file.take(length)));
    let statement = check_body(&mut body, memory)?;
    if body.total_in() == length { Ok(statement) } else { Err(Fault::Surplus.into()) }
}

/// Tests the head and the checksum, so that a damaged file is refused before any long work.
fn body_length(file: &mut (impl Read + Seek)) -> Result<u64, Refusal> {
    let mut head = Vec::new();
    file.take(HEAD_BYTES).read_to_end(&mut head)?;
    match head.strip_prefix(MAGIC) {
        None => return Err(Fault::NotACertificate.into()),
        Some(&[version]) if !(1..=VERSION).contains(&version) => return Err(Fault::Version(version).into()),
        Some(_) => {}
    }
    let total = file.seek(io::SeekFrom::End(0))?;
    let length = total.checked_sub(HEAD_BYTES + CHECKSUM_BYTES).ok_or(Fault::Damaged)?;
    file.rewind()?;
    let (mut hasher, mut checksum) = (Xxh3::new(), [0; CHECKSUM_BYTES as usize]);
    let (mut summed, mut chunk) = (file.take(HEAD_BYTES + length), vec![0; 1 << 16]);
    while let count @ 1.. = summed.read(&mut chunk)? {
        hasher.update(&chunk[..count]);
    }
    file.read_exact(&mut checksum)?;
    if hasher.digest() == u64::from_le_bytes(checksum) { Ok(length) } else { Err(Fault::Damaged.into()) }
}

/// Checks the decompressed body. Soundness rests on this alone.
pub fn check_body(body: &mut (dyn Read + Send), memory: usize) -> Result<Statement, Refusal> {
    let check = move || {
        let mut input = Input::new(body);
        let statement = Statement::read(&mut input)?;
        for prover in statement.provers() {
            let strategy = match (statement.go, statement.size.points()) {
                (Some(_), ..=64) => go::check::<1>,
                (Some(_), ..=128) => go::check::<2>,
                (Some(_), _) => go::check::<WIDEST>,
                // The two edges take a bit each.
                (None, ..=126) => hex::check::<2>,
                (None, _) => hex::check::<WIDEST>,
            };
            strategy(&statement, prover, &mut input, memory)?;
        }
        if input.is_at_end()? { Ok(statement) } else { Err(Fault::Surplus.into()) }
    };
    std::thread::scope(|scope| {
        let checker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, check)?;
        checker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
