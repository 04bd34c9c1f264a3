//! True certificates, altered at random beneath the checksum. Any that still passes must still be true.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::{MEMORY, body, certificate, full};
use crate::go::Board;
use crate::grid::{ByColor, Color, Grid, PointSet, Size};
use crate::hex::HexGrid;
use crate::solver::tests::samples::{go_problem, hex_problem, rng, scaled};
use crate::verify::{self, Claim, Situation, Statement};

/// Minimax on a statement, whose history need not be one that a game could have.
struct Referee<'a> {
    statement: &'a Statement,
    size: Size,
    prover: Color,
    history: Vec<(ByColor<PointSet<1>>, Color)>,
    budget: u32,
}

fn color(color: verify::Color) -> Color {
    Color::BOTH[color as usize]
}

impl Referee<'_> {
    /// Whether the prover gets what is claimed; `None` if that is not settled within `depth` moves.
    fn succeeds(&mut self, passes: usize, depth: u32) -> Option<bool> {
        let (grid, (stones, mover)) = (Grid::<1>::new(self.size), *self.history.last()?);
        let (board, mut moves) = (Board { stones }, Vec::new());
        if let Some(rules) = self.statement.go {
            if passes >= 2 {
                let lead =
                    (2 * board.margin(&grid) - rules.komi) * if self.prover == Color::Black { 1 } else { -1 };
                return Some(lead > 0 || lead == 0 && self.statement.claim == Claim::Draw);
            }
            moves.push((stones, passes + 1));
            for placed in board.empty(&grid).iter().map(|point| board.place(&grid, mover, point)) {
                let bans = |past: &(_, Color)| {
                    past.0 == placed.board.stones && (!rules.situational || past.1 != mover)
                };
                if (rules.suicide || placed.lost.is_empty()) && !self.history.iter().any(bans) {
                    moves.push((placed.board.stones, 0));
                }
            }
        } else {
            let hex = HexGrid::<1>::new(self.size);
            if let Some(winner) = Color::BOTH.into_iter().find(|&side| hex.joins(side, stones[side])) {
                return Some(winner == self.prover);
            }
            for cell in hex.empty(stones) {
                let mut after = stones;
                after[mover].insert(cell);
                moves.push((after, 0));
            }
        }
        self.budget = self.budget.checked_sub(1)?;
        let (wanted, depth) = (mover == self.prover, depth.checked_sub(1)?);
        let mut result = Some(!wanted);
        for (after, passes) in moves {
            self.history.push((after, !mover));
            let reply = self.succeeds(passes, depth);
            self.history.pop();
            if reply == Some(wanted) {
                return reply;
            }
            result = result.and(reply.map(|_| !wanted));
        }
        result
    }
}

/// `None` if it takes too long to tell.
fn is_true(statement: &Statement) -> Option<bool> {
    let size = Size::new(statement.size.columns, statement.size.rows).filter(|size| size.cells() <= 64)?;
    let past = |past: &Situation| {
        let [black, white] = past.stones.map(|set| PointSet::from_words([set.0[0]]));
        (ByColor::new(black, white), color(past.mover))
    };
    statement.provers().into_iter().try_fold(true, |all, prover| {
        let history = statement.history.iter().map(past).collect();
        let mut referee = Referee { statement, size, prover: color(prover), history, budget: 10_000 };
        Some(all & (1..20).find_map(|round| referee.succeeds(statement.passes, 2 * round))?)
    })
}

fn alter(body: &mut Vec<u8>, rng: &mut ChaCha8Rng) {
    // The statement is at the front, and only a change to it can make a certificate false.
    let reach = [9, 30, body.len()][rng.random_range(0..3)];
    let (at, other) = (rng.random_range(0..body.len().min(reach)), rng.random_range(0..body.len()));
    let span = at..body.len().min(at + rng.random_range(1..6));
    match rng.random_range(0..8) {
        0 | 1 => body[at] = body[at].wrapping_add_signed(rng.random_range(-4..=4)),
        2 => body[at] ^= 1,
        3 => body[at] = rng.random_range(0..24),
        4 => body[at] = rng.random(),
        5 => body.swap(at, other),
        6 if span.len() < body.len() => drop(body.drain(span)),
        _ => drop(body.splice(other..other, body[span].to_vec())),
    }
}

#[test]
fn whatever_passes_is_true() {
    let (mut rng, mut refused, mut confirmed) = (rng(71), 0, 0);
    for round in 0..scaled(180) {
        let solved = |problem| certificate(&problem, full(), 1000).map(|file| body(&file));
        let original = match round % 3 {
            0 => solved(go_problem(
                &[(2, 1), (3, 1), (4, 1), (5, 1), (2, 2), (3, 2), (4, 2), (3, 3)],
                &mut rng,
            )),
            1 => solved(hex_problem(&[(2, 2), (3, 3), (4, 3), (4, 4), (5, 4)], 9, &mut rng)),
            _ => super::decomposed::small_body(9, &mut rng),
        };
        let (Some(original), mut seen) = (original, Vec::new()) else { continue };
        seen.push(verify::check_body(&mut &original[..], MEMORY).unwrap());
        for _ in 0..150 {
            let mut altered = original.clone();
            (0..rng.random_range(1..=2)).for_each(|_| alter(&mut altered, &mut rng));
            match verify::check_body(&mut &altered[..], MEMORY) {
                Err(_) => refused += 1,
                Ok(statement) if seen.contains(&statement) => {}
                Ok(statement) => {
                    let truth = is_true(&statement);
                    assert_ne!(truth, Some(false), "{statement}\n{altered:?}");
                    confirmed += u64::from(truth.is_some());
                    seen.push(statement);
                }
            }
        }
    }
    assert!(refused > scaled(10_000) && confirmed > scaled(200), "{refused} refused, {confirmed} confirmed");
}

#[test]
fn the_referee_can_tell_a_false_statement() {
    let file = certificate(&super::empty_go(3, 1, 2.5), full(), 1000).unwrap();
    let statement = verify::check_body(&mut &body(&file)[..], MEMORY).unwrap();
    assert_eq!(is_true(&statement), Some(true));
    assert_eq!(is_true(&Statement { claim: Claim::Draw, ..statement }), Some(false));
}
