//! The commands on the document. Each is one function and one row of its file's table.

mod audio_in;
mod bars_and_texts;
mod capture;
pub mod cells;
mod common;
pub mod disk;
mod export;
mod export_settings;
mod file;
mod graphs;
mod instruments;
mod launch;
mod midi;
mod order;
mod output;
pub mod record;
mod saving;
mod scenes;
mod set_list;
mod song;
mod tempo;
mod timing;
mod tracks;
mod transport;
mod undo;

pub use common::{Command as DocumentCommand, instrument_items};
pub use launch::{LaunchState, launch_state, quantum_name};

/// In the order in which help lists them.
pub static DOCUMENT_TABLES: &[&[DocumentCommand]] = &[
    transport::COMMANDS,
    launch::COMMANDS,
    scenes::COMMANDS,
    tempo::COMMANDS,
    capture::COMMANDS,
    set_list::COMMANDS,
    file::COMMANDS,
    undo::COMMANDS,
    export::COMMANDS,
    song::COMMANDS,
    disk::COMMANDS,
    output::COMMANDS,
    record::COMMANDS,
    audio_in::COMMANDS,
    midi::COMMANDS,
    instruments::COMMANDS,
    tracks::COMMANDS,
    timing::COMMANDS,
    order::COMMANDS,
    bars_and_texts::COMMANDS,
    cells::COMMANDS,
    graphs::COMMANDS,
];
