//! One conversation with a controller: runs each command, and frames its reply.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::input::{self, Job};
use super::{Args, Failure, Reply, table};
use crate::engine::report::Report;
use crate::engine::{Engine, Kind, Scoring};
use crate::sgf::Expect;

/// As the last argument of a command, this asks for a reply in words. The analyze menus use it.
const IN_WORDS: &str = "--words";

/// What `name` and `version` answer.
pub struct Identity {
    pub name: String,
    pub version: String,
}

impl Default for Identity {
    fn default() -> Self {
        Self { name: "ews".to_owned(), version: env!("CARGO_PKG_VERSION").to_owned() }
    }
}

/// Who is at the other end, as far as its commands have shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Client {
    Unknown,
    /// Reads live graphics on stderr.
    GoGui,
    /// Version 0.9 takes back a swap or a resignation with `undo`; later versions send nothing for them.
    HexGui {
        undoes_everything: bool,
    },
}

pub struct Session {
    pub engine: Engine,
    pub identity: Identity,
    pub client: Client,
    /// The game that the user or the client last asked for. Loading a file does not change it.
    pub chosen_game: Kind,
    /// Whether the running command is to answer in words.
    pub in_words: bool,
    /// Whether HexGui has asked for live graphics on stdout.
    pub use_guifx: bool,
    /// Set from another thread to stop the running command.
    pub stop: Arc<AtomicBool>,
    pub quitting: bool,
    id: String,
    /// Whether the running command has already written the start of its reply.
    streaming: bool,
}

/// Answers the commands on stdin until `quit` or the end of input.
pub fn serve(engine: Engine, identity: Identity) -> io::Result<()> {
    // The process is about to end by then, and freeing a tree of gigabytes takes seconds.
    let mut session = ManuallyDrop::new(Session::new(engine, identity));
    for job in input::spawn()? {
        let reply = session.run(&job);
        // Dropped before the reply is sent, so that a later interrupt cannot be taken for this command's.
        drop(job);
        session.finish(reply)?;
        if session.quitting {
            break;
        }
    }
    Ok(())
}

/// Writes protocol text at once.
pub fn send(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}

impl Session {
    pub fn new(engine: Engine, identity: Identity) -> Self {
        Self {
            chosen_game: engine.game.kind(),
            engine,
            identity,
            in_words: false,
            client: Client::Unknown,
            use_guifx: false,
            stop: Arc::default(),
            quitting: false,
            id: String::new(),
            streaming: false,
        }
    }

    pub fn run(&mut self, job: &Job) -> Reply {
        self.id.clone_from(&job.request.id);
        self.stop = Arc::clone(&job.stop);
        self.streaming = false;
        if job.too_long {
            return Err(Failure::syntax("a line holds at most 1 MiB"));
        }
        let command = table::find(&job.request.name).ok_or("unknown command")?;
        log::debug!("running {}", command.name);
        if job.request.is_cut && command.takes_file() {
            log::warn!(
                "{}: # starts a comment; put a file name that holds one in double quotes",
                command.name
            );
        }
        self.in_words = job.request.args.last().is_some_and(|last| last == IN_WORDS);
        let words = &job.request.args[..job.request.args.len() - usize::from(self.in_words)];
        if words.len() > command.most_arguments() {
            return Err(Failure::syntax(format!("too many arguments for {}", command.synopsis())));
        }
        command.scope.check(&self.engine)?;
        (command.run)(self, &mut Args { words, text: &job.request.text })
    }

    /// Changes to `kind` at the wish of the user or the client.
    pub fn choose_game(&mut self, kind: Kind) {
        self.chosen_game = kind;
        if kind != self.engine.game.kind() {
            self.engine.start_empty(kind, kind.standard_size());
        }
    }

    /// The game to assume for a file that does not name one.
    pub fn expected_game(&self) -> Expect {
        match (self.engine.game.kind(), self.chosen_game) {
            (Kind::Hex, Kind::Go) => Expect::PerhapsHex,
            (kind, _) => kind.into(),
        }
    }

    /// A report in the form that was asked for.
    pub fn format_report(&self, report: Report) -> String {
        if self.in_words { report.words } else { report.to_string() }
    }

    /// The same for a solve of the whole board, which is by area whatever the rules.
    pub fn format_solve(&self, mut report: Report) -> String {
        if self.engine.game.kind() == Kind::Go && self.engine.settings().scoring == Scoring::Territory {
            report.words = report.words.replace("Proved:", "Proved by area:");
        }
        self.format_report(report)
    }

    /// Starts a successful reply, so that lines can follow while the command runs.
    pub fn open_stream(&mut self) -> io::Result<()> {
        self.streaming = true;
        send(&format!("={} \n", self.id))
    }

    fn finish(&self, reply: Reply) -> io::Result<()> {
        let (status, text) = match reply {
            Ok(text) => ('=', text),
            Err(Failure(text)) => ('?', text),
        };
        let text = if self.streaming { text } else { format!("{status}{} {text}", self.id) };
        // An empty line would end the reply early.
        let lines = text.lines().filter(|line| !line.is_empty());
        send(&lines.flat_map(|line| [line, "\n"]).chain(["\n"]).collect::<String>())
    }
}
