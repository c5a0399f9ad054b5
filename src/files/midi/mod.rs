//! Standard MIDI files, in and out.
//!
//! An import goes from bytes to a [`sequence`] of events, to the notes and controls of its [`parts`], onto the rows
//! of a [`timeline`]; [`import`] then fills the grid, and [`band`] makes the instruments and the mix.

mod band;
mod export;
mod gm;
mod import;
mod parts;
mod sequence;
mod timeline;

use std::collections::BTreeMap;
use std::path::Path;

use super::fault::{Fault, Faults, Loaded};
use super::{check_memory, clean_names, has_extension, replace_file, text};
use crate::song::Song;

pub const EXTENSIONS: [&str; 5] = ["mid", "midi", "kar", "rmi", "smf"];
/// A file of this size can hold about as many notes as a song can.
const MOST_BYTES: usize = 8 * super::limits::MEGABYTE;
/// Counted from 0, so it is the tenth.
const DRUM_CHANNEL: u8 = 9;

const MODULATION: u8 = 1;
const DATA_ENTRY: u8 = 6;
const VOLUME: u8 = 7;
const PAN: u8 = 10;
const EXPRESSION: u8 = 11;
const DATA_ENTRY_FINE: u8 = 38;
const SUSTAIN: u8 = 64;
const PARAMETER_FINE: u8 = 100;
const PARAMETER: u8 = 101;

pub fn is_midi(path: &Path) -> bool {
    has_extension(path, &EXTENSIONS)
}

/// Makes a song of a MIDI file. The warnings say what was left out.
pub fn load(path: &Path) -> Result<Loaded<Song>, Faults> {
    let imported = text::read_bytes(path, MOST_BYTES).and_then(|bytes| import(&bytes));
    let (mut song, left_out) = imported.map_err(|cause| Faults::of_file(path, cause))?;
    if song.title.is_empty() {
        song.title = path.file_stem().unwrap_or_default().to_string_lossy().into();
    }
    clean_names(&mut song);
    Ok(Loaded { value: song, warnings: left_out.remarks(path) })
}

/// Writes a song as a MIDI file of type 1, and says what was left out.
pub fn save(path: &Path, song: &Song) -> Result<Vec<Fault>, Faults> {
    let (bytes, left_out) = export::bytes_of(song).map_err(|cause| Faults::of_file(path, cause))?;
    replace_file(path, &bytes).map_err(|error| Faults::of_io(path, &error))?;
    Ok(left_out.remarks(path))
}

fn import(bytes: &[u8]) -> Result<(Song, LeftOut), String> {
    let mut left_out = LeftOut::default();
    let sequence = sequence::read(bytes, &mut left_out)?;
    let song = import::song_of(&sequence, &mut left_out)?;
    song.validate().and_then(|()| check_memory(&song))?;
    Ok((song, left_out))
}

/// How often each kind of thing was met that the other format has no place for.
#[derive(Default)]
struct LeftOut(BTreeMap<&'static str, usize>);

impl LeftOut {
    fn add(&mut self, what: &'static str) {
        *self.0.entry(what).or_default() += 1;
    }

    fn remarks(&self, path: &Path) -> Vec<Fault> {
        self.0.iter().flat_map(|(what, count)| Faults::of_file(path, format!("left out: {what} ({count})")).0).collect()
    }
}

#[cfg(test)]
mod tests;
