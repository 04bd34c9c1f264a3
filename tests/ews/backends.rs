//! What `ews cluster` asks of Slurm and GNU parallel, and makes of their answers. Scripts stand in for them.
//! The ignored tests, which `.ci/run` runs, have the real programs.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::json;
use tempfile::TempDir;

use crate::cluster::{AWKWARD_NAME, command, state};
use crate::support::{assert_matches, pipe, wait_until};

/// A folder of stand-ins. Each notes its call in `calls`, with the variables that would mislead the real program.
struct Site(TempDir);

impl Site {
    fn new(programs: &[(&str, &str)]) -> Self {
        let site = Self(tempfile::tempdir().unwrap());
        for (name, body) in programs {
            let variables = "$SBATCH_WAIT$SBATCH_ARRAY_INX$SBATCH_ERROR$SLURM_MEM_PER_NODE";
            let variables = if *name == "sbatch" { variables } else { "" };
            let own = format!("${}_PARTITION", name.to_uppercase());
            let script = format!("#!/bin/sh\necho \"{name} $* [{variables}{own}]\" >>calls\n{body}\n");
            // Written by another process, or a child that another test is starting could hold the file open.
            let mut write = Command::new("sh");
            write.current_dir(site.path()).args(["-c", "cat >\"$0\" && chmod +x \"$0\"", name]);
            assert!(pipe(write, script.as_bytes()).status.success());
        }
        site
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn driver(&self, flags: &str) -> Command {
        let mut driver = command(self.path(), "work", flags);
        driver.env("PATH", format!("{}:{}", self.path().display(), env::var("PATH").unwrap()));
        driver
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path().join(file)).unwrap_or_default()
    }
}

/// The exit status, and what was written to stderr.
fn run(driver: Command) -> (Option<i32>, String) {
    let output = pipe(driver, b"");
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_held_job_on_another_cluster_is_waited_for_by_every_driver() {
    let site = Site::new(&[
        ("scontrol", "echo 'MaxArraySize = 0'"),
        ("sbatch", "echo '7;other'"),
        ("squeue", "[ $1 = --clusters=other ] && printf 'CLUSTER: other\\n7 SPECIAL_EXIT JobHeldUser\\n'"),
    ]);
    let first = "--size 7 --komi 9 --backend slurm --jobs 1 --job-time 1 --time-limit 1 -- -M far,other";
    for flags in [first, "--time-limit 0.01 -- --partition=long"] {
        let mut driver = site.driver(flags);
        let misleading = ["SBATCH_WAIT", "SBATCH_ARRAY_INX", "SBATCH_ERROR", "SQUEUE_PARTITION"];
        driver.envs(misleading.map(|name| (name, "1"))).env("SLURM_MEM_PER_NODE", "999");
        driver.env("SBATCH_PARTITION", "kept");
        let (status, log) = run(driver);
        assert_eq!(status, Some(3), "{log}");
        assert_matches(&log, r"[^\n]*Slurm holds job 7, [^\n]*SPECIAL_EXIT \(JobHeldUser\)\n");
    }
    assert_matches(
        &site.read("calls"),
        "scontrol --clusters=far show config \\[\\]\nscontrol --clusters=other show config \\[\\]\n\
         sbatch [^\n]* -M far,other \\[kept\\]\n(squeue --clusters=other [^\n]*\\[\\]\n)+",
    );
}

#[test]
fn a_needless_job_is_cancelled_on_its_own_cluster() {
    let site = Site::new(&[
        ("scontrol", "echo 'MaxArraySize = 0'"),
        ("sbatch", "echo '7;other'"),
        ("squeue", "echo 8 PENDING"),
        ("scancel", ""),
    ]);
    let drive = |flags: &str| {
        let mut driver = site.driver(flags);
        driver.env("SBATCH_CLUSTERS", "other").env("SCANCEL_PARTITION", "1");
        assert_eq!(run(driver), (Some(3), String::new()));
    };
    drive("--size 7 --komi 9 --backend slurm --jobs 1 --time-limit 1");
    // A second job, for a position that is no longer in the tree.
    let mut edited = state(&site.path().join("work"));
    edited["jobs"]["99"] = json!({"leaf": 99, "slurm_id": "8", "slurm_cluster": "far"});
    edited["jobs"]["98"] = json!({"leaf": 0, "slurm_id": "7"});
    fs::write(site.path().join("work/state.json"), edited.to_string()).unwrap();
    drive("--time-limit 0.01");
    let calls = site.read("calls");
    assert_matches(&calls, "scontrol --clusters=other .*\nscancel --clusters=far --quiet 8 \\[\\]\n.*");
    // A job that was stored with no cluster is on the local one.
    assert!(calls.contains("\nsqueue --me "), "{calls}");
}

/// Runs the driver until a job has brought nothing back, and returns the log of that.
fn failed_log(mut driver: Command, folder: &Path) -> String {
    let mut driver = driver.stdout(Stdio::null()).spawn().unwrap();
    let log = || fs::read_to_string(folder.join("jobs/failed.log")).unwrap_or_default();
    wait_until(|| log().lines().count() > 2 && log().ends_with('\n'));
    driver.kill().and_then(|()| driver.wait()).unwrap();
    log()
}

const DOOMED: &str = "--size 7 --komi 9 --backend slurm --jobs 1 --job-time 1";

#[test]
fn the_log_has_the_reason_of_a_job_that_never_starts() {
    let site = Site::new(&[
        ("scontrol", ""),
        ("sbatch", "echo 'no such container' >\"$(echo \"${2#--output=}\" | sed s/%a/0/)\"; echo 7"),
        ("squeue", "echo 7_0 FAILED JobLaunchFailure"),
    ]);
    let log = failed_log(site.driver(DOOMED), &site.path().join("work"));
    assert_matches(&log, r"job 0:\nSlurm says FAILED \(JobLaunchFailure\)\nno such container\n.*");
}

#[test]
#[ignore = "needs Slurm"]
fn through_slurm_the_log_has_the_reason_of_a_job_that_never_starts() {
    let parent = tempfile::tempdir().unwrap();
    let mut driver = command(parent.path(), AWKWARD_NAME, &format!("{DOOMED} -- --export=PATH=/nowhere"));
    driver.env("SBATCH_WAIT", "1").env("SBATCH_ERROR", "/dev/null");
    let log = failed_log(driver, &parent.path().join(AWKWARD_NAME));
    assert_matches(&log, r"job 0:\nSlurm says FAILED \(NonZeroExitCode\)\n[^\n]*sh: not found\n.*");
}

const WIDE: &str = "--size 7 --komi 9 --backend parallel --jobs 32 --threads 8";

#[test]
fn parallel_is_told_the_size_of_a_job_and_its_end_by_a_signal_is_an_error() {
    let site = Site::new(&[("parallel", "cat >records; kill -KILL $$")]);
    let (status, log) = run(site.driver(&format!("{WIDE} -- -S far")));
    assert_eq!(status, Some(1));
    assert_matches(&log, "error: work: parallel failed: signal: 9 .*");
    assert_eq!(site.read("calls"), "parallel --null -j12.5% -S far []\n");
    assert_matches(&site.read("records"), "EWS_SLOT=32,8 sh '.*");
    // Nothing in the job comes from the driver's machine.
    assert_matches(&site.read("work/jobs/0.sh"), "(?!.*(--memory|--threads)).*'solve'.*");
}

#[test]
fn ctrl_c_that_ends_parallel_too_is_no_error() {
    let site = Site::new(&[("parallel", "kill -TERM 0")]);
    let mut driver = site.driver(WIDE);
    driver.process_group(0);
    assert_eq!(run(driver), (Some(3), String::new()));
    assert_eq!(state(&site.path().join("work"))["jobs"].as_object().unwrap().len(), 0);
}

#[test]
#[ignore = "needs GNU parallel"]
fn through_gnu_parallel_a_host_of_16_cores_gets_two_jobs_of_8_threads() {
    // It would name no more slots than it has jobs, and a first wave has one.
    let site = Site::new(&[(
        "parallel",
        r#"printf 'true\0%.0s' $(seq 20) | PATH=${PATH#*:} parallel "$@"; exit 255"#,
    )]);
    let (_, log) = run(site.driver(&format!("{WIDE} -- -S 16/: --progress")));
    assert_matches(&log, r".*local / 16 / 2\n.*");
}
