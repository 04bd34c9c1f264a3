//! Fights to train on: groups from the whole-board network's own games, and random ones whose walls have gaps.
//! The probabilities were chosen by judgement.

use ews_go::network::{Inputs, Network, View};
use ews_go::{Board, Position, Rules, Scoring};
use ews_grid::{Color, Grid, Move, Point, Size, WIDE, WideSet};
use ews_life::{Arena, Fight, State, Survey, Terms, random_problem, regions_around};
use ews_search::Rng;
use rand::RngExt;
use rand::seq::IndexedRandom;

const FROM_GAMES: f64 = 0.55;
const SIDES: [usize; 3] = [9, 11, 13];
/// The share of a game's moves that are invasions, and of those that are played twice in a row.
const INVASIONS: f64 = 0.05;
const TENUKIS: f64 = 0.06;
/// The chance that a position of a game gives a problem.
const PROBLEMS_PER_MOVE: f64 = 0.5;
/// A group that looks safer than this makes no problem.
const SAFE: f32 = 0.75;
/// Each draw picks one entry.
const RINGS: [usize; 8] = [0, 0, 0, 1, 1, 1, 2, 3];
const TERMS: [(Terms, u8); 4] =
    [(Terms::TwoEyes, 4), (Terms::AttackerThreats, 7), (Terms::NoThreats, 1), (Terms::DefenderThreats, 8)];
const WITH_EXITS: f64 = 0.3;
const MOST_EMPTY: usize = 50;
/// Each position serves for this many fights, since its survey costs as much as a short search.
const FIGHTS_PER_POSITION: usize = 2;

#[derive(Default)]
pub struct Problems {
    /// Positions of the last game that have not been used.
    positions: Vec<Position>,
    fights: Vec<(Arena<2>, State<2>)>,
}

impl Problems {
    pub fn next(&mut self, rng: &mut Rng) -> (Arena<2>, State<2>) {
        loop {
            if let Some(fight) = self.fights.pop() {
                return fight;
            }
            let problem = if rng.random_bool(FROM_GAMES) { self.of_game(rng) } else { with_gaps(rng) };
            if let Some((position, survey, stone)) = problem {
                self.fights
                    .extend((0..FIGHTS_PER_POSITION).filter_map(|_| fight(&position, &survey, stone, rng)));
            }
        }
    }

    fn of_game(&mut self, rng: &mut Rng) -> Option<(Position, Survey, Point)> {
        if self.positions.is_empty() {
            self.positions = play_game(rng);
        }
        let position = self.positions.pop()?;
        let (survey, stones) = (Survey::new(&position), position.board().stones);
        let weak = Color::BOTH.into_iter().flat_map(|color| {
            let chains = position.grid().components(stones[color]);
            chains.filter(|&chain| survey.hold(color, chain, !color) < SAFE).collect::<Vec<_>>()
        });
        let weak: Vec<WideSet> = weak.collect();
        let stone = weak.choose_weighted(rng, |chain| chain.len().min(6).pow(2)).ok()?.first()?;
        Some((position, survey, stone))
    }
}

fn fight(position: &Position, survey: &Survey, stone: Point, rng: &mut Rng) -> Option<(Arena<2>, State<2>)> {
    let group =
        if rng.random_bool(0.8) { survey.essential(survey.group(stone), stone) } else { WideSet::of(stone) };
    let regions = regions_around(survey, stone, group, WideSet::EMPTY);
    let region = regions.get(*RINGS.choose(rng)?).or(regions.last())?;
    let terms = TERMS.choose_weighted(rng, |it| it.1).ok()?.0;
    let region = match terms {
        Terms::TwoEyes => region.isolated(),
        _ if rng.random_bool(WITH_EXITS) => region.clone(),
        _ => region.sealed(),
    };
    let is_small = (region.points - position.board().occupied()).len() <= MOST_EMPTY;
    Fight::new(position, &region, terms).in_two_words().filter(|_| is_small)
}

/// Some positions of a game of the network's policy, with invasions that it would never try.
fn play_game(rng: &mut Rng) -> Vec<Position> {
    let side = *SIDES.choose(rng).expect("there are some");
    let (mut game, mut positions) =
        (Position::new(Size::new(side, side).expect("it fits"), Rules::default()), Vec::new());
    let grid = *game.grid();
    for turn in 0..side * side * 3 / 4 {
        let evaluation = Network::built_in().evaluate(&Inputs::of(&grid, &View::of(&game, Scoring::Area)));
        let (mover, empty) = (game.mover(), game.board().empty(&grid));
        let moves: Vec<Move> = empty.iter().map(Move::Place).collect();
        let is_invasion = turn > side && rng.random_bool(INVASIONS);
        let weight = |&mv: &Move| match mv {
            Move::Place(point) if is_invasion => {
                (0.05 - evaluation.ownership[point.index()]).max(0.01).powi(2)
            }
            _ => ews_search::exp2(0.9 * evaluation.logit(mv)),
        };
        if let Ok(&mv) = moves.choose_weighted(rng, weight)
            && game.play(mover, mv).is_ok()
            && (is_invasion || rng.random_bool(TENUKIS))
        {
            game.set_mover(mover);
        }
        if turn > 2 * side && rng.random_bool(PROBLEMS_PER_MOVE) {
            positions.extend(set_up(&grid, *game.board()));
        }
    }
    positions
}

/// A random group whose wall is as a book prints it: open on the first line, and here and there loose or cut off.
fn with_gaps(rng: &mut Rng) -> Option<(Position, Survey, Point)> {
    let (position, region) = random_problem(rng.random_range(12..36), rng);
    let (grid, mut board) = (position.grid(), *position.board());
    let (outside, first_line) = (board.empty(grid) - region.points, grid.all() - grid.interior(grid.all()));
    let behind = (grid.adjacent(region.wall) & outside) - first_line;
    let mut some_of = |set: WideSet, most: f64| {
        let share = rng.random_range(0.0..most);
        set.iter().filter(|_| rng.random_bool(share)).collect::<WideSet>()
    };
    board.stones[Color::Black] |= some_of(behind, 0.6);
    board.stones[Color::Black] -=
        some_of(region.wall, 0.25) | ((region.wall & first_line) - some_of(first_line, 0.4));
    let beyond = some_of((behind | (grid.adjacent(behind) & outside)) - board.occupied(), 0.6);
    if rng.random_bool(0.25) {
        board.stones[Color::White] |= beyond;
    }
    let position = set_up(grid, board)?;
    let survey = Survey::new(&position);
    Some((position, survey, region.target))
}

fn set_up(grid: &Grid<WIDE>, board: Board<WIDE>) -> Option<Position> {
    let mut position = Position::new(grid.size(), Rules::default());
    position.set_up(board).ok().map(|_| position)
}
