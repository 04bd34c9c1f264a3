//! A search of the whole game, with proofs by decomposition beside it. The first to finish gives the result.

use std::any::Any;
use std::io;
use std::sync::Arc;

use ews_go::Position;
use ews_grid::{Color, Move};
use ews_play::{AnyOracle, AnySearch, Exploration, Line, Mode};
use ews_search::{Proved, Prover, Round, Sink, Source, StepBudget, Steps, WorkEstimate};

use crate::attempt::Attempt;
use crate::game::Strategy;
use crate::{Ending, Outlook, Shelf};

// These were chosen by judgement, on the ends of 9x9 games.
/// With more points than this in doubt, decomposition is not tried.
const MOST_OPEN: usize = 40;
/// It has this many steps for each step of the whole search, up to `EAGER_STEPS`, and then as many.
const STEP_RATIO: u64 = 40;
const EAGER_STEPS: u64 = 20_000_000;
/// It looks at the clock after this many, some milliseconds.
const BATCH: u64 = 400;

pub struct Decomposed {
    whole: Box<dyn AnySearch>,
    position: Position,
    target: i32,
    shelf: Arc<Shelf>,
    /// `None` until a proof is first asked for, since play seldom does.
    attempts: Option<Vec<Attempt>>,
    steps: u64,
}

impl Decomposed {
    /// In `whole`, Black wins `position` with a margin of `target` or more.
    pub fn new(whole: Box<dyn AnySearch>, position: &Position, target: i32, shelf: Arc<Shelf>) -> Self {
        Self { whole, position: position.clone(), target, shelf, attempts: None, steps: 0 }
    }

    /// The attempt that has succeeded, if `search` is of this kind.
    pub fn success_in(search: &dyn AnySearch) -> Option<&Attempt> {
        (search as &dyn Any).downcast_ref::<Self>()?.success()
    }

    fn success(&self) -> Option<&Attempt> {
        self.attempts.iter().flatten().find(|attempt| attempt.strategy.is_some())
    }

    fn first_attempts(&self) -> Vec<Attempt> {
        let (position, outlook, mut attempts) = (&self.position, Outlook::of(&self.position), Vec::new());
        let endings = [Ending::FalseEyes].into_iter().chain(outlook.has_seki().then_some(Ending::Seki));
        for ending in endings.filter(|_| outlook.open_points() <= MOST_OPEN) {
            for (owner, lead) in [(Color::Black, self.target), (Color::White, 1 - self.target)] {
                let prover = self.shelf.prover(position, &outlook, owner, ending);
                attempts.push(Attempt::new(prover, owner, lead, outlook.home(owner)));
            }
        }
        attempts
    }

    /// `None` if no attempt is left.
    fn decompose(&mut self, steps: u64) -> Option<Steps> {
        if self.attempts.is_none() {
            self.attempts = Some(self.first_attempts());
        }
        let ranked = self.attempts.iter_mut().flatten().filter_map(|it| Some((it.rank()?, it)));
        let Some((_, attempt)) = ranked.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| self.shelf.make_room())
        else {
            self.attempts = Some(Vec::new());
            return None;
        };
        Some(attempt.run(&self.position, steps))
    }

    fn is_due(&self) -> bool {
        let (whole, eager) = (self.whole.steps() + BATCH / STEP_RATIO, self.steps.min(EAGER_STEPS));
        eager / STEP_RATIO + (self.steps - eager) < whole
    }
}

impl Prover for Decomposed {
    type Move = Move;

    fn prove(&mut self, round: Round<'_>) -> Steps {
        let mut done = Steps::default();
        while self.proved().is_none() && self.is_due() && done.all < round.steps && !round.is_cut_short() {
            let Some(Steps { all, expansions }) = self.decompose(BATCH.min(round.steps - done.all)) else {
                break;
            };
            self.steps += all;
            // One call may add a lemma at each depth, but a limit on nodes must hold.
            done = Steps { all: done.all + all, expansions: (done.expansions + expansions).min(round.steps) };
        }
        if done.all > 0 || self.proved().is_some() {
            return done;
        }
        let is_alone = self.attempts.as_ref().is_some_and(Vec::is_empty);
        let steps = if is_alone { round.steps } else { round.steps.min(BATCH / 4 + self.whole.steps() / 4) };
        self.whole.prove(Round { steps, ..round })
    }

    fn proved(&self) -> Option<Proved<Move>> {
        self.whole.proved().or_else(|| match self.success()? {
            Attempt { strategy: Some(Strategy::Move(mv, _)), .. } => Some(Proved::Won(*mv)),
            attempt if attempt.owner == self.position.mover() => Some(Proved::Won(Move::Pass)),
            _ => Some(Proved::Lost),
        })
    }

    fn steps(&self) -> u64 {
        self.whole.steps() + self.steps
    }

    fn proof_size(&self) -> u64 {
        if self.whole.proved().is_some() { self.whole.proof_size() } else { self.steps }
    }

    fn proof_words(&self) -> usize {
        self.whole.proof_words()
    }

    fn win_rate(&self) -> f32 {
        self.whole.win_rate()
    }

    fn principal_variation(&self) -> Vec<Move> {
        self.whole.principal_variation()
    }

    fn bytes(&self) -> usize {
        self.whole.bytes()
    }

    fn shrink(&mut self, bytes: usize, give_up: &dyn Fn() -> bool) {
        self.whole.shrink(bytes, give_up);
    }
}

impl AnySearch for Decomposed {
    fn run(&mut self, mode: Mode, exploration: &Exploration, round: Round<'_>) -> Steps {
        if mode == Mode::Prove { self.prove(round) } else { self.whole.run(mode, exploration, round) }
    }

    fn lines(&self) -> Vec<Line> {
        self.whole.lines()
    }

    fn refuted(&self) -> &[Move] {
        self.whole.refuted()
    }

    /// The whole search's estimate says nothing of a proof by decomposition.
    fn expected_work(&self) -> f32 {
        let has_hope = self.attempts.iter().flatten().any(|attempt| attempt.rank().is_some());
        self.whole.expected_work().min(if has_hope { self.steps as f32 } else { f32::MAX })
    }

    fn work_estimate(&self, after: Option<Move>) -> WorkEstimate {
        self.whole.work_estimate(after)
    }

    fn format(&self) -> &'static str {
        self.whole.format()
    }

    fn write(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        self.whole.write(sink)
    }

    fn read(&mut self, source: &mut Source<'_>, room: usize) -> io::Result<()> {
        self.whole.read(source, room)
    }

    fn inherit(&mut self, earlier: &mut dyn AnySearch, moves: &[Move]) {
        if let Some(earlier) = (earlier as &mut dyn Any).downcast_mut::<Self>() {
            self.whole.inherit(earlier.whole.as_mut(), moves);
        }
    }

    fn oracle<'a>(&self, round: Round<'a>, step_budget: StepBudget<'a>) -> Box<dyn AnyOracle + 'a> {
        self.whole.oracle(round, step_budget)
    }
}
