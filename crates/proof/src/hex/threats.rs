//! A Hex position with the defender to move: threats are gathered until no defence is left.

use super::stack::Handle;
use super::{Stones, Writer, select_carriers, supports};
use crate::{Written, checker_set, solver_set};
use ews_grid::{Point, PointSet};
use ews_hex::knowledge::{Goal, Inferiority};
use ews_verify::Fault;
use ews_verify::grid::Set;
use ews_verify::hex::{Excuse, Fact};

/// A fact that wins once the prover has one more stone.
#[derive(Clone, Copy)]
struct Threat<const N: usize> {
    fact: Handle,
    /// The empty cells that it needs, that stone's among them.
    carrier: PointSet<N>,
}

/// Where a threat that is not yet on the stack comes from.
#[derive(Clone, Copy)]
enum Source {
    Kept(usize),
    Semi(Point),
}

fn intersection<const N: usize>(
    empty: PointSet<N>,
    carriers: impl IntoIterator<Item = PointSet<N>>,
) -> PointSet<N> {
    carriers.into_iter().fold(empty, |intersection, carrier| intersection & carrier)
}

impl<const N: usize, const M: usize> Writer<'_, '_, '_, N, M> {
    /// Puts on top a win with the defender to move, and says whether that took a search.
    pub(super) fn defend(&mut self, stones: Stones<N>) -> Written<bool> {
        let (defender, empty) = (!self.prover, self.analyzer.grid.empty(stones));
        let mut sources = self.kept_threats(stones);
        if !intersection(empty, sources.iter().map(|source| source.1)).is_empty() {
            self.connect(stones, Goal::Full);
            let win = self.analyzer.connections[self.prover].win();
            if win.and_then(|carrier| self.derive(stones, None, carrier)).is_some() {
                return Ok(false);
            }
            let semis = self.analyzer.connections[self.prover].threats().iter();
            sources.extend(semis.map(|semi| (Source::Semi(semi.key), semi.carrier)));
        }
        let mut threats = self.push_threats(stones, &sources);
        let region = |threats: &[Threat<N>]| intersection(empty, threats.iter().map(|threat| threat.carrier));
        let (undominated, excuses) = self.inferior_moves(stones, region(&threats));
        let excused: PointSet<N> = excuses.iter().map(|excuse| Point::new(excuse.cell)).collect();

        let mut zones = Vec::new();
        for cell in region(&threats) - excused {
            let mut after = stones;
            after[defender].insert(cell);
            self.set_up_oracle(after, self.prover);
            zones.push((cell, self.oracle.probe().map(|(_, zone)| zone.resize())));
        }
        let mut searched = false;
        loop {
            let open = region(&threats) - excused;
            // The solve may have had no need of a move that the table lacks.
            let rank = |&&(cell, zone): &&(Point, Option<PointSet<N>>)| {
                (zone.map_or(usize::MAX, |zone| (zone & open).len()), !undominated.contains(cell))
            };
            let next =
                zones.iter().filter(|(cell, _)| open.contains(*cell)).min_by_key(rank).map(|next| next.0);
            let Some(cell) = next.or(empty.first().filter(|_| threats.is_empty())) else { break };
            if !self.narrow_threat(stones, &threats, cell)? {
                self.after(stones, defender, cell)?;
                searched = true;
            }
            if self.wins(self.stack.top_fact(), stones, defender) {
                return Ok(searched);
            }
            threats.push(self.top_threat(stones));
        }
        self.conclude(stones, &threats, excuses)?;
        Ok(searched)
    }

    fn top_threat(&self, stones: Stones<N>) -> Threat<N> {
        let Fact { stones: needed, carrier, .. } = self.stack.top_fact();
        Threat { fact: self.stack.top(), carrier: solver_set(needed | carrier) - stones[self.prover] }
    }

    fn kept_threats(&mut self, stones: Stones<N>) -> Vec<(Source, PointSet<N>)> {
        let mut slots = self.library.lemmas(stones[self.prover], stones[!self.prover]);
        slots.retain(|&slot| self.wins(*self.stack.memo.get(slot), stones, self.prover));
        let carrier = |fact: &Fact<M>| solver_set(fact.stones | fact.carrier) - stones[self.prover];
        slots.into_iter().map(|slot| (Source::Kept(slot), carrier(self.stack.memo.get(slot)))).collect()
    }

    /// Pushes a small subset of the threats that has the same must-play region as all of them.
    fn push_threats(&mut self, stones: Stones<N>, sources: &[(Source, PointSet<N>)]) -> Vec<Threat<N>> {
        let carriers: Vec<_> = sources.iter().map(|source| source.1).collect();
        let chosen =
            select_carriers(&carriers, intersection(self.analyzer.grid.all(), carriers.iter().copied()));
        let push = |index: usize| {
            match sources[index] {
                (Source::Kept(slot), _) => drop(self.stack.recall(slot, false)),
                (Source::Semi(key), carrier) => {
                    self.derive(stones, Some(key), carrier).map(|_| self.trim())?
                }
            }
            Some(self.top_threat(stones))
        };
        chosen.into_iter().flatten().filter_map(push).collect()
    }

    /// The moves of `region` that are not inferior, and an excuse for each inferior one that the checker accepts.
    fn inferior_moves(&mut self, stones: Stones<N>, region: PointSet<N>) -> (PointSet<N>, Vec<Excuse>) {
        let (grid, defender, mut excuses) = (self.analyzer.grid, !self.prover, Vec::new());
        if region.is_empty() {
            return (region, excuses);
        }
        self.analyzer.build_graph(defender, stones);
        let undominated =
            self.analyzer.prune(stones, defender, region, |cell, inferiority| match inferiority {
                Inferiority::Dead => {
                    excuses.push(Excuse { cell: cell.index(), reply: cell.index(), captured: Vec::new() })
                }
                Inferiority::Vulnerable { killer, carrier } => {
                    let (mut after, mut captured) = (stones, Vec::new());
                    after[self.prover].insert(killer);
                    self.analyzer.patterns.fill_noting(after, |change| {
                        let pair: Vec<usize> = (change.cells & carrier).iter().map(Point::index).collect();
                        captured.extend(<[usize; 2]>::try_from(pair).ok().filter(|_| change.is_pair));
                    });
                    excuses.push(Excuse { cell: cell.index(), reply: killer.index(), captured });
                }
                Inferiority::Dominated(_) => {}
            });
        let rules = &self.stack.rules;
        let board = Fact {
            ends: rules.edges,
            stones: checker_set(stones[self.prover]),
            carrier: checker_set(grid.empty(stones)),
        };
        excuses.retain(|excuse| rules.check_excuse(board, excuse).is_ok());
        (undominated, excuses)
    }

    /// Puts on top a threat that does without `cell`, if that is dead or lost in one of `threats`. So goes a
    /// move that a refuted one dominates.
    fn narrow_threat(&mut self, stones: Stones<N>, threats: &[Threat<N>], cell: Point) -> Written<bool> {
        let (grid, cell) = (&self.analyzer.grid, PointSet::of(cell));
        for threat in threats.iter().rev() {
            let fact = self.stack.fact(threat.fact);
            let partners = grid.adjacent(cell) & threat.carrier & solver_set(fact.carrier);
            for gone in [cell].into_iter().chain(partners.iter().map(|partner| cell | PointSet::of(partner)))
            {
                let supports @ [.., all_stones] = supports(grid, stones[self.prover], gone);
                if self.stack.simplified(fact, checker_set(gone), &[all_stones]).is_some() {
                    self.stack.copy(threat.fact)?;
                    return Ok(self.stack.simplify(checker_set(gone), &supports).is_some());
                }
            }
        }
        Ok(false)
    }

    /// Answers with as few threats and excuses as will do.
    fn conclude(
        &mut self,
        stones: Stones<N>,
        threats: &[Threat<N>],
        mut excuses: Vec<Excuse>,
    ) -> Written<()> {
        let carriers: Vec<_> = threats.iter().map(|threat| threat.carrier).collect();
        let excused = excuses.iter().map(|excuse| Point::new(excuse.cell)).collect();
        let chosen = select_carriers(&carriers, excused).ok_or(Fault::Unanswered)?;
        let open = intersection(excused, chosen.iter().map(|&index| carriers[index]));
        excuses.retain(|excuse| open.contains(Point::new(excuse.cell)));

        let own: Set<M> = checker_set(stones[self.prover]);
        let facts = chosen.iter().map(|&index| (threats[index].fact, self.stack.fact(threats[index].fact)));
        let carried = facts.clone().fold(Set::EMPTY, |all, (_, fact)| all | fact.carrier) & own;
        // A threat that lacks no stone needs no key, so any cell without a stone of the prover will do.
        let key = |fact: Fact<M>| (fact.stones - own).first().or((self.stack.rules.grid.all - own).first());
        let keyed: Vec<_> = facts.filter_map(|(handle, fact)| Some((key(fact)?, handle))).collect();
        let near = excuses.iter().flat_map(|it| it.captured.concat().into_iter().chain([it.cell]));
        let supports = supports(&self.analyzer.grid, stones[self.prover], near.map(Point::new).collect());
        let mut answers =
            supports.into_iter().map(|support| self.stack.answer(carried | support, &keyed, &excuses));
        answers.find_map(Result::ok).map(drop).ok_or(Fault::Unanswered.into())
    }
}
