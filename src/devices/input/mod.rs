//! The audio input: opens a device while it is needed, and passes what comes in to the engine and to takes.

mod alignment;
mod atomic_f64;
mod callback;
mod capture;
mod catalog;
mod choice;
#[cfg(target_os = "linux")]
mod jack;
mod live_reader;
mod open_input;
mod supervisor;
mod take;
mod take_file;
#[cfg(test)]
pub mod tests;

pub use alignment::PlayedBar;
pub use capture::Capture;
pub use catalog::inputs_of;
pub use choice::{InputChannels, InputChoice, InputDevice};
pub(super) use live_reader::LiveReader;
pub use open_input::InputRoute;
pub use supervisor::{AudioInput, InputStatus};
pub use take::{FinishedTake, Take, TakeEnd, TakeOrders, TakeStart, TakeStop};
pub use take_file::TakeFile;
