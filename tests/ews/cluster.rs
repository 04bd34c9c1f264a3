//! `ews cluster`. The tests of Slurm and GNU parallel are ignored, as they need those; `.ci/run` runs them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::{assert_matches, ews, in_repository, pipe, wait_until};

pub const AWKWARD_NAME: &str = "it's a \"folder\" of $HOME, `id`, {} and 100%j";

/// The exit status, and all that was printed.
fn cluster(parent: &Path, folder: &str, flags: &str) -> (i32, String) {
    let output = pipe(command(parent, folder, flags), b"");
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

pub fn command(parent: &Path, folder: &str, flags: &str) -> Command {
    ews(parent, &[&["cluster", folder], &flags.split_whitespace().collect::<Vec<_>>()[..]].concat())
}

pub fn state(folder: &Path) -> Value {
    fs::read(folder.join("state.json")).map_or(Value::Null, |json| serde_json::from_slice(&json).unwrap())
}

/// The ids of the processes that are solving in `folder`.
fn processes_in(folder: &Path) -> Vec<String> {
    let processes = fs::read_dir("/proc").unwrap().flatten();
    let here =
        processes.filter(|process| fs::read_link(process.path().join("cwd")).is_ok_and(|cwd| cwd == folder));
    here.map(|process| process.file_name().into_string().unwrap()).collect()
}

/// Ends a running job behind the driver's back, and says whether there was one.
fn cancel_a_job(folder: &Path, backend: &str) -> bool {
    let Some(process) = processes_in(folder).pop() else { return false };
    let mut command = Command::new(if backend == "slurm" { "scancel" } else { "kill" });
    if backend == "slurm" {
        let environment = fs::read(format!("/proc/{process}/environ")).unwrap_or_default();
        let variable = |name: &str| {
            environment
                .split(|&byte| byte == 0)
                .find_map(|pair| str::from_utf8(pair).ok()?.strip_prefix(name))
        };
        let (Some(array), Some(task)) = (variable("SLURM_ARRAY_JOB_ID="), variable("SLURM_ARRAY_TASK_ID="))
        else {
            return false;
        };
        command.arg(format!("{array}_{task}"));
    } else {
        command.args(["-KILL", &process]);
    }
    command.stderr(Stdio::null()).status().unwrap().success()
}

fn survives_a_cancelled_job_and_a_killed_driver(backend: &str) {
    let problems = [
        ("--size 4 --komi 1.5", "result black move [BC][23] nodes .*"),
        ("--game hex --size 6x5 --moves c1", HEX_RESULT),
    ];
    for (position, expected) in problems {
        let parent = tempfile::tempdir().unwrap();
        let folder = parent.path().canonicalize().unwrap().join(AWKWARD_NAME);
        // Jobs this short leave plenty of work on any machine.
        let flags = format!(
            "{position} --knowledge basic --estimator rollout --backend {backend} --jobs 3 --job-time 0.05"
        );
        let mut driver = command(parent.path(), AWKWARD_NAME, &flags).spawn().unwrap();
        wait_until(|| state(&folder)["nodes"].as_u64() > Some(0) && cancel_a_job(&folder, backend));
        assert_matches(
            &cluster(parent.path(), AWKWARD_NAME, &flags).1,
            ".*another driver is running in it\n",
        );
        wait_until(|| !processes_in(&folder).is_empty());
        driver.kill().unwrap();
        assert_eq!(driver.wait().unwrap().code(), None, "the driver was still at work");

        let (status, top) = cluster(parent.path(), AWKWARD_NAME, "--status");
        assert_eq!(status, 0);
        assert_matches(
            &top,
            r"\d+ jobs out, \d+ positions open.*\nroot .*\nresult unknown move none nodes [1-9].*",
        );

        let (status, line) = cluster(parent.path(), AWKWARD_NAME, &format!("{flags} --job-time 0.5"));
        assert_eq!(status, 0, "{line}");
        assert_matches(&line, expected);
        assert_matches(&cluster(parent.path(), AWKWARD_NAME, "").1, expected);
        wait_until(|| processes_in(&folder).is_empty());
    }
}

const HEX_RESULT: &str = "result black move none nodes .*";

#[test]
fn local_jobs() {
    survives_a_cancelled_job_and_a_killed_driver("local");
}

#[test]
#[ignore = "needs GNU parallel"]
fn through_gnu_parallel() {
    survives_a_cancelled_job_and_a_killed_driver("parallel");
}

#[test]
#[ignore = "needs Slurm"]
fn through_slurm() {
    survives_a_cancelled_job_and_a_killed_driver("slurm");
}

#[test]
fn every_kind_of_question_gets_the_line_of_solve() {
    let sgf = in_repository("gtp-tests/sgf/setup-is-history.sgf");
    let parent = tempfile::tempdir().unwrap();
    fs::copy(sgf, parent.path().join("setup.sgf")).unwrap();
    let questions = [
        "--size 3 --komi 9",
        "--size 3x1",
        "--size 3x1 --komi 3 --moves A1",
        "--size 2 --komi 1000",
        "--size 3x1 --komi 0 --moves pass,pass",
        "--size 3x1 --komi -3 --to-move white",
        "--size 3x1 --komi 0.5 --moves B1 --ko situational --suicide 1",
        "setup.sgf --komi 0.5 --moves B2,A2,B1,A1,A2",
        "--game hex --size 2 --moves a1 --coordinates go",
    ];
    for (index, question) in questions.into_iter().enumerate() {
        let flags: Vec<&str> = ["solve"].into_iter().chain(question.split(' ')).collect();
        let alone = String::from_utf8(pipe(ews(parent.path(), &flags), b"").stdout).unwrap();
        let (status, spread) =
            cluster(parent.path(), &index.to_string(), &format!("{question} --job-time 0.1"));
        assert_eq!((status, spread.split(" nodes").next()), (0, alone.split(" nodes").next()), "{question}");
    }
}

#[test]
fn a_limit_stops_the_driver_and_a_folder_keeps_to_its_question() {
    let parent = tempfile::tempdir().unwrap();
    let run = |flags: &str| cluster(parent.path(), "work", flags);
    assert_eq!(run("").0, 2);
    assert_eq!(run("--status"), (1, "error: work: no cluster has been started here\n".to_owned()));
    assert!(!parent.path().join("work").exists());
    let (status, line) = run("--size 7 --komi 9 --job-time 0.05 --node-limit 100");
    assert_eq!(status, 3);
    assert_matches(&line, "result unknown move none nodes .* reason nodes\n");
    let state = parent.path().join("work/state.json");
    let before = fs::read(&state).unwrap();
    for (flags, cause) in [
        ("--size 7 --komi 8", "it holds the solve of another position or komi"),
        ("--size 7 --komi 9 --moves D4", "it holds the solve of another position or komi"),
        ("--suicide 1", "it holds a solve with --suicide 0"),
    ] {
        assert_eq!(run(flags), (1, format!("error: work: {cause}\n")));
        assert_eq!(fs::read(&state).unwrap(), before);
    }
    // Jobs that are counted but not out hold no slot.
    let mut miscounted: Value = serde_json::from_slice(&before).unwrap();
    miscounted["top"]["nodes"]
        .as_object_mut()
        .unwrap()
        .values_mut()
        .for_each(|node| node["jobs"] = 99.into());
    fs::write(&state, miscounted.to_string()).unwrap();
    assert_eq!(run("--node-limit 1").0, 3);
    fs::write(&state, &before[..before.len() / 2]).unwrap();
    assert_matches(&run("").1, "error: work: .*state.json is damaged: .*");
    fs::write(&state, r#"{"version": 99}"#).unwrap();
    assert_matches(&run("").1, "error: work: .*state.json has format version 99, .*");
}

fn copy_tree(from: &Path, to: PathBuf) {
    fs::create_dir(&to).unwrap();
    for entry in fs::read_dir(from).unwrap().flatten() {
        match entry.path().is_dir() {
            true => copy_tree(&entry.path(), to.join(entry.file_name())),
            false => drop(fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}

/// This must pass, with the folder as it is, in every release.
#[test]
fn a_stored_folder_of_version_1_goes_on() {
    let parent = tempfile::tempdir().unwrap();
    copy_tree(&in_repository("tests/formats/cluster-1"), parent.path().join("work"));
    assert_matches(&cluster(parent.path(), "work", "--status").1, r".*\nroot .*\n  B2 .*");
    assert_matches(&cluster(parent.path(), "work", "--job-time 0.1").1, "result black move (B2|C2) .*");
}

/// The tree of a score is for one komi, which version 1 did not store.
#[test]
fn stored_folders_of_a_score_go_on_at_their_own_komi() {
    for (name, komi) in [("cluster-1-score", "-0.5"), ("cluster-2", "3.5")] {
        let parent = tempfile::tempdir().unwrap();
        copy_tree(&in_repository(&format!("tests/formats/{name}")), parent.path().join("work"));
        assert_matches(&cluster(parent.path(), "work", "--status").1, &format!(".*, at komi {komi}\n.*"));
        assert_matches(&cluster(parent.path(), "work", "--job-time 0.1").1, "low 4 high 4 move (B2|C2) .*");
    }
}
