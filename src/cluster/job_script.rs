//! A job's side of the folder. A job locks its own script to show that it is
//! alive, stops once the driver takes it away, and leaves its report beside it.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::report::JobReport;
use crate::storage;

/// The extension of a report.
pub const REPORT: &str = "report";

/// The script is polled every tenth of the time run so far, within these bounds, to spare a shared disk.
const LEAST_WAIT: Duration = Duration::from_millis(20);
const LONGEST_WAIT: Duration = Duration::from_secs(10);

pub struct JobScript {
    path: PathBuf,
    _lock: File,
}

impl JobScript {
    /// Sets `interrupt` once the script is gone.
    pub fn lock(path: &Path, interrupt: Arc<AtomicBool>) -> io::Result<Self> {
        let lock = File::open(path)?;
        // If locking fails, a new driver takes this job for dead and starts another, which only wastes work.
        drop(lock.try_lock_shared());
        let (watched, start) = (path.to_owned(), Instant::now());
        thread::Builder::new().spawn(move || {
            while watched.try_exists().unwrap_or(true) {
                thread::sleep((start.elapsed() / 10).clamp(LEAST_WAIT, LONGEST_WAIT));
            }
            interrupt.store(true, Ordering::Relaxed);
        })?;
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    pub fn write_report(&self, report: &JobReport) -> io::Result<()> {
        let json = serde_json::to_vec(report)?;
        storage::replace(&self.path.with_extension(REPORT), |file| file.write_all(&json))
    }
}
