//! Lemmas: the other positions and histories for which a checked strategy holds, backed up move by move.

use super::super::fault::{Checked, Fault, require};
use super::super::grid::{Point, Set};
use super::rules::{Board, Game, Move};

/// What is true of every board that the prover's moves make, anywhere in a strategy.
/// A board that does not *fit* it bans none of those moves.
#[derive(Clone, Copy, Debug)]
pub struct Footprint<const N: usize> {
    /// The prover has a stone on each of these points,
    pub kept: Set<N>,
    /// on at least one of these,
    pub played: Set<N>,
    /// and at least this many in all.
    pub least: u16,
}

impl<const N: usize> Footprint<N> {
    /// The footprint of a strategy that places no stone.
    fn none(game: &Game<N>) -> Self {
        Self { kept: game.grid.all, played: Set::EMPTY, least: u16::MAX }
    }

    fn with(self, other: Self) -> Self {
        let least = self.least.min(other.least);
        Self { kept: self.kept & other.kept, played: self.played | other.played, least }
    }

    /// Whether a board with the prover's `stones` fits `kept` and `played`; `least` is not tested.
    fn fits_points(&self, stones: Set<N>) -> bool {
        self.kept.is_within(stones) && self.played.meets(stones)
    }

    /// Fails if an earlier board fits. With the defender to move, one that equals the present board bans
    /// nothing that the present one does not.
    pub fn clears(&self, game: &Game<N>) -> Checked<()> {
        let fits = |Board { prover, .. }| self.fits_points(prover) && prover.len() >= self.least.into();
        let mut boards = game.earlier.iter().map(|state| state.board);
        require(!boards.any(|board| fits(board) && board != game.now.board), Fault::Spoiled)
    }
}

/// The prover succeeds from the present position. Moreover:
///
/// 1. It still does if the states before any ply up to `needs` and up to the present one are replaced by
///    others, none of which fits the footprint.
/// 2. If there is a zone, it succeeds from every position that agrees with this one on the zone, with the
///    same side to move and no earlier board that fits. With the defender to move, the last move must not be
///    a pass. The points of the footprint then lie in the zone, and `needs` is [`Lemma::NOTHING`].
#[derive(Clone, Copy, Debug)]
pub struct Lemma<const N: usize> {
    footprint: Footprint<N>,
    /// The earliest ply that is needed to ban a defence. -1 makes the first claim void.
    needs: i32,
    zone: Option<Set<N>>,
}

impl<const N: usize> Lemma<N> {
    const NOTHING: i32 = i32::MAX;

    /// The game is over.
    pub fn by_score(game: &Game<N>) -> Checked<Self> {
        game.score()?;
        Ok(Self { footprint: Footprint::none(game), needs: Self::NOTHING, zone: None })
    }

    /// The defender is to move, and a strategy on `zone` alone wins unless it ends the game at once.
    pub fn by_safety(game: &Game<N>, footprint: Footprint<N>, zone: Set<N>) -> Checked<Self> {
        footprint.clears(game)?;
        if game.now.passes > 0 {
            game.score()?;
        }
        let zone = Some(zone).filter(|&zone| zone != game.grid.all && game.now.passes == 0);
        Ok(Self { footprint, needs: Self::NOTHING, zone })
    }

    /// The prover plays `mv`, which makes `after`, where `reply` holds.
    pub fn by_move(game: &Game<N>, mv: Move, after: Board<N>, reply: Self) -> Self {
        let Some(point) = mv else { return Self { zone: None, ..reply } };
        if !after.prover.has(point) {
            // A footprint cannot describe a suicide, whose stone does not stay on the board.
            return Self { zone: None, needs: -1, ..reply };
        }
        let (mut kept, mut zone) = (after.prover, None);
        if let Some(later) = reply.lasting_zone(game) {
            let (later, sooner) = zones_of_move(game, point, after, later);
            zone = Some(anchor(game, game.now.board, sooner)).filter(|&zone| zone != game.grid.all);
            kept = if zone.is_some() { kept & later } else { kept };
        }
        let made = Footprint { kept, played: Set::of(point), least: kept.len() as u16 };
        Self { footprint: reply.footprint.with(made), zone, ..reply }
    }

    /// This lemma's zone, for use one move earlier; `None` if the present board's stones fit the footprint.
    fn lasting_zone(&self, game: &Game<N>) -> Option<Set<N>> {
        self.zone.filter(|_| !self.footprint.fits_points(game.now.board.prover))
    }
}

/// Widens a zone until no move outside changes it: it gains each block that it meets and then, for each that
/// has no liberty in it, that block's lowest liberty.
fn anchor<const N: usize>(game: &Game<N>, board: Board<N>, zone: Set<N>) -> Set<N> {
    let (grid, empty, mut wider) = (&game.grid, game.grid.all - board.stones(), zone);
    for stones in [board.prover, board.defender] {
        let blocks = grid.joined(zone, stones);
        wider |= blocks;
        for block in grid.parts(grid.without_liberties(blocks, wider & empty)) {
            wider |= (grid.beside(block) & empty).first().map_or(Set::EMPTY, Set::of);
        }
    }
    wider
}

/// For a move that is not suicide, returns the zone after it, which contains `zone`, and the zone before it.
/// A board that agrees with the present one on the zone before agrees with `after` on the zone after, once
/// the move is played: the stones that stay keep a liberty, and those that are captured are enclosed.
fn zones_of_move<const N: usize>(
    game: &Game<N>,
    point: Point,
    after: Board<N>,
    zone: Set<N>,
) -> (Set<N>, Set<N>) {
    let (later, captured) =
        (anchor(game, after, zone | Set::of(point)), game.now.board.stones() - after.stones());
    (later, later | captured | game.grid.beside(captured))
}

/// A zone on which the defender's stone on `point` stays suicide: its block, and the wall with a liberty.
fn zone_of_suicide<const N: usize>(game: &Game<N>, point: Point) -> Set<N> {
    let filled = Board { defender: game.now.board.defender | Set::of(point), ..game.now.board };
    let block = game.grid.joined(Set::of(point), filled.defender);
    anchor(game, filled, block | game.grid.beside(block))
}

/// The answers so far to the defender's moves in one position.
pub struct Defences<const N: usize> {
    answered: Set<N>,
    pass_answered: bool,
    /// All the answers together.
    footprint: Footprint<N>,
    needs: i32,
    /// The moves whose answers have zones; those zones together; and their footprints.
    zoned: Set<N>,
    zone: Set<N>,
    zoned_footprint: Footprint<N>,
    /// A move is *idle* if it leaves its answer's zone as it was. That answer then serves for every move
    /// outside the zone. These points are inside the zones of all idle moves, if there is one.
    must_play: Option<Set<N>>,
}

impl<const N: usize> Defences<N> {
    pub fn new(game: &Game<N>) -> Self {
        Self {
            answered: Set::EMPTY,
            pass_answered: false,
            footprint: Footprint::none(game),
            needs: Lemma::<N>::NOTHING,
            zoned: Set::EMPTY,
            zone: Set::EMPTY,
            zoned_footprint: Footprint::none(game),
            must_play: None,
        }
    }

    pub fn has(&self, mv: Move) -> bool {
        mv.map_or(self.pass_answered, |point| self.answered.has(point))
    }

    /// Whether `mv`, if legal, still needs an answer. An idle move answers a pass that does not end the game.
    pub fn is_open(&self, game: &Game<N>, mv: Move) -> bool {
        match mv {
            Some(point) => !self.answered.has(point) && self.must_play.is_none_or(|points| points.has(point)),
            None => !self.pass_answered && (self.must_play.is_none() || game.now.passes > 0),
        }
    }

    /// The defender's `mv` makes `after`, where `reply` holds.
    pub fn add(&mut self, game: &Game<N>, mv: Move, after: Board<N>, reply: Lemma<N>) {
        let stone = mv.map_or(Set::EMPTY, Set::of);
        self.answered |= stone;
        self.pass_answered |= mv.is_none();
        self.footprint = self.footprint.with(reply.footprint);
        self.needs = self.needs.min(reply.needs);
        let Some(zone) = reply.lasting_zone(game) else { return };
        // A move that captures in the zone changes it too, so it is not idle.
        let changed = stone | (game.now.board.stones() - after.stones());
        if !changed.meets(zone) && reply.footprint.clears(game).is_ok() {
            self.must_play = Some(self.must_play.map_or(zone, |points| points & zone));
            self.zone |= zone;
        } else if let Some(point) = mv.filter(|&point| after.defender.has(point)) {
            self.zone |= zones_of_move(game, point, after, zone).1;
        } else {
            return;
        }
        self.zoned |= stone;
        self.zoned_footprint = self.zoned_footprint.with(reply.footprint);
    }

    /// The lemma, and its form for other histories if it has one; or else a legal move that is still open.
    pub fn conclude(&self, game: &Game<N>) -> Result<(Lemma<N>, Option<Kept<N>>), Move> {
        if self.is_open(game, None) {
            return Err(None);
        }
        let relevant = self.must_play.unwrap_or(game.grid.all) & game.empty();
        let (mut suicidal, mut banned, mut needs) = (Set::EMPTY, Set::EMPTY, self.needs);
        for point in (relevant - self.answered).points() {
            let after = game.after(point);
            if !game.rules.suicide && !after.defender.has(point) {
                suicidal |= Set::of(point);
            } else {
                needs = needs.min(game.ban(after).ok_or(Some(point))? as i32);
                banned |= Set::of(point);
            }
        }
        let mut lemma = Lemma { footprint: self.footprint, needs, zone: None };
        let mut is_general = self.needs >= game.ply() as i32;
        if self.must_play.is_some() && game.now.passes == 0 && relevant.is_within(self.zoned | suicidal) {
            let zone = suicidal.points().fold(self.zone, |zone, point| zone | zone_of_suicide(game, point));
            let zone = Some(zone).filter(|&zone| zone != game.grid.all);
            lemma = Lemma { footprint: self.zoned_footprint, needs: Lemma::<N>::NOTHING, zone };
            is_general = true;
        }
        let (board, passed) = (game.now.board, game.now.passes > 0);
        let kept = Kept { board, passed, banned, footprint: lemma.footprint, zone: lemma.zone };
        Ok((lemma, is_general.then_some(kept)))
    }
}

/// The lemma of a position with the defender to move, which needs of the history only that it bans the
/// defender's first move on each point of `banned`, and that no board in it fits the footprint.
#[derive(Clone, Copy, Debug)]
pub struct Kept<const N: usize> {
    board: Board<N>,
    passed: bool,
    banned: Set<N>,
    footprint: Footprint<N>,
    zone: Option<Set<N>>,
}

impl<const N: usize> Kept<N> {
    /// Its image under `symmetry`, as a lemma of the present position.
    pub fn recall(&self, game: &Game<N>, symmetry: usize) -> Checked<Lemma<N>> {
        require(symmetry < game.grid.symmetries(), Fault::Range("a symmetry"))?;
        let image = |set: Set<N>| game.grid.image(symmetry, set);
        let zone = self.zone.map(image);
        let (seen, now) = (zone.unwrap_or(game.grid.all), game.now.board);
        let agrees = |kept: Set<N>, present: Set<N>| image(kept) & seen == present & seen;
        require(self.passed == (game.now.passes > 0), Fault::OtherPosition)?;
        require(agrees(self.board.prover, now.prover), Fault::OtherPosition)?;
        require(agrees(self.board.defender, now.defender), Fault::OtherPosition)?;

        let Footprint { kept, played, least } = self.footprint;
        let footprint = Footprint { kept: image(kept), played: image(played), least };
        footprint.clears(game)?;
        let mut needs = Lemma::<N>::NOTHING;
        for point in image(self.banned).points() {
            needs = needs.min(game.ban(game.after(point)).ok_or(Fault::MissingBan)? as i32);
        }
        Ok(Lemma { footprint, needs, zone })
    }
}
