//! The engine itself: its name, commands and settings.

use super::table::{self, COMMANDS, Command};
use super::{Args, DONE, Reply, Session};
use crate::engine::{Form, SETTINGS, Value, join};

pub fn protocol_version(_: &mut Session, _: &mut Args) -> Reply {
    Ok("2".to_owned())
}

pub fn name(session: &mut Session, _: &mut Args) -> Reply {
    Ok(session.identity.name.clone())
}

pub fn version(session: &mut Session, _: &mut Args) -> Reply {
    Ok(session.identity.version.clone())
}

pub fn known_command(session: &mut Session, args: &mut Args) -> Reply {
    let command = table::find(args.word("a command")?);
    Ok(command.is_some_and(|command| command.is_listed(&session.engine)).to_string())
}

fn listed(session: &Session) -> Vec<&'static Command> {
    let mut commands: Vec<_> = COMMANDS.iter().filter(|command| command.is_listed(&session.engine)).collect();
    commands.sort_by_key(|command| command.name);
    commands
}

pub fn list_commands(session: &mut Session, _: &mut Args) -> Reply {
    Ok(join(listed(session).iter().map(|command| command.name), "\n"))
}

pub fn help(session: &mut Session, args: &mut Args) -> Reply {
    let commands = match args.optional_word() {
        Some(name) => vec![table::find(name).ok_or("unknown command")?],
        None => listed(session),
    };
    Ok(join(commands.iter().map(|command| format!("{} - {}", command.synopsis(), command.help)), "\n"))
}

/// The lines `type/label/command` that `entries` gives for the present game.
pub fn menu(session: &Session, entries: fn(&Command) -> &'static [&'static str]) -> String {
    let commands = COMMANDS.iter().filter(|command| command.scope.check(&session.engine).is_ok());
    let lines = commands.flat_map(|command| {
        let entries = entries(command).iter().filter_map(|entry| entry.rsplit_once('/'));
        entries.map(|(item, arguments)| format!("{item}/{} {arguments}", command.name).trim_end().to_owned())
    });
    join(lines, "\n")
}

pub fn quit(session: &mut Session, _: &mut Args) -> Reply {
    session.quitting = true;
    DONE
}

pub fn game(session: &mut Session, args: &mut Args) -> Reply {
    let Some(kind) = args.optional(Args::value)? else { return Ok(session.engine.game.kind().show()) };
    session.choose_game(kind);
    DONE
}

pub fn param(session: &mut Session, args: &mut Args) -> Reply {
    let Some(key) = args.optional_word() else {
        let settings = session.engine.settings();
        let lines =
            SETTINGS.iter().map(|setting| param_line(setting.form, setting.key, &(setting.get)(settings)));
        return Ok(join(lines, "\n"));
    };
    session.engine.set(key, args.word("a value")?)?;
    DONE
}

/// A setting in GoGui's `param` form.
pub fn param_line(form: Form, key: &str, value: &str) -> String {
    match form {
        Form::Switch => format!("[bool] {key} {value}"),
        Form::Number(_) => format!("[string] {key} {value}"),
        Form::Choice(names) => format!("[list/{}] {key} {value}", names.join("/")),
    }
}
