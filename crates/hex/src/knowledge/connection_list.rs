//! The connections known between one pair of ends, and the OR rule on them.

use ews_grid::{Point, PointSet};

/// The most full connections and semi-connections kept for a pair, chosen by judgement.
pub const FULLS: usize = 4;
pub const SEMIS: usize = 16;

/// A connection that holds if its owner moves first, on `key`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Semi<const N: usize> {
    pub key: Point,
    /// The empty cells that it needs, the key among them.
    pub carrier: PointSet<N>,
}

/// Unused slots have every bit set, so that a scan of a whole list needs no length and no branch.
#[derive(Clone, Copy, Debug)]
pub struct ConnectionList<const N: usize> {
    fulls: [PointSet<N>; FULLS],
    semis: [PointSet<N>; SEMIS],
    /// The cells common to all the semi-connections.
    semi_core: PointSet<N>,
    /// The cells common to those that are new since the OR rule last ran.
    fresh_core: PointSet<N>,
    keys: [Point; SEMIS],
    full_count: u8,
    semi_count: u8,
    /// Whether the OR rule is queued.
    pub awaits_or: bool,
}

impl<const N: usize> ConnectionList<N> {
    const UNUSED: PointSet<N> = PointSet::from_words([u64::MAX; N]);

    pub const NONE: Self = Self {
        fulls: [Self::UNUSED; FULLS],
        semis: [Self::UNUSED; SEMIS],
        semi_core: Self::UNUSED,
        fresh_core: Self::UNUSED,
        keys: [Point::new(0); SEMIS],
        full_count: 0,
        semi_count: 0,
        awaits_or: false,
    };

    /// The carriers of the full connections, roughly the smallest first.
    #[inline(always)]
    pub fn fulls(&self) -> &[PointSet<N>] {
        &self.fulls[..usize::from(self.full_count).min(FULLS)]
    }

    #[inline(always)]
    fn semi_carriers(&self) -> &[PointSet<N>] {
        &self.semis[..usize::from(self.semi_count).min(SEMIS)]
    }

    #[inline(always)]
    pub fn semis(&self) -> impl ExactSizeIterator<Item = Semi<N>> {
        self.semi_carriers().iter().zip(&self.keys).map(|(&carrier, &key)| Semi { key, carrier })
    }

    #[inline(always)]
    fn full_core(&self) -> PointSet<N> {
        self.fulls.iter().fold(Self::UNUSED, |core, &carrier| core & carrier)
    }

    /// Whether a full connection on `carrier` is worth keeping: there is room, and it avoids some cell that
    /// all the others need.
    #[inline(always)]
    pub fn wants_full(&self, carrier: PointSet<N>) -> bool {
        (usize::from(self.full_count) < FULLS) & !self.full_core().is_subset(carrier)
    }

    #[inline(always)]
    pub fn wants_semi(&self, carrier: PointSet<N>) -> bool {
        let covers =
            |known: &[PointSet<N>]| known.iter().fold(false, |any, old| any | old.is_subset(carrier));
        !(covers(&self.fulls) | covers(&self.semis) | self.full_core().is_subset(carrier))
    }

    /// Adds one that [`ConnectionList::wants_full`].
    #[inline(always)]
    pub fn add_full(&mut self, carrier: PointSet<N>) {
        self.fulls[usize::from(self.full_count)] = carrier;
        self.full_count += 1;
        let core = self.full_core();
        self.retain_semis(|semi| !core.is_subset(semi));
    }

    #[inline(always)]
    fn retain_semis(&mut self, keep: impl Fn(PointSet<N>) -> bool) {
        let mut count = 0;
        self.semi_core = Self::UNUSED;
        for i in 0..self.semi_carriers().len() {
            let carrier = std::mem::replace(&mut self.semis[i], Self::UNUSED);
            let kept = keep(carrier);
            let carrier = if kept { carrier } else { Self::UNUSED };
            (self.semis[count], self.keys[count]) = (carrier, self.keys[i]);
            self.semi_core &= carrier;
            count += usize::from(kept);
        }
        self.semi_count = count as u8;
    }

    /// Adds one that [`ConnectionList::wants_semi`], unless the list is full of more useful ones.
    #[inline(always)]
    pub fn add_semi(&mut self, semi: Semi<N>) -> bool {
        let wider = self.semis.iter().filter(|&&old| semi.carrier.is_subset(old)).count();
        if wider + usize::from(self.semi_count) > SEMIS {
            self.retain_semis(|old| !semi.carrier.is_subset(old));
        }
        if usize::from(self.semi_count) == SEMIS {
            if self.semi_core.is_subset(semi.carrier) {
                return false;
            }
            self.semi_count -= 1;
        }
        // The smallest come first, so that the OR rule prefers them.
        let mut place = usize::from(self.semi_count);
        while place > 0 && self.semis[place - 1].len() > semi.carrier.len() {
            (self.semis[place], self.keys[place]) = (self.semis[place - 1], self.keys[place - 1]);
            place -= 1;
        }
        (self.semis[place], self.keys[place]) = (semi.carrier, semi.key);
        self.semi_count += 1;
        self.semi_core &= semi.carrier;
        self.fresh_core &= semi.carrier;
        true
    }

    /// Whether the OR rule might find something, if the cells of `captured` may be shared.
    #[inline(always)]
    pub fn may_combine(&self, captured: PointSet<N>) -> bool {
        self.semi_core.is_subset(captured) & (usize::from(self.full_count) < FULLS)
    }

    /// The OR rule. It looks only for carriers that avoid some cell that all known ones need.
    #[inline(always)]
    pub fn combine(&mut self, captured: PointSet<N>, mut found: impl FnMut(PointSet<N>)) {
        let mut needed = self.full_core() - std::mem::replace(&mut self.fresh_core, Self::UNUSED);
        if self.full_count == 0 {
            let Some(carrier) = unite(self.semi_carriers(), PointSet::EMPTY, captured) else { return };
            found(carrier);
            needed = carrier;
        }
        while !needed.is_empty() {
            let avoid = needed.lowest();
            needed -= avoid;
            let captured = if captured.intersects(avoid) { PointSet::EMPTY } else { captured };
            let hidden = |semi: PointSet<N>| if semi.intersects(avoid) { Self::UNUSED } else { semi };
            let core = self.semis.iter().fold(Self::UNUSED, |core, &semi| core & hidden(semi));
            if core.is_subset(captured)
                && let Some(carrier) = unite(self.semi_carriers(), avoid, captured)
            {
                found(carrier);
                needed &= carrier;
            }
        }
    }
}

/// The carrier of a full connection made of those `semis` that miss `avoid`.
///
/// # Soundness
/// If no cell lies in all of some semi-connections, any one move leaves one of them whole. A move on a
/// `captured` cell is answered among those cells and harms none.
#[inline(always)]
pub fn unite<const N: usize>(
    semis: &[PointSet<N>],
    avoid: PointSet<N>,
    captured: PointSet<N>,
) -> Option<PointSet<N>> {
    let (union, core) = select(semis, avoid, captured)?;
    Some(if core.is_empty() { union } else { union | captured })
}

/// Picks a few `sets`, preferring early ones, that miss `avoid` and have only `allowed` cells in common.
/// Returns their union and their intersection.
#[inline(always)]
pub fn select<const N: usize>(
    sets: &[PointSet<N>],
    avoid: PointSet<N>,
    allowed: PointSet<N>,
) -> Option<(PointSet<N>, PointSet<N>)> {
    let (mut union, mut core) = (PointSet::EMPTY, ConnectionList::UNUSED);
    // The shortest prefix that suffices must need its last member. Take that member, and repeat.
    loop {
        let mut rest = core;
        let last = *sets.iter().filter(|set| !set.intersects(avoid)).find(|&&set| {
            rest &= set;
            rest.is_subset(allowed)
        })?;
        union |= last;
        core &= last;
        if core.is_subset(allowed) {
            return Some((union, core));
        }
    }
}
