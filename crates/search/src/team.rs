//! Many threads on one tree.
//!
//! A thread borrows a subtree, searches it alone for a stint of many steps, and brings it back. Only the
//! borrowing and the return take the lock on the top of the tree; the table takes none. Threads part ways
//! where the mover seems to lose, since every move there has to be refuted anyway.
//!
//! # Soundness
//! A subtree has one owner at a time, who reaches it by playing its moves from the root, so each proof is
//! made under its true history exactly as on one thread. Its result is taken in by the same code.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use ews_grid::Move;

use super::STACK_BYTES;
use super::baselines::ProofOrder;
use super::explore::Explore;
use super::node::{Node, Tally};
use super::order::Order;
use super::round::Round;
use super::worker::{Harvest, Solved, Worker};
use super::{Game, Playable};

/// The shortest stint, for each thread of the team: long enough that the lock is free most of the time.
const BRIEF_STINT: Duration = Duration::from_micros(100);

/// How an [`Order`] spreads threads over a tree.
pub trait Teamwork<G: Game>: Order<G> {
    /// Whether a node wants to hear of each step below it, or only of their sum.
    const HEEDS_EACH_STEP: bool;

    /// Whether the threads in `node` should take different children, and not all follow the best.
    fn splits(node: &Node<G>) -> bool;
}

impl<G: Game> Teamwork<G> for ProofOrder {
    const HEEDS_EACH_STEP: bool = false;

    fn splits(node: &Node<G>) -> bool {
        2.0 * node.wins < node.visits
    }
}

impl<G: Playable> Teamwork<G> for Explore {
    const HEEDS_EACH_STEP: bool = true;

    fn splits(_: &Node<G>) -> bool {
        false
    }
}

/// Runs a round with a thread for each of `workers`, the first on the caller's.
pub fn run<G: Game, O: Teamwork<G>>(
    root: &mut Node<G>,
    mut workers: Vec<Worker<'_, G, O>>,
    round: Round<'_>,
) -> (Solved<G>, Harvest) {
    if let [alone] = &mut workers[..] {
        return (alone.visit(root, round.steps, true), std::mem::take(&mut alone.harvest));
    }
    let needless: Vec<AtomicBool> = workers.iter().map(|_| AtomicBool::new(false)).collect();
    let loans = vec![None; workers.len()];
    let top = Top { root, loans, solved: None, harvest: Harvest::default(), promised: 0 };
    let team = Team { top: Mutex::new(top), changed: Condvar::new(), needless: &needless, round };
    std::thread::scope(|scope| {
        let mut members = workers.into_iter().enumerate();
        let leader = members.next();
        for (seat, worker) in members {
            let team = &team;
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            if let Err(error) = thread.spawn_scoped(scope, move || team.work(seat, worker)) {
                log::warn!("searching with {seat} threads, since no more can be started: {error}");
                break;
            }
        }
        if let Some((seat, worker)) = leader {
            team.work(seat, worker);
        }
    });
    let top = team.top.into_inner().expect("no thread panicked");
    (top.solved, top.harvest)
}

struct Team<'a, G: Game> {
    top: Mutex<Top<'a, G>>,
    /// Wakes the threads that found nothing to borrow.
    changed: Condvar,
    /// For each thread, whether another's result has cut its subtree off.
    needless: &'a [AtomicBool],
    round: Round<'a>,
}

struct Top<'a, G: Game> {
    root: &'a mut Node<G>,
    /// For each thread, the moves to the subtree that it holds.
    loans: Vec<Option<Vec<Move>>>,
    solved: Solved<G>,
    harvest: Harvest,
    /// The steps that the stints under way may take.
    promised: u64,
}

/// A borrowed subtree, and what became of it.
struct Stint<G: Game, O> {
    node: Node<G>,
    budget: u64,
    solved: Solved<G>,
    /// The tally when it began.
    tally: Tally,
    /// The order's state after each step that the nodes above should hear of.
    news: Vec<O>,
}

impl<'a, G: Game> Team<'a, G> {
    fn work<O: Teamwork<G>>(&self, seat: usize, mut worker: Worker<'a, G, O>) {
        let _wake_on_exit = Wake(&self.changed);
        worker.needless = Some(&self.needless[seat]);
        let (start, mut steps) = (Instant::now(), 0);
        let brief_time = BRIEF_STINT * self.needless.len() as u32;
        let mut top = self.lock();
        while !self.is_over(&top) {
            let brief = (steps as f64 * brief_time.div_duration_f64(start.elapsed().max(brief_time))) as u64;
            let Some(mut stint) = self.borrow(&mut top, seat, &mut worker, brief.max(1)) else {
                top =
                    self.changed.wait_timeout(top, Duration::from_millis(10)).expect("no thread panicked").0;
                continue;
            };
            drop(top);
            stint.search(&mut worker);
            steps += worker.harvest.steps.all;
            top = self.lock();
            self.give_back(&mut top, seat, &mut worker, stint);
            self.changed.notify_all();
        }
    }

    fn lock(&self) -> MutexGuard<'_, Top<'a, G>> {
        self.top.lock().expect("no thread panicked")
    }

    fn is_over(&self, top: &Top<'a, G>) -> bool {
        top.solved.is_some()
            || top.harvest.steps.all >= self.round.steps
            || top.harvest.grown >= self.round.bytes as isize
            || self.round.is_cut_short()
    }

    /// Takes a subtree out of the tree, and leaves the worker at its position.
    fn borrow<O: Teamwork<G>>(
        &self,
        top: &mut Top<'a, G>,
        seat: usize,
        worker: &mut Worker<'a, G, O>,
        brief: u64,
    ) -> Option<Stint<G, O>> {
        let threads = top.loans.len();
        let steps_left = self.round.steps.saturating_sub(top.harvest.steps.all + top.promised);
        let others: Vec<&[Move]> = top.loans.iter().flatten().map(Vec::as_slice).collect();
        if steps_left == 0 || others.iter().any(|path| path.is_empty()) {
            return None;
        }
        let (node, credit) = pick(worker, top.root, &others, threads, brief)?;
        let budget = credit.max(brief).min(steps_left.div_ceil(threads as u64));
        top.promised += budget;
        top.loans[seat] = Some(worker.at.path.clone());
        self.needless[seat].store(false, Ordering::Relaxed);
        worker.round.bytes = ((self.round.bytes as isize - top.harvest.grown) as usize).div_ceil(threads);
        worker.halted = false;
        Some(Stint { node, budget, solved: None, tally: worker.at.tally, news: Vec::new() })
    }

    /// Puts the subtree back, backs up what was learned, and leaves the worker at the root.
    fn give_back<O: Teamwork<G>>(
        &self,
        top: &mut Top<'a, G>,
        seat: usize,
        worker: &mut Worker<'a, G, O>,
        mut stint: Stint<G, O>,
    ) {
        let path = top.loans[seat].take().expect("the subtree was borrowed");
        top.promised -= stint.budget;
        path.iter().for_each(|_| worker.leave());
        let settles = stint.solved.is_some();
        if top.solved.is_none() && leads_to_node(top.root, &path) {
            top.solved = deliver(worker, top.root, &path, &mut stint);
        } else {
            worker.harvest.grown -= stint.node.bytes() as isize;
        }
        top.harvest += std::mem::take(&mut worker.harvest);
        for (loan, needless) in top.loans.iter().zip(self.needless).filter(|_| settles) {
            if loan.as_ref().is_some_and(|path| !leads_to_node(top.root, path)) {
                needless.store(true, Ordering::Relaxed);
            }
        }
    }
}

/// Wakes the waiting threads when one leaves, so that they see the round is over.
struct Wake<'a>(&'a Condvar);

impl Drop for Wake<'_> {
    fn drop(&mut self) {
        self.0.notify_all();
    }
}

impl<G: Game, O: Teamwork<G>> Stint<G, O> {
    fn search(&mut self, worker: &mut Worker<'_, G, O>) {
        let slice = if O::HEEDS_EACH_STEP { 1 } else { self.budget };
        while self.solved.is_none() && !worker.halted && worker.harvest.steps.all < self.budget {
            self.solved = worker.visit(&mut self.node, slice, true);
            if O::HEEDS_EACH_STEP {
                self.news.push(worker.order.clone());
            }
        }
    }
}

fn leads_to_node<G: Game>(root: &Node<G>, path: &[Move]) -> bool {
    path.iter().try_fold(root, |node, &mv| node.children().iter().find(|child| child.mv == mv)).is_some()
}

/// Finds a subtree to borrow in `node`, which should feed `threads` in all, and says how many steps the
/// order would give it. `others` are the paths from `node` to the subtrees that are already out.
fn pick<G: Game, O: Teamwork<G>>(
    worker: &mut Worker<'_, G, O>,
    node: &mut Node<G>,
    others: &[&[Move]],
    threads: usize,
    brief: u64,
) -> Option<(Node<G>, u64)> {
    let splits = O::splits(node);
    if others.is_empty() && (threads <= 1 || node.spent < brief as f32 || node.branch.is_none()) {
        let branch = node.branch.take();
        return Some((Node { branch, ..*node }, if threads <= 1 { u64::MAX } else { 0 }));
    }
    let branch = node.branch.as_mut()?;
    worker.at.game.resume(&branch.defence);
    let each = if splits { threads.div_ceil(branch.children.len()) } else { threads };
    let below = |mv: Move| others.iter().filter(move |path| path[0] == mv).map(|path| &path[1..]);
    let is_full =
        |child: &mut Node<G>| below(child.mv).count() >= each || below(child.mv).any(<[Move]>::is_empty);
    // The order chooses among the children that have room, so the others stand aside meanwhile.
    let mut aside: Vec<Node<G>> = branch.children.extract_if(.., is_full).collect();
    let mut picked = None;
    while picked.is_none() && !branch.children.is_empty() {
        branch.ranked = false;
        let credit = u64::from(worker.select(branch, node.visits));
        let mv = branch.children[0].mv;
        worker.enter(mv);
        picked = pick(worker, &mut branch.children[0], &below(mv).collect::<Vec<_>>(), each, brief)
            .map(|(node, most)| (node, most.min(credit)));
        if picked.is_none() {
            worker.leave();
            aside.push(branch.children.remove(0));
        }
    }
    branch.children.append(&mut aside);
    (branch.ranked, branch.credit) = (false, 0);
    picked
}

/// Backs up a stint along `path`, which leads from `node` to the place of its subtree.
fn deliver<G: Game, O: Teamwork<G>>(
    worker: &mut Worker<'_, G, O>,
    node: &mut Node<G>,
    path: &[Move],
    stint: &mut Stint<G, O>,
) -> Solved<G> {
    let Some((&mv, rest)) = path.split_first() else {
        std::mem::swap(node, &mut stint.node);
        return stint.solved;
    };
    let branch = node.branch.as_mut().expect("the path was checked");
    let index = branch.children.iter().position(|child| child.mv == mv).expect("the path was checked");
    branch.children.swap(0, index);
    (branch.ranked, branch.credit) = (false, 0);
    worker.at.game.resume(&branch.defence);
    worker.enter(mv);
    let reply = deliver(worker, &mut branch.children[0], rest, stint);
    worker.leave();
    if O::HEEDS_EACH_STEP {
        stint.news.iter_mut().for_each(|order| order.returned(worker.at, branch));
    } else {
        worker.order.returned(worker.at, branch);
    }
    let solved = reply.and_then(|reply| worker.absorb(branch, reply));
    worker.conclude(node, solved, worker.harvest.steps.all, &stint.tally)
}
