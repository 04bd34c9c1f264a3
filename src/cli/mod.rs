//! The command line: GTP by default, and the subcommands.

mod bench;
mod cluster;
mod completions;
mod flags;
mod inputs;
mod life;
mod position;
mod progress;
mod review;
mod solve;
mod verify;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::panic;
use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use clap::{Parser, Subcommand};
use flags::SettingFlags;

use crate::engine::{Engine, Kind, Settings, Value};
use crate::grid::Size;
use crate::gtp;
use crate::solver::STACK_BYTES;

/// Proves who wins a position of Go or Hex, by Expected Work Search.
///
/// With no command, ews speaks GTP (or HTP, for Hex) on stdin and stdout.
#[derive(Parser)]
#[command(name = "ews", version, args_override_self = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,

    /// The game, unless a file or a client says otherwise [default: go]
    #[arg(long, global = true, value_name = "go|hex", value_parser = Kind::read)]
    game: Option<Kind>,

    /// The board, as 5 or as columns by rows: 5x4
    #[arg(long, global = true, value_parser = flags::size)]
    size: Option<Size>,

    /// Write no logs and no progress
    #[arg(long, short, global = true)]
    quiet: bool,

    /// Append logs to this file, not to stderr. RUST_LOG sets their level
    #[arg(long, global = true, value_name = "FILE")]
    logfile_name: Option<PathBuf>,

    /// What GTP's name answers [default: ews]
    #[arg(long, value_name = "TEXT", value_parser = flags::reply)]
    gtp_name: Option<String>,

    /// What GTP's version answers. Lizzie needs 0.17
    #[arg(long, value_name = "TEXT", value_parser = flags::reply)]
    gtp_version: Option<String>,

    #[command(flatten)]
    settings: SettingFlags,
}

const EXAMPLES: &str = "\
Examples:
  ews                                 speak GTP, for a GUI or a script
  ews --game hex                      speak HTP
  ews solve --size 4 --komi 1.5       who wins 4x4 Go
  ews solve --game hex --size 8       who wins 8x8 Hex
  ews review game.sgf                 which move lost the game
  ews solve --help                    more examples; each command has its own

Exit status: 0 done, 1 bad input or a refused certificate, 2 bad usage, 3 unsolved at a limit.";

#[derive(Subcommand)]
enum Command {
    /// Solve a position, or the last position of each SGF file
    Solve(solve::Arguments),
    /// Show who was winning after each move of a game, and which move lost it
    Review(review::Arguments),
    /// Spread one solve over processes, GNU parallel or Slurm
    Cluster(cluster::Arguments),
    /// Check a certificate, and print what it proves
    Verify(verify::Arguments),
    /// Solve a fixed set of positions, and print nodes, time and nodes a second
    #[command(after_help = bench::EXAMPLES)]
    Bench,
    /// Print a script that completes commands and flags in a shell
    Completions(completions::Arguments),
}

/// How a run ended, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    Unsolved,
    BadInput,
    BadUsage,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Done => 0,
            Status::BadInput => 1,
            Status::BadUsage => 2,
            Status::Unsolved => 3,
        })
    }
}

/// Runs `ews` with these arguments, the first being the program's name, on this process's standard streams.
/// It is meant to be the whole of a program: it leaves its memory for the end of the process to free.
///
/// The exit code is 0 when done, 1 for bad input, 2 for bad usage and 3 for a position unsolved at a limit.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run_on_deep_stack().unwrap_or_else(|error| match error.kind() {
            // The reader closed the pipe, as `head` does. That is no error.
            io::ErrorKind::BrokenPipe => Status::Done,
            _ => fail(Status::BadInput, error),
        }),
        Err(error) => {
            let _ = error.print();
            if error.use_stderr() { Status::BadUsage } else { Status::Done }
        }
    };
    status.into()
}

impl Cli {
    /// The search recurses on the thread that calls it.
    fn run_on_deep_stack(self) -> io::Result<Status> {
        crate::engine::machine::limit_arenas();
        let thread = thread::Builder::new().name("engine".to_owned()).stack_size(STACK_BYTES);
        thread.spawn(move || self.run())?.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
    }

    fn run(&self) -> io::Result<Status> {
        self.start_logging()?;
        match &self.command {
            Some(Command::Solve(arguments)) => solve::run(self, arguments),
            Some(Command::Review(arguments)) => review::run(self, arguments),
            Some(Command::Cluster(arguments)) => cluster::run(self, arguments),
            Some(Command::Verify(arguments)) => verify::run(self, arguments),
            Some(Command::Bench) => bench::run(self),
            Some(Command::Completions(arguments)) => completions::run(arguments),
            None => self.speak_gtp().map(|()| Status::Done),
        }
    }

    fn speak_gtp(&self) -> io::Result<()> {
        if io::stdin().is_terminal() && !self.quiet {
            let hint = "ews is waiting for GTP commands, such as help or quit. To solve a position, see: ews solve --help";
            let _ = writeln!(io::stderr(), "{hint}");
        }
        let gtp::Identity { name, version } = Default::default();
        let (name, version) =
            (self.gtp_name.clone().unwrap_or(name), self.gtp_version.clone().unwrap_or(version));
        gtp::serve(self.new_engine(Settings::default()), gtp::Identity { name, version })
    }

    /// Prints the result as a sentence, if stderr is a terminal.
    fn print_summary(&self, words: &str) {
        if io::stderr().is_terminal() && !self.quiet && !words.is_empty() {
            let _ = writeln!(io::stderr(), "{words}");
        }
    }

    /// An engine that is never freed: the process is about to end by then, and freeing a tree of gigabytes
    /// takes seconds.
    fn engine(&self, defaults: Settings) -> &'static mut Engine {
        Box::leak(Box::new(self.new_engine(defaults)))
    }

    /// An engine on an empty board. The flags override `defaults`.
    fn new_engine(&self, defaults: Settings) -> Engine {
        let kind = self.game.unwrap_or_default();
        let size = self.size.unwrap_or(kind.standard_size());
        let mut engine = Engine::new(kind, size, defaults);
        for (key, value) in self.settings.given() {
            engine.set(key, value).expect("clap has checked the value");
        }
        engine
    }

    /// Every line starts with `[`, so that Lizzie, which also reads stderr, never mistakes one for a reply.
    fn start_logging(&self) -> io::Result<()> {
        let mut logger = env_logger::Builder::from_env(env_logger::Env::new().default_filter_or("warn"));
        if let Some(path) = &self.logfile_name {
            let file = File::options().create(true).append(true).open(path);
            let file =
                file.map_err(|cause| io::Error::other(format!("cannot write {}: {cause}", path.display())))?;
            logger.target(env_logger::Target::Pipe(Box::new(file)));
        } else if self.quiet {
            return Ok(());
        }
        logger.format(|line, record| {
            let time = humantime::format_rfc3339_seconds(std::time::SystemTime::now());
            let message = record.args().to_string().replace('\n', "\n    ");
            io::Write::write_fmt(line, format_args!("[{time} {:<5}] {message}\n", record.level()))
        });
        // A program that calls `run` may have a logger of its own.
        let _ = logger.try_init();
        Ok(())
    }
}

/// Errors are shown even under `--quiet`.
fn fail(status: Status, message: impl std::fmt::Display) -> Status {
    let _ = writeln!(io::stderr(), "error: {message}");
    status
}

/// A flag that Ctrl-C or a termination signal sets. A second signal ends the process.
fn interrupt_on_signal() -> Arc<AtomicBool> {
    /// What a shell reports for a process ended by Ctrl-C.
    const INTERRUPTED: i32 = 130;
    let interrupt = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&interrupt);
    let handler = move || {
        if flag.swap(true, Ordering::Relaxed) {
            process::exit(INTERRUPTED);
        }
    };
    if let Err(error) = ctrlc::set_handler(handler) {
        log::warn!("Ctrl-C will end the process with no result: {error}");
    }
    interrupt
}
