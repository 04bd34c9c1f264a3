//! Trains the nets on their own games, by fitted value iteration. The same course always gives the same weights.

use std::path::Path;
use std::sync::Arc;
use std::{fs, io};

use ews_grid::Size;
use ews_search::Rng;
use rand::{RngExt, SeedableRng};

use super::built_in::CLASSES;
use super::gradient::Learner;
use super::net::{Net, UNIT};
use super::selfplay::{Lesson, SelfPlay};
use crate::safety::Memo;

// These were chosen by judgement.
/// The latest lessons, from which the batches are drawn.
const MEMORY: usize = 100_000;
const BATCH: usize = 512;
/// How often a lesson is learned from, on average.
const REUSE: usize = 3;
/// The learning rate at the start. It falls evenly to nothing.
const RATE: f32 = 0.004;
/// The first steps are short, while Adam learns the scale of the gradients.
const WARM_UP: f32 = 300.0;

const MEMO_BYTES: usize = 1 << 29;

/// Trains each class of boards that has no file in `folder` yet, for `length` times the built-in course.
pub fn retrain(folder: &Path, length: f64, seed: u64) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let file = |name: &str| folder.join(name).with_extension("bin");
    for class in CLASSES.iter().filter(|class| !file(class.name).exists()) {
        log::info!("training {}", file(class.name).display());
        let mut rng = Rng::seed_from_u64(seed);
        let start = match class.parent.map(file) {
            None => random_net(&mut rng),
            Some(parent) => Net::from_bytes(&fs::read(&parent)?).ok_or_else(|| {
                io::Error::other(format!("{} is no weights file of this version", parent.display()))
            })?,
        };
        let net = train(start, class.boards, (length * class.batches as f64) as usize, &mut rng);
        fs::write(file(class.name), net.into_bytes())?;
    }
    Ok(())
}

pub fn random_net(rng: &mut Rng) -> Net {
    let mut net = Net::zero();
    for weight in net.rows.iter_mut().flat_map(|row| &mut row.0) {
        *weight = (rng.random_range(-0.1..0.1) * UNIT) as i16;
    }
    net.tail.weights().for_each(|weight| *weight = rng.random_range(-0.25..0.25));
    net
}

/// `boards` has the columns and rows of each board, and its share of the games.
pub fn train(start: Net, boards: &[(usize, usize, usize)], batches: usize, rng: &mut Rng) -> Net {
    let (mut learner, memo) = (Learner::new(start), Arc::new(Memo::new(MEMO_BYTES)));
    let (mut games, mut draws) = (Vec::new(), Vec::new());
    for &(columns, rows, share) in boards {
        draws.extend(std::iter::repeat_n(games.len(), share));
        games.push(SelfPlay::new(
            Size::new(columns, rows).expect("a class holds real boards"),
            Arc::clone(&memo),
        ));
    }
    let mut memory: Vec<(usize, Lesson)> = Vec::new();
    let (mut lessons, mut errors) = (0, [0.0; 2]);
    for batch in 0..batches {
        while lessons < MEMORY / 10 + batch * BATCH / REUSE {
            let board = draws[rng.random_range(0..draws.len())];
            games[board].play(&learner.net, rng, |lesson| {
                match memory.get_mut(lessons % MEMORY) {
                    Some(old) => *old = (board, lesson),
                    None => memory.push((board, lesson)),
                }
                lessons += 1;
            });
        }
        for _ in 0..BATCH {
            let (board, Lesson { input, target }) = &memory[rng.random_range(0..memory.len())];
            let found = learner.consider(&games[*board].view.layout, input, *target);
            errors = [0, 1].map(|kind| errors[kind] + (found[kind] - errors[kind]) / MEMORY as f32);
        }
        learner.step(RATE * (batch as f32 / WARM_UP).min(1.0) * (1.0 - batch as f32 / batches as f32));
        if (batch + 1) % batches.div_ceil(10) == 0 {
            log::info!(
                "{lessons} positions: off by {:.3} in chance and {:.3} bits in size",
                errors[0],
                errors[1]
            );
        }
    }
    learner.net
}
