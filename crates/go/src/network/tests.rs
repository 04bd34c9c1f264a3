//! What the built-in networks must know, whatever run they come from.

use std::sync::Arc;

use ews_grid::{ByColor, Color, Grid, Move, Size, Transform};
use ews_play::Counting;

use super::{Evaluation, Evaluator, Inputs, Network, View};
use crate::testing::{go_position, rng};
use crate::{Board, Position, Rules, Scoring};

/// Black is `X`, and moves.
fn view(diagram: &str) -> View {
    let rows: Vec<&str> = diagram.split_whitespace().collect();
    let (size, marks) = (Size::new(rows[0].len(), rows.len()).unwrap(), rows.concat().into_bytes());
    let marked = |mark: u8| size.points().filter(|point| marks[point.index()] == mark).collect();
    let mut position = Position::new(size, Rules::default());
    position.set_up(Board { stones: ByColor::new(marked(b'X'), marked(b'O')) }).unwrap();
    View::of(&position, Scoring::Area)
}

fn by_both(view: &View) -> [Evaluation; 2] {
    [Network::built_in(), Network::quick()].map(|it| it.evaluate(&Inputs::of(&Grid::new(view.size), view)))
}

#[test]
fn every_size_gets_finite_figures_within_their_ranges() {
    for (columns, rows) in (1..=19).flat_map(|columns| [1, 2, 7, 19].map(|rows| (columns, rows))) {
        let position = go_position(&[(columns, rows)], &mut rng(columns as u64));
        for it in by_both(&View::of(&position, Scoring::Territory)) {
            assert!(
                it.ownership.len() == columns * rows && it.ownership.iter().all(|owner| owner.abs() <= 1.0)
            );
            assert!(it.margin.is_finite() && it.spread().is_finite());
            assert!((it.priors(&position.legal_moves()).iter().sum::<f32>() - 1.0).abs() < 1e-3);
            let rates = [-1000.0, -5.0, 5.0, 1000.0].map(|needed| it.win_rate(needed));
            assert!(
                rates.is_sorted_by(|a, b| a >= b) && rates[0] > 0.9 && rates[3] < 0.1,
                "{columns}x{rows}: {rates:?}"
            );
        }
    }
}

#[test]
fn the_usual_komi_is_about_fair() {
    for side in [9, 13, 19] {
        let view = view(&(".".repeat(side) + " ").repeat(side));
        let value = Evaluator::default().evaluate(&view).value(
            view.size,
            Color::Black,
            &Counting { komi: 7.0, placed: None },
        );
        assert!((value.win_rate - 0.5).abs() < 0.25 && value.lead.abs() < 5.0, "{side}: {value:?}");
    }
}

#[test]
fn a_dead_stone_and_the_one_move_left_are_seen_under_every_symmetry() {
    let view = view(
        "....XO...
         ....XO...
         .O..XO...
         ...XXO...
         ...XOO...
         ...XO....
         ..X.O....
         ..XO.O...
         ..XO.....",
    );
    let at = |column, row| view.size.point(column, row).unwrap();
    for transform in Transform::all(view.size) {
        let it = Evaluator::default().evaluate_under(&view, transform);
        assert!(it.ownership[at(1, 2).index()] > 0.7 && it.ownership[at(7, 2).index()] < -0.7);
        assert!(it.logit(Move::Place(at(3, 6))) > it.logit(Move::Place(at(0, 8))) + 3.0);
    }
}

#[test]
fn the_cache_keeps_what_is_in_use_and_stays_within_its_memory() {
    let evaluator = Evaluator::new(None, 0, 20_000);
    let views: Vec<View> =
        (0..100).map(|seed| View::of(&go_position(&[(7, 7)], &mut rng(seed)), Scoring::Area)).collect();
    let (kept, dropped) = (evaluator.evaluate(&views[0]), evaluator.evaluate(&views[1]));
    for view in &views[2..] {
        evaluator.evaluate(view);
        assert!(Arc::ptr_eq(&kept, &evaluator.evaluate(&views[0])) && evaluator.bytes() <= 20_000);
    }
    let again = evaluator.evaluate(&views[1]);
    assert!(!Arc::ptr_eq(&dropped, &again) && dropped == again);
}
