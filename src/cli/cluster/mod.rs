//! `ews cluster`.

mod answer;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use self::answer::{Answer, problem};
use super::position::{Fallible, PositionFlags, warn_of_legacy_rules};
use super::{Cli, Status, fail, flags, inputs, interrupt_on_signal};
use crate::cluster::{self, Ask, BackendKind, Driver, Folder, Question, RunConfig, State};
use crate::engine::{Engine, Kind, RuleSet, SETTINGS, Settings};
use crate::grid::Color;
use crate::sgf::{self, Record};
use crate::solver::{Effort, Problem, guess_score};
use crate::storage::Destination;

/// The settings that a folder's results and checkpoints depend on.
const RULES: [&str; 3] = ["ko", "suicide", "knowledge"];

/// The settings that are for the driver alone.
const NOT_FOR_JOBS: [&str; 5] = ["time_limit", "node_limit", "coordinates", "scoring", "compensation"];

/// Many times Slurm's default `MaxJobCount`.
const MOST_JOBS: i64 = 1_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ews cluster work --size 5 --komi 24.5 --backend slurm --jobs 256
  ews cluster work --status     how far it has come
  ews cluster work              go on after a stop")]
pub struct Arguments {
    /// Holds all of the state. Once it has been started, no other argument is needed to go on
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// An SGF file, in place of --size
    #[arg(value_name = "FILE", conflicts_with = "size")]
    file: Option<PathBuf>,

    #[command(flatten)]
    position: PositionFlags,

    /// What runs the jobs [default: local]
    #[arg(long)]
    backend: Option<BackendKind>,

    /// The most jobs that are out at once [default: this machine's cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MOST_JOBS))]
    jobs: Option<u32>,

    /// The seconds that a job searches before it reports [default: 600]
    #[arg(long, value_name = "S", value_parser = flags::seconds)]
    job_time: Option<Duration>,

    /// Write a certificate for ews verify. The jobs then keep their checkpoints, so give it from the start
    #[arg(long, value_name = "FILE", conflicts_with = "status")]
    proof: Option<PathBuf>,

    /// Show the top of the tree, and change nothing
    #[arg(long)]
    status: bool,

    /// Print the result as a line of JSON
    #[arg(long, conflicts_with = "status")]
    json: bool,

    /// Passed on to sbatch or parallel, as in: -- --partition=long
    #[arg(last = true, value_name = "OPTION")]
    backend_options: Vec<String>,
}

pub fn run(cli: &Cli, arguments: &Arguments) -> io::Result<Status> {
    let folder = Folder::new(&arguments.folder)?;
    if let Some(misuse) = arguments.file.as_deref().and_then(|file| arguments.position.stray_move(file)) {
        return Ok(fail(Status::BadUsage, misuse));
    }
    let has_position = arguments.file.is_some() || cli.size.is_some();
    let is_new = || folder.read_state().is_ok_and(|state| state.is_none());
    if !arguments.status && !has_position && (!arguments.position.is_empty() || is_new()) {
        let example = "ews cluster DIR --size 4 --komi 1.5";
        return Ok(fail(Status::BadUsage, format!("give --size or an SGF file, as in: {example}")));
    }
    let answer =
        if arguments.status { status(cli, &folder) } else { drive(cli, arguments, &folder, has_position) };
    match answer {
        Ok((text, status)) => writeln!(io::stdout(), "{text}").map(|()| status),
        Err(cause) => Ok(fail(Status::BadInput, format!("{}: {cause}", arguments.folder.display()))),
    }
}

fn status(cli: &Cli, folder: &Folder) -> Fallible<(String, Status)> {
    let state = folder.read_state()?.ok_or("no cluster has been started here")?;
    let answer = Answer::new(&state, Effort { nodes: state.nodes, time: state.time() }, None)?;
    let report = answer.report(cli, &state)?;
    Ok((format!("{}{report}", cluster::describe(&state)?), Status::Done))
}

fn drive(
    cli: &Cli,
    arguments: &Arguments,
    folder: &Folder,
    has_position: bool,
) -> Fallible<(String, Status)> {
    let engine = cli.engine(Settings { time_limit: Duration::ZERO, ..Settings::default() });
    let record = arguments.file.as_deref().map(|file| inputs::open(cli, file)?.first("a cluster solves one"));
    let record = record.transpose()?;
    let asked = has_position.then(|| question(arguments, engine, record.as_ref())).transpose()?;
    engine.warn_of_count("the game", |number| format!("add --move {number}"));
    let _lock = folder.lock()?;
    let mut state = match (folder.read_state()?, asked) {
        (None, None) => return Err("no cluster has been started here".into()),
        (None, Some(asked)) => match (asked.ask, problem(&asked)?) {
            (Ask::Score { .. }, Problem::Go(position, _)) => {
                State::new(asked, guess_score(&position, &engine.settings().options()))
            }
            _ => State::new(asked, None),
        },
        (Some(state), Some(asked)) => {
            if let Err(refusal) = check_same(&asked, &state.question) {
                let Some(record) = &record else { return Err(refusal) };
                let earlier = question(arguments, engine, Some(&record.as_legacy()));
                earlier.and_then(|earlier| check_same(&earlier, &state.question)).map_err(|_| refusal)?;
                warn_of_legacy_rules(&arguments.folder, record);
            }
            state
        }
        (Some(state), None) => {
            let mut stated = rules(engine.settings());
            stated.retain(|(key, _)| cli.settings.given().any(|(given, _)| given == key));
            check_rules(&stated, &state.question)?;
            state
        }
    };
    arguments.update_config(cli, &mut state.config);
    let proof =
        arguments.proof.as_deref().map(std::path::absolute).transpose()?.or(state.config.proof.take());
    let file = proof.as_deref().map(Destination::regular).transpose()?;
    let mut inputs = [arguments.file.as_deref(), Some(folder.path())].into_iter().flatten();
    if proof.as_deref().is_some_and(|proof| inputs.any(|input| would_replace(proof, input))) {
        return Err("--proof would replace a file that the solve needs".into());
    }
    state.config.proof = proof.clone();
    let (mut driver, limits) = (Driver::new(folder, state)?, engine.limits(None, &interrupt_on_signal()));
    let stop = driver.run(&limits)?;
    let mut answer = Answer::new(&driver.state, driver.effort(), stop)?;
    if let (Some(file), None) = (file, stop) {
        answer = answer.certify(folder, &driver.state, engine, file, &limits)?;
    }
    let report = answer.report(cli, &driver.state)?;
    if report.finished && driver.state.config.proof.take().is_some() {
        folder.write_state(&driver.state)?;
    }
    let text = if arguments.json { report.json(None, None) } else { report.to_string() };
    Ok((text, if report.finished { Status::Done } else { Status::Unsolved }))
}

fn check_same(asked: &Question, stored: &Question) -> Fallible<()> {
    if problem(asked)? != problem(stored)? || asked.ask != stored.ask {
        return Err("it holds the solve of another position or komi".into());
    }
    check_rules(&asked.rules, stored)
}

fn check_rules(stated: &[(String, String)], stored: &Question) -> Fallible<()> {
    let differs =
        |(key, value): &&(String, String)| stated.iter().any(|rule| rule.0 == *key && rule.1 != *value);
    let difference = stored.rules.iter().find(differs);
    difference.map_or(Ok(()), |(key, value)| Err(format!("it holds a solve with --{key} {value}").into()))
}

/// Whether `output` is `input`, or has a name that a cluster uses in that folder.
fn would_replace(output: &Path, input: &Path) -> bool {
    let is_input = |path: PathBuf| input.canonicalize().is_ok_and(|input| path == input);
    let real = output.canonicalize().unwrap_or(output.to_owned());
    let is_owned = |path: &Path| {
        path.file_name().is_some_and(Folder::owns)
            && path.parent().and_then(|it| it.canonicalize().ok()).is_some_and(is_input)
    };
    is_input(real.clone()) || real.ancestors().any(is_owned)
}

impl Arguments {
    /// Overrides the folder's saved configuration with the flags of this command line.
    fn update_config(&self, cli: &Cli, config: &mut RunConfig) {
        let backend = self.backend.unwrap_or(config.backend);
        if backend != config.backend || !self.backend_options.is_empty() {
            config.backend_options = self.backend_options.clone();
        }
        config.backend = backend;
        config.jobs = self.jobs.map_or(config.jobs, |jobs| jobs as usize);
        config.job_time = self.job_time.map_or(config.job_time, |time| time.as_secs_f64());
        for (key, value) in
            cli.settings.given().filter(|(key, _)| !RULES.contains(key) && !NOT_FOR_JOBS.contains(key))
        {
            config.settings.retain(|setting| setting.0 != key);
            config.settings.push((key.to_owned(), value.to_owned()));
        }
    }
}

fn rules(settings: &Settings) -> Vec<(String, String)> {
    let rules = SETTINGS.iter().filter(|setting| RULES.contains(&setting.key));
    rules.map(|setting| (setting.key.to_owned(), (setting.get)(settings))).collect()
}

fn question(arguments: &Arguments, engine: &mut Engine, record: Option<&Record>) -> Fallible<Question> {
    let komi = arguments.position.set_up(engine, record)?;
    let ask = match (engine.game.kind(), komi) {
        (Kind::Hex, _) => Ask::Connection,
        (Kind::Go, Some(_)) => Ask::Winner { komi: engine.full_komi().points() },
        (Kind::Go, None) => Ask::Score { points: engine.game.size().cells() as u16 },
    };
    // The jobs get their rules as flags, and the points for a handicap as komi.
    let mut game = engine.game.clone();
    game.set_rules(RuleSet::default());
    game.recorded_rules = None;
    let (sgf, mover) = (sgf::write(&game, engine.full_komi(), None), game.mover());
    let question =
        Question { sgf, black_to_move: mover == Color::Black, ask, rules: rules(engine.settings()) };
    // The jobs read the position from this SGF, so it must read back unchanged.
    if problem(&question)? != game.problem(mover, engine.full_komi()) {
        return Err("the position cannot be written as SGF for the jobs".into());
    }
    Ok(question)
}
