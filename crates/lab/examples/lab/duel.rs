//! Games between two whole-board networks at equal time, for choosing an architecture.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use ews_go::network::{Evaluator, Network, View};
use ews_go::{Komi, Order, Position, Rules, Scoring, Setup};
use ews_grid::{Color, Move, Size};
use ews_nn::Tensors;
use ews_play::{Counting, Exploration, Mode, Proved};
use ews_search::{Config, Refinements, Rng, Round};
use rand::{RngExt, SeedableRng};

/// Each pair of games starts with this many moves for each point of the board's side, drawn from the policy.
const OPENING_MOVES: f32 = 0.7;
/// A game ends when both sides give its winner this win rate.
const AGREED: f32 = 0.95;
const CACHE_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
pub struct Options {
    /// Two files of weights. The first one's score is printed.
    #[arg(num_args = 2, required = true)]
    weights: Vec<PathBuf>,
    #[arg(long, value_parser = crate::go::parse_size, default_value = "9x9")]
    size: Size,
    /// Each opening is played with both colours.
    #[arg(long, default_value_t = 50)]
    openings: u64,
    /// For each move.
    #[arg(long, default_value_t = 20)]
    milliseconds: u64,
}

#[derive(Default)]
struct Player {
    evaluator: Arc<Evaluator>,
    steps: u64,
    moves: u64,
}

pub fn run(options: &Options) -> io::Result<()> {
    let mut players = Vec::new();
    for path in &options.weights {
        let network = Network::load(&Tensors::parse(&crate::read(path)?)?)?;
        let evaluator = Arc::new(Evaluator::new(Some(network), players.len() as u64, CACHE_BYTES));
        players.push(Player { evaluator, ..Player::default() });
    }
    let mut wins = 0;
    for seed in 0..options.openings {
        let (start, komi) =
            opening(options.size, &players[seed as usize % 2].evaluator, &mut Rng::seed_from_u64(seed));
        for first in Color::BOTH {
            let time = Duration::from_millis(options.milliseconds);
            wins += u32::from(play(start.clone(), komi, first, &mut players, time) == first);
        }
    }
    let [first, second] = [0, 1].map(|index| players[index].steps / players[index].moves.max(1));
    println!("{wins} of {}, with {first} and {second} steps a move", 2 * options.openings);
    Ok(())
}

/// With the komi that makes it about even.
fn opening(size: Size, evaluator: &Evaluator, rng: &mut Rng) -> (Position, Komi) {
    let mut position = Position::new(size, Rules::default());
    for _ in 0..2 * (OPENING_MOVES * (size.cells() as f32).sqrt() / 2.0) as usize {
        let (moves, mut left) = (position.legal_moves(), rng.random::<f32>());
        let priors = evaluator.evaluate(&View::of(&position, Scoring::Area)).priors(&moves);
        let drawn = priors.iter().position(|prior| {
            left -= prior;
            left <= 0.0
        });
        position.play_recorded(position.mover(), moves[drawn.unwrap_or(0)]);
    }
    let margin = evaluator.evaluate(&View::of(&position, Scoring::Area)).margin;
    (position, Komi::new(f64::from(margin.floor()) + 0.5).unwrap_or(Komi::STANDARD))
}

/// The first player has the colour `first`. Returns the winner.
fn play(mut position: Position, komi: Komi, first: Color, players: &mut [Player], time: Duration) -> Color {
    let mut last_win_rate = 0.5;
    while !position.is_over() && position.history().len() < 3 * position.size().cells() {
        let mover = position.mover();
        let (mv, win_rate) = players[usize::from(mover != first)].choose(&position, komi, time);
        if win_rate.min(1.0 - last_win_rate) > AGREED {
            return mover;
        } else if last_win_rate.min(1.0 - win_rate) > AGREED {
            return !mover;
        }
        position.play_recorded(mover, mv);
        last_win_rate = win_rate;
    }
    komi.winner(position.margin()).unwrap_or(Color::White)
}

impl Player {
    /// A move, with its win rate.
    fn choose(&mut self, position: &Position, komi: Komi, time: Duration) -> (Move, f32) {
        let refinements = Refinements { symmetry: true, zones: true, calibrated: true };
        let (target, evaluator) = (komi.winning_margin(), Arc::clone(&self.evaluator));
        let setup = Setup {
            position,
            target,
            other_targets: &[],
            refinements,
            memo: None,
            order: Order::Network,
            evaluator,
        };
        let mut search = setup.search(Config::default());
        let counting = Counting { komi: komi.points() as f32, placed: None };
        let (deadline, interrupt) = (Some(Instant::now() + time), &AtomicBool::new(false));
        let round = Round { table: None, steps: u64::MAX, bytes: CACHE_BYTES, deadline, interrupt };
        self.steps +=
            search.run(Mode::Explore, &Exploration { counting, ..Exploration::default() }, round).all;
        self.moves += 1;
        let explored = search.lines().into_iter().filter_map(|line| Some((line.moves[0], line.record?)));
        match (search.proved(), explored.max_by(|a, b| a.1.merit.total_cmp(&b.1.merit))) {
            (Some(Proved::Won(mv)), _) => (mv, 1.0),
            (None, Some((mv, record))) => (mv, record.win_rate),
            _ => (Move::Pass, 0.0),
        }
    }
}
