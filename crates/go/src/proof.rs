//! What a proved Go result depends on (zone and history), and how that is backed up over a move.

use ews_grid::{Grid, Move, PointSet};

use super::footprint::Footprint;
use super::path::{Choices, Path, Ply};
use super::safety::SafeArea;
use super::{Safe, zone};

/// GHI: another history can spoil a strategy in two ways only. It bans a move of the winner, or it lacks a
/// ban on the loser that the strategy counted on.
#[derive(Clone, Copy, Debug)]
pub struct Proof<const N: usize> {
    pub footprint: Footprint<N>,
    /// The earliest ply that the proof needs in order to ban a move of the loser; `Ply::MAX` if none.
    pub earliest_ban: Ply,
    /// The relevancy zone, or the whole board for none.
    pub zone: PointSet<N>,
}

/// Earlier than any situation: a proof that needs it is always replayed before it is used again.
const BEFORE_ALL: Ply = -1;

impl<const N: usize> Proof<N> {
    /// The game ends by passes, and every point counts.
    #[inline(always)]
    pub fn by_score(grid: &Grid<N>) -> Self {
        Self { footprint: Footprint::NONE, earliest_ban: Ply::MAX, zone: grid.all() }
    }

    /// The winner adds stones to its safe ones, in those regions that can hold an enemy stone.
    #[inline(always)]
    pub fn by_benson(grid: &Grid<N>, safe: Safe<N>) -> Self {
        let played = safe.regions & grid.adjacent(safe.regions);
        let footprint = Footprint { kept: safe.stones, played, least: safe.stones.len() as u16 + 1 };
        Self { footprint, earliest_ban: Ply::MAX, zone: safe.all() }
    }

    /// The winner keeps its chain, and plays anywhere else in the zone.
    #[inline(always)]
    pub fn by_safe_area(safe_area: &SafeArea<N>) -> Self {
        let (chain, zone) = (safe_area.chain.stones, safe_area.zone);
        let footprint = Footprint { kept: chain, played: zone - chain, least: chain.len() as u16 + 1 };
        Self { footprint, earliest_ban: Ply::MAX, zone }
    }

    /// The mover wins by `mv`, after which `reply` holds.
    pub fn by_move(grid: &Grid<N>, path: &Path<N>, mv: Move, reply: Self) -> Self {
        let now = &path.now;
        let Move::Place(point) = mv else { return Self { zone: grid.all(), ..reply } };
        let placement = now.board.place(grid, now.mover, point);
        if !placement.lost.is_empty() {
            // A footprint cannot describe a suicide, whose stone does not stay on the board.
            return Self { zone: grid.all(), earliest_ban: BEFORE_ALL, ..reply };
        }
        let zone = if reply.has_zone_after(grid, now.board.stones[now.mover]) {
            zone::before_move(grid, &now.board, point, &placement.board, reply.zone)
        } else {
            grid.all()
        };
        // Outside the zone, another position may have other stones.
        let stones = placement.board.stones[now.mover];
        let sure = if zone == grid.all() { stones } else { stones & (reply.zone | PointSet::of(point)) };
        let made = Footprint { kept: sure, played: PointSet::of(point), least: sure.len() as u16 };
        Self { footprint: reply.footprint.with(made), zone, ..reply }
    }

    /// Whether there is a zone that still holds once a board with the winner's `stones` joins the history.
    /// The test reads only points inside the zone, so it answers for every board that agrees there.
    #[inline(always)]
    fn has_zone_after(&self, grid: &Grid<N>, stones: PointSet<N>) -> bool {
        self.zone != grid.all() && !self.footprint.fits_points(stones)
    }
}

/// The refutations of the mover's moves so far: a partial proof of its loss.
#[derive(Clone, Debug)]
pub struct Refutations<const N: usize> {
    /// The refutations so far, taken together; its zone is the union of those that have one.
    proof: Proof<N>,
    /// The points inside the zone of every *idle* move: one whose refutation's zone it did not change.
    must_play: PointSet<N>,
    has_idle_move: bool,
    /// The points that are banned, or whose refutation has no zone.
    unzoned: PointSet<N>,
    suicidal: PointSet<N>,
}

impl<const N: usize> Refutations<N> {
    #[inline(always)]
    pub fn new(grid: &Grid<N>, path: &Path<N>, choices: Choices<N>) -> Self {
        Self {
            proof: Proof {
                footprint: Footprint::NONE,
                earliest_ban: choices.earliest_ban,
                zone: PointSet::EMPTY,
            },
            must_play: grid.all(),
            has_idle_move: false,
            unzoned: path.now.board.empty(grid) - choices.legal - choices.suicidal,
            suicidal: choices.suicidal,
        }
    }

    /// # Soundness
    /// Any move outside an idle move's zone leads to a position that agrees with its refutation there. So
    /// does a pass, unless it ends the game.
    #[inline(always)]
    pub fn is_relevant(&self, path: &Path<N>, mv: Move) -> bool {
        match mv {
            Move::Place(point) => self.must_play.contains(point),
            Move::Pass => !self.has_idle_move || path.now.passes > 0,
        }
    }

    pub fn refute(&mut self, grid: &Grid<N>, path: &Path<N>, mv: Move, reply: Proof<N>) {
        let now = &path.now;
        self.proof.footprint = self.proof.footprint.with(reply.footprint);
        self.proof.earliest_ban = self.proof.earliest_ban.min(reply.earliest_ban);
        let stone = mv.point().map_or(PointSet::EMPTY, PointSet::of);
        if !reply.has_zone_after(grid, now.board.stones[!now.mover]) {
            self.unzoned |= stone;
            return;
        }
        let after = now.after(grid, mv).board;
        let changed = stone | (now.board.occupied() - after.occupied());
        if !changed.intersects(reply.zone) && !reply.footprint.fits_any(!now.mover, path.before()) {
            self.must_play &= reply.zone;
            self.has_idle_move = true;
            self.proof.zone |= reply.zone;
        } else if let Move::Place(point) = mv {
            if after.stones[now.mover].contains(point) {
                self.proof.zone |= zone::before_move(grid, &now.board, point, &after, reply.zone);
            } else {
                self.unzoned |= stone;
            }
        }
    }

    /// The proof, once every relevant move is refuted. It has a zone if an idle move answers all that
    /// happens outside, and each point of the must-play region has a zoned refutation or stays suicide.
    pub fn conclude(&self, grid: &Grid<N>, path: &Path<N>) -> Proof<N> {
        let now = &path.now;
        if !self.has_idle_move || now.passes > 0 || self.unzoned.intersects(self.must_play) {
            return Proof { zone: grid.all(), ..self.proof };
        }
        let mut zone = self.proof.zone;
        for point in self.suicidal & self.must_play {
            zone |= zone::of_suicide(grid, &now.board, now.mover, point);
        }
        // The refutations that are still needed all have zones: they play inside them, and use no ban.
        let footprint = Footprint { played: self.proof.footprint.played & zone, ..self.proof.footprint };
        Proof { footprint, earliest_ban: Ply::MAX, zone }
    }

    pub fn pack(&self, words: &mut Vec<u64>) {
        let Proof { footprint: Footprint { kept, played, least }, earliest_ban, zone } = self.proof;
        words.push(
            u64::from(earliest_ban as u32) << 32 | u64::from(self.has_idle_move) << 16 | u64::from(least),
        );
        words.extend(
            [kept, played, zone, self.must_play, self.unzoned, self.suicidal]
                .iter()
                .flat_map(|set| set.words()),
        );
    }

    pub fn unpack(words: &[u64]) -> Option<Self> {
        let (&head, sets) = words.split_first()?;
        let [kept, played, zone, must_play, unzoned, suicidal] = PointSet::array_from_words(sets)?;
        let footprint = Footprint { kept, played, least: head as u16 };
        let proof = Proof { footprint, earliest_ban: (head >> 32) as Ply, zone };
        Some(Self { proof, must_play, has_idle_move: head >> 16 & 1 == 1, unzoned, suicidal })
    }
}
