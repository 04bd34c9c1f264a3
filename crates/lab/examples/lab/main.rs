//! Makes training samples for `tools/train`, and Hex's edge templates. See `docs/training.md`.

mod go;
mod hex;
mod life;
mod samples;
mod templates;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use clap::{Parser, ValueEnum};
use ews_nn::Tensors;
use ews_search::Rng;
use rand::SeedableRng;

/// How far Rust's outputs may be from PyTorch's, in bits. The two add the same numbers in different orders.
const TOLERANCE: f32 = 1e-3;

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Go,
    Life,
    Hex,
}

#[derive(Parser)]
enum Command {
    /// Plays games with the given weights until they have yielded `count` samples.
    Samples {
        kind: Kind,
        /// Go's boards, each with its share of the games, as in 5x5:12.
        #[arg(value_parser = go::parse_board, default_value = "5x5:1")]
        boards: Vec<(ews_grid::Size, u16)>,
        #[arg(long)]
        weights: PathBuf,
        #[arg(long)]
        count: usize,
        #[arg(long, default_value_t = 0)]
        seed: u64,
        #[arg(long)]
        out: PathBuf,
    },
    /// Checks Rust's outputs against those that PyTorch has added to a file of samples.
    Check {
        kind: Kind,
        samples: PathBuf,
        #[arg(long)]
        weights: PathBuf,
    },
    /// Mines Hex's edge templates, from none.
    Templates(templates::Options),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Samples { kind, boards, weights, count, seed, out } => read(&weights).and_then(|bytes| {
            let (weights, rng) = (&Tensors::parse(&bytes)?, &mut Rng::seed_from_u64(seed));
            let samples = match kind {
                Kind::Go => go::samples(weights, &boards, count, rng),
                Kind::Life => life::samples(weights, count, rng),
                Kind::Hex => hex::samples(weights, count, rng),
            };
            write(&out, &samples?.into_file())
        }),
        Command::Check { kind, samples, weights } => check(kind, &weights, &samples),
        Command::Templates(options) => templates::mine(&options),
    };
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn check(kind: Kind, weights: &Path, samples: &Path) -> io::Result<()> {
    let (weights, samples) = (read(weights)?, read(samples)?);
    let (weights, samples) = (&Tensors::parse(&weights)?, &Tensors::parse(&samples)?);
    let found = match kind {
        Kind::Go => go::outputs(weights, samples),
        Kind::Life => life::outputs(weights, samples),
        Kind::Hex => hex::outputs(weights, samples),
    }?;
    let expected: Vec<f32> = bytemuck::pod_collect_to_vec(samples.bytes("outputs", "F32")?);
    let close = found.iter().zip(&expected).filter(|&(a, b)| (a - b).abs() <= TOLERANCE).count();
    let report = format!("{close} of {} outputs agree with PyTorch's {}", found.len(), expected.len());
    eprintln!("{report}");
    if close > 0 && close == found.len().max(expected.len()) { Ok(()) } else { Err(io::Error::other(report)) }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path).map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

/// The file appears whole or not at all, so a run that is resumed can trust it.
fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let partial = path.with_extension("partial");
    let written = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, path));
    written.map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `tools/train/test_training.py --store` writes the stored samples.
    #[test]
    fn the_built_in_weights_give_pytorchs_outputs_and_others_do_not() {
        let lab = Path::new(env!("CARGO_MANIFEST_DIR"));
        let check = |kind, weights: &str, samples: &str| {
            check(
                kind,
                &lab.join(format!("../{weights}.safetensors")),
                &lab.join(format!("tests/{samples}.safetensors")),
            )
        };
        check(Kind::Go, "go/src/model/weights/25", "go").unwrap();
        check(Kind::Life, "go/src/life/model/life", "life").unwrap();
        check(Kind::Hex, "hex/src/model/hex", "hex").unwrap();
        assert!(check(Kind::Go, "go/src/model/weights/30", "go").unwrap_err().to_string().contains("agree"));
    }
}
