//! Certificates spelled out step by step: a true one, and then well-formed false ones that differ from it a little.

use super::MEMORY;
use crate::engine::{Coordinates, Kind, Notation};
use crate::go::{self, Komi, Rules};
use crate::grid::{Color, Point, Size};
use crate::hex;
use crate::proof::checker_color;
use crate::proof::{Output, of_go, of_hex};
use crate::verify::go::{Defences, Game, Lemma, safety};
use crate::verify::{self, Fault, Statement};

/// Each word of `strategy` is a number, the name of a code, a move, or with `@` a point that is no move.
fn verdict(statement: &Statement, strategy: &str) -> String {
    use verify::{go::code as go, hex::code as hex};
    let kind = if statement.go.is_some() { Kind::Go } else { Kind::Hex };
    let size = Size::new(statement.size.columns, statement.size.rows).unwrap();
    let point = |word: &str| Notation::new(kind, size, Coordinates::Native).parse_move(word).unwrap().point();
    let number = |word: &str| match (kind, word) {
        (_, "end") => go::END,
        (Kind::Go, "defences") => go::DEFENCES,
        (Kind::Go, "recall") => go::RECALL,
        (Kind::Go, "benson") => go::BENSON,
        (Kind::Go, "chain") => go::CHAIN,
        (_, "join") => hex::JOIN,
        (_, "answer") => hex::ANSWER,
        (_, "remove") => hex::REMOVE,
        (_, "release") => hex::RELEASE,
        (_, "cut") => hex::CUT,
        (_, "play") => hex::PLAY,
        (_, "undo") => hex::UNDO,
        (_, "top") => size.cells(),
        (_, "bottom") => size.cells() + 1,
        _ if word.starts_with('@') => point(&word[1..]).unwrap().index(),
        _ => word.parse().unwrap_or_else(|_| point(word).map_or(go::PASS, |point| go::POINT + point.index())),
    };
    let mut file = Vec::new();
    let mut out = Output::new(&mut file).unwrap();
    out.statement(statement);
    out.numbers(strategy.split_whitespace().map(number));
    out.finish().unwrap();
    verify::check(std::io::Cursor::new(file), MEMORY)
        .map_or_else(|refusal| refusal.to_string(), |_| "true".to_owned())
}

/// That Black wins. Each board of the history is its rows joined by `/`, and has `mover` to move.
fn black_wins(history: &[&str], mover: Color, komi: f64) -> Statement {
    let rows = history[0].split('/').count();
    let size = Size::new(history[0].replace('/', "").len() / rows, rows).unwrap();
    let position = go::Position::new(size, Rules::default());
    let mut statement = of_go(&position, Komi::new(komi).unwrap(), Some(Color::Black)).unwrap();
    let situation = |board: &&str| {
        let stones = |mark| {
            (0..).zip(board.replace('/', "").chars()).filter(|it| it.1 == mark).map(|it| it.0).collect()
        };
        verify::Situation { mover: checker_color(mover), stones: ['X', 'O'].map(stones) }
    };
    statement.history = history.iter().map(situation).collect();
    statement
}

const WALL: &str = ".X....../XXXXX...";
/// The pass is answered on a zone that leaves out the right side.
const WALL_LIVES: &str = "defences pass D2 benson C2 D2 benson D2 E2 benson end";

#[test]
fn a_seki_with_no_stones() {
    // The claim that the one empty point is the prover's, and the pass that is said to answer a pass.
    let stands = "7 1 0  3 1 0 0 0 0 0 0 0 0 3 0  1 0  0 0 1";
    let refusal = "before any move: the game ends with too low a score";
    assert_eq!(verdict(&black_wins(&["."], Color::White, 0.5), stands), refusal);
}

#[test]
fn a_dropped_defence() {
    let statement = black_wins(&[WALL], Color::White, 1.5);
    assert_eq!(verdict(&statement, &format!("{WALL_LIVES} 0")), "true");
    let dropped = "defences pass D2 benson C2 D2 benson end 0";
    assert_eq!(verdict(&statement, dropped), "after w D2: this defence is not answered");
    let no_pass = "defences C2 D2 benson D2 E2 benson end 0";
    assert_eq!(verdict(&statement, no_pass), "after w pass: this defence is not answered");
}

#[test]
fn a_zone_never_excuses_a_pass_that_ends_the_game() {
    let strategy = "pass defences F1 D2 benson C2 D2 benson D2 E2 benson end 0";
    let refusal = verdict(&black_wins(&[WALL], Color::Black, 1.5), strategy);
    assert_eq!(refusal, "after b pass w pass: this defence is not answered");
}

#[test]
fn a_zone_excuses_nothing_if_its_answer_might_be_banned() {
    // After White's H2, the answer D2 would repeat the first board.
    let statement = black_wins(&[".X.X...O/XXXXX...", WALL], Color::White, 1.5);
    assert_eq!(verdict(&statement, &format!("{WALL_LIVES} 0")), "after w E2: this defence is not answered");
}

/// With this komi any score will do for Black, so a leaf needs no zone and only the moves make one.
const ANY_SCORE: f64 = -99.5;

#[test]
fn a_zone_holds_the_stones_that_a_capture_needs() {
    let strategy = "defences pass D1 benson D1 E1 benson end 0";
    let refusal = verdict(&black_wins(&[".XO...."], Color::White, ANY_SCORE), strategy);
    assert_eq!(refusal, "after w A1: this defence is not answered");
}

#[test]
fn a_defence_that_captures_in_the_zone_of_its_answer_is_not_idle() {
    // White's J1 takes two stones. Only if it is idle does its answer serve for the pass.
    let statement = black_wins(&[".X....OXX/XXXXX..O."], Color::White, ANY_SCORE);
    let verdict =
        |rest: &str| verdict(&statement, &format!("defences J1 D2 {rest} C2 D2 benson D2 E2 benson end 0"));
    assert_eq!(verdict("benson"), "true");
    let where_they_stood = "defences pass H2 benson F1 E2 benson end 0";
    assert_eq!(verdict(where_they_stood), "after w pass: this defence is not answered");
}

#[test]
fn a_zone_does_not_last_if_the_board_before_the_move_fits_its_footprint() {
    // J1 is excused only if the answer to J2 has a zone. Deep in that answer, White's E2 takes two stones.
    let statement = black_wins(&[".OXX...../..OO....."], Color::White, ANY_SCORE);
    let answered_at = |point: &str| {
        let rest = format!("defences pass E2 benson F2 E2 benson E2 {point} benson end 0");
        verdict(&statement, &format!("defences pass J1 benson J2 A1 {rest} end 0"))
    };
    assert_eq!(answered_at("G1"), "true");
    // Black had a stone on D2 before the capture, so that board fits.
    assert_eq!(answered_at("D2"), "after w J1: this defence is not answered");
}

#[test]
fn a_subproof_with_a_suicide_of_the_prover_is_not_kept() {
    let mut statement = black_wins(&[".O.."], Color::White, ANY_SCORE);
    statement.go = statement.go.map(|rules| verify::GoRules { situational: true, suicide: true, ..rules });
    let verdict = |keep| {
        verdict(
            &statement,
            &format!("defences pass pass A1 pass benson C1 A1 benson D1 pass benson end {keep}"),
        )
    };
    assert_eq!(verdict(0), "true");
    assert_eq!(verdict(1), "before any move: the subproof counts on its history, and so cannot be kept");
}

#[test]
fn another_komi() {
    let refusal = verdict(&black_wins(&[WALL], Color::White, 2.0), &format!("{WALL_LIVES} 0"));
    assert_eq!(refusal, "after w pass b D2: too few points are safe");
    let by_passes = |komi| verdict(&black_wins(&[".X."], Color::White, komi), "defences pass pass end 0");
    assert_eq!(by_passes(2.5), "true");
    assert_eq!(by_passes(3.0), "after w pass b pass: the game ends with too low a score");
}

#[test]
fn a_zone_that_is_too_small() {
    let statement = black_wins(&[WALL], Color::White, 1.5);
    let outside_only = "defences F1 D2 benson end 0";
    assert_eq!(verdict(&statement, outside_only), "after w C2: this defence is not answered");
    let reused = format!("defences H2 H1 {WALL_LIVES} 1 E2 H1 recall 0 1 end 0");
    assert_eq!(verdict(&statement, &reused), "after w E2 b H1: the subproof is for another position");
}

#[test]
fn a_move_that_superko_bans() {
    let retake = "A1 defences pass pass end 0";
    let refusal = verdict(&black_wins(&["X.", ".O"], Color::Black, 0.5), retake);
    assert_eq!(refusal, "after b A1: the move is banned by superko");
    assert_eq!(verdict(&black_wins(&[".O"], Color::Black, 0.5), retake), "true");
    // A static win has moves too: here the capture of the white stone would repeat the first board.
    let (captured, dead_stone) = (".X.X/XXXX", ".XO./XXXX");
    assert_eq!(verdict(&black_wins(&[dead_stone], Color::White, 7.5), "benson"), "true");
    let refusal = verdict(&black_wins(&[captured, dead_stone], Color::White, 7.5), "benson");
    assert_eq!(refusal, "before any move: an earlier board might ban a move of the subproof");
}

#[test]
fn a_subproof_under_a_history_that_lacks_its_ban() {
    // White may not retake at once. But after a pass, White's capture is no retaking.
    let strategy = "defences A1 B1 defences pass pass end 1 B1 A1 recall 1 1 pass B1 recall 0 1 end 0";
    let refusal = verdict(&black_wins(&[".."], Color::White, 0.5), strategy);
    assert_eq!(refusal, "after w pass b B1: the subproof counts on a ban that does not hold here");
}

#[test]
fn a_subproof_under_a_history_that_bans_its_move() {
    let game = |history: &[&str]| {
        Game::<1>::new(&black_wins(history, Color::White, 1.5), verify::Color::Black).unwrap()
    };
    let (mut fresh, mut defences) = (game(&[WALL]), Defences::new(&game(&[WALL])));
    for (defence, answer) in [(None, Some(3)), (Some(2), Some(3)), (Some(3), Some(4))] {
        [defence, answer].into_iter().for_each(|mv| fresh.play(mv).unwrap());
        let (leaf, made) = (safety::benson(&fresh).unwrap(), fresh.undo());
        let (reply, made) = (Lemma::by_move(&fresh, answer, made, leaf), fresh.undo());
        defences.add(&fresh, defence, made, reply);
    }
    let kept = defences.conclude(&fresh).unwrap().1.unwrap();
    assert!(kept.recall(&game(&["......../........", ".X.....O/XXXXX..."]), 0).is_ok());
    assert_eq!(kept.recall(&game(&[".X.X..../XXXXX...", WALL]), 0).unwrap_err(), Fault::Spoiled);
}

/// Black completes the bottom row of 4x2, and `leaf` follows.
fn straight_four(leaf: &str) -> String {
    verdict(&black_wins(&["..../XXX."], Color::Black, 7.5), &format!("D1 chain {leaf}"))
}

/// The top row is won with two liberties: each answer leaves two eyes.
const TWO_EYES: &str = "5 @C2 1 1 @C2 1 1 @B2 1 1 @B2 1 1 @B2 1 1";

#[test]
fn a_wrong_answer_in_a_region() {
    assert_eq!(straight_four(&format!("0 {TWO_EYES} 0")), "true");
    for (leaf, refusal) in [
        ("0 1 0", "after b D1: the chain keeps too few liberties"),
        ("0 5 @C2 1 1 @A2 1", "after b D1 w B2 b A2: the chain keeps too few liberties"),
        ("0 5 @A2", "after b D1 w A2 b A2: the move is on a stone"),
        ("0 5 @C1", "after b D1 w A2 b C1: the move is on a stone"),
        ("0 5 @C2 1 0", "after b D1 w A2 b C2: a region is not won"),
        ("0 5 @C2 5", "after b D1 w A2 b C2: the chain keeps too few liberties"),
        ("0 2 0", "after b D1: it refers to a subproof that has not been proved"),
        ("4000000000", "after b D1: the length of a list is out of range"),
    ] {
        assert_eq!(straight_four(leaf), refusal);
    }
    // Too large; with two points out of reach that are apart; and on a line.
    for (board, leaf) in [("..../..../X.XX", "1"), (".../...", "1"), ("....", "1 1")] {
        let refusal = verdict(&black_wins(&[board], Color::Black, 0.5), &format!("B1 chain 0 {leaf}"));
        assert_eq!(refusal, "after b B1: a region is not won");
    }
}

#[test]
fn a_wrong_pair() {
    for links in ["1 @A1 @B2 @B2", "1 @A1 @B2 @B1", "1 @A2 @B2 @C2", "2 @A1 @A2 @B2 @A1 @B2 @C2"] {
        let refusal = "after b D1: a link is not two free liberties of both the chain and its block";
        assert_eq!(straight_four(links), refusal);
    }
    let link_in_an_eye = |komi| {
        verdict(&black_wins(&[".X...X../XXXXX..."], Color::Black, komi), "F1 chain 1 @A1 @C2 @D2 1 1 0 0")
    };
    assert_eq!(link_in_an_eye(7.5), "true");
    assert_eq!(link_in_an_eye(8.5), "after b F1: too few points are safe");
    // Two eyes, and then a point for a pair of liberties on the right.
    let shares = |komi, shares: &str| {
        verdict(&black_wins(&[".X.X.../XXX...."], Color::Black, komi), &format!("D1 chain 0 1 1 0 {shares}"))
    };
    assert_eq!(shares(3.5, "2 @E2 @E2 @E1 @E1"), "true");
    assert_eq!(shares(3.5, "1 @E2 @F2"), "after b D1: too few points are safe");
    assert_eq!(shares(5.5, "2 @E2 @F2 @E1 @F1"), "after b D1: too few points are safe");
    for wrong in ["2 @E2 @E2 @E2 @E2", "2 @E2 @E2 @F1 @F1", "2 @E2 @E2 @C2 @C2", "2 @E2 @G2 @E1 @F1"] {
        let refusal = "after b D1: a shared point is not a free liberty of the chain, or free beside one";
        assert_eq!(shares(3.5, wrong), refusal);
    }
}

#[test]
fn a_cycle() {
    let statement = black_wins(&[WALL], Color::White, 1.5);
    for back in 0..2 {
        let refusal = verdict(&statement, &format!("defences H2 H1 recall 0 {back} end 1"));
        assert_eq!(refusal, "after w H2 b H1: it refers to a subproof that has not been proved");
    }
    let refusal = verdict(&black_wins_at_hex(&[], Color::Black), "join top bottom 0 1 1 end");
    assert_eq!(refusal, "before any move: it refers to a subproof that has not been proved");
}

#[test]
fn absurd_numbers() {
    let statement = black_wins(&[WALL], Color::White, 1.5);
    for (strategy, reason) in [
        ("9", "the kind of a subproof is out of range"),
        ("defences 32", "a move is out of range"),
        ("recall 0 18446744073709551615", "a number is out of range"),
        ("defences", "it is damaged or cut short"),
    ] {
        assert_eq!(verdict(&statement, strategy), format!("before any move: {reason}"));
    }
    assert_eq!(verdict(&statement, &format!("{WALL_LIVES} 0 0")), "it goes on after the end of the proof");
    assert_eq!(verdict(&black_wins(&["XO"], Color::White, 0.5), ""), "its position cannot stand on a board");
}

#[test]
fn idle_repetition_and_passes_that_were_never_made() {
    let twice = "defences pass D2 benson C2 D2 benson C2 D2 benson";
    assert_eq!(
        verdict(&black_wins(&[WALL], Color::White, 1.5), twice),
        "after w C2: this defence is listed twice"
    );
    let over =
        |history: &[&str]| verdict(&Statement { passes: 2, ..black_wins(history, Color::White, 0.5) }, "");
    assert_eq!(over(&["X.", "X.", "X."]), "true");
    for history in [&["X."][..], &["..", "X.", "X."]] {
        assert_eq!(over(history), "its history does not end with the passes that it states");
    }
}

#[test]
fn a_stone_that_is_needed_is_neither_dead_nor_captured() {
    // White to move wins at b2.
    let mut position = hex::Position { mover: Color::White, ..hex::Position::new(Size::new(3, 3).unwrap()) };
    position.stones[Color::Black] = [1, 7].map(Point::new).into_iter().collect();
    position.stones[Color::White] = [0, 3, 6, 8].map(Point::new).into_iter().collect();
    for steps in ["remove @b2", "answer 0 1 @b2 1 1 @b2 @c1 1 @b2 @c2"] {
        let strategy = format!("join top bottom 3 @b1 @b2 @b3 0 {steps} end");
        assert_eq!(
            verdict(&of_hex(&position, Color::Black), &strategy),
            "before any move: a cell is not dead"
        );
    }
}

/// On 2x2.
fn black_wins_at_hex(white: &[usize], mover: Color) -> Statement {
    let mut position = hex::Position { mover, ..hex::Position::new(Size::new(2, 2).unwrap()) };
    position.stones[Color::White] = white.iter().copied().map(Point::new).collect();
    of_hex(&position, Color::Black)
}

#[test]
fn false_connections() {
    let paths = "play @b1 join top bottom 2 @b1 @a2 0 join top bottom 2 @b1 @b2 0";
    let bridge = format!("{paths} answer 0 2 @a2 2 @b2 1 0");
    let statement = black_wins_at_hex(&[], Color::Black);
    assert_eq!(verdict(&statement, &format!("{bridge} undo end")), "true");
    for (strategy, reason) in [
        (format!("{paths} answer 0 1 @a2 2 0"), "this defence is not answered"),
        (format!("{paths} answer 0 1 @a2 2 1 @a2 @a1 0"), "a cell is not dead"),
        (format!("{bridge} remove @a2"), "a cell is not dead"),
        (format!("{bridge} release @a2 @b2"), "a cell is not dead"),
        (format!("{bridge} join top bottom 0 2 1 1"), "two carriers in a row overlap"),
        (format!("{bridge} cut 1 top 2 @a1 @b2"), "the chain does not cut one end from the other"),
        (format!("{paths} join top bottom 2 @a1 @b2 0"), "the ends are not joined"),
        (format!("{paths} join top @b1 0 0 answer 0 2 @a2 3 @b2 1 0"), "the answers join different ends"),
    ] {
        assert_eq!(verdict(&statement, &format!("{strategy} undo end")), format!("after b b1: {reason}"));
    }
    for (statement, strategy) in [
        (black_wins_at_hex(&[], Color::White), &bridge[..]),
        (black_wins_at_hex(&[3], Color::Black), &bridge),
        (statement.clone(), paths),
        (statement, "play @b1 join top @b1 0 0"),
    ] {
        let refusal = verdict(&statement, &format!("{strategy} undo end"));
        assert_eq!(refusal, "before any move: what is proved does not win this position");
    }
}
