//! What the Hex solver knows without search: connections, the must-play region and inferior cells.

use super::{Args, Failure, Reply, Session};
use crate::engine::{Notation, join};
use crate::grid::{Color, Point, WIDE, WideSet};
use crate::hex::{self, Analysis, Connection, HexGrid, Inferior, Terminal};
use crate::solver::Problem;

/// Reads `[colour]`, the side to move.
fn read_position(session: &Session, args: &mut Args) -> Result<hex::Position, Failure> {
    let mover = args.optional(Args::color)?.unwrap_or(session.engine.game.mover());
    match session.engine.problem(mover) {
        Problem::Hex(position) => Ok(position),
        Problem::Go(..) => Err("the game is Go".into()),
    }
}

/// HexGui's `inferior` form: pairs of a cell and a code, for each cell that need not be tried.
pub fn inferior_cells(session: &mut Session, args: &mut Args) -> Reply {
    let (position, notation) = (read_position(session, args)?, session.engine.notation());
    let analysis = position.analysis();
    let pairs = position.empty().iter().filter_map(|cell| {
        Some(format!("{} {}", notation.point(cell), code(&analysis, cell, position.mover, notation)?))
    });
    Ok(join(pairs, " "))
}

fn code(analysis: &Analysis, cell: Point, mover: Color, notation: Notation) -> Option<String> {
    let any_move_wins = analysis.winner == Some(mover) && analysis.moves.is_empty();
    Some(match analysis.inferior.iter().find(|&&(inferior, _)| inferior == cell) {
        Some(&(_, Inferior::Vulnerable(reply))) => format!("iv[{}]", notation.point(reply)),
        Some(&(_, Inferior::Reversible(reply))) => format!("ir[{}]", notation.point(reply)),
        Some(&(_, Inferior::Dominated(better))) => format!("id[{}]", notation.point(better)),
        // The two forks of HexGui read the colour from different letters of the code.
        None if analysis.captured[Color::Black].contains(cell) => "fbb".to_owned(),
        None if analysis.captured[Color::White].contains(cell) => "fww".to_owned(),
        None if analysis.moves.contains(cell) || any_move_wins => return None,
        None => "x".to_owned(),
    })
}

pub fn must_play(session: &mut Session, args: &mut Args) -> Reply {
    Ok(session.engine.notation().points(read_position(session, args)?.analysis().must_play))
}

/// HexGui's `vc` form. With no cell, those among the edges and groups; with one, those that end there.
pub fn connections(session: &mut Session, args: &mut Args) -> Reply {
    let (position, notation) = (read_position(session, args)?, session.engine.notation());
    let end = args.optional(|args| args.point(notation))?.map(|cell| terminal_at(&position, cell));
    let is_empty = |end: &Terminal| matches!(end, Terminal::Cell(cell) if position.empty().contains(*cell));
    let mut connections = position.connections(position.mover);
    connections
        .retain(|Connection { ends, .. }| end.map_or(!ends.iter().any(is_empty), |end| ends.contains(&end)));
    Ok(join(connections.iter().map(|connection| describe(connection, position.mover, notation)), "\n"))
}

/// The terminal that represents `cell` in the mover's connections: its edge, its group or itself.
fn terminal_at(position: &hex::Position, cell: Point) -> Terminal {
    let (grid, stones) = (HexGrid::<WIDE>::new(position.size), position.stones[position.mover]);
    let group = grid.flood(WideSet::of(cell) & stones, stones);
    match grid.edges(position.mover).map(|edge| edge.intersects(group)) {
        [true, _] => Terminal::FirstEdge,
        [_, true] => Terminal::SecondEdge,
        _ => Terminal::Cell(group.first().unwrap_or(cell)),
    }
}

fn describe(connection: &Connection, color: Color, notation: Notation) -> String {
    let [from, to] = connection.ends.map(|end| match (end, color) {
        (Terminal::FirstEdge, Color::Black) => "north".to_owned(),
        (Terminal::SecondEdge, Color::Black) => "south".to_owned(),
        (Terminal::FirstEdge, Color::White) => "west".to_owned(),
        (Terminal::SecondEdge, Color::White) => "east".to_owned(),
        (Terminal::Cell(cell), _) => notation.point(cell),
    });
    let carrier = join(connection.carrier.iter().map(|cell| notation.point(cell) + " "), "");
    match connection.key {
        None => format!("{color} {from} {to} full search [ {carrier}] [ ]"),
        Some(key) => format!("{color} {from} {to} semi search [ {carrier}] [ ] {}", notation.point(key)),
    }
}
