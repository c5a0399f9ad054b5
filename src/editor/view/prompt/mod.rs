//! Prompts, which supply the arguments that a command asks for. They hold only data.

mod action;
mod any;
mod choice;
mod fuzzy;
mod line;
mod page;
mod paths;
mod pick;
mod text;

pub use action::{PromptAction, PromptOutcome};
pub use any::Prompt;
pub use choice::Choice;
pub use line::{LineEdit, LineInput};
pub use page::{Page, wrap};
pub use pick::Pick;
pub use text::TextPrompt;
