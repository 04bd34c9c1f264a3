//! Leela Zero's analysis commands, which Sabaki and Lizzie use.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::session::send;
use super::{Args, DONE, Failure, Reply, Session, play};
use crate::engine::{Notation, Purpose, join, parse_color};
use crate::grid::Color;
use crate::solver::{Candidate, Limits, Outcome, Progress};

const CENTISECOND: Duration = Duration::from_millis(10);
const DEFAULT_INTERVAL: Duration = Duration::from_secs(1);
/// The win rate of a proved win. No estimate is given this, or 0.
const CERTAIN: u32 = 10_000;

/// Writes one `info` line each interval.
struct Stream {
    mover: Color,
    notation: Notation,
    interval: Duration,
    due: Instant,
    latest: Vec<Candidate>,
    stop: Arc<AtomicBool>,
}

impl Stream {
    /// Reads `[colour] [centiseconds]`, and `interval n` from among Leela Zero's other options.
    fn open(session: &mut Session, args: &mut Args) -> Result<Self, Failure> {
        let mover = args.next_if(parse_color).unwrap_or(session.engine.game.mover());
        let mut centiseconds: Option<u32> = args.next_if(|word| word.parse().ok());
        if centiseconds.is_none() && !args.is_empty() {
            centiseconds = read_option(args)?;
        }
        while let Some(word) = args.optional_word() {
            if word == "interval" {
                centiseconds = Some(read_interval(args)?);
            }
        }
        let interval =
            centiseconds.filter(|&count| count > 0).map_or(DEFAULT_INTERVAL, |count| CENTISECOND * count);
        session.open_stream()?;
        let (notation, stop) = (session.engine.notation(), Arc::clone(&session.stop));
        Ok(Self { mover, notation, interval, due: Instant::now() + interval, latest: Vec::new(), stop })
    }

    fn update(&mut self, progress: &Progress) {
        self.latest.clone_from(&progress.candidates);
        self.write_if_due();
    }

    fn write_if_due(&mut self) {
        if Instant::now() >= self.due {
            self.write();
        }
    }

    fn write(&mut self) {
        self.due = (self.due + self.interval).max(Instant::now());
        let known =
            self.latest.iter().filter(|candidate| candidate.visits > 0 || candidate.outcome.is_some());
        let line = join(known.enumerate().map(|(order, candidate)| self.info(candidate, order)), " ");
        // Nobody is listening if the write fails.
        if !line.is_empty() && send(&(line + "\n")).is_err() {
            self.stop.store(true, Ordering::Relaxed);
        }
    }

    fn info(&self, candidate: &Candidate, order: usize) -> String {
        let win_rate = match candidate.outcome {
            Some(Outcome::Win(winner)) => CERTAIN * u32::from(winner == self.mover),
            Some(Outcome::Draw) => CERTAIN / 2,
            None => ((candidate.win_rate * CERTAIN as f32) as u32).clamp(1, CERTAIN - 1),
        };
        let line = [candidate.mv].into_iter().chain(candidate.line.iter().copied().skip(1));
        format!(
            "info move {} visits {} winrate {win_rate} order {order} pv {}",
            self.notation.name(candidate.mv),
            candidate.visits.clamp(1, i32::MAX as u64),
            self.notation.moves(line),
        )
    }
}

fn read_interval(args: &mut Args) -> Result<u32, Failure> {
    args.parse("centiseconds", |word| word.parse().ok())
}

/// The first option must be one that we know of, so that a mistyped colour is not passed over.
fn read_option(args: &mut Args) -> Result<Option<u32>, Failure> {
    let known = |word| ["interval", "avoid", "allow", "minmoves", "maxmoves"].contains(&word).then_some(word);
    (args.parse("a colour, centiseconds or an option", known)? == "interval")
        .then(|| read_interval(args))
        .transpose()
}

pub fn analyze(session: &mut Session, args: &mut Args) -> Reply {
    let mut stream = Stream::open(session, args)?;
    let problem = session.engine.problem(stream.mover);
    let limits = Limits { interrupt: Arc::clone(&session.stop), ..Limits::default() };
    session.engine.solver.analyze(&problem, &limits, &mut |progress| stream.update(progress));
    stream.write();
    // The reply stays open until the next line, even when all is proved.
    while !session.stop.load(Ordering::Relaxed) {
        thread::sleep(CENTISECOND);
        stream.write_if_due();
    }
    DONE
}

pub fn genmove_analyze(session: &mut Session, args: &mut Args) -> Reply {
    play::check_room(session)?;
    let mut stream = Stream::open(session, args)?;
    let color = stream.mover;
    let action =
        session.engine.choose(color, Purpose::Play, &session.stop, &mut |progress| stream.update(progress));
    stream.write();
    Ok(format!("play {}", play::commit(session, color, action)?))
}
