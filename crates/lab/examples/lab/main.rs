//! Makes training samples for `tools/train`, and Hex's edge templates. See `docs/training.md`.

mod distil;
mod duel;
mod go;
mod hex;
mod life;
mod samples;
mod teacher;
mod templates;
mod territory;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use clap::{Parser, ValueEnum};
use ews_nn::Tensors;
use ews_search::Rng;
use rand::SeedableRng;

/// How far Rust's outputs may be from PyTorch's, in bits. The two add the same numbers in different orders.
const TOLERANCE: f32 = 1e-3;
/// The same for the convolutional networks, which Rust quantises further. Their outputs are shares of 1.
const QUANTISED_TOLERANCE: f32 = 0.1;

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Network,
    Go,
    Life,
    LifeQuick,
    Territory,
    Score,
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
    /// Has a Go program play on one board, and keeps its opinion of `count` positions.
    Distil {
        /// As in 19x19.
        #[arg(value_parser = go::parse_size)]
        size: ews_grid::Size,
        #[arg(long)]
        count: usize,
        #[arg(long, default_value_t = 0)]
        seed: u64,
        #[arg(long)]
        out: PathBuf,
        /// The teacher's command. It must speak GTP, with KataGo's `kata-raw-nn`.
        #[arg(last = true, required = true)]
        teacher: Vec<String>,
    },
    /// Plays two whole-board networks against each other, at equal time.
    Duel(duel::Options),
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
                Kind::Network => Err(io::Error::other("its samples come from `lab distil`")),
                Kind::Go => go::samples(weights, &boards, count, rng),
                Kind::Life => life::samples(weights, count, rng),
                Kind::LifeQuick => life::quick::samples(weights, count, rng),
                Kind::Territory => territory::samples(weights, territory::Subject::Territory, count, rng),
                Kind::Score => territory::samples(weights, territory::Subject::Score, count, rng),
                Kind::Hex => hex::samples(weights, count, rng),
            };
            write(&out, &samples?.into_file())
        }),
        Command::Distil { size, count, seed, out, teacher } => {
            distil::samples(&teacher, size, count, &mut Rng::seed_from_u64(seed))
                .and_then(|samples| write(&out, &samples.into_file()))
        }
        Command::Duel(options) => duel::run(&options),
        Command::Check { kind, samples, weights } => check(kind, &weights, &samples),
        Command::Templates(options) => templates::mine(&options),
    };
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn check(kind: Kind, weights: &Path, samples: &Path) -> io::Result<()> {
    let (weights, samples) = (read(weights)?, read(samples)?);
    let (weights, samples) = (&Tensors::parse(&weights)?, &Tensors::parse(&samples)?);
    let found = match kind {
        Kind::Network => distil::outputs(weights, samples),
        Kind::Go => go::outputs(weights, samples),
        Kind::Life | Kind::Territory | Kind::Score => life::outputs(weights, samples),
        Kind::LifeQuick => life::quick::outputs(weights, samples),
        Kind::Hex => hex::outputs(weights, samples),
    }?;
    let expected: Vec<f32> = bytemuck::pod_collect_to_vec(samples.bytes("outputs", "F32")?);
    let tolerance = if matches!(kind, Kind::Network | Kind::Life | Kind::Territory | Kind::Score) {
        QUANTISED_TOLERANCE
    } else {
        TOLERANCE
    };
    let close = found.iter().zip(&expected).filter(|&(a, b)| (a - b).abs() <= tolerance).count();
    let error = found.iter().zip(&expected).map(|(a, b)| (a - b).abs()).sum::<f32>() / found.len() as f32;
    let (count, expected_count) = (found.len(), expected.len());
    let report = format!(
        "{close} of {count} outputs agree with PyTorch's {expected_count}; the mean error is {error:.1e}"
    );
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
        check(Kind::Network, "go/src/network/network", "network").unwrap();
        check(Kind::Network, "go/src/network/quick", "quick").unwrap();
        assert!(check(Kind::Network, "go/src/network/quick", "network").is_err());
        check(Kind::Life, "life/src/model/life", "life").unwrap();
        check(Kind::LifeQuick, "life/src/model/quick/quick", "life-quick").unwrap();
        check(Kind::Territory, "territory/src/guide/territory", "territory").unwrap();
        check(Kind::Score, "territory/src/guide/score", "score").unwrap();
        check(Kind::Hex, "hex/src/model/hex", "hex").unwrap();
        assert!(check(Kind::Go, "go/src/model/weights/30", "go").unwrap_err().to_string().contains("agree"));
    }
}
