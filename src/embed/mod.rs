//! One instrument inside another program, such as a plugin.
//!
//! A [`Source`] reads a [`Patch`] from the library. [`start`] gives a [`Player`] for the audio thread, and a
//! [`Remote`] through which another thread edits what it plays.
//!
//! ```
//! use pintrack::embed::{self, Patch};
//!
//! let (mut player, _remote) = embed::start(&Patch::default(), 48_000)?;
//! let mut frames = [[0.0; 2]; 512];
//! player.midi(&[0x90, 69, 100]);
//! player.render(&mut frames);
//! assert!(frames[embed::LATENCY as usize..].iter().any(|[left, _]| *left > 0.01));
//! # Ok::<(), embed::Error>(())
//! ```

mod error;
mod midi_state;
mod note;
mod patch;
mod player;
mod source;
#[cfg(test)]
mod tests;

pub use error::Error;
pub use note::{Note, NoteFilter};
pub use patch::{Macro, Patch};
pub use player::{LATENCY, Player, Remote, start};
pub use source::Source;
