//! `pintrack stop`

use super::Outcome;
use super::live_options::last_words;
use crate::app::Client;

/// End a running instance, keeping its unsaved work for recovery
#[derive(clap::Args)]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    name: Option<String>,
}

pub fn run(args: Args) -> Outcome {
    last_words(Client::stop_instance(args.name.as_deref()))
}
