//! `pintrack convert`.

use std::path::PathBuf;

use super::{Outcome, bad_arguments, tell};
use crate::files::{self, Document, Faults, Fingerprint, midi};

/// Convert by extension: .mid to .yaml, .yaml to .mid, or .yaml to its saved form
#[derive(clap::Args)]
pub struct Args {
    /// The file to read, or the name of a built-in song or patch
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write: .yaml or .mid
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Allow OUT to be the same file as IN
    #[arg(long)]
    in_place: bool,
}

pub fn run(Args { input, output, in_place }: Args) -> Outcome {
    if !files::is_yaml(&output) && !midi::is_midi(&output) {
        return Err(bad_arguments(format!(
            "cannot convert to {}: its name must end in .yaml or .mid",
            output.display()
        )));
    }
    if files::is_same_file(&input, &output) && !in_place {
        return Err(Faults::of_file(&output, "this is the input; give another name, or --in-place").into());
    }
    let old = Fingerprint::of(&output);
    let (loaded, source) = files::open(&input)?;
    loaded.warnings.iter().for_each(tell);
    match loaded.value {
        Document::Song(song) if midi::is_midi(&output) => midi::save(&output, &song)?.iter().for_each(tell),
        Document::Patch(_) if midi::is_midi(&output) => {
            return Err(Faults::of_file(&input, "a patch has no notes for a MIDI file").into());
        }
        Document::Song(song) => _ = files::save_song_as(source.as_deref(), &output, &song, old)?,
        Document::Patch(patch) => files::save_patch_as(source.as_deref().unwrap_or(&output), &output, &patch, old)?,
    }
    Ok(())
}
