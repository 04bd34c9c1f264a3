//! Setting up the board, and showing it.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Args, Client, DONE, Failure, Reply, Session};
use crate::engine::{Engine, Game, Kind, join, komi_for, parse_decimal};
use crate::grid::{Color, Size};

pub fn boardsize(session: &mut Session, args: &mut Args) -> Reply {
    let side = |args: &mut Args| {
        // A number that no board has is not a syntax error, however large or negative.
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
        args.parse("a size", |word| {
            is_number(word.trim_start_matches('-')).then(|| word.parse().unwrap_or(0))
        })
    };
    let columns = side(args)?;
    let rows = args.optional(side)?.unwrap_or(columns);
    let size =
        Size::new(columns, rows).ok_or_else(|| Failure::new("unacceptable size", "a side is 1 to 19"))?;
    session.engine.start_empty(session.engine.game.kind(), size);
    DONE
}

pub fn clear_board(session: &mut Session, _: &mut Args) -> Reply {
    // Only versions of HexGui after 0.9 send this command.
    if let Client::HexGui { undoes_everything } = &mut session.client {
        *undoes_everything = false;
    }
    session.engine.start(session.engine.game.cleared());
    DONE
}

pub fn komi(session: &mut Session, args: &mut Args) -> Reply {
    session.engine.komi = args.parse("a komi from -1000 to 1000", |word| komi_for(parse_decimal(word)?))?;
    DONE
}

pub fn get_komi(session: &mut Session, _: &mut Args) -> Reply {
    Ok(format!("{:.1}", session.engine.komi.points()))
}

pub fn list_stones(session: &mut Session, args: &mut Args) -> Reply {
    Ok(session.engine.notation().points(session.engine.game.stones()[args.color()?]))
}

pub fn showboard(session: &mut Session, _: &mut Args) -> Reply {
    let lines = match session.engine.game.kind() {
        Kind::Go => draw_go(&session.engine),
        Kind::Hex => draw_hex(&session.engine),
    };
    Ok(format!("\n{}", join(lines, "\n")))
}

/// Each row as text, top first.
pub fn rows(game: &Game, [black, white]: [&'static str; 2], gap: &'static str) -> Vec<String> {
    let stones = game.stones();
    let symbol = |point| match Color::BOTH.map(|color| stones[color].contains(point)) {
        [true, _] => black,
        [_, true] => white,
        _ => ".",
    };
    let symbols: Vec<&str> = game.size().points().map(symbol).collect();
    symbols.chunks(game.size().columns()).map(|row| row.join(gap)).collect()
}

fn letters(engine: &Engine, gap: &str) -> String {
    join((0..engine.game.size().columns()).map(|column| engine.notation().column_name(column)), gap)
}

fn draw_go(engine: &Engine) -> Vec<String> {
    let letters = format!("   {}", letters(engine, " "));
    let mut lines = vec![letters.clone()];
    for (row, stones) in rows(&engine.game, ["X", "O"], " ").iter().enumerate() {
        lines.push(format!("{0:2} {stones} {0}", engine.notation().row_number(row)));
    }
    lines.extend([letters, format!("{} to move, komi {}", engine.game.mover(), engine.komi)]);
    lines
}

/// MoHex's form: a hash of the stones, then the rhombus.
fn draw_hex(engine: &Engine) -> Vec<String> {
    let mut hasher = DefaultHasher::new();
    (engine.game.size(), engine.game.stones()).hash(&mut hasher);
    let letters = letters(engine, "  ");
    let mut lines = vec![format!("  {:016x}", hasher.finish()), format!("  {letters}")];
    for (row, stones) in rows(&engine.game, ["B", "W"], "  ").iter().enumerate() {
        lines.push(format!("{0:width$}\\{stones}\\{0}", engine.notation().row_number(row), width = row + 2));
    }
    lines.push(format!("{}{letters}", " ".repeat(engine.game.size().rows() + 3)));
    lines
}
