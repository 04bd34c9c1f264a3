//! Leela Zero's analysis commands, which Sabaki and Lizzie use.

mod info;
mod options;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Instant;

use info::Infos;
use options::{CENTISECOND, Options};

use super::session::send;
use super::{Args, DONE, Failure, Reply, Session, play};
use crate::engine::Purpose;
use crate::solver::Progress;

/// Writes one `info` line each interval.
struct Stream {
    options: Options,
    infos: Infos,
    due: Instant,
    stop: Arc<AtomicBool>,
}

impl Stream {
    fn open(session: &mut Session, args: &mut Args) -> Result<Self, Failure> {
        let options = Options::read(&session.engine, args)?;
        session.open_stream()?;
        let infos = Infos::new(options.mover, session.engine.notation());
        Ok(Self { due: Instant::now() + options.interval, options, infos, stop: Arc::clone(&session.stop) })
    }

    fn update(&mut self, progress: &Progress) {
        self.infos.update(&progress.candidates);
        self.write_if_due();
    }

    fn write_if_due(&mut self) {
        if Instant::now() >= self.due {
            self.write();
        }
    }

    fn write(&mut self) {
        self.due = (self.due + self.options.interval).max(Instant::now());
        let line = self.infos.line(self.options.least_moves, self.options.most_moves);
        // Nobody is listening if the write fails.
        if !line.is_empty() && send(&(line + "\n")).is_err() {
            self.stop.store(true, Ordering::Relaxed);
        }
    }
}

pub fn analyze(session: &mut Session, args: &mut Args) -> Reply {
    let mut stream = Stream::open(session, args)?;
    let (mover, avoided) = (stream.options.mover, stream.options.avoided.clone());
    session.engine.analyze(mover, avoided, &session.stop, &mut |progress| stream.update(progress));
    stream.write();
    // The reply stays open until the next line, even when all is proved.
    while !session.stop.load(Ordering::Relaxed) {
        thread::sleep(CENTISECOND);
        stream.write_if_due();
    }
    DONE
}

pub fn genmove_analyze(session: &mut Session, args: &mut Args) -> Reply {
    play::check_move_limit(session)?;
    let mut stream = Stream::open(session, args)?;
    let (color, avoided) = (stream.options.mover, stream.options.avoided.clone());
    let observer = &mut |progress: &_| stream.update(progress);
    let action = session.engine.choose(color, Purpose::Play, avoided, &session.stop, observer);
    stream.write();
    Ok(format!("play {}", play::commit(session, color, action)?))
}
