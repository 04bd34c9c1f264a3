//! `ews bench`: a fixed set of solves. With one thread its node counts repeat exactly, so they show whether
//! a change made for speed has left the search alone.

use std::io::{self, Write};
use std::time::Duration;

use super::{Cli, Status, interrupt_on_signal};
use crate::engine::report::{outcome_name, rate, seconds};
use crate::engine::{Kind, Settings, Threads, Value};
use crate::go::Komi;
use crate::grid::{Color, Size};
use crate::solver::Effort;

pub const EXAMPLES: &str = "\
Examples:
  ews bench
  ews bench --game go --algorithm ews-ps --time-limit 10";

/// Empty boards: the game, columns, rows and komi. Each Go board is solved on both sides of its value.
const BOARDS: &[(Kind, usize, usize, Option<f64>)] = &[
    (Kind::Go, 3, 3, Some(8.5)),
    (Kind::Go, 4, 3, Some(3.5)),
    (Kind::Go, 4, 3, Some(4.5)),
    (Kind::Go, 4, 4, Some(1.5)),
    (Kind::Go, 4, 4, Some(2.5)),
    (Kind::Hex, 4, 4, None),
    (Kind::Hex, 5, 5, None),
    (Kind::Hex, 6, 6, None),
];

pub fn run(cli: &Cli) -> io::Result<Status> {
    let defaults = Settings { time_limit: Duration::ZERO, threads: Threads(1), ..Settings::default() };
    let engine = cli.engine(defaults);
    let limits = engine.limits(None, &interrupt_on_signal());
    let (mut total, mut status) = (Effort::default(), Status::Done);
    print_row(["position", "result", "nodes", "time", "nodes/s"])?;
    for &(kind, columns, rows, komi) in
        BOARDS.iter().filter(|board| cli.game.is_none_or(|game| game == board.0))
    {
        let size = Size::new(columns, rows).expect("the set's sizes are valid");
        engine.start_empty(kind, size);
        engine.komi = komi.and_then(Komi::new).unwrap_or(Komi::STANDARD);
        let solution = engine.solver.solve(&engine.problem(Color::Black), &limits, &mut |_| {});
        let name =
            format!("{} {size}{}", kind.show(), komi.map(|komi| format!(" komi {komi}")).unwrap_or_default());
        print_effort(&name, &outcome_name(solution.outcome.ok()), solution.effort)?;
        total =
            Effort { nodes: total.nodes + solution.effort.nodes, time: total.time + solution.effort.time };
        if solution.outcome.is_err() {
            status = Status::Unsolved;
        }
    }
    print_effort("total", "", total)?;
    Ok(status)
}

fn print_effort(name: &str, result: &str, effort: Effort) -> io::Result<()> {
    let rate = format!("{:.0}", rate(effort));
    print_row([name, result, &effort.nodes.to_string(), &seconds(effort.time), &rate])
}

fn print_row([name, result, nodes, time, rate]: [&str; 5]) -> io::Result<()> {
    writeln!(io::stdout(), "{name:<18}{result:<8}{nodes:>12}{time:>10}{rate:>12}")
}
