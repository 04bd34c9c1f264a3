//! The arguments of an analysis: `[colour] [centiseconds]`, and then keywords with their values.

use std::time::Duration;

use crate::engine::{Engine, Notation, parse_color};
use crate::grid::{ByColor, Color, Move};
use crate::gtp::{Args, Failure};
use crate::solver::Avoid;

pub const CENTISECOND: Duration = Duration::from_millis(10);
const DEFAULT_INTERVAL: Duration = Duration::from_secs(1);

pub struct Options {
    pub mover: Color,
    pub interval: Duration,
    pub avoided: Vec<Avoid>,
    pub least_moves: usize,
    pub most_moves: usize,
    /// What KataGo's form adds on request.
    pub ownership: bool,
    pub root_info: bool,
}

impl Options {
    pub fn read(engine: &Engine, args: &mut Args) -> Result<Self, Failure> {
        let (mover, notation) = (args.next_if(parse_color).unwrap_or(engine.game.mover()), engine.notation());
        let mut centiseconds: Option<u32> = args.next_if(|word| word.parse().ok());
        let (mut avoided, mut least_moves, mut most_moves) = (Vec::new(), 0, usize::MAX);
        let (mut ownership, mut root_info) = (false, false);
        let mut allowed: ByColor<Vec<Avoid>> = ByColor::default();
        // Other engines' options are ignored, but an unknown first word is an error: it may be a mistyped colour.
        let mut is_first = centiseconds.is_none();
        while let Some(word) = args.optional_word() {
            match word {
                "interval" => centiseconds = Some(args.parse("centiseconds", |word| word.parse().ok())?),
                "minmoves" => least_moves = args.count()?,
                "maxmoves" => most_moves = args.count()?,
                "ownership" => ownership = read_flag(args)?,
                "rootInfo" => root_info = read_flag(args)?,
                "ownershipStdev" | "movesOwnership" | "movesOwnershipStdev" | "pvVisits" | "pvEdgeVisits" => {
                    read_flag(args)?;
                }
                "avoid" => avoided.push(read_moves(args, notation)?),
                "allow" => read_moves(args, notation).map(|it| allowed[it.color].push(it))?,
                _ if is_first => return Err(Failure::syntax("expected a colour, centiseconds or an option")),
                _ => {}
            }
            is_first = false;
        }
        for color in Color::BOTH {
            let is_allowed = |mv: &Move| allowed[color].iter().any(|it| it.moves.contains(mv));
            let all = notation.size().points().map(Move::Place).chain([Move::Pass]);
            let (moves, plies) =
                (all.filter(|mv| !is_allowed(mv)).collect(), allowed[color].iter().map(|it| it.plies).max());
            avoided.extend(plies.map(|plies| Avoid { color, moves, plies }));
        }
        let interval =
            centiseconds.filter(|&count| count > 0).map_or(DEFAULT_INTERVAL, |count| CENTISECOND * count);
        Ok(Self { mover, interval, avoided, least_moves, most_moves, ownership, root_info })
    }
}

fn read_flag(args: &mut Args) -> Result<bool, Failure> {
    args.parse("true or false", |word| word.to_ascii_lowercase().parse().ok())
}

/// `colour moves plies`, where commas separate the moves and `A1:C3` is a rectangle.
fn read_moves(args: &mut Args, notation: Notation) -> Result<Avoid, Failure> {
    let (color, list, size) = (args.color()?, args.word("moves")?, notation.size());
    let mut moves = Vec::new();
    for item in list.split(',').filter(|item| !item.is_empty() && !item.eq_ignore_ascii_case("resign")) {
        let Some((from, to)) = item.split_once(':') else {
            moves.push(notation.parse_move(item).map_err(Failure::syntax)?);
            continue;
        };
        let locate =
            |name: &str| notation.parse_point(name).map(|point| size.locate(point)).map_err(Failure::syntax);
        let ((x1, y1), (x2, y2)) = (locate(from)?, locate(to)?);
        let rows =
            (y1.min(y2)..=y1.max(y2)).flat_map(|y| (x1.min(x2)..=x1.max(x2)).map(move |x| size.point(x, y)));
        moves.extend(rows.flatten().map(Move::Place));
    }
    moves.sort_by_key(|mv| mv.point());
    moves.dedup();
    Ok(Avoid { color, moves, plies: args.count()? })
}
