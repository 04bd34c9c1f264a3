//! Makes the two learned files that the Hex solver is built with. `docs/hex.md` has the commands.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use clap::{Parser, Subcommand};
use ews_engine::{Course, harvest, train};

#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    job: Job,
    /// The file to write.
    #[arg(long)]
    out: PathBuf,
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Subcommand)]
enum Job {
    /// Trains the model that orders moves, for crates/hex/src/model/weights.bin.
    Train {
        #[arg(long)]
        games: usize,
        #[arg(long, default_value_t = 0.002)]
        rate: f32,
        /// The weights to go on from, in place of random ones.
        #[arg(long)]
        start: Option<PathBuf>,
    },
    /// Adds to the built-in edge templates, for crates/hex/src/knowledge/templates.txt.
    Harvest {
        #[arg(long)]
        positions: usize,
        /// The most templates to add.
        #[arg(long)]
        more: usize,
    },
}

fn main() -> Result<(), Box<dyn Error>> {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("info")).init();
    let Arguments { job, out, seed } = Arguments::parse();
    let bytes = match job {
        Job::Train { games, rate, start } => {
            let start = start.map(fs::read).transpose()?;
            train(&Course { games, seed, rate, start })
                .ok_or("--start is not a weights file of this version")?
        }
        Job::Harvest { positions, more } => harvest(positions, more, seed).into_bytes(),
    };
    Ok(fs::write(out, bytes)?)
}
