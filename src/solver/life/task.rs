//! One command about a group: it runs searches in rounds, holds them to the limits, and reports on them.

use std::collections::HashMap;

use super::LifeQuestion;
use crate::grid::{Color, Move};
use crate::life::{Basis, Fight, FightSearch, LifeOptions};
use crate::search::{Driver, Proved, Prover, Resources, Round, Steps, Table};
use crate::solver::pool::{SearchPool, table_bytes};
use crate::solver::{Budget, Candidate, Knowledge, Limits, Observer, Options, Progress, Solver, Stop};

/// The steps in a round that no clock ends, so that it is the same in every run: some tens of milliseconds.
const ROUND_STEPS: u64 = 1 << 11;

#[derive(Clone, Copy, Debug)]
pub struct Proof {
    pub winner: Color,
    /// The mover's winning move, if it is the winner.
    pub best: Option<Move>,
    pub basis: Basis,
    is_defenders: bool,
}

/// What a search has found so far.
#[derive(Clone, Copy, Debug)]
pub enum Finding {
    Proved(Proof),
    /// With the defender's estimated chance to win, and the move that has been searched most.
    Open(f32, Option<Move>),
}

impl Finding {
    pub fn proof(self) -> Option<Proof> {
        if let Finding::Proved(proof) = self { Some(proof) } else { None }
    }

    /// The mover's winning move, or else the one that it hopes to win by.
    pub fn best(self) -> Option<Move> {
        match self {
            Finding::Proved(proof) => proof.best,
            Finding::Open(_, best) => best,
        }
    }

    pub fn defenders_chance(self) -> f32 {
        match self {
            Finding::Proved(proof) => f32::from(proof.is_defenders),
            Finding::Open(chance, _) => chance,
        }
    }
}

/// All that is known of one question, kept from one command to the next.
pub struct LifeCache {
    question: LifeQuestion,
    table: Option<Table>,
    /// The unsolved searches. The last is the one at work.
    open: Vec<(Fight, Box<dyn FightSearch>)>,
    proved: HashMap<Fight, Proof>,
}

pub struct LifeTask<'a> {
    pub question: &'a LifeQuestion,
    cache: &'a mut LifeCache,
    options: &'a Options,
    pub budget: Budget<'a>,
    observer: Observer<'a>,
}

impl<'a> LifeTask<'a> {
    pub fn new(
        solver: &'a mut Solver,
        question: &'a LifeQuestion,
        limits: &'a Limits,
        observer: Observer<'a>,
    ) -> Self {
        let budget = Budget::new(limits);
        // The memory limit is for all searches together.
        solver.pool = SearchPool::default();
        solver.life.take_if(|cache| cache.question != *question);
        let cache = solver.life.get_or_insert_with(|| LifeCache {
            question: question.clone(),
            table: None,
            open: Vec::new(),
            proved: HashMap::new(),
        });
        Self { question, cache, options: &solver.options, budget, observer }
    }

    /// Searches until `fight` is proved or has had `step_limit` steps in all, and one at least.
    pub fn search(&mut self, fight: &Fight, step_limit: u64) -> Result<Finding, Stop> {
        let (mover, defender) = (fight.mover(), fight.defender());
        if fight.is_captured() {
            let basis = Basis::default();
            return Ok(Finding::Proved(Proof { winner: !defender, best: None, basis, is_defenders: false }));
        } else if let Some(&proof) = self.cache.proved.get(fight) {
            return Ok(Finding::Proved(proof));
        }
        let search = match self.cache.open.iter().position(|(open, _)| open == fight) {
            Some(index) => self.cache.open.remove(index),
            None => (fight.clone(), self.new_search(fight)),
        };
        self.cache.open.push(search);
        let Some(proved) = self.prove(step_limit.max(1))? else {
            let search = &self.cache.open[self.cache.open.len() - 1].1;
            let (chance, best) =
                (search.estimate().win_rate as f32, search.prover().principal_variation().first().copied());
            return Ok(Finding::Open(
                if mover == defender { chance } else { 1.0 - chance },
                best.map(|mv| search.real(mv)),
            ));
        };
        let (fight, search) = self.cache.open.pop().expect("the search has just run");
        let (winner, best) = (proved.winner(mover), Proved::best(proved).map(|mv| search.real(mv)));
        let proof = Proof {
            winner,
            best,
            basis: search.basis().expect("it is proved"),
            is_defenders: winner == defender,
        };
        self.cache.proved.insert(fight, proof);
        Ok(Finding::Proved(proof))
    }

    fn new_search(&self, fight: &Fight) -> Box<dyn FightSearch> {
        let &Options { zones, table, knowledge, .. } = self.options;
        let options = LifeOptions { zones, lemmas: table, eye_space: knowledge == Knowledge::Full };
        fight.search(options, self.options.config())
    }

    fn report(&mut self) {
        let (fight, search) = &self.cache.open[self.cache.open.len() - 1];
        // A line from any other position would mislead.
        let position = &self.question.position;
        let is_root = fight.mover() == position.mover() && fight.is_part_of(position.board());
        let line = search.prover().principal_variation().into_iter().filter(|_| is_root);
        let line: Vec<_> = line.map(|mv| search.real(mv)).collect();
        let (visits, win_rate) = (search.prover().steps(), search.prover().win_rate());
        let candidate = line.first().copied().map(|mv| Candidate {
            mv,
            outcome: None,
            visits,
            win_rate,
            lead: None,
            prior: None,
            line,
        });
        let trees: usize = self.cache.open.iter().map(|(_, search)| search.prover().bytes()).sum();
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
        self.cache.open[self.cache.open.len() - 1].1.prover()
    }

    fn next_round(&mut self, steps: u64) -> Result<Round<'a>, Stop> {
        self.budget.round(steps, (self.options.threads == 1).then_some(ROUND_STEPS))
    }

    fn resources(&mut self) -> Resources<'_, Self::Search> {
        let (table_bytes, words) = (table_bytes(self.options), Driver::search(self).proof_words());
        let LifeCache { table, open, .. } = &mut *self.cache;
        Resources {
            searches: open.iter_mut().map(|(_, search)| search.prover_mut()).collect(),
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
