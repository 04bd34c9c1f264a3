//! The settings, each declared once for `ews-param` and the command line alike.

use std::time::Duration;

use super::handicap::Compensation;
use super::machine::{self, ALLOWANCE};
use super::value::{Coordinates, Epsilon, Form, Megabytes, Threads, Value};
use super::{RuleSet, Scoring, quoted};
use crate::go::KoRule;
use crate::solver::{Algorithm, Conjecture, Estimator, Knowledge, Options};

/// One row of [`SETTINGS`].
pub struct Setting {
    pub key: &'static str,
    pub help: &'static str,
    pub form: Form,
    pub get: fn(&Settings) -> String,
    /// Fails with what was expected.
    pub set: fn(&mut Settings, &str) -> Result<(), String>,
}

macro_rules! settings {
    ($(#[doc = $help:literal] $key:ident: $type:ty = $default:expr,)+) => {
        #[derive(Clone, Debug)]
        pub struct Settings {
            $(#[doc = $help] pub $key: $type,)+
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($key: $default,)+ }
            }
        }

        pub const SETTINGS: &[Setting] = &[$(Setting {
            key: stringify!($key),
            help: $help.trim_ascii(),
            form: <$type>::FORM,
            get: |settings| settings.$key.show(),
            set: |settings, text| <$type>::read(text).map(|value| settings.$key = value),
        },)+];
    };
}

settings! {
    /// Seconds for one solve; 0 is no limit. The default is 60 over GTP, else 0
    time_limit: Duration = Duration::from_secs(60),
    /// Expansions for one solve; 0, the default, is no limit
    node_limit: u64 = 0,
    /// Seconds for genmove when no clock is set
    move_time: Duration = Duration::from_secs(2),
    /// Search threads. The default is every core
    threads: Threads = Threads(ALLOWANCE.default_threads()),
    /// MB for tree and tables, taken as needed. The default is half of the machine's
    memory: Megabytes = Megabytes((ALLOWANCE.default_budget() >> 20).max(1)),
    /// With one thread and no time limit, a seed repeats a search exactly
    seed: u64 = Options::default().seed,
    /// The search; all but ews are baselines to compare it with
    algorithm: Algorithm = Algorithm::Ews,
    /// Where win rates and initial work come from
    estimator: Estimator = Estimator::Auto,
    /// The expected winner; a wrong guess costs time only
    conjecture: Conjecture = Conjecture::Auto,
    /// Keep a table of solved positions
    table: bool = true,
    /// Search only one of several symmetric positions
    symmetry: bool = true,
    /// Prune by relevancy zones
    zones: bool = true,
    /// The epsilon of the 1+epsilon trick; 0 is off, and auto is tuned for the game
    epsilon: Epsilon = Epsilon(None),
    /// basic is Benson's safety alone in Go, and no connections or patterns in Hex
    knowledge: Knowledge = Knowledge::Full,
    /// The superko rule of Go
    ko: KoRule = KoRule::Positional,
    /// Allow suicide in Go
    suicide: bool = false,
    /// Allow the swap in a game of Hex; solving ignores it
    swap: bool = false,
    /// Let genmove resign
    resign: bool = true,
    /// How a game is counted; tromp-taylor takes no dead stones off. solve always proves by area
    scoring: Scoring = Scoring::Area,
    /// go names Hex cells as Go points, for GoGui and gogui-twogtp
    coordinates: Coordinates = Coordinates::Native,
    /// The points that White gets for a handicap of n stones, besides komi
    compensation: Compensation = Compensation::None,
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum BadSetting {
    #[error("unknown setting {0}")]
    Key(String),
    #[error("{key} cannot be {value}: {expected}")]
    Value { key: &'static str, value: String, expected: String },
}

impl Settings {
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), BadSetting> {
        let setting = SETTINGS.iter().find(|setting| setting.key == key);
        let setting = setting.ok_or_else(|| BadSetting::Key(quoted(key)))?;
        let refuse = |expected| BadSetting::Value { key: setting.key, value: quoted(value), expected };
        (setting.set)(self, value).map_err(refuse)
    }

    pub fn rules(&self) -> RuleSet {
        RuleSet { ko: self.ko, suicide: self.suicide, scoring: self.scoring, compensation: self.compensation }
    }

    pub fn set_rules(&mut self, RuleSet { ko, suicide, scoring, compensation }: RuleSet) {
        (self.ko, self.suicide, self.scoring, self.compensation) = (ko, suicide, scoring, compensation);
    }

    pub fn options(&self) -> Options {
        let (threads, memory) = machine::fit(self.threads.0, self.memory.bytes());
        Options {
            threads,
            memory,
            seed: self.seed,
            algorithm: self.algorithm,
            estimator: self.estimator,
            conjecture: self.conjecture,
            knowledge: self.knowledge,
            table: self.table,
            symmetry: self.symmetry,
            zones: self.zones,
            epsilon: self.epsilon.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_reads_what_it_shows_and_refuses_nonsense() {
        let mut settings = Settings::default();
        for setting in SETTINGS {
            let mut values = vec![(setting.get)(&settings)];
            if let Form::Choice(names) = setting.form {
                values.extend(names.iter().map(|&name| name.to_owned()));
            }
            for value in values {
                settings.set(setting.key, &value).unwrap();
                for nonsense in ["", "-1", "nan", "inf", "maybe"] {
                    assert!(settings.set(setting.key, nonsense).is_err(), "{} {nonsense}", setting.key);
                }
                assert_eq!((setting.get)(&settings), value);
            }
        }
    }
}
