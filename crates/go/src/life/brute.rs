//! The model of ko solved by retrograde analysis, on the real board. It shares no rule with the solver, knows
//! no eyes, and lets either side pass at any time.

use std::collections::HashMap;

use ews_grid::{ByColor, Color, Move, Point, Size, WIDE, WideSet};
use ews_search::Rng;
use rand::{RngExt, SeedableRng};

use super::Region;
use super::random_problem;
use crate::{Board, Position, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub board: Board<WIDE>,
    pub mover: Color,
    /// A retake that the last move forbids.
    pub ko: Option<Point>,
    pub ko_winner: Option<Color>,
    /// Whether the last move was a pass by the ko winner's opponent.
    pub passed: bool,
}

impl Node {
    pub fn start(position: &Position, ko_winner: Color) -> Self {
        let (board, mover) = (*position.board(), position.mover());
        Self { board, mover, ko: None, ko_winner: Some(ko_winner), passed: false }
    }
}

pub struct Brute<'a> {
    size: Size,
    region: &'a Region,
    index: HashMap<Node, usize>,
    pub nodes: Vec<Node>,
    /// Whether the attacker can force the capture, for each node.
    pub captures: Vec<bool>,
}

impl<'a> Brute<'a> {
    /// Solves every node that `starts` lead to; `None` if there are over `most`.
    pub fn new(size: Size, region: &'a Region, starts: &[Node], most: usize) -> Option<Self> {
        let index = starts.iter().copied().zip(0..).collect();
        let mut brute = Self { size, region, index, nodes: starts.to_vec(), captures: Vec::new() };
        let mut parents = vec![Vec::new(); starts.len()];
        // For each node, how many more of its moves must be shown to lead to the capture.
        let mut needed = Vec::new();
        while let Some(&node) = brute.nodes.get(needed.len()) {
            let is_over = !node.board.stones[region.defender].contains(region.target);
            let moves = region.points.iter().map(Move::Place).chain([Move::Pass]).filter(|_| !is_over);
            let children: Vec<Node> = moves.filter_map(|mv| brute.after(&node, mv)).collect();
            for &child in &children {
                let id = *brute.index.entry(child).or_insert(brute.nodes.len());
                if id == brute.nodes.len() {
                    brute.nodes.push(child);
                    parents.push(Vec::new());
                }
                parents[id].push(needed.len());
            }
            needed.push(if node.mover == region.defender { children.len() } else { children.len().min(1) });
            if brute.nodes.len() > most {
                return None;
            }
        }
        let mut queue: Vec<usize> = (0..needed.len()).filter(|&id| needed[id] == 0).collect();
        while let Some(id) = queue.pop() {
            for &parent in &parents[id] {
                if needed[parent] == 1 {
                    queue.push(parent);
                }
                needed[parent] = needed[parent].saturating_sub(1);
            }
        }
        brute.captures = needed.iter().map(|&count| count == 0).collect();
        Some(brute)
    }

    pub fn winner(&self, node: &Node) -> Color {
        if self.captures[self.index[node]] { !self.region.defender } else { self.region.defender }
    }

    pub fn after(&self, node: &Node, mv: Move) -> Option<Node> {
        let (holds, mover) = (node.ko_winner == Some(node.mover), !node.mover);
        let Move::Place(point) = mv else {
            let ko_winner = node.ko_winner.filter(|_| !(holds && node.passed));
            return Some(Node { mover, ko: None, ko_winner, passed: ko_winner == Some(mover), ..*node });
        };
        if node.ko == Some(point) && !holds {
            return None;
        }
        let board = self.place(&node.board, node.mover, point)?;
        let mut captured = (node.board.stones[mover] - board.stones[mover]).iter();
        let ko = captured.find(|&retake| self.place(&board, mover, retake) == Some(node.board));
        Some(Node { board, mover, ko, ko_winner: node.ko_winner, passed: false })
    }

    fn place(&self, before: &Board<WIDE>, color: Color, point: Point) -> Option<Board<WIDE>> {
        if before.occupied().contains(point) {
            return None;
        }
        let mut board = *before;
        board.stones[color].insert(point);
        for next in self.neighbours(point).filter(|&next| self.region.points.contains(next)) {
            if board.stones[!color].contains(next) {
                self.captured_block(&board, !color, next)
                    .into_iter()
                    .for_each(|it| board.stones[!color].remove(it));
            }
        }
        self.captured_block(&board, color, point).is_empty().then_some(board)
    }

    /// The block at `point` if it has neither a liberty in the region nor a refuge.
    fn captured_block(&self, board: &Board<WIDE>, color: Color, point: Point) -> Vec<Point> {
        let (mut block, mut done) = (vec![point], 0);
        while let Some(&stone) = block.get(done) {
            for next in self.neighbours(stone) {
                let inside = self.region.points.contains(next);
                if self.region.refuge[color].contains(next) || inside && !board.occupied().contains(next) {
                    return Vec::new();
                } else if board.stones[color].contains(next) && !block.contains(&next) {
                    block.push(next);
                }
            }
            done += 1;
        }
        block
    }

    fn neighbours(&self, point: Point) -> impl Iterator<Item = Point> + use<> {
        let (size, (x, y)) = (self.size, self.size.locate(point));
        let around = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
        around.into_iter().filter_map(move |(x, y)| size.point(x, y))
    }
}

/// Larger problems are skipped.
const MOST_NODES: usize = 40_000;

/// Random stones on a small board, which are full of kos, weak walls and ways out.
fn scattered_problem(rng: &mut Rng) -> Option<(Position, Region)> {
    let size = Size::new(rng.random_range(2..7), rng.random_range(1..6))?;
    let (mut position, mut stones) = (Position::new(size, Rules::default()), ByColor::<WideSet>::default());
    let black = rng.random_range(0.3..0.7);
    for point in size.points() {
        if rng.random_bool(0.7) {
            stones[if rng.random_bool(black) { Color::Black } else { Color::White }].insert(point);
        }
    }
    let board = Board { stones };
    position.set_up(board).ok()?;
    position.set_mover(Color::BOTH[rng.random_range(0..2)]);
    let target = board.occupied().nth(rng.random_range(0..size.cells()))?;
    let given = size.points().filter(|_| rng.random_bool(0.1)).collect();
    Some((position.clone(), Region::new(position.grid(), &board, target, given).ok()?))
}

/// Calls `check` on `count` small problems, each solved by brute force with either side winning the kos.
pub fn for_solved_problems(
    count: usize,
    seed: u64,
    mut check: impl FnMut(&Position, &Region, &Brute, &mut Rng),
) {
    let scale: usize = std::env::var("EWS_SAMPLES").map_or(1, |scale| scale.parse().unwrap());
    let (rng, mut done) = (&mut Rng::seed_from_u64(seed), 0);
    while done < count * scale {
        let problem = match done % 2 {
            0 => scattered_problem(rng),
            _ => Some(random_problem(rng.random_range(9..20), rng)),
        };
        let Some((position, region)) = problem else { continue };
        let chain =
            position.grid().flood(WideSet::of(region.target), position.board().stones[region.defender]);
        let starts = Color::BOTH.map(|ko_winner| Node::start(&position, ko_winner));
        if (5..=9).contains(&(region.points - chain).len())
            && let Some(brute) = Brute::new(position.size(), &region, &starts, MOST_NODES)
        {
            check(&position, &region, &brute, rng);
            done += 1;
        }
    }
}
