//! Handicap stones.

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::{Setup, Step, handicap};
use crate::grid::{Color, Point, Size, WideSet};

fn check_empty(session: &Session) -> Result<(), Failure> {
    if session.engine.game.occupied().is_empty() { Ok(()) } else { Err("board not empty".into()) }
}

fn set_handicap(session: &mut Session, stones: WideSet) -> Result<(), Failure> {
    let mut setup = Setup::turn(Color::White);
    setup.paint(stones, Some(Color::Black));
    let mut game = session.engine.game.cleared();
    game.record(Step::Setup(setup))?;
    (game.stated_handicap, game.recorded_rules) = (stones.len(), session.engine.game.recorded_rules.take());
    session.engine.game = game;
    Ok(())
}

fn place(session: &mut Session, args: &mut Args, placement: fn(Size, usize) -> Option<Vec<Point>>) -> Reply {
    let count = args.count()?;
    check_empty(session)?;
    let stones = placement(session.engine.game.size(), count).ok_or("invalid number of stones")?;
    set_handicap(session, stones.iter().copied().collect())?;
    Ok(session.engine.notation().points(stones))
}

pub fn fixed(session: &mut Session, args: &mut Args) -> Reply {
    place(session, args, handicap::fixed)
}

pub fn place_free(session: &mut Session, args: &mut Args) -> Reply {
    place(session, args, handicap::free)
}

pub fn set_free(session: &mut Session, args: &mut Args) -> Reply {
    let bad = |cause: String| Failure::new("bad vertex list", cause);
    let notation = session.engine.notation();
    check_empty(session)?;
    let mut stones = WideSet::EMPTY;
    while let Some(word) = args.optional_word() {
        let point = notation.parse_point(word).map_err(|cause| bad(cause.to_string()))?;
        if stones.contains(point) {
            return Err(bad(format!("{} is there twice", notation.point(point))));
        }
        stones.insert(point);
    }
    if !(2..notation.size().cells()).contains(&stones.len()) {
        return Err(bad("a handicap is at least two stones, and leaves a point empty".to_owned()));
    }
    set_handicap(session, stones)?;
    DONE
}
