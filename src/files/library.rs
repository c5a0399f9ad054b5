//! Loads the library's patches and songs.

use std::fs;
use std::path::{Path, PathBuf};

pub use super::collection::{Collection, LibraryEntry, find};
use super::embedded::{self, EMBEDDED_SOUNDS};
use super::fault::{Faults, Loaded, unknown};
use super::{SoundLoading, file_stem_for, paths, read};
use crate::modules::SoundFile;
use crate::song::{Patch, Song};

const DEMO_SONG: &str = "night-drive";
const SOUNDS_FOLDER: &str = "patches/sounds/";
const STARTER_PATCHES: [&str; 6] = ["bass", "lead", "pad", "e-piano", "pluck", "kit"];
const STARTER_TRACKS: usize = 8;
const STARTER_ROWS: u32 = 64;

impl LibraryEntry {
    /// The patch, with its sounds' paths as a song in `folder` would write them.
    pub fn patch(&self, folder: &Path) -> Result<Loaded<Patch>, Faults> {
        let mut loaded = read::patch(&self.text()?, &self.origin, SoundLoading::default())?;
        paths::relocate_patch(&mut loaded.value, paths::folder_of(self.origin.path()), folder);
        Ok(loaded)
    }

    /// The patch's line on what it is. No sound is decoded for it, so a list of all patches is quick.
    pub fn about(&self) -> Result<String, Faults> {
        Ok(read::patch(&self.text()?, &self.origin, SoundLoading::default().none())?.value.about)
    }

    /// The patch with no sound missing, and the other files that it refers to, even if it has faults.
    pub fn patch_and_files(&self) -> (Result<Patch, Faults>, Vec<PathBuf>) {
        match self.text() {
            Ok(text) => read::patch_and_files(&text, &self.origin),
            Err(faults) => (Err(faults), Vec::new()),
        }
    }

    pub fn song(&self) -> Result<Loaded<Song>, Faults> {
        read::song(&self.text()?, &self.origin, SoundLoading::default())
    }
}

/// The song that opens when none is named.
pub fn demo_song() -> Song {
    let song = find(&Collection::Songs.built_in(), DEMO_SONG).and_then(|entry| entry.song().ok());
    song.map_or_else(new_song, |loaded| loaded.value)
}

/// An empty song with a few instruments to start from.
pub fn new_song() -> Song {
    let patches = STARTER_PATCHES.iter().filter_map(|name| built_in_patch(name));
    Song::new(patches.collect(), STARTER_TRACKS, STARTER_ROWS)
}

pub fn built_in_patch(name: &str) -> Option<Patch> {
    Some(find(&Collection::Patches.built_in(), name)?.patch(Path::new(".")).ok()?.value)
}

/// The paths of the built-in sounds below `patches/sounds`, such as `kit/kick.flac`, folder by folder in name order.
pub fn built_in_sounds() -> Vec<&'static str> {
    EMBEDDED_SOUNDS.iter().filter_map(|(path, _)| path.strip_prefix(SOUNDS_FOLDER)).collect()
}

/// One of [`built_in_sounds`], as an embedded sound. It is decoded the first time that it is asked for.
pub fn built_in_sound(path: &str) -> Result<SoundFile, String> {
    let audio = embedded::sound(&format!("{SOUNDS_FOLDER}{path}"));
    let audio = audio.ok_or_else(|| unknown("built-in sound", path, built_in_sounds()))??;
    Ok(SoundFile::embedded(path.rsplit('/').next().unwrap_or(path), audio))
}

/// Where a patch of this name goes among the user's. The folder is made if it is not there.
pub fn user_patch_path(name: &str) -> Result<PathBuf, Faults> {
    let folder =
        Collection::Patches.user_folder().ok_or_else(|| Faults::of_file(Path::new(name), "there is no home folder"))?;
    fs::create_dir_all(&folder).map_err(|error| Faults::of_io(&folder, &error))?;
    Ok(folder.join(file_stem_for(name) + ".yaml"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_patch_and_song_loads_and_has_a_name_of_its_own() {
        let (patches, songs) = (Collection::Patches.built_in(), Collection::Songs.built_in());
        assert!(find(&songs, DEMO_SONG).is_some());
        for entry in &patches {
            entry.patch(Path::new(".")).and_then(Loaded::complete).unwrap_or_else(|faults| panic!("{faults}"));
            assert_eq!(find(&patches, &entry.name), Some(entry));
        }
        for entry in &songs {
            entry.song().and_then(Loaded::complete).unwrap_or_else(|faults| panic!("{faults}"));
        }
    }

    #[test]
    fn every_built_in_sound_is_embedded_and_decoded_once() {
        for path in built_in_sounds() {
            let [first, second] = [(); 2].map(|()| built_in_sound(path).unwrap());
            assert!(first.is_embedded && path.ends_with(&first.path), "{path}");
            assert!(std::sync::Arc::ptr_eq(&first.audio.unwrap(), &second.audio.unwrap()), "{path}");
        }
        assert!(built_in_sound("nothing.wav").unwrap_err().starts_with("unknown built-in sound `nothing.wav`"));
    }

    #[test]
    fn a_new_song_is_valid_and_has_instruments() {
        let song = new_song();
        assert_eq!(song.validate(), Ok(()));
        assert!(song.instruments.len() >= 3);
    }
}
