//! Runs the files in `gtp-tests/` as `gogui-regress` does, with no Java. It is stricter in one way: a command
//! with no expectation must still succeed.
//!
//! Any suites with any flags:
//! `EWS_SUITES="hex-mid go-6x6" EWS_FLAGS="--threads 2" cargo test --release -- --ignored chosen_suites`

use std::path::Path;
use std::{env, fs};

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::support::{Gtp, ews, in_repository, matches};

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
    replay(&format!("gtp-tests/{suite}.tst"), &in_repository("gtp-tests"), flags);
}

pub fn text_of(suite: &str) -> String {
    fs::read_to_string(in_repository(&format!("gtp-tests/{suite}.tst"))).unwrap()
}

/// A suite with only `count` of its checks, picked by `seed`. Every line keeps its number.
pub fn sample(suite: &str, count: usize, seed: u64) -> String {
    let text = text_of(suite);
    let mut lines: Vec<&str> = text.lines().collect();
    let mut checks: Vec<usize> = (0..lines.len()).filter(|&index| lines[index].starts_with("#?")).collect();
    checks.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    checks.iter().skip(count).for_each(|&index| lines[index - 1..=index].fill(""));
    lines.join("\n")
}

fn run_samples(suites: &[&str], count: usize, seed: u64, flags: &[&str]) {
    for suite in suites {
        replay_text(suite, &sample(suite, count, seed), &in_repository("gtp-tests"), flags);
    }
}

/// Sends a file's commands to an engine that runs in `folder`. An `# interrupt` goes out right behind the command before it.
pub fn replay(file: &str, folder: &Path, flags: &[&str]) {
    replay_text(file, &fs::read_to_string(in_repository(file)).unwrap(), folder, flags);
}

fn replay_text(file: &str, text: &str, folder: &Path, flags: &[&str]) {
    let mut engine = Gtp::start(&mut ews(folder, flags));
    let mut lines = (1..).zip(text.lines().map(str::trim)).peekable();
    let (mut checks, mut failures) = (0, Vec::new());
    while let Some((number, command)) = lines.next() {
        assert!(!command.starts_with("#?"), "{file}:{number}: no command comes before this");
        if command.is_empty() || command.starts_with('#') {
            continue;
        }
        let reply = match lines.next_if(|&(_, line)| line == "# interrupt") {
            Some((_, interrupt)) => engine.send(&format!("{command}\n{interrupt}")),
            None => engine.send(command),
        };
        let expectation = lines.next_if(|(_, line)| line.starts_with("#?")).map(|(_, line)| line[2..].trim());
        checks += usize::from(expectation.is_some());
        if !expectation.map_or(reply.is_ok(), |expectation| meets(&reply, expectation)) {
            failures.push(format!(
                "{file}:{number}: {command} gave {reply:?}, not {}",
                expectation.unwrap_or("success")
            ));
        }
    }
    assert!(checks > 0, "{file} checks nothing");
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

quick_suites!(
    everyday, go_7x4, go_empty, go_history, go_value, hex_small, htp, protocol, reuse, samples, solve
);

macro_rules! baselines {
    ($($name:ident),+) => {$(
        #[test]
        fn $name() {
            let algorithm = stringify!($name).replace("baseline_", "").replace('_', "-");
            SOLVER_SUITES.iter().for_each(|suite| run(suite, &["--algorithm", &algorithm]));
        }
    )+};
}

baselines!(baseline_ews_wr, baseline_ews_ps, baseline_alphabeta);

#[test]
fn samples_under_other_seeds() {
    // The models draw no random numbers.
    for seed in 1..=5 {
        run_samples(&SOLVER_SUITES, 10, seed, &["--seed", &seed.to_string(), "--estimator", "rollout"]);
    }
}

#[test]
fn samples_in_little_memory() {
    run_samples(&SOLVER_SUITES, 50, 6, &["--memory", "1"]);
}

#[test]
fn samples_on_several_threads() {
    run_samples(&SOLVER_SUITES, 50, 7, &["--threads", "4"]);
}

/// These are large enough for every thread to get work, and for a megabyte to fill.
#[test]
fn samples_of_the_larger_suites() {
    for (seed, flags) in [(8, ["--threads", "4"]), (9, ["--memory", "1"])] {
        run_samples(&["go-6x6", "go-6x6-hard", "hex-mid", "hex-hard"], 4, seed, &flags);
    }
}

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
