//! Life and death, over GTP and on the command line.

use std::fs;
use std::path::Path;

use crate::suites::replay;
use crate::support::{assert_matches, ews, pipe, script};

const EFFORT: &str = r"nodes \d+ time \d+\.\d{3}";
/// White's straight three in the top left corner, with a first move that is no part of the problem.
const THREE: &str = "(;SZ[9]AW[da][ab:db]AB[ea:eb][ac:ec]MA[bb];W[ba])";
/// An L group with no wall on the first line.
const OPEN: &str = "(;AW[bc:dc][db]AB[bd:ed][eb:ec][bf]MA[cc]";

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("three.sgf", THREE),
        ("black.sgf", &THREE.replace("MA", "PL[B]MA")),
        ("unmarked.sgf", &THREE.replace("MA[bb]", "")),
        ("open.sgf", &format!("{OPEN})")),
        ("given.sgf", &format!("{OPEN}TR[aa:ea][ab:cb][ac:ad])")),
        ("hint.sgf", &format!("{OPEN}TR[bb][bc:dc])")),
        ("cut.sgf", OPEN),
        ("empty.sgf", "(;SZ[9])"),
        ("hex.sgf", "(;GM[11]SZ[3];B[a1])"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// The exit status, stdout and stderr of `ews solve`.
fn solve(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = ews(folder, &["solve"]);
    command.args(arguments.split(' '));
    let (output, text) = (pipe(command, b""), |bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_file_gives_its_status_before_the_first_move() {
    let folder = folder();
    for (arguments, code, answer) in [
        (
            "--life three.sgf",
            0,
            "status alive move B9 EFFORT region 8 wall 7 target B8 scope board kind eyes",
        ),
        ("black.sgf --life", 0, "status dead move B9 EFFORT region 8 wall 7 target B8 scope region"),
        ("--life d9 unmarked.sgf --to-move black", 0, "status dead move B9 EFFORT .*"),
        ("--life three.sgf --moves A9", 0, r"status dead move \w+ EFFORT .*"),
        ("--life unmarked.sgf", 0, "status alive move B9 .*"),
        ("--life auto black.sgf", 0, "status dead move B9 .*"),
        ("--life Group:b8 black.sgf", 0, "status dead move B9 .* target B8 .*"),
        ("--life open.sgf --to-move white", 0, "status dead move none .* scope region"),
        ("--life hint.sgf --to-move white", 0, "status dead move none .*"),
        ("--life given.sgf --to-move white", 0, "status dead move none EFFORT .*"),
        ("--life given.sgf --node-limit 3", 3, "status unknown move none EFFORT reason nodes region .*"),
    ] {
        let (status, stdout, stderr) = solve(folder.path(), arguments);
        assert_eq!(status, code, "{arguments}: {stderr}");
        assert_matches(&stdout, &(answer.replace("EFFORT", EFFORT) + "\n"));
    }
    let json: serde_json::Value =
        serde_json::from_str(&solve(folder.path(), "--json --life three.sgf").1).unwrap();
    assert_eq!(
        [&json["file"], &json["status"], &json["region"][0], &json["wall"][0]],
        ["three.sgf", "alive", "A9", "E9"]
    );
}

#[test]
fn a_marked_chain_that_has_been_captured_is_not_replaced_by_another_group() {
    let folder = folder();
    let (status, _, stderr) =
        crate::support::run_in(folder.path(), "solve --life three.sgf --moves b_A9_b_C9_b_B9", "");
    assert_matches(&format!("{status} {stderr}"), "1 .*marked MA has been captured.*");
}

#[test]
fn a_bad_file_does_not_stop_a_collection() {
    let (status, stdout, stderr) =
        solve(folder().path(), "--life cut.sgf three.sgf empty.sgf hex.sgf missing.sgf given.sgf black.sgf");
    assert_eq!(status, 1);
    assert_matches(
        &stdout,
        "three.sgf status alive .*\ngiven.sgf status dead .*\nblack.sgf status dead .*\n",
    );
    assert_matches(
        &stderr,
        "error: cut.sgf: .*error: empty.sgf: the board has no stone.*hex.sgf: .*for Go.*missing.sgf: .*",
    );
}

#[test]
fn the_written_answer_refutes_wrong_moves_and_is_a_problem_itself() {
    let folder = folder();
    assert_eq!(solve(folder.path(), "--life three.sgf --sgf three.sgf").0, 2);
    assert_eq!(solve(folder.path(), "--life black.sgf --sgf answer.sgf").0, 0);
    let answer = fs::read_to_string(folder.path().join("answer.sgf")).unwrap();
    assert_matches(&answer, r".*\]\n\(;B\[ba\]C\[Correct: dead.\].*\(;B\[aa\]C\[Wrong: alive.\];W\[ba\].*");
    assert_matches(&solve(folder.path(), "--life answer.sgf").1, "status dead move B9 .*");
}

#[test]
fn the_commands_answer_and_leave_the_position_alone() {
    let exchanges = [
        ("loadsgf three.sgf 1", "= white"),
        ("solve-life B8", "= status alive move B9 EFFORT region 8 wall 7 target B8 scope board kind eyes"),
        ("solve-life auto", "= status alive move B9 .*"),
        ("solve-life-moves group:B8", "= A9 L B9 W C9 L pass L"),
        ("solve-life b8 b 5", "= status dead move B9 EFFORT .*"),
        ("solve-life-moves B8 black", "= A9 L B9 W C9 L pass L"),
        ("solve-life-show B8", "= COLOR #[^\n]* A9 [^\n]*\nMARK B8\nVAR W B9\nTEXT status alive .*"),
        ("solve-life-show B8 b", "= COLOR #.* A9 .*\nMARK B8\n.*SQUARE E9 .*\nVAR B B9\nTEXT status dead .*"),
        (
            "solve-life-show group:B8 --words",
            ".*TEXT Proved: White's group at B8 lives by B9, with two eyes.",
        ),
        ("solve-life-sgf B8 answer.sgf", "= status alive move B9 .*"),
        ("ews-life_region B8", "= COLOR .*TEXT 3 empty points; 7 stones are taken to be safe"),
        ("list_stones white", "= D9 A8 B8 C8 D8"),
        ("solve-life A9", r"\? no stone stands at A9"),
        ("solve-life group:A9", r"\? no stone stands at A9"),
        ("solve-life group:", r"\? syntax error: .*"),
        ("solve-life T19", r"\? syntax error: .*off the 9x9 board"),
        ("solve-life", r"\? syntax error: expected a point"),
        ("solve-life B8 red", r"\? syntax error: .*"),
        ("loadsgf open.sgf", "= black"),
        ("solve-life C17 white", "= status dead move none .*"),
        ("ews-life_set_region A19 B19 C19 D19 E19 A18 B18 C18 A17 A16", "= "),
        ("solve-life C17 white", "= status dead move none .*"),
        ("ews-life_set_region", "= "),
        ("loadsgf given.sgf", "= black"),
        ("solve-life C17 white", "= status dead move none .*"),
        ("ews-game hex", "= "),
        ("solve-life a1", r"\? this command is for Go.*"),
    ];
    let replies = script(folder().path(), exchanges.map(|(command, _)| format!("{command}\n")).concat());
    assert_eq!(replies.len(), exchanges.len());
    for (reply, (_, pattern)) in replies.iter().zip(exchanges) {
        assert_matches(reply, &pattern.replace("EFFORT", EFFORT));
    }
}

/// The sample problem `name`, with `turn` applied to each point and the colours exchanged if `swaps`.
fn turned(name: &str, turn: impl Fn(u8, u8) -> (u8, u8), swaps: bool) -> String {
    let text = fs::read_to_string(format!("tests/life/{name}.sgf")).unwrap();
    let point = fancy_regex::Regex::new(r"\[([a-s])([a-s])\]").unwrap();
    let text = point.replace_all(&text, |found: &fancy_regex::Captures<str>| {
        let (x, y) = turn(found[1].as_bytes()[0] - b'a', found[2].as_bytes()[0] - b'a');
        format!("[{}{}]", char::from(b'a' + x), char::from(b'a' + y))
    });
    let swap = |text: String, [a, b]: [&str; 2]| text.replace(a, "\0").replace(b, a).replace('\0', b);
    if swaps { [["AB", "AW"], ["PL[B]", "PL[W]"]].into_iter().fold(text.into(), swap) } else { text.into() }
}

#[test]
fn the_sample_problems_have_their_answers_in_each_corner_and_colour() {
    let folder = tempfile::tempdir().unwrap();
    for (symmetry, swaps) in (0..8).flat_map(|symmetry| [(symmetry, false), (symmetry, true)]) {
        let turn = |x: u8, y: u8| {
            let (x, y) =
                (if symmetry & 1 == 0 { x } else { 18 - x }, if symmetry & 2 == 0 { y } else { 18 - y });
            if symmetry & 4 == 0 { (x, y) } else { (y, x) }
        };
        let vertex = |x: u8, row: u8| {
            let (x, y) = turn(x, 19 - row);
            format!("{}{}", char::from(b"ABCDEFGHJKLMNOPQRST"[usize::from(x)]), 19 - y)
        };
        let [black, white] = if swaps { ["white", "black"] } else { ["black", "white"] };
        let by_e1 = format!("status alive move {} .* scope board kind eyes", vertex(4, 1));
        let expected = [
            ("no-mark", "status alive move none .*".to_owned()),
            ("open", by_e1.clone()),
            ("few-tr", by_e1),
            ("race", format!("status alive move {} .* kind capture", vertex(1, 4))),
            (
                "tight",
                format!("status alive move ({}|{}) .* scope board kind eyes", vertex(8, 2), vertex(2, 1)),
            ),
            ("tail", "status dead move none .*".to_owned()),
            ("seki", "status alive .* kind seki".to_owned()),
            ("eyes", "status alive .* kind eyes".to_owned()),
            ("ko-a", format!("status ko .* kind direct first {white}")),
            ("ko-c", format!("status ko .* kind direct first {black}")),
            ("collection", "status alive [^\n]*\n[^\n]*status dead .*".to_owned()),
        ];
        for (name, _) in &expected {
            fs::write(folder.path().join(name), turned(name, turn, swaps)).unwrap();
        }
        let names = expected.each_ref().map(|(name, _)| *name).join(" ");
        let lines = expected.map(|(name, answer)| format!("{name}:1 {}\n", answer.replace(".*", "[^\n]*")));
        assert_matches(
            &solve(folder.path(), &format!("--all --node-limit 50000 {names} --life")).1,
            &lines.concat(),
        );
        let tail = solve(folder.path(), &format!("--life group:{} tail", vertex(6, 2))).1;
        assert_matches(&tail, &format!("status alive move {} .*", vertex(1, 1)));
    }
}

#[test]
fn a_solved_collection_keeps_every_problem_and_passes_its_own_check() {
    let folder = folder();
    let book = folder.path().join("book");
    fs::create_dir(&book).unwrap();
    for name in ["black.sgf", "unmarked.sgf"] {
        fs::copy(folder.path().join(name), book.join(format!("a]{name}"))).unwrap();
    }
    fs::copy("tests/life/big.sgf", book.join("big.sgf")).unwrap();
    for _ in 0..2 {
        let (status, stdout, _) = solve(folder.path(), "--life book --sgf book/solved.sgf --node-limit 300");
        assert_eq!((status, stdout.lines().count()), (3, 3), "{stdout}");
    }
    assert_eq!(fs::read_dir(&book).unwrap().count(), 4, "its own file needs no backup");
    let solved = fs::read_to_string(book.join("solved.sgf")).unwrap();
    assert_matches(
        &solved,
        r".*GN\[book/a\\\]black.sgf\].*RIGHT\]TE\[1\].*GN.*GN\[book/big.sgf\].*Not solved.*",
    );
    let checked = solve(folder.path(), "--life --all --check book/solved.sgf --node-limit 300").1;
    assert_matches(
        &checked,
        ".*:1 status dead .* check ok wrong none .*:2 status alive .* check ok .*:3 status unknown .* check none\n",
    );
}

#[test]
fn a_check_names_the_wrong_and_the_missing_lines() {
    let folder = folder();
    let three = THREE.replace(";W[ba])", "PL[W]");
    let five = "(;SZ[9]AW[fa][ab:fb]AB[ga:gb][ac:gc][ca]PL[W]";
    for (problem, variations, code, verdict) in [
        (
            &three[..],
            "(;W[ba]C[Correct])(;W[aa];B[ba]C[Incorrect])",
            0,
            "ok wrong none missing none unchecked 0",
        ),
        (&three, "(;TE[1]W[ba];B[])(;B[ba]C[RIGHT: Black first])", 0, "ok .*"),
        (&three, "(;W[aa];B[ca];W[ba]C[RIGHT])(;W[ba]C[Wrong])", 1, "faulty wrong A9 missing B9 unchecked 0"),
        (
            five,
            "(;W[ba]C[That is correct.])(;W[da]TE[1])(;W[aa];B[ea])",
            1,
            "faulty wrong A9-E9 missing none .*",
        ),
        (&three, "(;N[Correct];W[ba])(;W[ba];B[])(;W[aa]BM[1];B[ba]TE[1])", 0, "ok .*"),
        (&three, "(;W[ba]C[CHOICERIGHT])(;W[aa]C[Almost correct])", 0, "ok .*"),
        (&three, "(;W[ba]C[Correct, Black fails];B[ba])", 1, "faulty wrong B9-B9 .*"),
        (&three.replace("[da]", "[ca][da]"), ";W[aa]C[RIGHT]", 1, "faulty wrong A9 missing none .*"),
        (&three, ";W[ba]", 0, "none"),
        (five, "(;W[ba];B[da];W[ea]C[RIGHT])", 1, "faulty wrong none missing D9 .*"),
        (
            five,
            "(;W[ba];B[da](;W[aa]C[RIGHT])(;W[ea]))(;W[da]TE[1])",
            1,
            "faulty wrong B9-D9-A9 missing B9-D9-E9 .*",
        ),
    ] {
        fs::write(folder.path().join("t.sgf"), format!("{problem}{variations})")).unwrap();
        let (status, stdout, stderr) = solve(folder.path(), "--life --check t.sgf");
        assert_matches(&stdout, &format!("status .* check {verdict}\n"));
        assert_eq!(status, code, "{variations}: {stderr}");
    }
}

#[test]
fn gogui() {
    replay("tests/sessions/gogui-life.gtp", folder().path(), &[]);
}
