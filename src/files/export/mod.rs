//! Renders a song to WAV or FLAC files, in the background, for `render` and for the editor alike.

mod format;
mod gain;
mod job;
mod levels;
mod loudness;
mod note;
mod outputs;
mod render;
mod run;
mod settings;
mod sink;
mod sound;
mod spool;
mod summary;
mod target;
mod writer;

pub use format::SoundFormat;
pub use job::ExportJob;
pub use note::note_song;
pub use settings::{Export, ExportEnding};
pub use sound::{Excerpt, RenderedSound, render_excerpt, render_note};
pub use summary::ExportSummary;
pub use target::ExportTarget;

pub use crate::engine::Stems;
