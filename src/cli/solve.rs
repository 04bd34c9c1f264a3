//! `ews solve`.

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::progress::Meter;
use super::{Cli, Status, complain, flags, interrupt_on_signal};
use crate::engine::report::Report;
use crate::engine::{Action, Engine, Kind, Settings, Setup, Step, parse_color};
use crate::go::Komi;
use crate::grid::Color;
use crate::sgf::{self, Destination, SOLUTION_POSITIONS, Solved};
use crate::solver::{Limits, Problem, ScoreBounds, Solution};

#[derive(clap::Args)]
pub struct Arguments {
    /// SGF files; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Overrides a file's komi. With no komi anywhere, a Go position is solved for its exact score
    #[arg(long, allow_negative_numbers = true, value_parser = flags::komi)]
    komi: Option<Komi>,

    /// Moves to play first, by turns: "B2 C3 pass". A colour may precede any: "w B2"
    #[arg(long, default_value = "", hide_default_value = true)]
    moves: String,

    /// The side to move, if not the one whose turn it is
    #[arg(long, value_name = "COLOUR", value_parser = flags::color)]
    to_move: Option<Color>,

    /// Print each result as a line of JSON
    #[arg(long)]
    json: bool,

    /// Write the solution to this file, as SGF variations
    #[arg(long, value_name = "FILE")]
    sgf: Option<PathBuf>,
}

type Fallible<T> = Result<T, Box<dyn Error>>;

pub fn run(cli: &Cli, arguments: &Arguments) -> io::Result<Status> {
    if let Some(misuse) = arguments.misuse(cli) {
        return Ok(complain(Status::BadUsage, misuse));
    }
    let engine = cli.engine(Settings { time_limit: Duration::ZERO, ..Settings::default() });
    let limits = engine.limits(None, &interrupt_on_signal());
    let mut job = Job { cli, arguments, limits, engine };
    let files = arguments.files.iter().map(|file| Some(file.as_path()));
    let mut status = Status::Done;
    for file in files.chain(cli.size.map(|_| None)) {
        let name = file.map(Path::to_string_lossy);
        let lead = name.as_ref().map(|name| name.replace(char::is_control, "?"));
        status = status.max(match (job.answer(file), lead) {
            (Err(cause), Some(lead)) => complain(Status::BadInput, format!("{lead}: {cause}")),
            (Err(cause), None) => complain(Status::BadInput, cause),
            (Ok(report), lead) => {
                match lead {
                    _ if arguments.json => writeln!(io::stdout(), "{}", report.json(name.as_deref()))?,
                    Some(lead) if arguments.files.len() > 1 => writeln!(io::stdout(), "{lead} {report}")?,
                    _ => writeln!(io::stdout(), "{report}")?,
                }
                if report.finished { Status::Done } else { Status::Unsolved }
            }
        });
    }
    Ok(status)
}

impl Arguments {
    fn misuse(&self, cli: &Cli) -> Option<&'static str> {
        let real = |path: &PathBuf| fs::canonicalize(path).ok();
        match (&self.files[..], cli.size, &self.sgf) {
            ([], None, _) => Some("give --size or an SGF file, as in: ews solve --size 4 --komi 1.5"),
            ([_, ..], Some(_), _) => Some("give --size or SGF files, not both: a file has its own size"),
            ([_, _, ..], _, Some(_)) => Some("--sgf holds one solution, so give one file"),
            ([input], _, Some(output)) if real(input).is_some() && real(input) == real(output) => {
                Some("--sgf would replace the file being solved, and lose its comments and variations")
            }
            _ => None,
        }
    }
}

struct Job<'a> {
    cli: &'a Cli,
    arguments: &'a Arguments,
    limits: Limits,
    engine: &'a mut Engine,
}

impl Job<'_> {
    /// Solves a file's position, or else the engine's empty board, after the moves given.
    fn answer(&mut self, file: Option<&Path>) -> Fallible<Report> {
        let recorded_komi = file.map(|file| self.load(file)).transpose()?.flatten();
        self.play_moves()?;
        let destination = self.arguments.sgf.as_deref().map(Destination::new).transpose()?;
        let komi = self.arguments.komi.or(recorded_komi);
        self.engine.komi = komi.unwrap_or(Komi::STANDARD);
        let (notation, mover) = (self.engine.notation(), self.engine.game.mover());
        let meter = Meter::new(self.cli.quiet, notation, mover);
        let observer = &mut |progress: &_| meter.show(progress);
        match (self.engine.problem(mover), destination) {
            (Problem::Go(position, _), destination) if komi.is_none() => {
                let bounds = self.engine.solver.solve_score(&position, &self.limits, observer);
                let mut report = Report::of_score(&bounds, notation);
                if let (Some(destination), None) = (destination, bounds.stop) {
                    self.engine.komi = narrowest_win(&bounds, mover);
                    report.finished = self.save(&destination, &meter)?.outcome.is_ok();
                }
                Ok(report)
            }
            (_, Some(destination)) => Ok(Report::of_solution(&self.save(&destination, &meter)?, notation)),
            (problem, None) => {
                Ok(Report::of_solution(&self.engine.solver.solve(&problem, &self.limits, observer), notation))
            }
        }
    }

    /// Returns the file's komi.
    fn load(&mut self, file: &Path) -> Fallible<Option<Komi>> {
        let expected = self.cli.game.unwrap_or(Kind::Go);
        let record = match file.to_str() {
            Some("-") => sgf::read_from(io::stdin().lock(), expected)?,
            _ => sgf::read_file(file, expected)?,
        };
        self.engine.start(record.replay(None)?);
        if record.is_for_territory() {
            log::warn!("{} has territory rules, but ews solves it by area", file.display());
        }
        Ok(record.komi())
    }

    fn play_moves(&mut self) -> Fallible<()> {
        let (notation, game) = (self.engine.notation(), &mut self.engine.game);
        let words = self.arguments.moves.split(|letter: char| letter.is_whitespace() || letter == ',');
        let mut words = words.filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            let (color, word) = match parse_color(word) {
                Some(color) => (color, words.next().ok_or("--moves: no move follows the last colour")?),
                None => (game.mover(), word),
            };
            let mv = notation.parse_move(word).map_err(|cause| format!("--moves: {cause}"))?;
            game.play(color, Action::Move(mv))
                .map_err(|cause| format!("--moves: illegal move {color} {}: {cause}", notation.name(mv)))?;
        }
        if let Some(mover) = self.arguments.to_move {
            game.record(Step::Setup(Setup::turn(mover)))?;
        }
        Ok(())
    }

    /// Solves, and writes the solution if there is one.
    fn save(&mut self, destination: &Destination, meter: &Meter) -> Fallible<Solution> {
        let problem = &self.engine.problem(self.engine.game.mover());
        let observer = &mut |progress: &_| meter.show(progress);
        let (solution, tree) =
            self.engine.solver.solve_tree(problem, SOLUTION_POSITIONS, &self.limits, observer);
        match &tree {
            Some(tree) => {
                destination.write(&sgf::write(
                    &self.engine.game,
                    self.engine.komi,
                    Some(Solved { problem, tree }),
                ))?;
            }
            None => log::warn!("the search stopped, so no solution is written"),
        }
        Ok(solution)
    }
}

/// The komi at which the mover wins by half a point, so that its solution shows how to reach the exact score.
fn narrowest_win(bounds: &ScoreBounds, mover: Color) -> Komi {
    let half = if mover == Color::Black { -0.5 } else { 0.5 };
    Komi::new(f64::from(bounds.low) + half).expect("no margin is beyond the limit of komi")
}
