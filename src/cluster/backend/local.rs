//! Jobs as child processes.

use std::collections::BTreeMap;
use std::fs::File;
use std::process::{Child, Command, Stdio};

use super::{Backend, Jobs, Launch, cannot_run};
use crate::cluster::Error;
use crate::cluster::folder::Folder;
use crate::cluster::state::JobId;

#[derive(Default)]
pub struct Local {
    children: BTreeMap<JobId, Child>,
}

impl Backend for Local {
    fn submit(&mut self, folder: &Folder, launches: &[Launch], _: &mut Jobs) -> Result<(), Error> {
        for Launch { id, command: words } in launches {
            let log = File::create(folder.path().join(Folder::log(*id)))?;
            let mut command = Command::new(&words[0]);
            command.args(&words[1..]).current_dir(folder.path()).stdin(Stdio::null());
            let child = command.stdout(log.try_clone()?).stderr(log).spawn();
            self.children.insert(*id, child.map_err(|cause| cannot_run(&command, cause))?);
        }
        Ok(())
    }

    fn ended(&mut self, folder: &Folder, jobs: &Jobs) -> Result<Vec<JobId>, Error> {
        self.children.retain(|_, child| matches!(child.try_wait(), Ok(None)));
        // A job of an earlier driver is no child of this one.
        let has_ended = |id: &JobId| !self.children.contains_key(id) && !folder.is_running(*id);
        Ok(jobs.keys().copied().filter(has_ended).collect())
    }

    fn cancel(&mut self, jobs: &Jobs) {
        for mut child in jobs.keys().filter_map(|id| self.children.remove(id)) {
            drop(child.kill().and_then(|()| child.wait()));
        }
    }
}
