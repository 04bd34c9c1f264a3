//! One command about a group: it runs searches in rounds, holds them to the limits, and reports on them.

use std::collections::HashMap;

use super::{Fights, Group};
use crate::go::life::{Fight, FightSearch, LifeOptions};
use crate::grid::Move;
use crate::search::{Driver, Proved, Prover, Resources, Round, Steps, Table};
use crate::solver::pool::{SearchPool, table_bytes};
use crate::solver::{Budget, Candidate, Knowledge, Limits, Observer, Options, Progress, Solver, Stop};

/// The steps in a round that no clock ends, so that it is the same in every run: some tens of milliseconds.
const ROUND_STEPS: u64 = 1 << 13;

/// A result, and the steps that it took.
type Proof = (Proved, u64);

/// All that is known of one group, kept from one command to the next.
pub struct LifeCache {
    group: Group,
    table: Option<Table>,
    /// The unsolved searches. The last is the one at work.
    open: Vec<(Fight, FightSearch)>,
    proved: HashMap<Fight, Proof>,
}

pub struct LifeTask<'a> {
    pub group: &'a Group,
    cache: &'a mut LifeCache,
    options: &'a Options,
    pub budget: Budget<'a>,
    observer: Observer<'a>,
}

impl<'a> LifeTask<'a> {
    pub fn new(solver: &'a mut Solver, group: &'a Group, limits: &'a Limits, observer: Observer<'a>) -> Self {
        let budget = Budget::new(limits);
        // The memory limit is for all searches together.
        solver.pool = SearchPool::default();
        solver.life.take_if(|cache| cache.group != *group);
        let cache = solver.life.get_or_insert_with(|| LifeCache {
            group: group.clone(),
            table: None,
            open: Vec::new(),
            proved: HashMap::new(),
        });
        let options = &solver.options;
        Self { group, cache, options, budget, observer }
    }

    /// Searches until `fight` is proved or, with `None`, has had `step_limit` steps in all.
    pub fn prove_fight(&mut self, fight: &Fight, step_limit: u64) -> Result<Option<Proof>, Stop> {
        if fight.is_captured() {
            return Ok(Some((Proved::Lost, 0)));
        } else if let Some(&proof) = self.cache.proved.get(fight) {
            return Ok(Some(proof));
        }
        let search = match self.cache.open.iter().position(|(open, _)| open == fight) {
            Some(index) => self.cache.open.remove(index),
            None => (fight.clone(), self.new_search(fight)),
        };
        self.cache.open.push(search);
        let Some(proved) = self.prove(step_limit)? else { return Ok(None) };
        let (fight, search) = self.cache.open.pop().expect("the search has just run");
        let spent = search.prover.steps().max(search.prover.proof_size());
        let proof = (proved.best().map_or(Proved::Lost, |mv| Proved::Won(search.real(mv))), spent);
        self.cache.proved.insert(fight, proof);
        Ok(Some(proof))
    }

    fn new_search(&self, fight: &Fight) -> FightSearch {
        let &Options { zones, table, knowledge, .. } = self.options;
        let options = LifeOptions { zones, lemmas: table, eye_space: knowledge == Knowledge::Full };
        fight.search(options, self.options.config())
    }

    fn report(&mut self) {
        let (fight, search) = &self.cache.open[self.cache.open.len() - 1];
        // A line from any other position would mislead.
        let is_root = Fights::new(self.group).contains(fight);
        let line = search.prover.principal_variation().into_iter().filter(|_| is_root);
        let line: Vec<_> = line.map(|mv| search.real(mv)).collect();
        let (visits, win_rate) = (search.prover.steps(), search.prover.win_rate());
        let candidate = line.first().copied().map(|mv| Candidate {
            mv,
            outcome: None,
            visits,
            win_rate,
            lead: None,
            prior: None,
            line,
        });
        let trees: usize = self.cache.open.iter().map(|(_, search)| search.prover.bytes()).sum();
        let memory = trees + self.cache.table.as_ref().map_or(0, Table::bytes);
        let (effort, candidates) = (self.budget.effort(), Vec::from_iter(candidate));
        (self.observer)(&Progress { effort, memory, candidates, remaining: None });
        self.budget.reported();
    }
}

impl<'a> Driver<'a> for LifeTask<'a> {
    type Search = dyn Prover<Move = Move>;
    type Stop = Stop;

    fn search(&self) -> &Self::Search {
        self.cache.open[self.cache.open.len() - 1].1.prover.as_ref()
    }

    fn next_round(&mut self, steps: u64) -> Result<Round<'a>, Stop> {
        self.budget.round(steps, (self.options.threads == 1).then_some(ROUND_STEPS))
    }

    fn resources(&mut self) -> Resources<'_, Self::Search> {
        let (table_bytes, words) = (table_bytes(self.options), self.search().proof_words());
        let LifeCache { table, open, .. } = &mut *self.cache;
        Resources {
            searches: open.iter_mut().map(|(_, search)| search.prover.as_mut()).collect(),
            tree_bytes: self.options.memory - table_bytes,
            table: self.options.table.then(|| &*table.get_or_insert_with(|| Table::new(table_bytes, words))),
        }
    }

    fn after_round(&mut self, steps: Steps) {
        self.budget.expansions += steps.expansions;
        if self.budget.is_report_due() {
            self.report();
        }
    }
}
