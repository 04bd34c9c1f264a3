//! Replays what the real GUIs sent, from `tests/sessions/`. The expectations and the numbered commands there
//! are ours, and the rest is as recorded, but for a file name.

use crate::suites::replay;

fn run(session: &str, flags: &[&str]) {
    // Each move in these games is proved, so none takes this long.
    let flags = [flags, &["--move-time", "30"]].concat();
    replay(&format!("tests/sessions/{session}.gtp"), tempfile::tempdir().unwrap().path(), &flags);
}

#[test]
fn gogui() {
    run("gogui-game", &[]);
    run("gogui-stop", &[]);
    run("gogui-hex", &["--game", "hex", "--coordinates", "go", "--size", "5"]);
}

#[test]
fn hexgui() {
    for version in ["0.9", "0.10"] {
        for session in ["stop", "menu", "hint"] {
            run(&format!("hexgui-{version}-{session}"), &[]);
        }
        run(&format!("hexgui-{version}-swaps"), &["--swap", "1", "--resign", "0"]);
    }
}
