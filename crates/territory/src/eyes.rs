//! Eyes: the owner's, which make stones safe, and the opponent's, which a territory must not hold.
//! `docs/decomposition.md` shows how the owner clears each kind of dead region.

use ews_grid::PointSet;

use crate::{Arena, Claim};

/// Blocks that are alive by Benson's rule, and enough of their eyes to show it.
#[derive(Clone, Copy, Debug)]
pub struct Life<const N: usize> {
    pub stones: PointSet<N>,
    pub eyes: PointSet<N>,
}

/// The blocks in the field that have two eyes each. An eye is a region of the field, bounded by such blocks and the
/// wall, all of whose points touch the block.
///
/// # Soundness
/// A region always has an empty point, or else its stones would have no liberty. So such a block has two liberties.
#[inline(always)]
pub fn life<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> Option<Life<N>> {
    let (grid, others) = (&arena.grid, claim.field - claim.own);
    let open = (others - grid.adjacent(claim.own)) | grid.adjacent(claim.foreign(arena));
    let (mut stones, mut regions) = (claim.own, others - grid.flood(open, others));
    loop {
        if !regions.has_several() {
            return None;
        }
        let (mut doomed, mut needed) = (PointSet::EMPTY, PointSet::EMPTY);
        for block in grid.components(stones) {
            let eyes = regions - grid.flood(regions - grid.adjacent(block), regions);
            let mut choices = grid.components(eyes & needed).chain(grid.components(eyes - needed));
            match choices.next().zip(choices.next()) {
                Some((first, second)) => needed |= first | second,
                None => doomed |= block,
            }
        }
        if doomed.is_empty() {
            return (!stones.is_empty()).then_some(Life { stones, eyes: needed });
        }
        stones -= doomed;
        regions -= arena.parts_at(doomed, regions);
    }
}

/// The regions of the field that the wall closes, and all of whose points touch the chain.
#[inline(always)]
pub fn of_chain<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> PointSet<N> {
    let open = (claim.field - arena.grid.adjacent(claim.chain)) | arena.grid.adjacent(claim.foreign(arena));
    claim.field - arena.grid.flood(open, claim.field)
}

/// Whether the `inner` points of a region, those that do not touch the wall, are too few for two eyes: one, or two
/// side by side. On a board of one line even that is room for a ko.
#[inline(always)]
pub fn is_small<const N: usize>(arena: &Arena<N>, inner: PointSet<N>) -> bool {
    let (first, size) = (inner.lowest(), arena.grid.size());
    let others = inner - first;
    inner.is_empty()
        || (!others.has_several()
            && others.is_subset(arena.grid.adjacent(first))
            && size.columns().min(size.rows()) > 1)
}

/// Whether `inner` is small without its false eyes. One is false if it touches no other inner point, and alone joins
/// some part of the `region` to the eyes that are left.
#[inline(always)]
pub fn is_small_but_for_false_eyes<const N: usize>(
    arena: &Arena<N>,
    region: PointSet<N>,
    inner: PointSet<N>,
) -> bool {
    let grid = &arena.grid;
    let suspects = (inner - grid.adjacent(inner)) & arena.around(grid.all() - region);
    if !is_small(arena, inner - suspects) || grid.size().columns().min(grid.size().rows()) == 1 {
        return false;
    }
    let mut eyes = inner;
    while !is_small(arena, eyes) {
        let is_false = |&eye: &PointSet<N>| {
            !(grid.adjacent(eye) & region).is_subset(grid.flood(eyes - eye, region - eye))
        };
        let Some(eye) = (eyes & suspects).iter().map(PointSet::of).find(is_false) else { return false };
        eyes -= eye;
    }
    true
}

/// A quick test that spares most floods: whether some point of `inner` has two neighbours in it.
#[inline(always)]
pub fn has_three_in_a_chain<const N: usize>(arena: &Arena<N>, inner: PointSet<N>) -> bool {
    let grid = &arena.grid;
    let (up, down, left, right) = (grid.up(inner), grid.down(inner), grid.left(inner), grid.right(inner));
    inner.intersects((up & down) | (left & right) | ((up | down) & (left | right)))
}

/// The regions that the wall closes and in which the opponent cannot live, whatever they hold.
#[derive(Clone, Copy, Debug, Default)]
pub struct DeadRegions<const N: usize> {
    pub small: PointSet<N>,
    /// Those whose inner points all lie in one connected part of what is spoiled.
    pub spoiled: PointSet<N>,
}

impl<const N: usize> DeadRegions<N> {
    pub fn of(arena: &Arena<N>, claim: &Claim<N>) -> Self {
        let (grid, mut dead) = (&arena.grid, Self::default());
        let inner = grid.all() - arena.widen(claim.wall);
        for region in grid.components(grid.all() - claim.wall).filter(|_| !claim.wall.is_empty()) {
            let inner = inner & region;
            if is_small(arena, inner) {
                dead.small |= region;
            } else if region.is_subset(arena.ground)
                && inner.is_subset(grid.flood(inner.lowest(), claim.spoiled()))
            {
                dead.spoiled |= region;
            }
        }
        dead
    }

    pub fn all(self) -> PointSet<N> {
        self.small | self.spoiled
    }
}
