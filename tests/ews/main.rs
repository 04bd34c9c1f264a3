//! Tests of the real `ews` binary, as its users run it.

#[cfg(target_os = "linux")]
mod backends;
mod baselines;
mod certificates;
mod checkpoint;
mod cli;
#[cfg(target_os = "linux")]
mod cluster;
mod gnugo;
mod life;
mod limits;
#[cfg(target_os = "linux")]
mod machine;
mod refusals;
mod sessions;
mod streams;
mod suites;
mod support;
