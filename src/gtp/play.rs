//! Making, choosing and taking back moves.

use super::args::bad_point;
use super::{Args, Client, DONE, Failure, Reply, Session, live};
use crate::engine::{Action, Game, Illegal, Kind, Purpose, Step, join};
use crate::grid::Color;

/// In HTP a swap leaves the stone where it is, whatever its name says.
fn read_action(session: &Session, args: &mut Args) -> Result<Action, Failure> {
    let word = args.word("a move")?;
    match (session.engine.game.kind(), word.to_ascii_lowercase().as_str()) {
        (Kind::Hex, "resign") => Ok(Action::Resign),
        (Kind::Hex, "swap" | "swap-pieces") => Ok(Action::SwapSides),
        (Kind::Hex, "swap-sides") => Err(Failure::illegal("the swap is called swap-pieces")),
        _ => session.engine.notation().parse_move(word).map(Action::Move).map_err(bad_point),
    }
}

/// HexGui lets its user swap without asking the engine, so it needs no setting.
fn check_swap(session: &Session, action: Action) -> Result<Action, Failure> {
    let may_swap = session.engine.settings().swap || matches!(session.client, Client::HexGui { .. });
    if action == Action::SwapSides && !may_swap {
        Err(Failure::illegal("the swap setting is off"))
    } else {
        Ok(action)
    }
}

pub fn play(session: &mut Session, args: &mut Args) -> Reply {
    let color = args.color()?;
    let action = check_swap(session, read_action(session, args)?)?;
    session.engine.game.play(color, action).map_err(Failure::illegal)?;
    DONE
}

/// Plays the moves in `args` on `game`, a copy that the caller keeps only if all are legal.
fn play_all(
    session: &Session,
    mut game: Game,
    args: &mut Args,
    color: impl Fn(&Game, &mut Args) -> Result<Color, Failure>,
) -> Result<Game, Failure> {
    while !args.is_empty() {
        let (color, action) = (color(&game, args)?, check_swap(session, read_action(session, args)?)?);
        game.play(color, action).map_err(|cause| {
            Failure::illegal(format!("{color} {}: {cause}", session.engine.notation().action(action)))
        })?;
    }
    Ok(game)
}

pub fn play_sequence(session: &mut Session, args: &mut Args) -> Reply {
    session.engine.game = play_all(session, session.engine.game.clone(), args, |_, args| args.color())?;
    DONE
}

pub fn play_game(session: &mut Session, args: &mut Args) -> Reply {
    let game = play_all(session, session.engine.game.cleared(), args, |game, _| Ok(game.mover()))?;
    session.engine.start(game);
    DONE
}

pub fn is_legal(session: &mut Session, args: &mut Args) -> Reply {
    let color = args.color()?;
    let action = read_action(session, args)?;
    let legal = check_swap(session, action).is_ok() && session.engine.game.check(color, action).is_ok();
    Ok(u8::from(legal).to_string())
}

pub fn all_legal_moves(session: &mut Session, _: &mut Args) -> Reply {
    let (game, notation) = (&session.engine.game, session.engine.notation());
    if game.kind() == Kind::Go {
        return Ok(notation.moves(session.engine.problem(game.mover()).legal_moves()));
    }
    let swap = game.can_swap(game.mover()).then_some(Action::SwapSides);
    let others = [Action::Resign].into_iter().chain(swap).map(|action| notation.action(action));
    let cells = game.size().points().filter(|&cell| !game.occupied().contains(cell));
    Ok(join(others.chain(cells.map(|cell| notation.point(cell))), " "))
}

pub fn undo(session: &mut Session, _: &mut Args) -> Reply {
    let game = &mut session.engine.game;
    let unsent = match session.client {
        Client::HexGui { undoes_everything: false } => {
            game.actions().rev().take_while(|(_, action)| !matches!(action, Action::Move(_))).count()
        }
        _ => 0,
    };
    // MoHex does not mind an undo too many.
    if game.undo(1 + unsent) || game.kind() == Kind::Hex { DONE } else { Err("cannot undo".into()) }
}

pub fn undo_several(session: &mut Session, args: &mut Args) -> Reply {
    let count = args.optional(Args::count)?.unwrap_or(1);
    if session.engine.game.undo(count) { DONE } else { Err("cannot undo".into()) }
}

/// Fails before the search if the game is too long to take another move.
pub fn check_move_limit(session: &Session) -> Result<(), Failure> {
    if session.engine.game.turns() < Game::MAX_TURNS { Ok(()) } else { Err(Illegal::TooLong.into()) }
}

/// Makes the engine's own move, and names it.
pub fn commit(session: &mut Session, color: Color, action: Action) -> Reply {
    if action != Action::Resign {
        session.engine.game.play(color, action)?;
    } else if session.client == (Client::HexGui { undoes_everything: true }) {
        session.engine.game.record(Step::Turn(color, action))?;
    }
    Ok(action_name(session, action))
}

/// HexGui after 0.9 would mirror the stone on `swap-pieces`, the only name that benzene's scripts know.
fn action_name(session: &Session, action: Action) -> String {
    match (session.client, action) {
        (Client::HexGui { .. }, Action::SwapSides) => "swap".to_owned(),
        _ => session.engine.notation().action(action),
    }
}

fn choose(session: &mut Session, color: Color, purpose: Purpose) -> Action {
    let mut graphics = live::Graphics::for_play(session, color);
    session.engine.choose(color, purpose, Vec::new(), &session.stop, &mut |progress| graphics.show(progress))
}

fn generate(session: &mut Session, args: &mut Args, purpose: Purpose) -> Reply {
    let color = args.color()?;
    check_move_limit(session)?;
    let action = choose(session, color, purpose);
    commit(session, color, action)
}

pub fn genmove(session: &mut Session, args: &mut Args) -> Reply {
    generate(session, args, Purpose::Play)
}

pub fn genmove_cleanup(session: &mut Session, args: &mut Args) -> Reply {
    generate(session, args, Purpose::Cleanup)
}

pub fn reg_genmove(session: &mut Session, args: &mut Args) -> Reply {
    let color = args.color()?;
    let clock = session.engine.clock.clone();
    let action = choose(session, color, Purpose::Play);
    session.engine.clock = clock;
    Ok(action_name(session, action))
}
