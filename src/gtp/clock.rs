//! Time controls.

use std::time::Duration;

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::clock::{Overtime, TimeControl};
use crate::engine::{machine, report};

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

/// The systems that KGS knows, and after them those that KataGo adds.
const SYSTEMS: [&str; 6] = ["none", "absolute", "byoyomi", "canadian", "fischer", "fischer-capped"];
const KGS_SYSTEMS: usize = 4;

pub fn kgs_time_settings(session: &mut Session, args: &mut Args) -> Reply {
    set_system(session, args, &SYSTEMS[..KGS_SYSTEMS])
}

pub fn kata_time_settings(session: &mut Session, args: &mut Args) -> Reply {
    set_system(session, args, &SYSTEMS)
}

pub fn list_time_settings(_: &mut Session, _: &mut Args) -> Reply {
    Ok(SYSTEMS.join(" "))
}

fn set_system(session: &mut Session, args: &mut Args, systems: &[&'static str]) -> Reply {
    let named = |word: &str| systems.iter().copied().find(|system| system.eq_ignore_ascii_case(word));
    let control = match args.parse(&format!("one of {}", systems.join(", ")), named)? {
        "none" => None,
        "absolute" => Some(TimeControl { main: args.seconds()?, overtime: Overtime::None }),
        "canadian" => read_canadian(args)?,
        "byoyomi" => Some(match read_control(args)? {
            (main, Duration::ZERO, _) | (main, _, 0) => TimeControl { main, overtime: Overtime::None },
            (main, period, _) => TimeControl { main, overtime: Overtime::Byoyomi { period } },
        }),
        system => Some(read_fischer(args, system == "fischer-capped")?),
    };
    args.finish()?;
    session.engine.clock.set_control(control);
    DONE
}

fn read_fischer(args: &mut Args, is_capped: bool) -> Result<TimeControl, Failure> {
    let (main, increment) = (args.seconds()?, args.seconds()?);
    let mut limit = || if !is_capped || takes_negative(args) { Ok(Duration::MAX) } else { args.seconds() };
    let (cap, longest_move) = (limit()?, limit()?);
    // With no main time at all, the first move has the increment.
    let main = if main.is_zero() { increment } else { main };
    Ok(TimeControl { main: main.min(cap), overtime: Overtime::Fischer { increment, cap, longest_move } })
}

fn takes_negative(args: &mut Args) -> bool {
    args.next_if(|word| word.parse().ok().filter(|&seconds: &f64| seconds < 0.0)).is_some()
}

pub fn time_left(session: &mut Session, args: &mut Args) -> Reply {
    let color = args.color()?;
    // A controller that does not enforce its clock lets it run below zero.
    let time = if takes_negative(args) { Duration::ZERO } else { args.seconds()? };
    session.engine.clock.set_left(color, time, read_count(args)?);
    DONE
}

pub fn cputime(_: &mut Session, _: &mut Args) -> Reply {
    Ok(report::seconds(machine::cpu_time().ok_or("this system does not tell processor time")?))
}
