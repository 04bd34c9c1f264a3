//! `ews review`.

mod chart;
mod json;
mod meter;
mod outputs;
mod table;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::Duration;

use meter::Meter;
use outputs::Outputs;

use super::position::Fallible;
use super::{Cli, Status, fail, flags, inputs, interrupt_on_signal};
use crate::engine::{Engine, Kind, Settings, komi_for};
use crate::go::Komi;
use crate::sgf::{Collection, Output, Record, Reviewed, ReviewedFile};
use crate::solver::Limits;

/// For each game. It leaves room for a review to end within a minute on a slow machine.
const DEFAULT_TIME: Duration = Duration::from_secs(45);

#[derive(clap::Args)]
#[command(after_help = "\
--time-limit and --node-limit are for each game as a whole. With neither, a game takes up to 45 s.

Examples:
  ews review game.sgf                       a row for each move, and the move that lost the game
  ews review game.sgf --sgf reviewed.sgf    the game with comments, marks and better lines
  ews review games --sgf reviewed/          the same for every game in a folder
  ews review --json --time-limit 300 a.sgf  a deeper review, as a line of JSON for each move")]
pub struct Arguments {
    /// Game records, folders of them, or links to hexworld.org; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Overrides a file's komi
    #[arg(long, allow_hyphen_values = true, value_parser = flags::komi)]
    komi: Option<f64>,

    /// Review every game of a collection, and not only the first
    #[arg(long)]
    all: bool,

    /// Print each move, and then the verdict, as a line of JSON
    #[arg(long)]
    json: bool,

    /// Write the file with its review here; - is standard output. For several files, name a folder
    #[arg(long, value_name = "OUT")]
    sgf: Option<PathBuf>,
}

pub fn run(cli: &Cli, arguments: &Arguments) -> io::Result<Status> {
    if cli.size.is_some() {
        return Ok(fail(Status::BadUsage, "a review takes no --size: a file has its own"));
    }
    let has_several = arguments.files.len() > 1 || arguments.files.iter().any(|path| path.is_dir());
    let outputs = match arguments.sgf.as_deref().map(|path| Outputs::new(path, has_several)).transpose() {
        Ok(outputs) => outputs,
        Err(misuse) => return Ok(fail(Status::BadUsage, misuse)),
    };
    let has_node_limit = cli.settings.applied_to(Settings::default()).node_limit > 0;
    let time_limit = if has_node_limit { Duration::ZERO } else { DEFAULT_TIME };
    let engine = cli.engine(Settings { time_limit, ..Settings::default() });
    let limits = engine.limits(None, &interrupt_on_signal());
    let mut job = Job { cli, arguments, engine, limits, outputs, is_labelled: has_several || arguments.all };
    let status = arguments
        .files
        .iter()
        .try_fold(Status::Done, |status, path| io::Result::Ok(status.max(job.run_path(path)?)))?;
    Ok(if job.is_interrupted() { status.max(Status::Unsolved) } else { status })
}

struct Job<'a> {
    cli: &'a Cli,
    arguments: &'a Arguments,
    engine: &'a mut Engine,
    limits: Limits,
    outputs: Option<Outputs<'a>>,
    /// Whether the text says which game it is about.
    is_labelled: bool,
}

/// Which game a review is of.
#[derive(Clone, Copy)]
struct Label<'a> {
    file: &'a str,
    /// Its number in a collection.
    game: Option<usize>,
}

impl Display for Label<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.file.replace(char::is_control, "?"))?;
        self.game.map_or(Ok(()), |number| write!(f, ":{number}"))
    }
}

fn refuse(name: impl Display, cause: impl Display) -> Status {
    fail(Status::BadInput, format!("{name}: {cause}"))
}

impl Job<'_> {
    fn is_interrupted(&self) -> bool {
        self.limits.interrupt.load(Ordering::Relaxed)
    }

    fn run_path(&mut self, path: &Path) -> io::Result<Status> {
        if !path.is_dir() {
            return self.run_file(path, None);
        }
        let mut files = match inputs::records_in(path) {
            Ok(files) => files,
            Err(cause) => return Ok(refuse(path.display(), cause)),
        };
        files.retain(|file| !self.outputs.as_ref().is_some_and(|it| it.is_earlier_output(file, path)));
        if files.is_empty() {
            return Ok(refuse(path.display(), "it holds no game record"));
        }
        files.iter().try_fold(Status::Done, |status, file| Ok(status.max(self.run_file(file, Some(path))?)))
    }

    /// Reviews the first game of a file or, with `--all` or in a `folder`, each one.
    fn run_file(&mut self, file: &Path, folder: Option<&Path>) -> io::Result<Status> {
        if self.is_interrupted() {
            return Ok(Status::Unsolved);
        }
        let name = file.to_string_lossy();
        let label = Label { file: &name, game: None };
        let games = match inputs::open(self.cli, file) {
            Ok(games) => games,
            Err(cause) => return Ok(refuse(label, cause)),
        };
        let path = match self.outputs.as_mut().map(|it| it.path_for(file, folder, games.is_sgf)).transpose() {
            Ok(path) => path,
            Err(cause) => return Ok(refuse(label, cause)),
        };
        match path.as_deref().map(Output::new).transpose() {
            Ok(output) => self.run_games(&games, label, folder.is_some(), output),
            Err(cause) => Ok(refuse(label, cause)),
        }
    }

    fn run_games(
        &mut self,
        games: &Collection,
        label: Label,
        is_in_folder: bool,
        output: Option<Output>,
    ) -> io::Result<Status> {
        let takes_each = self.arguments.all || (is_in_folder && games.len() > 1);
        let (mut status, mut reviewed, mut printed) = (Status::Done, Vec::new(), Ok(()));
        // With `--sgf -` the rows wait for the file, so that the verdict is still the last line.
        let mut held = String::new();
        for index in 0..if takes_each { games.len() } else { 1 } {
            if self.is_interrupted() || (printed.is_err() && output.is_none()) {
                break;
            }
            let label = Label { game: takes_each.then_some(index + 1), ..label };
            let record = if takes_each { games.game(index) } else { games.first("--all reviews each") };
            let game = match record.map_err(Into::into).and_then(|it| self.review(it, index, label)) {
                Ok(game) => game,
                Err(cause) => {
                    status = refuse(label, cause);
                    continue;
                }
            };
            status = status.max(if game.review.is_complete() { Status::Done } else { Status::Unsolved });
            held += &self.text(&game, label);
            if !matches!(output, Some(Output::Stream)) {
                // A closed pipe must not cost the user the file.
                printed = printed.and(io::stdout().write_all(std::mem::take(&mut held).as_bytes()));
            }
            reviewed.extend(output.is_some().then_some(game));
        }
        if let Some(output) = output.filter(|_| !reviewed.is_empty()) {
            match ReviewedFile::new(games, &reviewed).write(&output) {
                Ok(rest) => io::stdout().write_all(&rest)?,
                Err(cause) => status = refuse(label, cause),
            }
        }
        printed.and_then(|()| io::stdout().write_all(held.as_bytes())).map(|()| status)
    }

    fn review(&mut self, record: Record, index: usize, label: Label) -> Fallible<Reviewed> {
        self.engine.start(record.replay(None)?);
        self.engine.komi = self.komi(&record);
        let meter = Meter::new(!self.cli.quiet, self.is_labelled.then(|| label.to_string()));
        let review = self.engine.review(&self.limits, &mut |progress| meter.show(progress));
        let review = review.ok_or("it has no moves to review; ews solve takes a position")?;
        Ok(Reviewed { index, record, review, notation: self.engine.notation() })
    }

    fn komi(&self, record: &Record) -> Komi {
        self.arguments.komi.and_then(komi_for).or(record.komi()).unwrap_or_else(|| {
            let game = &self.engine.game;
            let komi = Komi::new(0.5).filter(|_| game.handicap() > 0).unwrap_or(Komi::STANDARD);
            if game.kind() == Kind::Go && game.turns() > 0 {
                log::warn!("{} gives no komi, so {komi} is taken; --komi sets another", record.name);
            }
            komi
        })
    }

    fn text(&self, game: &Reviewed, label: Label) -> String {
        if self.arguments.json {
            json::lines(game, label)
        } else {
            table::text(game, self.is_labelled.then_some(label), !self.cli.quiet)
        }
    }
}
