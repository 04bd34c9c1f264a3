//! The flags that give a position, which `ews solve` and `ews cluster` share.

use std::error::Error;
use std::path::Path;

use super::flags;
use crate::engine::{Engine, Kind, Notation, Setup, Step, komi_for, parse_color, split_moves};
use crate::go::Komi;
use crate::grid::Color;
use crate::sgf::Record;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

#[derive(clap::Args)]
pub struct PositionFlags {
    /// Overrides a file's komi. With no komi anywhere, a Go position is solved for its exact score
    #[arg(long, allow_hyphen_values = true, value_parser = flags::komi)]
    komi: Option<f64>,

    /// Take the file's position before move N. 0 is before the closing passes, and -N is N moves earlier
    #[arg(long = "move", value_name = "N", allow_negative_numbers = true, conflicts_with = "size")]
    number: Option<isize>,

    /// Moves to play first, by turns: "B2 C3 pass". A colour may precede any: "w B2"
    #[arg(long, default_value = "", hide_default_value = true)]
    moves: String,

    /// The side to move, if not the one whose turn it is
    #[arg(long, value_name = "COLOUR", value_parser = flags::color)]
    to_move: Option<Color>,
}

impl PositionFlags {
    pub fn is_empty(&self) -> bool {
        self.komi.is_none() && self.number.is_none() && self.moves.is_empty() && self.to_move.is_none()
    }

    /// An error message if `file` is really a move that the shell split off from an unquoted `--moves`.
    pub fn stray_move(&self, file: &Path) -> Option<String> {
        let word = file.to_str().filter(|_| !self.moves.is_empty() && !file.exists())?;
        let is_move = |notation: Notation| notation.parse_recorded(word).is_ok();
        let size = Kind::Go.standard_size();
        let is_move =
            parse_color(word).is_some() || is_move(Notation::Go(size)) || is_move(Notation::Hex(size));
        is_move.then(|| format!("put the moves in quotes, as in: --moves \"{} {word}\"", self.moves))
    }

    /// Sets up the record's position, or keeps the empty board if there is none, and plays `--moves`.
    /// Returns the komi, if one was given anywhere.
    pub fn set_up(&self, engine: &mut Engine, record: Option<&Record>) -> Fallible<Option<Komi>> {
        if let Some(record) = record {
            engine.start(record.replay(self.recorded_moves(record))?);
        }
        self.play_moves(engine)?;
        let komi = self.komi.and_then(komi_for).or(record.and_then(Record::komi));
        engine.komi = komi.unwrap_or(Komi::STANDARD);
        Ok(komi)
    }

    /// How many of the record's moves `--move` leaves.
    pub fn recorded_moves(&self, record: &Record) -> Option<usize> {
        let (number, (moves, passes)) = (self.number?, record.length());
        let wanted = if number > 0 {
            Some(number.unsigned_abs() - 1)
        } else {
            (moves - passes).checked_add_signed(number)
        };
        if wanted.is_none_or(|wanted| wanted > moves) {
            log::warn!("{} has {moves} moves, so --move {number} is taken as the nearer end", record.name);
        }
        Some(wanted.unwrap_or(0))
    }

    pub fn play_moves(&self, engine: &mut Engine) -> Fallible<()> {
        let (notation, game) = (engine.notation(), &mut engine.game);
        let mut words = split_moves(&self.moves);
        while let Some(word) = words.next() {
            let (color, word) = match parse_color(word) {
                Some(color) => (color, words.next().ok_or("--moves: no move follows the last colour")?),
                None => (game.mover(), word),
            };
            let action = notation.parse_recorded(word).map_err(|cause| format!("--moves: {cause}"))?;
            game.play(color, action).map_err(|cause| {
                format!("--moves: illegal move {color} {}: {cause}", notation.action(action))
            })?;
        }
        if let Some(mover) = self.to_move {
            game.record(Step::Setup(Setup::turn(mover)))?;
        }
        Ok(())
    }
}

/// Warns that work saved by ews 0.1.0 continues under the rules that it was started with.
pub fn warn_of_legacy_rules(work: &Path, record: &Record) {
    log::warn!(
        "{} keeps the rules that it was made with, which leave out the RU and HA of {}",
        work.display(),
        record.name
    );
}
