//! One game in progress, with its settings, clock and solver. Nothing here prints.

mod analysis;
pub mod clock;
mod endgame;
mod ending;
mod game;
pub mod handicap;
pub mod life;
pub mod machine;
mod notation;
mod play;
pub mod report;
pub mod review;
mod rules;
mod settings;
mod value;
pub mod words;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clock::Clock;
pub use game::{Action, Game, Illegal, Kind, Position, Setup, Step};
pub use notation::{
    BadPoint, Notation, initial, join, parse_color, parse_decimal, parse_size, quoted, split_moves, title,
};
pub use play::Purpose;
pub use rules::{NamedRules, RuleSet};
pub use settings::{BadSetting, SETTINGS, Setting, Settings};
pub use value::{Coordinates, Form, Threads, Value};

use crate::go::Komi;
use crate::grid::{Color, Size, WideSet};
pub use crate::solver::Scoring;
use crate::solver::{Limits, Problem, Solver};

pub struct Engine {
    pub game: Game,
    /// Komi and the time control outlive a game.
    pub komi: Komi,
    pub clock: Clock,
    pub solver: Solver,
    /// The points given as the region for life and death, until the next game.
    pub life_region: WideSet,
    settings: Settings,
    /// The rules that the user has set, by key. They outrank those of a file.
    chosen_rules: Vec<(&'static str, String)>,
    /// The number of turns before the engine last chose to pass in this game.
    last_pass: Option<usize>,
}

impl Engine {
    pub fn new(kind: Kind, size: Size, settings: Settings) -> Self {
        Self {
            game: Game::new(kind, size, settings.rules()),
            komi: Komi::STANDARD,
            clock: Clock::default(),
            solver: Solver::new(settings.options()),
            life_region: WideSet::EMPTY,
            settings,
            chosen_rules: Vec::new(),
            last_pass: None,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn set(&mut self, key: &str, value: &str) -> Result<(), BadSetting> {
        self.settings.set(key, value)?;
        if let Some(key) = RuleSet::KEYS.into_iter().find(|&rule| rule == key) {
            self.chosen_rules.retain(|chosen| chosen.0 != key);
            self.chosen_rules.push((key, value.to_owned()));
        }
        self.game.set_rules(self.settings.rules());
        self.solver.set_options(self.settings.options());
        Ok(())
    }

    /// Sets every rule, for this game and those to come.
    pub fn choose_rules(&mut self, RuleSet { ko, suicide, scoring, compensation }: RuleSet) {
        let values = [ko.show(), suicide.show(), scoring.show(), compensation.show()];
        self.chosen_rules = RuleSet::KEYS.into_iter().zip(values).collect();
        self.apply_rules();
    }

    /// Starts from the rules of the game's file, or else the defaults, and overrides those that the user set.
    fn apply_rules(&mut self) {
        let recorded = self.game.recorded_rules.as_ref().and_then(|named| named.rules);
        self.settings.set_rules(recorded.unwrap_or_default());
        for (key, value) in &self.chosen_rules {
            self.settings.set(key, value).expect("the value has been checked");
        }
        self.game.set_rules(self.settings.rules());
    }

    /// Starts another game, with fresh clocks and nothing remembered from the last.
    pub fn start(&mut self, game: Game) {
        self.game = game;
        self.apply_rules();
        self.clock.restart();
        self.solver.forget();
        self.life_region = WideSet::EMPTY;
        self.last_pass = None;
    }

    pub fn start_empty(&mut self, kind: Kind, size: Size) {
        self.start(Game::new(kind, size, self.settings.rules()));
    }

    pub fn notation(&self) -> Notation {
        Notation::new(self.game.kind(), self.game.size(), self.settings.coordinates)
    }

    /// All the points that White receives: komi, and any compensation for a handicap.
    pub fn full_komi(&self) -> Komi {
        Komi::new(self.komi.points() + self.game.compensation() as f64).unwrap_or(self.komi)
    }

    pub fn problem(&self, mover: Color) -> Problem {
        self.game.problem(mover, self.full_komi())
    }

    /// The limits of one solve. `time` overrides the setting, and 0 is no limit.
    pub fn limits(&self, time: Option<Duration>, interrupt: &Arc<AtomicBool>) -> Limits {
        Limits {
            time: Some(time.unwrap_or(self.settings.time_limit)).filter(|time| !time.is_zero()),
            nodes: Some(self.settings.node_limit).filter(|&nodes| nodes > 0),
            interrupt: Arc::clone(interrupt),
        }
    }
}

/// The komi equivalent to `points`, with a warning if it had to be rounded.
pub fn komi_for(points: f64) -> Option<Komi> {
    let komi = Komi::new(points)?;
    if komi.points() != points {
        // Only a komi that is counted in stones ends in a quarter.
        let hint = ((points % 0.5).abs() == 0.25)
            .then(|| format!("; {points} stones would be komi {}", 2.0 * points));
        log::warn!("komi {points} acts as {komi}{}", hint.unwrap_or_default());
    }
    Some(komi)
}
