//! The solver against a slow one that knows only the rules.

mod agreement;
mod certificates;
mod commands;
mod hex;
pub mod plain;
pub mod samples;

use super::{Limits, Options, Problem, Solution, Solver};

/// Basic knowledge, on one thread.
pub fn basic() -> Options {
    Options { knowledge: super::Knowledge::Basic, memory: 64 << 20, ..Options::default() }
}

pub fn nodes(limit: u64) -> Limits {
    Limits { nodes: Some(limit), ..Limits::default() }
}

pub fn solve(problem: &Problem, options: Options, limit: u64) -> Solution {
    Solver::new(options).solve(problem, &nodes(limit), &mut |_| {})
}
