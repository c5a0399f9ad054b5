//! Commands about the running program: its terminal, its sound output, and the song's copies on disk.
//!
//! Most only make a [`Request`], which the app carries out.

mod disk;
mod output;

pub use output::OutputTopic;

use super::Context::Global;
use super::{Command, Editor, Outcome, Request};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("file.restore", Global, &[], "Go back to a version that was saved earlier", disk::pick_version),
    Command::new("file.recover", Global, &[], "Recover unsaved work that an earlier run left", |editor| ask(editor, Request::FindUnsavedWork)),
    Command::new("file.reload", Global, &[], "Load the song again from its file", disk::reload),
    Command::new("output.device", Global, &["alt+d"], "Choose the sound host and device", |editor| ask_about(editor, OutputTopic::Device)),
    Command::new("output.buffer", Global, &[], "Choose the buffer: less latency, or fewer dropouts", |editor| ask_about(editor, OutputTopic::Buffer)),
    Command::new("output.channels", Global, &[], "Choose the pair of channels to play on", |editor| ask_about(editor, OutputTopic::Channels)),
    Command::new("output.status", Global, &[], "Show latency, load and dropouts, or why there is no sound", |editor| ask_about(editor, OutputTopic::Status)),
    Command::new("terminal.detach", Global, &["ctrl+d"], "Leave, and let it play on until `pintrack attach`", |editor| ask(editor, Request::Detach)),
    Command::new("terminal.redraw", Global, &["ctrl+l"], "Draw the whole screen again", |editor| ask(editor, Request::Redraw)),
];

fn ask(editor: &mut Editor, request: Request) -> Outcome {
    editor.request(request);
    Ok(())
}

fn ask_about(editor: &mut Editor, topic: OutputTopic) -> Outcome {
    ask(editor, Request::AskAboutOutput(topic))
}
