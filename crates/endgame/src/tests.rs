//! The search against brute force, which knows no forms, bounds or pruning.

use ews_go::network::Evaluator;
use ews_go::testing::{rng, scaled};
use ews_go::{Board, Position, Rules, Scoring};
use ews_grid::{ByColor, Color, Grid, Size, WIDE, WideSet};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use crate::form::{Form, Forms};
use crate::line::Line;
use crate::{Answer, Assumptions, Meter};

/// A board, the side to move, and the passes in a row.
type State = (Board<WIDE>, Color, u8);

/// A board with walls on all but a few points.
struct Walled {
    grid: Grid<WIDE>,
    walls: ByColor<WideSet>,
    board: Board<WIDE>,
}

impl Walled {
    /// The open points come in clumps, and the walls in two halves with some strays.
    fn random(open_points: usize, rng: &mut ChaCha8Rng) -> Self {
        let grid = Grid::new(Size::new(6, 4).unwrap());
        let (mut open, mut walls) = (WideSet::EMPTY, ByColor::<WideSet>::default());
        while open.len() < open_points {
            let from =
                if open.is_empty() || rng.random_ratio(1, 6) { grid.all() } else { grid.adjacent(open) };
            open.insert(from.nth(rng.random_range(0..from.len())).unwrap());
        }
        let middle = rng.random_range(1..6);
        for point in grid.all() - open {
            let is_black = (grid.size().locate(point).0 < middle) != rng.random_ratio(1, 6);
            walls[if is_black { Color::Black } else { Color::White }].insert(point);
        }
        let mut walled = Self { grid, walls, board: Board { stones: walls } };
        for point in open {
            if let Some(&color) = Color::BOTH.get(rng.random_range(0..6)) {
                walled.board = walled.after(&walled.board, color, WideSet::of(point)).unwrap_or(walled.board);
            }
        }
        walled
    }

    fn after(&self, board: &Board<WIDE>, color: Color, stone: WideSet) -> Option<Board<WIDE>> {
        let mut next = *board;
        next.stones[color] |= stone;
        for side in [!color, color] {
            let air = self.grid.adjacent(next.empty(&self.grid)) | self.walls[side];
            next.stones[side] = self.grid.flood(air, next.stones[side]);
        }
        next.stones[color].intersects(stone).then_some(next)
    }

    /// Black's margin if endless play counts as the worst for it, and as the best. Any ko rule gives one between them.
    fn margins(&self, mover: Color) -> [i32; 2] {
        let (mut states, mut moves) = (vec![(self.board, mover, 0)], Vec::<Vec<usize>>::new());
        let mut indices = FxHashMap::<State, usize>::from_iter([(states[0], 0)]);
        while let Some(&(board, mover, passes)) = states.get(moves.len()) {
            let stones =
                board.empty(&self.grid).iter().filter_map(|it| self.after(&board, mover, WideSet::of(it)));
            let next = stones.map(|board| (board, !mover, 0)).chain([(board, !mover, passes + 1)]);
            let index = |state| {
                *indices.entry(state).or_insert_with(|| {
                    states.push(state);
                    states.len() - 1
                })
            };
            moves.push(next.filter(|_| passes < 2).map(index).collect());
        }
        [-99, 99].map(|endless| {
            let start = |state: &State| if state.2 == 2 { state.0.margin(&self.grid) } else { endless };
            let (mut margins, mut has_changed) = (states.iter().map(start).collect::<Vec<_>>(), true);
            while std::mem::take(&mut has_changed) {
                for index in (0..states.len()).rev() {
                    let options = moves[index].iter().map(|&next| margins[next]);
                    let best = if states[index].1 == Color::Black { options.max() } else { options.min() };
                    has_changed |=
                        best.is_some_and(|best| std::mem::replace(&mut margins[index], best) != best);
                }
            }
            margins[0]
        })
    }

    /// `None` if some wall has no real liberty.
    fn position(&self, mover: Color) -> Option<Position> {
        let mut position = Position::new(self.grid.size(), Rules::default());
        position.set_up(self.board).ok()?;
        position.set_mover(mover);
        Some(position)
    }
}

#[test]
fn margins_are_those_of_brute_force() {
    let (mut rng, mut exact) = (rng(1), 0);
    let samples = scaled(1000);
    for sample in 0..samples {
        let (walled, mover) =
            (Walled::random(rng.random_range(4..=8), &mut rng), Color::BOTH[sample as usize % 2]);
        let Some(position) = walled.position(mover) else { continue };
        let (line, assumptions) = (
            Line::new(&position, Scoring::Area),
            Assumptions { settled: walled.walls, ..Default::default() },
        );
        let mut bounds = crate::Bounds { low: 0, high: 0 };
        let mut endgame = crate::endgame::endgame(position.size(), Scoring::Area, &assumptions, 1 << 24);
        endgame.narrow(&line, 0, &mut bounds, &mut Meter::new(&mut |_| true)).unwrap();
        let [low, high] = walled.margins(mover);
        assert!(
            bounds.low == bounds.high && (low..=high).contains(&bounds.low),
            "sample {sample}: {bounds:?} {low} {high}"
        );
        exact += u64::from(low == high);
    }
    assert!(exact > samples / 10, "only {exact} samples had one margin");
}

/// A game as a whole tree, in which a side may always pass.
#[derive(Clone)]
struct Tree {
    options: ByColor<Vec<Tree>>,
    score: i32,
}

impl Tree {
    fn random(depth: usize, score: i32, forms: &mut Forms, rng: &mut ChaCha8Rng) -> (Self, Form) {
        let number = (Self { options: ByColor::default(), score }, Form::number(score));
        if depth == 0 || rng.random_ratio(1, 4) {
            return number;
        }
        let options = ByColor::from_fn(|color| {
            let option = |rng: &mut ChaCha8Rng, forms: &mut Forms| {
                Self::random(
                    depth - 1,
                    score + crate::form::signed(color, rng.random_range(0..6)),
                    forms,
                    rng,
                )
            };
            (0..rng.random_range(1..3)).map(|_| option(rng, forms)).unzip::<_, _, Vec<_>, Vec<_>>()
        });
        match forms.game(ByColor::from_fn(|color| options[color].1.clone())) {
            Some(form) if form.is_hot() => {
                (Self { options: ByColor::from_fn(|it| options[it].0.clone()), score }, form)
            }
            _ => number,
        }
    }

    fn stop(sum: [&Self; 3], mover: Color) -> i32 {
        let after = |part: usize, option| {
            Self::stop(std::array::from_fn(|it| if it == part { option } else { sum[it] }), !mover)
        };
        let stops =
            (0..3).flat_map(|part| sum[part].options[mover].iter().map(move |option| after(part, option)));
        let best = if mover == Color::Black { stops.max() } else { stops.min() };
        best.unwrap_or_else(|| sum.iter().map(|part| part.score).sum())
    }
}

#[test]
fn forms_add_as_their_whole_trees_do() {
    let (mut rng, mut forms) = (rng(2), Forms::default());
    for _ in 0..scaled(300) {
        let parts = [3, 2, 2].map(|depth| Tree::random(depth, 0, &mut forms, &mut rng));
        let sum = parts.iter().fold(Form::number(0), |sum, part| forms.add(sum, part.1));
        for mover in Color::BOTH {
            assert_eq!(forms.stop(sum, mover), Tree::stop(parts.each_ref().map(|part| &part.0), mover));
        }
        let negative = forms.negative(sum);
        assert_eq!(forms.add(sum, negative), Form::number(0));
    }
}

/// Capitals are Black's and White's walls, `+` and `-` their settled points.
fn drawn(rows: &[&str], mover: Color) -> (Position, Assumptions) {
    let size = Size::new(rows[0].len(), rows.len()).unwrap();
    let marked = |marks: &str| {
        size.points().zip(rows.concat().chars()).filter(|it| marks.contains(it.1)).map(|it| it.0).collect()
    };
    let mut position = Position::new(size, Rules::default());
    position.set_up(Board { stones: ByColor::new(marked("Xx"), marked("Oo")) }).unwrap();
    position.set_mover(mover);
    (position, Assumptions { settled: ByColor::new(marked("X+"), marked("O-")), ..Default::default() })
}

/// Black's margin.
fn solve(rows: &[&str], scoring: Scoring, mover: Color, surplus: i8) -> i32 {
    let (position, mut assumptions) = drawn(rows, mover);
    (assumptions.threats.surplus, assumptions.threats.size) = (surplus, 10);
    let (line, evaluator) = (Line::new(&position, scoring), Evaluator::default());
    let mut answer = Answer::new(&line, &evaluator, assumptions, 1 << 24);
    let mut margin = answer.margin;
    answer.endgame.narrow(&line, 0, &mut margin, &mut Meter::new(&mut |_| true)).unwrap();
    margin.low
}

#[test]
fn a_dame_is_a_point_by_area_and_none_by_territory() {
    let rows = ["+X.O-", "+XXO-", "+XOO-"];
    assert_eq!(Color::BOTH.map(|mover| solve(&rows, Scoring::Area, mover, 0)), [1, -1]);
    assert_eq!(Color::BOTH.map(|mover| solve(&rows, Scoring::Territory, mover, 0)), [0, 0]);
}

#[test]
fn a_ko_goes_to_the_side_with_threats_to_spare_and_by_territory_must_be_filled() {
    // Black can take the white stone, in ko.
    let rows = ["+Xo.O-", "+XXOO-", "+XXOO-"];
    assert_eq!([0, -1].map(|surplus| solve(&rows, Scoring::Area, Color::Black, surplus)), [2, -2]);
    assert_eq!([0, -1, -2].map(|surplus| solve(&rows, Scoring::Territory, Color::Black, surplus)), [1, 0, 0]);
}

#[test]
fn an_open_stone_beside_a_settled_point_is_a_breach() {
    let breaches = |rows: &[&str]| {
        let (position, assumptions) = drawn(rows, Color::Black);
        let breaches = assumptions.breaches(position.grid(), position.board());
        assert!(assumptions.opening(breaches).breaches(position.grid(), position.board()).is_empty());
        breaches.iter().map(|point| position.size().locate(point)).collect::<Vec<_>>()
    };
    assert_eq!(breaches(&["+Xx.--", "+XXOO-"]), []);
    assert_eq!(breaches(&["+Xxx--", "+XXOO-"]), [(4, 0)]);
}
