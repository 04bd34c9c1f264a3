//! What the machine offers this process, and what the process has used.

use std::fs;
use std::path::Path;
use std::time::Duration;

use once_cell::sync::Lazy;
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Assumed where the system does not tell its memory.
const FALLBACK_MEMORY: u64 = 2 << 30;

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The bytes of the machine, or of the tightest control group around this process.
pub fn memory() -> u64 {
    static MEMORY: Lazy<u64> = Lazy::new(|| {
        let mut system = System::new();
        system.refresh_memory();
        let total = Some(system.total_memory()).filter(|&bytes| bytes > 0).unwrap_or(FALLBACK_MEMORY);
        let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        cgroup_limit(Path::new("/sys/fs/cgroup"), &membership).map_or(total, |limit| limit.min(total))
    });
    *MEMORY
}

/// A batch system puts its limit on a group above the job's own, so every ancestor counts.
fn cgroup_limit(mount: &Path, membership: &str) -> Option<u64> {
    let limits = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => (mount.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let limit = |group: &Path| fs::read_to_string(root.join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).min()
    });
    limits.min()
}

/// The processor time of all of this process's threads so far.
pub fn cpu_time() -> Option<Duration> {
    let pid = sysinfo::get_current_pid().ok()?;
    let mut system = System::new();
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, wanted);
    Some(Duration::from_millis(system.process(pid)?.accumulated_cpu_time()))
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
            ("memory.max", "8192\n"),
            ("memory/old/memory.limit_in_bytes", "1024\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }
        assert_eq!(cgroup_limit(mount.path(), "0::/job/step\n"), Some(4096));
        assert_eq!(cgroup_limit(mount.path(), "5:cpu:/\n4:memory:/old\n"), Some(1024));
        assert_eq!(cgroup_limit(mount.path(), "5:cpu:/job\n"), None);
    }
}
