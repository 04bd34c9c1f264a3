//! The loop that runs rounds until a search is proved or a limit is reached.

use super::gc::make_room;
use super::{Proved, Prover, Round, Steps, Table};

type ProvedBy<S> = Proved<<S as Prover>::Move>;

/// The memory limit is too small even for the line being searched.
pub struct OutOfMemory;

pub struct Resources<'a, S: ?Sized> {
    /// The searches that share `tree_bytes`, in the order in which they shrink. The last is the one to run.
    pub searches: Vec<&'a mut S>,
    pub tree_bytes: usize,
    pub table: Option<&'a Table>,
}

/// The owner of a search and its limits. It implements four methods, from which [`Driver::prove`] is built.
pub trait Driver<'a> {
    type Search: Prover + ?Sized;
    /// Why it stopped without a result.
    type Stop: From<OutOfMemory>;

    fn search(&self) -> &Self::Search;

    /// The next round, of at most `steps`, or the limit that was reached. Its table and bytes are ignored.
    fn next_round(&mut self, steps: u64) -> Result<Round<'a>, Self::Stop>;

    fn resources(&mut self) -> Resources<'_, Self::Search>;

    /// A hook for statistics, progress and checkpoints. It is called even if the round was over before its
    /// first step.
    fn after_round(&mut self, steps: Steps);

    /// Searches until the root is proved; `None` once the search has had `step_limit` steps in all.
    fn prove(&mut self, step_limit: u64) -> Result<Option<ProvedBy<Self::Search>>, Self::Stop> {
        while self.search().proved().is_none() && self.search().steps() < step_limit {
            self.run_round(step_limit - self.search().steps(), Prover::prove)?;
        }
        Ok(self.search().proved())
    }

    /// Makes room in memory, and has `run` search for one round of at most `steps`.
    fn run_round(
        &mut self,
        steps: u64,
        run: impl FnOnce(&mut Self::Search, Round<'_>) -> Steps,
    ) -> Result<(), Self::Stop> {
        let round = self.next_round(steps)?;
        let Resources { mut searches, tree_bytes, table } = self.resources();
        let bytes = make_room(&mut searches, tree_bytes, &|| round.is_cut_short());
        let steps = match searches.pop().expect("there is a search to run") {
            _ if round.is_cut_short() => Steps::default(),
            _ if bytes == 0 => return Err(OutOfMemory.into()),
            search => run(search, Round { table, bytes, ..round }),
        };
        self.after_round(steps);
        Ok(())
    }
}
