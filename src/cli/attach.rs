//! `pintrack attach`

use super::Outcome;
use super::live_options::TerminalOptions;
use crate::app::Client;

/// Bring a running instance to this terminal
#[derive(clap::Args)]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    name: Option<String>,
    #[command(flatten)]
    terminal: TerminalOptions,
}

pub fn run(args: Args) -> Outcome {
    let client = Client::connect(args.name.as_deref())?;
    TerminalOptions::require_terminal()?;
    args.terminal.attach(client)
}
