//! Samples for the whole-board network: a teacher's opinion of each position in games of its own policy.
//!
//! The games have blunders, handicaps and odd starts, since users' games and a search's lines do. In most, komi
//! follows the lead, so that the teacher still fights for each point and its win rate still says something.

use std::io;

use ews_go::network::{Inputs, Network, View};
use ews_go::{Board, Position, Rules, Scoring};
use ews_grid::{Color, Move, Point, Size, WIDE, WideSet};
use ews_nn::Tensors;
use ews_search::Rng;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::samples::{Samples, column};
use crate::teacher::{Opinion, Teacher};

// These were chosen by judgement. Each game draws one value of each list.
const TERRITORY_GAMES: f64 = 0.3;
const TEMPERATURES: [f32; 4] = [0.7, 1.0, 1.0, 1.3];
/// The share of a side's moves that ignore the policy, or nearly so.
const BLUNDERS: [f64; 6] = [0.0, 0.02, 0.04, 0.06, 0.1, 0.2];
/// The shares of the starts that are not the empty board: handicaps, scattered stones, and a corner of the last game.
const HANDICAPS: f64 = 0.12;
const SCATTERED: f64 = 0.3;
const CORNERS: f64 = 0.2;
/// A corner soon turns into an ordinary opening, so its game has only this many moves.
const CORNER_MOVES: usize = 10;
const BALANCED_GAMES: f64 = 0.85;
/// In a balanced game, the chance at each move that komi is drawn again: if the game is close, and if it is not.
const REBALANCING: [f64; 2] = [0.15, 0.6];
/// Once a balanced game's margin is this many times the board's side, only the leader blunders.
const LOPSIDED: f32 = 3.0;
const LEADERS_BLUNDERS: f64 = 0.2;
/// A new komi is the fair one, give or take this many standard deviations of the score.
const KOMI_NOISE: f32 = 0.5;
/// The most komi for each point of the board's side. The teacher has seen little beyond.
const MOST_KOMI: f32 = 5.0;
/// Once every point has an owner, each move ends the game with this chance.
const SETTLED_ENDS: f64 = 0.12;
const SETTLED: f32 = 0.9;

/// At least `count` samples, all on one board.
pub fn samples(teacher: &[String], size: Size, count: usize, rng: &mut Rng) -> io::Result<Samples> {
    let (mut teacher, mut samples) = (Teacher::start(teacher, size)?, Samples::default());
    let mut last_game = Position::new(size, Rules::default());
    while samples.count() < count {
        let is_corner = size.columns().min(size.rows()) >= 9 && rng.random_bool(CORNERS);
        let start = if is_corner { corner_of(&last_game, rng) } else { Board::default() };
        let mut game = Game::new(&mut teacher, size, start, rng);
        if is_corner {
            game.play_out(CORNER_MOVES, &mut samples, rng)?;
        } else {
            game.open(rng);
            game.play_out((2 * size.cells()).min(count - samples.count()), &mut samples, rng)?;
            last_game = game.position;
        }
    }
    Ok(samples)
}

/// For each sample, what `outputs` in `tools/train/test_distil.py` gives.
pub fn outputs(weights: &Tensors, samples: &Tensors) -> io::Result<Vec<f32>> {
    let (network, mut outputs) = (Network::load(weights)?, Vec::new());
    for (points, board) in
        column::<u16, 4>(samples, "points")?.into_iter().zip(column::<u16, 3>(samples, "board")?)
    {
        let [columns, rows, by_territory] = board[0].map(usize::from);
        let size = Size::new(columns, rows).ok_or_else(|| io::Error::other("a sample has no board"))?;
        let points = points.iter().map(|it| u32::from(it[0]) | u32::from(it[1]) << 16).collect();
        let evaluation = network.evaluate(&Inputs { size, by_territory: by_territory > 0, points });
        let moves: Vec<Move> = size.points().map(Move::Place).chain([Move::Pass]).collect();
        let (margin, side) = (evaluation.margin, (size.cells() as f32).sqrt());
        outputs.extend(evaluation.priors(&moves));
        outputs.extend(evaluation.ownership.iter().map(|owner| owner / 2.0));
        outputs.extend([margin / side / 4.0, evaluation.win_rate(margin - side / 2.0)]);
    }
    Ok(outputs)
}

/// The stones in a corner of one of the game's positions, on an empty board, as a book prints a problem.
fn corner_of(game: &Position, rng: &mut Rng) -> Board<WIDE> {
    let size = game.size();
    let mut span = |side: usize| {
        let length = rng.random_range(5..=side.min(11) - 2);
        if rng.random() { 0..length } else { side - length..side }
    };
    let (columns, rows) = (span(size.columns()), span(size.rows()));
    let is_inside =
        |&point: &Point| columns.contains(&size.locate(point).0) && rows.contains(&size.locate(point).1);
    let corner: WideSet = size.points().filter(is_inside).collect();
    let later_half = &game.history()[game.history().len() / 2..];
    Board {
        stones: later_half.choose(rng).expect("it has a start").board.stones.map(|stones| stones & corner),
    }
}

struct Game<'a> {
    teacher: &'a mut Teacher,
    position: Position,
    scoring: Scoring,
    komi: f32,
    /// The stones that Black has placed, less White's. Territory scoring is area scoring with a point off for each.
    placed: i32,
}

impl<'a> Game<'a> {
    fn new(teacher: &'a mut Teacher, size: Size, start: Board<WIDE>, rng: &mut Rng) -> Self {
        let mut position = Position::new(size, Rules::default());
        position.set_up(start).expect("taking stones away leaves liberties");
        let scoring = if rng.random_bool(TERRITORY_GAMES) { Scoring::Territory } else { Scoring::Area };
        teacher.set_up(&start, scoring);
        let placed = start.stones[Color::Black].len() as i32 - start.stones[Color::White].len() as i32;
        let mut game = Self { teacher, position, scoring, komi: 0.0, placed };
        game.set_komi(rng.random_range(5.0..8.0));
        game
    }

    fn set_komi(&mut self, komi: f32) {
        let cells = self.position.size().cells() as f32;
        let most = (MOST_KOMI * cells.sqrt()).min(cells);
        self.komi = (2.0 * komi.clamp(-most, most)).round() / 2.0;
        self.teacher.set_komi(self.komi);
    }

    fn play(&mut self, color: Color, mv: Move) {
        if self.position.play(color, mv).is_ok() {
            self.teacher.play(color, mv);
            self.placed += if mv == Move::Pass { 0 } else { color.sign() as i32 };
        }
    }

    /// Places the first stones of some games, without asking the teacher.
    fn open(&mut self, rng: &mut Rng) {
        let size = self.position.size();
        let (columns, rows) = (size.columns(), size.rows());
        if columns.min(rows) >= 7 && rng.random_bool(HANDICAPS) {
            let lines = |side: usize| [2 + side / 13, side - 3 - side / 13, side / 2];
            let stars = [(0, 1), (1, 0), (1, 1), (0, 0), (2, 2), (0, 2), (1, 2), (2, 0), (2, 1)];
            for &(column, row) in &stars[..rng.random_range(2..=columns.min(rows) / 2)] {
                let star = size.point(lines(columns)[column], lines(rows)[row]).expect("it is on the board");
                self.play(Color::Black, Move::Place(star));
            }
        } else if rng.random_bool(SCATTERED) {
            for _ in 0..=(rng.random::<f32>().powi(3) * size.cells() as f32 / 3.0) as usize {
                self.play(self.position.mover(), Move::Place(Point::new(rng.random_range(0..size.cells()))));
            }
        }
    }

    fn play_out(&mut self, most_moves: usize, samples: &mut Samples, rng: &mut Rng) -> io::Result<()> {
        let is_balanced = rng.random_bool(BALANCED_GAMES);
        let temperature = *TEMPERATURES.choose(rng).expect("there are some");
        let blunders = Color::BOTH.map(|_| *BLUNDERS.choose(rng).expect("there are some"));
        let side = (self.position.size().cells() as f32).sqrt();
        for _ in 0..most_moves {
            let mover = self.position.mover();
            let mut opinion = self.teacher.opinion(rng.random_range(0..8))?;
            let legal = self.position.legal_moves();
            // After a pass the teacher may count the board as it stands, which is the search's job.
            if self.position.now().passes == 0 {
                self.record(&opinion, samples);
            }
            let is_settled = opinion.ownership.iter().filter(|owner| owner.abs() < SETTLED).count() <= 2;
            if is_settled && rng.random_bool(SETTLED_ENDS) {
                break;
            }
            let is_close = (0.1..0.9).contains(&opinion.win_rate);
            if is_balanced && rng.random_bool(REBALANCING[usize::from(!is_close)]) {
                let noise = (0..3).map(|_| rng.random_range(-1.0..1.0)).sum::<f32>();
                self.set_komi(self.komi - opinion.lead + noise * (KOMI_NOISE * opinion.spread + 0.5));
            }
            // A blunder is a move at a high temperature, which is mostly near the action, or else any stone at all.
            let is_blunder =
                rng.random_bool(match -mover.sign() * opinion.ownership.iter().sum::<f32>() / side {
                    margin if is_balanced && margin < -LOPSIDED => 0.0,
                    margin if is_balanced && margin > LOPSIDED => LEADERS_BLUNDERS,
                    _ => blunders[mover as usize],
                });
            let exponent =
                if is_blunder { [0.0, 0.3, 0.3, 0.5][rng.random_range(0..4)] } else { 1.0 / temperature };
            let pass = opinion.policy.pop().expect("the pass comes last");
            let weight = |mv: &Move| match mv {
                Move::Place(point) => opinion.policy[point.index()].powf(exponent),
                Move::Pass => pass.powf(1.0 / temperature) + f32::MIN_POSITIVE,
            };
            let mut left = rng.random::<f32>() * legal.iter().map(weight).sum::<f32>();
            let chosen = legal.into_iter().find(|mv| {
                left -= weight(mv);
                left <= 0.0
            });
            self.play(mover, chosen.unwrap_or(Move::Pass));
            if self.position.is_over() {
                break;
            }
        }
        Ok(())
    }

    fn record(&self, opinion: &Opinion, samples: &mut Samples) {
        let (grid, size, mover) = (self.position.grid(), self.position.size(), self.position.mover());
        let inputs = Inputs::of(grid, &View::of(&self.position, self.scoring));
        let own = -mover.sign();
        let fraction = |value: f32| (value * f32::from(u16::MAX)).round() as u16;
        let point = |index: usize| {
            let (planes, owner) = (inputs.points[index], (1.0 + own * opinion.ownership[index]) / 2.0);
            [planes as u16, (planes >> 16) as u16, fraction(opinion.policy[index]), fraction(owner)]
        };
        samples.push("points", &(0..size.cells()).map(point).collect::<Vec<_>>());
        samples.push("board", &[[size.columns() as u16, size.rows() as u16, inputs.by_territory.into()]]);
        let komi = self.komi + if inputs.by_territory { self.placed as f32 } else { 0.0 };
        let win_rate = 0.5 + own * (opinion.win_rate - 0.5);
        let margin = own * (opinion.lead - komi);
        samples.push("targets", &[[opinion.policy[size.cells()], win_rate, margin, -own * komi]]);
    }
}
