//! One side's attempt at a proof, in rounds. Each time that it fails, it is tried again with more patience.

use std::sync::Arc;

use ews_go::Position;
use ews_grid::{Color, WideSet};
use ews_search::{Steps, log2};

use crate::game::{Game, Strategy};
use crate::prover::{PEEK, Prover};
use crate::shelf::SharedProver;
use crate::{Doubt, with_prover};

// These were chosen by judgement, on the ends of 9x9 games.
/// The limit of doubt at first, the least by which it grows, and the most.
const LIMITS: [Doubt; 3] = [4.0, 1.0, 20.0];
/// The limit for the parts of a score is this much higher.
const PARTS_PATIENCE: Doubt = 2.0;
/// An attempt ranks this much lower for each doubling of its steps, so that the others get a few.
const FATIGUE: Doubt = 0.5;

pub struct Attempt {
    pub owner: Color,
    pub prover: Arc<SharedProver>,
    pub strategy: Option<Strategy>,
    home: WideSet,
    game: Game,
    /// With which its last search ended.
    doubt: Doubt,
    limit: Doubt,
    steps: u64,
}

impl Attempt {
    /// To show that `owner` leads by `lead` points or more.
    pub fn new(prover: Arc<SharedProver>, owner: Color, lead: i32, home: WideSet) -> Self {
        let (game, strategy) = (Game::new(owner, lead), None);
        Self { owner, prover, strategy, home, game, doubt: PEEK, limit: PEEK, steps: 0 }
    }

    /// The lowest goes next. `None` once it is given up.
    pub fn rank(&self) -> Option<f32> {
        (self.limit <= LIMITS[2]).then(|| self.doubt + FATIGUE * log2(1.0 + self.steps as f32))
    }

    /// `position` is the same each time.
    pub fn run(&mut self, position: &Position, steps: u64) -> Steps {
        let prover = Arc::clone(&self.prover);
        with_prover!(&mut *prover.lock(), |prover| self.run_with(prover, position, steps))
    }

    fn run_with<const N: usize>(&mut self, prover: &mut Prover<N>, position: &Position, steps: u64) -> Steps {
        let before = (prover.steps, prover.expansions);
        (prover.home, prover.step_limit) = (self.home.resize(), prover.steps + steps);
        prover.patience = self.limit.max(LIMITS[0]) + PARTS_PATIENCE;
        match self.game.prove(prover, position, self.limit) {
            Ok(strategy) => self.strategy = Some(strategy),
            Err(_) if prover.is_spent() => {}
            Err(doubt) => {
                log::debug!("{} fails with doubt {doubt:.1} after {} steps", self.owner, self.steps);
                self.doubt = doubt;
                self.limit = (self.limit.max(doubt) + LIMITS[1]).max(LIMITS[0]);
            }
        }
        self.steps += prover.steps - before.0;
        Steps { all: prover.steps - before.0, expansions: prover.expansions - before.1 }
    }
}
