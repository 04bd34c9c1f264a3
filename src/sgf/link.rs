//! Links to a board at hexworld.org, such as `https://hexworld.org/board/#5c1,c2:sd3`. Nothing is fetched.
//!
//! After the `#` come the size with options for display, the moves so far, and any moves that were taken back.

use super::Error;
use super::writer::{Content, Writer};
use crate::engine::{Action, Kind, Notation, parse_size, quoted, split_moves};
use crate::grid::Color;

/// `None` if `text` is no such link.
pub fn to_sgf(text: &str) -> Option<Result<String, Error>> {
    let (address, board) = text.split_once('#').unwrap_or((text, ""));
    let host = address.rsplit("//").next()?.trim_start_matches("www.");
    host.starts_with("hexworld.org/board").then(|| convert(&board.replace("%2C", ",").replace("%3A", ":")))
}

fn convert(board: &str) -> Result<String, Error> {
    let refuse = |cause: String| Error::Replay(format!("in the link, {cause}"));
    let mut parts = board.split(',');
    let options = parts.next().unwrap_or_default();
    let size = match options.split(|letter: char| !letter.is_ascii_digit() && letter != 'x').next() {
        None | Some("") => Kind::Hex.standard_size(),
        Some(size) => {
            parse_size(size).ok_or_else(|| refuse(format!("{} is not a size up to 19x19", quoted(size))))?
        }
    };
    let (mut writer, mut mover) = (Writer::new(Content::Game, Kind::Hex, size), Color::Black);
    for word in split_moves(parts.next().unwrap_or_default()) {
        if matches!(word, ":rb" | ":rw" | ":fb" | ":fw") {
            continue;
        }
        let action = Notation::Hex(size).parse_recorded(word).map_err(|cause| refuse(cause.to_string()))?;
        writer.turn(mover, action);
        if action != Action::SwapSides {
            mover = !mover;
        }
    }
    Ok(writer.finish())
}
