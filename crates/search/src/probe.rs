//! Probes of the transposition table, and the graph history interaction (GHI): a stored result was proved
//! under one history, and may not hold under another. The game tests it, and a doubtful one is replayed.

use super::transposition_table::Entry;
use super::worker::{Solved, Worker};
use super::{Color, Game, Generated, Key, MoveIndex, Verdict};

/// The positions that one replay may walk before the search takes over.
const REPLAY_LIMIT: u32 = 2000;

/// The result of a table lookup.
pub(super) enum Stored<G: Game> {
    Nothing,
    Sound(Verdict<G>),
    /// Results that the history might spoil: a win by this move, a loss, or both.
    Doubtful {
        win: Option<G::Move>,
        loss: bool,
    },
}

impl<G: Game> Worker<'_, G> {
    /// Stores the present position's result, which took `spent` steps.
    pub fn store(&mut self, verdict: Verdict<G>, spent: f32) {
        let Some(table) = self.round.table else { return };
        let game = &self.at.game;
        let (key, symmetry) = game.key();
        let proof = verdict.proof();
        game.pack(&proof, symmetry, &mut self.scratch.words);
        let entry = Entry {
            best: verdict.best().map(|mv| game.map_move(mv, symmetry, false).index()),
            cost: Entry::cost_of(spent),
            depends_on_history: game.depends_on_history(&proof),
        };
        table.insert(key, entry, &self.scratch.words);
    }

    /// The present position's result from the table, if it holds under the present history.
    pub fn probe(&mut self) -> Solved<G> {
        match self.stored() {
            Stored::Nothing => None,
            Stored::Sound(verdict) => Some(verdict),
            Stored::Doubtful { win, loss } => self.replay(win, loss, &mut { REPLAY_LIMIT }),
        }
    }

    pub(super) fn stored(&mut self) -> Stored<G> {
        let Some(table) = self.round.table else { return Stored::Nothing };
        let game = &self.at.game;
        let (key, symmetry) = game.key();
        let (mut win, mut loss) = (None, false);
        let words = &mut self.scratch.words;
        let mut find = |key: Key, only: Option<Color>| {
            table.find_map(key, words, |entry, words| {
                let best = entry.best.map(|index| game.map_move(G::Move::from_index(index), symmetry, true));
                let winner = if best.is_some() { game.mover() } else { !game.mover() };
                if only.is_some_and(|only| only != winner) {
                    return None;
                }
                win = win.or(best);
                loss |= best.is_none();
                let proof = game.unpack(winner, symmetry, words)?;
                Some(if best.is_some() { Verdict::Won(best, proof) } else { Verdict::Lost(proof) })
            })
        };
        let sound = find(key, None)
            .or_else(|| game.keys_under_other_goals(key).find_map(|(key, winner)| find(key, Some(winner))));
        match sound {
            Some(verdict) => Stored::Sound(verdict),
            None if win.is_some() || loss => Stored::Doubtful { win, loss },
            None => Stored::Nothing,
        }
    }

    /// Kishimoto's simulation: proves the position again, with the table only suggesting the moves.
    ///
    /// # Soundness
    /// Each move is checked to be legal now, and each move of the loser that is legal now is answered, so the
    /// result is a proof under the present history whatever the table held.
    fn replay(&mut self, win: Option<G::Move>, loss: bool, budget: &mut u32) -> Solved<G> {
        *budget = budget.checked_sub(1)?;
        let mut moves = self.scratch.replays.pop().unwrap_or_default();
        moves.clear();
        let solved = match self.at.game.generate_moves(&mut moves) {
            Generated::Solved(verdict) => Some(verdict.checked()),
            Generated::Open(mut refutations) => {
                let win = win.filter(|mv| moves.contains(mv)).and_then(|mv| self.replay_win(mv, budget));
                win.or_else(
                    || if loss { self.replay_loss(&mut refutations, &mut moves, budget) } else { None },
                )
            }
        };
        self.scratch.replays.push(moves);
        solved
    }

    fn replay_win(&mut self, mv: G::Move, budget: &mut u32) -> Solved<G> {
        self.enter(mv);
        let reply = self.at.game.static_result().or_else(|| match self.stored() {
            Stored::Sound(verdict) => Some(verdict),
            Stored::Doubtful { loss: true, .. } => self.replay(None, true, budget),
            _ => None,
        });
        self.leave();
        let Verdict::Lost(proof) = reply? else { return None };
        Some(Verdict::Won(Some(mv), self.at.game.prove_win(mv, proof)))
    }

    fn replay_loss(
        &mut self,
        refutations: &mut G::Refutations,
        moves: &mut Vec<G::Move>,
        budget: &mut u32,
    ) -> Solved<G> {
        // The moves that need no replay come first: their zones may prune the others.
        for deep in [false, true] {
            let mut open = 0;
            for index in 0..moves.len() {
                let mv = moves[index];
                if !self.at.game.is_relevant(refutations, mv) {
                    continue;
                }
                self.enter(mv);
                let known = if deep { None } else { self.at.game.static_result() };
                let reply = known.or_else(|| match self.stored() {
                    Stored::Sound(verdict) => Some(verdict),
                    Stored::Doubtful { win: Some(answer), .. } if deep => {
                        self.replay(Some(answer), false, budget)
                    }
                    _ => None,
                });
                self.leave();
                match reply {
                    Some(reply) => {
                        if let Some(win) = self.win_or_refute(refutations, mv, reply) {
                            return Some(win);
                        }
                    }
                    None if deep => return None,
                    None => {
                        moves[open] = mv;
                        open += 1;
                    }
                }
            }
            moves.truncate(open);
        }
        Some(Verdict::Lost(self.at.game.prove_loss(refutations)))
    }
}
