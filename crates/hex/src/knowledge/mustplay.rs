//! The must-play region (the moves that may still save the mover), and the zone of a loss once it is empty.
//!
//! A *zone* is a set of empty cells on which the winner wins even if the loser is given all the others.

use ews_grid::{Point, PointSet};

use super::connection_list::select;
use super::inferior::Inferiority;

/// The most threats that are stored separately, so that the zone of a loss can leave out those that it does
/// not need. Chosen by judgement; a checkpoint holds up to this many.
const THREATS: usize = 10;

/// # Soundness
/// A threat is a zone on which the opponent wins moving next: a semi-connection, or the refutation of a
/// move. A move outside it leaves that win intact, so only moves inside all threats can help.
#[derive(Clone, Debug, Default)]
pub struct MustPlay<const N: usize> {
    region: PointSet<N>,
    threats: [PointSet<N>; THREATS],
    count: usize,
    /// The union of the threats that had to be merged once `THREATS` were stored.
    merged: PointSet<N>,
    inferior: PointSet<N>,
    vulnerable: PointSet<N>,
    /// The cells that the replies to vulnerable moves need.
    replies: PointSet<N>,
}

impl<const N: usize> MustPlay<N> {
    pub fn new(empty: PointSet<N>) -> Self {
        Self { region: empty, ..Self::default() }
    }

    /// The cells inside every threat.
    #[inline(always)]
    pub fn region(&self) -> PointSet<N> {
        self.region
    }

    pub fn add_threat(&mut self, zone: PointSet<N>) {
        if self.count > 0 && self.region.is_subset(zone) {
            return;
        }
        self.region &= zone;
        if self.count == THREATS {
            self.count -= 1;
            let (last, before) = (self.threats[self.count], &mut self.threats[self.count - 1]);
            self.merged |= last | *before;
            *before &= last;
        }
        self.threats[self.count] = zone;
        self.count += 1;
    }

    /// Notes that a move need not be tried.
    pub fn mark_inferior(&mut self, cell: Point, inferiority: Inferiority<N>) {
        self.inferior.insert(cell);
        if let Inferiority::Vulnerable { carrier, .. } = inferiority {
            self.vulnerable.insert(cell);
            self.replies |= carrier;
        }
    }

    /// The zone of the loss; `None` while the region holds a move that is not excused.
    ///
    /// A dead or dominated move stays so when the mover is given more cells. A vulnerable one does only
    /// if the reply is left to the opponent.
    pub fn zone(&self) -> Option<PointSet<N>> {
        let mut threats = self.threats;
        threats[..self.count].sort_by_cached_key(|zone| zone.len());
        let (union, core) = select(&threats[..self.count], PointSet::EMPTY, self.inferior)?;
        let replies = if core.intersects(self.vulnerable) { self.replies } else { PointSet::EMPTY };
        Some(union | replies | self.merged)
    }

    /// The region, the merged threats, the inferior and vulnerable cells, the replies, then each threat.
    pub fn pack(&self, words: &mut Vec<u64>) {
        let sets = [self.region, self.merged, self.inferior, self.vulnerable, self.replies];
        words.extend(sets.iter().chain(&self.threats[..self.count]).flat_map(|set| set.words()));
    }

    pub fn unpack(words: &[u64]) -> Option<Self> {
        let (sets, rest) = words.split_at_checked(5 * N)?;
        let [region, merged, inferior, vulnerable, replies] = PointSet::array_from_words(sets)?;
        let mut threats = [PointSet::EMPTY; THREATS];
        for (index, words) in rest.chunks(N).enumerate() {
            [*threats.get_mut(index)?] = PointSet::array_from_words(words)?;
        }
        Some(Self { region, threats, count: rest.len() / N, merged, inferior, vulnerable, replies })
    }
}
