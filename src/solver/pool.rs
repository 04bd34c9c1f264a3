//! The searches that are under way and the table that they share, within one memory limit.

use std::io;
use std::sync::Arc;

use super::checkpoint::Refusal;
use super::games::{Goal, is_decomposed};
use super::{Options, Problem};
use crate::go::Komi;
use crate::go::network::Evaluator;
use crate::go::safety::Memo;
use crate::grid::{Move, Size};
use crate::search::{AnySearch, Resources, Sink, Source, Table, malformed};
use crate::territory::{Decomposed, Shelf};

/// The table may grow to this share of the memory; the trees have the rest.
const TABLE_SHARE: f64 = 0.5;

/// The memo of regions may take one part in this many of the memory, out of the trees' share.
const MEMO_PART: usize = 8;
/// That holds 64 million regions, several times what 5x5 needs.
const MOST_MEMO_BYTES: usize = 1 << 30;

/// The same for the cache of the network's evaluations. That holds about a hundred thousand on 19x19.
const EVALUATIONS_PART: usize = 16;
const MOST_EVALUATION_BYTES: usize = 1 << 28;

/// The same for proofs by decomposition.
const SHELF_PART: usize = 4;

/// Names a search in the [`SearchPool`] until the next [`SearchPool::focus`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchId(usize);

struct Entry {
    goal: Goal,
    search: Box<dyn AnySearch>,
}

#[derive(Default)]
pub struct SearchPool {
    /// The problem that the searches serve.
    subject: Option<Problem>,
    searches: Vec<Entry>,
    /// The searches of the previous problem, whose subtrees the new ones may reuse.
    previous: Vec<Entry>,
    /// The table and its proof length. Keys cover the game, size, rules and goal, so only another length replaces it.
    pub(super) table: Option<(Table, usize)>,
    /// What Go's searches know of regions.
    pub(super) memo: Option<Arc<Memo>>,
    shelf: Option<Arc<Shelf>>,
    evaluator: Option<Arc<Evaluator>>,
}

impl SearchPool {
    /// Switches to `problem`. Its searches go on where they stopped, if it is the same as last time.
    pub fn focus(&mut self, problem: &Problem) {
        if !self.subject.as_ref().is_some_and(|subject| same_position(subject, problem)) {
            self.subject = Some(problem.clone());
            self.previous = std::mem::take(&mut self.searches);
        }
    }

    pub fn find(&self, goal: &Goal) -> Option<SearchId> {
        self.searches.iter().position(|entry| entry.goal == *goal).map(SearchId)
    }

    /// The search of `goal`, new or not.
    pub fn find_or_start(&mut self, goal: Goal, options: &Options) -> SearchId {
        if let Some(id) = self.find(&goal) {
            return id;
        }
        let mut search = self.new_search(&goal, options);
        for earlier in &mut self.previous {
            if let Some(moves) = moves_between(&earlier.goal, &goal).filter(|_| search.bytes() == 0) {
                search.inherit(earlier.search.as_mut(), &moves);
            }
        }
        self.searches.push(Entry { goal, search });
        SearchId(self.searches.len() - 1)
    }

    /// A new search of `goal` that shares what the others know, but is not kept.
    pub fn new_search(&mut self, goal: &Goal, options: &Options) -> Box<dyn AnySearch> {
        let evaluator = Arc::clone(self.evaluator(options));
        let bytes = (options.memory / MEMO_PART).min(MOST_MEMO_BYTES);
        let memo = self.memo.get_or_insert_with(|| Arc::new(Memo::new(bytes)));
        let targets: Vec<i32> = self.searches.iter().map(|entry| entry.goal.target()).collect();
        let search = goal.search(options, memo, evaluator, &targets);
        match goal {
            Goal::Go { position, target } if is_decomposed(position.size(), options) => {
                let shelf =
                    self.shelf.get_or_insert_with(|| Arc::new(Shelf::new(options.memory / SHELF_PART)));
                Box::new(Decomposed::new(search, position, *target, Arc::clone(shelf)))
            }
            _ => search,
        }
    }

    pub fn evaluator(&mut self, options: &Options) -> &Arc<Evaluator> {
        let bytes = (options.memory / EVALUATIONS_PART).min(MOST_EVALUATION_BYTES);
        self.evaluator.get_or_insert_with(|| Arc::new(Evaluator::new(None, options.seed, bytes)))
    }

    /// How many searches there are.
    pub fn count(&self) -> usize {
        self.searches.len()
    }

    /// Drops the searches that were started since there were `count`. Their ids become invalid.
    pub fn truncate(&mut self, count: usize) {
        self.searches.truncate(count);
    }

    pub fn search(&self, id: SearchId) -> &dyn AnySearch {
        self.searches[id.0].search.as_ref()
    }

    pub fn goal(&self, id: SearchId) -> &Goal {
        &self.searches[id.0].goal
    }

    pub fn bytes(&self) -> usize {
        self.tree_bytes() + self.cache_bytes() + self.table.as_ref().map_or(0, |(table, _)| table.bytes())
    }

    fn cache_bytes(&self) -> usize {
        self.memo.as_ref().map_or(0, |memo| memo.bytes())
            + self.evaluator.as_ref().map_or(0, |it| it.bytes())
            + self.shelf.as_ref().map_or(0, |it| it.bytes())
    }

    fn tree_bytes(&self) -> usize {
        self.searches.iter().chain(&self.previous).map(|entry| entry.search.bytes()).sum()
    }

    /// Starts a new table, unless the present one has proofs of this many `words`.
    pub fn fit_table(&mut self, words: usize, options: &Options) {
        self.table.take_if(|(_, held)| *held != words);
        if options.table {
            self.table.get_or_insert_with(|| (Table::new(table_bytes(options), words), words));
        }
    }

    /// The searches and table for a round of `active`. If memory is full, the previous searches shrink first and
    /// `active` last.
    pub fn resources(&mut self, active: SearchId, options: &Options) -> Resources<'_, dyn AnySearch> {
        self.fit_table(self.search(active).proof_words(), options);
        let limit = (options.memory - table_bytes(options)).saturating_sub(self.cache_bytes());
        if self.tree_bytes() >= limit {
            self.previous.clear();
        }
        let tree_bytes = limit - self.previous.iter().map(|it| it.search.bytes()).sum::<usize>();
        let mut searches: Vec<_> = self.searches.iter_mut().map(|it| it.search.as_mut()).collect();
        searches[active.0..].rotate_left(1);
        Resources { searches, tree_bytes, table: self.table.as_ref().map(|(table, _)| table) }
    }

    /// Writes the searches of `problem`, and the table.
    pub fn write(&self, sink: &mut Sink<'_>, problem: &Problem) -> io::Result<()> {
        let searches: Vec<&Entry> =
            self.searches.iter().filter(|it| it.goal == Goal::at(problem, it.goal.target())).collect();
        let format = self.searches.first().map_or("", |entry| entry.search.format());
        sink.list(&format.bytes().map(u64::from).collect::<Vec<_>>())?;
        sink.word(searches.len() as u64)?;
        for Entry { goal, search } in searches {
            sink.word(i64::from(goal.target()) as u64)?;
            search.write(sink)?;
        }
        match &self.table {
            Some((table, _)) => table.write_to(sink),
            None => sink.word(0),
        }
    }

    /// Reads what was written for `problem`, as far as it fits the memory that `options` give.
    pub fn read(source: &mut Source<'_>, problem: &Problem, options: &Options) -> Result<Self, Refusal> {
        let format: String = source.list()?.into_iter().map(|letter| char::from(letter as u8)).collect();
        let mut pool = Self::default();
        let sample = pool.new_search(&Goal::win(problem), options);
        if !format.is_empty() && format != sample.format() {
            return Err(Refusal::Knowledge(format.escape_default().collect()));
        }
        pool.focus(problem);
        // There is one search at most for each margin that komi can ask for.
        for _ in 0..source.count(2 * Komi::LIMIT as usize + 2)? {
            let target = i16::try_from(source.word()? as i64).map_err(|_| malformed())?;
            let room = (options.memory - table_bytes(options)).saturating_sub(pool.tree_bytes());
            let id = pool.find_or_start(Goal::at(problem, target.into()), options);
            pool.searches[id.0].search.read(source, room)?;
        }
        if options.table {
            let mut table = Table::new(table_bytes(options), sample.proof_words());
            table.read_from(source)?;
            pool.table = Some((table, sample.proof_words()));
        } else if source.word()? > 0 {
            log::warn!("the checkpoint's table is not used, and the next save will drop it");
        }
        Ok(pool)
    }
}

pub fn table_bytes(options: &Options) -> usize {
    if options.table { (options.memory as f64 * TABLE_SHARE) as usize } else { 0 }
}

/// Whether the two differ in komi at most.
fn same_position(a: &Problem, b: &Problem) -> bool {
    match (a, b) {
        (Problem::Go(a, _), Problem::Go(b, _)) => a == b,
        _ => a == b,
    }
}

/// The moves by which `later` follows from `earlier`, if it plainly does.
fn moves_between(earlier: &Goal, later: &Goal) -> Option<Vec<Move>> {
    match (earlier, later) {
        (Goal::Go { position: earlier, target }, Goal::Go { position: later, target: later_target }) => {
            let start = earlier.history().len() - 1;
            if target != later_target || earlier.rules != later.rules || earlier.size() != later.size() {
                return None;
            }
            let mut replayed = earlier.clone();
            let mut moves = Vec::new();
            for pair in later.history().get(start..)?.windows(2) {
                let placed = pair[1].board.occupied() - pair[0].board.occupied();
                moves.push(placed.first().map_or(Move::Pass, Move::Place));
                replayed.play(replayed.mover(), *moves.last()?).ok()?;
            }
            (replayed == *later).then_some(moves)
        }
        (Goal::Hex(earlier), Goal::Hex(later)) => {
            let mut replayed = *earlier;
            let mut moves = Vec::new();
            while let Some(cell) = (later.stones[replayed.mover] & replayed.empty()).first() {
                replayed.play(replayed.mover, cell);
                moves.push(Move::Place(cell));
            }
            (replayed == *later).then_some(moves)
        }
        _ => None,
    }
}

/// The steps in a round that no clock ends, so that it is the same in every run: some tens of milliseconds.
pub fn round_steps(size: Size) -> u64 {
    ((1 << 22) / size.cells().pow(2) as u64).min(1 << 14)
}
