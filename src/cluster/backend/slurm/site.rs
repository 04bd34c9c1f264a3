//! Running Slurm's programs against the right cluster, whatever the user's variables say.

use std::env;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::cluster::Error;
use crate::cluster::backend::cannot_run;

/// Slurm's default `MaxArraySize`, used if the site's configuration cannot be read.
pub const USUAL_ARRAY_SIZE: usize = 1001;

/// The variables that `sbatch` must not see. The others, such as an account or a partition, are the user's to set.
const NOT_FOR_SBATCH: [&str; 8] = [
    // These would make it wait for the jobs, turn a single job into an array, or redirect their streams.
    "SBATCH_WAIT",
    "SBATCH_ARRAY_INX",
    "SBATCH_ERROR",
    "SBATCH_INPUT",
    // If the driver is itself a job, these describe it, and its jobs would inherit them.
    "SLURM_ARRAY_TASK_ID",
    "SLURM_MEM_PER_NODE",
    "SLURM_MEM_PER_CPU",
    "SLURM_CPUS_ON_NODE",
];

pub fn sbatch() -> Command {
    let mut command = Command::new("sbatch");
    for name in NOT_FOR_SBATCH {
        command.env_remove(name);
    }
    command
}

/// `squeue`, `scancel` or `scontrol`, for one cluster or else the local one. Variables such as
/// `SQUEUE_PARTITION` and `SCANCEL_STATE` would hide jobs.
pub fn command(program: &str, cluster: Option<&str>) -> Command {
    let (mut command, prefix) = (Command::new(program), program.to_uppercase() + "_");
    for (name, _) in env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(prefix.as_bytes()))
    {
        command.env_remove(name);
    }
    command.env_remove("SLURM_CLUSTERS").args(cluster.map(|name| format!("--clusters={name}")));
    command
}

/// The clusters among which `sbatch` chooses, given its options. None means the local one.
pub fn clusters(options: &[String]) -> Vec<String> {
    let list = |(index, option): (usize, &String)| match option.as_str() {
        "-M" | "--clusters" | "--cluster" => options.get(index + 1).cloned(),
        _ => ["-M", "--clusters=", "--cluster="]
            .iter()
            .find_map(|it| option.strip_prefix(it))
            .map(str::to_owned),
    };
    let variable = || env::var("SLURM_CLUSTERS").or(env::var("SBATCH_CLUSTERS")).ok();
    let list = options.iter().enumerate().rev().find_map(list).or_else(variable).unwrap_or_default();
    // `all` names no cluster that can be queried, so the local one is used.
    list.split(',').filter(|name| !["", "all"].contains(name)).map(str::to_owned).collect()
}

/// The tasks that an array may have on each of `clusters`; 0 if one has turned arrays off.
pub fn most_tasks(clusters: &[String]) -> usize {
    let ask = |cluster: Option<&str>| {
        array_size(&run(command("scontrol", cluster).args(["show", "config"]), b"").unwrap_or_default())
    };
    clusters.iter().map(|name| ask(Some(name))).min().unwrap_or_else(|| ask(None))
}

/// The lesser of `MaxArraySize` and the scheduler's `max_array_tasks`, from `scontrol show config`.
fn array_size(config: &str) -> usize {
    let number_after = |key: &str| {
        let rest = config.split_once(key)?.1.trim_start_matches([' ', '=']);
        rest.split(|letter: char| !letter.is_ascii_digit()).next()?.parse::<usize>().ok()
    };
    number_after("MaxArraySize")
        .unwrap_or(USUAL_ARRAY_SIZE)
        .min(number_after("max_array_tasks").unwrap_or(usize::MAX))
}

/// Runs a command to its end, and returns what it printed.
pub fn run(command: &mut Command, input: &[u8]) -> Result<String, Error> {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let output = spawned.and_then(|mut child| {
        // If it fails before it has read all, its status says why.
        drop(child.stdin.take().map(|mut stdin| stdin.write_all(input)));
        child.wait_with_output()
    });
    match output {
        Ok(output) if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        Ok(output) => Err(cannot_run(command, String::from_utf8_lossy(&output.stderr).trim())),
        Err(cause) => Err(cannot_run(command, cause)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_are_read_in_every_spelling_and_the_last_counts() {
        for options in ["-M a,b", "-Ma,b", "--clusters a,b", "-M c --clusters=a,b --cluster-constraint=fast"]
        {
            assert_eq!(clusters(&options.split(' ').map(str::to_owned).collect::<Vec<_>>()), ["a", "b"]);
        }
    }

    #[test]
    fn arrays_keep_within_both_of_the_site_limits() {
        assert_eq!(array_size(""), 1001);
        assert_eq!(array_size("MaxArraySize            = 0\n"), 0);
        assert_eq!(
            array_size("MaxArraySize = 9000\nSchedulerParameters = defer,max_array_tasks=50,x=1\n"),
            50
        );
    }
}
