//! Counts nodes, and stops a search.

/// The caller is asked whether to go on after this many nodes.
const POLL_INTERVAL: u64 = 16;

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The caller said so.
    Told,
    Memory,
    /// It used the work that was allotted to this attempt.
    Allotment,
}

pub struct Meter<'a> {
    pub nodes: u64,
    /// The nodes and their children. A node's time goes with its children, of which it may have two or eighty.
    work: u64,
    /// The work at which the present attempt ends.
    allotment: u64,
    next_poll: u64,
    /// Is given the count, and says whether to go on.
    poll: &'a mut dyn FnMut(u64) -> bool,
}

impl<'a> Meter<'a> {
    pub fn new(poll: &'a mut dyn FnMut(u64) -> bool) -> Self {
        Self { nodes: 0, work: 0, allotment: u64::MAX, next_poll: 0, poll }
    }

    /// Gives `attempt` at most `work` more.
    pub(crate) fn allot<T>(&mut self, work: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.allotment;
        self.allotment = outer.min(self.work.saturating_add(work));
        let result = attempt(self);
        self.allotment = outer;
        result
    }

    #[inline]
    pub(crate) fn count(&mut self) -> Result<(), Halt> {
        if self.nodes >= self.next_poll {
            self.check()?;
            self.next_poll = self.nodes + POLL_INTERVAL;
        }
        self.nodes += 1;
        self.work += 1;
        if self.work > self.allotment { Err(Halt::Allotment) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn count_child(&mut self) {
        self.work += 1;
    }

    pub(crate) fn check(&mut self) -> Result<(), Halt> {
        if (self.poll)(self.nodes) { Ok(()) } else { Err(Halt::Told) }
    }
}
