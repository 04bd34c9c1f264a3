//! Reads ahead of the running command, to see what should stop it.
//!
//! Each command has a stop flag of its own, made when its line is read. So an interrupt that is read before
//! its command starts is not lost, and one that is read after its command ends touches no other.

use std::io::{self, BufRead};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::{Duration, Instant};

use super::parse::{self, Line, Request};
use super::table::{self, Class};

const MAX_LINE: usize = 1 << 20;
/// How many commands may wait. This bounds memory when a long script is piped in.
const READ_AHEAD: usize = 256;
/// An interrupt after a pause this long comes from a person, and not from a script.
const SILENCE: Duration = Duration::from_millis(50);

/// A command to run. The reader thread treats it as unfinished until it is dropped.
pub struct Job {
    pub request: Request,
    pub too_long: bool,
    pub stop: Arc<AtomicBool>,
}

impl Job {
    fn interrupt(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

/// The commands on standard input, until it ends.
pub fn spawn() -> io::Result<Receiver<Arc<Job>>> {
    let (sender, receiver) = mpsc::sync_channel(READ_AHEAD);
    thread::Builder::new().name("input".to_owned()).spawn(move || read(io::stdin().lock(), &sender))?;
    Ok(receiver)
}

fn read(input: impl BufRead, jobs: &SyncSender<Arc<Job>>) {
    let mut input = Lines::new(input);
    let mut searches: Vec<Weak<Job>> = Vec::new();
    let mut analysis: Option<Arc<Job>> = None;
    loop {
        let waiting = Instant::now();
        let line = input.read().inspect_err(|error| log::error!("cannot read a command: {error}"));
        // Any line ends an analysis, and so does the end of input. A search outlives both.
        if let Some(analysis) = analysis.take() {
            analysis.interrupt();
        }
        let Ok(Some((line, too_long))) = line else { return };
        searches.retain(|job| job.upgrade().is_some_and(|job| !job.stop.load(Ordering::Relaxed)));
        match line {
            Line::Blank => {}
            Line::Interrupt => {
                // A person means the search that is running; a script means the one that it just sent.
                let meant = if waiting.elapsed() >= SILENCE { searches.first() } else { searches.last() };
                if let Some(job) = meant.and_then(Weak::upgrade) {
                    job.interrupt();
                }
            }
            Line::Request(request) => {
                let class = table::find(&request.name).map(|command| command.class);
                let job = Arc::new(Job { request, too_long, stop: Arc::default() });
                match class {
                    Some(Class::Search) => searches.push(Arc::downgrade(&job)),
                    Some(Class::Analysis) => analysis = Some(Arc::clone(&job)),
                    Some(Class::Instant) | None => {}
                }
                if jobs.send(job).is_err() {
                    return;
                }
            }
        }
    }
}

/// Lines that end in LF, CR or both.
pub struct Lines<R> {
    input: R,
    /// A CR ends its line at once, since waiting for an LF could be for ever. One that does come is passed over.
    after_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R) -> Self {
        Self { input, after_return: false }
    }

    /// The next line, and whether it was over the limit; of such a line only the start is kept.
    pub fn read(&mut self) -> io::Result<Option<(Line, bool)>> {
        let (mut bytes, mut too_long) = (Vec::new(), false);
        let mut input = io::Read::bytes(&mut self.input);
        loop {
            let byte = input.next().transpose()?;
            let after_return = std::mem::replace(&mut self.after_return, byte == Some(b'\r'));
            match byte {
                None if bytes.is_empty() => return Ok(None),
                Some(byte @ (b'\r' | b'\n' | 0)) if after_return => self.after_return = byte != b'\n',
                None | Some(b'\r' | b'\n') => break,
                Some(byte) if bytes.len() < MAX_LINE => bytes.push(byte),
                Some(_) => too_long = true,
            }
        }
        let line = match parse::line(&bytes) {
            // The discarded part may hold a command, whose sender is waiting for a reply.
            Line::Blank if too_long && !bytes.contains(&b'#') => Line::Request(Request::default()),
            line => line,
        };
        Ok(Some((line, too_long)))
    }
}
