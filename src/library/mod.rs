//! The search as a library, for a game of the caller's.

mod adapter;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;
use std::{panic, thread};

use ews_search::{Color, Config, Driver, Resources, Round, STACK_BYTES, Search, Steps, Table};

use self::adapter::Adapter;
use crate::solver::{self, Budget, Stop, Thresholds};

/// The steps in a round that no clock ends, so that it is the same in every run.
const ROUND_STEPS: u64 = 1 << 12;

/// A position in a game of two players who move by turns, with no chance and nothing hidden.
///
/// Every game must end, so a position must hold all that its future depends on, such as a count of repetitions.
/// The search clones a position for each move, so keep it small.
pub trait Game: Clone + Send + 'static {
    /// A move of the player whose turn it is.
    type Move: Copy + Send;

    /// The result for the player to move, if the game is over. It may also give a result that is sure sooner,
    /// which spares search.
    fn outcome(&self) -> Option<Outcome>;

    /// Pushes the legal moves of a position with no [`outcome`](Game::outcome), the same each time and at
    /// most 65,000. A player with no move loses.
    fn moves(&self, moves: &mut Vec<Self::Move>);

    /// Makes one of the [`moves`](Game::moves), after which it is the other player's turn.
    fn play(&mut self, mv: Self::Move);

    /// Names the position. **Positions with one key must have one result** for the player to move, as mirror
    /// images do. It need not look random, and need not say who is to move if the rules are the same for both.
    fn key(&self) -> u128;

    /// A guess that orders the search, and never decides a result. With `None`, one random game stands in.
    fn estimate(&self) -> Option<Estimate> {
        None
    }
}

/// A result, for the player to move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It wins, whatever the other does.
    Win,
    /// Neither player can force a win.
    Draw,
    /// The other wins, whatever it does.
    Loss,
}

/// A guess at a position, for the player to move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The chance that it is won under perfect play, from 0 to 1.
    pub win: f32,
    /// The chance that it is lost.
    pub loss: f32,
    /// The expansions that its proof will take. Too few is better than too many.
    pub work: f32,
}

/// What a solve may use. Start from [`Limits::default`], and change the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// No limit by default.
    pub time: Option<Duration>,
    /// The most expansions; no limit by default.
    pub nodes: Option<u64>,
    /// Bytes for the tree and the table, taken as needed; 1 GiB by default. The search goes on when they are full.
    pub memory: usize,
    /// One by default, with which a solve repeats exactly.
    pub threads: usize,
    /// Another thread sets this to stop the search.
    pub interrupt: Arc<AtomicBool>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: None, nodes: None, memory: 1 << 30, threads: 1, interrupt: Arc::default() }
    }
}

/// The limit at which a solve gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsolved {
    /// [`Limits::time`] is over.
    #[error("the time limit was reached")]
    Time,
    /// [`Limits::nodes`] are spent.
    #[error("the node limit was reached")]
    Nodes,
    /// Even the line being searched does not fit [`Limits::memory`].
    #[error("the line being searched does not fit in memory")]
    Memory,
    /// [`Limits::interrupt`] was set.
    #[error("the search was interrupted")]
    Interrupt,
}

/// What [`solve`] found.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solution<M> {
    /// Any outcome is proved.
    pub outcome: Result<Outcome, Unsolved>,
    /// A move that keeps a win or a draw, unless the position has an [`outcome`](Game::outcome) of its own.
    pub best: Option<M>,
    /// The expansions that it took.
    pub nodes: u64,
    /// The time that it took.
    pub time: Duration,
}

/// Proves the result of `game` by Expected Work Search.
///
/// # Panics
/// If a method of `game` does, or a position has more than 65,000 moves.
pub fn solve<G: Game>(game: &G, limits: &Limits) -> Solution<G::Move> {
    let game = game.clone();
    // The search recurses, so it needs a deeper stack than the caller may have.
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        let solver = thread.spawn_scoped(scope, move || solve_here(&game, limits));
        solver.expect("a thread can be started").join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}

fn solve_here<G: Game>(game: &G, limits: &Limits) -> Solution<G::Move> {
    let Limits { time, nodes, interrupt, .. } = limits.clone();
    let ends = solver::Limits { time, nodes, interrupt };
    let mut budget = Budget::new(&ends);
    let settled = settle(game, limits, &mut budget).map_err(|stop| match stop {
        Stop::Time => Unsolved::Time,
        Stop::Nodes => Unsolved::Nodes,
        Stop::Memory => Unsolved::Memory,
        Stop::Interrupt | Stop::Unenclosed => Unsolved::Interrupt,
    });
    let solver::Effort { nodes, time } = budget.effort();
    Solution { outcome: settled.map(|it| it.0), best: settled.ok().and_then(|it| it.1), nodes, time }
}

/// The mover is Black in the search.
fn settle<G: Game>(
    game: &G,
    limits: &Limits,
    budget: &mut Budget<'_>,
) -> Result<(Outcome, Option<G::Move>), Stop> {
    if let Some(outcome) = game.outcome() {
        return Ok((outcome, None));
    }
    let table = Table::new(limits.memory / 2, 0);
    let config = Config { threads: limits.threads.max(1), ..Config::default() };
    // A win counts as 1, a draw as 0 and a loss as -1.
    let settled = Thresholds { win: 1, draw: 0 }.settle(Color::Black, Color::Black, |target, _| {
        let gets_draws = if target > 0 { Color::White } else { Color::Black };
        let search = Search::new(Adapter::new(game.clone(), gets_draws), config);
        Solve { search, table: &table, tree_bytes: limits.memory / 2, budget }.prove(u64::MAX)
    });
    let (outcome, best) = settled?.expect("there is no step limit");
    let outcome = match outcome {
        solver::Outcome::Win(Color::Black) => Outcome::Win,
        solver::Outcome::Win(Color::White) => Outcome::Loss,
        solver::Outcome::Draw => Outcome::Draw,
    };
    Ok((outcome, best.map(|mv| adapter::real_move(game, mv))))
}

/// One search, within the limits.
struct Solve<'a, 'b, G: Game> {
    search: Search<Adapter<G>>,
    table: &'a Table,
    tree_bytes: usize,
    budget: &'a mut Budget<'b>,
}

impl<'b, G: Game> Driver<'b> for Solve<'_, 'b, G> {
    type Search = Search<Adapter<G>>;
    type Stop = Stop;

    fn search(&self) -> &Self::Search {
        &self.search
    }

    fn next_round(&mut self, steps: u64) -> Result<Round<'b>, Stop> {
        self.budget.round(steps, Some(ROUND_STEPS))
    }

    fn resources(&mut self) -> Resources<'_, Self::Search> {
        Resources { searches: vec![&mut self.search], tree_bytes: self.tree_bytes, table: Some(self.table) }
    }

    fn after_round(&mut self, steps: Steps) {
        self.budget.expansions += steps.expansions;
    }
}
