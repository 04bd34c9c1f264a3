//! A Go and Hex engine that proves who wins, by Expected Work Search.

pub mod go;
pub mod grid;
pub mod hex;
pub mod search;
pub mod solver;
