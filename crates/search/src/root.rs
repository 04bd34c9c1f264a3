//! A search of one position, from round to round.

pub mod any;
pub mod prover;

use std::time::{Duration, Instant};

use ews_grid::{Color, Move};
use rand::SeedableRng;

use super::baselines::{Algorithm, ProofOrder};
use super::explore::Explore;
use super::node::Node;
use super::order::{Order, Sampler};
use super::round::{Round, Steps};
use super::worker::{Harvest, Scratch, Solved, Worker};
use super::{Estimate, Game, Rng, Verdict};

#[derive(Clone, Copy, Debug)]
pub struct Config {
    pub algorithm: Algorithm,
    pub seed: u64,
    pub threads: usize,
    pub conjecture: Option<Color>,
    /// In place of the game's own.
    pub epsilon: Option<f32>,
}

impl Default for Config {
    fn default() -> Self {
        Self { algorithm: Algorithm::Ews, seed: 0, threads: 1, conjecture: None, epsilon: None }
    }
}

/// Has the workers search a tree for one round.
type Drive<G, O> = fn(&mut Node<G>, Vec<Worker<'_, G, O>>, Round<'_>) -> (Solved<G>, Harvest);

/// The root's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proved {
    Won(Move),
    Lost,
}

/// How long a new search runs on one thread. Most small problems are solved before others could start.
const SOLO_START: Duration = Duration::from_millis(1);

/// What one thread keeps between rounds.
struct Seat<G> {
    at: Sampler<G>,
    proving: ProofOrder,
    explore: Explore,
    scratch: Scratch,
}

impl<G: Game> Seat<G> {
    fn new(game: G, config: Config, rng: Rng) -> Self {
        Self {
            proving: ProofOrder::new(game.calibration(), config),
            at: Sampler { game, rng, tally: Default::default(), path: Vec::new() },
            explore: Explore::new(),
            scratch: Scratch::default(),
        }
    }
}

/// The search of one position in which the game is not over.
pub struct Search<G: Game> {
    pub(super) config: Config,
    /// One at first, and one for each thread once the search has proved to need them.
    seats: Vec<Seat<G>>,
    tree: Tree<G>,
}

struct Tree<G: Game> {
    root: Node<G>,
    proved: Option<Proved>,
    refuted: Vec<Move>,
    steps: u64,
    proof_size: u64,
    bytes: usize,
}

impl<G: Game> Search<G> {
    pub fn new(game: G, config: Config) -> Self {
        let root = Node::new(Move::Pass, Estimate::default());
        let tree = Tree { root, proved: None, refuted: Vec::new(), steps: 0, proof_size: 0, bytes: 0 };
        Self { config, seats: vec![Seat::new(game, config, Rng::seed_from_u64(config.seed))], tree }
    }

    /// Seats the other threads, or shortens the round if it is too early for them.
    fn gather<'a>(&mut self, round: Round<'a>) -> Round<'a> {
        if self.config.threads > 1 && self.tree.steps == 0 {
            let solo = Instant::now() + SOLO_START;
            return Round {
                deadline: Some(round.deadline.map_or(solo, |deadline| deadline.min(solo))),
                ..round
            };
        }
        while self.seats.len() < self.config.threads {
            let Sampler { game, rng, .. } = &mut self.seats[0].at;
            let mut seat = Seat::new(game.clone(), self.config, Rng::from_rng(rng));
            seat.explore.avoided = self.seats[0].explore.avoided.clone();
            self.seats.push(seat);
        }
        round
    }

    /// Runs a round, with the worker that `worker_at` makes of each seat.
    fn advance<O: Order<G>>(
        &mut self,
        round: Round<'_>,
        drive: Drive<G, O>,
        worker_at: for<'a> fn(&'a mut Seat<G>, Round<'a>) -> Worker<'a, G, O>,
    ) -> Steps {
        if self.tree.proved.is_some() {
            return Steps::default();
        }
        let round = self.gather(round);
        let steps = self.tree.run(self.seats.iter_mut().map(|seat| worker_at(seat, round)), round, drive);
        if self.tree.proved.is_some() {
            self.seats.truncate(1);
        }
        steps
    }

    /// The game at the root, with whatever it has learned.
    pub fn game(&self) -> &G {
        &self.seats[0].at.game
    }
}

impl<G: Game> Tree<G> {
    fn run<'a, O: Order<G> + 'a>(
        &mut self,
        workers: impl Iterator<Item = Worker<'a, G, O>>,
        round: Round<'a>,
        drive: Drive<G, O>,
    ) -> Steps {
        let mut workers: Vec<_> = workers.collect();
        let game = &mut workers[0].at.game;
        let key = game.key().0;
        // A win that the game sees at a glance may come without a move; one expansion then finds it.
        let judged = if self.steps == 0 { game.judge() } else { None };
        let (solved, harvest) = match judged {
            Some(Verdict::Won(None, _)) | None => drive(&mut self.root, workers, round),
            known => (known, Harvest::default()),
        };
        self.proved = solved.map(|verdict| verdict.best().map_or(Proved::Lost, Proved::Won));
        self.bytes = self.bytes.saturating_add_signed(harvest.grown);
        self.steps += harvest.steps.all;
        if solved.is_some() {
            let stored =
                round.table.and_then(|table| table.find_map(key, &mut [], |entry, _| Some(entry.steps())));
            self.proof_size = stored.unwrap_or(0).max(self.steps);
        }
        for mv in harvest.refuted {
            if !self.refuted.contains(&mv) {
                self.refuted.push(mv);
            }
        }
        harvest.steps
    }
}

fn most_searched<G: Game>(node: &Node<G>) -> Option<&Node<G>> {
    node.children().iter().filter(|child| child.spent > 0.0).max_by(|a, b| a.spent.total_cmp(&b.spent))
}
