//! The types that a setting can have, and how each is spelled.

use std::time::Duration;

use super::Kind;
use super::handicap::Compensation;
use crate::go::KoRule;
use crate::grid::Color;
use crate::solver::{Algorithm, Conjecture, Estimator, Knowledge, Scoring};

/// The values that a setting takes.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Switch,
    /// With a description, such as "a whole number".
    Number(&'static str),
    Choice(&'static [&'static str]),
}

impl Form {
    pub fn describe(self) -> String {
        match self {
            Form::Switch => "0 or 1".to_owned(),
            Form::Number(description) => description.to_owned(),
            Form::Choice(names) => format!("one of {}", names.join(", ")),
        }
    }
}

pub trait Value: Sized {
    const FORM: Form;

    /// `text` is in lower case.
    fn parse(text: &str) -> Option<Self>;

    fn show(&self) -> String;

    /// The value in any case, or else what was expected.
    fn read(text: &str) -> Result<Self, String> {
        Self::parse(&text.to_ascii_lowercase()).ok_or_else(|| format!("expected {}", Self::FORM.describe()))
    }
}

impl Value for bool {
    const FORM: Form = Form::Switch;

    fn parse(text: &str) -> Option<Self> {
        match text {
            "0" | "false" => Some(false),
            "1" | "true" => Some(true),
            _ => None,
        }
    }

    fn show(&self) -> String {
        u8::from(*self).to_string()
    }
}

impl Value for u64 {
    const FORM: Form = Form::Number("a whole number, 0 or more");

    fn parse(text: &str) -> Option<Self> {
        text.parse().ok()
    }

    fn show(&self) -> String {
        self.to_string()
    }
}

impl Value for Duration {
    const FORM: Form = Form::Number("a number of seconds, 0 or more");

    fn parse(text: &str) -> Option<Self> {
        /// Thirty years: as good as for ever, and safe to add to the present time.
        const LONGEST: f64 = 1e9;
        /// Less than this would round to 0, which means no limit.
        const SHORTEST: f64 = 1e-6;
        let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0)?;
        Some(if seconds == 0.0 { Self::ZERO } else { Self::from_secs_f64(seconds.clamp(SHORTEST, LONGEST)) })
    }

    fn show(&self) -> String {
        self.as_secs_f64().to_string()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threads(pub usize);

impl Value for Threads {
    const FORM: Form = Form::Number("a whole number from 1 to 4096");

    fn parse(text: &str) -> Option<Self> {
        text.parse().ok().filter(|count| (1..=4096).contains(count)).map(Self)
    }

    fn show(&self) -> String {
        self.0.to_string()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Megabytes(pub u64);

impl Megabytes {
    pub fn bytes(self) -> usize {
        usize::try_from(self.0.saturating_mul(1 << 20)).unwrap_or(usize::MAX)
    }
}

impl Value for Megabytes {
    const FORM: Form = Form::Number("a whole number of MB, 1 or more");

    fn parse(text: &str) -> Option<Self> {
        text.parse().ok().filter(|&megabytes| megabytes > 0).map(Self)
    }

    fn show(&self) -> String {
        self.0.to_string()
    }
}

/// `None` takes the value tuned for the game.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Epsilon(pub Option<f32>);

impl Value for Epsilon {
    const FORM: Form = Form::Number("auto, or a number, 0 or more");

    fn parse(text: &str) -> Option<Self> {
        if text == "auto" {
            return Some(Self(None));
        }
        let value: f32 = text.parse().ok()?;
        (value.is_finite() && value >= 0.0).then_some(Self(Some(value)))
    }

    fn show(&self) -> String {
        self.0.map_or_else(|| "auto".to_owned(), |value| value.to_string())
    }
}

/// How Hex cells are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinates {
    Native,
    Go,
}

macro_rules! choices {
    ($($type:ty { $($name:literal => $value:expr),+ $(,)? })+) => {$(
        impl Value for $type {
            const FORM: Form = Form::Choice(&[$($name),+]);

            fn parse(text: &str) -> Option<Self> {
                match text {
                    $($name => Some($value),)+
                    _ => None,
                }
            }

            fn show(&self) -> String {
                [$(($name, $value)),+].iter().filter(|(_, value)| value == self).map(|(name, _)| *name).collect()
            }
        }
    )+};
}

choices! {
    Kind { "go" => Kind::Go, "hex" => Kind::Hex }
    Algorithm {
        "ews" => Algorithm::Ews,
        "ews-wr" => Algorithm::EwsWr,
        "ews-ps" => Algorithm::EwsPs,
        "alphabeta" => Algorithm::AlphaBeta,
    }
    Estimator { "auto" => Estimator::Auto, "rollout" => Estimator::Rollout, "paper" => Estimator::Paper }
    Conjecture {
        "auto" => Conjecture::Auto,
        "black" => Conjecture::Winner(Color::Black),
        "white" => Conjecture::Winner(Color::White),
        "none" => Conjecture::None,
    }
    Knowledge { "full" => Knowledge::Full, "basic" => Knowledge::Basic }
    KoRule { "positional" => KoRule::Positional, "situational" => KoRule::Situational }
    Scoring { "area" => Scoring::Area, "tromp-taylor" => Scoring::TrompTaylor, "territory" => Scoring::Territory }
    Compensation { "0" => Compensation::None, "n" => Compensation::EachStone, "n-1" => Compensation::EachStoneButOne }
    Coordinates { "native" => Coordinates::Native, "go" => Coordinates::Go }
}
