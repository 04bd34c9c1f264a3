//! A Go and Hex engine that proves who wins, by Expected Work Search.

mod cli;
mod cluster;
mod engine;
pub mod go;
pub mod grid;
mod gtp;
pub mod hex;
pub mod search;
mod sgf;
pub mod solver;
mod storage;

pub use cli::run;
