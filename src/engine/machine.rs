//! What the machine offers this process, and what the process has used.

mod allowance;
mod limits;

use std::sync::Mutex;
use std::time::Duration;

use allowance::Allowance;
pub use allowance::Slot;
use once_cell::sync::Lazy;
use sysinfo::{CpuRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

/// Assumed where the system does not tell its memory.
const FALLBACK_MEMORY: u64 = 2 << 30;

pub static ALLOWANCE: Lazy<Allowance> = Lazy::new(|| {
    let mut system = System::new();
    system.refresh_memory();
    let installed = Some(system.total_memory()).filter(|&bytes| bytes > 0).unwrap_or(FALLBACK_MEMORY);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let slot = Slot::from_environment();
    if slot.is_some() {
        system.refresh_cpu_list(CpuRefreshKind::nothing());
    }
    Allowance {
        cores: limits::cores().map_or(cores, |limit| limit.min(cores)),
        processors: system.cpus().len(),
        installed,
        resident: limits::resident().filter(|&limit| limit < installed),
        address_space: limits::address_space(),
        slot,
    }
});

/// The threads and the bytes of a search, lowered with a warning if a limit would end the process.
pub fn fit(threads: usize, bytes: usize) -> (usize, usize) {
    // The settings are fitted again whenever any of them changes.
    static LAST_ASKED: Mutex<(usize, usize)> = Mutex::new((0, 0));
    let fitted_threads = threads.min(ALLOWANCE.most_threads());
    let fitted_bytes = (bytes as u64).min(ALLOWANCE.largest_budget(fitted_threads)) as usize;
    let is_new = |last: &mut (usize, usize)| std::mem::replace(last, (threads, bytes)) != (threads, bytes);
    if LAST_ASKED.lock().is_ok_and(|mut last| is_new(&mut last)) {
        if fitted_threads < threads {
            log::warn!(
                "threads is lowered from {threads} to {fitted_threads}, whose stacks fit within ulimit"
            );
        }
        if fitted_bytes < bytes {
            let (asked, given) = (bytes >> 20, fitted_bytes >> 20);
            log::warn!("memory is lowered from {asked} to {given} MB, to keep within this process's limit");
        }
    }
    (fitted_threads, fitted_bytes)
}

/// Keeps the allocator from reserving much of a limited address space. Call it before any thread starts.
///
/// glibc reserves 64 MB for each thread that allocates, and a thread that cannot have them takes a whole page
/// for each allocation.
pub fn limit_arenas() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Some(arenas) = ALLOWANCE.most_arenas() {
        use std::ffi::c_int;
        const M_ARENA_MAX: c_int = -8;
        // SAFETY: this is glibc's own signature. The function takes no pointer, and ignores a bad value.
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        mallopt(M_ARENA_MAX, arenas.into());
    }
}

/// The processor time of all of this process's threads so far.
pub fn cpu_time() -> Option<Duration> {
    let pid = sysinfo::get_current_pid().ok()?;
    let mut system = System::new();
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, wanted);
    Some(Duration::from_millis(system.process(pid)?.accumulated_cpu_time()))
}
