//! `ews completions`.

use std::io::{self, Write};

use clap::builder::PossibleValuesParser;
use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Status};
use crate::engine::{Form, Kind, SETTINGS, Value};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(ews completions bash)                               in ~/.bashrc
  source <(ews completions zsh)                                in ~/.zshrc, after compinit
  ews completions fish > ~/.config/fish/completions/ews.fish")]
pub struct Arguments {
    /// The shell to write a script for
    shell: Shell,
}

pub fn run(Arguments { shell }: &Arguments) -> io::Result<Status> {
    let flags = SETTINGS.iter().map(|setting| (setting.key, setting.form)).chain([("game", Kind::FORM)]);
    let (mut command, mut script) = (flags.fold(Cli::command(), with_possible_values), Vec::new());
    clap_complete::generate(*shell, &mut command, "ews", &mut script);
    io::stdout().write_all(&script).map(|()| Status::Done)
}

/// A setting's parser ignores case and lists no values, so they are added here for completion.
fn with_possible_values(command: Command, (key, form): (&str, Form)) -> Command {
    let values = match form {
        Form::Switch => &["0", "1"],
        Form::Choice(names) => names,
        Form::Number(_) => return command,
    };
    command.mut_arg(key, |flag| flag.value_parser(PossibleValuesParser::new(values)))
}
