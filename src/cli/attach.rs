//! `pintrack attach`

use super::console::CliResult;
use super::live_options::TerminalOptions;
use crate::app::InstanceClient;

/// Bring a running instance to this terminal
#[derive(clap::Args)]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    name: Option<String>,
    /// Work beside the terminals that are there, not in their place
    #[arg(long)]
    join: bool,
    #[command(flatten)]
    terminal: TerminalOptions,
}

pub fn run(args: Args) -> CliResult {
    let client = InstanceClient::connect(args.name.as_deref())?;
    TerminalOptions::require_terminal()?;
    args.terminal.attach(client, args.join)
}
