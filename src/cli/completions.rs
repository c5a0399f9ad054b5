//! `pintrack completions`.

use clap_complete::Shell;

use super::console::{CliResult, print};

/// Print a script that completes Pintrack's arguments in a shell
#[derive(clap::Args)]
pub struct Args {
    /// The shell to write for
    shell: Shell,
}

pub fn run(args: Args, command: clap::Command) -> CliResult {
    let mut command = command.mut_subcommand("do", super::script::with_commands);
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "pintrack", &mut script);
    print(script)
}
