//! Finds a winning move in any position that a certificate's writer reaches: from the transposition table if
//! it can, and otherwise by a search that shares that table.

use rand::SeedableRng;

use super::probe::Stored;
use super::root::ThreadState;
use super::{Config, Driver, Game, Node, OutOfMemory, Proved, Resources, Rng, Round, Search, Steps, Verdict};

/// The steps of a quick search on this thread, before a search with threads and a memory limit is set up.
const QUICK_STEPS: u64 = 2000;

/// A budget: given the expansions since its last call, it returns the steps left. Zero stops the search.
pub type StepBudget<'a> = &'a mut dyn FnMut(u64) -> u64;

pub struct Oracle<'a, G: Game> {
    thread: ThreadState<G>,
    config: Config,
    /// Here `bytes` limits the whole tree, and `steps` is unused.
    round: Round<'a>,
    step_budget: StepBudget<'a>,
}

impl<'a, G: Game> Oracle<'a, G> {
    /// Starts at the root of `search`, with what its game has learned.
    pub fn new(search: &Search<G>, round: Round<'a>, step_budget: StepBudget<'a>) -> Self {
        let (game, config) = (search.game().clone(), search.config);
        let thread = ThreadState::new(game, Config::default(), Rng::seed_from_u64(config.seed));
        Self { thread, config, round, step_budget }
    }

    /// The caller walks by moving in this game.
    pub fn game(&mut self) -> &mut G {
        &mut self.thread.at.game
    }

    pub fn may_go_on(&mut self) -> bool {
        (self.step_budget)(0) > 0
    }

    /// Prefetches the table's entries for the positions after `moves`, in loops whose cache misses overlap.
    pub fn prefetch(&mut self, moves: &[G::Move]) {
        let Some(table) = self.round.table else { return };
        let mut worker = self.thread.worker(None, self.round);
        worker.scratch.open.clear();
        for &mv in moves {
            worker.enter(mv);
            worker.scratch.open.push((mv, worker.at.game.key().0));
            worker.leave();
        }
        worker.scratch.open.retain(|&(_, key)| table.may_hold(key));
        for &(_, key) in &worker.scratch.open {
            std::hint::black_box(table.find_map(key, &mut worker.scratch.words, |entry, _| Some(entry)));
        }
    }

    /// The mover's winning move and its proof, if the table has one that holds here with no replay.
    pub fn probe(&mut self) -> Option<(G::Move, G::Proof)> {
        match self.thread.worker(None, self.round).stored() {
            Stored::Sound(Verdict::Won(mv, proof)) => Some((mv?, proof)),
            _ => None,
        }
    }

    /// The result of the present position; `None` if the budget or the memory runs out first.
    pub fn solve(&mut self) -> Option<Proved<G::Move>> {
        if let Some(Verdict::Won(Some(mv), _)) = self.game().static_result() {
            return Some(Proved::Won(mv));
        }
        let mut worker = self.thread.worker(None, self.round);
        let solved = worker.visit(&mut Node::root(), QUICK_STEPS.min((self.step_budget)(0)), true);
        let steps = (self.step_budget)(worker.statistics.steps.expansions);
        if let Some(verdict) = solved {
            return Some(verdict.best().map_or(Proved::Lost, Proved::Won));
        }
        let search = Search::new(self.game().clone(), self.config);
        let round = Round { steps, ..self.round };
        LongSearch { search, round, step_budget: self.step_budget }.prove(u64::MAX).ok()?
    }
}

struct LongSearch<'a, G: Game> {
    search: Search<G>,
    /// The limits of the next round.
    round: Round<'a>,
    step_budget: StepBudget<'a>,
}

impl<'a, G: Game> Driver<'a> for LongSearch<'a, G> {
    type Search = Search<G>;
    /// `None` if the budget has run out.
    type Stop = Option<OutOfMemory>;

    fn search(&self) -> &Search<G> {
        &self.search
    }

    fn next_round(&mut self, _: u64) -> Result<Round<'a>, Self::Stop> {
        if self.round.steps > 0 && !self.round.is_cut_short() { Ok(self.round) } else { Err(None) }
    }

    fn resources(&mut self) -> Resources<'_, Search<G>> {
        Resources { searches: vec![&mut self.search], tree_bytes: self.round.bytes, table: self.round.table }
    }

    fn after_round(&mut self, steps: Steps) {
        self.round.steps = (self.step_budget)(steps.expansions);
    }
}
