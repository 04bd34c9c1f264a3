//! The top of the tree, driven by real solves on a simulated clock.

use std::collections::BTreeMap;
use std::time::Duration;

use super::master_tree::{MasterTree, NodeId, Verdict};
use super::report::JobReport;
use crate::engine::Notation;
use crate::go::Komi;
use crate::grid::{Color, Size};
use crate::hex;
use crate::solver::tests::samples::{go_position, hex_problem, rng};
use crate::solver::tests::{basic, nodes, solve};
use crate::solver::{Options, Outcome, Problem, Solver, Subject};

struct Run {
    verdict: Verdict,
    /// The expansions from start to finish on the longest chain of jobs, and in all.
    span: u64,
    work: u64,
    jobs: u64,
    cancelled: u64,
}

/// Runs every job for real, one at a time, on a clock that counts expansions. The driver looks in twenty
/// times in each job time. A leaf's search stays in memory until it is split.
fn simulate(problem: &Problem, slots: usize, job_nodes: u64, options: &Options) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let notation = Notation::Go(problem.size());
    let file = |id: NodeId| folder.path().join(id.0.to_string());
    let subject = |moves: &[String]| {
        let after = |now: Problem, mv: &String| now.after(notation.parse_move(mv).unwrap()).unwrap();
        Subject { problem: moves.iter().fold(problem.clone(), after), exact: false }
    };
    let mut tree = MasterTree::new(NodeId(0));
    let mut out: BTreeMap<NodeId, (u64, JobReport)> = BTreeMap::new();
    let mut solvers: BTreeMap<NodeId, Solver> = BTreeMap::new();
    let (mut span, mut work, mut jobs, mut cancelled) = (0, 0, 0, 0);
    loop {
        for assignment in tree.assign(slots) {
            let node = &tree.nodes[&assignment.leaf];
            let own = subject(&node.moves);
            let mut solver = solvers.remove(&assignment.leaf).unwrap_or_else(|| {
                let mut solver = Solver::new(options.clone());
                if let Some(parent) = node.parent {
                    solvers.remove(&parent).iter_mut().for_each(|parent| parent.save().unwrap());
                    assert!(solver.resume(&file(parent), &subject(&tree.nodes[&parent].moves)).unwrap());
                }
                solver.save_to(&file(assignment.leaf), own.clone(), Some(Duration::MAX)).unwrap();
                solver
            });
            let limit = (job_nodes as f64 * assignment.share_of_job_time()).ceil() as u64;
            let solution = solver.solve(&own.problem, &nodes(limit), &mut |_| {});
            let report = JobReport::new(&solution, &own.problem, &mut solver, notation);
            solvers.insert(assignment.leaf, solver);
            (work, jobs) = (work + report.nodes, jobs + 1);
            assert!(out.insert(assignment.leaf, (span + report.nodes, report)).is_none());
        }
        assert!((1..=slots).contains(&out.len()) && tree.is_well_formed());
        assert_eq!(out.len(), tree.nodes[&tree.root].jobs);
        span += job_nodes.div_ceil(20);
        for leaf in Vec::from_iter(out.iter().filter(|(_, job)| job.0 <= span).map(|(&leaf, _)| leaf)) {
            let (_, report) = out.remove(&leaf).unwrap();
            tree.job_ended(leaf, report.nodes, Some(report.finding));
        }
        let before = out.len();
        out.retain(|leaf, _| tree.nodes.contains_key(leaf));
        solvers.retain(|leaf, _| tree.nodes.contains_key(leaf));
        cancelled += (before - out.len()) as u64;
        if let Some(verdict) = tree.verdict {
            return Run { verdict, span, work, jobs, cancelled };
        }
    }
}

#[test]
fn splitting_and_resuming_keep_the_result_and_a_winning_move() {
    let (mut jobs, mut cancelled) = (0, 0);
    for seed in 0..24 {
        let (problem, options) = match seed % 3 {
            0 => (hex_problem(&[(4, 4), (5, 4)], 16, &mut rng(seed)), basic()),
            1 => (
                hex_problem(&[(6, 6)], 40, &mut rng(seed)),
                Options { memory: 64 << 20, ..Options::default() },
            ),
            _ => (
                Problem::Go(go_position(&[(3, 2), (3, 3)], &mut rng(seed)), Komi::new(0.5).unwrap()),
                basic(),
            ),
        };
        let Ok(truth) = solve(&problem, options.clone(), 1_000).outcome else { continue };
        let run = simulate(&problem, 2 + seed as usize % 5, 20, &options);
        assert_eq!(run.verdict == Verdict::Lost, truth != Outcome::Win(problem.mover()), "{problem:?}");
        if let Verdict::Won(mv) = run.verdict {
            let next = problem.after(Notation::Go(problem.size()).parse_move(&mv.unwrap()).unwrap()).unwrap();
            assert_eq!(solve(&next, options, u64::MAX).outcome, Ok(truth));
        }
        (jobs, cancelled) = (jobs + run.jobs, cancelled + run.cancelled);
    }
    assert!(jobs > 100 && cancelled > 0, "{jobs} jobs, {cancelled} cancelled");
}

/// Prints the table of speed-ups in `docs/benchmarks.md`.
#[test]
#[ignore = "a measurement, of several minutes"]
fn simulated_speed_up() {
    const JOB_NODES: u64 = 20;
    let problem = Problem::Hex(hex::Position::new(Size::new(8, 8).unwrap()));
    let options = Options { memory: 128 << 20, ..Options::default() };
    let alone = solve(&problem, options.clone(), u64::MAX);
    assert_eq!(alone.outcome, Ok(Outcome::Win(Color::Black)));
    println!("one process: {} nodes", alone.effort.nodes);
    for slots in [16, 256, 4096] {
        let Run { verdict, span, work, jobs, .. } = simulate(&problem, slots, JOB_NODES, &options);
        assert_ne!(verdict, Verdict::Lost);
        println!(
            "{slots} slots: speed-up {:.1}, {jobs} jobs, {work} nodes",
            alone.effort.nodes as f64 / span as f64
        );
    }
}
