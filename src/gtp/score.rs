//! The end of a game: rules, scores and the status of stones.

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::handicap::Compensation;
use crate::engine::{Position, initial, join, quoted};
use crate::go;
use crate::grid::{Color, WideSet};

fn go_position(session: &Session) -> Result<&go::Position, Failure> {
    match session.engine.game.position() {
        Position::Go(position) => Ok(position),
        Position::Hex(_) => Err("cannot score".into()),
    }
}

pub fn final_score(session: &mut Session, _: &mut Args) -> Reply {
    Ok(match session.engine.game.position() {
        Position::Go(position) => {
            let (margin, komi) = (session.engine.assess(position).margin, session.engine.full_komi());
            let lead = (f64::from(margin) - komi.points()).abs();
            komi.winner(margin).map_or_else(|| "0".to_owned(), |winner| format!("{}+{lead}", initial(winner)))
        }
        // MoHex counts this a success.
        Position::Hex(position) => position
            .winner()
            .map_or_else(|| "cannot score".to_owned(), |winner| format!("{}+", initial(winner))),
    })
}

pub fn final_status_list(session: &mut Session, args: &mut Args) -> Reply {
    type Select = fn(go::Assessment, WideSet) -> WideSet;
    let select = args.parse("alive, dead or seki", |word| -> Option<Select> {
        match word.to_ascii_lowercase().as_str() {
            "alive" => Some(|judged, all| all - judged.dead - judged.seki),
            "dead" => Some(|judged, _| judged.dead),
            "seki" => Some(|judged, _| judged.seki),
            _ => None,
        }
    })?;
    let position = go_position(session)?;
    let wanted = select(session.engine.assess(position), position.board().occupied());
    let of_color = |color: Color| position.grid().components(position.board().stones[color] & wanted);
    let mut chains: Vec<WideSet> = Color::BOTH.into_iter().flat_map(of_color).collect();
    chains.sort_by_key(|chain| chain.first());
    Ok(join(chains.into_iter().map(|chain| session.engine.notation().points(chain)), "\n"))
}

pub fn safe_points(session: &mut Session, _: &mut Args) -> Reply {
    let safe = go::safe_points(go_position(session)?);
    let (black, white, notation) = (safe[Color::Black], safe[Color::White], session.engine.notation());
    Ok(format!(
        "BLACK {}\nWHITE {}\nTEXT Black {}, White {}",
        notation.points(black),
        notation.points(white),
        black.len(),
        white.len()
    ))
}

pub fn kgs_rules(session: &mut Session, args: &mut Args) -> Reply {
    let (ko, suicide, compensation) = match args.word("a rule set")?.to_ascii_lowercase().as_str() {
        "chinese" => ("positional", "0", Compensation::EachStone),
        "aga" => ("situational", "0", Compensation::EachStoneButOne),
        "new_zealand" => ("situational", "1", Compensation::None),
        "japanese" => {
            return Err(
                "japanese rules are not supported: ews counts area, not territory, and has superko; \
                        it plays chinese, aga and new_zealand"
                    .into(),
            );
        }
        other => {
            return Err(
                format!("unknown rules {}: ews plays chinese, aga and new_zealand", quoted(other)).into()
            );
        }
    };
    for (key, value) in [("ko", ko), ("suicide", suicide), ("scoring", "area")] {
        session.engine.set(key, value)?;
    }
    session.engine.compensation = compensation;
    DONE
}
