//! `ews verify`.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::position::Fallible;
use super::{Cli, Status, fail};
use crate::engine::Settings;
use crate::verify::{self, Statement};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ews solve --size 4 --komi 1.5 --proof 4x4.proof
  ews verify 4x4.proof")]
pub struct Arguments {
    /// A certificate, as --proof or solve-proof writes it
    file: PathBuf,
}

pub fn run(cli: &Cli, Arguments { file }: &Arguments) -> io::Result<Status> {
    let settings = cli.settings.applied_to(Settings { time_limit: Duration::ZERO, ..Settings::default() });
    let (path, memory, (sender, verdict)) = (file.clone(), settings.memory.bytes(), mpsc::channel());
    // At the time limit the process ends, and this thread with it.
    thread::Builder::new()
        .spawn(move || sender.send(check(&path, memory).map_err(|cause| cause.to_string())))?;
    let limit = Some(settings.time_limit).filter(|limit| !limit.is_zero());
    let (status, cause) = match verdict.recv_timeout(limit.unwrap_or(Duration::MAX)) {
        Ok(Ok(statement)) => return writeln!(io::stdout(), "{statement}").map(|()| Status::Done),
        Ok(Err(cause)) => (Status::BadInput, cause),
        Err(RecvTimeoutError::Timeout) => {
            (Status::Unsolved, "it is not checked within the time limit".to_owned())
        }
        Err(RecvTimeoutError::Disconnected) => (Status::BadInput, "the checker failed".to_owned()),
    };
    Ok(fail(status, format!("{}: {cause}", file.display())))
}

fn check(path: &Path, memory: usize) -> Fallible<Statement> {
    // Opening a pipe would wait for a writer, and the file is read twice.
    if !path.metadata()?.is_file() {
        return Err("it is not a regular file".into());
    }
    Ok(verify::check(File::open(path)?, memory)?)
}
