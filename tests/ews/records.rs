//! Games are read as their writers meant them, and saved without changing an answer.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Desk, Gtp, assert_matches, ews, in_repository, run_in, script};

/// Black's stones and then White's, after `loadsgf`, with anything that it has warned of.
fn stones(record: &str) -> (String, String) {
    let desk = Desk::with(&[("t", record)]);
    let [(black, stderr), (white, _)] =
        ["b", "w"].map(|color| desk.gtp(&format!("loadsgf t / list_stones {color}")));
    (format!("{black} | {white}"), stderr)
}

/// The first two words of a line of `solve`.
fn result(line: &str) -> String {
    line.split(' ').take(2).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_saved_game_keeps_its_winner() {
    for (game, winner) in [
        ("boardsize 5 1 / komi -2.5 / kgs-rules new_zealand / play b e1 / play w c1", "result black"),
        ("boardsize 3 / komi 7.5 / kgs-rules chinese / set_free_handicap B2 A1", "result white"),
    ] {
        let desk = Desk::with(&[]);
        assert_eq!(result(&desk.gtp(&format!("{game} / printsgf t.sgf / solve")).0), winner);
        assert_eq!(result(&desk.run("solve t.sgf").0), winner);
    }
}

#[test]
fn saving_and_loading_changes_no_answer_under_any_rules_and_handicap() {
    const QUERIES: [&str; 7] = [
        "list_stones b",
        "list_stones w",
        "all_legal_moves",
        "get_komi",
        "kata-get-rules",
        "final_score",
        "printsgf",
    ];
    let (desk, mut random) = (Desk::with(&[]), ChaCha8Rng::seed_from_u64(1));
    for _ in 0..150 {
        let [mut writer, mut reader] = [(); 2].map(|()| Gtp::start(&mut ews(desk.path(), &["--quiet"])));
        let mut pick = |choices: &[&str]| (*choices.choose(&mut random).unwrap()).to_owned();
        let mut game = vec![
            format!("boardsize {}", pick(&["5 1", "3 2", "2 3", "4 1"])),
            format!("komi {}", pick(&["-2.5", "0", "0.5", "1", "3.5"])),
            format!("kgs-rules {}", pick(&["chinese", "japanese", "aga", "new_zealand", "tromp-taylor"])),
            pick(&["name", "name", "ews-param ko situational", "ews-param ko positional"]),
            pick(&["name", "name", "ews-param suicide 0", "ews-param suicide 1"]),
            pick(&["name", "name", "ews-param scoring area", "ews-param scoring territory"]),
            pick(&["name", "name", "ews-param compensation 0", "ews-param compensation n-1"]),
            pick(&["name", "place_free_handicap 2", "place_free_handicap 3", "gogui-setup w A1"]),
        ];
        writer.ok(&game.join("\n"));
        for color in ["w", "b"].into_iter().cycle().take(random.random_range(0..12)) {
            let play = format!(
                "play {color} {}",
                ["A1", "B1", "C1", "D1", "A2", "B2", "pass"].choose(&mut random).unwrap()
            );
            game.extend(writer.send(&play).ok().map(|_| play));
        }
        writer.ok("printsgf t.sgf");
        reader.ok("loadsgf t.sgf");
        for query in QUERIES {
            assert_eq!(writer.ok(query), reader.ok(query), "{query} after {game:?}");
        }
        assert_eq!(result(&writer.ok("solve")), result(&reader.ok("solve")), "{game:?}");
    }
}

#[test]
fn a_handicap_that_is_placed_by_moves_counts_only_while_they_stand() {
    let desk = Desk::with(&[("t.sgf", "(;SZ[3]KM[7.5]RU[Chinese]HA[2];B[bb];B[ac])")]);
    for (game, winner) in [
        ("loadsgf t.sgf", "result white"),
        ("loadsgf t.sgf 1", "result black"),
        ("loadsgf t.sgf 2", "result black"),
        ("loadsgf t.sgf / undo / undo", "result black"),
    ] {
        assert_eq!(result(&desk.gtp(&format!("{game} / printsgf u.sgf / solve")).0), winner, "{game}");
        assert_eq!(result(&desk.run("solve u.sgf").0), winner, "{game}");
    }
}

#[test]
fn rules_are_read_in_each_east_asian_charset() {
    use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS};
    let desk = Desk::with(&[]);
    for charset in [BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS] {
        desk.write("t.sgf", charset.encode("(;SZ[3]RU[日本])").0);
        assert!(desk.gtp("loadsgf t.sgf / printsgf").0.contains("RU[日本]"), "{}", charset.name());
    }
}

#[test]
fn a_negative_komi_may_have_a_comma() {
    assert_eq!(result(&Desk::with(&[]).run("solve --size 3 --komi -9,5").0), "result black");
}

#[test]
fn the_rules_of_a_file_hold_for_that_game_unless_the_user_has_set_them() {
    let desk = Desk::with(&[("nz.sgf", "(;SZ[5:1]KM[-2.5]RU[NZ];B[ea];W[ca])")]);
    assert_eq!(result(&desk.run("solve nz.sgf").0), "result black");
    assert_eq!(result(&desk.run("solve nz.sgf --ko positional --suicide 0").0), "result white");
    assert_matches(&desk.gtp("loadsgf nz.sgf / kata-get-rules").0, r#".*"suicide":true.*"#);
    assert_matches(&desk.gtp("loadsgf nz.sgf / clear_board / kata-get-rules").0, r#".*"suicide":false.*"#);
    assert_matches(
        &desk.gtp("kgs-rules chinese / loadsgf nz.sgf / kata-get-rules").0,
        r#".*"suicide":false.*"#,
    );
}

#[test]
fn the_files_of_each_version_keep_their_answers() {
    for (file, winner) in [("game-0.1.0.sgf", "result black"), ("game-0.1.1.sgf", "result white")] {
        let (_, stdout, _) = run_in(&in_repository("tests/formats"), &format!("solve {file}"), "");
        assert_eq!(result(&stdout), winner, "{file}");
    }
}

#[test]
fn a_checkpoint_keeps_the_rules_that_it_was_made_with() {
    let desk = Desk::with(&[("nz.sgf", "(;SZ[5:1]KM[-2.5]RU[NZ];B[ea];W[ca])")]);
    desk.write("saved", std::fs::read(in_repository("tests/formats/checkpoint-1-go-unread-rules")).unwrap());
    let (stdout, stderr) = desk.run("solve nz.sgf --checkpoint saved");
    assert_eq!(result(&stdout), "result white");
    assert_matches(&stderr, ".*saved keeps the rules that it was made with.*");
}

#[test]
fn habits_of_other_programs() {
    assert_eq!(stones("(SZ[3];B[bb](;W[ab])(;W[ba]))"), ("B2 | A2".into(), String::new()));
    assert_eq!(stones("(;SZ[9]HA[2];W[ee])").0, "G7 C3 | E5");
    assert_eq!(stones("(;SZ[9]HA[2];B[ee])").0, "E5 | ");
    assert_eq!(stones("(;SZ[9]HA[2]AB[aa][bb];W[ee])").0, "A9 B8 | E5");
    let (replaced, stderr) = stones("(;SZ[3];B[bb];W[bb])");
    assert_eq!(replaced, " | B2");
    assert_matches(&stderr, ".*move 2, white B2, replaces a stone\n");
}

#[test]
fn the_records_of_three_servers_are_read() {
    for file in ["go-19x19-tygem.gib", "go-19x19-wbaduk.ngf", "go-19x19-pandanet.ugf"] {
        let queries = format!("loadsgf {file}\nlist_stones b\nlist_stones w\nget_komi\nkata-get-rules\n");
        let replies = script(&in_repository("sgf-samples"), queries);
        assert_eq!(replies[..4], ["= white", "= Q16 C14 D4", "= D17 R3", "= 0.5"], "{file}");
        assert!(replies[4].contains("TERRITORY"), "{file}");
    }
}

#[test]
fn a_collection_gives_its_first_game_with_a_warning_or_all_of_them() {
    let life = "(;SZ[5]AB[ab:db][da]AW[ac:ec][ea][eb][be][de][ad:ed]MA[ab]";
    let problems = format!("{life}PL[B]){life}PL[W])");
    let desk = Desk::with(&[
        ("set/t.sgf", "(;SZ[3]KM[8.5])(;SZ[3]KM[9.5])"),
        ("set/u.sgf", "(;SZ[2]KM[0.5])"),
        ("life.sgf", &problems),
    ]);
    for (call, first) in
        [("solve set/t.sgf", "result black [^\n]*\n"), ("solve --life life.sgf", "status alive [^\n]*\n")]
    {
        let (stdout, stderr) = desk.run(call);
        assert_matches(&stdout, first);
        assert_matches(&stderr, ".*holds 2 games.*--all.*");
    }
    assert_matches(&desk.gtp("loadsgf set/t.sgf").1, ".*holds 2 games.*");
    let both = "set/t.sgf:1 result black [^\n]*\nset/t.sgf:2 result white [^\n]*\n";
    assert_matches(&desk.run("solve --all set/t.sgf").0, both);
    assert_matches(&desk.run("solve set").0, &format!("{both}set/u.sgf result black [^\n]*\n"));
    assert_matches(
        &desk.run("solve --all --life life.sgf").0,
        "life.sgf:1 status alive .*\nlife.sgf:2 status dead .*",
    );
}

#[test]
fn a_move_is_picked_from_the_start_or_from_the_closing_passes() {
    let desk = Desk::with(&[("t.sgf", "(;SZ[3];B[ab];W[bb];B[];W[])")]);
    for (number, score) in [("1", "low 9"), ("2", "low 3"), ("-1", "low 3"), ("-2", "low 9")] {
        assert_eq!(result(&desk.run(&format!("solve t.sgf --move {number}")).0), score, "{number}");
    }
}

#[test]
fn hex_positions_are_read_in_each_form_that_players_use() {
    let desk = Desk::with(&[("bare.sgf", "(;SZ[4];B[cc];W[bb])")]);
    let game = |arguments: &str| {
        let sgf = desk.run(&format!("solve {arguments} --sgf -")).0.replace('\n', "");
        sgf[sgf.find("SZ").unwrap()..sgf.find("C[").unwrap()].to_owned()
    };
    assert_eq!(game("--game hex bare.sgf"), game("--game hex --size 4 --moves c3_b2"));
    assert_eq!(game("--game hex --size 5 --moves c2d3b4"), game("--game hex --size 5 --moves c2_d3_b4"));
    let swapped = game("--game hex --size 5 --moves c2_swap-pieces_d3");
    assert_matches(&swapped, r".*B\[c2\];W\[swap-pieces\];B\[d3\].*");
    assert_eq!(game("hexworld.org/board/#5c1,c2:sd3"), swapped);
    assert_eq!(game("https://hexworld.org/board/#5c1,c2:sd3,a1"), swapped);
    assert_matches(&game("--game hex --size 5 --moves c2_swap-sides_d3"), r".*W\[swap-sides\];W\[d3\].*");
}

#[test]
fn komi_and_moves_as_people_type_them() {
    let desk = Desk::with(&[]);
    assert_matches(&desk.run("solve --size 3 --komi 6,5 --sgf -").0, r".*KM\[6.5\].*");
    let (komi, stderr) = desk.gtp("komi 3.75 / get_komi");
    assert_eq!(komi, "3.5");
    assert_matches(&stderr, r".*3\.75.*7\.5.*");
    let (status, _, stderr) = run_in(desk.path(), "solve --size 4 --moves B2 C3", "");
    assert_eq!(status, 2);
    assert_matches(&stderr, r#".*quotes.*"B2 C3".*"#);
}

#[test]
fn a_script_may_end_its_lines_in_any_way() {
    for end in ["\r", "\r\n", "\n"] {
        let replies =
            script(&in_repository("."), ["boardsize 3", "play b B2", "list_stones b", ""].join(end));
        assert_eq!(replies, ["= ", "= ", "= B2"], "{end:?}");
    }
}
