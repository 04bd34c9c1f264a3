//! Iterative-deepening alpha-beta, with a table of bounds, and killer and history moves.
//!
//! A value is the `log2` of the odds that the mover wins, as the game's estimator has them at the horizon.
//! The tree is kept from one iteration to the next, so nothing is expanded or estimated twice.
//!
//! # Soundness
//! Values only order moves. A position is solved when `expand` or `child_solved` says so, as in EWS.

use crate::killers::{Killers, MOVE_SLOTS, slot};
use crate::math::{log2, sort_by_float};
use crate::worker::{MAX_DEPTH, Solved, Statistics, Worker};
use crate::{Branch, ByColor, Calibration, Game, Node, Verdict};

// These were tuned as the other baselines' numbers were.
/// Half the root's null window, centred on even odds. A full window took twice the expansions.
const WINDOW: f32 = 0.001;
/// The depth of the first iteration. Each later one doubles it: steps of 1 to 6 were slower.
const FIRST_DEPTH: u32 = 8;
/// What a killer move adds to a value, and each doubling of a move's history.
const KILLER: f32 = 0.1;
const HISTORY: f32 = 0.005;

/// The entries in the table of bounds, which is outside `memory`: 1.3 MB.
const BOUNDS: usize = 1 << 16;

/// The state that is kept between rounds, apart from the tree.
pub struct AlphaBeta<G: Game> {
    calibration: Calibration,
    /// Of the present iteration.
    depth: u32,
    /// The line on which the last round ended, the root last.
    suspended: Vec<Frame<G::Move>>,
    bounds: Vec<Option<Bound<G::Move>>>,
    killers: Killers<G::Move>,
    /// The history heuristic: how much each move has cut off.
    history: ByColor<Vec<f32>>,
}

/// The state of one position on the line being searched.
struct Frame<M> {
    /// In reverse order: the next move to try is last.
    untried: Vec<M>,
    value: f32,
    best: Option<M>,
}

/// What a search to `depth` found of an unsolved position.
#[derive(Clone, Copy)]
struct Bound<M> {
    check: u32,
    depth: u32,
    low: f32,
    high: f32,
    /// As a move in the position's canonical image.
    best: Option<M>,
}

#[derive(Clone, Copy)]
struct Window {
    depth: u32,
    alpha: f32,
    beta: f32,
}

enum Found<G: Game> {
    Solved(Verdict<G>),
    Value(f32),
    /// The round is over, and the line is suspended.
    Nothing,
}

impl<G: Game> AlphaBeta<G> {
    pub fn new(calibration: Calibration) -> Self {
        let (killers, history) = (Killers::default(), ByColor::from_fn(|_| vec![0.0; MOVE_SLOTS]));
        Self { calibration, depth: FIRST_DEPTH, suspended: Vec::new(), bounds: Vec::new(), killers, history }
    }

    pub fn run(&mut self, root: &mut Node<G>, mut worker: Worker<'_, G>) -> (Solved<G>, Statistics) {
        loop {
            let depth = self.depth;
            match self.search(&mut worker, root, Window { depth, alpha: -WINDOW, beta: WINDOW }) {
                Found::Solved(verdict) => return (Some(verdict), worker.statistics),
                // Past `MAX_DEPTH`, deepening only invalidates the stored bounds.
                Found::Value(_) => self.depth = depth.saturating_add(depth.min(MAX_DEPTH as u32)),
                Found::Nothing => return (None, worker.statistics),
            }
        }
    }

    /// The value that the node's last search found, or else its estimate.
    fn value_of(&self, node: &Node<G>) -> f32 {
        if node.spent > 0.0 { node.rank } else { log2(self.calibration.odds(node.wins, node.visits)) }
    }

    /// Searches `node`, the present position, or resumes it if it is on the suspended line.
    fn search(&mut self, worker: &mut Worker<'_, G>, node: &mut Node<G>, window: Window) -> Found<G> {
        if node.branch.is_none() {
            self.suspended.clear();
        }
        let start = worker.mark();
        let found = match (self.suspended.pop(), &mut node.branch) {
            (Some(frame), Some(branch)) => self.try_moves(worker, branch, frame, window),
            _ if worker.halted || start.steps >= worker.round.steps => return Found::Nothing,
            _ => {
                if let Some(verdict) = worker.probe() {
                    worker.count_step();
                    return Found::Solved(worker.close(node, verdict));
                }
                self.open(worker, node, window)
            }
        };
        let solved = if let Found::Solved(verdict) = found { Some(verdict) } else { None };
        worker.back_up(node, solved, &start);
        found
    }

    /// Starts on a position that is not in the table of solved ones.
    fn open(&mut self, worker: &mut Worker<'_, G>, node: &mut Node<G>, window: Window) -> Found<G> {
        let bound = self.probe_bound(worker);
        let is_deep = |bound: &Bound<G::Move>| bound.depth >= window.depth && !worker.at.path.is_empty();
        match (bound.filter(is_deep), &node.branch) {
            (Some(Bound { low, high, .. }), _)
                if low >= window.beta || high <= window.alpha || low == high =>
            {
                worker.count_step();
                return Found::Value(if low >= window.beta { low } else { high });
            }
            (_, Some(_)) => worker.count_step(),
            (_, None) => {
                if let Some(verdict) = worker.visit_leaf(node) {
                    return Found::Solved(verdict);
                }
            }
        }
        let value = self.value_of(node);
        let Some(branch) = &mut node.branch else { return Found::Value(value) };
        let untried = self.order(worker, branch, bound.and_then(|bound| bound.best));
        self.try_moves(worker, branch, Frame { untried, value: f32::MIN, best: None }, window)
    }

    /// Move ordering, in reverse: the last iteration's best move, the table's, then the others by value.
    fn order(&self, worker: &Worker<'_, G>, branch: &Branch<G>, hint: Option<G::Move>) -> Vec<G::Move> {
        let mover = worker.at.game.mover();
        let killers = self.killers.suggest(mover, &worker.at.path);
        let promise = |(index, child): (usize, &Node<G>)| {
            let promise = if index == 0 && child.spent > 0.0 {
                f32::INFINITY
            } else if hint == Some(child.mv) {
                f32::MAX
            } else {
                KILLER * killers.iter().filter(|&&killer| killer == Some(child.mv)).count() as f32
                    + HISTORY * log2(1.0 + self.history[mover][slot(child.mv)])
                    - self.value_of(child)
            };
            (promise, child.mv)
        };
        let mut moves: Vec<(f32, G::Move)> = branch.children.iter().enumerate().map(promise).collect();
        sort_by_float(&mut moves, |it| it.0);
        moves.into_iter().map(|(_, mv)| mv).collect()
    }

    fn try_moves(
        &mut self,
        worker: &mut Worker<'_, G>,
        branch: &mut Branch<G>,
        mut frame: Frame<G::Move>,
        window: Window,
    ) -> Found<G> {
        (branch.ranked, branch.credit) = (false, 0);
        while let Some(&mv) = frame.untried.last().filter(|_| frame.value < window.beta) {
            // The move may have been pruned by the relevancy zone of another's refutation.
            if bring_forward(branch, mv) {
                let child = &mut branch.children[0];
                let (alpha, beta) = (-window.beta, -window.alpha.max(frame.value));
                let found = if window.depth > 1 {
                    worker.enter(mv);
                    let found = self.search(worker, child, Window { depth: window.depth - 1, alpha, beta });
                    worker.leave();
                    found
                } else {
                    Found::Value(self.value_of(child))
                };
                match found {
                    Found::Nothing => {
                        self.suspended.push(frame);
                        return Found::Nothing;
                    }
                    Found::Solved(reply) => {
                        if let Some(verdict) = worker.child_solved(branch, reply) {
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

    fn note_cutoff(&mut self, worker: &Worker<'_, G>, mv: G::Move, depth: u32) {
        let mover = worker.at.game.mover();
        self.killers.note(mover, &worker.at.path, mv);
        self.history[mover][slot(mv)] += (depth as f32).powi(2);
    }

    fn probe_bound(&self, worker: &Worker<'_, G>) -> Option<Bound<G::Move>> {
        let (key, symmetry) = worker.at.game.key();
        let [index, check] = key.words();
        let bound = self.bounds.get(index as usize % BOUNDS)?.filter(|it| it.check == check as u32)?;
        Some(Bound { best: bound.best.map(|mv| worker.at.game.map_move(mv, symmetry, true)), ..bound })
    }

    fn store(&mut self, worker: &Worker<'_, G>, frame: &Frame<G::Move>, window: Window) {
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
fn bring_forward<G: Game>(branch: &mut Branch<G>, mv: G::Move) -> bool {
    let index = branch.children.iter().position(|child| child.mv == mv);
    index.inspect(|&index| branch.children.swap(0, index)).is_some()
}
