//! Loading and saving games.

use std::path::Path;

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::Kind;
use crate::sgf::{self, Collection, Output};

pub fn loadsgf(session: &mut Session, args: &mut Args) -> Reply {
    let (path, number) = (Path::new(args.word("a file")?), args.optional(Args::count)?);
    let refuse = |cause| Failure::new("cannot load file", cause);
    let record = Collection::open(path, session.expected_game())
        .and_then(|games| games.first("ews solve --all reads them all"));
    let record = record.map_err(refuse)?;
    // GTP stops before the numbered move, and MoHex after it.
    let moves = number.map(|number| number.saturating_sub(usize::from(record.kind() == Kind::Go)));
    session.engine.start(record.replay(moves).map_err(refuse)?);
    session.engine.life_region = record.markup().region;
    session.engine.komi = record.komi().unwrap_or(session.engine.komi);
    match record.kind() {
        Kind::Go => Ok(session.engine.game.mover().to_string()),
        Kind::Hex => DONE,
    }
}

pub fn printsgf(session: &mut Session, args: &mut Args) -> Reply {
    let text = sgf::write(&session.engine.game, session.engine.komi, None);
    Ok(Output::new(Path::new(args.optional_word().unwrap_or("-")))?.write(text)?)
}
