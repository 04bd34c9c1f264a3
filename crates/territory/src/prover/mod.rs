//! The search for a claim's proof. It goes depth first for as long as the networks' doubt stays under a limit, and
//! then tries the next best answer. A claim that fails needs no disproof, so it is given up as soon as it looks lost.

mod answers;
mod assumptions;
mod choices;
mod intrusions;
mod opinions;
mod splits;

use ews_grid::{Move, PointSet};
use ews_search::{Rng, exp2};
use rustc_hash::FxHashMap;

pub use self::choices::{Choices, Prospect};
pub use self::opinions::LARGEST_SCORE;
use crate::doubt::{self, Doubt, HOPELESS};
use crate::eyes::DeadRegions;
use crate::guide::{Guide, Networks, Opinion, Scene};
use crate::lemma::{LemmaId, Lemmas, Win};
use crate::static_win::static_win;
use crate::{Arena, Claim, Goal};

/// A longer line counts as lost.
const LONGEST_LINE: usize = 80;
/// Regions that the wall parts are searched together, for an eye that either could give, only if they have this much
/// doubt apart. By judgement.
const JOINT_DOUBT: Doubt = 1.0;
/// Under this limit nothing is searched, so the result is the doubt alone.
pub const PEEK: Doubt = -1.0;

/// A failure has the doubt that ended the search. That means nothing once the steps are spent.
pub type Tried<T> = Result<T, Doubt>;

/// What is known of a claim, with one side to move.
#[derive(Default)]
struct Node {
    doubt: Doubt,
    /// The `log2` of the size that a network expects of its proof.
    size: f32,
    /// Empty until a network has judged it.
    choices: Choices,
    /// Whether it was judged with the real board at hand, so that the Go network could be asked too.
    had_board: bool,
    /// The owner's answer or a pass, and the lemma after it unless the win is static.
    proof: Option<(Move, Option<LemmaId>)>,
}

/// What a search has found of a claim, for training.
#[derive(Clone, Copy, Debug)]
pub struct Finding<const N: usize> {
    pub claim: Claim<N>,
    pub is_owners_turn: bool,
    pub last_move: Move,
    /// The best answer, or the intrusion that it could not answer.
    pub best: Option<Move>,
    pub result: Tried<Win<N>>,
    pub steps: u64,
}

/// How a search differs in training.
pub struct Lesson<const N: usize> {
    /// The bits of Gumbel noise on the owner's policy.
    pub noise: f32,
    pub rng: Rng,
    pub findings: FxHashMap<u64, Finding<N>>,
}

pub struct Prover<const N: usize> {
    pub arena: Arena<N>,
    /// The points that the owner seems sure of.
    pub home: PointSet<N>,
    pub lemmas: Lemmas<N>,
    pub guide: Guide,
    pub lesson: Option<Lesson<N>>,
    /// Tests put quick guesses in the place of both networks.
    pub guess: Option<fn(&Arena<N>, &Claim<N>) -> Opinion>,
    nodes: FxHashMap<u64, Node>,
    /// The keys of the claims that are being searched.
    line: Vec<u64>,
    /// Evaluations and lemmas.
    pub expansions: u64,
    /// The same, weighted by their cost. The search stops at `step_limit`.
    pub steps: u64,
    pub step_limit: u64,
    /// The limit of doubt for the parts of a score.
    pub patience: Doubt,
}

impl<const N: usize> Prover<N> {
    pub fn new(arena: Arena<N>, home: PointSet<N>, networks: Networks) -> Self {
        Self {
            arena,
            home,
            lemmas: Lemmas::default(),
            guide: Guide::new(&arena, networks),
            lesson: None,
            guess: None,
            nodes: FxHashMap::default(),
            line: Vec::new(),
            expansions: 0,
            steps: 0,
            step_limit: 0,
            patience: 0.0,
        }
    }

    pub fn is_spent(&self) -> bool {
        self.steps >= self.step_limit
    }

    pub fn bytes(&self) -> usize {
        self.lemmas.bytes()
            + self.nodes.capacity() * (size_of::<(u64, Node)>() + 1)
            + self.nodes.len() * Choices::USUAL_BYTES
    }

    /// Keeps the lemmas.
    pub fn forget_nodes(&mut self) {
        self.nodes = FxHashMap::default();
    }

    /// Proves `claim` with the opponent to move. See [`static_win`] for `is_fresh`.
    pub fn hold(
        &mut self,
        claim: &Claim<N>,
        scene: &Scene<N>,
        is_fresh: bool,
        limit: Doubt,
    ) -> Tried<Win<N>> {
        if let Some(win) = self.at_once(claim, is_fresh) {
            return Ok(win);
        }
        let claim = &self.tidy(claim);
        let (key, glance) = (claim.key(), doubt::at_a_glance(&self.arena, claim));
        if claim.is_false(&self.arena) {
            return Err(HOPELESS);
        } else if glance > limit.max(0.0) {
            return Err(glance);
        }
        if let Some(node) = self.nodes.get(&key) {
            let lemma = node.proof.and_then(|(_, lemma)| lemma);
            if let Some(win) = lemma.and_then(|id| self.lemmas.apply(&self.arena, id, claim, is_fresh)) {
                return Ok(win);
            } else if node.doubt > limit {
                return Err(node.doubt);
            }
        }
        if self.line.len() >= LONGEST_LINE || self.line.contains(&key) || self.is_spent() {
            return Err(HOPELESS);
        }
        let start = self.steps;
        self.line.push(key);
        let result = match self.by_parts(claim, key, scene, is_fresh, limit) {
            Some(result) => result,
            None => self.by_answers(claim, key, scene, limit),
        };
        self.line.pop();
        if result.is_ok() || !self.is_spent() {
            let node = self.nodes.entry(key).or_default();
            match result {
                Ok(win) => (node.doubt, node.proof) = (0.0, Some((Move::Pass, win.lemma))),
                Err(doubt) => node.doubt = doubt,
            }
            if let Some(best) = node.choices.first().filter(|_| self.lesson.is_some()) {
                let (claim, best, steps) = (*claim, Some(best), self.steps - start);
                self.note(
                    key,
                    Finding { claim, is_owners_turn: false, last_move: Move::Pass, best, result, steps },
                );
            }
        }
        result
    }

    /// A look at a claim, with the opponent to move. It searches nothing.
    pub fn prospect(&mut self, claim: &Claim<N>, is_fresh: bool) -> Prospect {
        if self.at_once(claim, is_fresh).is_some() {
            return Prospect::default();
        }
        let claim = &self.tidy(claim);
        let key = claim.key();
        let doubt =
            if claim.is_false(&self.arena) { HOPELESS } else { doubt::at_a_glance(&self.arena, claim) };
        if doubt > 0.0 || self.nodes.get(&key).is_some_and(|node| node.proof.is_some()) {
            return Prospect { doubt, work: 0.0 };
        } else if let Some((rest, part)) = self.likely_split(claim) {
            let rest = self.prospect(&rest, is_fresh);
            return Prospect { doubt: rest.doubt.max(part.doubt), work: rest.work + part.work };
        } else if let Some(&(_, prospect)) = self.chains(claim, is_fresh).first() {
            return prospect;
        }
        let split = self.shares(claim, is_fresh).first().map(|&(_, prospect)| prospect);
        if let Some(split) = split.filter(|split| claim.eyes == 0 || split.doubt < JOINT_DOUBT) {
            return split;
        }
        let (Ok(doubt) | Err(doubt)) = self.judge(claim, key, &Scene::blank(), HOPELESS);
        let whole = Prospect { doubt, work: exp2(self.nodes[&key].size) };
        split.filter(|split| split.doubt < doubt).unwrap_or(whole)
    }

    /// A static win, or a lemma.
    #[inline(always)]
    pub(crate) fn at_once(&mut self, claim: &Claim<N>, is_fresh: bool) -> Option<Win<N>> {
        static_win(&self.arena, claim, is_fresh).or_else(|| self.lemmas.find(&self.arena, claim, is_fresh))
    }

    /// Without what no longer matters, so that more positions look alike.
    pub fn tidy(&self, claim: &Claim<N>) -> Claim<N> {
        let (arena, grid) = (&self.arena, &self.arena.grid);
        match claim.goal {
            Goal::Spoil(_) => {
                let near = grid.flood(claim.wanted(arena), (arena.ground | claim.field) - claim.wall);
                let wall = claim.wall & arena.around(near);
                Claim { wall, chain: claim.chain & wall, ..claim.within(arena, near) }
            }
            Goal::Score { .. } => {
                let dead = DeadRegions::of(arena, claim).all();
                let claim = claim.within(arena, grid.all() - (dead - grid.flood(claim.keep, dead)));
                // No block is captured that touches a foreign point, so nothing behind one can be won.
                let firm = arena.parts_at(claim.foreign(arena), claim.enemy);
                let stakes = arena.ground | claim.keep | grid.adjacent(claim.wall);
                let live = grid.flood(stakes, claim.field - firm);
                claim.within(arena, live | (firm & grid.adjacent(live)))
            }
        }
    }

    fn count_step(&mut self, cost: usize) {
        (self.expansions, self.steps) = (self.expansions + 1, self.steps + cost as u64);
    }

    fn note(&mut self, key: u64, finding: Finding<N>) {
        if let Some(lesson) = &mut self.lesson {
            let earlier = lesson.findings.get(&key).map_or(0, |it| it.steps);
            lesson.findings.insert(key, Finding { steps: finding.steps + earlier, ..finding });
        }
    }
}
