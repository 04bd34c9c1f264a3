//! GoGui's extensions, and the rules commands by which it shows Hex.

use super::{Args, Client, DONE, Failure, Reply, Session, admin, board};
use crate::engine::{Kind, Position, Setup, Step};
use crate::grid::WideSet;

pub fn analyze_commands(session: &mut Session, _: &mut Args) -> Reply {
    session.client = Client::GoGui;
    Ok(admin::menu(session, |command| command.gogui))
}

pub fn acknowledge(_: &mut Session, _: &mut Args) -> Reply {
    DONE
}

pub fn version(session: &mut Session, _: &mut Args) -> Reply {
    session.client = Client::GoGui;
    DONE
}

pub fn title(session: &mut Session, args: &mut Args) -> Reply {
    Ok(format!("{} {} - ews", game_id(session, args)?, session.engine.game.size()))
}

pub fn setup(session: &mut Session, args: &mut Args) -> Reply {
    let (notation, game) = (session.engine.notation(), &mut session.engine.game);
    if game.turns() > 0 {
        return Err("board not empty".into());
    }
    let (mut setup, mut taken) = (Setup::default(), game.occupied());
    while !args.is_empty() {
        let (color, point) = (args.color()?, args.point(notation)?);
        if taken.contains(point) {
            return Err(Failure::new("illegal setup", format!("{} is occupied", notation.point(point))));
        }
        taken.insert(point);
        setup.paint(WideSet::of(point), Some(color));
    }
    game.record(Step::Setup(setup)).map_err(|cause| Failure::new("illegal setup", cause))?;
    DONE
}

pub fn setup_player(session: &mut Session, args: &mut Args) -> Reply {
    let (color, game) = (args.color()?, &mut session.engine.game);
    if color != game.mover() {
        game.record(Step::Setup(Setup::turn(color)))?;
    }
    DONE
}

pub fn game_id(session: &mut Session, _: &mut Args) -> Reply {
    Ok(if session.engine.game.kind() == Kind::Go { "Go" } else { "Hex" }.to_owned())
}

pub fn board_size(session: &mut Session, _: &mut Args) -> Reply {
    let size = session.engine.game.size();
    if size.is_square() {
        Ok(format!("{} hex", size.rows()))
    } else {
        Err("GoGui shows only square boards".into())
    }
}

pub fn board(session: &mut Session, _: &mut Args) -> Reply {
    Ok(board::rows(&session.engine.game, ["X", "O"], " ").join("\n"))
}

pub fn legal_moves(session: &mut Session, _: &mut Args) -> Reply {
    let engine = &session.engine;
    Ok(engine.notation().moves(engine.problem(engine.game.mover()).legal_moves()))
}

pub fn side_to_move(session: &mut Session, _: &mut Args) -> Reply {
    Ok(session.engine.game.mover().to_string())
}

pub fn final_result(session: &mut Session, _: &mut Args) -> Reply {
    let winner = match session.engine.game.position() {
        Position::Hex(position) => position.winner(),
        Position::Go(_) => None,
    };
    Ok(winner.map_or_else(|| "the game is not over".to_owned(), |winner| format!("{winner} wins")))
}
