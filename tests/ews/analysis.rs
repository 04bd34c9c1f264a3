//! What Sabaki, Lizzie and server bots send, and the figures that they get.

use crate::support::{Gtp, assert_matches};

struct Info {
    name: String,
    visits: u64,
    win_rate: u32,
}

fn infos(line: &str) -> Vec<Info> {
    let read = |info: &str| {
        let words: Vec<&str> = info.split_whitespace().collect();
        Info {
            name: words[1].to_owned(),
            visits: words[3].parse().unwrap(),
            win_rate: words[5].parse().unwrap(),
        }
    };
    line.split("info ").skip(1).map(read).collect()
}

fn start(commands: &str, analysis: &str) -> Gtp {
    let mut engine = Gtp::ews(&["--move-time", "0.2"]);
    engine.ok(commands);
    engine.write(analysis);
    assert_eq!(engine.line(), "= ");
    engine
}

#[test]
fn no_estimate_looks_like_a_proof() {
    let mut engine = start("boardsize 19", "lz-analyze b 10");
    // A pass is a proved loss, as White would pass too.
    for info in (0..10).flat_map(|_| infos(&engine.line())).filter(|info| info.name != "pass") {
        let range = if info.visits < 10 { 2000..=8000 } else { 100..=9900 };
        assert!(
            range.contains(&info.win_rate),
            "{} has {} after {} visits",
            info.name,
            info.win_rate,
            info.visits
        );
    }
}

#[test]
fn every_proof_has_visits_enough_to_show() {
    let mut engine = start("boardsize 3\nkomi 8.5", "lz-analyze b 1");
    let is_all_proved =
        |infos: &Vec<Info>| infos.len() >= 9 && infos.iter().all(|it| it.win_rate % 10_000 == 0);
    let proved = std::iter::repeat_with(|| infos(&engine.line())).find(is_all_proved).unwrap();
    assert_eq!((proved[0].name.as_str(), proved[0].win_rate), ("B2", 10_000));
    assert!(
        proved[1..].iter().all(|it| it.win_rate == 0 && it.visits >= 10 && it.visits * 10 > proved[0].visits)
    );
}

#[test]
fn a_proof_by_area_is_only_an_estimate_by_territory() {
    let mut engine = start("boardsize 3\nkomi 0.5\nkgs-rules japanese", "lz-analyze b 1");
    assert!((0..30).flat_map(|_| infos(&engine.line())).all(|it| it.win_rate % 10_000 != 0));
}

#[test]
fn avoid_allow_and_maxmoves_are_obeyed() {
    for (options, allowed) in
        [("avoid b B2 1", "(?!B2).*"), ("allow b A1,C3 1", "A1|C3"), ("avoid b A1:C2,pass 1", "[A-C]3")]
    {
        let mut engine =
            start("boardsize 3\nkomi 8.5\news-param resign 0", &format!("lz-genmove_analyze b 1 {options}"));
        for line in engine.block().lines() {
            line.strip_prefix("play ").inspect(|name| assert_matches(name, allowed));
            infos(line).iter().for_each(|info| assert_matches(&info.name, allowed));
        }
    }
    let mut engine = start("boardsize 9", "lz-analyze b 5 maxmoves 2");
    assert_eq!((0..10).map(|_| infos(&engine.line()).len()).max(), Some(2));
}

#[test]
fn a_fischer_clock_is_accepted() {
    let mut engine = Gtp::ews(&["--size", "3"]);
    assert!(engine.ok("kata-list_time_settings").contains("fischer"));
    engine
        .ok("kata-time_settings fischer-capped 10 1 20 -1\nkata-time_settings fischer 10 1\ntime_left b 9 0");
    assert_eq!(engine.ok("komi 8.5\nclear_cache\ngenmove b"), "B2");
}

#[test]
fn the_engine_can_take_the_name_and_version_that_a_gui_wants() {
    let mut engine = Gtp::ews(&["--gtp-name", "Leela Zero", "--gtp-version", "0.17"]);
    assert_eq!([engine.ok("name"), engine.ok("version")], ["Leela Zero", "0.17"]);
}
