//! The threads and the memory that a search may have, within the limits on its process.

use std::env;

use crate::solver::STACK_BYTES;

const MB: u64 = 1 << 20;

/// The address space needed apart from the search and its stacks: the program, its libraries and small threads.
const PROGRAM_MAPPED: u64 = 32 * MB;
/// The resident memory needed apart from the search, including a few threads' buffers.
const PROGRAM_RESIDENT: u64 = 16 * MB;

// These were chosen by judgement, so that most of a limit is left for the search.
/// Stacks may take one part in this many of the address space.
const STACKS_PART: u64 = 3;
/// The allocator gets one 64 MB arena per this many bytes of address space.
#[cfg_attr(not(all(target_os = "linux", target_env = "gnu")), expect(dead_code))]
const SPACE_FOR_AN_ARENA: u64 = 1024 * MB;
/// One part in this many of the resident limit is left for what the allocator cannot use again.
const SLACK_PART: u64 = 8;

/// A place on a host that GNU parallel fills with jobs. Only the job knows the size of its host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// The most jobs that are out, on all hosts together.
    pub jobs: usize,
    /// The threads that each job would like.
    pub threads: usize,
}

impl Slot {
    const VARIABLE: &str = "EWS_SLOT";

    /// The environment variable assignment that tells a job its slot.
    pub fn assignment(self) -> String {
        format!("{}={},{}", Self::VARIABLE, self.jobs, self.threads)
    }

    pub(super) fn from_environment() -> Option<Self> {
        let text = env::var(Self::VARIABLE).ok()?;
        let (jobs, threads) = text.split_once(',')?;
        let positive = |text: &str| text.parse().ok().filter(|&number| number > 0);
        Some(Self { jobs: positive(jobs)?, threads: positive(threads)? })
    }

    /// The jobs on a host with so many `cores`. GNU parallel rounds up.
    fn jobs_on(self, cores: usize) -> usize {
        self.jobs.min(cores.div_ceil(self.threads))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub cores: usize,
    /// All of the host's processors. GNU parallel counts these even if a quota leaves fewer `cores`.
    pub processors: usize,
    /// The bytes of the machine.
    pub installed: u64,
    /// A limit below that, on the bytes in use.
    pub resident: Option<u64>,
    /// A limit on the bytes that are mapped, used or not.
    pub address_space: Option<u64>,
    pub slot: Option<Slot>,
}

impl Allowance {
    /// The bytes of the machine, or of the control group or the Slurm job around this process.
    pub fn memory(&self) -> u64 {
        self.resident.unwrap_or(self.installed)
    }

    pub fn default_threads(&self) -> usize {
        let share = |slot: Slot| slot.threads.min(self.cores / slot.jobs_on(self.cores));
        self.slot.map_or(self.cores, share).min(self.most_threads())
    }

    pub fn default_budget(&self) -> u64 {
        let jobs = self.slot.map_or(1, |slot| slot.jobs_on(self.cores.max(self.processors)));
        (self.memory() / 2 / jobs as u64).min(self.largest_budget(self.default_threads()))
    }

    pub fn most_threads(&self) -> usize {
        let stacks = |space: u64| (space / STACKS_PART / STACK_BYTES as u64).max(1) as usize;
        self.address_space.map_or(usize::MAX, stacks)
    }

    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    pub fn most_arenas(&self) -> Option<u16> {
        u16::try_from(self.address_space?.div_ceil(SPACE_FOR_AN_ARENA)).ok()
    }

    /// The most bytes for trees and tables, in whole MB.
    pub fn largest_budget(&self, threads: usize) -> u64 {
        let in_use = self.resident.map(|limit| (limit - limit / SLACK_PART).saturating_sub(PROGRAM_RESIDENT));
        // Half, since tables are reserved whole and there may be two: one for life and death, or a checkpoint's.
        let beside = PROGRAM_MAPPED + threads as u64 * STACK_BYTES as u64;
        let mapped = self.address_space.map(|space| space.saturating_sub(beside) / 2);
        in_use.into_iter().chain(mapped).min().map_or(u64::MAX, |bytes| (bytes / MB).max(1) * MB)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOST: Allowance = Allowance {
        cores: 16,
        processors: 16,
        installed: 64_000 * MB,
        resident: None,
        address_space: None,
        slot: None,
    };

    fn defaults(allowance: Allowance) -> (usize, u64) {
        (allowance.default_threads(), allowance.default_budget() / MB)
    }

    #[test]
    fn the_default_is_half_of_the_memory_and_only_a_limit_caps_a_budget() {
        assert_eq!((defaults(HOST), HOST.largest_budget(4096)), ((16, 32_000), u64::MAX));
        let job = Allowance { resident: Some(500 * MB), ..HOST };
        assert_eq!((defaults(job), job.largest_budget(1) / MB), ((16, 250), 421));
    }

    #[test]
    fn stacks_and_two_budgets_fit_the_address_space() {
        for space in (100..20_000).step_by(7).map(|megabytes| megabytes * MB) {
            let allowance = Allowance { address_space: Some(space), ..HOST };
            for threads in [1, allowance.default_threads(), allowance.most_threads()] {
                let budget = allowance.largest_budget(threads);
                assert!(PROGRAM_MAPPED + (threads * STACK_BYTES) as u64 + 2 * budget <= space);
            }
            assert_eq!(allowance.default_budget(), allowance.largest_budget(allowance.default_threads()));
        }
    }

    #[test]
    fn the_jobs_on_a_host_share_out_its_own_cores_and_memory() {
        let on = |cores, jobs, threads| {
            defaults(Allowance { cores, processors: cores, slot: Some(Slot { jobs, threads }), ..HOST })
        };
        assert_eq!([on(4, 32, 8), on(12, 32, 8), on(64, 32, 8)], [(4, 32_000), (6, 16_000), (8, 4_000)]);
        assert_eq!([on(64, 2, 8), on(16, 32, 1)], [(8, 16_000), (1, 2_000)]);
    }
}
