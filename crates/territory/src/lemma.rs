//! Proved claims. Each rests on earlier ones only, and serves wherever the stones agree with it.

use ews_grid::{Move, PointSet};
use rustc_hash::FxHashMap;

use crate::{Arena, Claim, Goal, zone};

/// The lemmas that are tried for one goal: those used last. By judgement.
const RECENT: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LemmaId(u32);

/// How a claim holds, and what of it the strategy needs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Win<const N: usize> {
    pub zone: PointSet<N>,
    /// What it uses of the points that other claims spoil.
    pub spoiled: PointSet<N>,
    /// Whether the owner's last move must have been a stone of the wall or of `keep`.
    pub needs_fresh: bool,
    /// The positions in its proof, with transpositions counted each time.
    pub size: f32,
    /// `None` for a static win.
    pub lemma: Option<LemmaId>,
}

impl<const N: usize> Win<N> {
    /// Adds what `other` needs.
    #[inline(always)]
    pub fn include(&mut self, other: &Self) {
        (self.zone, self.spoiled) = (self.zone | other.zone, self.spoiled | other.spoiled);
        self.size = (self.size + other.size).min(1e30);
    }
}

/// A move of the opponent, the owner's answer, and the lemma after that unless the win is static. A pass that answers
/// a pass ends the game.
#[derive(Clone, Copy, Debug)]
pub struct Exchange {
    pub intrusion: Move,
    pub answer: Move,
    pub next: Option<LemmaId>,
}

#[derive(Clone, Debug)]
pub enum Reason<const N: usize> {
    Static,
    /// `part` spoils `area` and saves its own `keep`, and `rest` holds [after that](Claim::after_part).
    Split {
        area: PointSet<N>,
        part: LemmaId,
        rest: LemmaId,
    },
    /// The lemma holds [with this block as its chain](Claim::with_chain).
    Chain {
        block: PointSet<N>,
        next: LemmaId,
    },
    /// A move that is not listed lies outside the zone of one that is, and gets the same answer.
    Answers(Box<[Exchange]>),
}

#[derive(Clone, Debug)]
pub struct Lemma<const N: usize> {
    pub claim: Claim<N>,
    pub needs_fresh: bool,
    pub size: f32,
    pub reason: Reason<N>,
}

#[derive(Default)]
pub struct Lemmas<const N: usize> {
    all: Vec<Lemma<N>>,
    by_goal: FxHashMap<u64, Vec<LemmaId>>,
    exchanges: usize,
}

impl<const N: usize> std::ops::Index<LemmaId> for Lemmas<N> {
    type Output = Lemma<N>;

    fn index(&self, id: LemmaId) -> &Lemma<N> {
        &self.all[id.0 as usize]
    }
}

impl<const N: usize> Lemmas<N> {
    /// Cuts `claim` down to what `win` needs, and keeps it.
    pub fn add(&mut self, arena: &Arena<N>, claim: &Claim<N>, win: Win<N>, reason: Reason<N>) -> Win<N> {
        let zone = zone::complete(arena, claim, win.zone);
        let goal = match claim.goal {
            Goal::Score { halves, .. } => Goal::Score { halves, spoiled: win.spoiled },
            goal => goal,
        };
        let id = LemmaId(self.all.len() as u32);
        self.exchanges += if let Reason::Answers(exchanges) = &reason { exchanges.len() } else { 0 };
        let (needs_fresh, size) = (win.needs_fresh, win.size);
        let cut =
            Claim { wall: claim.wall & zone, chain: claim.chain & zone, goal, ..claim.within(arena, zone) };
        self.all.push(Lemma { claim: cut, needs_fresh, size, reason });
        let recent = self.by_goal.entry(claim.goal_key()).or_default();
        recent.truncate(RECENT - 1);
        recent.insert(0, id);
        Win { zone, lemma: Some(id), ..win }
    }

    /// The lemma of a `win`, which is made if that is static.
    pub fn name(&mut self, arena: &Arena<N>, claim: &Claim<N>, win: Win<N>) -> (LemmaId, Win<N>) {
        let win = if win.lemma.is_some() { win } else { self.add(arena, claim, win, Reason::Static) };
        (win.lemma.expect("it has just been added"), win)
    }

    /// The win that one lemma gives, if it applies.
    #[inline(always)]
    pub fn apply(&self, arena: &Arena<N>, id: LemmaId, claim: &Claim<N>, is_fresh: bool) -> Option<Win<N>> {
        let Lemma { claim: proved, needs_fresh, size, .. } = &self[id];
        (proved.implies(arena, claim) && (is_fresh || !needs_fresh)).then(|| Win {
            zone: proved.field | proved.wall,
            spoiled: proved.spoiled(),
            needs_fresh: *needs_fresh,
            size: *size,
            lemma: Some(id),
        })
    }

    #[inline(always)]
    pub fn find(&mut self, arena: &Arena<N>, claim: &Claim<N>, is_fresh: bool) -> Option<Win<N>> {
        let key = claim.goal_key();
        let mut recent = self.by_goal.get(&key)?.iter().enumerate();
        let (place, win) =
            recent.find_map(|(place, &id)| Some((place, self.apply(arena, id, claim, is_fresh)?)))?;
        if place > 0 {
            self.by_goal.get_mut(&key)?[..=place].rotate_right(1);
        }
        Some(win)
    }

    pub fn bytes(&self) -> usize {
        /// A goal's entry and its short list, with what the allocator adds.
        const GOAL_BYTES: usize = 80;
        self.all.capacity() * size_of::<Lemma<N>>()
            + self.exchanges * size_of::<Exchange>()
            + self.by_goal.capacity() * GOAL_BYTES
    }
}
