//! Static analysis of the present position, and the lemma that is stored for each proof.

use ews_grid::{Color, Move, Point, PointSet};
use ews_search::{Prove, Verdict};

use super::FullHex;
use crate::knowledge::{Goal, Lemma, Match, MustPlay};

impl<const N: usize> FullHex<N> {
    /// The proof of a win on `zone` of the filled board, by moving first on `key` or else moving second.
    /// It is kept as a lemma and, if it was `searched` for and so is beyond H-search, split into templates.
    pub(super) fn conclude(
        &mut self,
        winner: Color,
        zone: PointSet<N>,
        key: Option<Point>,
        searched: bool,
    ) -> PointSet<N> {
        // Play the key before trimming. Otherwise it might be removed as a cell that the loser has captured,
        // which would leave a first-player win with no known move.
        let played = key.map(PointSet::of).unwrap_or_default();
        let owned = self.stones()[winner] | played;
        let [first, second] =
            self.analyzer.grid.edges(winner).map(|edge| self.analyzer.grid.flood(edge, owned | zone));
        let (mut stones, mut zone) = (owned & first & second, (zone - played) & first & second);
        self.analyzer.patterns.trim(winner, &mut stones, &mut zone);
        if let Some(lemmas) = &mut self.lemmas {
            lemmas[winner].add(Lemma { stones, zone, claim: () });
            if searched {
                self.analyzer.templates[winner].learn(&self.analyzer.grid, stones, zone);
            }
        }
        self.unfill(winner, zone | played & stones)
    }

    /// Maps a zone back to the board before fill-in: it gains the winner's captured cells, but no dead cells.
    #[inline(always)]
    pub(super) fn unfill(&self, winner: Color, zone: PointSet<N>) -> PointSet<N> {
        zone & self.empty() | self.now.filled.captured[winner]
    }

    /// Leaves in `found` the lemmas by which `color` wins here, the smallest zone first.
    fn find_lemmas(&mut self, color: Color) {
        self.found.clear();
        let stones = self.stones();
        if let Some(lemmas) = &self.lemmas {
            lemmas[color].find(stones[color], stones[!color], &mut self.found);
        }
        self.found.sort_by_cached_key(|lemma| lemma.carrier.len());
    }

    /// A win by `key`. If the mover needs no move to win on `zone`, it plays in the zone to shorten the game.
    fn win_by(&self, key: Option<Point>, zone: PointSet<N>, proof: PointSet<N>) -> Verdict<Self> {
        let cell = key.or(zone.first()).or(self.empty().first());
        Verdict::Won(cell.map(Move::Place), proof)
    }

    /// The empty cells of one chain that would join the mover's edges, the captured cells first.
    fn missing_links(&self) -> PointSet<N> {
        let (mover, empty) = (self.now.mover, self.empty());
        let captured = self.now.filled.captured[mover];
        (empty - captured).iter().chain(captured).fold(empty, |needed, cell| {
            let rest = needed - PointSet::of(cell);
            if self.analyzer.grid.joins(mover, self.stones()[mover] | rest) { rest } else { needed }
        })
    }

    /// The result, or else the must-play region.
    pub(super) fn static_analysis(&mut self) -> Result<MustPlay<N>, Verdict<Self>> {
        let (mover, stones) = (self.now.mover, self.stones());
        self.examined = None;
        match self.static_result() {
            Some(Verdict::Won(_, proof)) => return Err(self.win_by(None, self.missing_links(), proof)),
            Some(lost) => return Err(lost),
            None => {}
        }
        self.find_lemmas(mover);
        if let Some(&Match { carrier: zone, key, .. }) = self.found.first() {
            return Err(self.win_by(key, zone, self.unfill(mover, zone)));
        }
        self.find_lemmas(!mover);
        if let Some(lemma) = self.found.iter().find(|lemma| lemma.key.is_none()) {
            return Err(Verdict::Lost(self.unfill(!mover, lemma.carrier)));
        }
        let mut must_play = MustPlay::new(self.empty());
        self.found.iter().for_each(|lemma| must_play.add_threat(lemma.carrier));
        if must_play.region().is_empty() {
            return Ok(must_play);
        }

        if let Some((key, zone)) = self.analyzer.connect(mover, stones, Goal::Semi).win_moving_first() {
            let proof = self.conclude(mover, zone, key, false);
            return Err(self.win_by(key, zone, proof));
        }
        let theirs = self.analyzer.connect(!mover, stones, Goal::Full);
        if let Some(zone) = theirs.win() {
            return Err(Verdict::Lost(self.conclude(!mover, zone, None, false)));
        }
        theirs.threats().iter().for_each(|semi| must_play.add_threat(semi.carrier));
        self.examined = Some((stones, mover, must_play.region()));
        Ok(must_play)
    }
}
