//! Runs the files in `gtp-tests/` as `gogui-regress` does, with no Java. It is stricter in one way: a command
//! with no expectation must still succeed.
//!
//! Any suites with any flags:
//! `EWS_SUITES="hex-mid go-6x6" EWS_FLAGS="--threads 2" cargo test --release -- --ignored chosen_suites`

use std::{env, fs};

use crate::support::{Gtp, in_repository, matches};

const SOLVER_SUITES: [&str; 4] = ["go-empty", "go-value", "go-history", "hex-small"];

/// Whether a reply is as `#? [regex]` expects: `[!regex]` negates, and a `*` after it marks a known failure.
fn meets(reply: &Result<String, String>, expectation: &str) -> bool {
    let known_failure = expectation.ends_with('*');
    let pattern = expectation.trim_end_matches('*').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let pattern = pattern.unwrap_or_else(|| panic!("malformed expectation {expectation}")).trim();
    let (negated, pattern) = pattern.strip_prefix('!').map_or((false, pattern), |rest| (true, rest));
    known_failure || reply.as_ref().is_ok_and(|text| matches(text, pattern) != negated)
}

fn run(suite: &str, flags: &[&str]) {
    let text = fs::read_to_string(in_repository(&format!("gtp-tests/{suite}.tst"))).unwrap();
    let mut engine = Gtp::ews(flags);
    let (mut last, mut checks, mut failures) = (None, 0, Vec::new());
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if let Some(expectation) = line.strip_prefix("#?") {
            let (command, reply) = last.take().expect("an expectation follows a command");
            checks += 1;
            if !meets(&reply, expectation.trim()) {
                failures.push(format!("{suite}.tst:{number}: {command} gave {reply:?}, not{expectation}"));
            }
        } else if !line.is_empty() && !line.starts_with('#') {
            let unchecked = last.replace((line, engine.send(line)));
            if let Some((command, Err(error))) = unchecked {
                failures.push(format!("{suite}.tst: {command}, before line {number}, failed: {error}"));
            }
        }
    }
    assert!(!matches!(last, Some((_, Err(_)))), "{suite}.tst ends with {last:?}");
    assert!(checks > 0, "{suite}.tst checks nothing");
    assert!(failures.is_empty(), "with {flags:?}:\n{}", failures.join("\n"));
}

macro_rules! quick_suites {
    ($($name:ident),+) => {$(
        #[test]
        fn $name() {
            run(&stringify!($name).replace('_', "-"), &[]);
        }
    )+};
}

quick_suites!(everyday, go_empty, go_history, go_value, hex_small, htp, protocol, samples, solve);

#[test]
#[ignore = "slow"]
fn five_seeds() {
    for seed in ["1", "2", "3", "4", "5"] {
        SOLVER_SUITES.iter().for_each(|suite| run(suite, &["--seed", seed]));
    }
}

#[test]
#[ignore = "slow"]
fn one_megabyte() {
    SOLVER_SUITES.iter().for_each(|suite| run(suite, &["--memory", "1"]));
}

#[test]
#[ignore = "slow"]
fn four_threads() {
    SOLVER_SUITES.iter().for_each(|suite| run(suite, &["--threads", "4"]));
}

#[test]
#[ignore = "slow; set EWS_SUITES and EWS_FLAGS"]
fn chosen_suites() {
    let (suites, flags) = (env::var("EWS_SUITES"), env::var("EWS_FLAGS").unwrap_or_default());
    for suite in suites.as_deref().unwrap_or("hex-mid").split_whitespace() {
        run(suite, &flags.split_whitespace().collect::<Vec<_>>());
    }
}

#[test]
fn an_expectation_can_fail() {
    let black = Ok("black".to_owned());
    assert!(["[black|white]", "[!white]", "[white]*"].iter().all(|expectation| meets(&black, expectation)));
    assert!(!["[lack]", "[b|x]", "[BLACK]", "[!black]"].iter().any(|expectation| meets(&black, expectation)));
    assert!(!meets(&Err("black".to_owned()), "[.*]"));
}
