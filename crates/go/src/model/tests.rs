use ews_grid::Transform;

use super::*;
use crate::testing::{go_position, rng};
use crate::{Board, Rules};

#[test]
fn incremental_predictions_equal_those_made_afresh() {
    for seed in 0..100 {
        let position = go_position(&[(4, 3), (5, 5), (4, 7), (7, 7)], &mut rng(seed));
        let model = Model::new(position.size()).unwrap();
        let (grid, moves) = (&model.grid, position.legal_moves());
        let (state, needed) =
            (Path::new(grid, &position).now, points_needed(position.size(), seed as i32 - 50));
        let mut predictions = Vec::new();
        model.predict_from(&state, needed, &moves, &mut |prediction| predictions.push(prediction));
        let afresh = moves.iter().map(|&mv| model.predict(&state.after(grid, mv), needed));
        assert_eq!(predictions, afresh.collect::<Vec<_>>());
    }
}

#[test]
fn symmetric_positions_get_the_same_prediction() {
    let size = Size::new(5, 5).unwrap();
    let model = Model::new(size).unwrap();
    let predict = |transform: Transform| {
        let stones =
            |points: &[usize]| points.iter().map(|&at| transform.apply(size, Point::new(at))).collect();
        let mut position = Position::new(size, Rules::default());
        position.set_up(Board { stones: ByColor::new(stones(&[7, 12]), stones(&[11])) }).unwrap();
        position.set_mover(Color::White);
        model.predict(&Path::new(&model.grid, &position).now, points_needed(size, 25))
    };
    assert!(Transform::all(size).into_iter().all(|image| predict(image) == predict(Transform::IDENTITY)));
}

#[test]
fn every_board_up_to_7x7_has_a_network_but_for_the_shortest_lines() {
    for (columns, rows) in (1..=8).flat_map(|columns| (1..=8).map(move |rows| (columns, rows))) {
        let is_served = columns * rows > 3 && columns.max(rows) <= 7;
        assert_eq!(Model::new(Size::new(columns, rows).unwrap()).is_some(), is_served, "{columns}x{rows}");
    }
}
