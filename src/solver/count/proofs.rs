//! The blocks whose fate static safety or the life solver can quickly prove.

use std::time::Instant;

use super::ownership::Ownership;
use super::{SEKI, blocks, has_passed};
use crate::go::{self, Board, Position, Rules};
use crate::grid::{ByColor, Color, Grid, Point, WIDE, WideSet};
use crate::life::Region;
use crate::solver::life::Status;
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

struct Group {
    position: Position,
    region: Region,
}

/// Puts short questions to the life solver.
struct Reader<'a> {
    grid: &'a Grid<WIDE>,
    solver: Solver,
    deadline: Option<Instant>,
}

impl Reader<'_> {
    /// The chain at `stone`, if it is enclosed with at most `most_empty` empty points.
    fn group(&self, board: &Board<WIDE>, stone: Point, most_empty: usize) -> Option<Group> {
        let region = Region::enclosing(self.grid, board, stone)?;
        let is_small = (region.points - board.occupied()).len() <= most_empty;
        Some(Group { position: set_up(self.grid, board)?, region }).filter(|_| is_small)
    }

    fn status(&mut self, group: &Group, mover: Color) -> Option<Status> {
        let mut position = group.position.clone();
        position.set_mover(mover);
        let time = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let limits = Limits { nodes: Some(NODES), time, ..Limits::default() };
        self.solver.solve_life_within(&position, &group.region, &limits)
    }

    /// Whether `taker` would be left with a dead shape by capturing `block`, as in a seki with a nakade inside.
    fn dies_by_taking(&mut self, board: &Board<WIDE>, block: WideSet, taker: Color) -> bool {
        let (liberties, mut taken) = (self.grid.adjacent(block) - board.occupied(), *board);
        taken.stones[taker] |= liberties;
        taken.stones[!taker] -= block;
        let group = liberties.first().and_then(|stone| self.group(&taken, stone, MOST_EMPTY));
        group.is_some_and(|group| self.status(&group, !taker) == Some(Status::Dead))
    }
}

fn set_up(grid: &Grid<WIDE>, board: &Board<WIDE>) -> Option<Position> {
    let mut position = Position::new(grid.size(), Rules::default());
    position.set_up(*board).ok().map(|_| position)
}

impl Proofs {
    pub fn find(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        ownership: &Ownership<'_>,
        deadline: Option<Instant>,
    ) -> Self {
        let safe = go::safe_points(&set_up(grid, board).expect("every block on the board has a liberty"));
        let mut proofs = Self { alive: WideSet::EMPTY, dead: Vec::new() };
        let mut reader =
            Reader { grid, solver: Solver::new(Options { memory: MEMORY, ..Options::default() }), deadline };
        let mut nakade = Vec::new();
        for (color, block) in blocks(grid, board.stones) {
            let (lost, in_seki) = (ownership.owned(!color, block), ownership.in_seki(block));
            let most_empty = if lost > 1.0 - PLAIN { MOST_EMPTY_IF_PLAIN } else { MOST_EMPTY };
            if block.is_subset(safe[color]) {
                proofs.alive |= block;
            } else if block.is_subset(safe[!color]) {
                proofs.dead.push((block, WideSet::EMPTY));
            } else if lost + in_seki > PLAIN
                && !has_passed(deadline)
                && let Some(group) = block.first().and_then(|stone| reader.group(board, stone, most_empty))
            {
                let wall = group.region.wall & board.stones[!color];
                match reader.status(&group, !color) {
                    Some(Status::Alive) => proofs.alive |= block,
                    // That proof lets the wall fill its own liberties, which a wall in seki cannot.
                    Some(Status::Dead)
                        if grid.components(wall).any(|part| ownership.in_seki(part) > SEKI) => {}
                    Some(Status::Dead) if reader.status(&group, color) == Some(Status::Dead) => {
                        let takers = grid.flood(grid.adjacent(block), board.stones[!color]);
                        if !takers.is_subset(safe[!color]) && reader.dies_by_taking(board, block, !color) {
                            nakade.push((block, takers));
                        } else {
                            proofs.dead.push((block, wall));
                        }
                    }
                    _ => {}
                }
            }
        }
        let in_seki: WideSet =
            nakade.iter().filter(|(_, takers)| takers.is_subset(proofs.alive)).flat_map(|it| it.0).collect();
        proofs.alive |= in_seki;
        proofs
    }

    /// `board` without its dead stones, which are `suspects` wherever no proof says otherwise.
    pub fn survivors(&self, grid: &Grid<WIDE>, board: &Board<WIDE>, suspects: WideSet) -> Board<WIDE> {
        let suspects = suspects - self.alive;
        let weak = self.dead.iter().fold(suspects, |all, (block, _)| all | *block);
        let holds = |wall: WideSet| wall.is_subset(board.occupied() - weak);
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
