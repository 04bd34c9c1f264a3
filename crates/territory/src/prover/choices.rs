//! The moves of one position in the order of a network's policy, and which of the owner's to search next.

use ews_grid::Move;
use ews_search::{log2, sort_by_float};

use crate::doubt::{Doubt, HOPELESS};

// These were chosen by judgement, on the ends of 9x9 games.
/// A move is searched until its doubt is this much above the next one's,
const LEEWAY: Doubt = 2.0;
/// and this much more for each doubling of the steps that it has had, which would be lost.
const STUBBORNNESS: Doubt = 0.4;

/// Beside a look at the position after a move, its policy still counts for this much.
const POLICY_SHARE: f32 = 0.3;

/// A bit of doubt counts for this many of work, in the choice of a split.
const DOUBT_WEIGHT: f32 = 3.0;

/// What is expected of a claim.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prospect {
    pub doubt: Doubt,
    /// The size of the proof that is still to be found.
    pub work: f32,
}

impl Prospect {
    /// The lower the better.
    pub fn cost(self) -> f32 {
        DOUBT_WEIGHT * self.doubt + log2(1.0 + self.work)
    }
}

#[derive(Clone, Copy, Debug)]
struct Choice {
    mv: Move,
    doubt: Doubt,
    /// The `log2` of how much more work it seems to need than the best.
    toil: f32,
    steps: f32,
}

impl Choice {
    fn credit(&self) -> Doubt {
        STUBBORNNESS * log2(1.0 + self.steps)
    }

    fn rank(&self) -> f32 {
        self.doubt + self.toil - self.credit()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Choices(Vec<Choice>);

impl Choices {
    pub const USUAL_BYTES: usize = 10 * size_of::<Choice>();

    /// The `most` moves with the highest logits. Each has the position's `doubt`, and `trust` for each bit that it is
    /// behind the first.
    pub fn new(mut moves: Vec<(Move, f32)>, most: usize, doubt: Doubt, trust: f32) -> Self {
        sort_by_float(&mut moves, |&(_, logit)| -logit);
        let highest = moves.first().map_or(0.0, |&(_, logit)| logit);
        let choice = |&(mv, logit): &(Move, f32)| Choice {
            mv,
            doubt: doubt + trust * (highest - logit),
            toil: 0.0,
            steps: 0.0,
        };
        Self(moves.iter().take(most).map(choice).collect())
    }

    /// Orders the first moves by their `prospects`, as Expected Work Search would. The others come after those.
    pub fn rank_by(&mut self, prospects: &[Prospect]) {
        let bits = |index: usize| log2(1.0 + prospects[index].work);
        let least = (0..prospects.len()).map(bits).fold(f32::MAX, f32::min);
        let (first, mut most) = (self.0.first().map_or(0.0, |choice| choice.doubt), 0.0f32);
        for (index, choice) in self.0.iter_mut().enumerate() {
            if let Some(prospect) = prospects.get(index) {
                choice.toil = bits(index) - least + POLICY_SHARE * (choice.doubt - first);
                (choice.doubt, most) = (prospect.doubt, most.max(choice.toil));
            } else {
                choice.toil = most;
            }
        }
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        self.0.iter().map(|choice| choice.mv)
    }

    pub fn first(&self) -> Option<Move> {
        self.moves().next()
    }

    pub fn put_first(&mut self, mv: Move) {
        if let Some(place) = self.0.iter().position(|choice| choice.mv == mv) {
            self.0[..=place].rotate_right(1);
        }
    }

    /// The move to search and the limit for that; or else the least doubt, which is over `limit`.
    pub fn next(&self, limit: Doubt) -> Result<(Move, Doubt), Doubt> {
        let open = || self.0.iter().filter(|choice| choice.doubt <= limit);
        let Some(best) = open().min_by(|a, b| a.rank().total_cmp(&b.rank())) else {
            return Err(self.least_doubted().map_or(HOPELESS, |(_, doubt)| doubt));
        };
        let second = open().filter(|choice| choice.mv != best.mv).map(Choice::rank).fold(HOPELESS, f32::min);
        Ok((best.mv, limit.min(second + LEEWAY + best.credit() - best.toil)))
    }

    pub fn least_doubted(&self) -> Option<(Move, Doubt)> {
        self.0.iter().map(|choice| (choice.mv, choice.doubt)).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// A search of `mv` has taken so many `steps`, and has ended with a `doubt` unless it was cut short.
    pub fn update(&mut self, mv: Move, steps: u64, doubt: Option<Doubt>) {
        for choice in self.0.iter_mut().filter(|choice| choice.mv == mv) {
            (choice.steps, choice.doubt) = (choice.steps + steps as f32, doubt.unwrap_or(choice.doubt));
        }
    }
}
