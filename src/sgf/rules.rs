//! The value of `RU`: a name, and in our own files how the rules differ from it, as in `Chinese, suicide`.

use super::charset;
use crate::engine::handicap::Compensation;
use crate::engine::{Game, Kind, NamedRules, RuleSet, Scoring, Value};
use crate::go::KoRule;

/// A private property: the setting `compensation`, in a game with no handicap whose `RU` names another.
pub const COMPENSATION: &str = "XH";

/// If several names need equally few amendments, the first is written.
const NAMES: [(&str, RuleSet); 5] = [
    ("Chinese", RuleSet::CHINESE),
    ("Japanese", RuleSet::JAPANESE),
    ("AGA", RuleSet::AGA),
    ("NZ", RuleSet::NEW_ZEALAND),
    ("Tromp-Taylor", RuleSet::TROMP_TAYLOR),
];

/// Each rule in our words, and as a part of KataGo's `koPOSITIONALscoreAREAtaxNONEsui0whbN`.
type Amendment = (&'static str, &'static str, fn(&mut RuleSet));
const AMENDMENTS: [Amendment; 10] = [
    ("positional superko", "koPOSITIONAL", |rules| rules.ko = KoRule::Positional),
    ("situational superko", "koSITUATIONAL", |rules| rules.ko = KoRule::Situational),
    ("no suicide", "sui0", |rules| rules.suicide = false),
    ("suicide", "sui1", |rules| rules.suicide = true),
    ("area scoring", "scoreAREA", |rules| rules.scoring = Scoring::Area),
    ("territory scoring", "scoreTERRITORY", |rules| rules.scoring = Scoring::Territory),
    ("every stone counts", "fpok0", |rules| rules.scoring = Scoring::TrompTaylor),
    ("0 points for the handicap", "whb0", |rules| rules.compensation = Compensation::None),
    ("n points for the handicap", "whbN", |rules| rules.compensation = Compensation::EachStone),
    ("n-1 points for the handicap", "whbN-1", |rules| rules.compensation = Compensation::EachStoneButOne),
];

pub fn read(value: &str, compensation: &str) -> NamedRules {
    let known =
        charset::readings(value).find_map(|name| Some(NamedRules { rules: Some(meaning(&name)?), name }));
    let mut named = known.unwrap_or_else(|| NamedRules { name: value.to_owned(), rules: None });
    if let Ok(compensation) = Compensation::read(compensation) {
        named.rules.get_or_insert_default().compensation = compensation;
    }
    named
}

fn meaning(value: &str) -> Option<RuleSet> {
    let is_katagos = value.starts_with("ko") && value.contains("score");
    let mut rules = if is_katagos { RuleSet::default() } else { RuleSet::named(value)? };
    for (ours, katagos, amend) in AMENDMENTS {
        let applies =
            if is_katagos { value.contains(katagos) } else { value.split(',').any(|it| it.trim() == ours) };
        if applies {
            amend(&mut rules);
        }
    }
    Some(rules)
}

/// The value of [`COMPENSATION`], if the game needs one.
pub fn unnamed_compensation(game: &Game) -> Option<String> {
    let (named, real) = (meaning(&write(game)).unwrap_or_default().compensation, game.rules().compensation);
    (game.kind() == Kind::Go && named != real).then(|| real.show())
}

/// The name that the game came with, if that still holds.
pub fn write(game: &Game) -> String {
    // With no handicap, the points for one are left out, so that other programs see a name that they know.
    let in_effect = |rules: RuleSet| match game.handicap() {
        0 => RuleSet { compensation: Compensation::None, ..rules },
        _ => rules,
    };
    let rules = in_effect(game.rules());
    if let Some(named) =
        game.recorded_rules.as_ref().filter(|it| in_effect(it.rules.unwrap_or_default()) == rules)
    {
        return named.name.clone();
    }
    let amended = |mut rules: RuleSet, amend: fn(&mut RuleSet)| {
        amend(&mut rules);
        in_effect(rules)
    };
    // Other programs go by the name alone, so it must at least give the right way to count.
    let is_territory = |rules: RuleSet| rules.scoring == Scoring::Territory;
    let names = NAMES.into_iter().filter(|&(_, named)| is_territory(named) == is_territory(rules));
    let spellings = names.map(|(name, named)| {
        let differences = AMENDMENTS.into_iter().filter(|&(.., amend)| {
            amended(rules, amend) == rules && amended(named, amend) != in_effect(named)
        });
        [name].into_iter().chain(differences.map(|(words, ..)| words)).collect::<Vec<_>>()
    });
    spellings.min_by_key(Vec::len).unwrap_or_default().join(", ")
}
