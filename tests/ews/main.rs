//! Tests of the real `ews` binary, as its users run it.

mod cli;
mod gnugo;
mod limits;
mod refusals;
mod streams;
mod suites;
mod support;
