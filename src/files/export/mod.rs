//! Renders a song to WAV files, in the background, for `render` and for the editor alike.

mod job;
mod note;
mod render;
mod run;
mod settings;
mod sound;
mod summary;
mod target;

pub use job::ExportJob;
pub use note::note_song;
pub use settings::{Export, ExportEnding, Stems};
pub use sound::{Excerpt, RenderedSound, render_excerpt, render_note};
pub use summary::ExportSummary;
pub use target::ExportTarget;
