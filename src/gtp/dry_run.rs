//! A script run with no streams, for the fuzzer.

use std::sync::Arc;

use super::Session;
use super::input::{Job, Lines};
use super::parse::Line;
use super::table::{self, Class};
use crate::engine::Engine;

/// They touch files, or take long enough to slow the fuzzer down.
const LEFT_OUT: [&str; 5] =
    ["loadsgf", "printsgf", "final_score", "final_status_list", "place_free_handicap"];

pub fn dry_run(engine: Engine, script: &[u8]) {
    let (mut session, mut lines) = (Session::new(engine, Default::default()), Lines::new(script));
    while let Ok(Some((line, too_long))) = lines.read() {
        let Line::Request(request) = line else { continue };
        if table::find(&request.name)
            .is_none_or(|it| it.class == Class::Instant && !LEFT_OUT.contains(&it.name))
        {
            drop(session.run(&Job { request, too_long, stop: Arc::default() }));
        }
    }
}
