//! The flags generated from the table of settings, and the parsers of other flags' values.

use std::time::Duration;

use clap::{Arg, ArgMatches, Command};

use crate::engine::{Form, SETTINGS, Setting, Settings, parse_color, parse_decimal};
use crate::go::Komi;
use crate::grid::{Color, Size};

/// The settings given as flags, each already checked.
#[derive(Clone, Default)]
pub struct SettingFlags(Vec<(&'static Setting, String)>);

impl SettingFlags {
    /// Keys and values.
    pub fn given(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(setting, value)| (setting.key, value.as_str()))
    }

    pub fn applied_to(&self, mut settings: Settings) -> Settings {
        for (setting, value) in &self.0 {
            (setting.set)(&mut settings, value).expect("clap has checked the value");
        }
        settings
    }
}

fn flag(setting: &'static Setting) -> Arg {
    let value_name = match setting.form {
        Form::Switch => "0|1".to_owned(),
        Form::Number(_) => "N".to_owned(),
        Form::Choice(names) => names.join("|"),
    };
    Arg::new(setting.key)
        .long(setting.key.replace('_', "-"))
        .value_name(value_name)
        .help(setting.help)
        .help_heading("Settings")
        .global(true)
        .allow_negative_numbers(true)
        .value_parser(|text: &str| (setting.set)(&mut Settings::default(), text).map(|()| text.to_owned()))
}

impl clap::Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        command.args(SETTINGS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given =
            |setting: &'static Setting| Some((setting, matches.get_one::<String>(setting.key)?.clone()));
        Ok(Self(SETTINGS.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

pub fn size(text: &str) -> Result<Size, &'static str> {
    crate::engine::parse_size(text).ok_or("expected a size such as 5 or 5x4, with sides from 1 to 19")
}

/// Not yet rounded, so that the warning about rounding can be given once logging has started.
pub fn komi(text: &str) -> Result<f64, &'static str> {
    parse_decimal(text)
        .filter(|&points| Komi::new(points).is_some())
        .ok_or("expected a number from -1000 to 1000")
}

pub fn reply(text: &str) -> Result<String, &'static str> {
    (!text.contains(char::is_control)).then(|| text.to_owned()).ok_or("expected one line of text")
}

pub fn color(text: &str) -> Result<Color, &'static str> {
    parse_color(text).ok_or("expected black or white")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| *time >= Duration::from_millis(1)).ok_or("expected a number of seconds, from 0.001 up")
}
