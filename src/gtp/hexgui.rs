//! HexGui's extensions.

use super::{Args, Client, Reply, Session, admin};
use crate::engine::Kind;

/// HexGui sends this before any board command, so it needs no flag to get Hex.
pub fn analyze_commands(session: &mut Session, _: &mut Args) -> Reply {
    session.choose_game(Kind::Hex);
    session.client = Client::HexGui { undoes_everything: true };
    Ok(admin::menu(session, |command| command.hexgui))
}
