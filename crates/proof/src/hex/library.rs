//! Finds the kept facts that serve on a board: wins between the edges, and templates for H-search.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::stack::FactStack;
use crate::{Written, checker_set, solver_set};
use ews_grid::{Color, PointSet};
use ews_hex::HexGrid;
use ews_hex::knowledge::{EdgeConnection, KEPT_WINS, Lemma, Lemmas, Match, SMALLEST, halves};
use ews_verify::grid::Set;
use ews_verify::hex::Fact;

/// More than the solver learns, since these must also replace its built-in library. Chosen by judgement.
const TEMPLATES: usize = 8192;

/// A template that holds on a board or lacks one stone, and its slot in the memo.
#[derive(Clone, Copy)]
pub struct KeptTemplate<const N: usize> {
    pub template: Match<N, EdgeConnection<N>>,
    pub slot: usize,
}

/// Each claim names a slot in the memo, which a full memo may since have given to another fact.
pub struct Library<const N: usize> {
    lemmas: Lemmas<N, usize>,
    templates: Lemmas<N, (EdgeConnection<N>, usize)>,
}

fn lemma<const N: usize, const M: usize, C>(fact: Fact<M>, claim: C) -> Lemma<N, C> {
    Lemma { stones: solver_set(fact.stones), zone: solver_set(fact.carrier), claim }
}

impl<const N: usize> Library<N> {
    pub fn new() -> Self {
        Self { lemmas: Lemmas::new(KEPT_WINS), templates: Lemmas::new(TEMPLATES) }
    }

    /// The slots of the wins that may hold or lack one stone, the smallest carrier first.
    pub fn lemmas(&self, ours: PointSet<N>, theirs: PointSet<N>) -> Vec<usize> {
        let mut found = Vec::new();
        self.lemmas.find(ours, theirs, &mut found);
        found.sort_by_cached_key(|lemma| lemma.carrier.len());
        found.into_iter().map(|lemma| lemma.claim).collect()
    }

    pub fn templates<const M: usize>(
        &self,
        stack: &FactStack<'_, '_, M>,
        ours: PointSet<N>,
        theirs: PointSet<N>,
    ) -> Vec<KeptTemplate<N>> {
        let mut found = Vec::new();
        self.templates.find(ours, theirs, &mut found);
        let kept = |Match { key, carrier, claim: (claim, slot) }: Match<N, (EdgeConnection<N>, usize)>| {
            let fact = stack.memo.get(slot);
            let edge = Set::of(stack.rules.grid.size.points() + usize::from(claim.edge));
            let is_same = fact.ends == edge | checker_set(claim.chain.lowest())
                && solver_set(fact.stones) - ours == key.into_iter().collect()
                && solver_set(fact.stones | fact.carrier) - ours == carrier
                && claim.chain.is_subset(solver_set(fact.stones));
            is_same.then_some(KeptTemplate { template: Match { key, carrier, claim }, slot })
        };
        found.into_iter().filter_map(kept).collect()
    }

    /// Keeps the top fact, a win.
    pub fn add<const M: usize>(&mut self, stack: &mut FactStack<'_, '_, M>, key: u64, cost: u64) {
        let (fact, claim) = (stack.top_fact(), stack.keep(key, cost));
        self.lemmas.add(lemma(fact, claim));
    }

    /// Keeps those halves of the top fact that are large and new.
    pub fn split<const M: usize>(
        &mut self,
        stack: &mut FactStack<'_, '_, M>,
        grid: &HexGrid<N>,
        prover: Color,
        cost: u64,
    ) -> Written<()> {
        let (whole, fact) = (stack.top(), stack.top_fact());
        for half in halves(grid, prover, solver_set(fact.stones), solver_set(fact.carrier)) {
            let EdgeConnection { chain, edge } = half.claim;
            let covers = |old: &KeptTemplate<N>| {
                let Match { key, claim, .. } = old.template;
                key.is_none() && claim.edge == edge && claim.chain.intersects(chain)
            };
            let rest = grid.all() - half.stones - half.zone;
            if half.zone.len() < SMALLEST || self.templates(stack, half.stones, rest).iter().any(covers) {
                continue;
            }
            if let Ok(half) = stack.cut(whole, grid.size().cells() + usize::from(edge), checker_set(chain)) {
                let (fact, mut hasher) = (stack.fact(half), DefaultHasher::new());
                fact.hash(&mut hasher);
                let claim = (EdgeConnection { chain, edge }, stack.keep(hasher.finish(), cost));
                self.templates.add(lemma(fact, claim));
            }
        }
        if stack.top() != whole {
            stack.copy(whole)?;
        }
        Ok(())
    }
}
