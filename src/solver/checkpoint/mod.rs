//! Saving a solve to a file, and going on from there.

mod envelope;
mod subject;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::pool::SearchPool;
use super::{Problem, Solver};
use crate::search::{Sink, Source};
use crate::storage;

/// With no interval set, saves come at least this far apart,
const LEAST_INTERVAL: Duration = Duration::from_secs(1);
/// a tenth of the time run so far apart up to this,
const LONGEST_INTERVAL: Duration = Duration::from_secs(30 * 60);
/// and far enough apart that the search has this many times as long as the saving.
const SEARCH_PER_SAVE: u32 = 30;

/// Why a file is not used.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("is not a checkpoint of ews")]
    NotACheckpoint,
    #[error("is damaged or cut short")]
    Damaged,
    #[error("has format version {0}, and this ews reads version {version}", version = envelope::VERSION)]
    Version(u64),
    #[error("is for {0}")]
    Subject(&'static str),
    #[error("was made with other knowledge ({0})")]
    Knowledge(String),
    #[error("cannot be read: {0}")]
    Unreadable(io::Error),
    #[error("cannot be written: {0}")]
    Unwritable(io::Error),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::InvalidData | ErrorKind::UnexpectedEof => Refusal::Damaged,
            _ => Refusal::Unreadable(error),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("checkpoint {} {refusal}", path.display())]
pub struct CheckpointError {
    pub path: PathBuf,
    pub refusal: Refusal,
}

/// The question that a checkpoint is for.
#[derive(Clone, Debug)]
pub struct Subject {
    pub problem: Problem,
    /// Whether it is for the exact score, in which case the problem's komi plays no part.
    pub exact: bool,
}

/// Where a solver saves its work, and when it next will.
pub struct Checkpoint {
    path: PathBuf,
    subject: Subject,
    interval: Option<Duration>,
    start: Instant,
    last_save: Instant,
    wait: Duration,
    /// Whether there has been any search since the file was read or written.
    is_dirty: bool,
}

impl Solver {
    /// Replaces all that the solver knows with what the file holds, if the file is there, and says if it was.
    pub fn resume(&mut self, path: &Path, subject: &Subject) -> Result<bool, CheckpointError> {
        let pool = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
            opened => {
                opened.map_err(Refusal::from).and_then(|file| self.read(&mut envelope::open(file)?, subject))
            }
        };
        self.pool = pool.map_err(|refusal| CheckpointError { path: path.to_owned(), refusal })?;
        Ok(true)
    }

    /// As [`Solver::resume`], but whatever the checksum, which a fuzzer would never get past.
    #[cfg(any(test, fuzzing))]
    pub fn resume_unchecked(&mut self, file: &[u8], subject: &Subject) -> bool {
        drop(envelope::open(io::Cursor::new(file)));
        let mut content = file.get(envelope::HEAD_BYTES as usize..).unwrap_or_default();
        self.read(&mut content, subject).map(|pool| self.pool = pool).is_ok()
    }

    fn read(&self, reader: &mut dyn Read, subject: &Subject) -> Result<SearchPool, Refusal> {
        let mut source = Source { reader, highest_move: subject.problem.size().cells() };
        for (name, words) in subject::parts(&subject.problem, subject.exact) {
            if source.list()? != words {
                return Err(Refusal::Subject(name));
            }
        }
        SearchPool::read(&mut source, &subject.problem, &self.options)
    }

    /// Saves to `path` from now on: every `interval` or, with none, at a pace that suits the solve.
    /// Fails at once if nothing can be written there.
    pub fn save_to(
        &mut self,
        path: &Path,
        subject: Subject,
        interval: Option<Duration>,
    ) -> Result<(), CheckpointError> {
        storage::prepare(path).map_err(|cause| unwritable(path, cause))?;
        let (start, wait) = (Instant::now(), interval.unwrap_or(LEAST_INTERVAL));
        let (path, is_dirty) = (path.to_owned(), !path.exists());
        self.checkpoint =
            Some(Checkpoint { path, subject, interval, start, last_save: start, wait, is_dirty });
        Ok(())
    }

    /// Saves now, if there is somewhere to save to and anything new.
    pub fn save(&mut self) -> Result<(), CheckpointError> {
        match &mut self.checkpoint {
            Some(checkpoint) if checkpoint.is_dirty => checkpoint.save(&self.pool),
            _ => Ok(()),
        }
    }
}

fn unwritable(path: &Path, cause: io::Error) -> CheckpointError {
    CheckpointError { path: path.to_owned(), refusal: Refusal::Unwritable(cause) }
}

impl Checkpoint {
    /// Called after each round, and saves if that is due. A failed save loses no work, so the search goes on.
    pub(super) fn after_round(&mut self, pool: &SearchPool) {
        self.is_dirty = true;
        if self.last_save.elapsed() >= self.wait
            && let Err(error) = self.save(pool)
        {
            log::warn!("{error}; any earlier one is kept");
        }
    }

    fn save(&mut self, pool: &SearchPool) -> Result<(), CheckpointError> {
        let began = Instant::now();
        let saved = storage::replace(&self.path, |file| {
            envelope::seal(file, |writer| {
                let mut sink = Sink(writer);
                let parts = subject::parts(&self.subject.problem, self.subject.exact);
                parts.iter().try_for_each(|(_, words)| sink.list(words))?;
                pool.write(&mut sink, &self.subject.problem)
            })
        });
        let paced = (self.start.elapsed() / 10).clamp(LEAST_INTERVAL, LONGEST_INTERVAL);
        self.wait = self.interval.unwrap_or(paced.max(began.elapsed() * SEARCH_PER_SAVE));
        self.last_save = Instant::now();
        self.is_dirty = saved.is_err();
        saved.map_err(|cause| unwritable(&self.path, cause))
    }
}
