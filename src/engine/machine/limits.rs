//! Reads the limits that control groups, Slurm and `ulimit` put on this process.

use std::path::Path;
use std::{env, fs};

/// The most bytes that may be resident.
pub fn resident() -> Option<u64> {
    let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let of_group = cgroup_limit(Path::new("/sys/fs/cgroup"), &membership);
    of_group.into_iter().chain(slurm_memory(|name| env::var(name).ok())).min()
}

/// The most bytes that may be mapped, used or not.
pub fn address_space() -> Option<u64> {
    ulimit(&fs::read_to_string("/proc/self/limits").ok()?)
}

/// Slurm need not bind a job to the cores that it gives it.
pub fn cores() -> Option<usize> {
    env::var("SLURM_CPUS_ON_NODE").ok()?.parse().ok().filter(|&cores| cores > 0)
}

/// A batch system puts its limit on a group above the job's own, so every ancestor counts.
/// Beyond `memory.high` a process is not ended, but slowed to a crawl.
fn cgroup_limit(mount: &Path, membership: &str) -> Option<u64> {
    let limits = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, files) = match controllers {
            "" => (mount.to_owned(), &["memory.max", "memory.high"][..]),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), &["memory.limit_in_bytes"][..])
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let paths = groups.flat_map(|group| files.iter().map(move |file| group.join(file)));
        paths.filter_map(|path| fs::read_to_string(root.join(path)).ok()?.trim().parse().ok()).min()
    });
    limits.min()
}

/// By default Slurm makes no control group, and names the allowance only in variables. There, 0 is no limit.
fn slurm_memory(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |name: &str| variable(name)?.parse::<u64>().ok().filter(|&number| number > 0);
    let cpus = number("SLURM_CPUS_ON_NODE").or(number("SLURM_CPUS_PER_TASK")).unwrap_or(1);
    let of_cpus = number("SLURM_MEM_PER_CPU").map(|megabytes| megabytes.saturating_mul(cpus));
    Some(number("SLURM_MEM_PER_NODE").into_iter().chain(of_cpus).min()?.saturating_mul(1 << 20))
}

/// The lesser of `ulimit -v` and `ulimit -d`, from the text of `/proc/self/limits`. Both count stacks and
/// tables that are only reserved.
fn ulimit(limits: &str) -> Option<u64> {
    let soft_limit = |line: &str| {
        let values = line.strip_prefix("Max address space").or(line.strip_prefix("Max data size"))?;
        values.split_whitespace().next()?.parse().ok()
    };
    limits.lines().filter_map(soft_limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_above_the_process_sets_the_limit() {
        let mount = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("job/step/memory.max", "max\n"),
            ("job/memory.max", "4096\n"),
            ("job/throttled/memory.high", "2048\n"),
            ("memory.max", "8192\n"),
            ("memory/old/memory.limit_in_bytes", "1024\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }
        assert_eq!(cgroup_limit(mount.path(), "0::/job/step\n"), Some(4096));
        assert_eq!(cgroup_limit(mount.path(), "0::/job/throttled/step\n"), Some(2048));
        assert_eq!(cgroup_limit(mount.path(), "5:cpu:/\n4:memory:/old\n"), Some(1024));
        assert_eq!(cgroup_limit(mount.path(), "5:cpu:/job\n"), None);
    }

    #[test]
    fn slurm_gives_memory_by_the_node_or_by_the_cpu() {
        let megabytes = |variables: &str| {
            let value =
                |name: &str| variables.split(' ').find_map(|it| it.strip_prefix(name)?.strip_prefix('='));
            slurm_memory(|name| value(name.trim_start_matches("SLURM_")).map(str::to_owned))
                .map(|it| it >> 20)
        };
        assert_eq!(megabytes("MEM_PER_NODE=500 CPUS_ON_NODE=4"), Some(500));
        assert_eq!(megabytes("MEM_PER_CPU=100 CPUS_ON_NODE=4 CPUS_PER_TASK=2"), Some(400));
        assert_eq!(megabytes("MEM_PER_CPU=100 CPUS_PER_TASK=2"), Some(200));
        assert_eq!(megabytes("MEM_PER_CPU=100"), Some(100));
        for no_limit in ["", "MEM_PER_NODE=0", "MEM_PER_NODE=much", "CPUS_ON_NODE=4"] {
            assert_eq!(megabytes(no_limit), None);
        }
    }

    #[test]
    fn the_lesser_soft_ulimit_counts() {
        let limits = |data: &str, space: &str| {
            ulimit(&format!(
                "Max data size  {data}  unlimited  bytes\nMax stack size  8  8  bytes\nMax address space  {space}  900  bytes\n"
            ))
        };
        assert_eq!([limits("unlimited", "700"), limits("600", "700")], [Some(700), Some(600)]);
        assert_eq!(limits("unlimited", "unlimited"), None);
    }
}
