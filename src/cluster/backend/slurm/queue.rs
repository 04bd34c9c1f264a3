//! What `squeue` says of the user's jobs.

use std::collections::BTreeMap;
use std::fmt;

use super::site;
use crate::cluster::Error;

/// The states from which a job never runs again. A job that is `REVOKED` runs on another cluster of a federation.
const FINAL_STATES: [&str; 9] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "TIMEOUT",
];

/// The states in which a job waits for `scontrol release`.
const HELD_STATES: [&str; 3] = ["SPECIAL_EXIT", "REQUEUE_HOLD", "RESV_DEL_HOLD"];

pub struct Status {
    state: String,
    reason: String,
}

impl Status {
    pub fn is_final(&self) -> bool {
        FINAL_STATES.contains(&self.state.as_str())
    }

    /// A job that could not be launched is pending, with "held" in its reason.
    pub fn is_held(&self) -> bool {
        HELD_STATES.contains(&self.state.as_str())
            || self.state == "PENDING" && self.reason.to_lowercase().contains("held")
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reason.as_str() {
            "" | "None" => write!(formatter, "{}", self.state),
            reason => write!(formatter, "{} ({reason})", self.state),
        }
    }
}

/// By Slurm's id. A job that ended some minutes ago is no longer there.
pub type Queue = BTreeMap<String, Status>;

pub fn read(cluster: Option<&str>) -> Result<Queue, Error> {
    // Asking by job id is an error once Slurm has forgotten the job.
    let options = ["--me", "--all", "--array", "--noheader", "--states=all", "--format=%i %T %r"];
    Ok(parse(&site::run(site::command("squeue", cluster).args(options), b"")?))
}

fn parse(lines: &str) -> Queue {
    let job = |line: &str| {
        let mut fields = line.trim().splitn(3, ' ').map(str::to_owned);
        Some((fields.next()?, Status { state: fields.next()?, reason: fields.next().unwrap_or_default() }))
    };
    lines.lines().filter_map(job).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_may_yet_run_is_not_final() {
        let queue = parse(
            "7_0 COMPLETED None\n7_1 REQUEUED\n7_2 SUSPENDED None\n7_3 CANCELLED None\n8 PENDING Resources\n\
             9_0 NODE_FAIL NodeDown\n9_1 SPECIAL_EXIT JobHeldUser\n9_2 REVOKED None\n\
             9_3 PENDING launch failed requeued held\n",
        );
        let ids = |is_so: fn(&Status) -> bool| {
            Vec::from_iter(queue.iter().filter(|(_, status)| is_so(status)).map(|(id, _)| id.as_str()))
        };
        assert_eq!(ids(Status::is_final), ["7_0", "7_3", "9_0"]);
        assert_eq!(ids(Status::is_held), ["9_1", "9_3"]);
        assert_eq!(queue["9_0"].to_string(), "NODE_FAIL (NodeDown)");
    }
}
