//! A search of one position, from round to round.

use std::io;
use std::time::{Duration, Instant};

use rand::SeedableRng;

use super::baselines::Algorithm;
use super::baselines::alphabeta::AlphaBeta;
use super::least_work::LeastWork;
use super::persist::{read_tree, write_tree};
use super::worker::{Scratch, Solved, Statistics, Worker};
use super::{
    Color, Cursor, Game, MoveIndex, Node, Proved, Prover, Rng, Round, SelectionPolicy, Sink, Source, Steps,
};
use super::{Storable, Verdict, WorkEstimate, gc, threads};

/// How long a new search runs on one thread. Most small problems are solved before others could start.
const SOLO_START: Duration = Duration::from_millis(1);

#[derive(Clone, Copy, Debug)]
pub struct Config {
    pub algorithm: Algorithm,
    pub seed: u64,
    pub threads: usize,
    /// The side that is guessed to win.
    pub conjecture: Option<Color>,
    /// Overrides the game's [`Calibration::epsilon`](super::Calibration::epsilon).
    pub epsilon: Option<f32>,
}

impl Default for Config {
    fn default() -> Self {
        Self { algorithm: Algorithm::Ews, seed: 0, threads: 1, conjecture: None, epsilon: None }
    }
}

/// What one thread keeps between rounds.
pub(super) struct ThreadState<G: Game> {
    pub at: Cursor<G>,
    order: LeastWork<G::Move>,
    pub scratch: Scratch<G::Move>,
}

impl<G: Game> ThreadState<G> {
    pub fn new(game: G, config: Config, rng: Rng) -> Self {
        let order = LeastWork::new(game.calibration(), config);
        let at = Cursor { game, rng, tally: Default::default(), path: Vec::new() };
        Self { at, order, scratch: Scratch::new(G::PROOF_WORDS) }
    }

    /// A worker that follows `order`, or else the thread's own.
    pub fn worker<'a>(
        &'a mut self,
        order: Option<&'a mut dyn SelectionPolicy<G>>,
        round: Round<'a>,
    ) -> Worker<'a, G> {
        let (at, order, scratch) = (&mut self.at, order.unwrap_or(&mut self.order), &mut self.scratch);
        Worker {
            at,
            order,
            scratch,
            round,
            cancelled: None,
            statistics: Statistics::default(),
            halted: false,
        }
    }
}

/// The search of one position in which the game is not over.
pub struct Search<G: Game> {
    pub(super) config: Config,
    /// One at first, and one for each thread once the search has outlasted [`SOLO_START`].
    threads: Vec<ThreadState<G>>,
    alpha_beta: Option<AlphaBeta<G>>,
    root: Node<G>,
    proved: Option<Proved<G::Move>>,
    proof: Option<G::Proof>,
    refuted: Vec<G::Move>,
    steps: u64,
    proof_size: u64,
    bytes: usize,
}

impl<G: Game> Search<G> {
    pub fn new(game: G, config: Config) -> Self {
        Self {
            config,
            alpha_beta: (config.algorithm == Algorithm::AlphaBeta)
                .then(|| AlphaBeta::new(game.calibration())),
            threads: vec![ThreadState::new(game, config, Rng::seed_from_u64(config.seed))],
            root: Node::root(),
            proved: None,
            proof: None,
            refuted: Vec::new(),
            steps: 0,
            proof_size: 0,
            bytes: 0,
        }
    }

    /// The game at the root, with whatever it has learned.
    pub fn game(&self) -> &G {
        &self.threads[0].at.game
    }

    pub fn root(&self) -> &Node<G> {
        &self.root
    }

    /// What the root's result depends on. A checkpoint does not keep it.
    pub fn proof(&self) -> Option<G::Proof> {
        self.proof
    }

    /// The root's moves that are proved to lose.
    pub fn refuted(&self) -> &[G::Move] {
        &self.refuted
    }

    /// The estimate for the root's child `after` a move, or else for the root itself.
    pub fn work_estimate(&self, after: Option<G::Move>) -> WorkEstimate {
        let node = self.root.children().iter().find(|child| Some(child.mv) == after).unwrap_or(&self.root);
        let calibration = self.game().calibration();
        let odds = f64::from(calibration.odds(node.wins, node.visits));
        WorkEstimate {
            win_rate: odds / (1.0 + odds),
            loss_work: node.loss_work.into(),
            win_work: node.win_work.into(),
            win_rate_exponent: calibration.win_rate_exponent.into(),
        }
    }

    /// Searches for one round. With `new_order`, each thread uses the selection policy that it returns.
    pub fn run(
        &mut self,
        round: Round<'_>,
        new_order: Option<&dyn Fn() -> Box<dyn SelectionPolicy<G>>>,
    ) -> Steps {
        if self.proved.is_some() {
            return Steps::default();
        }
        let round = self.add_threads(round);
        // A static win may come without a move; one expansion then finds it.
        let known = if self.steps == 0 { self.threads[0].at.game.static_result() } else { None };
        if known.is_some_and(|verdict| !matches!(verdict, Verdict::Won(None, _))) {
            return self.record(known, Statistics::default(), round);
        }
        let mut orders: Vec<_> = self.threads.iter().map(|_| new_order.map(|new| new())).collect();
        let mut workers = Vec::with_capacity(orders.len());
        for (thread, order) in self.threads.iter_mut().zip(&mut orders) {
            workers.push(thread.worker(order.as_deref_mut(), round));
        }
        let (solved, statistics) = match &mut self.alpha_beta {
            Some(alpha_beta) if new_order.is_none() => alpha_beta.run(&mut self.root, workers.swap_remove(0)),
            _ => threads::run(&mut self.root, workers, round),
        };
        self.record(solved, statistics, round)
    }

    /// Sets up the helper threads, or shortens the round if it is too early for them.
    fn add_threads<'a>(&mut self, round: Round<'a>) -> Round<'a> {
        if self.config.threads > 1 && self.steps == 0 {
            let solo = Instant::now() + SOLO_START;
            return Round { deadline: Some(round.deadline.map_or(solo, |end| end.min(solo))), ..round };
        }
        while self.threads.len() < self.config.threads {
            let Cursor { game, rng, .. } = &mut self.threads[0].at;
            let helper = ThreadState::new(game.clone(), self.config, Rng::from_rng(rng));
            self.threads.push(helper);
        }
        round
    }

    fn record(&mut self, solved: Solved<G>, statistics: Statistics, round: Round<'_>) -> Steps {
        self.bytes = self.bytes.saturating_add_signed(statistics.grown);
        self.steps += statistics.steps.all;
        if let Some(verdict) = solved {
            self.proved = Some(verdict.best().map_or(Proved::Lost, Proved::Won));
            self.proof = Some(verdict.proof());
            let key = self.game().key().0;
            let stored =
                round.table.and_then(|table| table.find_map(key, &mut [], |entry, _| Some(entry.steps())));
            self.proof_size = stored.unwrap_or(0).max(self.steps);
            self.threads.truncate(1);
        }
        for mv in statistics.refuted.into_iter().map(G::Move::from_index) {
            if !self.refuted.contains(&mv) {
                self.refuted.push(mv);
            }
        }
        statistics.steps
    }

    /// Tree reuse: takes over the subtree that `earlier`, a search for the same goal, has after `moves`.
    pub fn inherit(&mut self, earlier: &mut Self, moves: &[G::Move]) {
        let (mut game, mut node) = (earlier.game().clone(), &mut earlier.root);
        for &mv in moves {
            let Some(branch) = &mut node.branch else { return };
            let Some(child) = branch.children.iter_mut().find(|child| child.mv == mv) else { return };
            game.play(mv);
            node = child;
        }
        // The keys differ if the goal does, or if the game's knowledge changed the board on the way.
        if game.key() == self.game().key() && node.branch.is_some() {
            // The earlier tree keeps a leaf for the move, since a later search may still reuse an ancestor.
            self.root.mv = node.mv;
            std::mem::swap(&mut self.root, node);
            self.bytes = self.root.bytes();
            earlier.bytes -= self.bytes;
        }
    }
}

impl<G: Storable> Search<G> {
    pub fn write(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        sink.words(&[self.steps, self.proof_size, self.refuted.len() as u64])?;
        self.refuted.iter().try_for_each(|&mv| sink.mv(mv))?;
        match self.proved {
            None => sink.word(0).and_then(|()| write_tree(&self.root, sink, &mut Vec::new())),
            Some(Proved::Lost) => sink.word(1),
            Some(Proved::Won(mv)) => sink.word(2).and_then(|()| sink.mv(mv)),
        }
    }

    /// Replaces the tree with a written one, of which it keeps no more than `room` bytes.
    pub fn read(&mut self, source: &mut Source<'_>, mut room: usize) -> io::Result<()> {
        (self.steps, self.proof_size) = (source.count(usize::MAX / 2)? as u64, source.word()?);
        self.refuted =
            (0..source.count(source.highest_move + 1)?).map(|_| source.mv()).collect::<io::Result<_>>()?;
        match source.count(2)? {
            0 => self.root = read_tree(source, &mut room, 0)?,
            1 => self.proved = Some(Proved::Lost),
            _ => self.proved = Some(Proved::Won(source.mv()?)),
        }
        self.bytes = self.root.bytes();
        // Reseed, so that the resumed search does not repeat its simulations.
        self.threads[0].at.rng = Rng::seed_from_u64(self.config.seed.wrapping_add(self.steps));
        Ok(())
    }
}

impl<G: Game> Prover for Search<G> {
    type Move = G::Move;

    fn prove(&mut self, round: Round<'_>) -> Steps {
        self.run(round, None)
    }

    fn proved(&self) -> Option<Proved<G::Move>> {
        self.proved
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn proof_size(&self) -> u64 {
        self.proof_size
    }

    fn proof_words(&self) -> usize {
        G::PROOF_WORDS
    }

    fn win_rate(&self) -> f32 {
        self.root.wins / self.root.visits
    }

    fn principal_variation(&self) -> Vec<G::Move> {
        self.root.principal_variation().collect()
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn shrink(&mut self, bytes: usize, give_up: &dyn Fn() -> bool) {
        self.bytes -= gc::collect(&mut self.root, self.bytes.saturating_sub(bytes), give_up);
    }
}
