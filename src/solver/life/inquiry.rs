//! One command about a group: it runs searches in rounds, holds them to the limits, and reports on them.

use std::collections::HashMap;

use super::{Fights, Group};
use crate::go::life::{Aids, Fight, FightSearch};
use crate::search::{Proved, Table, make_room};
use crate::solver::forest::{Forest, table_bytes};
use crate::solver::{
    Budget, Candidate, Effort, Knowledge, Limits, Observer, Options, Progress, Solver, Stop,
};

/// The steps in a round that no clock ends, so that it is the same in every run: some tens of milliseconds.
const ROUND_STEPS: u64 = 1 << 13;

/// A result, and the steps that it took.
type Finding = (Proved, u64);

/// All that is known of one group, kept from one command to the next.
pub struct Findings {
    group: Group,
    table: Option<Table>,
    open: Vec<(Fight, FightSearch)>,
    proved: HashMap<Fight, Finding>,
}

impl Findings {
    fn tree_bytes(&self) -> usize {
        self.open.iter().map(|(_, search)| search.prover.bytes()).sum()
    }

    /// Returns the bytes that are free for trees. The last search is the last to give way.
    fn make_room(&mut self, limit: usize, give_up: &dyn Fn() -> bool) -> usize {
        let mut provers: Vec<_> = self.open.iter_mut().map(|it| it.1.prover.as_mut()).collect();
        make_room(&mut provers, limit, give_up)
    }
}

pub struct Inquiry<'a> {
    pub group: &'a Group,
    findings: &'a mut Findings,
    options: &'a Options,
    budget: Budget<'a>,
    observer: Observer<'a>,
}

impl<'a> Inquiry<'a> {
    pub fn new(solver: &'a mut Solver, group: &'a Group, limits: &'a Limits, observer: Observer<'a>) -> Self {
        let budget = Budget::new(limits);
        // The memory limit is for all searches together.
        solver.forest = Forest::default();
        solver.life.take_if(|findings| findings.group != *group);
        let findings = solver.life.get_or_insert_with(|| Findings {
            group: group.clone(),
            table: None,
            open: Vec::new(),
            proved: HashMap::new(),
        });
        let options = &solver.options;
        Self { group, findings, options, budget, observer }
    }

    pub fn effort(&self) -> Effort {
        self.budget.effort()
    }

    /// Searches until `fight` is proved or, with `None`, has had `patience` steps in all.
    pub fn prove(&mut self, fight: &Fight, patience: u64) -> Result<Option<Finding>, Stop> {
        if fight.is_captured() {
            return Ok(Some((Proved::Lost, 0)));
        } else if let Some(&finding) = self.findings.proved.get(fight) {
            return Ok(Some(finding));
        }
        let search = match self.findings.open.iter().position(|(open, _)| open == fight) {
            Some(index) => self.findings.open.remove(index),
            None => (fight.clone(), self.new_search(fight)),
        };
        self.findings.open.push(search);
        loop {
            let search = self.search();
            let spent = search.prover.steps().max(search.prover.proof_size());
            let proved = match search.prover.proved() {
                Some(Proved::Won(mv)) => Proved::Won(search.real(mv)),
                Some(Proved::Lost) => Proved::Lost,
                None if spent >= patience => return Ok(None),
                None => {
                    self.round(patience - spent)?;
                    continue;
                }
            };
            self.findings.open.pop();
            self.findings.proved.insert(fight.clone(), (proved, spent));
            return Ok(Some((proved, spent)));
        }
    }

    fn new_search(&self, fight: &Fight) -> FightSearch {
        let &Options { zones, table, knowledge, .. } = self.options;
        let aids = Aids { zones, lemmas: table, eye_space: knowledge == Knowledge::Full };
        fight.search(aids, self.options.config())
    }

    /// The search at work.
    fn search(&self) -> &FightSearch {
        &self.findings.open[self.findings.open.len() - 1].1
    }

    /// Runs one round of at most `steps`, unless a limit has been reached.
    fn round(&mut self, steps: u64) -> Result<(), Stop> {
        let mut round = self.budget.round(steps, (self.options.threads == 1).then_some(ROUND_STEPS))?;
        let (table_bytes, words) = (table_bytes(self.options), self.search().prover.proof_words());
        round.bytes = self.findings.make_room(self.options.memory - table_bytes, &|| round.is_cut_short());
        if !round.is_cut_short() {
            if round.bytes == 0 {
                return Err(Stop::Memory);
            }
            let Findings { table, open, .. } = &mut *self.findings;
            round.table =
                self.options.table.then(|| &*table.get_or_insert_with(|| Table::new(table_bytes, words)));
            let (_, search) = open.last_mut().expect("a search is at work");
            self.budget.expansions += search.prover.prove(round).expansions;
        }
        if self.budget.is_report_due() {
            self.report();
        }
        Ok(())
    }

    fn report(&mut self) {
        let (fight, search) = &self.findings.open[self.findings.open.len() - 1];
        // A line from any other position would mislead.
        let is_root = Fights::new(self.group).contains(fight);
        let line = search.prover.principal_variation().into_iter().filter(|_| is_root);
        let line: Vec<_> = line.map(|mv| search.real(mv)).collect();
        let (visits, win_rate) = (search.prover.steps(), search.prover.win_rate());
        let candidate =
            line.first().copied().map(|mv| Candidate { mv, outcome: None, visits, win_rate, line });
        let memory = self.findings.tree_bytes() + self.findings.table.as_ref().map_or(0, Table::bytes);
        let progress = Progress {
            effort: self.effort(),
            memory,
            candidates: Vec::from_iter(candidate),
            remaining: None,
        };
        (self.observer)(&progress);
        self.budget.reported();
    }
}
