//! The files that `ews review` writes.

use std::fs;

use encoding_rs::{BIG5, EUC_KR, GBK, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};

use crate::review::GO;
use crate::support::{Desk, assert_matches, in_repository, run_in};

const IN_PLACE: &str = "review a.sgf --sgf a.sgf --time-limit 0";

/// Black's first move loses, and White's answer gives the game back.
fn game(comment: &str) -> String {
    format!(
        "(;GM[11]SZ[3]XY[1][2]C[{comment}]\n;B[a1]C[{comment}];W[c3]BM[1](;B[b2]C[{comment}])(;B[a3]C[b\\]]))"
    )
}

fn is_subsequence(part: &[u8], whole: &[u8]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|byte| rest.any(|it| it == byte))
}

#[test]
fn it_adds_comments_marks_the_graph_and_better_lines() {
    let desk = Desk::with(&[("a.sgf", &GO.replace("B[aa]", "B[aa]C[mine]"))]);
    desk.run("review a.sgf --sgf b.sgf --time-limit 0");
    let parts = [
        r"\(;SZ\[4\]KM\[1.5\]C\[ews: Move 3, Black A4, lost the game",
        r";B\[bb\]SBKV\[100\]SBKS\[0.5\]C\[ews: Black wins by 0.5 \(proved\)",
        r"\(;B\[aa\]C\[mine\news: White wins by 2.5 \(proved\).\news: This lost",
        r"SBKV\[0\]SBKS\[-2.5\]BM\[2\]HO\[1\]",
        r"\)\(;B\[..\]TE\[1\]C\[ews: .. would have won \(proved\).\]EWSR[^;]*;W\[",
    ];
    assert_matches(&desk.read("b.sgf"), &(parts.join(".*") + ".*"));
    assert_eq!(desk.gtp("loadsgf a.sgf / printsgf -").0, desk.gtp("loadsgf b.sgf / printsgf -").0);
}

#[test]
fn every_byte_is_kept_in_any_charset_and_a_second_review_changes_nothing() {
    let legacy = [
        (SHIFT_JIS, "ソ表能"),
        (GBK, "黑棋乚"),
        (BIG5, "許功"),
        (EUC_KR, "바둑"),
        (WINDOWS_1252, "é"),
        (ISO_2022_JP, "囲碁"),
    ];
    let mut files: Vec<Vec<u8>> =
        legacy.iter().map(|(it, text)| it.encode(&game(text)).0.into_owned()).collect();
    let text = format!("\u{feff}A mail\r\n{}\r\n(;SZ[5]C[another])", game("囲碁\r\n😀"));
    files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    files.push(text.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect());
    files.extend([text.into_bytes(), game("no first node").replacen(';', "", 1).into_bytes()]);
    for bytes in files {
        let desk = Desk::with(&[]);
        let read = |name: &str| fs::read(desk.path().join(name)).unwrap();
        desk.write("a.sgf", &bytes);
        let (position, rows) = (desk.gtp("loadsgf a.sgf / printsgf -").0, desk.run(IN_PLACE).0);
        let reviewed = read("a.sgf");
        assert!(reviewed.len() > bytes.len() && is_subsequence(&bytes, &reviewed));
        assert_eq!(desk.gtp("loadsgf a.sgf / printsgf -").0, position);
        assert_eq!(desk.run(IN_PLACE).0, rows);
        assert!(read("a.sgf") == reviewed, "{}", String::from_utf8_lossy(&read("a.sgf")));
        assert_eq!((desk.names().len(), read("a.sgf.~1~")), (2, bytes));
    }
}

#[test]
fn a_new_review_replaces_the_old_and_keeps_what_the_user_has_changed() {
    let desk = Desk::with(&[("a.sgf", GO)]);
    desk.run("review a.sgf --sgf fresh.sgf --time-limit 0 --komi 20");
    desk.run(IN_PLACE);
    let first = desk.read("a.sgf");
    desk.run(&format!("{IN_PLACE} --komi 20"));
    assert_eq!(desk.read("a.sgf"), desk.read("fresh.sgf"));

    let edited = first.replacen("(proved).]", "(proved).\nnew]", 1).replacen("by 0.5", "by a hair", 1);
    desk.write("a.sgf", edited.replacen("TE[1]", "TE[1]N[nice]", 1));
    desk.run(&format!("{IN_PLACE} --komi 20"));
    let second = desk.read("a.sgf");
    assert_matches(&second, r".*\nnew\n.*Black wins by a hair.*N\[nice\].*");
    assert!(!second.contains("would have won"), "{second}");
}

#[test]
fn the_users_own_marks_and_variations_are_not_doubled() {
    let desk = Desk::with(&[("a.sgf", "(;GM[11]SZ[2](;B[a1]DO[]SBKV[40])(;B[a2])(;B[b1]))")]);
    desk.run(IN_PLACE);
    let reviewed = desk.read("a.sgf");
    let count = |part: &str| reviewed.matches(part).count();
    assert_eq!([count("HO["), count("BM["), count("SBKV["), count(";B[")], [1, 0, 1, 3], "{reviewed}");
}

#[test]
fn a_better_line_is_written_as_little_golem_writes_moves() {
    let desk = Desk::with(&[("a.sgf", "(;EV[hex.ch]SZ[2]RE[B];W[aa];B[ab])")]);
    let (text, _) = desk.run(IN_PLACE);
    assert_matches(&text, ".*\nMove 1, Black a1, lost the game[^\n]*\n");
    assert_matches(&desk.read("a.sgf"), r".*\(;W\[(ab|ba)\]TE.*");
}

#[test]
fn several_files_go_to_a_folder_under_their_own_names() {
    let tygem = fs::read_to_string(in_repository("sgf-samples/go-19x19-tygem.gib")).unwrap();
    let two = game("one") + &game("two");
    let desk = Desk::with(&[("in/a.sgf", &two), ("in/deep/b.gib", &tygem), ("other/a.sgf", GO)]);
    let (status, _, stderr) = run_in(desk.path(), "review in --sgf out.sgf", "");
    assert_eq!((status, stderr.contains("needs a folder")), (2, true));
    for _ in 0..2 {
        let (status, _, stderr) = run_in(desk.path(), "review in other --sgf in/out/ --node-limit 500", "");
        assert_eq!(status, 1);
        assert_matches(&stderr, "error: other.a.sgf: another file's review has gone to in.out.a.sgf\n");
    }
    assert_eq!(desk.read("in/out/a.sgf").matches("HO[1]").count(), 2);
    assert!(desk.read("in/out/deep/b.gib.sgf").contains("SBKV["));
    assert_eq!(fs::read_dir(desk.path().join("in/out")).unwrap().count(), 2);
}

#[test]
fn a_dash_is_a_stream_and_the_verdict_is_still_last() {
    let (status, stdout, _) =
        run_in(Desk::with(&[]).path(), "review - --sgf - --time-limit 0", &game("piped"));
    assert_eq!(status, 0);
    assert_matches(&stdout, "\\(;GM.*piped.*\\)\nmove .*\nMove 2, [^\n]*\n");
}
