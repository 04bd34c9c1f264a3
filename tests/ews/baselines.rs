//! The baselines, and the estimate of the work that remains.

use crate::support::{Gtp, assert_matches};

#[test]
fn each_algorithm_is_a_search_of_its_own_and_goes_on_after_a_limit() {
    let mut counts = Vec::new();
    for algorithm in ["ews", "ews-wr", "ews-ps", "alphabeta"] {
        let mut engine = Gtp::ews(&["--algorithm", algorithm, "--node-limit", "20"]);
        engine.ok("boardsize 4 3\nkomi 4.5");
        let replies = std::iter::repeat_with(|| engine.ok("solve")).take(5_000);
        let (stops, last) = replies.enumerate().find(|(_, reply)| !reply.ends_with("reason nodes")).unwrap();
        assert_matches(&last, "result white move none .*");
        assert!(stops > 1 && !counts.contains(&(stops, last.split(' ').nth(5).map(str::to_owned))));
        counts.push((stops, last.split(' ').nth(5).map(str::to_owned)));
    }
}

#[test]
fn only_an_unfinished_solve_has_an_estimate() {
    let mut engine = Gtp::ews(&["--node-limit", "500"]);
    engine.ok("boardsize 4\nkomi 1.5");
    assert_matches(&engine.send("solve-estimate").unwrap_err(), "no estimate: .*");
    let reply = engine.ok("solve\nsolve-estimate");
    assert_matches(&reply, r"nodes \d+ low \d+ high \d+ spent \d+ work \d+ reach 1");
    let figures: Vec<u64> = reply.split(' ').filter_map(|word| word.parse().ok()).collect();
    assert!(figures[1] < figures[0] && figures[0] < figures[2] && figures[3] >= 500);
    assert!(engine.send("solve-estimate white").is_err());
    engine.ok("ews-param node_limit 0\nsolve");
    assert!(engine.send("solve-estimate").is_err());
}
