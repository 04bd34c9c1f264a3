//! Storing results, and using them again under another history.

use ews_grid::{Color, Key, Move};

use super::order::Order;
use super::table::Entry;
use super::worker::{Solved, Worker};
use super::{Game, Study, Verdict};

/// The positions that one replay may walk before the search takes over.
const REPLAY_LIMIT: u32 = 2000;

/// What the table has on a position.
pub(super) enum Stored<P> {
    Nothing,
    Sound(Verdict<P>),
    /// Results that the history might spoil: a win by this move, a loss, or both.
    Doubtful {
        win: Option<Move>,
        loss: bool,
    },
}

impl<G: Game, O: Order<G>> Worker<'_, G, O> {
    /// Stores the present position's result, which took `spent` steps.
    pub fn remember(&mut self, verdict: Verdict<G::Proof>, spent: f32) {
        let Some(table) = self.round.table else { return };
        let game = &self.at.game;
        let (key, symmetry) = game.key();
        let proof = verdict.proof();
        game.pack(&proof, symmetry, &mut self.scratch.words);
        let entry = Entry {
            best: verdict.best().map(|mv| game.map_move(mv, symmetry, false)),
            cost: Entry::cost_of(spent),
            narrow: game.leans_on_history(&proof),
        };
        table.insert(key, entry, &self.scratch.words);
    }

    /// The present position's result from the table, if it holds under the present history.
    #[inline(always)]
    pub fn recall(&mut self) -> Solved<G> {
        match self.stored() {
            Stored::Nothing => None,
            Stored::Sound(verdict) => Some(verdict),
            Stored::Doubtful { win, loss } => self.replay(win, loss, &mut { REPLAY_LIMIT }),
        }
    }

    pub(super) fn stored(&mut self) -> Stored<G::Proof> {
        let Some(table) = self.round.table else { return Stored::Nothing };
        let game = &self.at.game;
        let (key, symmetry) = game.key();
        let (mut win, mut loss) = (None, false);
        let words = &mut self.scratch.words;
        let mut find = |key: Key, only: Option<Color>| {
            table.find_map(key, words, |entry, words| {
                let best = entry.best.map(|mv| game.map_move(mv, symmetry, true));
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
        let sound =
            find(key, None).or_else(|| game.kin(key).find_map(|(key, winner)| find(key, Some(winner))));
        match sound {
            Some(verdict) => Stored::Sound(verdict),
            None if win.is_some() || loss => Stored::Doubtful { win, loss },
            None => Stored::Nothing,
        }
    }

    /// Kishimoto's simulation: proves the position again, with the table only suggesting the moves.
    ///
    /// # Soundness
    /// Each move is checked to be legal now, and each defence that is legal now is answered, so the
    /// result is a proof under the present history whatever the table held.
    fn replay(&mut self, win: Option<Move>, loss: bool, fuel: &mut u32) -> Solved<G> {
        *fuel = fuel.checked_sub(1)?;
        let mut moves = self.scratch.replays.pop().unwrap_or_default();
        moves.clear();
        let solved = match self.at.game.study(&mut moves) {
            Study::Decided(verdict) => Some(verdict.checked()),
            Study::Open(mut defence) => {
                let win = win.filter(|mv| moves.contains(mv)).and_then(|mv| self.replay_win(mv, fuel));
                win.or_else(|| if loss { self.replay_loss(&mut defence, &mut moves, fuel) } else { None })
            }
        };
        self.scratch.replays.push(moves);
        solved
    }

    fn replay_win(&mut self, mv: Move, fuel: &mut u32) -> Solved<G> {
        self.enter(mv);
        let reply = self.at.game.judge().or_else(|| match self.stored() {
            Stored::Sound(verdict) => Some(verdict),
            Stored::Doubtful { loss: true, .. } => self.replay(None, true, fuel),
            _ => None,
        });
        self.leave();
        let Verdict::Lost(proof) = reply? else { return None };
        Some(Verdict::Won(Some(mv), self.at.game.prove_win(mv, proof)))
    }

    fn replay_loss(&mut self, defence: &mut G::Defence, moves: &mut Vec<Move>, fuel: &mut u32) -> Solved<G> {
        // The moves that need no replay come first: their zones may spare the others.
        for deep in [false, true] {
            let mut open = 0;
            for index in 0..moves.len() {
                let mv = moves[index];
                if !self.at.game.is_relevant(defence, mv) {
                    continue;
                }
                self.enter(mv);
                let judged = if deep { None } else { self.at.game.judge() };
                let reply = judged.or_else(|| match self.stored() {
                    Stored::Sound(verdict) => Some(verdict),
                    Stored::Doubtful { win: Some(answer), .. } if deep => {
                        self.replay(Some(answer), false, fuel)
                    }
                    _ => None,
                });
                self.leave();
                match reply {
                    Some(reply) => {
                        if let Some(win) = self.settle(defence, mv, reply) {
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
        Some(Verdict::Lost(self.at.game.prove_loss(defence)))
    }
}
