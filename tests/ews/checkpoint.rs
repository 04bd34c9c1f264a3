//! `ews solve --checkpoint`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{assert_matches, ews, in_repository, pipe, wait_until};

const GO: &str = "--size 4x3 --komi 3.5 --knowledge basic --estimator rollout";
const GO_RESULT: &str = "result black move (B2|C2) .*";

fn command(folder: &Path, flags: &str) -> Command {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    ews(folder, &[&["solve", "--checkpoint", "saved"], &flags[..]].concat())
}

/// The exit status, and all that was printed.
fn solve(folder: &Path, flags: &str) -> (i32, String) {
    let output = pipe(command(folder, flags), b"");
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn nodes(line: &str) -> u64 {
    line.split_whitespace().skip_while(|&word| word != "nodes").nth(1).unwrap().parse().unwrap()
}

#[test]
fn a_solve_stopped_at_three_quarters_needs_little_more() {
    for problem in
        [GO, "--game hex --size 5 --knowledge basic", "--game hex --size 7 --moves a3", "--size 4x2"]
    {
        let folder = tempfile::tempdir().unwrap();
        let (status, whole) = solve(folder.path(), problem);
        assert_eq!(status, 0, "{whole}");
        assert_eq!(nodes(&solve(folder.path(), problem).1), 0, "a finished solve is not done again");
        fs::remove_file(folder.path().join("saved")).unwrap();
        assert_eq!(solve(folder.path(), &format!("{problem} --node-limit {}", nodes(&whole) * 3 / 4)).0, 3);
        let (status, rest) = solve(folder.path(), problem);
        assert_eq!((status, rest.split(" move").next()), (0, whole.split(" move").next()));
        assert!(nodes(&rest) * 10 < nodes(&whole) * 6, "{rest} after {whole}");
    }
}

#[test]
fn other_settings_may_take_up_a_checkpoint() {
    for settings in
        ["--threads 4", "--memory 1", "--symmetry 0", "--zones 0", "--table 0 --node-limit 500", "--seed 9"]
    {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(solve(folder.path(), &format!("{GO} --node-limit 1500")).0, 3);
        assert_matches(&solve(folder.path(), &format!("{GO} {settings}")).1, "result (black|unknown) .*");
        assert_matches(&solve(folder.path(), GO).1, GO_RESULT);
    }
}

#[test]
fn a_solve_killed_twenty_times_ends_right() {
    // Saving after every round makes many of the kills land in a save.
    let flags = "--size 4 --komi 1.5 --knowledge basic --estimator rollout --threads 2";
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), ChaCha8Rng::seed_from_u64(5));
    for _ in 0..20 {
        let mut child = command(folder.path(), &format!("{flags} --checkpoint-interval 0.001"));
        let mut child = child.stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(rng.random_range(0..200)));
        child.kill().unwrap();
        assert!(child.wait().unwrap().code().is_none_or(|code| code == 0));
    }
    assert_matches(&solve(folder.path(), flags).1, "result black move [BC][23] .*");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "no draft is left behind");
}

#[cfg(unix)]
#[test]
fn a_signal_saves_before_it_ends_the_solve() {
    for signal in ["-INT", "-TERM"] {
        let folder = tempfile::tempdir().unwrap();
        let saved = folder.path().join("saved");
        let child = command(folder.path(), "--size 7 --komi 9.5").stdout(Stdio::piped()).spawn().unwrap();
        wait_until(|| saved.exists());
        let earlier = fs::read(&saved).unwrap();
        std::thread::sleep(Duration::from_millis(50));
        assert!(Command::new("kill").args([signal, &child.id().to_string()]).status().unwrap().success());
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        assert_matches(&String::from_utf8(output.stdout).unwrap(), "result unknown .* reason interrupt\n");
        assert_ne!(fs::read(&saved).unwrap(), earlier);
        assert_eq!(solve(folder.path(), "--size 7 --komi 9.5 --node-limit 1").0, 3);
    }
}

#[test]
fn a_file_that_does_not_serve_is_refused_by_name_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved");
    solve(folder.path(), &format!("{GO} --node-limit 300"));
    let good = fs::read(&saved).unwrap();
    let flipped = |index: usize| [&good[..index], &[good[index] ^ 4], &good[index + 1..]].concat();
    let cases = [
        (good.clone(), "--komi 2.5", "is for another komi"),
        (good.clone(), "--moves B2", "is for another position"),
        (good.clone(), "--size 3x4", "is for another board size"),
        (good.clone(), "--ko situational", "is for other rules"),
        (good.clone(), "--game hex", "is for another game"),
        (good[..good.len() - 1].to_vec(), "", "is damaged or cut short"),
        (good[..20].to_vec(), "", "is damaged or cut short"),
        (flipped(good.len() / 2), "", "is damaged or cut short"),
        (flipped(32), "", "is damaged or cut short"),
        (b"my thesis".to_vec(), "", "is not a checkpoint of ews"),
        (Vec::new(), "", "is not a checkpoint of ews"),
    ];
    for (content, flags, cause) in cases {
        fs::write(&saved, &content).unwrap();
        assert_eq!(
            solve(folder.path(), &format!("{GO} {flags}")),
            (1, format!("error: checkpoint saved {cause}\n"))
        );
        assert_eq!(fs::read(&saved).unwrap(), content);
    }
    let (status, message) = solve(folder.path(), &format!("{GO} --checkpoint nowhere/saved"));
    assert_eq!(status, 1);
    assert_matches(&message, "error: checkpoint nowhere/saved cannot be written: .*");
}

/// Each file was stopped at nine tenths of its solve. These must pass, as they are, in every release.
#[test]
fn stored_checkpoints_of_every_version_open_whole() {
    let list = fs::read_to_string(in_repository("tests/formats/checkpoints.txt")).unwrap();
    for case in list.lines().filter(|line| !line.starts_with('#')) {
        let [file, flags, expected] = case.split(" | ").collect::<Vec<_>>()[..] else { panic!("{case}") };
        let folder = tempfile::tempdir().unwrap();
        let fresh = solve(folder.path(), flags).1;
        fs::copy(in_repository("tests/formats").join(file), folder.path().join("saved")).unwrap();
        let resumed = solve(folder.path(), flags).1;
        assert_matches(&resumed, expected);
        assert!(nodes(&resumed) < nodes(&fresh), "{resumed} against {fresh}");
    }
}
