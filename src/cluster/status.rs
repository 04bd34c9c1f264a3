//! The top of the tree, for a person to read.

use std::fmt::{self, Write};

use super::State;
use super::master_tree::{MasterTree, NodeId};
use crate::grid::Color;

/// The levels that are shown below the root.
const DEPTH: usize = 3;

pub fn describe(state: &State) -> Result<String, fmt::Error> {
    let State { question, target, tree, jobs, .. } = state;
    let mut text = String::new();
    let Some(target) = *target else { return Ok(text) };
    write!(text, "{} jobs out, {} positions open", jobs.len(), tree.nodes.len())?;
    question.komi_for(target).iter().try_for_each(|komi| write!(text, ", at komi {komi}"))?;
    writeln!(
        text,
        "\n{:<20}{:>11}{:>14}{:>15}{:>6}",
        "moves", "Black wins", "nodes", "expected work", "jobs"
    )?;
    describe_node(&mut text, tree, tree.root, question.mover())?;
    if !tree.refuted.is_empty() {
        writeln!(text, "refuted at the root: {}", tree.refuted.join(" "))?;
    }
    Ok(text)
}

fn describe_node(text: &mut String, tree: &MasterTree, id: NodeId, mover: Color) -> fmt::Result {
    let Some(node) = tree.nodes.get(&id) else { return Ok(()) };
    let (depth, estimate) = (node.moves.len(), node.estimate);
    let name = format!("{}{}", "  ".repeat(depth), node.moves.last().map_or("root", String::as_str));
    let black = 100.0 * if mover == Color::Black { estimate.win_rate } else { 1.0 - estimate.win_rate };
    let work = if estimate.win_rate < 0.5 { estimate.loss_work } else { estimate.win_work };
    writeln!(text, "{name:<20}{black:>10.1}%{:>14}{work:>15.2e}{:>6}", node.nodes, node.jobs)?;
    let is_shown = |child: &&NodeId| {
        depth == 0 || depth < DEPTH && (tree.nodes[child].nodes > 0 || tree.nodes[child].jobs > 0)
    };
    node.children.iter().filter(is_shown).try_for_each(|&child| describe_node(text, tree, child, !mover))
}
