//! What the editor asks of the program around it.

use super::{Editor, OutputTopic};
use crate::devices;

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// Any question about unsaved work has been answered.
    Quit,
    /// Put this text on the terminal's clipboard.
    Clipboard(String),
    /// The song's file has just been written.
    Saved,
    /// Let go of the terminal, and run on.
    Detach,
    Redraw,
    /// Offer the unsaved work that an earlier run left, if there is any.
    FindUnsavedWork,
    /// Whether to recover the work on offer, or throw it away.
    Recover(bool),
    AskAboutOutput(OutputTopic),
    /// Play through this from now on.
    Output(devices::OutputChoice),
}

impl Editor {
    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }
}
