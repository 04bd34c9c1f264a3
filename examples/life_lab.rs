//! Trains the model that orders moves in life and death, for `crates/go/src/life/model/weights.bin`.

use std::path::PathBuf;
use std::{fs, io};

use clap::Parser;
use ews_engine::{Lessons, train_life};

#[derive(Parser)]
struct Arguments {
    /// The positions to label in each round.
    #[arg(required = true)]
    rounds: Vec<usize>,
    /// The passes over the positions after each round.
    #[arg(long, default_value_t = 6)]
    epochs: usize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The file to write.
    #[arg(long)]
    out: PathBuf,
}

fn main() -> io::Result<()> {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("info")).init();
    let Arguments { rounds, epochs, seed, out } = Arguments::parse();
    fs::write(out, train_life(&Lessons { rounds, epochs, seed }))
}
