//! The command line.

use std::fs;

use crate::support::{Gtp, assert_matches, ews, in_repository, pipe, run_in};

const EFFORT: &str = r"nodes \d+ time \d+\.\d{3}";

fn run(arguments: &str) -> (i32, String, String) {
    run_in(&in_repository("sgf-samples"), arguments, "")
}

#[test]
fn completions_name_the_commands_flags_and_values() {
    for shell in ["bash", "zsh", "fish"] {
        let output = ews(&in_repository(""), &["completions", shell]).output().unwrap();
        let script = String::from_utf8(output.stdout).unwrap();
        assert!(["verify", "time-limit", "ews-ps"].iter().all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
fn a_position_gives_one_line() {
    for (arguments, answer) in [
        ("solve --size 3x1 --komi 2.5", "result black move B1"),
        ("solve --size 3x1 --komi -2.5 --to-move white", "result white move B1"),
        ("solve --size 3x1 --komi 0 --moves w_B1_pass", r"result white move pass"),
        ("solve --size 3", "low 9 high 9 move B2"),
        ("solve go-3x3-side.sgf", "low 3 high 3 move B2"),
        ("solve go-3x3-side.sgf --komi 3.5 --moves B2", "result white move none"),
        ("solve hex-6x6-puzzle.sgf", "result black move a6"),
        ("--game hex solve --size 3 --moves a1", "result white move b2"),
        ("solve --game hex --size 3 --moves A3 --coordinates go", "result white move B2"),
    ] {
        let (status, stdout, stderr) = run(arguments);
        assert_eq!((status, stderr.as_str()), (0, ""), "{arguments}");
        assert_matches(&stdout, &format!("{answer} {EFFORT}\n"));
    }
}

#[test]
fn each_kind_of_failure_has_its_status() {
    for (arguments, expected, cause) in [
        ("solve missing.sgf", 1, "missing.sgf"),
        ("solve --size 3 --moves B2_B2", 1, "white B2"),
        ("solve --size 3 --moves D4", 1, "off the 3x3 board"),
        ("solve --size 3 --sgf no/such/folder.sgf", 1, "cannot write"),
        ("solve", 2, "--size"),
        ("solve --size 20", 2, "19"),
        ("solve --size 3 --komi lots", 2, "--komi"),
        ("solve --size 3 --memory 0", 2, "--memory"),
        ("solve --size 3 go-3x3-side.sgf", 2, "not both"),
        ("--frobnicate", 2, "--frobnicate"),
    ] {
        let (status, stdout, stderr) = run(arguments);
        assert_eq!((status, stdout.as_str()), (expected, ""), "{arguments}");
        assert!(stderr.contains(cause), "{arguments}: {stderr}");
    }
    let (status, stdout, _) = run("solve go-9x9-handicap.sgf --node-limit 10");
    assert_eq!(status, 3);
    assert_matches(&stdout, &format!("result unknown move none {EFFORT} reason nodes\n"));
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let (status, stdout, stderr) = run("solve hex-6x6-puzzle.sgf missing.sgf go-3x3-side.sgf");
    assert_eq!(status, 1);
    assert_matches(&stdout, "hex-6x6-puzzle.sgf result black [^\n]*\ngo-3x3-side.sgf low 3 [^\n]*\n");
    assert_matches(&stderr, "error: missing.sgf: [^\n]*\n");
}

#[test]
fn a_file_may_come_on_stdin_and_territory_rules_are_pointed_out() {
    let file = "(;SZ[3:1]KM[0.5]RU[Japanese])";
    let (_, stdout, stderr) = run_in(&in_repository("."), "solve -", file);
    assert_matches(&stdout, "result black move B1 .*");
    assert!(stderr.contains("by area"), "{stderr}");
    assert_eq!(run_in(&in_repository("."), "solve - --quiet", file).2, "");
}

#[cfg(unix)]
#[test]
fn json_keeps_an_odd_file_name_as_text() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "a\"b\\\n.sgf");
    fs::write(folder.path().join(name), "(;SZ[3:1]KM[3.5])").unwrap();
    let (_, stdout, _) = run_in(folder.path(), &format!("solve --json {name}"), "");
    let line: serde_json::Value = serde_json::from_str(&stdout).unwrap();
    assert_eq!((stdout.lines().count(), &line["file"], &line["result"]), (1, &name.into(), &"white".into()));
    assert!(line["move"].is_null() && line["nodes"].is_u64() && line["time"].is_f64());
}

#[test]
fn a_saved_solution_is_a_game_that_ends_as_proved() {
    let folder = tempfile::tempdir().unwrap();
    let mut engine = Gtp::start(&mut ews(folder.path(), &["--scoring", "tromp-taylor"]));
    for (position, score) in
        [("--size 3x1", r"B\+0\.5"), ("--size 2 --komi 1.5", r"W\+.*"), ("--game hex --size 3", r"B\+")]
    {
        assert_eq!(run_in(folder.path(), &format!("solve {position} --sgf my_proof.sgf"), "").0, 0);
        assert_matches(&engine.ok("loadsgf \"my proof.sgf\"\nfinal_score"), score);
    }
    let saved = fs::read_to_string(folder.path().join("my proof.sgf")).unwrap();
    assert_matches(&saved, r".*C\[Black to move\.\sBlack wins.*(\(;W\[\w\d\]C\[Black wins\].*){8}");

    assert_eq!(run_in(folder.path(), "solve my_proof.sgf --sgf ./my_proof.sgf", "").0, 2);
    assert_eq!(fs::read_to_string(folder.path().join("my proof.sgf")).unwrap(), saved);
}

#[test]
fn benzenes_flags_are_taken() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = ews(folder.path(), &["--game", "hex", "--seed", "7", "--logfile-name", "game.log"]);
    command.env("RUST_LOG", "debug");
    let output = pipe(command, b"name\n");
    assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"= ews\n\n"[..], &b""[..]));
    assert_matches(&fs::read_to_string(folder.path().join("game.log")).unwrap(), r"\[.*name.*");
}

#[test]
fn bench_repeats_its_node_counts() {
    let counts = || {
        let (_, stdout, _) = run("bench --node-limit 300");
        assert_matches(&stdout, r"position .*\ngo .*\nhex .*\ntotal +\d+ +[\d.]+ +\d+\n");
        stdout.lines().map(|line| line.split_whitespace().nth_back(2).unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(counts(), counts());
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_with_the_unknown_line() {
    use std::process::{Command, Stdio};

    use crate::support::{lines_of, next_line};

    // The first file's line shows that the handler is in place.
    let mut command =
        ews(&in_repository("sgf-samples"), &["solve", "go-3x3-side.sgf", "go-9x9-handicap.sgf"]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let stdout = lines_of(child.stdout.take().unwrap());
    next_line(&stdout);
    assert!(
        Command::new("sh")
            .args(["-c", "kill -INT \"$0\"", &child.id().to_string()])
            .status()
            .unwrap()
            .success()
    );
    assert_matches(&next_line(&stdout), &format!(".* result unknown move none {EFFORT} reason interrupt"));
    assert_eq!(child.wait().unwrap().code(), Some(3));
}
