//! The end of a game: scores and the status of stones.

use super::{Args, Failure, Reply, Session};
use crate::engine::{Position, initial, join};
use crate::go;
use crate::grid::{Color, WideSet};
use crate::solver::Count;

fn go_position(session: &Session) -> Result<&go::Position, Failure> {
    match session.engine.game.position() {
        Position::Go(position) => Ok(position),
        Position::Hex(_) => Err("cannot score".into()),
    }
}

pub fn final_score(session: &mut Session, _: &mut Args) -> Reply {
    Ok(match session.engine.game.position() {
        Position::Go(_) => session.engine.final_score(None).ok_or("cannot score")?.result(),
        // MoHex gives "cannot score" as a successful reply.
        Position::Hex(position) => position
            .winner()
            .map_or_else(|| "cannot score".to_owned(), |winner| format!("{}+", initial(winner))),
    })
}

pub fn final_status_list(session: &mut Session, args: &mut Args) -> Reply {
    type Select = fn(Count, WideSet) -> WideSet;
    let select = args.parse("alive, dead or seki", |word| -> Option<Select> {
        match word.to_ascii_lowercase().as_str() {
            "alive" => Some(|count, all| all - count.dead - count.seki),
            "dead" => Some(|count, _| count.dead),
            "seki" => Some(|count, _| count.seki),
            _ => None,
        }
    })?;
    let position = go_position(session)?;
    let wanted =
        select(Count::new(position, session.engine.settings().scoring, None), position.board().occupied());
    let of_color = |color: Color| position.grid().components(position.board().stones[color] & wanted);
    let mut chains: Vec<WideSet> = Color::BOTH.into_iter().flat_map(of_color).collect();
    chains.sort_by_key(|chain| chain.first());
    Ok(join(chains.into_iter().map(|chain| session.engine.notation().points(chain)), "\n"))
}

/// Reads `[seconds]`.
pub fn safe_points(session: &mut Session, args: &mut Args) -> Reply {
    let (position, time) = (go_position(session)?.clone(), args.optional(Args::seconds)?);
    let safe = session.engine.solver.safe_points(&position, &session.engine.limits(time, &session.stop));
    let (black, white, notation) = (safe[Color::Black], safe[Color::White], session.engine.notation());
    let text = format!("TEXT Black {}, White {}", black.len(), white.len());
    Ok(format!("BLACK {}\nWHITE {}\n{text}", notation.points(black), notation.points(white)))
}
