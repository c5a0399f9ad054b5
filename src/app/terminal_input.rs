//! What a terminal sends, once its bytes are decoded.

use crate::editor::Event;

#[derive(Clone, Debug, PartialEq)]
pub enum TerminalInput {
    Input(Event),
    /// To the question by which a slow link is paced.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix terminals are asked"))]
    Answer,
    Keyboard {
        has_releases: bool,
    },
}
