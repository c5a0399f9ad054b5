//! `pintrack do`

use std::io::BufRead;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ValueHint};

use super::console::{CliResult, print, tell};
use crate::app::{InstanceClient, ScriptCall, ScriptOutput};
use crate::document::command::{Description, Kind, Need};
use crate::editor::{Command, place_parameters_of};
use crate::files::printable;

/// Run a command in a running instance, and print its result
#[derive(clap::Args)]
#[command(after_help = "`pintrack do help` lists the commands, and `pintrack do help COMMAND` describes one.")]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    #[arg(long, value_name = "NAME")]
    to: Option<String>,
    /// Act with the cursor and the undo of this attached terminal [default: the scripts' own]
    #[arg(long, value_name = "NUMBER")]
    terminal: Option<u32>,
    /// A command such as `play.toggle`, or `-` to read one a line from standard input
    command: String,
    /// Its values in order, or as `name=value`; also where it acts, such as `track=bass`
    #[arg(allow_hyphen_values = true, value_name = "ARG")]
    arguments: Vec<String>,
}

pub fn run(args: Args) -> CliResult {
    match (args.command.as_str(), &args.arguments[..]) {
        ("help", names) => return help(names),
        ("-", [_, ..]) => return Err("`-` reads its commands from standard input, and takes no arguments".into()),
        // A misspelt command is worth telling of even if no instance runs.
        (name, _) if name != "-" => drop(Command::named(name)?),
        _ => {}
    }
    let (client, folder) = (InstanceClient::connect(args.to.as_deref())?, std::env::current_dir().unwrap_or_default());
    let run = |command, words| {
        client.run(ScriptCall { command, words, terminal: args.terminal, folder: folder.clone().into() })
    };
    if args.command != "-" {
        return show(run(args.command, args.arguments)?);
    }
    // Each result is printed before the next line is read, so a script can hold a conversation.
    for (line, number) in std::io::stdin().lock().split(b'\n').zip(1..) {
        let in_line = |cause: String| format!("line {number}: {cause}");
        let line = String::from_utf8(line?).map_err(|_| in_line("it is not UTF-8 text".into()))?;
        let words = shlex::split(line.trim_start_matches('\u{feff}').trim_end())
            .ok_or_else(|| in_line("a quote is not closed".into()))?;
        if let Some((command, words)) = words.split_first() {
            show(run(command.clone(), words.to_vec()).map_err(in_line)?)?;
        }
    }
    Ok(())
}

fn show(ScriptOutput { text, is_warning }: ScriptOutput) -> CliResult {
    let text: String = text.lines().map(|line| printable(line) + "\n").collect();
    if !is_warning {
        return print(text);
    }
    text.lines().for_each(tell);
    Ok(())
}

fn help(names: &[String]) -> CliResult {
    if names.is_empty() {
        return print(Command::descriptions().map(|it| format!("{:28} {}\n", it.name, it.help)).collect::<String>());
    }
    for name in names {
        let command = Command::named(name)?.description();
        let mut text = format!("{}\n  {}\n", command.usage(), command.help);
        for (heading, parameters) in
            [("Arguments", command.parameters.to_vec()), ("Where", place_parameters_of(command))]
        {
            text.extend((!parameters.is_empty()).then(|| format!("{heading}:\n")));
            text.extend(parameters.iter().map(|parameter| format!("  {:11} {}\n", parameter.name, parameter.about)));
        }
        print(text)?;
    }
    Ok(())
}

/// Makes each command a subcommand of `do`, which is the form that shells can complete.
pub fn with_commands(script: clap::Command) -> clap::Command {
    let flags = script.get_arguments().filter(|argument| !argument.is_positional()).cloned();
    let about = script.get_about().cloned().unwrap_or_default();
    clap::Command::new("do")
        .about(about)
        .args(flags)
        .subcommands(Command::descriptions().map(subcommand))
        .disable_help_subcommand(true)
}

fn subcommand(command: &Description) -> clap::Command {
    let (mut words, mut takes_path) = (Vec::new(), false);
    for parameter in command.parameters.iter().copied().chain(place_parameters_of(command)) {
        let start = if parameter.need == Need::ByName { format!("{}=", parameter.name) } else { String::new() };
        match parameter.kind {
            Kind::OneOf(choices) => words.extend(choices.iter().map(|choice| format!("{start}{choice}"))),
            Kind::Path if start.is_empty() => takes_path = true,
            _ => words.extend(Some(start).filter(|start| !start.is_empty())),
        }
    }
    let path = takes_path.then(|| Arg::new("path").value_hint(ValueHint::FilePath));
    let rest =
        (!words.is_empty()).then(|| Arg::new("arguments").num_args(0..).value_parser(PossibleValuesParser::new(words)));
    clap::Command::new(command.name).about(command.help).disable_help_flag(true).args(path).args(rest)
}
