//! What `tools/fuzz.sh` feeds with arbitrary bytes. Each function may refuse its input, but must not panic or hang.

use std::io::Cursor;

use crate::engine::{Engine, Kind, Settings};
use crate::go::{self, Komi};
use crate::grid::{Color, Point, Size};
use crate::solver::life::Target;
use crate::solver::{Estimator, Knowledge, Limits, Options, Problem, Solver, Subject};
use crate::{gtp, hex, sgf, verify};

/// A script: the parser, and every command that neither searches nor touches a file.
pub fn gtp(bytes: &[u8]) {
    gtp::dry_run(engine(), bytes);
}

/// A file of either game, which is also replayed, written, and read again.
pub fn sgf(bytes: &[u8]) {
    for kind in [Kind::Go, Kind::Hex] {
        let Ok(record) = sgf::Record::parse(bytes, kind) else { continue };
        let mut engine = engine();
        if let Ok(game) = record.before_play() {
            engine.start(game);
            engine.life_region = record.markup().region;
            let target = record.markup().targets.first().map_or(Target::Auto, Target::Chain);
            if let Ok(question) = engine.life_question(target, Color::Black) {
                engine.solver.solve_life(
                    &question,
                    &Limits { nodes: Some(20), ..Limits::default() },
                    &mut |_| {},
                );
                let games = sgf::Collection::parse(bytes, kind.into(), "").expect("it has a record");
                drop(games.solution(0, &record, Color::Black));
            }
        }
        let Ok(game) = record.replay(None) else { continue };
        let written = sgf::write(&game, record.komi().unwrap_or(Komi::STANDARD), None);
        let again = sgf::Record::parse(written.as_bytes(), kind).and_then(|record| record.replay(None));
        assert_eq!(again.expect("what is written can be read").stones(), game.stones());
    }
}

/// A checkpoint of one of the solves in `tests/formats`, whatever its checksum. A checkpoint is
/// trusted, so no search goes on from a forged one.
pub fn checkpoint(bytes: &[u8]) {
    let size = |columns, rows| Size::new(columns, rows).expect("the size is valid");
    let mut after_c2 = hex::Position::new(size(7, 7));
    after_c2.play(Color::Black, Point::new(9));
    let full = Options { memory: 1 << 20, ..Options::default() };
    let basic = Options { knowledge: Knowledge::Basic, estimator: Estimator::Rollout, ..full };
    for (problem, options) in [
        (Problem::Go(go::Position::new(size(4, 2), go::Rules::default()), Komi::STANDARD), basic.clone()),
        (Problem::Hex(hex::Position::new(size(4, 4))), basic),
        (Problem::Hex(after_c2), full),
    ] {
        let (mut solver, subject) = (Solver::new(options), Subject { problem, exact: false });
        if solver.resume_unchecked(bytes, &subject) {
            solver.frontier(&subject.problem);
            solver.remaining(&subject.problem);
        }
    }
}

/// A certificate, or else what lies beneath its checksum and compression.
pub fn certificate(bytes: &[u8]) {
    const MEMORY: usize = 64 << 20;
    let checked = match bytes.starts_with(verify::MAGIC) {
        true => verify::check(Cursor::new(bytes), MEMORY),
        false => verify::check_body(&mut { bytes }, MEMORY),
    };
    drop(checked.map(|statement| statement.to_string()).map_err(|refusal| refusal.to_string()));
}

fn engine() -> Engine {
    static SETTINGS: std::sync::LazyLock<Settings> = std::sync::LazyLock::new(Settings::default);
    Engine::new(Kind::Go, Size::new(5, 5).expect("the size is valid"), SETTINGS.clone())
}

/// `tests/finds` has malformed inputs for each target, and whatever has once made one fail.
#[test]
fn no_sample_and_no_earlier_find_fails() {
    let targets = [gtp, sgf, checkpoint, certificate];
    let mut count = 0;
    for folder in ["tests/finds", "tests/formats", "tests/sessions", "sgf-samples"] {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        for entry in std::fs::read_dir(folder).unwrap() {
            let Ok(bytes) = std::fs::read(entry.unwrap().path()) else { continue };
            targets.iter().for_each(|target| target(&bytes));
            count += 1;
        }
    }
    assert!(count > 20);
}
