use ews_grid::{Color, Point, Transform};
use ews_search::Rng;
use rand::SeedableRng;

use super::built_in::CLASSES;
use super::train::{random_net, train};
use super::*;
use crate::path::Path;
use crate::rules::points_needed;
use crate::testing::{go_position, rng};
use crate::{Board, Rules};

/// The vector code of this machine against the portable code, which works each position out afresh.
#[test]
fn every_way_to_a_forecast_gives_the_same_bits() {
    for seed in 0..100 {
        let position = go_position(&[(4, 3), (5, 5), (4, 7), (7, 7)], &mut rng(seed));
        let model = Model::new(position.size()).unwrap();
        let (grid, moves) = (&model.view.grid, position.legal_moves());
        let (state, needed) =
            (Path::new(grid, &position).now, points_needed(position.size(), seed as i32 - 50));
        let mut forecasts = Vec::new();
        model.forecast_moves(&state, needed, &moves, &mut |forecast| forecasts.push(forecast));
        let afresh = moves.iter().map(|&mv| model.view.forecast(model.net, &state.after(grid, mv), needed));
        assert_eq!(forecasts, afresh.collect::<Vec<_>>());
    }
}

#[test]
fn images_of_a_position_get_one_forecast() {
    let size = Size::new(5, 5).unwrap();
    let model = Model::new(size).unwrap();
    let forecast = |transform: Transform| {
        let stones =
            |points: &[usize]| points.iter().map(|&at| transform.apply(size, Point::new(at))).collect();
        let mut position = Position::new(size, Rules::default());
        position.set_up(Board { stones: ByColor::new(stones(&[7, 12]), stones(&[11])) }).unwrap();
        position.set_mover(Color::White);
        model.view.forecast(model.net, &Path::new(&model.view.grid, &position).now, points_needed(size, 25))
    };
    assert!(Transform::all(size).into_iter().all(|image| forecast(image) == forecast(Transform::IDENTITY)));
}

#[test]
fn a_short_course_learns_that_black_takes_all_of_3x3() {
    let (size, start) = (Size::new(3, 3).unwrap(), random_net(&mut Rng::seed_from_u64(0)));
    let margin = |net: &Net| View::new(size).expected_margin(net, &Position::new(size, Rules::default()));
    assert_ne!(margin(&start), 9);
    assert_eq!(margin(&train(start, &[(3, 3, 1)], 600, &mut Rng::seed_from_u64(0))), 9);
}

#[test]
fn each_class_is_trained_after_its_parent() {
    for (index, class) in CLASSES.iter().enumerate() {
        assert!(
            class.parent.is_none_or(|parent| CLASSES[..index].iter().any(|earlier| earlier.name == parent))
        );
    }
}
