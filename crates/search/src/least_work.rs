//! The order of least expected work: the equations, with the 1+ε trick, killer moves and the conjectured
//! winner. The baselines use it too, each with a part taken out.

use super::baselines::{Algorithm, uct};
use super::equations::{self, MAX_WORK};
use super::killers::Killers;
use super::math::sort_by_float;
use super::{
    Backup, Branch, Calibration, Color, Config, Cursor, Estimate, Game, MoveIndex, Node, SelectionPolicy,
};

pub struct LeastWork<M> {
    algorithm: Algorithm,
    calibration: Calibration,
    conjecture: Option<Color>,
    /// The exploration constant of UCT, for EWS-PS.
    exploration: f32,
    killers: Killers<M>,
}

impl<M: MoveIndex> LeastWork<M> {
    pub fn new(tuned: Calibration, Config { algorithm, conjecture, epsilon, .. }: Config) -> Self {
        let exploration = if tuned == Calibration::PAPER { uct::RAW_EXPLORATION } else { uct::EXPLORATION };
        let mut calibration = algorithm.calibration(tuned);
        calibration.epsilon = epsilon.unwrap_or(calibration.epsilon);
        Self { algorithm, calibration, conjecture, exploration, killers: Killers::default() }
    }

    #[inline(always)]
    fn rank<G: Game>(&self, node: &mut Node<G>) {
        let odds = self.calibration.odds(node.wins, node.visits);
        node.win_rate = odds / (1.0 + odds);
        node.rank = equations::rank(node.loss_work, odds, self.calibration.win_rate_exponent);
    }

    /// Sorts the children. If only the first has changed, only it is moved, and EWS-PS leaves it in front.
    #[inline(always)]
    fn sort<G: Game>(&self, branch: &mut Branch<G>) {
        let children = &mut branch.children[..];
        if !branch.ranked {
            children.iter_mut().for_each(|child| self.rank(child));
            sort_by_float(children, |child| child.rank);
            branch.ranked = true;
        }
        if self.algorithm == Algorithm::EwsPs {
            return;
        }
        let mut place = 0;
        while place + 1 < children.len() && children[place + 1].rank < children[place].rank {
            children.swap(place, place + 1);
            place += 1;
        }
    }
}

impl<G: Game> SelectionPolicy<G> for LeastWork<G::Move> {
    fn children(
        &mut self,
        at: &mut Cursor<G>,
        moves: &[G::Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>> {
        let mover = at.game.mover();
        at.game.estimate(moves, &mut at.rng, estimates);
        let killers = self.killers.suggest(mover, &at.path);
        let child = |(&mv, &estimate): (&G::Move, &Estimate)| {
            at.tally[!mover] += f64::from(estimate.wins);
            at.tally[mover] += f64::from(estimate.visits - estimate.wins);
            let bonus =
                self.calibration.killer * killers.iter().filter(|&&killer| killer == Some(mv)).count() as f32;
            let mut child = Node::new(mv, estimate);
            child.visits += bonus;
            child.loss_work /= 1.0 + bonus;
            child
        };
        moves.iter().zip(estimates.iter()).map(child).collect()
    }

    fn select(&mut self, _: &mut Cursor<G>, _: f32, branch: &mut Branch<G>) -> u32 {
        self.sort(branch);
        if self.algorithm == Algorithm::EwsPs {
            uct::select(self.exploration, branch);
        }
        self.calibration.credit(branch.children[0].spent)
    }

    fn returned(&mut self, _: &Cursor<G>, branch: &mut Branch<G>) {
        self.rank(&mut branch.children[0]);
    }

    fn back_up(&mut self, mover: Color, node: &mut Node<G>) {
        let Some(branch) = &mut node.branch else { return };
        if self.algorithm == Algorithm::AlphaBeta {
            return;
        }
        if branch.credit == 0 || self.algorithm == Algorithm::EwsPs {
            self.sort(branch);
        }
        let terms = branch.children.iter().map(|child| (child.win_rate, child.loss_work, child.win_work));
        let (loss_work, mut win_work) = equations::expected_work(terms);
        // With no win rate, a win costs as much as its cheapest move.
        if self.algorithm == Algorithm::EwsWr {
            win_work = branch.children.iter().map(|child| child.loss_work).fold(MAX_WORK, f32::min);
        }
        if self.calibration.backup == Backup::Best
            && let Some(best) = branch.children.iter().min_by(|a, b| a.win_rate.total_cmp(&b.win_rate))
        {
            (node.wins, node.visits) = (best.visits - best.wins, best.visits);
        }
        (node.loss_work, node.win_work) = match self.conjecture {
            None => (loss_work, win_work),
            Some(winner) if winner == mover => (win_work, win_work),
            Some(_) => (loss_work, loss_work),
        };
    }

    fn solved(&mut self, at: &mut Cursor<G>, best: Option<G::Move>) {
        let mover = at.game.mover();
        at.tally[if best.is_some() { mover } else { !mover }] += f64::from(self.calibration.proof_weight);
        if let Some(mv) = best {
            self.killers.note(mover, &at.path, mv);
        }
    }

    /// Where the mover seems to lose, every move has to be refuted anyway.
    fn splits_threads(&self, node: &Node<G>) -> bool {
        2.0 * node.wins < node.visits
    }
}
