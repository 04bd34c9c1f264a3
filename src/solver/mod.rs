//! Turns a question about a Go or Hex position into searches.

mod answer;
mod question;

pub use answer::*;
pub use question::*;
