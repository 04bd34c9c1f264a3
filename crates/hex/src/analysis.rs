//! The solver's knowledge of one position, in a form for people.

use ews_grid::{ByColor, Color, Point, WIDE, WideSet};

use super::Position;
use super::knowledge::{Analyzer, EDGES, End, Goal, Inferiority, MustPlay};

/// What is proved about a position without search. Each empty cell is in at most one of `captured`, `dead`,
/// `inferior` and `moves`; any other is outside the must-play region.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// The side that is sure to win, if connections and filling show it.
    pub winner: Option<Color>,
    /// The cells that each side may count as its own.
    pub captured: ByColor<WideSet>,
    /// The cells whose colour cannot matter.
    pub dead: WideSet,
    /// The unfilled cells that lie in every threat of the opponent. The mover loses anywhere else.
    pub must_play: WideSet,
    /// The unfilled cells that are no better than some other.
    pub inferior: Vec<(Point, Inferior)>,
    /// What is left of the region: if the mover can win, one of these wins. Where it wins by filling alone,
    /// every move does and this is empty.
    pub moves: WideSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inferior {
    /// The opponent's reply here leaves the stone dead.
    Vulnerable(Point),
    /// As `Vulnerable`, but only with the help of the cells that the reply captures.
    Reversible(Point),
    /// A move here is at least as good.
    Dominated(Point),
}

/// One end of a [`Connection`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    /// The top or left edge, with the stones joined to it.
    FirstEdge,
    /// The bottom or right edge, likewise.
    SecondEdge,
    /// An empty cell, taken as owned, or the first stone of a group.
    Cell(Point),
}

/// A virtual connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Connection {
    pub ends: [Terminal; 2],
    /// The move that a semi-connection needs first; `None` for a full connection.
    pub key: Option<Point>,
    /// The empty cells that it needs.
    pub carrier: WideSet,
}

impl Position {
    /// The filled cells, the must-play region and the inferior moves, for the side to move.
    pub fn analysis(&self) -> Analysis {
        if let Some(winner) = self.winner() {
            return Analysis { winner: Some(winner), ..Analysis::default() };
        }
        let mut analyzer = Analyzer::<WIDE>::new(self.size);
        let filled = analyzer.patterns.fill(self.stones);
        let (stones, mover) = (filled.stones, self.mover);
        let winner = Position { stones, ..*self }.winner();
        let mut analysis =
            Analysis { winner, captured: filled.captured, dead: filled.dead, ..Analysis::default() };
        if winner.is_some() {
            return analysis;
        }
        if analyzer.connect(mover, stones, Goal::Semi).win_moving_first().is_some() {
            analysis.winner = Some(mover);
        }
        let mut must_play = MustPlay::new(analyzer.grid.empty(stones));
        let theirs = analyzer.connect(!mover, stones, Goal::Full);
        theirs.threats().iter().for_each(|semi| must_play.add_threat(semi.carrier));
        if theirs.win().is_some() {
            return Analysis { winner: Some(!mover), ..analysis };
        }
        analysis.must_play = must_play.region();
        analysis.moves =
            analyzer.prune(stones, mover, must_play.region(), |cell, inferiority| match inferiority {
                Inferiority::Dead => analysis.dead.insert(cell),
                Inferiority::Vulnerable { killer, carrier } if carrier.has_several() => {
                    analysis.inferior.push((cell, Inferior::Reversible(killer)));
                }
                Inferiority::Vulnerable { killer, .. } => {
                    analysis.inferior.push((cell, Inferior::Vulnerable(killer)))
                }
                Inferiority::Dominated(better) => analysis.inferior.push((cell, Inferior::Dominated(better))),
            });
        if analysis.moves.is_empty() {
            analysis.winner = Some(!mover);
        }
        analysis
    }

    /// The connections of `color` from its edges and groups, those between the edges first, on the board
    /// as it stands. The search ends at a full one between the edges. None once the game is over.
    pub fn connections(&self, color: Color) -> Vec<Connection> {
        if self.winner().is_some() {
            return Vec::new();
        }
        let mut analyzer = Analyzer::<WIDE>::new(self.size);
        analyzer.connect(color, self.stones, Goal::Full);
        let (graph, found) = (&analyzer.graphs[color], &analyzer.connections[color]);
        let edges = [Terminal::FirstEdge, Terminal::SecondEdge];
        let inner = graph.groups[EDGES..].iter().filter_map(|group| group.first()).map(Terminal::Cell);
        let groups: Vec<Terminal> = edges.into_iter().chain(inner).collect();

        let mut all: Vec<Connection> = Vec::new();
        all.extend(found.win().map(|carrier| Connection { ends: edges, key: None, carrier }));
        let threats = found.threats().iter();
        all.extend(threats.map(|s| Connection { ends: edges, key: Some(s.key), carrier: s.carrier }));
        for (index, &from) in groups.iter().enumerate() {
            let later = (index + 1..groups.len()).map(|other| (End::Group(other as u16), groups[other]));
            for (end, to) in
                later.chain(graph.empty.iter().map(|cell| (End::Cell(cell), Terminal::Cell(cell))))
            {
                let (links, ends) = (found.between(index, end), [from, to]);
                all.extend(links.fulls().iter().map(|&carrier| Connection { ends, key: None, carrier }));
                all.extend(links.semis().map(|s| Connection { ends, key: Some(s.key), carrier: s.carrier }));
            }
        }
        all
    }
}
