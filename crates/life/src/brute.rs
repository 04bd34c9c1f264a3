//! The model of ko solved by retrograde analysis, on the real board. It shares no rule with the solver, knows
//! no eyes, and lets either side pass at any time.

use std::collections::HashMap;

use ews_grid::{ByColor, Color, Grid, Move, Point, Size, WIDE, WideSet};
use ews_search::Rng;
use rand::{RngExt, SeedableRng};

use crate::region::Roles;
use crate::{Region, random_problem};
use ews_go::{Board, Position, Rules};

/// Larger problems are skipped.
const MOST_NODES: usize = 60_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub board: Board<WIDE>,
    /// The region's targets that have never been captured.
    pub targets: WideSet,
    pub mover: Color,
    /// A retake that the last move forbids.
    pub ko: Option<Point>,
    pub ko_winner: Option<Color>,
    /// Whether the last move was a pass by the ko winner's opponent.
    pub passed: bool,
    /// Whether the defender must become safe even if it only passes. The attacker's threats then never run out.
    pub needs_eyes: bool,
}

impl Node {
    pub fn start(position: &Position, region: &Region, ko_winner: Color) -> Self {
        let (board, targets, mover) = (*position.board(), region.targets, position.mover());
        Self { board, targets, mover, ko: None, ko_winner: Some(ko_winner), passed: false, needs_eyes: false }
    }

    /// With each side as the ko winner, and with the need for eyes.
    pub fn starts(position: &Position, region: &Region) -> [Self; 3] {
        let [attacked, defended] =
            [!region.defender, region.defender].map(|it| Self::start(position, region, it));
        [attacked, defended, Self { needs_eyes: true, ..attacked }]
    }
}

pub struct Brute<'a> {
    size: Size,
    region: &'a Region,
    index: HashMap<Node, usize>,
    pub nodes: Vec<Node>,
    /// For each node, the nodes and moves that lead to it.
    parents: Vec<Vec<(usize, Move)>>,
    winners: Vec<Color>,
}

impl<'a> Brute<'a> {
    /// Solves every node that `starts` lead to; `None` if there are too many.
    pub fn new(size: Size, region: &'a Region, starts: &[Node]) -> Option<Self> {
        let (index, parents) = (starts.iter().copied().zip(0..).collect(), vec![Vec::new(); starts.len()]);
        let mut brute = Self { size, region, index, nodes: starts.to_vec(), parents, winners: Vec::new() };
        let mut done = 0;
        while let Some(&node) = brute.nodes.get(done) {
            for mv in
                region.points.iter().map(Move::Place).chain([Move::Pass]).filter(|_| !node.targets.is_empty())
            {
                let Some(child) = brute.after(&node, mv) else { continue };
                let id = *brute.index.entry(child).or_insert(brute.nodes.len());
                if id == brute.nodes.len() {
                    brute.nodes.push(child);
                    brute.parents.push(Vec::new());
                }
                brute.parents[id].push((done, mv));
            }
            done += 1;
            if brute.nodes.len() > MOST_NODES {
                return None;
            }
        }
        let defender = region.defender;
        let is_over: Vec<bool> = brute.nodes.iter().map(|node| node.targets.is_empty()).collect();
        let captured = brute.forced(!defender, &is_over, true);
        let is_safe: Vec<bool> = brute.forced(!defender, &is_over, false).iter().map(|it| !it).collect();
        let has_eyes = brute.forced(defender, &is_safe, true);
        let lives = |id: usize| if brute.nodes[id].needs_eyes { has_eyes[id] } else { !captured[id] };
        brute.winners = (0..done).map(|id| if lives(id) { defender } else { !defender }).collect();
        Some(brute)
    }

    /// The nodes from which `side` can force play to one of the `goals`. Unless it `resists`, the opponent only passes.
    fn forced(&self, side: Color, goals: &[bool], resists: bool) -> Vec<bool> {
        let counts =
            |&&(parent, mv): &&(usize, Move)| resists || mv == Move::Pass || self.nodes[parent].mover == side;
        // For each node, how many more of its moves must be shown to lead there.
        let mut needed = vec![0; goals.len()];
        self.parents.iter().flatten().filter(counts).for_each(|&(parent, _)| needed[parent] += 1);
        let (mut is_forced, mut queue): (_, Vec<usize>) =
            (goals.to_vec(), (0..goals.len()).filter(|&id| goals[id]).collect());
        while let Some(id) = queue.pop() {
            for &(parent, _) in self.parents[id].iter().filter(counts) {
                needed[parent] -= 1;
                if !is_forced[parent] && (needed[parent] == 0 || self.nodes[parent].mover == side) {
                    is_forced[parent] = true;
                    queue.push(parent);
                }
            }
        }
        is_forced
    }

    pub fn winner(&self, node: &Node) -> Color {
        self.winners[self.index[node]]
    }

    pub fn after(&self, node: &Node, mv: Move) -> Option<Node> {
        let (holds, mover) = (node.ko_winner == Some(node.mover), !node.mover);
        let Move::Place(point) = mv else {
            let ko_winner = node.ko_winner.filter(|_| !(holds && node.passed));
            return Some(Node {
                mover,
                ko: None,
                ko_winner,
                passed: ko_winner == Some(mover) && !node.needs_eyes,
                ..*node
            });
        };
        if node.ko == Some(point) && !holds {
            return None;
        }
        let board = self.place(&node.board, node.mover, point)?;
        let mut captured = (node.board.stones[mover] - board.stones[mover]).iter();
        let ko = captured.find(|&retake| self.place(&board, mover, retake) == Some(node.board));
        let targets = node.targets & board.stones[self.region.defender];
        Some(Node { board, targets, mover, ko, passed: false, ..*node })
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
                } else if inside && board.stones[color].contains(next) && !block.contains(&next) {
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

/// Random stones on a small board, which are full of kos, weak walls and ways out; and a stone and group among them.
pub fn scattered_problem(rng: &mut Rng) -> Option<(Position, Point, WideSet)> {
    let size = Size::new(rng.random_range(2..7), rng.random_range(1..6))?;
    let (mut position, mut stones) = (Position::new(size, Rules::default()), ByColor::<WideSet>::default());
    let (defender, share) = (Color::BOTH[rng.random_range(0..2)], rng.random_range(0.3..0.8));
    for point in size.points() {
        if rng.random_bool(0.7) {
            stones[if rng.random_bool(share) { defender } else { !defender }].insert(point);
        }
    }
    position.set_up(Board { stones }).ok()?;
    position.set_mover(Color::BOTH[rng.random_range(0..2)]);
    let target = stones[defender].nth(rng.random_range(0..size.cells()))?;
    let share = [0.0, 0.4][rng.random_range(0..2)];
    let group =
        stones[defender].iter().filter(|_| rng.random_bool(share)).collect::<WideSet>() | WideSet::of(target);
    let group = position.grid().flood(group, stones[defender]);
    Some((position, target, group))
}

fn small_problem(rng: &mut Rng) -> Option<(Position, Region)> {
    if rng.random() {
        let (position, region) = random_problem(rng.random_range(9..20), rng);
        let (grid, board) = (position.grid(), position.board());
        let group = if rng.random() { board.stones[region.defender] } else { WideSet::of(region.target) };
        let region = Region::given(grid, board, region.target, group, region.points);
        return Some((position, region));
    }
    let (position, target, group) = scattered_problem(rng)?;
    let (grid, board) = (position.grid(), position.board());
    let region = match rng.random_range(0..4) {
        0 => Region::given(
            grid,
            board,
            target,
            group,
            grid.all().iter().filter(|_| rng.random_bool(0.1)).collect(),
        ),
        1 => Region::enclosing(grid, board, target)?,
        _ => Region::at_random(grid, board, target, group, rng),
    };
    Some((position, if rng.random() { region.sealed() } else { region }))
}

/// `count`, times `EWS_SAMPLES`.
pub fn scaled(count: usize) -> usize {
    count * std::env::var("EWS_SAMPLES").map_or(1, |scale| scale.parse().unwrap())
}

/// Calls `check` on `count` small problems, each solved by brute force from all of [`Node::starts`].
pub fn for_solved_problems(
    count: usize,
    seed: u64,
    mut check: impl FnMut(&Position, &Region, &Brute, &mut Rng),
) {
    let (rng, mut done) = (&mut Rng::seed_from_u64(seed), 0);
    while done < scaled(count) {
        let Some((position, region)) = small_problem(rng) else { continue };
        let chains = position.grid().components(position.board().stones[region.defender] & region.points);
        let largest = chains.filter(|chain| chain.intersects(region.targets)).map(WideSet::len).max();
        if (5..=9).contains(&(region.points.len() - largest.unwrap_or(0)))
            && let Some(brute) = Brute::new(position.size(), &region, &Node::starts(&position, &region))
        {
            check(&position, &region, &brute, rng);
            done += 1;
        }
    }
}

impl Region {
    /// The whole board, of which nothing is assumed.
    pub fn whole(&self, size: Size) -> Self {
        let (points, none) = (size.points().collect(), WideSet::EMPTY);
        Self { points, wall: none, refuge: ByColor::default(), exits: none, certain: none, ..self.clone() }
    }

    /// Any whole blocks and empty points, however weak the wall that this leaves.
    pub fn at_random(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        target: Point,
        group: WideSet,
        rng: &mut Rng,
    ) -> Self {
        let share = rng.random_range(0.5..1.0);
        let blocks = Color::BOTH.map(|color| grid.components(board.stones[color]));
        let parts = blocks.into_iter().flatten().chain(board.empty(grid).iter().map(WideSet::of));
        let points = parts.filter(|_| rng.random_bool(share)).fold(WideSet::EMPTY, |all, part| all | part);
        Self::of_points(grid, board, target, group, points)
    }

    /// Just the `group` and these `points`, which hold only whole blocks.
    pub fn of_points(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        target: Point,
        group: WideSet,
        points: WideSet,
    ) -> Self {
        let roles = Roles::new(grid, board, target, group);
        Self::new(&roles, points | roles.group)
    }
}
