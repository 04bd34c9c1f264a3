//! Input up to each documented limit is taken. Beyond it, the refusal names the limit.

use std::fs::{self, File};

use crate::refusals::assert_refused;
use crate::support::{Gtp, ews};

const MIB: usize = 1 << 20;

#[test]
fn a_line() {
    let mut engine = Gtp::ews(&[]);
    let padded = |length: usize| format!("komi {}1", "0".repeat(length - "komi 1".len()));
    let hidden = " ".repeat(3 * MIB) + "clear_board";
    assert_refused(
        &mut engine,
        &[(&padded(MIB + 1), ".*1 MiB"), (&padded(3 * MIB), ".*1 MiB"), (&hidden, ".*1 MiB")],
    );
    engine.ok(&padded(MIB));
    assert_eq!(engine.ok("get_komi"), "1.0");
}

#[test]
fn a_game() {
    let mut engine = Gtp::ews(&[]);
    engine.ok(&format!("gogui-play_sequence b A1{}", " w pass".repeat(9_999)));
    assert_refused(&mut engine, &[("play b B1", ".*10,000 moves"), ("genmove b", ".*10,000 moves")]);
    engine.ok(&"undo\n".repeat(9_999));
    assert_eq!(engine.ok("list_stones b"), "A1");
}

#[test]
fn a_file() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: String| fs::write(folder.path().join(name), text).unwrap();
    let moves = |count: usize| format!("(;SZ[3];B[aa]{})", ";W[]".repeat(count - 1));
    let nested = |depth: usize| format!("{}B[bb]{}", "(;".repeat(depth), ")".repeat(depth));
    write("long.sgf", moves(10_000));
    write("too-long.sgf", moves(10_001));
    write("deep.sgf", nested(100_000));
    write("too-deep.sgf", nested(100_001));
    write("large.sgf", format!("(;SZ[3]C[{}];B[cc])", "x".repeat(64 * MIB - "(;SZ[3]C[];B[cc])".len())));
    File::create(folder.path().join("too-large.sgf")).unwrap().set_len(64 * MIB as u64 + 1).unwrap();

    let mut engine = Gtp::start(&mut ews(folder.path(), &[]));
    for (file, stones) in [("long", "A3"), ("deep", "B18"), ("large", "C1")] {
        assert_eq!(engine.ok(&format!("loadsgf {file}.sgf\nlist_stones b")), stones);
    }
    assert_refused(
        &mut engine,
        &[
            ("loadsgf too-long.sgf", "cannot load file.*10,000 moves"),
            ("loadsgf too-deep.sgf", "cannot load file.*100,000 levels.*"),
            ("loadsgf too-large.sgf", "cannot load file.*64 MiB"),
        ],
    );
}
