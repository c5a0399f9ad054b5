//! What a command is: a row of a table, its typed parameters, the questions that supply them, and its reply.
//!
//! A command reads all of its arguments before it changes anything. If one is missing, it stops with a [`Question`].
//! A terminal shows that as a prompt, and runs the command again with the answer added. A script gets an error.

mod arguments;
mod call;
mod parameter;
mod question;
pub mod read;
mod reply;
mod row;

pub use arguments::{Arguments, Invocation};
pub use call::{CONFIRM, Call, CursorPlace, SWITCH};
pub use parameter::{Kind, Need, Parameter, ParameterInfo};
pub use question::{Answer, Interrupt, Item, Question, SoundQuestion};
pub use reply::{Goal, Line, Reply, Response};
pub use row::{CommandRow, Context, Description, Subject};
