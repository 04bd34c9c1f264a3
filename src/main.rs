//! The `ews` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    ews_engine::run(std::env::args_os())
}
