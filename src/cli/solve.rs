//! `ews solve`.

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use super::position::{Fallible, PositionFlags, warn_of_legacy_rules};
use super::progress::{ProgressMeter, Tally};
use super::{Cli, Status, fail, flags, inputs, interrupt_on_signal, life};
use crate::cluster::{JobReport, JobResult, JobScript};
use crate::engine::report::Report;
use crate::engine::{Engine, Settings};
use crate::go::Komi;
use crate::grid::Color;
use crate::sgf::{self, Collection, Output, Record, SOLUTION_POSITIONS, Solved};
use crate::solver::{Limits, Problem, ScoreBounds, Solution, Subject};
use crate::storage::{Destination, is_dash};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ews solve --size 4 --komi 1.5                   who wins 4x4 Go
  ews solve --size 3                              the exact score of 3x3 Go
  ews solve --game hex --size 6 --moves 'a1 c4'   who wins after two moves
  ews solve --json --time-limit 10 *.sgf          the last position of each file
  ews solve --endgame game.sgf --move -20         the margin with best play, 20 moves before the end
  ews solve --life problems --sgf solved.sgf      a folder of life-and-death problems, with their answers
  ews solve --life --check problem.sgf            what is wrong with the solution in a file
  ews solve --size 5 --checkpoint 5x5.ews         a solve that can be stopped and taken up again
  ews solve --game hex --size 8 --proof 8x8.proof a certificate for ews verify")]
pub struct Arguments {
    /// Game records, folders of them, or links to hexworld.org; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    position: PositionFlags,

    /// Solve life and death before move 1, for a chain (VERTEX), a group (group:VERTEX) or the group at stake (auto)
    /// [default: the chain marked MA, or else auto]
    #[arg(long, value_name = "TARGET", conflicts_with_all = ["checkpoint", "job_script"])]
    life: Option<Option<PathBuf>>,

    /// Compare with the solution in each file, and name its wrong and missing lines
    #[arg(long, requires = "life", conflicts_with_all = ["number", "moves", "sgf"])]
    check: bool,

    /// Find the margin of a Go endgame with best play, taking as settled the points that the network is sure of
    #[arg(long, conflicts_with_all = ["life", "sgf", "proof", "checkpoint", "job_script"])]
    endgame: bool,

    /// Solve every game of a collection, and not only the first
    #[arg(long, conflicts_with_all = ["proof", "checkpoint", "job_script"])]
    all: bool,

    /// Print each result as a line of JSON
    #[arg(long)]
    json: bool,

    /// Write the solution to this file, as SGF variations; - is standard output
    #[arg(long, value_name = "FILE")]
    sgf: Option<PathBuf>,

    /// Write a certificate to this file, for ews verify
    #[arg(long, value_name = "FILE", conflicts_with_all = ["job_script", "life"])]
    proof: Option<PathBuf>,

    /// Save the search here as it goes and when it stops, and go on from here if the file is there
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,

    /// Seconds between saves [default: a tenth of the time so far, from a second to half an hour]
    #[arg(long, value_name = "S", requires = "checkpoint", value_parser = flags::seconds)]
    checkpoint_interval: Option<Duration>,

    /// For `ews cluster`: the checkpoint of the position one move earlier, to start from if there is no other
    #[arg(long, hide = true, requires = "checkpoint")]
    parent_checkpoint: Option<PathBuf>,

    /// For `ews cluster`: the job's script, beside which it leaves its report
    #[arg(long = "ticket", hide = true, conflicts_with = "sgf")]
    job_script: Option<PathBuf>,

    /// For `ews cluster`: save the checkpoint even if the position is solved, as a certificate will need it
    #[arg(long, hide = true, requires = "job_script")]
    keep_checkpoint: bool,
}

pub fn run(cli: &Cli, arguments: &Arguments) -> io::Result<Status> {
    let stray_move = arguments.files().into_iter().find_map(|file| arguments.position.stray_move(file));
    if let Some(misuse) = stray_move.as_deref().or(arguments.misuse(cli)).or(arguments.misuse_of_proof()) {
        return Ok(fail(Status::BadUsage, misuse));
    }
    let engine = cli.engine(Settings { time_limit: Duration::ZERO, ..Settings::default() });
    let limits = engine.limits(None, &interrupt_on_signal());
    let lock = |path| JobScript::lock(path, Arc::clone(&limits.interrupt));
    let job_script = arguments.job_script.as_deref().map(lock).transpose()?;
    let Arguments { position, check, sgf, .. } = arguments;
    let problems = arguments
        .life
        .as_ref()
        .map(|_| life::Problems::new(position, arguments.target(), *check, sgf.as_deref()));
    let problems = match problems.transpose() {
        Ok(problems) => problems,
        Err(cause) => return Ok(fail(Status::BadInput, cause)),
    };
    let tally = Tally::new(problems.is_some() && arguments.is_batch() && !cli.quiet, arguments.files().len());
    let mut job = Job { cli, arguments, limits, engine, job_script, problems, tally };
    let first = if cli.size.is_some() { job.run(Ok(None), Label::default())? } else { Status::Done };
    let status =
        arguments.files().into_iter().try_fold(first, |status, path| Ok(status.max(job.run_path(path)?)));
    let is_complete = status.is_ok() && !job.limits.interrupt.load(Ordering::Relaxed);
    let written = job.problems.as_mut().map_or(Ok(()), |problems| problems.write(is_complete));
    written.map_or_else(|cause| Ok(fail(Status::BadInput, cause)), |()| status)
}

fn is_same(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

/// Which position a line is about.
#[derive(Clone, Copy, Default)]
struct Label<'a> {
    file: Option<&'a str>,
    /// Its number in a collection.
    game: Option<usize>,
    /// Whether the line of output starts with the file and the number.
    is_shown: bool,
}

impl Label<'_> {
    fn prefix(self, end: &str) -> String {
        let game = self.game.map(|number| format!(":{number}")).unwrap_or_default();
        self.file
            .map(|file| format!("{}{game}{end}", file.replace(char::is_control, "?")))
            .unwrap_or_default()
    }
}

impl Arguments {
    fn files(&self) -> Vec<&Path> {
        let first = self.life.iter().flatten().filter(|_| self.target().is_none());
        first.chain(&self.files).map(PathBuf::as_path).collect()
    }

    fn target(&self) -> Option<&str> {
        let word = self.life.as_ref()?.as_ref()?;
        // A folder may be called `auto`.
        life::target(word.as_os_str()).filter(|_| !(self.files.is_empty() && word.exists()))
    }

    /// Whether there may be more than one position.
    fn is_batch(&self) -> bool {
        self.all || !matches!(self.files()[..], [] | [_]) || self.files().iter().any(|path| path.is_dir())
    }

    fn misuse(&self, cli: &Cli) -> Option<&'static str> {
        match (&self.files()[..], cli.size, &self.sgf) {
            ([], None, _) => Some("give --size or an SGF file, as in: ews solve --size 4 --komi 1.5"),
            ([_, ..], Some(_), _) => Some("give --size or SGF files, not both: a file has its own size"),
            (inputs, _, Some(output)) if inputs.iter().any(|input| is_same(input, output)) => {
                Some("--sgf would replace the file being solved, and lose its comments and variations")
            }
            _ if self.life.is_some() => None,
            (_, _, Some(_)) if self.all => Some("--sgf holds one solution, so --all needs --life"),
            ([folder], ..)
                if folder.is_dir()
                    && [&self.sgf, &self.proof, &self.checkpoint].iter().any(|it| it.is_some()) =>
            {
                Some("--sgf, --proof and --checkpoint each hold one solve, so give one file and not a folder")
            }
            _ if self.checkpoint.as_deref().is_some_and(|path| is_dash(path) && !path.exists()) => {
                Some("--checkpoint needs a file; for one that is called -, say ./-")
            }
            ([_, _, ..], _, Some(_)) => Some("--sgf holds one solution, so give one file"),
            ([_, _, ..], ..) if self.checkpoint.is_some() => {
                Some("--checkpoint holds one solve, so give one file")
            }
            (_, _, Some(output))
                if self.checkpoint.as_ref().is_some_and(|it| it == output || is_same(it, output)) =>
            {
                Some("--sgf and --checkpoint need a file each")
            }
            _ => None,
        }
    }

    fn misuse_of_proof(&self) -> Option<&'static str> {
        let real = |path: &PathBuf| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
        let proof = real(self.proof.as_ref()?)?;
        if self.files.len() > 1 {
            return Some("--proof holds one certificate, so give one file");
        }
        let mut others = self.files.iter().chain(&self.sgf).chain(&self.checkpoint);
        others.any(|other| real(other).as_ref() == Some(&proof)).then_some("--proof needs a file of its own")
    }
}

struct Job<'a> {
    cli: &'a Cli,
    arguments: &'a Arguments,
    limits: Limits,
    engine: &'a mut Engine,
    job_script: Option<JobScript>,
    /// With `--life`.
    problems: Option<life::Problems<'a>>,
    tally: Tally,
}

/// A game that has been read, with its file's games and its index among them.
type Game<'a> = (Record, &'a Collection, usize);

impl Job<'_> {
    fn run_path(&mut self, path: &Path) -> io::Result<Status> {
        if !path.is_dir() {
            return self.run_file(path, false);
        }
        let refuse = |cause: &dyn Display| Ok(fail(Status::BadInput, format!("{}: {cause}", path.display())));
        let mut files = match inputs::records_in(path) {
            Ok(files) => files,
            Err(cause) => return refuse(&cause),
        };
        // The answers of an earlier run are no new problems.
        files.retain(|file| !self.arguments.sgf.as_deref().is_some_and(|output| is_same(file, output)));
        if files.is_empty() {
            return refuse(&"it holds no game record");
        }
        self.tally.expand(files.len());
        files.iter().try_fold(Status::Done, |status, file| Ok(status.max(self.run_file(file, true)?)))
    }

    /// Solves the first game of a file or, with `--all` or in a folder, each one.
    fn run_file(&mut self, file: &Path, is_in_folder: bool) -> io::Result<Status> {
        let name = file.to_string_lossy();
        let label = Label { file: Some(&name), game: None, is_shown: self.arguments.is_batch() };
        let games = match inputs::open(self.cli, file) {
            Ok(games) => games,
            Err(cause) => return self.run(Err(cause), label),
        };
        if !(self.arguments.all || (is_in_folder && games.len() > 1)) {
            return self.run(games.first("--all solves each").map(|record| Some((record, &games, 0))), label);
        }
        self.tally.expand(games.len());
        (0..games.len()).try_fold(Status::Done, |status, index| {
            let game = games.game(index).map(|record| Some((record, &games, index)));
            Ok(status.max(self.run(game, Label { game: Some(index + 1), ..label })?))
        })
    }

    /// Solves one position, and prints its line or its error.
    fn run(&mut self, game: Result<Option<Game<'_>>, sgf::Error>, label: Label<'_>) -> io::Result<Status> {
        // After Ctrl-C, what has been solved is written at once.
        if label.is_shown && self.arguments.sgf.is_some() && self.limits.interrupt.load(Ordering::Relaxed) {
            return Ok(Status::Unsolved);
        }
        self.tally.start(label.prefix(""));
        let report = match game.map_err(Into::into).and_then(|game| self.answer(game.as_ref(), label)) {
            Ok(report) => report,
            Err(cause) => {
                self.report_failure(&cause);
                return Ok(self
                    .tally
                    .finish(|| fail(Status::BadInput, format!("{}{cause}", label.prefix(": ")))));
            }
        };
        self.tally.finish(|| self.print(&report, label))?;
        Ok(match self.engine.solver.save() {
            Err(cause) => fail(Status::BadInput, cause),
            Ok(()) if report.is_faulty => Status::BadInput,
            Ok(()) if report.finished => Status::Done,
            Ok(()) => Status::Unsolved,
        })
    }

    fn print(&self, report: &Report, label: Label<'_>) -> io::Result<()> {
        if self.arguments.json {
            return writeln!(io::stdout(), "{}", report.json(label.file, label.game));
        }
        writeln!(io::stdout(), "{}{report}", if label.is_shown { label.prefix(" ") } else { String::new() })?;
        if !label.is_shown || report.is_faulty {
            self.cli.print_summary(&report.words);
        }
        Ok(())
    }

    /// Sets the position up, resumes from any checkpoint, and returns the komi if one was given anywhere.
    fn prepare(&mut self, record: Option<&Record>) -> Fallible<Option<Komi>> {
        let komi = self.arguments.position.set_up(self.engine, record)?;
        if let Err(refusal) = self.resume_checkpoint(komi.is_none()) {
            let (Some(record), Some(path)) = (record, &self.arguments.checkpoint) else {
                return Err(refusal);
            };
            let earlier = self.arguments.position.set_up(self.engine, Some(&record.as_legacy()));
            earlier.and_then(|komi| self.resume_checkpoint(komi.is_none())).map_err(|_| refusal)?;
            warn_of_legacy_rules(path, record);
        }
        if self.job_script.is_none() {
            let name = record.map_or("the game", |record| &record.name);
            self.engine.warn_of_count(name, |number| match record {
                Some(_) => format!("add --move {number}"),
                None => "leave them out".to_owned(),
            });
            if record.is_some_and(Record::looks_like_a_life_problem) {
                log::warn!("{name} looks like a life problem; without --life, the whole board is solved");
            }
        }
        Ok(komi)
    }

    /// Solves a record's position, or else the engine's empty board, after the moves given.
    fn answer(&mut self, game: Option<&Game<'_>>, label: Label<'_>) -> Fallible<Report> {
        if let Some(problems) = &mut self.problems {
            let problem =
                game.map(|&(ref record, collection, index)| life::Problem { record, collection, index });
            let name = label.is_shown.then(|| label.prefix(""));
            return problems.answer(self.cli, self.engine, &self.limits, problem, name.as_deref());
        }
        let record = game.map(|(record, ..)| record);
        if self.arguments.endgame {
            return self.answer_endgame(record);
        }
        let destination = self.arguments.sgf.as_deref().map(Output::new).transpose()?;
        let proof = self.arguments.proof.as_deref().map(Destination::regular).transpose()?;
        let komi = self.prepare(record)?;
        let (notation, mover) = (self.engine.notation(), self.engine.game.mover());
        let meter = ProgressMeter::new(self.cli.quiet, notation, mover);
        let observer = &mut |progress: &_| meter.show(progress);
        match (self.engine.problem(mover), destination) {
            (Problem::Go(position, _), destination) if komi.is_none() => {
                let mut bounds = self.engine.solver.solve_score(&position, &self.limits, observer);
                if let Some(file) = proof {
                    bounds =
                        self.engine.solver.certify_score(&position, bounds, file, &self.limits, observer)?;
                }
                let mut report = Report::of_score(&bounds, notation);
                if let (Some(destination), None) = (destination, bounds.stop) {
                    self.engine.komi = narrowest_win(&bounds, mover, self.engine.game.compensation());
                    report.finished = self.save(&destination, &meter)?.outcome.is_ok();
                }
                Ok(report)
            }
            (problem, destination) => {
                let mut solution = match destination {
                    Some(destination) => self.save(&destination, &meter)?,
                    None => self.engine.solver.solve(&problem, &self.limits, observer),
                };
                if let Some(file) = proof {
                    solution =
                        self.engine.solver.certify(&problem, solution, file, &self.limits, observer)?;
                }
                if let Some(job_script) = &self.job_script {
                    // The next job starts from the checkpoint as soon as the report is in.
                    let solver = &mut self.engine.solver;
                    if solution.outcome.is_ok() && !self.arguments.keep_checkpoint {
                        solver.forget()
                    } else {
                        solver.save()?
                    }
                    job_script.write_report(&JobReport::new(&solution, &problem, solver, notation))?;
                }
                Ok(Report::of_solution(&solution, mover, notation))
            }
        }
    }

    fn answer_endgame(&mut self, record: Option<&Record>) -> Fallible<Report> {
        self.arguments.position.set_up(self.engine, record)?;
        let (notation, mover) = (self.engine.notation(), self.engine.game.mover());
        let (endgame, meter) =
            (self.engine.endgame(mover)?, ProgressMeter::new(self.cli.quiet, notation, mover));
        let solution = self.engine.solver.solve_endgame(&endgame, &self.limits, &mut |it| meter.show(it));
        Ok(Report::of_endgame(&solution, notation))
    }

    fn resume_checkpoint(&mut self, exact: bool) -> Fallible<()> {
        let Some(path) = &self.arguments.checkpoint else { return Ok(()) };
        let subject = Subject { problem: self.engine.problem(self.engine.game.mover()), exact };
        if !self.engine.solver.resume(path, &subject)?
            && let Some(parent) = &self.arguments.parent_checkpoint
        {
            let mut game = self.engine.game.clone();
            game.undo(1);
            let problem = game.problem(game.mover(), self.engine.full_komi());
            self.engine.solver.resume(parent, &Subject { problem, exact })?;
        }
        Ok(self.engine.solver.save_to(path, subject, self.arguments.checkpoint_interval)?)
    }

    fn report_failure(&self, cause: impl ToString) {
        let report = JobReport { nodes: 0, finding: JobResult::Failed(cause.to_string()) };
        // A failed write is ignored, since the driver also notices a job that ends with no report.
        drop(self.job_script.as_ref().map(|job_script| job_script.write_report(&report)));
    }

    /// Solves, and writes the solution if there is one.
    fn save(&mut self, destination: &Output, meter: &ProgressMeter) -> Fallible<Solution> {
        let problem = &self.engine.problem(self.engine.game.mover());
        let observer = &mut |progress: &_| meter.show(progress);
        let (solution, tree) =
            self.engine.solver.solve_tree(problem, SOLUTION_POSITIONS, &self.limits, observer);
        match &tree {
            Some(tree) => {
                let solution =
                    sgf::write(&self.engine.game, self.engine.komi, Some(Solved { problem, tree }));
                write!(io::stdout(), "{}", destination.write(solution)?)?;
            }
            None => log::warn!("the search stopped, so no solution is written"),
        }
        Ok(solution)
    }
}

/// The komi at which the mover wins by half a point, so that its solution shows how to reach the exact score.
fn narrowest_win(bounds: &ScoreBounds, mover: Color, compensation: usize) -> Komi {
    let half = if mover == Color::Black { -0.5 } else { 0.5 };
    Komi::new(f64::from(bounds.low) + half - compensation as f64)
        .expect("no margin is beyond the limit of komi")
}
