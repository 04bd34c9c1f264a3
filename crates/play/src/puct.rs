//! The selection policy for play with a network: PUCT, as in AlphaZero, with KataGo's utility for points.
//!
//! A node's value is worked out again from its children after each step, and is not a running mean. So when a proof
//! refutes a move, what the network once thought of that move leaves the tree with it.

use std::any::Any;

use ews_grid::{Color, Move};
use ews_search::{Branch, Cursor, Estimate, MoveIndex, Node, OrderData, SelectionPolicy, log2};

use super::{Counting, Exploration, Explorer, Playable, Record};

// These follow KataGo's. Other exploration (0.6, 1.6) or penalty (0.45) was no better in 120 games on 9x9.
/// The weight of the prior, and what is added to it each time that the visits double beyond `EXPLORATION_BASE`.
const EXPLORATION: f32 = 1.0;
const EXPLORATION_GROWTH: f32 = 0.3;
const EXPLORATION_BASE: f32 = 500.0;
/// The factor on exploration once the game is decided, where the moves differ by little but points.
const DECIDED_EXPLORATION: f32 = 0.35;
/// First play urgency: an untried move is taken to be this much worse than its position, if all the others are tried.
const UNTRIED_PENALTY: f32 = 0.2;
/// The most that points add to a utility, in which a win is 1 and a loss -1.
const POINTS_UTILITY: f32 = 0.3;
/// The standard deviation of one evaluation's utility.
const NOISE: f32 = 0.3;
/// The move to play has the best utility less `CAUTION` standard errors, among the moves that have at least the
/// share `CONTENDER` of the most visits.
const CAUTION: f32 = 2.0;
const CONTENDER: f32 = 0.15;
/// It keeps the bonus finite when only unlikely moves are left.
const LEAST_PRIOR: f32 = 1e-12;

/// A game with a network that judges positions.
pub trait Judge: Playable {
    /// The value of the present position, to which `path` leads from the root.
    fn value(&mut self, counting: &Counting, path: &[Move]) -> Value;

    /// The chance of each of `moves` to be the best of them.
    fn policy(&mut self, counting: &Counting, moves: &[Move]) -> Vec<f32>;

    /// As [`ews_search::Evaluate::estimate`], but with no simulation, and with no evaluation beyond that of `policy`.
    fn quick_estimates(&mut self, counting: &Counting, moves: &[Move], estimates: &mut Vec<Estimate>);

    /// The points that make a large difference on this board.
    fn large_lead(&self) -> f32;
}

/// An estimate of a position, for one side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Value {
    /// A draw counts as half.
    pub win_rate: f32,
    /// In points, after komi.
    pub lead: f32,
}

impl Value {
    #[inline]
    pub fn for_opponent(self) -> Self {
        Self { win_rate: 1.0 - self.win_rate, lead: -self.lead }
    }
}

/// What a value is worth: the win, and a little for points.
#[derive(Clone, Copy, Debug)]
struct Utility {
    /// The lead from which points are counted. It follows the root's, so that a point always matters.
    centre: f32,
    large_lead: f32,
}

impl Utility {
    #[inline]
    fn of(self, Value { win_rate, lead }: Value) -> f32 {
        let points = (lead - self.centre) / self.large_lead;
        2.0 * win_rate - 1.0 + POINTS_UTILITY * points / (1.0 + points * points).sqrt()
    }
}

/// What is known of a move, for the side that makes it.
#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    prior: f32,
    visits: f32,
    value: Value,
}

/// What is known of an expanded position, for the side to move.
struct Statistics {
    /// The rules and komi that the values are for.
    basis: (f32, bool),
    /// The network's own opinion.
    first_value: Value,
    /// That and the children's together.
    value: Value,
    visits: f32,
    /// Whether an edge has changed since those two were worked out.
    is_stale: bool,
    /// The utility that the latest selection here used.
    utility: Utility,
    /// By the index of the move.
    edges: Vec<Edge>,
}

impl Statistics {
    fn refresh<G: Judge>(&mut self, children: &[Node<G>]) {
        let (mut visits, mut sum) = (1.0, self.first_value);
        for edge in children.iter().map(|child| &self.edges[child.mv.index()]) {
            visits += edge.visits;
            sum.win_rate += edge.visits * edge.value.win_rate;
            sum.lead += edge.visits * edge.value.lead;
        }
        self.value = Value { win_rate: sum.win_rate / visits, lead: sum.lead / visits };
        (self.visits, self.is_stale) = (visits, false);
    }

    /// The place of the move to visit next, among the `open` moves with their places.
    #[inline]
    fn most_urgent(&self, open: impl Iterator<Item = (usize, Move)> + Clone) -> usize {
        let edges = open.map(|(place, mv)| (place, self.edges[mv.index()]));
        // The priors of the moves that are refuted or avoided go to the rest.
        let (mut tried_prior, mut open_prior) = (0.0, f32::MIN_POSITIVE);
        for (_, edge) in edges.clone() {
            open_prior += edge.prior;
            tried_prior += if edge.visits > 0.0 { edge.prior } else { 0.0 };
        }
        let doubt = 4.0 * self.value.win_rate * (1.0 - self.value.win_rate);
        let scale = DECIDED_EXPLORATION + (1.0 - DECIDED_EXPLORATION) * doubt;
        let weight = EXPLORATION + EXPLORATION_GROWTH * log2(1.0 + self.visits / EXPLORATION_BASE);
        let bonus = scale * weight * self.visits.sqrt() / open_prior.max(LEAST_PRIOR);
        let untried =
            self.utility.of(self.value) - scale * UNTRIED_PENALTY * (tried_prior / open_prior).sqrt();
        let mut best = (0, f32::MIN);
        for (place, Edge { prior, visits, value }) in edges {
            let urgency = if visits > 0.0 {
                self.utility.of(value) + bonus * prior / (1.0 + visits)
            } else {
                untried + bonus * prior
            };
            if urgency > best.1 {
                best = (place, urgency);
            }
        }
        best.0
    }
}

impl OrderData for Statistics {
    fn bytes(&self) -> usize {
        // The allocator adds about 16 bytes to each of the two blocks.
        size_of::<Self>() + size_of_val(&self.edges[..]) + 32
    }
}

fn statistics(data: &Option<Box<dyn OrderData>>) -> Option<&Statistics> {
    (data.as_deref()? as &dyn Any).downcast_ref()
}

fn statistics_mut(data: &mut Option<Box<dyn OrderData>>) -> Option<&mut Statistics> {
    (data.as_deref_mut()? as &mut dyn Any).downcast_mut()
}

pub struct Puct {
    exploration: Exploration,
    /// Black's lead at the root.
    root_lead: f32,
    /// The value of the leaf that has just been judged, until its parent takes it.
    judged: Option<Value>,
}

impl<G: Judge> Explorer<G> for Puct {
    fn new(exploration: Exploration) -> Self {
        Self { exploration, root_lead: 0.0, judged: None }
    }

    fn records(branch: &Branch<G>) -> Vec<Option<Record>> {
        let Some(node) = statistics(&branch.order_data) else { return vec![None; branch.children.len()] };
        let edges = || branch.children.iter().map(|child| node.edges[child.mv.index()]);
        let most = edges().map(|edge| edge.visits).fold(1.0, f32::max);
        let record = |Edge { prior, visits, value }| {
            let merit = match visits >= CONTENDER * most {
                true => node.utility.of(value) - CAUTION * NOISE / visits.sqrt(),
                // Below any utility.
                false => (visits + prior) / most - 100.0,
            };
            let Value { win_rate, lead } = if visits > 0.0 { value } else { node.value };
            Some(Record { visits, win_rate, lead: Some(lead), prior: Some(prior), merit })
        };
        edges().map(record).collect()
    }
}

impl Puct {
    /// Gives each move of `branch` its prior, and starts its count of visits.
    fn start<G: Judge>(&self, at: &mut Cursor<G>, branch: &mut Branch<G>) {
        let counting = &self.exploration.counting;
        // A child also stands for its symmetric siblings, so it has their share too.
        let children = branch.children.iter().map(|child| (child.mv, child.mv));
        let (moves, searched): (Vec<Move>, Vec<Move>) =
            children.chain(branch.siblings.iter().map(|sibling| (sibling.mv, sibling.searched))).unzip();
        // The bytes of a branch's data must not change, and its moves only get fewer.
        let earlier = statistics(&branch.order_data).map(|earlier| earlier.edges.len());
        let mut edges = vec![
            Edge::default();
            earlier.unwrap_or(moves.iter().map(|mv| mv.index() + 1).max().unwrap_or(0))
        ];
        for (mv, prior) in searched.into_iter().zip(at.game.policy(counting, &moves)) {
            edges[mv.index()].prior += prior;
        }
        let value = at.game.value(counting, &at.path);
        let (basis, utility) =
            (counting.basis(), Utility { centre: value.lead, large_lead: at.game.large_lead() });
        let started =
            Statistics { basis, first_value: value, value, visits: 1.0, is_stale: false, utility, edges };
        branch.order_data = Some(Box::new(started));
    }
}

impl<G: Judge> SelectionPolicy<G> for Puct {
    /// Most leaves are visited once, so only the second visit pays for an expansion.
    fn sample(&mut self, at: &mut Cursor<G>, leaf: &Node<G>) -> bool {
        let is_new = leaf.spent == 0.0 && !at.path.is_empty();
        self.judged = is_new.then(|| at.game.value(&self.exploration.counting, &at.path));
        is_new
    }

    /// They start as they would in a search for a proof, which may take the tree over.
    fn children(
        &mut self,
        at: &mut Cursor<G>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>> {
        at.game.quick_estimates(&self.exploration.counting, moves, estimates);
        moves.iter().zip(estimates).map(|(&mv, &mut estimate)| Node::new(mv, estimate)).collect()
    }

    fn select(&mut self, at: &mut Cursor<G>, _: f32, branch: &mut Branch<G>) -> u32 {
        if statistics(&branch.order_data).is_none_or(|it| it.basis != self.exploration.counting.basis()) {
            self.start(at, branch);
        }
        let node = statistics_mut(&mut branch.order_data).expect("it has been started");
        if node.is_stale {
            node.refresh(&branch.children);
        }
        let (mover, sign) = (at.game.mover(), at.game.mover().sign());
        if at.path.is_empty() {
            self.root_lead = sign * node.value.lead;
        }
        node.utility.centre = sign * self.root_lead;
        let node = statistics(&branch.order_data).expect("it has been started");
        let is_open = |mv: Move| self.exploration.is_open(mover, mv, at.path.len(), branch);
        let open = branch.children.iter().enumerate().filter(|(_, child)| is_open(child.mv));
        let best = node.most_urgent(open.map(|(index, child)| (index, child.mv)));
        branch.children.swap(0, best);
        branch.ranked = false;
        1
    }

    fn returned(&mut self, _: &Cursor<G>, branch: &mut Branch<G>) {
        // Proof search may have left credit here, in which case nothing was selected.
        (branch.credit, branch.ranked) = (0, false);
        let (child, basis) = (&branch.children[0], self.exploration.counting.basis());
        let below = child.branch.as_ref().and_then(|branch| statistics(&branch.order_data));
        let below = below.filter(|it| it.basis == basis).map(|it| (it.visits, it.value));
        let judged = self.judged.take().filter(|_| child.branch.is_none()).map(|value| (1.0, value));
        if let (Some(node), Some((visits, value))) =
            (statistics_mut(&mut branch.order_data), below.or(judged))
        {
            let edge = &mut node.edges[child.mv.index()];
            // Refutations and garbage collection take visits from the child, but their work has been done.
            edge.visits = if visits < edge.visits { edge.visits + 1.0 } else { visits };
            (edge.value, node.is_stale) = (value.for_opponent(), true);
        }
    }

    fn back_up(&mut self, _: Color, node: &mut Node<G>) {
        if let Some(Branch { children, order_data, .. }) = node.branch.as_deref_mut()
            && let Some(node) = statistics_mut(order_data)
        {
            node.refresh(children);
        }
    }

    fn solved(&mut self, _: &mut Cursor<G>, _: Option<Move>) {}
}
