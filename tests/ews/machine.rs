//! `ews` keeps within the limits that `ulimit` and Slurm put on it.

use std::process::Command;

use crate::support::{assert_matches, pipe};

/// Runs `ews` after a line of shell, and returns its exit status, its output and its warnings.
fn after(shell: &str, flags: &str, input: &str) -> (Option<i32>, String, String) {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{shell}; exec \"$0\" {flags}"), env!("CARGO_BIN_EXE_ews")]);
    command.env_clear();
    let output = pipe(command, input.as_bytes());
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

const LONG_SOLVE: &str = "solve --size 7 --komi 8.5 --node-limit 8000";

#[test]
fn a_long_search_keeps_within_ulimit() {
    let lowered = r"\[.*\] threads is lowered from 8 to 1\b[^\n]*\n\[.*\] memory is lowered from 4000 to \d+ MB[^\n]*\n";
    for (limit, flags, warnings) in [
        ("ulimit -v 110000", "", ""),
        ("ulimit -d 110000", "", ""),
        ("ulimit -v 110000", "--threads 8 --memory 4000", lowered),
    ] {
        let (status, line, log) = after(limit, &format!("{LONG_SOLVE} {flags}"), "");
        assert_eq!(status, Some(3), "{limit} {flags}: {log}");
        assert_matches(&line, "result unknown .* reason nodes\n");
        assert_matches(&log, warnings);
    }
}

#[test]
fn the_defaults_follow_slurm_and_a_slot_of_parallel() {
    for (variables, threads, memory) in [
        ("SLURM_MEM_PER_NODE=500 SLURM_CPUS_ON_NODE=1", "1", "250"),
        ("SLURM_MEM_PER_CPU=100 SLURM_CPUS_ON_NODE=3", "[1-3]", "150"),
        ("SLURM_MEM_PER_NODE=500 EWS_SLOT=1,1", "1", "250"),
    ] {
        let (_, settings, log) = after(&format!("export {variables}"), "", "ews-param\n");
        assert_matches(&settings, &format!(".* threads {threads}\n.* memory {memory}\n.*"));
        assert_eq!(log, "");
    }
}

#[test]
fn memory_beyond_the_allowance_is_lowered_with_one_warning() {
    let script = "ews-param memory 400\news-param memory 9000\news-param seed 1\n";
    let (status, replies, log) = after("export SLURM_MEM_PER_NODE=500", "", script);
    assert_eq!((status, replies.matches('=').count()), (Some(0), 3));
    assert_matches(&log, r"[^\n]* memory is lowered from 9000 to 421 MB[^\n]*\n");
}
