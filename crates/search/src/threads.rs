//! Many threads on one tree.
//!
//! A thread borrows a subtree, searches it alone for a work unit of many steps, and brings it back. Only the
//! borrowing and the return take the lock on the top of the tree; the table takes none. The order says
//! where threads take different children.
//!
//! # Soundness
//! A subtree has one owner at a time, who reaches it by playing its moves from the root, so each proof is
//! made under its true history exactly as on one thread. Its result is backed up by the same code.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::worker::{Mark, Solved, Statistics, Worker};
use super::{Game, Node, Round, STACK_BYTES, SelectionPolicy};

/// A work unit lasts at least this long times the number of threads, so that the lock is mostly free.
const SHORTEST_UNIT: Duration = Duration::from_micros(100);

/// Runs a round with a thread for each of `workers`, the first on the caller's.
pub fn run<G: Game>(
    root: &mut Node<G>,
    mut workers: Vec<Worker<'_, G>>,
    round: Round<'_>,
) -> (Solved<G>, Statistics) {
    if let [alone] = &mut workers[..] {
        return (alone.visit(root, round.steps, true), std::mem::take(&mut alone.statistics));
    }
    let cancelled: Vec<AtomicBool> = workers.iter().map(|_| AtomicBool::new(false)).collect();
    let assignments = vec![None; workers.len()];
    let top =
        SharedTree { root, assignments, solved: None, statistics: Statistics::default(), reserved_steps: 0 };
    let pool = Pool { top: Mutex::new(top), changed: Condvar::new(), cancelled: &cancelled, round };
    std::thread::scope(|scope| {
        let mut members = workers.into_iter().enumerate();
        let leader = members.next();
        for (thread, worker) in members {
            let pool = &pool;
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            if let Err(error) = builder.spawn_scoped(scope, move || pool.work(thread, worker)) {
                log::warn!("searching with {thread} threads, since no more can be started: {error}");
                break;
            }
        }
        if let Some((thread, worker)) = leader {
            pool.work(thread, worker);
        }
    });
    let top = pool.top.into_inner().expect("no thread panicked");
    (top.solved, top.statistics)
}

struct Pool<'a, G: Game> {
    top: Mutex<SharedTree<'a, G>>,
    /// Wakes the threads that found nothing to borrow.
    changed: Condvar,
    /// For each thread, whether another's result has cut its subtree off.
    cancelled: &'a [AtomicBool],
    round: Round<'a>,
}

/// The top of the tree, which the lock guards.
struct SharedTree<'a, G: Game> {
    root: &'a mut Node<G>,
    /// For each thread, the moves to the subtree that it holds.
    assignments: Vec<Option<Vec<G::Move>>>,
    solved: Solved<G>,
    statistics: Statistics,
    /// The steps that the work units under way may take.
    reserved_steps: u64,
}

/// A borrowed subtree, and the result of searching it.
struct WorkUnit<G: Game> {
    node: Node<G>,
    budget: u64,
    solved: Solved<G>,
    /// The worker's counts when it began.
    start: Mark,
    /// The order's state after each step: see [`SelectionPolicy::snapshot`].
    updates: Vec<Box<dyn SelectionPolicy<G>>>,
}

impl<'a, G: Game> Pool<'a, G> {
    fn work(&self, thread: usize, mut worker: Worker<'a, G>) {
        let _wake_on_exit = Wake(&self.changed);
        worker.cancelled = Some(&self.cancelled[thread]);
        let (start, mut steps) = (Instant::now(), 0);
        let shortest_time = SHORTEST_UNIT * self.cancelled.len() as u32;
        let mut top = self.lock();
        while !self.is_over(&top) {
            let shortest =
                (steps as f64 * shortest_time.div_duration_f64(start.elapsed().max(shortest_time))) as u64;
            let Some(mut unit) = self.borrow(&mut top, thread, &mut worker, shortest.max(1)) else {
                top =
                    self.changed.wait_timeout(top, Duration::from_millis(10)).expect("no thread panicked").0;
                continue;
            };
            drop(top);
            unit.search(&mut worker);
            steps += worker.statistics.steps.all;
            top = self.lock();
            self.give_back(&mut top, thread, &mut worker, unit);
            self.changed.notify_all();
        }
    }

    fn lock(&self) -> MutexGuard<'_, SharedTree<'a, G>> {
        self.top.lock().expect("no thread panicked")
    }

    fn is_over(&self, top: &SharedTree<'a, G>) -> bool {
        top.solved.is_some()
            || top.statistics.steps.all >= self.round.steps
            || top.statistics.grown >= self.round.bytes as isize
            || self.round.is_cut_short()
    }

    /// Takes a subtree out of the tree, and leaves the worker at its position.
    fn borrow(
        &self,
        top: &mut SharedTree<'a, G>,
        thread: usize,
        worker: &mut Worker<'a, G>,
        shortest: u64,
    ) -> Option<WorkUnit<G>> {
        let threads = top.assignments.len();
        let steps_left = self.round.steps.saturating_sub(top.statistics.steps.all + top.reserved_steps);
        let others: Vec<&[G::Move]> = top.assignments.iter().flatten().map(Vec::as_slice).collect();
        if steps_left == 0 || others.iter().any(|path| path.is_empty()) {
            return None;
        }
        let (node, credit) = pick(worker, top.root, &others, threads, shortest)?;
        let budget = credit.max(shortest).min(steps_left.div_ceil(threads as u64));
        top.reserved_steps += budget;
        top.assignments[thread] = Some(worker.at.path.clone());
        self.cancelled[thread].store(false, Ordering::Relaxed);
        worker.round.bytes = ((self.round.bytes as isize - top.statistics.grown) as usize).div_ceil(threads);
        worker.halted = false;
        let start = Mark { steps: 0, tally: worker.at.tally };
        Some(WorkUnit { node, budget, solved: None, start, updates: Vec::new() })
    }

    /// Puts the subtree back, backs up what was learned, and leaves the worker at the root.
    fn give_back(
        &self,
        top: &mut SharedTree<'a, G>,
        thread: usize,
        worker: &mut Worker<'a, G>,
        mut unit: WorkUnit<G>,
    ) {
        let path = top.assignments[thread].take().expect("the subtree was borrowed");
        top.reserved_steps -= unit.budget;
        path.iter().for_each(|_| worker.leave());
        let settles = unit.solved.is_some();
        if top.solved.is_none() && leads_to_node(top.root, &path) {
            top.solved = back_up(worker, top.root, &path, &mut unit);
        } else {
            worker.statistics.grown -= unit.node.bytes() as isize;
        }
        top.statistics += std::mem::take(&mut worker.statistics);
        for (assignment, cancelled) in top.assignments.iter().zip(self.cancelled).filter(|_| settles) {
            if assignment.as_ref().is_some_and(|path| !leads_to_node(top.root, path)) {
                cancelled.store(true, Ordering::Relaxed);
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

impl<G: Game> WorkUnit<G> {
    fn search(&mut self, worker: &mut Worker<'_, G>) {
        let slice = if worker.order.snapshot().is_some() { 1 } else { self.budget };
        while self.solved.is_none() && !worker.halted && worker.statistics.steps.all < self.budget {
            self.solved = worker.visit(&mut self.node, slice, true);
            self.updates.extend(worker.order.snapshot());
        }
    }
}

fn leads_to_node<G: Game>(root: &Node<G>, path: &[G::Move]) -> bool {
    path.iter().try_fold(root, |node, &mv| node.children().iter().find(|child| child.mv == mv)).is_some()
}

/// Finds a subtree to borrow in `node`, whose share of threads is `threads`, and how many steps the order
/// would give it. `others` are the paths from `node` to the subtrees that are already borrowed.
fn pick<G: Game>(
    worker: &mut Worker<'_, G>,
    node: &mut Node<G>,
    others: &[&[G::Move]],
    threads: usize,
    shortest: u64,
) -> Option<(Node<G>, u64)> {
    let splits = worker.order.splits_threads(node);
    if others.is_empty() && (threads <= 1 || node.spent < shortest as f32 || node.branch.is_none()) {
        let branch = node.branch.take();
        return Some((Node { branch, ..*node }, if threads <= 1 { u64::MAX } else { 0 }));
    }
    let branch = node.branch.as_mut()?;
    let each = if splits { threads.div_ceil(branch.children.len()) } else { threads };
    let below = |mv: G::Move| others.iter().filter(move |path| path[0] == mv).map(|path| &path[1..]);
    let is_full =
        |child: &mut Node<G>| below(child.mv).count() >= each || below(child.mv).any(<[G::Move]>::is_empty);
    // Hide the children that already have their share of threads, while the order selects.
    let mut aside: Vec<Node<G>> = branch.children.extract_if(.., is_full).collect();
    let mut picked = None;
    while picked.is_none() && !branch.children.is_empty() {
        branch.ranked = false;
        let credit = u64::from(worker.select(branch, node.visits));
        let mv = branch.children[0].mv;
        worker.enter(mv);
        picked = pick(worker, &mut branch.children[0], &below(mv).collect::<Vec<_>>(), each, shortest)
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

/// Backs up a work unit along `path`, which leads from `node` to the place of its subtree.
fn back_up<G: Game>(
    worker: &mut Worker<'_, G>,
    node: &mut Node<G>,
    path: &[G::Move],
    unit: &mut WorkUnit<G>,
) -> Solved<G> {
    let Some((&mv, rest)) = path.split_first() else {
        std::mem::swap(node, &mut unit.node);
        return unit.solved;
    };
    let branch = node.branch.as_mut().expect("the path was checked");
    let index = branch.children.iter().position(|child| child.mv == mv).expect("the path was checked");
    branch.children.swap(0, index);
    (branch.ranked, branch.credit) = (false, 0);
    worker.enter(mv);
    let reply = back_up(worker, &mut branch.children[0], rest, unit);
    worker.leave();
    if unit.updates.is_empty() {
        worker.order.returned(worker.at, branch);
    }
    unit.updates.iter_mut().for_each(|order| order.returned(worker.at, branch));
    let solved = reply.and_then(|reply| worker.child_solved(branch, reply));
    worker.back_up(node, solved, &unit.start)
}
