//! Provers that try whatever the checker's rules allow, however wrong it looks. All that they prove must be true.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::go::{Komi, Rules};
use crate::grid::{self, Color, Move, PointSet};
use crate::hex::HexGrid;
use crate::proof::checker_color;
use crate::proof::of_go;
use crate::solver::tests::samples::{go_position, rng, scaled};
use crate::solver::tests::{basic, solve};
use crate::solver::{Options, Outcome, Problem};
use crate::verify::go::region::{ALIVE, Region};
use crate::verify::go::safety::Chain;
use crate::verify::go::{Board, Defences, Game, Kept, Lemma, safety};
use crate::verify::grid::{Set, Size};
use crate::verify::hex::{self, Excuse, Fact};

/// The rule for regions, with every answer allowed.
fn most_liberties(game: &Game<1>, region: Region<1>, depth: u32, fuel: &mut u32) -> Option<usize> {
    let grid = &game.grid;
    let mut by_answers = || {
        *fuel = fuel.checked_sub(1)?;
        let (depth, mut most) =
            (depth.checked_sub(1)?, (region.touching(grid) & region.empty()).len().min(ALIVE));
        let mut parts = |rest: Region<1>| {
            rest.parts(grid).map(|part| most_liberties(game, part, depth, fuel)).sum::<Option<usize>>()
        };
        for defence in region.empty().points().map(Some).chain([None]) {
            let after = defence.map_or(Some(region), |point| region.intrude(grid, point, game.rules.suicide));
            if let Some(link) = defence.filter(|&point| region.links.has(point)) {
                for rest in after.into_iter().chain([region.answer(grid, link).unwrap()]) {
                    most = most.min(parts(rest)?);
                }
            } else if let Some(after) = after {
                most = most.min(
                    after
                        .empty()
                        .points()
                        .filter_map(|point| parts(after.answer(grid, point).ok()?))
                        .max()?,
                );
            }
        }
        Some(most)
    };
    region.settled(grid).max((3..=7).contains(&region.points.len()).then(&mut by_answers).flatten())
}

/// Tries every kept lemma under every symmetry in every position, and random witnesses.
struct GoCheat<'a> {
    game: Game<1>,
    prover: Color,
    kept: &'a mut Vec<Kept<1>>,
    rng: &'a mut ChaCha8Rng,
    fuel: u32,
    confirmed: &'a mut [u64; 3],
}

impl GoCheat<'_> {
    /// Asks a search that uses no zones, no symmetry and no safety but Benson's.
    fn confirm(&mut self, problem: &Problem, kind: usize, lemma: Lemma<1>) -> Lemma<1> {
        let options = Options { zones: false, symmetry: false, memory: 1 << 20, ..basic() };
        if let Ok(outcome) = solve(problem, options, 300).outcome {
            assert_eq!(outcome, Outcome::Win(self.prover), "{lemma:?} for {problem:?}");
            self.confirmed[kind] += 1;
        }
        lemma
    }

    /// A chain with random links and shares, and every region that it can be shown to win.
    fn chain(&mut self) -> Option<Lemma<1>> {
        let (game, rng) = (&self.game, &mut self.rng);
        let (mut chain, cells) = (Chain::new(game).ok()?, game.grid.size.points());
        let mut point = || rng.random_range(0..cells);
        for _ in 0..point() * cells / 2 {
            chain.link(game, point(), Set::of(point()) | Set::of(point())).ok();
        }
        for region in chain.surroundings(game).parts(&game.grid) {
            most_liberties(game, region, 3, &mut 200).into_iter().for_each(|kept| chain.own(region, kept));
        }
        for _ in 0..cells * cells / 2 {
            chain.share(game, point(), point()).ok();
        }
        chain.conclude(game).ok()
    }

    fn after(&mut self, problem: &Problem, mv: Option<usize>, depth: u32) -> Option<(Lemma<1>, Board<1>)> {
        let next = problem.after(mv.map_or(Move::Pass, |point| Move::Place(grid::Point::new(point))))?;
        self.game.play(mv).expect("the two agree on what is legal");
        let reply = self.prove(&next, depth);
        let after = self.game.undo();
        Some((reply?, after))
    }

    fn prove(&mut self, problem: &Problem, depth: u32) -> Option<Lemma<1>> {
        if self.game.is_over() {
            return Lemma::by_score(&self.game).ok();
        }
        self.fuel = self.fuel.checked_sub(1)?;
        let mut moves: Vec<_> =
            self.game.empty().points().filter(|&point| self.game.legal(point).is_ok()).map(Some).collect();
        moves.push(None);
        assert_eq!(moves.len(), problem.legal_moves().len());
        moves.shuffle(self.rng);
        if self.game.now.prover_moves {
            return moves.into_iter().find_map(|mv| {
                let (reply, after) = self.after(problem, mv, depth)?;
                Some(Lemma::by_move(&self.game, mv, after, reply))
            });
        }
        let mut images =
            self.kept.iter().rev().take(60).flat_map(|kept| (0..8).map(move |symmetry| (kept, symmetry)));
        if let Some(lemma) = images.find_map(|(kept, symmetry)| kept.recall(&self.game, symmetry).ok()) {
            return Some(self.confirm(problem, 0, lemma));
        } else if let Some(lemma) = self.chain().or_else(|| safety::benson(&self.game).ok()) {
            return Some(self.confirm(problem, 1, lemma));
        }
        let (mut defences, depth) = (Defences::new(&self.game), depth.checked_sub(1)?);
        for mv in moves {
            if defences.is_open(&self.game, mv) {
                let (reply, after) = self.after(problem, mv, depth)?;
                defences.add(&self.game, mv, after, reply);
            }
        }
        let (lemma, kept) = defences.conclude(&self.game).expect("every defence is answered");
        self.kept.extend(kept);
        Some(self.confirm(problem, 2, lemma))
    }
}

#[test]
fn in_go_no_subproof_passes_where_it_is_false() {
    let (mut rng, mut confirmed) = (rng(72), [0; 3]);
    for round in 0..scaled(60) {
        let size = *[(4, 1), (5, 1), (7, 1), (2, 2), (3, 2), (4, 2), (3, 3), (4, 3), (4, 4)]
            .choose(&mut rng)
            .unwrap();
        let (prover, cells) = (Color::BOTH[round as usize % 2], (size.0 * size.1) as i32);
        let komi = Komi::new(f64::from(rng.random_range(-cells..cells)) + 0.5).unwrap();
        let (mut kept, rules): (_, Rules) = (Vec::new(), go_position(&[size], &mut rng).rules);
        // The lemmas pass from one game to the next, with its own history.
        for _ in 0..25 {
            let mut position = go_position(&[size], &mut rng);
            position.rules = rules;
            let game =
                Game::new(&of_go(&position, komi, Some(prover)).unwrap(), checker_color(prover)).unwrap();
            let mut cheat = GoCheat {
                game,
                prover,
                kept: &mut kept,
                rng: &mut rng,
                fuel: 300,
                confirmed: &mut confirmed,
            };
            let problem = Problem::Go(position, komi);
            (1..5).find_map(|depth| cheat.prove(&problem, depth));
        }
    }
    assert!(confirmed.iter().all(|&count| count > scaled(300)), "{confirmed:?}");
}

/// Plays out the game that a fact speaks of, with the solver's board.
struct HexReferee {
    grid: HexGrid<1>,
    prover: Color,
    known: HashMap<Fact<1>, bool>,
}

impl HexReferee {
    fn is_joined(&self, ends: Set<1>, stones: Set<1>) -> bool {
        let (stones, borders) = (PointSet::from_words(stones.0), self.grid.edges(self.prover));
        let place = |end: usize| match end.checked_sub(self.grid.size().cells()) {
            Some(edge) => borders[edge],
            None => PointSet::of(grid::Point::new(end)),
        };
        let through_edges = |mut reached: PointSet<1>, _| {
            for border in borders {
                reached = self
                    .grid
                    .flood(if reached.intersects(border) { reached | border } else { reached }, stones);
            }
            reached
        };
        let ends: Vec<_> = ends.points().map(place).collect();
        (0..3).fold(self.grid.flood(ends[0], stones), through_edges).intersects(ends[1])
    }

    fn holds(&mut self, fact: Fact<1>) -> bool {
        if let Some(&known) = self.known.get(&fact) {
            return known;
        }
        let mut is_answered = |cell: usize| {
            let rest = Fact { carrier: fact.carrier - Set::of(cell), ..fact };
            rest.carrier.points().any(|reply| self.holds(rest.with(Set::of(reply))))
        };
        let holds = !fact.carrier.is_empty() && fact.carrier.points().all(&mut is_answered)
            || self.is_joined(fact.ends, fact.stones);
        self.known.insert(fact, holds);
        holds
    }
}

/// One step of the kind `rule`, with random arguments, if the checker allows it.
fn random_step(
    rules: &hex::Rules<1>,
    facts: &[Fact<1>],
    rule: usize,
    rng: &mut ChaCha8Rng,
) -> Option<Fact<1>> {
    let cells = rules.grid.size.points();
    let cell = |rng: &mut ChaCha8Rng| rng.random_range(0..cells);
    let some = |rng: &mut ChaCha8Rng| (0..rng.random_range(0..5)).map(|_| cell(rng)).collect::<Set<1>>();
    if rule == 0 {
        let ends = (0..2).map(|_| rng.random_range(0..cells + 2)).collect();
        let ends = if rng.random() { ends } else { rules.edges };
        let links: Vec<_> = (0..rng.random_range(0..3)).filter_map(|_| facts.choose(rng).copied()).collect();
        return rules.join(ends, some(rng), &links).ok();
    }
    let fact = *facts.choose(rng)?;
    let member = |set: Set<1>, rng: &mut ChaCha8Rng| Vec::from_iter(set.points()).choose(rng).copied();
    let used = fact.stones | fact.carrier;
    match rule {
        1 | 2 => {
            let alike: Vec<_> = facts.iter().filter(|other| other.ends == fact.ends).collect();
            let threats = (0..rng.random_range(1..4)).filter_map(|_| {
                let threat = **alike.choose(rng)?;
                Some((member(threat.stones, rng)?, threat))
            });
            let (threats, stones): (Vec<_>, _) = (threats.collect(), some(rng) - used);
            let excuse = |(key, _): &(usize, _)| {
                let captured = (0..rng.random_range(0..2)).map(|_| [cell(rng), cell(rng)]).collect();
                Excuse { cell: *key, reply: cell(rng), captured }
            };
            let excuses: Vec<_> = threats.iter().take(rule - 1).map(excuse).collect();
            rules.answer(stones, &threats, &excuses).ok()
        }
        3 => rules.remove(fact, member(used, rng)?).ok(),
        4 => rules.release(fact, member(used, rng)?, member(used, rng)?).ok(),
        5 => rules.cut(fact, member(fact.ends, rng)?, some(rng)).ok(),
        _ => Some(rules.turn(fact.with(some(rng)))),
    }
}

#[test]
fn in_hex_every_fact_that_random_steps_reach_is_true() {
    let (mut rng, mut confirmed) = (rng(73), [0; 7]);
    for round in 0..scaled(60) {
        let (columns, rows) =
            *[(1, 3), (4, 1), (2, 2), (3, 2), (3, 3), (4, 3), (3, 4), (4, 4)].choose(&mut rng).unwrap();
        let prover = Color::BOTH[round as usize % 2];
        let rules = hex::Rules::<1>::new(Size { columns, rows }, checker_color(prover));
        let grid = HexGrid::new(grid::Size::new(columns, rows).unwrap());
        let (mut referee, mut facts) = (HexReferee { grid, prover, known: HashMap::new() }, Vec::new());
        for rule in (0..confirmed.len()).cycle().take(30_000) {
            let Some(fact) = random_step(&rules, &facts, rule, &mut rng) else { continue };
            assert!(referee.holds(fact), "rule {rule} gave {fact:?} for {prover} on {columns}x{rows}");
            confirmed[rule] += u64::from(!fact.carrier.is_empty());
            // Lean facts make for the sharpest steps.
            if fact.stones.len() <= 4 && fact.carrier.len() <= 8 {
                facts.push(fact);
                facts.drain(..facts.len().saturating_sub(200));
            }
        }
    }
    assert!(confirmed.iter().all(|&count| count > scaled(300)), "{confirmed:?}");
}
