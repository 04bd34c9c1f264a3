//! The blocks whose fate static safety or the life solver can quickly prove.

use std::time::Instant;

use super::ownership::Ownership;
use super::{blocks, has_passed};
use crate::go::life::Region;
use crate::go::{self, Board, Position, Rules};
use crate::grid::{ByColor, Color, Grid, WIDE, WideSet};
use crate::solver::life::{Group, Status};
use crate::solver::{Limits, Options, Solver};

/// The expansions for each question, and the most empty points of a region that so few might settle. By judgement.
const NODES: u64 = 1000;
const MOST_EMPTY: usize = 16;
/// The same where the simulations all but agree, and so could only be wrong about something as tight as a seki.
const MOST_EMPTY_IF_PLAIN: usize = 7;
const PLAIN: f32 = 0.05;
const MEMORY: usize = 4 << 20;

pub struct Proofs {
    /// The stones that live even if the opponent moves first and wins every ko.
    pub alive: WideSet,
    /// The blocks that die even if their side does so, each with the wall that must hold for that.
    dead: Vec<(WideSet, WideSet)>,
}

impl Proofs {
    pub fn find(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        ownership: &Ownership<'_>,
        deadline: Option<Instant>,
    ) -> Self {
        let mut position = Position::new(grid.size(), Rules::default());
        position.set_up(*board).expect("every block on the board has a liberty");
        let safe = go::safe_points(&position);
        let mut proofs = Self { alive: WideSet::EMPTY, dead: Vec::new() };
        let mut solver = Solver::new(Options { memory: MEMORY, ..Options::default() });
        for (color, block) in blocks(grid, board.stones) {
            let (lost, in_seki) = (ownership.owned(!color, block), ownership.in_seki(block));
            if block.is_subset(safe[color]) {
                proofs.alive |= block;
            } else if block.is_subset(safe[!color]) {
                proofs.dead.push((block, WideSet::EMPTY));
            } else if lost + in_seki > PLAIN
                && !has_passed(deadline)
                && let Some(Ok(region)) = block.first().map(|it| Region::new(grid, board, it, WideSet::EMPTY))
                && (region.points - board.occupied()).len()
                    <= if lost > 1.0 - PLAIN { MOST_EMPTY_IF_PLAIN } else { MOST_EMPTY }
            {
                let wall = region.wall & board.stones[!color];
                let mut group = Group { position: position.clone(), region };
                let mut status = |mover: Color| {
                    group.position.set_mover(mover);
                    let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
                    let limits = Limits { nodes: Some(NODES), time, ..Limits::default() };
                    solver.solve_life(&group, &limits, &mut |_| {}).status
                };
                match status(!color) {
                    Ok(Status::Alive) => proofs.alive |= block,
                    Ok(Status::Dead) if status(color) == Ok(Status::Dead) => proofs.dead.push((block, wall)),
                    _ => {}
                }
            }
        }
        proofs
    }

    /// `board` without its dead stones, which are `suspects` wherever no proof says otherwise.
    pub fn survivors(&self, grid: &Grid<WIDE>, board: &Board<WIDE>, suspects: WideSet) -> Board<WIDE> {
        let suspects = suspects - self.alive;
        let holds = |wall: WideSet| wall.is_subset(board.occupied() - suspects);
        let doomed =
            self.dead.iter().filter(|(_, wall)| holds(*wall)).fold(suspects, |all, (block, _)| all | *block);
        // Stones are dead only if there are living ones to take them.
        let stones = ByColor::from_fn(|color| {
            let (takers, prey) = (board.stones[!color] - doomed, board.stones[color] & doomed);
            board.stones[color] - grid.flood(grid.adjacent(takers), board.empty(grid) | prey)
        });
        Board { stones }
    }
}
