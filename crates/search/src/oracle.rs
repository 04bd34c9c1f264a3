//! Names a winning move in any position that its caller walks to: from the table if it can, and else by
//! searching with that table.

use ews_grid::Move;
use rand::SeedableRng;

use super::baselines::ProofOrder;
use super::node::Node;
use super::order::Sampler;
use super::recall::Stored;
use super::worker::{Scratch, Worker};
use super::{
    AnySearch, Config, Estimate, Game, Mode, Playable, Proved, Prover, Rng, Round, Search, Storable, Verdict,
};

/// The steps that are spent in place, before a search with threads and a memory limit is set up.
const QUICK_STEPS: u64 = 2000;

/// Is told of the expansions since it was last asked, and says how many steps may follow; none to stop.
pub type Allowance<'a> = &'a mut dyn FnMut(u64) -> u64;

pub struct Oracle<'a, G> {
    at: Sampler<G>,
    order: ProofOrder,
    scratch: Scratch,
    config: Config,
    /// Its `bytes` are all that a tree may hold, and its `steps` mean nothing.
    round: Round<'a>,
    allowance: Allowance<'a>,
}

impl<'a, G: Playable + Storable> Oracle<'a, G> {
    /// Starts at the root of `search`, with what its game has learned.
    pub fn new(search: &Search<G>, round: Round<'a>, allowance: Allowance<'a>) -> Self {
        let (game, config) = (search.game().clone(), search.config);
        let order = ProofOrder::new(game.calibration(), Config::default());
        let at = Sampler {
            game,
            rng: Rng::seed_from_u64(config.seed),
            tally: Default::default(),
            path: Vec::new(),
        };
        Self { at, order, scratch: Scratch::default(), config, round, allowance }
    }

    /// The caller walks by moving in this game.
    pub fn game(&mut self) -> &mut G {
        &mut self.at.game
    }

    pub fn may_go_on(&mut self) -> bool {
        (self.allowance)(0) > 0
    }

    fn worker(&mut self) -> Worker<'_, G, ProofOrder> {
        Worker::new(&mut self.at, &mut self.order, &mut self.scratch, self.round)
    }

    /// Brings the table's entries for the positions after `moves` into the cache, in loops whose misses overlap.
    pub fn fetch(&mut self, moves: impl Iterator<Item = Move>) {
        let (Some(table), game, keyed) = (self.round.table, &mut self.at.game, &mut self.scratch.keyed)
        else {
            return;
        };
        keyed.clear();
        for mv in moves {
            game.play(mv);
            keyed.push((mv, game.key().0));
            game.undo();
        }
        keyed.retain(|&(_, key)| table.may_hold(key));
        for &(_, key) in keyed.iter() {
            std::hint::black_box(table.find_map(key, &mut self.scratch.words, |entry, _| Some(entry)));
        }
    }

    /// The mover's winning move and its proof, if the table has one that plainly holds under the present history.
    pub fn recall(&mut self) -> Option<(Move, <G as Game>::Proof)> {
        match self.worker().stored() {
            Stored::Sound(Verdict::Won(mv, proof)) => Some((mv?, proof)),
            _ => None,
        }
    }

    /// The result of the present position; `None` if the allowance or the memory runs out first.
    pub fn solve(&mut self) -> Option<Proved> {
        if let Some(Verdict::Won(Some(mv), _)) = self.at.game.judge() {
            return Some(Proved::Won(mv));
        }
        let steps = QUICK_STEPS.min((self.allowance)(0));
        let mut worker = self.worker();
        let solved = worker.visit(&mut Node::new(Move::Pass, Estimate::default()), steps, true);
        let expansions = worker.harvest.steps.expansions;
        let steps = (self.allowance)(expansions);
        match solved {
            Some(verdict) => Some(verdict.best().map_or(Proved::Lost, Proved::Won)),
            None => self.search(steps),
        }
    }

    fn search(&mut self, mut steps: u64) -> Option<Proved> {
        let mut search = Search::new(self.at.game.clone(), self.config);
        while search.proved().is_none() && steps > 0 {
            if search.bytes() >= self.round.bytes {
                search.shrink(self.round.bytes / 2, &|| self.round.is_cut_short());
            }
            let bytes = self.round.bytes.checked_sub(search.bytes()).filter(|&bytes| bytes > 0)?;
            steps =
                (self.allowance)(search.run(Mode::Prove, Round { steps, bytes, ..self.round }).expansions);
        }
        search.proved()
    }
}
