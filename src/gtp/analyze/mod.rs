//! The analysis commands of Leela Zero and KataGo, which Sabaki and Lizzie use.

mod dialect;
mod info;
mod options;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Instant;

use dialect::Dialect;
use info::Infos;
use options::{CENTISECOND, Options};

use super::session::send;
use super::{Args, DONE, Failure, Reply, Session, play};
use crate::engine::{Engine, Notation, Purpose};
use crate::grid::Color;
use crate::solver::Progress;

/// Writes one `info` line each interval.
struct Stream {
    dialect: Dialect,
    notation: Notation,
    options: Options,
    infos: Infos,
    due: Instant,
    stop: Arc<AtomicBool>,
}

type NewDialect = fn(&mut Engine, Color) -> Dialect;
const LEELA_ZERO: NewDialect = |_, _| Dialect::LeelaZero;
const KATAGO: NewDialect = |engine, mover| Dialect::KataGo(engine.survey(mover).map(Box::new));

impl Stream {
    fn open(session: &mut Session, args: &mut Args, dialect: NewDialect) -> Result<Self, Failure> {
        let options = Options::read(&session.engine, args)?;
        session.open_stream()?;
        let infos = Infos::new(options.mover);
        let (dialect, notation) = (dialect(&mut session.engine, options.mover), session.engine.notation());
        Ok(Self {
            due: Instant::now() + options.interval,
            dialect,
            notation,
            options,
            infos,
            stop: Arc::clone(&session.stop),
        })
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
        let line =
            self.dialect.line(&self.infos.rows(self.options.least_moves), &self.options, self.notation);
        // Nobody is listening if the write fails.
        if !line.is_empty() && send(&(line + "\n")).is_err() {
            self.stop.store(true, Ordering::Relaxed);
        }
    }
}

pub fn lz(session: &mut Session, args: &mut Args) -> Reply {
    analyze(session, args, LEELA_ZERO)
}

pub fn kata(session: &mut Session, args: &mut Args) -> Reply {
    analyze(session, args, KATAGO)
}

pub fn lz_genmove(session: &mut Session, args: &mut Args) -> Reply {
    genmove(session, args, LEELA_ZERO)
}

pub fn kata_genmove(session: &mut Session, args: &mut Args) -> Reply {
    genmove(session, args, KATAGO)
}

fn analyze(session: &mut Session, args: &mut Args, dialect: NewDialect) -> Reply {
    let mut stream = Stream::open(session, args, dialect)?;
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

fn genmove(session: &mut Session, args: &mut Args, dialect: NewDialect) -> Reply {
    play::check_move_limit(session)?;
    let mut stream = Stream::open(session, args, dialect)?;
    let (color, avoided) = (stream.options.mover, stream.options.avoided.clone());
    let observer = &mut |progress: &_| stream.update(progress);
    let action = session.engine.choose(color, Purpose::Play, avoided, &session.stop, observer);
    stream.write();
    Ok(format!("play {}", play::commit(session, color, action)?))
}
