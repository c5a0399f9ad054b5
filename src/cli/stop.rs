//! `pintrack stop`

use super::console::CliResult;
use super::live_options::print_exit_message;
use crate::app::InstanceClient;

/// End a running instance, keeping its unsaved work for recovery
#[derive(clap::Args)]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    name: Option<String>,
}

pub fn run(args: Args) -> CliResult {
    print_exit_message(InstanceClient::stop_instance(args.name.as_deref()))
}
