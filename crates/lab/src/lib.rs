//! Unpublished: what makes the weights and templates that the engine ships.
