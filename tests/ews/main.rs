//! Tests of the real `ews` binary, as its users run it.

mod analysis;
#[cfg(target_os = "linux")]
mod backends;
mod baselines;
mod certificates;
mod checkpoint;
mod cli;
#[cfg(target_os = "linux")]
mod cluster;
mod counting;
mod decomposition;
mod endgame;
mod estimates;
mod gnugo;
mod life;
mod limits;
#[cfg(target_os = "linux")]
mod machine;
mod outputs;
mod records;
mod refusals;
mod review;
mod review_files;
mod sessions;
mod streams;
mod suites;
mod support;
mod words;
