//! What a job tells the driver.

use serde::{Deserialize, Serialize};

use crate::engine::Notation;
use crate::search::WorkEstimate;
use crate::solver::{Frontier, Outcome, Problem, Solution, Solver};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JobReport {
    /// Expansions.
    pub nodes: u64,
    pub finding: JobResult,
}

/// How the job's position stands for the side to move in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum JobResult {
    /// With the winning move, unless the game is over.
    Won(Option<String>),
    Lost,
    /// It is won exactly if one of `open` leads to a lost position; with none, it has not been expanded.
    Unfinished {
        #[serde(rename = "outlook")]
        estimate: WorkEstimate,
        open: Vec<OpenMove>,
    },
    /// The job could not search, for this reason.
    Failed(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenMove {
    #[serde(rename = "move")]
    pub mv: String,
    #[serde(rename = "outlook")]
    pub estimate: WorkEstimate,
}

impl JobReport {
    /// The report of a solve of `problem`, in which no draw is possible.
    pub fn new(solution: &Solution, problem: &Problem, solver: &mut Solver, notation: Notation) -> Self {
        let finding = match solution.outcome {
            Ok(Outcome::Win(winner)) if winner == problem.mover() => {
                JobResult::Won(solution.best.map(|mv| notation.name(mv)))
            }
            Ok(Outcome::Win(_)) => JobResult::Lost,
            Ok(Outcome::Draw) => JobResult::Failed("a job needs a komi that ends in .5".to_owned()),
            Err(_) => {
                let Frontier { estimate, open } = solver.frontier(problem);
                let open =
                    open.into_iter().map(|(mv, estimate)| OpenMove { mv: notation.name(mv), estimate });
                JobResult::Unfinished { estimate, open: open.collect() }
            }
        };
        Self { nodes: solution.effort.nodes, finding }
    }
}
