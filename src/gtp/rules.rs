//! The rules of Go, as KGS and KataGo's clients set them.

use serde_json::{Map, Value as Json, json};

use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::{RuleSet, Scoring, Value, quoted};

fn named(name: &str) -> Result<RuleSet, Failure> {
    match RuleSet::named(name) {
        _ if name.to_ascii_lowercase().contains("button") => Err(unsupported("hasButton", "true")),
        _ if name.to_ascii_lowercase().starts_with("stone") => {
            Err(unsupported("stone-scoring, with tax", "ALL"))
        }
        Some(rules) => Ok(rules),
        None => {
            let known = "chinese, japanese, korean, aga, new_zealand and tromp-taylor";
            Err(format!("unknown rules {}: ews plays {known}", quoted(name)).into())
        }
    }
}

fn unsupported(key: &str, value: &str) -> Failure {
    Failure::new("unsupported rule", format!("{key} {value}"))
}

pub fn kgs_rules(session: &mut Session, args: &mut Args) -> Reply {
    session.engine.choose_rules(named(args.word("a rule set")?)?);
    DONE
}

/// KataGo's `tax` says whether points in seki count. Ours follows from the scoring: they count only by area.
fn tax(scoring: Scoring) -> &'static str {
    if scoring == Scoring::Territory { "SEKI" } else { "NONE" }
}

pub fn kata_get_rules(session: &mut Session, _: &mut Args) -> Reply {
    let RuleSet { ko, suicide, scoring, compensation } = session.engine.settings().rules();
    let rules = json!({
        "friendlyPassOk": scoring == Scoring::Area,
        "hasButton": false,
        "ko": ko.show().to_uppercase(),
        "scoring": if scoring == Scoring::Territory { "TERRITORY" } else { "AREA" },
        "suicide": suicide,
        "tax": tax(scoring),
        "whiteHandicapBonus": compensation.show().to_uppercase(),
    });
    Ok(rules.to_string())
}

pub fn kata_set_rules(session: &mut Session, args: &mut Args) -> Reply {
    if !args.text.starts_with('{') {
        args.word("a rule set")?;
        session.engine.choose_rules(named(args.text.trim_matches('"'))?);
        return DONE;
    }
    set_fields(session, &serde_json::from_str(args.text).map_err(Failure::syntax)?)
}

pub fn kata_set_rule(session: &mut Session, args: &mut Args) -> Reply {
    let (key, value) = (args.word("a rule")?, args.word("a value")?);
    set_fields(session, &Map::from_iter([(key.to_owned(), value.into())]))
}

/// Applies KataGo's `fields` to the present rules. If any is refused, nothing changes.
fn set_fields(session: &mut Session, fields: &Map<String, Json>) -> Reply {
    let mut rules = session.engine.settings().rules();
    // These two mean something only once the scoring is known.
    let (late, early) =
        fields.iter().partition::<Vec<_>, _>(|(key, _)| ["tax", "friendlyPassOk"].contains(&key.as_str()));
    for (key, value) in early.into_iter().chain(late) {
        let value = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let refuse = || unsupported(&quoted(key), &quoted(&value));
        match key.as_str() {
            "ko" => rules.ko = Value::read(&value).map_err(|_| refuse())?,
            "scoring" => rules.scoring = Value::read(&value).map_err(|_| refuse())?,
            "suicide" => rules.suicide = Value::read(&value).map_err(|_| refuse())?,
            "whiteHandicapBonus" => rules.compensation = Value::read(&value).map_err(|_| refuse())?,
            "hasButton" if bool::read(&value) == Ok(false) => {}
            "tax" if value.eq_ignore_ascii_case(tax(rules.scoring)) => {}
            "friendlyPassOk" => match (rules.scoring, bool::read(&value).map_err(|_| refuse())?) {
                (Scoring::Territory, _) => {}
                (_, true) => rules.scoring = Scoring::Area,
                (_, false) => rules.scoring = Scoring::TrompTaylor,
            },
            _ => return Err(refuse()),
        }
    }
    session.engine.choose_rules(rules);
    DONE
}
