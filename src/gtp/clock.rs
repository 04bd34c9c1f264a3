//! Time controls.

use std::time::Duration;

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::clock::{Overtime, TimeControl};
use crate::engine::{machine, quoted, report};

/// The three numbers of any control with overtime.
fn read_control(args: &mut Args) -> Result<(Duration, Duration, u32), Failure> {
    Ok((args.seconds()?, args.seconds()?, read_count(args)?))
}

fn read_count(args: &mut Args) -> Result<u32, Failure> {
    Ok(u32::try_from(args.count()?).unwrap_or(u32::MAX))
}

fn read_canadian(args: &mut Args) -> Result<Option<TimeControl>, Failure> {
    Ok(match read_control(args)? {
        (main, Duration::ZERO, _) => Some(TimeControl { main, overtime: Overtime::None }),
        (_, _, 0) => None,
        (main, period, stones) => Some(TimeControl { main, overtime: Overtime::Canadian { period, stones } }),
    })
}

pub fn time_settings(session: &mut Session, args: &mut Args) -> Reply {
    session.engine.clock.set_control(read_canadian(args)?);
    DONE
}

pub fn kgs_time_settings(session: &mut Session, args: &mut Args) -> Reply {
    const SYSTEMS: &str = "none, absolute, canadian or byoyomi";
    let control = match args.word(SYSTEMS)?.to_ascii_lowercase().as_str() {
        "none" => None,
        "absolute" => Some(TimeControl { main: args.seconds()?, overtime: Overtime::None }),
        "canadian" => read_canadian(args)?,
        "byoyomi" => Some(match read_control(args)? {
            (main, Duration::ZERO, _) | (main, _, 0) => TimeControl { main, overtime: Overtime::None },
            (main, period, _) => TimeControl { main, overtime: Overtime::Byoyomi { period } },
        }),
        other => return Err(Failure::syntax(format!("expected {SYSTEMS}, not {}", quoted(other)))),
    };
    args.finish()?;
    session.engine.clock.set_control(control);
    DONE
}

pub fn time_left(session: &mut Session, args: &mut Args) -> Reply {
    let color = args.color()?;
    // A controller that does not enforce its clock lets it run below zero.
    let overdrawn = args.next_if(|word| word.parse().ok().filter(|&seconds: &f64| seconds < 0.0));
    let time = if overdrawn.is_some() { Duration::ZERO } else { args.seconds()? };
    session.engine.clock.set_left(color, time, read_count(args)?);
    DONE
}

pub fn cputime(_: &mut Session, _: &mut Args) -> Reply {
    Ok(report::seconds(machine::cpu_time().ok_or("this system does not tell processor time")?))
}
