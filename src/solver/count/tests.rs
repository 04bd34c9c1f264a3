//! Boards whose count is plain to a player.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::{Count, Scoring};
use crate::go::{Board, Position, Rules};
use crate::grid::{ByColor, Color, Size, WideSet};

const NO_LOSSES: ByColor<usize> = ByColor::new(0, 0);

/// A diagram in each orientation, and then each again with the colours exchanged and so with the sign -1.
fn images(diagram: &str) -> Vec<(Vec<Vec<u8>>, i32)> {
    let mut rows: Vec<Vec<u8>> = diagram.split_whitespace().map(|row| row.bytes().collect()).collect();
    let mut images = Vec::new();
    for step in 0..8 {
        let exchange = |mark: &u8| b"OoWXxB."[b"XxBOoW.".iter().position(|it| it == mark).unwrap()];
        images.push((rows.iter().map(|row| row.iter().map(exchange).collect()).collect(), -1));
        images.push((rows.clone(), 1));
        if step % 2 == 0 {
            rows.reverse();
        } else {
            rows = (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
        }
    }
    images
}

fn marked(rows: &[Vec<u8>], with: &[u8]) -> WideSet {
    let points = Size::new(rows[0].len(), rows.len()).unwrap().points().zip(rows.concat());
    points.filter(|(_, mark)| with.contains(mark)).map(|(point, _)| point).collect()
}

fn count(rows: &[Vec<u8>], scoring: Scoring) -> Count {
    let mut position = Position::new(Size::new(rows[0].len(), rows.len()).unwrap(), Rules::default());
    position.set_up(Board { stones: ByColor::new(marked(rows, b"XxB"), marked(rows, b"OoW")) }).unwrap();
    Count::new(&position, scoring, None)
}

/// Black is `X` alive, `x` dead and `B` in seki; White is `O`, `o` and `W`.
#[track_caller]
fn check_by(scoring: Scoring, diagram: &str, margin: i32) {
    for (rows, sign) in images(diagram) {
        let count = count(&rows, scoring);
        assert_eq!(count.margin(NO_LOSSES), sign * margin, "{diagram}");
        assert_eq!((count.dead, count.seki), (marked(&rows, b"xo"), marked(&rows, b"BW")), "{diagram}");
    }
}

#[track_caller]
fn check(diagram: &str, margin: i32) {
    check_by(Scoring::Area, diagram, margin);
}

#[test]
fn tiny_and_empty_boards() {
    check(".", 0);
    check(".O.", -3);
    check("X.", 2);
    check("X. ..", 4);
    check("... ... ...", 0);
    check(".X. oX. .X.", 9);
    check("... .X. o..", 9);
}

#[test]
fn lone_stones_in_territory_are_dead_and_dame_count_for_neither() {
    check(
        "..X.O..
         ..X.O..
         o.XXO.x
         ..XOO..
         .oX.O..
         ..XXO..
         ...XO..",
        24 - 22,
    );
}

#[test]
fn a_seki_of_small_blocks_without_eyes_stands() {
    check(
        ".XW.BO.
         XXW.BOO
         .XWWBO.
         XXXXOOO
         ...XO..",
        17 - 16,
    );
}

#[test]
fn a_seki_with_an_eye_each_stands_and_the_eyes_count() {
    check(
        ".B.W.WX.
         BBBWWWX.
         OOOXXXX.
         .O.OX...
         OOOOX...",
        22 - 17,
    );
}

#[test]
fn three_in_a_row_inside_five_is_seki() {
    check(
        "W.BBB.WX.
         WWWWWWWX.
         XXXXXXXX.
         .........",
        25 - 9,
    );
}

#[test]
fn a_big_eye_filled_with_a_killing_shape_is_dead() {
    check(
        "XX.oX..
         X.ooX..
         oooXX..
         XXXX...
         .......",
        35,
    );
    check(
        "o.X.oX.
         oooooX.
         XXXXXX.
         .......",
        28,
    );
}

#[test]
fn bent_four_in_the_corner_is_dead() {
    check(
        "XXX.oX.
         .ooooX.
         ooXXXX.
         XXX....
         .......",
        35,
    );
}

#[test]
fn four_in_a_row_lives_and_a_square_four_or_a_false_eye_does_not() {
    check(
        "O....OX.
         OOOOOOX.
         XXXXXXX.
         ........",
        20 - 12,
    );
    check(
        "..oX...
         ..oX...
         oooX...
         XXXX...",
        28,
    );
    check(
        ".o.oX..
         oooXX..
         XXXX...
         .......",
        28,
    );
}

#[test]
fn a_seki_that_simulations_break_is_proved_to_stand() {
    check(
        ".BBB.WX
         WWWWWWX
         ....XXX
         XXXXXXX
         .X.X.X.",
        22 - 7,
    );
}

#[test]
fn territory_has_no_points_for_stones_or_dame_and_two_for_a_dead_stone() {
    check_by(
        Scoring::Territory,
        "..X.O..
         ..X.O..
         o.XXO.x
         ..XOO..
         .oX.O..
         ..XXO..
         ...XO..",
        (15 + 2) - (14 + 1),
    );
}

#[test]
fn the_eyes_of_a_seki_are_not_territory() {
    check_by(
        Scoring::Territory,
        "B.BB.W.WX.
         BBBBWWWWX.
         OOOOXXXXX.
         .O.OX.....
         OOOOX.....",
        13 - 2,
    );
}

#[test]
fn a_connection_that_the_dame_will_force_costs_a_point() {
    // Once White takes the dame on the top edge, Black's two stones there are in atari.
    check_by(
        Scoring::Territory,
        "...XX.O..
         ..XOOOO..
         ..XXXO...
         ....XO...
         ....XO...",
        (15 - 1) - 13,
    );
}

#[test]
fn the_stone_of_the_last_ko_is_connected() {
    check_by(
        Scoring::Territory,
        "XOO.O..
         .XO.O..
         XXOOO..
         .XXXO..
         ...XO..",
        4 - 12,
    );
}

#[test]
fn any_board_is_counted_alike_in_each_orientation_and_colour() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for moves in [5, 12, 20, 30] {
        let size = Size::new(6, 5).unwrap();
        let mut position = Position::new(size, Rules::default());
        for _ in 0..moves {
            position.play(position.mover(), *position.legal_moves().choose(&mut rng).unwrap()).unwrap();
        }
        let holds =
            |point| Color::BOTH.iter().position(|&color| position.board().stones[color].contains(point));
        let marks: Vec<&str> =
            size.points().map(|point| ["X", "O", "."][holds(point).unwrap_or(2)]).collect();
        let diagram = marks.chunks(6).map(|row| row.concat() + " ").collect::<String>();
        for scoring in [Scoring::Area, Scoring::Territory] {
            let summary = |(rows, sign): &(Vec<Vec<u8>>, i32)| {
                let count = count(rows, scoring);
                (sign * count.margin(NO_LOSSES), count.dead.len(), count.seki.len())
            };
            let summaries: Vec<_> = images(&diagram).iter().map(summary).collect();
            assert!(summaries.iter().all(|it| *it == summaries[0]), "{diagram}: {summaries:?}");
        }
    }
}
