//! Hands libFuzzer's inputs to the target that `tools/fuzz.sh` names. The readers that it fuzzes are private to
//! the engine, so it compiles their modules as its own.

#![no_main]
#![allow(dead_code, unused_imports, reason = "the targets use only a part of the engine")]

#[path = "../../src/engine/mod.rs"]
mod engine;
#[path = "../../tests/fuzz/targets.rs"]
mod fuzz;
#[path = "../../src/gtp/mod.rs"]
mod gtp;
#[path = "../../src/search.rs"]
mod search;
#[path = "../../src/sgf/mod.rs"]
mod sgf;
#[path = "../../src/solver/mod.rs"]
mod solver;
#[path = "../../src/storage/mod.rs"]
mod storage;

use std::sync::LazyLock;

use {
    ews_go as go, ews_grid as grid, ews_hex as hex, ews_life as life, ews_proof as proof,
    ews_territory as territory, ews_verify as verify,
};

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("EWS_TARGET").as_deref() {
    Ok("gtp") => fuzz::gtp,
    Ok("sgf") => fuzz::sgf,
    Ok("checkpoint") => fuzz::checkpoint,
    Ok("certificate") => fuzz::certificate,
    _ => panic!("EWS_TARGET names no target"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
