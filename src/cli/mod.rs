//! The command line: its arguments, and one small file for each subcommand.

mod attach;
mod check;
mod completions;
mod console;
mod convert;
mod devices;
mod edit;
mod format_names;
mod import_options;
mod list;
mod listen;
mod live_options;
mod man;
mod modules;
mod play;
mod preset_option;
mod render;
mod script;
mod stop;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::console::{bad_arguments, tell};
use crate::app::CAN_DETACH;
use crate::files::{Config, Faults, printable};

/// A terminal tracker whose instruments are modular synthesizers, wired on a pin matrix.
#[derive(Parser)]
#[command(name = "pintrack", version, subcommand_precedence_over_arg = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    edit: edit::Args,
    #[command(flatten)]
    output: live_options::OutputOptions,
}

#[derive(Subcommand)]
enum Command {
    Render(render::Args),
    Play(play::Args),
    Check(check::Args),
    Convert(convert::Args),
    Modules(modules::Args),
    /// List the sound outputs, inputs and MIDI ports, and say why there are none if there are none
    Devices,
    #[command(hide = !CAN_DETACH)]
    Attach(attach::Args),
    #[command(hide = !CAN_DETACH)]
    Do(script::Args),
    /// List the running instances
    #[command(hide = !CAN_DETACH)]
    List,
    #[command(hide = !CAN_DETACH)]
    Stop(stop::Args),
    #[command(hide = !CAN_DETACH)]
    Listen(listen::Args),
    Completions(completions::Args),
    /// Print the man page
    Man,
    #[command(name = crate::app::INSTANCE_SUBCOMMAND, hide = true)]
    Instance,
}

/// Runs the program with the process's arguments.
pub fn run() -> ExitCode {
    // Windows' shells leave `*.yaml` to the program.
    #[cfg(windows)]
    let arguments = wild::args_os();
    #[cfg(not(windows))]
    let arguments = std::env::args_os();
    let Cli { command, edit, output } = Cli::parse_from(arguments);
    Config::load().apply_limits();
    let outcome = match command {
        None => edit::run(edit, output.choice()),
        Some(_) if !edit.songs.is_empty() => Err(bad_arguments("a song goes after the subcommand, not before it")),
        Some(Command::Play(args)) => play::run(args, output.choice()),
        Some(Command::Devices) => devices::run(output.choice()),
        Some(Command::Attach(args)) => attach::run(args),
        Some(Command::Do(args)) => script::run(args),
        Some(Command::List) => list::run(),
        Some(Command::Stop(args)) => stop::run(args),
        Some(Command::Listen(args)) => listen::run(args),
        Some(Command::Instance) => crate::app::run_launched().map_err(Into::into),
        Some(Command::Render(args)) => render::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Convert(args)) => convert::run(args),
        Some(Command::Modules(args)) => modules::run(args),
        Some(Command::Completions(args)) => completions::run(args, Cli::command()),
        Some(Command::Man) => man::run(Cli::command()),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let error = match error.downcast::<clap::Error>() {
        Ok(usage) => usage.format(&mut Cli::command()).exit(),
        Err(error) => error,
    };
    let lines: Vec<_> = error.to_string().lines().map(printable).collect();
    tell(format_args!("{}{}", if error.is::<Faults>() { "" } else { "pintrack: " }, lines.join("\n")));
    ExitCode::FAILURE
}
