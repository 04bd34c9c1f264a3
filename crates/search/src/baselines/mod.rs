//! The searches that the paper compares EWS with. They share its expansion, estimates and table, and differ
//! only in where they search next, so their results are proofs for the same reasons.

pub mod alphabeta;
mod uct;

use super::least_work::LeastWork;
use super::{Branch, Calibration, Color, Config, Cursor, Estimate, Game, MoveIndex, Node, Order};

// Each baseline's numbers took the least time in sum, changed one at a time, on 24 positions of 6x6 Go, seven
// empty Go boards, and 21 Hex openings with and without knowledge.
const WR_EPSILON: f32 = 2.0;
const PS_EPSILON: f32 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Ews,
    /// Least work, with no win rate: a kind of proof-number search.
    EwsWr,
    /// UCT, with no proof size: a kind of MCTS solver.
    EwsPs,
    /// Iterative deepening, on one thread.
    AlphaBeta,
}

/// The order of whichever [`Algorithm`] is to prove.
pub struct ProofOrder<M> {
    algorithm: Algorithm,
    calibration: Calibration,
    work: LeastWork<M>,
    exploration: f32,
}

impl<M: MoveIndex> ProofOrder<M> {
    pub fn new(tuned: Calibration, Config { algorithm, conjecture, epsilon, .. }: Config) -> Self {
        let exploration = if tuned == Calibration::PAPER { uct::RAW_EXPLORATION } else { uct::EXPLORATION };
        let tuned = match algorithm {
            Algorithm::Ews => tuned,
            Algorithm::EwsWr => Calibration { epsilon: WR_EPSILON, ..tuned },
            Algorithm::EwsPs => Calibration { epsilon: PS_EPSILON, ..tuned },
            Algorithm::AlphaBeta => Calibration { killer: 0.0, ..tuned },
        };
        let calibration = Calibration { epsilon: epsilon.unwrap_or(tuned.epsilon), ..tuned };
        let work = LeastWork::new(calibration, conjecture, algorithm != Algorithm::EwsWr);
        Self { algorithm, calibration, work, exploration }
    }
}

impl<G: Game> Order<G> for ProofOrder<G::Move> {
    fn children(
        &mut self,
        at: &mut Cursor<G>,
        moves: &[G::Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>> {
        self.work.children(at, moves, estimates)
    }

    fn select(&mut self, at: &mut Cursor<G>, visits: f32, branch: &mut Branch<G>) -> u32 {
        match self.algorithm {
            Algorithm::EwsPs => {
                self.work.rank_all(branch);
                uct::select(self.exploration, branch);
                self.calibration.credit(branch.children[0].spent)
            }
            _ => self.work.select(at, visits, branch),
        }
    }

    fn returned(&mut self, at: &Cursor<G>, branch: &mut Branch<G>) {
        self.work.returned(at, branch);
    }

    fn back_up(&mut self, mover: Color, node: &mut Node<G>) {
        match self.algorithm {
            Algorithm::Ews | Algorithm::EwsWr => self.work.back_up(mover, node),
            Algorithm::EwsPs => {
                node.branch.iter_mut().for_each(|branch| self.work.rank_all(branch));
                self.work.back_up_as_ordered(mover, node);
            }
            Algorithm::AlphaBeta => {}
        }
    }

    fn solved(&mut self, at: &mut Cursor<G>, best: Option<G::Move>) {
        self.work.solved(at, best);
    }

    /// Where the mover seems to lose, every move has to be refuted anyway.
    fn splits_threads(&self, node: &Node<G>) -> bool {
        2.0 * node.wins < node.visits
    }
}
