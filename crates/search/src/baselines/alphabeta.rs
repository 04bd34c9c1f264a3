//! Iterative-deepening alpha-beta, with a table of bounds, and killer and history moves.
//!
//! A value is the `log2` of the odds that the mover wins, as the game's estimator has them at the horizon.
//! The tree is kept from one iteration to the next, so nothing is expanded or estimated twice.
//!
//! # Soundness
//! Values only steer. A position is solved when `expand` or `absorb` says so, exactly as in EWS.

use ews_grid::{ByColor, Color, Move};

use super::ProofOrder;
use crate::killers::Killers;
use crate::node::{Branch, MOVE_SLOTS, Node, slot};
use crate::worker::{Harvest, MAX_DEPTH, Solved, Worker};
use crate::{Game, Round, Verdict, log2};

// These were tuned as the other baselines' numbers were.
/// Half the root's window, about even odds. There are two outcomes, and a full window took twice the expansions.
const WINDOW: f32 = 0.001;
/// The depth of the first iteration. Each later one doubles it: steps of 1 to 6 were slower.
const FIRST_DEPTH: u32 = 8;
/// What a killer move adds to a value, and each doubling of a move's history.
const KILLER: f32 = 0.1;
const HISTORY: f32 = 0.005;

/// The entries in the table of bounds, which is outside `memory`: 1.3 MB.
const BOUNDS: usize = 1 << 16;

/// All that lasts from one round to the next, beside the tree.
#[derive(Clone, Default)]
pub struct Deepening {
    /// Of the present iteration, unless that is the first.
    depth: u32,
    /// The line on which the last round ended, the root last.
    suspended: Vec<Frame>,
    bounds: Vec<Option<Bound>>,
    killers: Killers,
    /// How much each move has cut off.
    history: ByColor<Vec<f32>>,
}

/// One position's part in an iteration.
#[derive(Clone)]
struct Frame {
    /// The next move last.
    untried: Vec<Move>,
    value: f32,
    best: Option<Move>,
}

/// What a search to `depth` found of an unsolved position.
#[derive(Clone, Copy)]
struct Bound {
    check: u32,
    depth: u32,
    low: f32,
    high: f32,
    /// In the image of the position that its key stands for.
    best: Option<Move>,
}

#[derive(Clone, Copy)]
struct Window {
    depth: u32,
    alpha: f32,
    beta: f32,
}

enum Found<G: Game> {
    Solved(Verdict<G::Proof>),
    Value(f32),
    /// The round is over, and the line is suspended.
    Nothing,
}

/// Runs a round on the first of `workers`.
pub fn run<G: Game>(
    root: &mut Node<G>,
    mut workers: Vec<Worker<'_, G, ProofOrder>>,
    _: Round<'_>,
) -> (Solved<G>, Harvest) {
    let worker = &mut workers[0];
    let mut state = std::mem::take(&mut worker.order.deepening);
    Color::BOTH.into_iter().for_each(|color| state.history[color].resize(MOVE_SLOTS, 0.0));
    let solved = loop {
        let depth = state.depth.max(FIRST_DEPTH);
        match state.search(worker, root, Window { depth, alpha: -WINDOW, beta: WINDOW }) {
            Found::Solved(verdict) => break Some(verdict),
            // Beyond the longest line, a new depth only puts the bounds out of date.
            Found::Value(_) => state.depth = depth.saturating_add(depth.min(MAX_DEPTH as u32)),
            Found::Nothing => {
                worker.order.deepening = state;
                break None;
            }
        }
    };
    (solved, std::mem::take(&mut worker.harvest))
}

type Walker<'a, G> = Worker<'a, G, ProofOrder>;

/// The value that the node's last search found, or else its estimate.
fn value_of<G: Game>(worker: &Walker<'_, G>, node: &Node<G>) -> f32 {
    if node.spent > 0.0 { node.rank } else { log2(worker.order.calibration.odds(node.wins, node.visits)) }
}

impl Deepening {
    /// Searches `node`, which stands for the present position, or goes on with it if it is on the suspended line.
    fn search<G: Game>(
        &mut self,
        worker: &mut Walker<'_, G>,
        node: &mut Node<G>,
        window: Window,
    ) -> Found<G> {
        if node.branch.is_none() {
            self.suspended.clear();
        }
        let (start, tally) = (worker.harvest.steps.all, worker.at.tally);
        let found = match (self.suspended.pop(), &mut node.branch) {
            (Some(frame), Some(branch)) => {
                worker.at.game.resume(&branch.defence);
                self.try_moves(worker, branch, frame, window)
            }
            _ if worker.halted || start >= worker.round.steps => return Found::Nothing,
            _ => {
                if let Some(verdict) = worker.recall() {
                    worker.step();
                    return Found::Solved(worker.close(node, verdict));
                }
                self.open(worker, node, window)
            }
        };
        let solved = if let Found::Solved(verdict) = found { Some(verdict) } else { None };
        worker.conclude(node, solved, worker.harvest.steps.all - start, &tally);
        found
    }

    /// Starts on a position that is not in the table of solved ones.
    fn open<G: Game>(&mut self, worker: &mut Walker<'_, G>, node: &mut Node<G>, window: Window) -> Found<G> {
        let bound = self.look_up(worker);
        let is_deep = |bound: &Bound| bound.depth >= window.depth && !worker.at.path.is_empty();
        match (bound.filter(is_deep), &node.branch) {
            (Some(Bound { low, high, .. }), _)
                if low >= window.beta || high <= window.alpha || low == high =>
            {
                worker.step();
                return Found::Value(if low >= window.beta { low } else { high });
            }
            (_, Some(branch)) => {
                worker.at.game.resume(&branch.defence);
                worker.step();
            }
            (_, None) if worker.at.path.len() >= MAX_DEPTH => worker.shun(node),
            (_, None) => {
                if let Some(verdict) = worker.expand(node) {
                    return Found::Solved(verdict);
                }
            }
        }
        let value = value_of(worker, node);
        let Some(branch) = &mut node.branch else { return Found::Value(value) };
        let untried = self.order(worker, branch, bound.and_then(|bound| bound.best));
        self.try_moves(worker, branch, Frame { untried, value: f32::MIN, best: None }, window)
    }

    /// The last iteration's best move, the table's, and then the others by their values, with the most promising last.
    fn order<G: Game>(&self, worker: &Walker<'_, G>, branch: &Branch<G>, hint: Option<Move>) -> Vec<Move> {
        let mover = worker.at.game.mover();
        let killers = self.killers.suggest(mover, &worker.at.path);
        let promise = |(index, child): (usize, &Node<G>)| {
            let promise = if index == 0 && child.spent > 0.0 {
                f32::INFINITY
            } else if hint == Some(child.mv) {
                f32::MAX
            } else {
                KILLER * killers.iter().filter(|&&killer| killer == Some(child.mv)).count() as f32
                    + HISTORY * log2(1.0 + self.history[mover][slot(child.mv) % MOVE_SLOTS])
                    - value_of(worker, child)
            };
            (promise, child.mv)
        };
        let mut moves: Vec<(f32, Move)> = branch.children.iter().enumerate().map(promise).collect();
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        moves.into_iter().map(|(_, mv)| mv).collect()
    }

    fn try_moves<G: Game>(
        &mut self,
        worker: &mut Walker<'_, G>,
        branch: &mut Branch<G>,
        mut frame: Frame,
        window: Window,
    ) -> Found<G> {
        (branch.ranked, branch.credit) = (false, 0);
        while let Some(&mv) = frame.untried.last().filter(|_| frame.value < window.beta) {
            // A move goes when the refutation of another covers it.
            if bring_forward(branch, mv) {
                let child = &mut branch.children[0];
                let (alpha, beta) = (-window.beta, -window.alpha.max(frame.value));
                let found = if window.depth > 1 {
                    worker.enter(mv);
                    let found = self.search(worker, child, Window { depth: window.depth - 1, alpha, beta });
                    worker.leave();
                    found
                } else {
                    Found::Value(value_of(worker, child))
                };
                match found {
                    Found::Nothing => {
                        self.suspended.push(frame);
                        return Found::Nothing;
                    }
                    Found::Solved(reply) => {
                        if let Some(verdict) = worker.absorb(branch, reply) {
                            verdict.best().inspect(|&mv| self.note_cutoff(worker, mv, window.depth));
                            return Found::Solved(verdict);
                        }
                    }
                    Found::Value(value) => {
                        child.rank = value;
                        if -value > frame.value {
                            (frame.value, frame.best) = (-value, Some(mv));
                        }
                    }
                }
            }
            self.suspended.clear();
            frame.untried.pop();
        }
        if let Some(mv) = frame.best.filter(|&mv| bring_forward(branch, mv) && frame.value >= window.beta) {
            self.note_cutoff(worker, mv, window.depth);
        }
        self.store(worker, &frame, window);
        Found::Value(frame.value)
    }

    fn note_cutoff<G: Game>(&mut self, worker: &Walker<'_, G>, mv: Move, depth: u32) {
        let mover = worker.at.game.mover();
        self.killers.note(mover, &worker.at.path, mv);
        self.history[mover][slot(mv) % MOVE_SLOTS] += (depth as f32).powi(2);
    }

    fn look_up<G: Game>(&self, worker: &Walker<'_, G>) -> Option<Bound> {
        let (key, symmetry) = worker.at.game.key();
        let [index, check] = key.words();
        let bound = self.bounds.get(index as usize % BOUNDS)?.filter(|it| it.check == check as u32)?;
        Some(Bound { best: bound.best.map(|mv| worker.at.game.map_move(mv, symmetry, true)), ..bound })
    }

    fn store<G: Game>(&mut self, worker: &Walker<'_, G>, frame: &Frame, window: Window) {
        if worker.round.table.is_none() {
            return;
        }
        self.bounds.resize(BOUNDS, None);
        let (key, symmetry) = worker.at.game.key();
        let [index, check] = key.words();
        self.bounds[index as usize % BOUNDS] = Some(Bound {
            check: check as u32,
            depth: window.depth,
            low: if frame.value > window.alpha { frame.value } else { f32::NEG_INFINITY },
            high: if frame.value < window.beta { frame.value } else { f32::INFINITY },
            best: frame.best.map(|mv| worker.at.game.map_move(mv, symmetry, false)),
        });
    }
}

/// Makes the child for `mv` the first, and says whether there is one.
fn bring_forward<G: Game>(branch: &mut Branch<G>, mv: Move) -> bool {
    let index = branch.children.iter().position(|child| child.mv == mv);
    index.inspect(|&index| branch.children.swap(0, index)).is_some()
}
