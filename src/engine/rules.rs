//! The rules of one game of Go as people name them: what is legal, and how the end is counted.

use super::Scoring;
use super::handicap::Compensation;
use crate::go::{self, KoRule};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RuleSet {
    pub ko: KoRule,
    pub suicide: bool,
    pub scoring: Scoring,
    pub compensation: Compensation,
}

impl RuleSet {
    /// The settings that hold a rule set.
    pub const KEYS: [&str; 4] = ["ko", "suicide", "scoring", "compensation"];

    pub const CHINESE: Self = Self {
        ko: KoRule::Positional,
        suicide: false,
        scoring: Scoring::Area,
        compensation: Compensation::EachStone,
    };
    pub const JAPANESE: Self =
        Self { scoring: Scoring::Territory, compensation: Compensation::None, ..Self::CHINESE };
    pub const AGA: Self =
        Self { ko: KoRule::Situational, compensation: Compensation::EachStoneButOne, ..Self::CHINESE };
    pub const NEW_ZEALAND: Self = Self { suicide: true, compensation: Compensation::None, ..Self::AGA };
    pub const TROMP_TAYLOR: Self =
        Self { ko: KoRule::Positional, scoring: Scoring::TrompTaylor, ..Self::NEW_ZEALAND };
    /// Ing's ko rule has no exact equivalent here.
    pub const ING: Self = Self { compensation: Compensation::EachStone, ..Self::NEW_ZEALAND };

    /// The rules that files and servers mean by `name`, whatever its case and punctuation.
    pub fn named(name: &str) -> Option<Self> {
        const PREFIXES: [(&[&str], RuleSet); 6] = [
            (&["chin", "cn", "chn", "zh", "中国", "中國", "중국", "数子", "數子"], RuleSet::CHINESE),
            (
                &["jap", "jp", "korea", "kr", "日", "韓", "韩", "한국", "일본", "数目", "數目"],
                RuleSet::JAPANESE,
            ),
            (&["aga", "american", "bga", "british", "french", "ffg"], RuleSet::AGA),
            (&["nz", "newzealand"], RuleSet::NEW_ZEALAND),
            (&["tromp", "tt"], RuleSet::TROMP_TAYLOR),
            (&["goe", "ing", "应氏", "應氏"], RuleSet::ING),
        ];
        let name: String = name.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
        let is_meant = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
        PREFIXES.into_iter().find(|(prefixes, _)| is_meant(prefixes)).map(|(_, rules)| rules)
    }

    /// The rules of legal play, which are all that a proof depends on besides komi.
    pub fn of_play(self) -> go::Rules {
        go::Rules { ko: self.ko, suicide: self.suicide }
    }
}

/// The rules that a file gives for its game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedRules {
    /// As the file has it, so that the game is saved as it came.
    pub name: String,
    /// `None` if the name is not one that we know.
    pub rules: Option<RuleSet>,
}
