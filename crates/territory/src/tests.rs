//! Checks claims against a search of the real game, with its history, that knows nothing of them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_go::safety::Memo;
use ews_go::testing::{rng, scaled};
use ews_go::{Board, Go, Order, Position, Rules};
use ews_grid::{ByColor, Color, Grid, PointSet, Size, WideSet};
use ews_search::{Config, Prover, Refinements, Round, Search, Table, Transpose};
use rand::seq::IndexedRandom;

use crate::game::Strategy;
use crate::lemma::{LemmaId, Reason};
use crate::static_win::static_win;
use crate::testing::Guesser;
use crate::{AnyProver, Arena, Attempt, Claim, Ending, Goal, testing};

const PROOF_STEPS: u64 = 150;
const AUDIT_STEPS: u64 = 1500;
const LONGEST_GAME: usize = 12;

/// How many claims were confirmed, and how many of those rest on each rule.
#[derive(Debug, Default)]
struct Tally {
    confirmed: u64,
    unsolved: u64,
    splits: u64,
    territories: u64,
    with_false_eyes: u64,
    sekis: u64,
    real_defences: u64,
}

impl Tally {
    fn count(&mut self, attempt: &Attempt) {
        fn first_lemma(strategy: &Strategy, has_defences: &mut bool) -> Option<LemmaId> {
            match strategy {
                Strategy::Score => None,
                Strategy::Move(_, next) => first_lemma(next, has_defences),
                Strategy::Defences(all) => {
                    *has_defences = true;
                    all.iter().find_map(|(_, next)| first_lemma(next, has_defences))
                }
                Strategy::Lemma { lemma, .. } => Some(*lemma),
            }
        }
        let AnyProver::Narrow(prover) = &*attempt.prover.lock() else { unreachable!() };
        let (mut uses, mut has_defences) = ([false; 4], false);
        let mut open = Vec::from_iter(first_lemma(attempt.strategy.as_ref().unwrap(), &mut has_defences));
        while let Some(lemma) = open.pop().map(|id| &prover.lemmas[id]) {
            match &lemma.reason {
                Reason::Static => {}
                Reason::Chain { next, .. } => open.push(*next),
                &Reason::Split { area, part, rest } => {
                    open.extend([part, rest]);
                    (uses[0], uses[1]) = (true, uses[1] || (lemma.claim.is_score() && !area.is_empty()));
                }
                Reason::Answers(listed) => {
                    for it in prover.every_exchange(&lemma.claim, listed).expect("the zone is enough") {
                        let after = it
                            .intrusion
                            .point()
                            .and_then(|point| lemma.claim.after_intrusion(&prover.arena, point));
                        let (next, is_fresh) =
                            prover.after(&after.unwrap_or(lemma.claim), it.answer).unwrap();
                        uses[2] |=
                            static_win(&prover.arena, &next, is_fresh).is_some_and(|win| win.needs_fresh);
                        uses[3] |= it.intrusion.point().or(it.answer.point()).is_none();
                        open.extend(it.next);
                    }
                }
            }
        }
        let counts = [&mut self.splits, &mut self.territories, &mut self.with_false_eyes, &mut self.sekis];
        counts.into_iter().zip(uses).for_each(|(count, is_used)| *count += u64::from(is_used));
        (self.confirmed, self.real_defences) =
            (self.confirmed + 1, self.real_defences + u64::from(has_defences));
    }
}

/// With no `memo`, the search knows only Benson's rule.
fn winner(position: &Position, target: i32, memo: Option<Arc<Memo>>, table: &Table) -> Option<Color> {
    let order = if memo.is_some() { Order::learned(position.size()) } else { Order::Rollouts };
    let game =
        Go::<1>::new(position, target, Refinements { symmetry: true, zones: true, calibrated: true }, memo);
    let mut search = Search::new(game.with_estimates(order, Arc::default()), Config::default());
    let interrupt = &AtomicBool::new(false);
    search.prove(Round { table: Some(table), steps: AUDIT_STEPS, bytes: 1 << 30, deadline: None, interrupt });
    search.proved().map(|proved| proved.winner(position.mover()))
}

/// `EWS_SEED` gives other samples.
#[test]
fn no_claim_is_refuted() {
    let mut rng = rng(std::env::var("EWS_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(170));
    let (memo, table, mut tally) =
        (Arc::new(Memo::new(1 << 26)), Table::new(1 << 26, Go::<1>::PROOF_WORDS), Tally::default());
    for round in 0..scaled(1000) {
        let (mut position, owner) = testing::position(&mut rng);
        let (guesser, memo) = (Guesser::new(&position, owner, &mut rng), (round % 4 > 0).then_some(&memo));
        let Some((lead, attempt)) = guesser.best_proof(&position, PROOF_STEPS) else { continue };
        let (target, mut attempt) = (if owner == Color::Black { lead } else { 1 - lead }, Some(attempt));
        // The game goes on, so that the same lemmas must serve under other histories.
        for _ in 0..LONGEST_GAME {
            let Some(Attempt { strategy: Some(strategy), .. }) = &attempt else { break };
            let Some(winner) = winner(&position, target, memo.cloned(), &table) else {
                tally.unsolved += 1;
                break;
            };
            assert_eq!(winner, owner, "a lead of {lead} by {strategy:?} in {position:?}");
            let mv = if let Strategy::Move(mv, _) = strategy {
                *mv
            } else {
                *position.legal_moves().choose(&mut rng).unwrap()
            };
            tally.count(attempt.as_ref().unwrap());
            position.play(position.mover(), mv).unwrap();
            attempt = guesser.prove(&position, lead, PROOF_STEPS).filter(|_| !position.is_over());
        }
    }
    println!("{tally:?}");
    let Tally { confirmed, splits, territories, with_false_eyes, sekis, real_defences, .. } = tally;
    assert!(confirmed > scaled(2000), "{tally:?}");
    assert!(
        [splits, territories, with_false_eyes, sekis, real_defences].iter().all(|&it| it >= scaled(3)),
        "{tally:?}"
    );
}

fn marked(rows: &[&str], marks: &str) -> WideSet {
    let size = Size::new(rows[0].len(), rows.len()).unwrap();
    size.points().zip(rows.concat().chars()).filter(|it| marks.contains(it.1)).map(|it| it.0).collect()
}

/// `#` is the wall, `X` another stone of the owner's, and `O` one of its opponent's.
fn is_spoiled(rows: &[&str], ending: Ending, is_fresh: bool) -> bool {
    let grid = Grid::new(Size::new(rows[0].len(), rows.len()).unwrap());
    let (arena, wall) = (Arena { grid, ground: grid.all(), suicide: false, ending }, marked(rows, "#"));
    let (own, enemy, goal) =
        (marked(rows, "X"), marked(rows, "O"), Goal::Spoil(grid.all() - arena.widen(wall)));
    let claim = Claim {
        field: grid.all() - wall,
        own,
        enemy,
        wall,
        keep: PointSet::EMPTY,
        goal,
        chain: PointSet::EMPTY,
        eyes: 0,
    };
    static_win(&arena, &claim, is_fresh).is_some()
}

#[test]
fn a_false_eye_counts_only_when_nothing_can_make_it_a_real_ko() {
    let false_eye = ["#O.O#O.O#", "#OOOOOO##", "#########"];
    assert!(is_spoiled(&false_eye, Ending::FalseEyes, true));
    assert!(!is_spoiled(&false_eye, Ending::Seki, true), "a seki holds ko threats");
    assert!(!is_spoiled(&false_eye, Ending::FalseEyes, false), "the ko may just have been taken");
    assert!(
        !is_spoiled(&["#O.O#OX.#", "#OOOOOO##", "#########"], Ending::FalseEyes, true),
        "the ko may yet be taken"
    );
    assert!(
        !is_spoiled(&["#O.O#O.O#", "#OOOOOOO#", "#########"], Ending::FalseEyes, true),
        "both eyes are real"
    );
}

#[test]
fn the_eyes_of_a_two_headed_dragon_are_real() {
    let dragon = [".OOOO", "O###O", "O###O", "O###O", "OOOO."];
    assert!(!is_spoiled(&dragon, Ending::FalseEyes, true));
    assert!(is_spoiled(&[".OOOO", "O###O", "#####", "O###O", "OOOO."], Ending::FalseEyes, true));
}

#[test]
fn a_stone_that_fills_an_eye_must_be_kept() {
    let (rows, grid) = (["aX.", "XX.", "b.."], Grid::new(Size::new(3, 3).unwrap()));
    let arena = Arena { grid, ground: grid.all(), suicide: false, ending: Ending::FalseEyes };
    let board = Board { stones: ByColor::new(marked(&rows, "X"), PointSet::EMPTY) };
    let claim = crate::game::whole_claim(&arena, &board, Color::Black, 2);
    let kept_after = |mark| claim.after_answer(&arena, marked(&rows, mark).first().unwrap()).unwrap().keep;
    assert_eq!([kept_after("a"), kept_after("b")], [marked(&rows, "aX"), PointSet::EMPTY]);
}

/// Each position's safe points must be found within the limit, and be no more than the real game allows.
#[test]
fn safe_points_end_and_are_never_too_many() {
    let (mut rng, table, mut confirmed) = (rng(172), Table::new(1 << 24, Go::<1>::PROOF_WORDS), 0);
    for _ in 0..scaled(150) {
        let (played, owner) = testing::position(&mut rng);
        let mut position = Position::new(played.size(), played.rules);
        position.set_mover(!owner);
        position.set_up(*played.board()).unwrap();
        let safe = safe_within(&position, 500);
        assert!(!safe[Color::Black].intersects(safe[Color::White]), "{position:?}");
        let lead = 2 * safe[owner].len() as i32 - position.size().cells() as i32;
        let winner = winner(&position, if owner == Color::Black { lead } else { 1 - lead }, None, &table);
        assert_ne!(winner, Some(!owner), "{position:?}");
        confirmed += u64::from(winner.is_some() && safe[owner] != ews_go::safe_points(&position)[owner]);
    }
    assert!(confirmed > scaled(15), "only {confirmed}");
}

fn safe_within(position: &Position, mut left: u64) -> ByColor<WideSet> {
    crate::safe_points(position, 1 << 28, &mut |expansions| {
        left = left.saturating_sub(expansions);
        left > 0
    })
}

fn safe_points(rows: &[&str]) -> [WideSet; 2] {
    let mut position = Position::new(Size::new(rows[0].len(), rows.len()).unwrap(), Rules::default());
    position.set_up(Board { stones: ByColor::new(marked(rows, "XxY"), marked(rows, "Oo")) }).unwrap();
    let safe = safe_within(&position, 60_000);
    Color::BOTH.map(|color| safe[color])
}

/// `+` and `o` are Black's, and `-` and `x` White's. The black stones `Y` can be killed.
#[test]
fn territories_with_cutting_points_and_dead_stones_are_safe_and_a_bulky_five_is_not() {
    let rows = [
        "++X.O-O--",
        "+oX.O-OO-",
        "++XXOO---",
        "+X+XXO-x-",
        "++X+XO-O-",
        "XX+XXOOOO",
        "XXXXOOYYY",
        "+X+XOYY..",
        "XXXXOY...",
    ];
    let [black, white] = safe_points(&rows);
    assert_eq!(black, marked(&rows, "X+o"));
    assert_eq!(white - marked(&rows, "Y."), marked(&rows, "O-x"));
}
