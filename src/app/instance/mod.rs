//! The event loop that joins the document and its views to the sound output, the disk and the clients.

mod bindings;
mod clients;
mod ending;
mod event_loop;
mod playing;
mod scripts;
mod set_list;
mod start;
mod state;

pub use ending::disconnect;
pub use state::Instance;
