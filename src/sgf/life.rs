//! Writes a problem of life and death, with its answer as variations.

use super::writer::{Content, Writer};
use crate::engine::life::status_name;
use crate::engine::{Action, Kind, Setup, title};
use crate::grid::{Color, WideSet};
use crate::solver::life::{Continuation, FirstMove, Group, Status};

/// The file is itself a problem that `ews solve --life` reads.
pub fn write_life(group: &Group, status: Status, first_moves: &[FirstMove]) -> String {
    let Group { position, region } = group;
    let (mover, defender) = (position.mover(), title(region.defender));
    let mut writer = Writer::new(Content::Life, Kind::Go, position.size());
    writer.setup(&Setup { stones: position.board().stones, mover: Some(mover), ..Setup::default() });
    writer.points("MA", WideSet::of(region.target));
    // Triangles would be read back as a given region, which has no exits.
    let (mark, marks) = if region.is_given { ("TR", "triangles") } else { ("CR", "circles") };
    writer.points(mark, region.points - position.board().occupied());
    writer.points("SQ", region.wall | region.exits);
    let note = format!(
        "{} to move. {defender}'s marked chain: {}, as proved by ews.\nPlay is confined to the {marks} and the \
         stones among them. A chain of the attacker's that touches a square is taken to be safe, unless the \
         square is on an enemy stone.\nA variation ends at a plain result, or where a ko would be retaken.",
        title(mover),
        status_name(Some(status)),
    );
    writer.property("C", &note);
    let is_hopeless = group.winner(status) == Some(!mover);
    for first_move in first_moves {
        writer.variation(true, |writer| {
            writer.turn(mover, Action::Move(first_move.mv));
            let remark = match first_move.status {
                None => "Left open by a limit or an exit",
                Some(_) if is_hopeless => "Fails",
                Some(after) if after == status => "Correct",
                Some(_) => "Wrong",
            };
            writer.property("C", &format!("{remark}: {}.", status_name(first_move.status)));
            write_continuation(writer, !mover, &first_move.continuation);
        });
    }
    writer.finish()
}

fn write_continuation(writer: &mut Writer, mover: Color, Continuation(moves): &Continuation) {
    for (mv, continuation) in moves {
        writer.variation(moves.len() > 1, |writer| {
            writer.turn(mover, Action::Move(*mv));
            write_continuation(writer, !mover, continuation);
        });
    }
}
