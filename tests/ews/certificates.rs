//! `solve-proof`, `--proof` and `ews verify`.
//!
//! Any suites with any flags:
//! `EWS_SUITES="go-6x6 hex-hard" cargo test --release --test ews -- --ignored certified_suites`

use std::io::Write;
use std::path::Path;
use std::{env, fs};

use flate2::Compression;
use flate2::write::DeflateEncoder;
use xxhash_rust::xxh3::xxh3_64;

use crate::suites::{sample, text_of};
use crate::support::{Gtp, assert_matches, ews, in_repository, pipe};

/// The exit status, and all that was printed.
fn run(folder: &Path, flags: &str) -> (i32, String) {
    let output = pipe(ews(folder, &flags.split_whitespace().collect::<Vec<_>>()), b"");
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// Checks the file `proof`, which must claim what the `line` of its solve does, and removes it.
#[track_caller]
fn assert_proves(folder: &Path, line: &str) {
    let (status, statement) = run(folder, "verify proof");
    let claim = match line.split(' ').collect::<Vec<_>>()[..] {
        ["result", result, ..] => format!(".*\nresult {result}\n"),
        ["low", score, ..] => format!(".*\nkomi {score}\n.*\nresult draw\n"),
        _ => panic!("no result: {line}"),
    };
    assert_eq!(status, 0, "{line}: {statement}");
    assert_matches(&statement, &claim);
    fs::remove_file(folder.join("proof")).unwrap();
}

fn certify(suite: &str, flags: &[&str]) {
    certify_text(suite, &text_of(suite), flags);
}

/// Plays a suite with `solve-proof` in place of each `solve`.
fn certify_text(suite: &str, text: &str, flags: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let mut engine = Gtp::start(&mut ews(folder.path(), flags));
    let (mut reply, mut count) = (String::new(), 0);
    for line in text.lines().filter(|line| !line.is_empty()) {
        if let Some(pattern) = line.strip_prefix("#? [").and_then(|rest| rest.strip_suffix(']')) {
            // The regex crate cannot look ahead.
            assert_matches(&reply, &pattern.replace(r"(?!none)\w+", r"(pass|\w\d+)"));
        } else if line.split(' ').nth(1) == Some("solve") {
            reply = engine.ok("solve-proof proof 0");
            assert_proves(folder.path(), &reply);
            count += 1;
        } else if !line.starts_with('#') {
            engine.ok(line);
        }
    }
    assert!(count > 0 && count == text.matches("\n#?").count(), "{suite}: only {count} certificates");
}

#[test]
fn the_small_go_suites() {
    ["go-empty", "go-value", "go-history"].into_iter().for_each(|suite| certify(suite, &[]));
}

#[test]
fn the_small_hex_suites() {
    ["hex-small", "hex-mid"].into_iter().for_each(|suite| certify(suite, &[]));
}

#[test]
fn samples_of_the_larger_suites() {
    ["go-6x6", "hex-hard"].into_iter().for_each(|suite| certify_text(suite, &sample(suite, 5, 1), &[]));
}

#[test]
#[ignore = "slow; set EWS_SUITES and EWS_FLAGS"]
fn certified_suites() {
    let (suites, flags) = (env::var("EWS_SUITES"), env::var("EWS_FLAGS").unwrap_or_default());
    for suite in suites.as_deref().unwrap_or("go-6x6 hex-hard").split_whitespace() {
        certify(suite, &flags.split_whitespace().collect::<Vec<_>>());
    }
}

#[test]
fn every_kind_of_question_gets_one_from_a_solve_and_from_a_cluster() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(in_repository("gtp-tests/sgf/setup-is-history.sgf"), folder.path().join("setup.sgf")).unwrap();
    let questions = [
        "--size 3 --komi 9",
        "--size 3x2",
        "--size 2 --komi 1000",
        "--size 19 --komi -400",
        "--size 3x1 --komi 0 --moves pass,pass",
        "--size 3x1 --komi -3 --to-move white",
        "--size 4x1 --komi 0.5 --moves B1 --ko situational --suicide 1",
        "setup.sgf --komi 0.5 --moves B2,A2,B1,A1,A2",
        "--size 4x3 --komi 3.5 --threads 3 --memory 1",
        "--game hex --size 1 --moves a1",
        "--game hex --size 5x6 --threads 3 --memory 1",
        "--game hex --size 4 --knowledge basic --moves a1",
    ];
    for (index, question) in questions.into_iter().enumerate() {
        for command in ["solve".to_owned(), format!("cluster {index} --job-time 0.2")] {
            let (status, line) = run(folder.path(), &format!("{command} {question} --proof proof"));
            assert_eq!(status, 0, "{command} {question}: {line}");
            assert_proves(folder.path(), &line);
        }
    }
}

fn nodes(line: &str) -> u64 {
    line.split(" nodes ").nth(1).and_then(|rest| rest.split(' ').next()?.parse().ok()).unwrap()
}

const SLOW: &str = "--size 4 --komi 1.5 --knowledge basic --estimator rollout";

#[test]
fn a_limit_leaves_the_old_file_and_a_checkpoint_saves_the_search() {
    let folder = tempfile::tempdir().unwrap();
    let run = |flags: &str| run(folder.path(), &format!("solve {SLOW} --checkpoint saved {flags}"));
    fs::write(folder.path().join("proof"), "precious").unwrap();
    assert_eq!(run("--proof proof --node-limit 1000").0, 3);
    let (_, solved) = run("");
    // With the table left out, the writing has to search.
    let (status, line) = run("--proof proof --table 0 --node-limit 10 --quiet");
    assert_eq!(status, 3);
    assert_matches(&line, "result unknown move none nodes 10 time .* reason nodes\n");
    assert_eq!(fs::read_to_string(folder.path().join("proof")).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

    let (_, written) = run("--proof proof");
    assert_proves(folder.path(), &written);
    assert!(nodes(&written) < nodes(&solved) / 4, "{solved}{written}");
}

#[test]
fn a_cluster_keeps_its_jobs_work_for_the_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let run = |flags: &str| run(folder.path(), &format!("cluster work {flags}"));
    assert_eq!(run(&format!("{SLOW} --jobs 3 --job-time 0.1 --proof proof --node-limit 100")).0, 3);
    // The folder remembers that a certificate is wanted.
    let (_, solved) = run("");
    assert_proves(folder.path(), &solved);
    let (_, written) = run("--proof proof");
    assert_proves(folder.path(), &written);
    assert!(nodes(&written) < nodes(&solved) / 2, "{solved}{written}");
    assert_matches(&run("--proof work/state.json").1, "error: work: --proof would replace .*");
}

#[test]
fn bad_files_and_bad_usage() {
    let folder = tempfile::tempdir().unwrap();
    let run = |flags: &str| run(folder.path(), flags);
    fs::write(folder.path().join("game.sgf"), "(;GM[1]SZ[2]KM[0.5])").unwrap();
    for (flags, status, message) in [
        ("verify game.sgf", 1, "game.sgf: it is not a certificate of ews"),
        ("verify .", 1, ".: it is not a regular file"),
        ("verify missing", 1, "missing: .*"),
        ("solve --size 9 --komi 7 --proof no/such/folder", 1, "cannot write no/such/folder: .*"),
        ("solve --size 9 --komi 7 --proof .", 1, "cannot write .: it is not a regular file"),
        ("solve game.sgf --proof ./game.sgf", 2, "--proof needs a file of its own"),
        ("solve game.sgf --proof new --checkpoint ./new", 2, "--proof needs a file of its own"),
        ("solve game.sgf game.sgf --proof new", 2, "--proof holds one .*"),
    ] {
        let (found, text) = run(flags);
        assert_eq!(found, status, "{flags}: {text}");
        assert_matches(&text, &format!("error: {message}\n"));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// A true certificate that Black wins 1x1 Hex, padded with `blocks` of half a million steps that prove nothing.
fn padded_certificate(blocks: usize) -> Vec<u8> {
    // A flush ends on a whole byte, so such pieces can be repeated without compressing each.
    let piece = |numbers: &[u8], is_last: bool| {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(numbers).and_then(|()| encoder.flush()).unwrap();
        if is_last { encoder.finish().unwrap() } else { encoder.get_ref().clone() }
    };
    let (statement, play_and_undo, join_and_end) =
        ([1, 0, 0, 0, 0, 0, 0], [10, 0, 11], [1, 1, 2, 1, 0, 0, 0]);
    let mut file = b"ews certificate\n\x01".to_vec();
    file.extend(piece(&statement, false));
    file.extend(piece(&play_and_undo.repeat(1 << 18), false).repeat(blocks));
    file.extend(piece(&join_and_end, true));
    file.extend(xxh3_64(&file).to_le_bytes());
    file
}

#[test]
fn a_time_limit_ends_a_long_check() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("short"), padded_certificate(2)).unwrap();
    let (status, statement) = run(folder.path(), "verify short --time-limit 3600");
    assert_eq!(status, 0, "{statement}");
    assert_matches(&statement, "game hex\n.*\nresult black\n");

    // Two billion steps, so that the check cannot end first even if the thread that keeps time is held up.
    fs::write(folder.path().join("long"), padded_certificate(4096)).unwrap();
    let refusal = "error: long: it is not checked within the time limit\n";
    assert_eq!(run(folder.path(), "verify long --time-limit 0.000001"), (3, refusal.to_owned()));
}

/// This must pass, with the files as they are, in every release.
#[test]
fn the_stored_certificates_of_each_version_still_pass() {
    let folder = in_repository("tests/formats");
    for name in ["certificate-1-go", "certificate-1-go-6x6", "certificate-1-hex", "certificate-2-go"] {
        let expected = fs::read_to_string(folder.join(format!("{name}.txt"))).unwrap();
        assert_eq!(run(&folder, &format!("verify {name}")), (0, expected));
    }
}
