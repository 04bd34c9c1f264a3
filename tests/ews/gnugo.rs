//! Checks our rules against GNU Go's: `cargo test -- --ignored gnugo`. `GNUGO` names the program, if it is
//! neither on the path nor in Debian's place.

use std::collections::BTreeSet;
use std::env;
use std::path::Path;
use std::process::Command;

use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;

use crate::support::Gtp;

fn gnugo(flags: &[&str]) -> Gtp {
    const DEBIAN: &str = "/usr/games/gnugo";
    let program = env::var("GNUGO")
        .unwrap_or_else(|_| if Path::new(DEBIAN).exists() { DEBIAN } else { "gnugo" }.into());
    Gtp::start(Command::new(program).args(["--mode", "gtp", "--chinese-rules"]).args(flags))
}

fn points(reply: &str) -> BTreeSet<String> {
    reply.split_whitespace().filter(|&word| word != "pass").map(str::to_owned).collect()
}

/// Plays random games on both engines, comparing the legal moves and the stones at every turn.
/// Returns how many stones were captured.
fn compare(ours: &mut Gtp, theirs: &mut Gtp, random: &mut ChaCha8Rng, size: usize) -> usize {
    let (mut placed, mut standing) = (0, 0);
    let mut game = format!("boardsize {size}\nclear_board\n");
    ours.ok(&game);
    theirs.ok(&game);
    // GNU Go remembers 500 moves.
    for color in ["b", "w"].into_iter().cycle().take((4 * size * size).min(450)) {
        let legal = points(&ours.ok("all_legal_moves"));
        assert_eq!(legal, points(&theirs.ok(&format!("all_legal {color}"))), "{color} after\n{game}");
        let Some(point) = legal.iter().choose(random) else { break };
        let play = format!("play {color} {point}\n");
        ours.ok(&play);
        theirs.ok(&play);
        game += &play;
        (placed, standing) = (placed + 1, 0);
        for list in ["list_stones black", "list_stones white"] {
            let stones = ours.ok(list);
            assert_eq!(stones, theirs.ok(list), "after\n{game}");
            standing += points(&stones).len();
        }
    }
    placed - standing
}

#[test]
#[ignore = "needs GNU Go"]
fn legal_moves_and_captures_agree() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for ko in ["positional", "situational"] {
        let (mut ours, mut theirs) = (Gtp::ews(&["--ko", ko]), gnugo(&[&format!("--{ko}-superko")]));
        for (size, games) in [(2, 30), (3, 60), (4, 40), (5, 20), (7, 5), (9, 3), (13, 1), (19, 1)] {
            let captured: usize =
                (0..games).map(|_| compare(&mut ours, &mut theirs, &mut random, size)).sum();
            assert!(captured > 0, "no capture on {size}x{size}");
        }
    }
}
